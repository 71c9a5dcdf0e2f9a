//! Merging the output of several searches, or of the shards of one.
//!
//! Of equivalent hits the one with the lowest candidate is kept, as a single run keeps it.

mod census_parts;
mod line;
mod merger;
mod totals;

pub use merger::{Merged, MergedFile, Merger};
pub use totals::MergedTotals;
