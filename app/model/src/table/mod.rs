//! A table of codes whose rows stream in.
//!
//! A [`Filter`] judges each [`Row`] once, and [`Matches`] keeps the results. [`SortedRows`] and [`PlotPoints`] read
//! only the results that are new to them, so a running search does not make them start again.

mod filter;
mod matches;
mod plot_points;
mod row;
mod selection;
mod sorting;

pub use filter::Filter;
pub use matches::Matches;
pub use plot_points::{EnumeratorHits, PlotPoints};
pub use row::{Row, records};
pub use selection::Selection;
pub use sorting::{Column, SortedRows, Sorting};
