//! Long work as small, serialisable units.
//!
//! A [`Job`] does only bookkeeping: it hands out [`Unit`]s and merges their [`Outcome`]s, in any
//! order, to the same result. Every outcome names its unit, and a job takes it only once. If an
//! outcome is lost, the job waits until its unit is run again.

mod latest;
mod open_units;
mod unit;

pub(crate) use latest::Latest;
pub use open_units::StrayOutcome;
pub(crate) use open_units::{Accepted, OpenUnits};
pub(crate) use unit::{Done, LARGEST_UNIT, Payload, UnitId, Work};
pub use unit::{Outcome, Unit};

use crate::kernel::Kernel;

/// Work that can be shared out.
pub trait Job {
    /// The next unit. None while the job waits for outcomes, and when it is done.
    fn next_unit(&mut self) -> Option<Unit>;

    /// Takes the outcome of one of this job's units. Any other outcome, or one that was taken before, has no effect.
    fn merge(&mut self, outcome: Outcome);

    /// As [`Self::merge`], and tells if the outcome was refused.
    fn try_merge(&mut self, outcome: Outcome) -> Result<(), StrayOutcome> {
        self.merge(outcome);
        Ok(())
    }

    /// Whether nothing is left to do.
    fn is_done(&self) -> bool;

    /// Does all the work on this thread.
    fn finish(&mut self, kernel: Kernel) {
        while let Some(unit) = self.next_unit() {
            self.merge(unit.run(kernel));
        }
    }
}
