//! The code whose neighbours, extensions or subtractions are searched.

use crate::algebra::Word;
use crate::code::SelfDualCode;
use crate::construction::{Recipe, Step, StepKind};
use serde::{Deserialize, Serialize};

/// A parent with this many steps is restated as a matrix, so that links stay short on a long walk.
const LONGEST_CHAIN: usize = 8;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Parent {
    pub(super) recipe: Recipe,
    pub(super) code: SelfDualCode,
}

impl Parent {
    /// The parent's recipe, followed by `step`.
    pub(super) fn then(&self, step: Step) -> Recipe {
        let mut recipe =
            if self.recipe.steps.len() < LONGEST_CHAIN { self.recipe.clone() } else { (&self.code).into() };
        recipe.steps.push(step);
        recipe
    }

    /// The recipe of the neighbour through `x`, written as x₀ where its first half is zero.
    pub(super) fn neighbour(&self, x: Word) -> Recipe {
        let (digits, k) = (x.digits(self.code.length()), self.code.dimension());
        let text = if digits[..k].contains('1') { digits } else { digits[k..].into() };
        self.then(Step { kind: StepKind::Neighbour, text })
    }
}
