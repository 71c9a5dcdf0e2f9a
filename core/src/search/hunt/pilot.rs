//! The pilot run: trying large groups on a few candidates each, to find one that is worth a round.
//!
//! Most actions force words far below the distance into every code. Those that do not soon show it by codes that fall short
//! by only one weight, which are thousands of times commoner than hits.

use super::large_groups::random_action;
use crate::algebra::Random;
use crate::analysis::Fault;
use crate::code::CodeType;
use crate::construction::invariant::Action;
use crate::kernel::Kernel;
use crate::search::keeper::Criteria;
use crate::search::setup::Space;
use crate::search::slice::{Quota, Slice};
use crate::search::space::{self, Candidates};
use serde::{Deserialize, Serialize};

/// A round draws at most this many groups, and tries at most this many of their actions.
const MOST_DRAWN: u64 = 64;
const MOST_TRIED: u64 = 8;
/// An action passes if this many of its first candidates come near the distance.
const NEAR_CODES: u64 = 2;
const CANDIDATES: u64 = 1024;
/// The costs of drawing an action and of finding a first code for it, in rough cycles.
const DRAWING_COST: f64 = 3e6;
const OPENING_COST: f64 = 2e7;

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct PilotRun {
    length: usize,
    code_type: Option<CodeType>,
    distance: usize,
    seed: u64,
    drawn: u64,
    tried: u64,
    current: Option<Trial>,
}

#[derive(Debug, Serialize, Deserialize)]
struct Trial {
    space: Candidates,
    slice: Slice,
    near_codes: u64,
}

impl PilotRun {
    pub(super) fn new(length: usize, code_type: Option<CodeType>, distance: usize, seed: u64) -> Self {
        Self { length, code_type, distance, seed, drawn: 0, tried: 0, current: None }
    }

    /// Whether the pilot run has used up its draws or its trials with no action passing.
    pub(super) fn has_failed(&self) -> bool {
        self.current.is_none() && (self.drawn == MOST_DRAWN || self.tried == MOST_TRIED)
    }

    /// Does one step of the pilot run. Once an action passes, returns the space of the codes that it preserves.
    pub(super) fn advance(&mut self, kernel: Kernel, cost: &mut f64) -> Result<Option<Candidates>, Fault> {
        let Some(mut trial) = self.current.take() else {
            self.draw(cost);
            return Ok(None);
        };
        trial.near_codes += trial.slice.advance(kernel, cost)?.counts.passed;
        if trial.near_codes >= NEAR_CODES {
            return Ok(Some(trial.space));
        }
        self.current = Some(trial).filter(|trial| !trial.slice.is_finished());
        Ok(None)
    }

    fn draw(&mut self, cost: &mut f64) {
        let action = random_action(self.length, &mut Random::new(self.seed, self.drawn));
        self.drawn += 1;
        *cost += DRAWING_COST;
        if let Some(action) = action.filter(|action| Action::shared(action).is_ok()) {
            self.current = self.trial(action.text());
            self.tried += 1;
            *cost += OPENING_COST;
        }
    }

    fn trial(&self, symmetry: String) -> Option<Trial> {
        let &Self { length, code_type, distance, seed, .. } = self;
        let space = space::open_at_once(&Space::Symmetric { symmetry, length, code_type }, distance, seed)?;
        let near = distance.saturating_sub(if code_type == Some(CodeType::II) { 4 } else { 2 });
        let criteria = Criteria { count_only: true, ..Criteria::reaching(near) };
        let quota = Quota { passed: NEAR_CODES, hits: u64::MAX, extension: 0 };
        Some(Trial {
            slice: Slice::new(space.clone(), criteria, 0..CANDIDATES).with_quota(quota),
            space,
            near_codes: 0,
        })
    }
}
