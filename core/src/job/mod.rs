//! Long work as small, serialisable units.
//!
//! A [`Job`] does only bookkeeping: it hands out [`Unit`]s and merges their [`Outcome`]s, in any
//! order, to the same result. Every outcome names its unit, and a job takes it only once. If an
//! outcome is lost, the job waits until its unit is run again.

mod cache;
mod interface;
mod open_units;
mod runner;
mod unit;

pub(crate) use cache::Cache;
pub use open_units::StrayOutcome;
pub(crate) use open_units::{Accepted, OpenUnits};
pub(crate) use unit::{LARGEST_UNIT, Payload, UnitId, Work, WorkOutput};
pub use unit::{Outcome, Unit};

pub use interface::Job;
pub use runner::Runner;
