//! The interface between a long computation and whatever runs it.

use super::open_units::StrayOutcome;
use super::unit::{Outcome, Unit};
use crate::kernel::Kernel;

/// A long computation, split into [`Unit`]s that can run in parallel.
pub trait Job {
    /// The next unit. None while the job waits for outcomes, and when it is done.
    fn next_unit(&mut self) -> Option<Unit>;

    /// Takes the outcome of one of this job's units. Any other outcome, or one that was taken before, has no effect.
    fn merge(&mut self, outcome: Outcome);

    /// Like [`Self::merge`], but returns an error if the outcome was refused.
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
