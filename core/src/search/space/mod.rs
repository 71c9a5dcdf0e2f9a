//! Candidates by number.
//!
//! Checkpoints and shards name candidates by number, so each space's numbering is part of the checkpoint format.

mod bordering;
mod candidates;
mod census;
mod construction;
mod extent;
mod formula;
mod neighbours;
mod opening;
mod parent;
mod preparation;
mod sieve;
mod steps;

pub(super) use candidates::Candidates;
pub(super) use census::Listed;
pub(super) use extent::{Extent, MOST_BITS, STREAM};
pub(super) use opening::{Readiness, open};
pub(crate) use preparation::{Preparation, Prepared};
