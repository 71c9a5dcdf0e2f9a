//! Candidates by number.
//!
//! Checkpoints and shards name candidates by number, so each space's numbering is part of the checkpoint format.

mod candidates;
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
#[cfg(test)]
pub(super) use extent::STREAM;
pub(super) use extent::{Extent, MOST_BITS};
pub(super) use opening::{Readiness, open};
pub(crate) use preparation::{Preparation, Prepared};
