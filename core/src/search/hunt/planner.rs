//! The plans of the legs that are under way, and all that the next plan depends on.

use super::effort::{Arm, Shares};
use super::goal::Goal;
use super::leg::Order;
use super::stones::{Origin, Stones};
use super::tactic::Tactic;
use crate::algebra::Random;
use crate::code::CodeType;
use crate::construction::InputError;
use crate::search::hit::Sighting;
use crate::search::keeper::{Seen, hunt_key};
use crate::search::setup::Setup;
use std::collections::{HashSet, VecDeque};

/// A leg is planned when the one this many before it has ended. So no more than this many can run at once.
const LAG: usize = 16;

#[derive(Debug)]
pub(super) struct Plan {
    pub(super) order: Order,
    /// The enumerator of the parent, in words.
    pub(super) from: Option<String>,
    /// An enumerator that has been seen, and for which another code is wanted.
    pub(super) reopened: Option<u64>,
    arm: Arm,
    origin: Option<Origin>,
}

/// What a code that a leg found is to the hunt.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Hit,
    Stone,
    Nothing,
}

#[derive(Debug)]
pub(super) struct Planner {
    length: usize,
    code_type: Option<CodeType>,
    seed: u64,
    pub(super) goal: Goal,
    pub(super) shares: Shares,
    pub(super) stones: Stones,
    pub(super) seen: Seen,
    /// Those of the stones, as far as they are known.
    classes: HashSet<String>,
    /// The enumerators that the legs have found and the atlas lacks, wanted or not.
    pub(super) found: u64,
    /// The number of the first leg that has not ended, and the plans from that one on.
    pub(super) first: u64,
    pub(super) plans: VecDeque<Plan>,
    /// What the first leg has paid, and found, so far.
    pay: f64,
    finds: u64,
}

impl Planner {
    pub(super) fn new(setup: &Setup, length: usize, witnesses: &[&dyn Sighting]) -> Result<Self, InputError> {
        let mut planner = Self {
            length,
            code_type: setup.code_type(),
            seed: setup.own_seed(),
            goal: Goal::new(setup, length)?,
            shares: Shares::new(&Tactic::all(length, setup.distance, setup.code_type())),
            stones: Stones::default(),
            seen: Seen::default(),
            classes: HashSet::new(),
            found: 0,
            first: 0,
            plans: VecDeque::new(),
            pay: 0.0,
            finds: 0,
        };
        witnesses.iter().for_each(|&witness| _ = planner.take(witness));
        (planner.pay, planner.finds, planner.found) = (0.0, 0, 0);
        (0..LAG).for_each(|_| planner.plan());
        Ok(planner)
    }

    fn plan(&mut self) {
        let mut random = Random::new(self.seed, self.first + self.plans.len() as u64);
        let arm = self.shares.choose(self.goal.is_aimed(), |tactic| self.stones.allow(tactic), &mut random);
        let (tactic, seed) = (self.shares.tactic(arm).clone(), random.bits() as u64);
        let chosen = self.stones.choose(&tactic, &mut random);
        let is_patient = self.goal.is_aimed();
        let parent = chosen.map(|(stone, ..)| stone.recipe.clone());
        self.plans.push_back(Plan {
            order: Order { tactic, parent, length: self.length, code_type: self.code_type, seed, is_patient },
            from: chosen.map(|(stone, ..)| self.goal.name(&stone.point)),
            reopened: chosen.filter(|&(.., is_worn)| is_worn).map(|(stone, ..)| stone.fingerprint),
            arm,
            origin: chosen.map(|(_, origin, _)| origin),
        });
    }

    /// Takes a code that the first leg found.
    pub(super) fn take(&mut self, code: &dyn Sighting) -> Role {
        let signature = code.signature();
        let Some(point) = self.goal.locate(&signature).filter(|_| signature.length == self.length) else {
            return Role::Nothing;
        };
        let has_symmetry = code.order() > 1u8.into();
        let has_wanted_order = self.goal.orders().is_none_or(|orders| orders.contains(&code.order()));
        let fingerprint = hunt_key(signature.fingerprint(), has_wanted_order);
        let class = || code.class().unwrap_or_default().to_owned();
        if !self.seen.insert(fingerprint) {
            let is_sought = self.plans.front().is_some_and(|plan| plan.reopened == Some(fingerprint));
            if !is_sought || !self.classes.insert(class()) {
                return Role::Nothing;
            }
            self.stones.replace(fingerprint);
            self.stones.add(code.recipe(), point, fingerprint, has_symmetry, &self.goal);
            return Role::Stone;
        }
        self.classes.insert(class());
        let role = if has_wanted_order && self.goal.wants(&point) { Role::Hit } else { Role::Stone };
        if has_wanted_order && self.goal.fill(&point) {
            self.stones.measure_again(&self.goal);
        }
        self.pay += self.stones.add(code.recipe(), point, fingerprint, has_symmetry, &self.goal);
        if !self.seen.contains(hunt_key(signature.fingerprint(), !has_wanted_order)) {
            (self.finds, self.found) = (self.finds + 1, self.found + 1);
        }
        role
    }

    /// Ends the first leg, and plans one more.
    pub(super) fn end_leg(&mut self) {
        let (pay, finds) = (std::mem::take(&mut self.pay), std::mem::take(&mut self.finds));
        if let Some(Plan { arm, origin, .. }) = self.plans.pop_front() {
            self.shares.settle(arm, pay, finds);
            origin.into_iter().for_each(|origin| self.stones.credit(origin, pay));
        }
        self.first += 1;
        self.plan();
    }
}
