//! Units of work and their outcomes. Only the job that made a unit knows the type of its payload.

use crate::kernel::Kernel;
use serde::{Deserialize, Serialize};
use std::any::Any;
use std::fmt::Debug;
use std::hash::{BuildHasher, RandomState};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU64, Ordering};

/// What a unit should cost at most, in rough cycles.
pub(crate) const LARGEST_UNIT: f64 = 6e7;

/// Identifies a unit. No result depends on the id's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct UnitId(u64);

impl UnitId {
    /// An id that is unique across all jobs. The counter starts at random, so that processes differ.
    pub(super) fn fresh() -> Self {
        static NEXT: LazyLock<AtomicU64> = LazyLock::new(|| AtomicU64::new(RandomState::new().hash_one(()) >> 12));
        Self(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

/// The contents of a unit or an outcome. To reach a worker, the type must be listed in `dispatch`.
pub(crate) trait Payload: Any + Debug + Send + Sync + UnwindSafe + RefUnwindSafe {}

impl<T: Any + Debug + Send + Sync + UnwindSafe + RefUnwindSafe> Payload for T {}

/// A kind of unit. Work that cannot be split is sent whole, advanced for a unit's time, and sent back.
pub(crate) trait Work: Payload {
    fn run(self: Box<Self>, kernel: Kernel) -> WorkOutput;
}

/// The result of running a unit, and its cost.
#[derive(Debug)]
pub(crate) struct WorkOutput {
    /// In rough processor cycles, estimated by a model rather than timed.
    pub(crate) cost: f64,
    pub(crate) payload: Box<dyn Payload>,
}

/// Some tens of milliseconds of work.
///
/// Units and outcomes serialise so that they can cross to a worker of the same build; they are not a stored format.
#[derive(Debug)]
pub struct Unit {
    pub(crate) id: UnitId,
    pub(crate) work: Box<dyn Work>,
}

/// The result of a [`Unit`], to be merged into its [`Job`](super::Job).
#[derive(Debug)]
pub struct Outcome {
    pub(crate) id: UnitId,
    pub(crate) output: WorkOutput,
}

impl Unit {
    /// Does the work.
    pub fn run(self, kernel: Kernel) -> Outcome {
        Outcome { id: self.id, output: self.work.run(kernel) }
    }
}
