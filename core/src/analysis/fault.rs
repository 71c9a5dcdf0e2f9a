//! The failure of an internal check.

use crate::job::StrayOutcome;
use serde::{Deserialize, Serialize};

/// A result failed an internal check. That is a fault in this library, and the result is withheld.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
#[error("internal fault, please report it with this code's link: {0}")]
pub struct Fault(String);

impl From<StrayOutcome> for Fault {
    fn from(_: StrayOutcome) -> Self {
        Self::new("a result came for an unknown unit of work")
    }
}

impl Fault {
    pub(crate) fn new(what: impl Into<String>) -> Self {
        Self(what.into())
    }
}
