//! The units that a job is waiting for. Only [`OpenUnits`] can make a unit or unpack an outcome.

use super::unit::{Outcome, Payload, Unit, UnitId, Work};
use serde::{Deserialize, Serialize};
use std::any::Any;
use std::collections::BTreeMap;

/// An outcome that its job was not waiting for. The job is unchanged.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("internal fault, please report it: a result came for a unit of work that is unknown or was finished already")]
#[non_exhaustive]
pub struct StrayOutcome;

/// Each open unit with its purpose, which the job gets back with the outcome.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct OpenUnits<P>(BTreeMap<UnitId, P>);

/// An outcome that has been accepted.
pub(crate) struct Accepted<P, F> {
    pub(crate) purpose: P,
    pub(crate) payload: Box<F>,
    pub(crate) cost: f64,
}

impl<P> OpenUnits<P> {
    pub(crate) fn new() -> Self {
        Self(BTreeMap::new())
    }

    pub(crate) fn issue(&mut self, purpose: P, work: Box<dyn Work>) -> Unit {
        let id = UnitId::fresh();
        self.0.insert(id, purpose);
        Unit { id, work }
    }

    /// Closes the outcome's unit, if that is open and the outcome holds an `F`.
    pub(crate) fn accept<F: Payload>(&mut self, outcome: Outcome) -> Result<Accepted<P, F>, StrayOutcome> {
        let payload: Box<dyn Any> = outcome.output.payload;
        let payload = payload.downcast().map_err(|_| StrayOutcome)?;
        let purpose = self.0.remove(&outcome.id).ok_or(StrayOutcome)?;
        Ok(Accepted { purpose, payload, cost: outcome.output.cost })
    }
}
