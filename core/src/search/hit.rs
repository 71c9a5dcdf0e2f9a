//! What a search finds.

use crate::analysis::{Report, Signature};
use crate::construction::Recipe;
use crate::symmetry::Group;
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

/// A code that reached the distance, passed the filter, and is equivalent to no earlier hit.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Hit {
    /// The number of the candidate.
    pub candidate: u64,
    /// How the code is made.
    pub recipe: Recipe,
    /// The full analysis of the code.
    pub report: Report,
}

/// What keepers and policies may ask of a hit, whether it has just been found or was stored by an earlier run.
pub(crate) trait HitView {
    fn candidate(&self) -> u64;
    fn class(&self) -> Option<&str>;
    fn signature(&self) -> Signature;
    fn order(&self) -> BigUint;
    fn recipe(&self) -> Recipe;
}

impl HitView for Hit {
    fn candidate(&self) -> u64 {
        self.candidate
    }

    fn class(&self) -> Option<&str> {
        self.report.group.as_ref().map(|group| group.class.as_str())
    }

    fn signature(&self) -> Signature {
        self.report.signature()
    }

    fn order(&self) -> BigUint {
        self.report.group.as_ref().map(Group::order).unwrap_or_default()
    }

    fn recipe(&self) -> Recipe {
        self.recipe.clone()
    }
}
