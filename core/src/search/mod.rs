//! Searches: random or exhaustive, over a construction or around a parent code.
//!
//! A search has four parts, and none knows the others' insides. A `space` makes candidates by number,
//! the `screen` rejects most of them cheaply, the `keeper` says which of the rest are analysed and
//! kept, and a `policy` picks the space and the numbers to try next. A `hunt` picks a space for each of many short rounds.
//!
//! Results are released in the order of the candidates. The hits therefore depend on the [`Setup`]
//! and the number of candidates alone, and a search resumes from one number.

mod census;
mod checkpoint;
mod class_counts;
mod conclusion;
mod coverage;
mod filter;
mod hit;
mod hunt;
mod keeper;
mod policy;
mod queue;
mod running;
mod saturation;
mod scan;
mod screen;
mod sequential;
mod setup;
mod slice;
mod space;
mod state;
mod table;
#[cfg(test)]
mod tests;

pub use crate::atlas::Known;
pub use census::Census;
pub use checkpoint::{Checkpoint, Covered};
pub use coverage::{Coverage, Gap};
pub use filter::Filter;
pub use hit::Hit;
pub(crate) use hit::HitView;
pub(crate) use hunt::Round;
pub use hunt::{Effort, HuntStatus, NearMiss};
pub use running::Search;
pub(crate) use running::Stored;
pub use saturation::Saturation;
pub(crate) use setup::Shard;
pub use setup::{AUTO, Keep, MAX_SEARCH_LENGTH, Mode, Setup, Space};
pub(crate) use slice::{Slice, SliceOutcome};
pub(crate) use space::{Preparation, Prepared};

#[doc(hidden)]
pub use crate::compat::Outlook;
