//! Units and their outcomes. What they hold is known only to the job that made them.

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

/// The name of a unit. No result depends on its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct UnitId(u64);

impl UnitId {
    /// One that no other unit has, of this job or any other. The random start sets processes apart.
    pub(super) fn fresh() -> Self {
        static NEXT: LazyLock<AtomicU64> = LazyLock::new(|| AtomicU64::new(RandomState::new().hash_one(()) >> 12));
        Self(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

/// What a unit or an outcome may hold. To reach a worker, its type must be listed in `dispatch`.
pub(crate) trait Payload: Any + Debug + Send + Sync + UnwindSafe + RefUnwindSafe {}

impl<T: Any + Debug + Send + Sync + UnwindSafe + RefUnwindSafe> Payload for T {}

/// A kind of unit. Work that cannot be split is sent whole, advanced for a unit's time, and sent back.
pub(crate) trait Work: Payload {
    fn run(self: Box<Self>, kernel: Kernel) -> Done;
}

/// What some work found, and what it cost.
#[derive(Debug)]
pub(crate) struct Done {
    /// In rough processor cycles, by a model and not by a clock.
    pub(crate) cost: f64,
    pub(crate) finding: Box<dyn Payload>,
}

/// Some tens of milliseconds of work.
///
/// Units and outcomes serialise so that they can cross to a worker of the same build; they are not a stored format.
#[derive(Debug)]
pub struct Unit {
    pub(crate) id: UnitId,
    pub(crate) work: Box<dyn Work>,
}

/// What a [`Unit`] found.
#[derive(Debug)]
pub struct Outcome {
    pub(crate) id: UnitId,
    pub(crate) done: Done,
}

impl Unit {
    /// Does the work.
    pub fn run(self, kernel: Kernel) -> Outcome {
        Outcome { id: self.id, done: self.work.run(kernel) }
    }
}
