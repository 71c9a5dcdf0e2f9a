//! Running the legs of a hunt, and releasing what they find in order.

use super::leg::{GREATEST_QUOTA, Leg};
use super::planner::{Planner, Role};
use crate::construction::InputError;
use crate::job::{Ledger, Outcome, Settled, StrayOutcome, Unit};
use crate::search::books::Books;
use crate::search::hit::Sighting;
use crate::search::keeper::Criteria;
use crate::search::setup::{MAX_SEARCH_LENGTH, Setup};
use std::collections::{BTreeMap, HashSet};

/// A hit's number is its leg's times this, plus its place among what that leg kept.
const NUMBERS_A_LEG: u64 = GREATEST_QUOTA;
/// Shorter codes have been classified, and leave the tactics too little room.
const SHORTEST: usize = 16;
/// Resuming plans every leg again, so a damaged checkpoint must not claim more than this. It is weeks of work.
const MOST_LEGS: u64 = 1 << 24;

#[derive(Debug)]
pub(in crate::search) struct Hunt {
    pub(in crate::search) length: usize,
    pub(super) distance: usize,
    /// It stops once this many candidates have been tried.
    pub(in crate::search) limit: u64,
    pub(super) has_atlas: bool,
    pub(super) planner: Planner,
    /// The number of the first leg that has not been handed out.
    issued: u64,
    ledger: Ledger<u64>,
    /// Legs that have come back, ended or not.
    held: BTreeMap<u64, Box<Leg>>,
    /// The numbers of stones that an earlier run stored past its last checkpoint.
    stored_ahead: HashSet<u64>,
}

impl Hunt {
    pub(in crate::search) fn new(
        setup: &Setup,
        length: usize,
        witnesses: &[&dyn Sighting],
    ) -> Result<Self, InputError> {
        if length % 2 == 1 || !(SHORTEST..=MAX_SEARCH_LENGTH).contains(&length) {
            let message =
                format!("length {length}: a hunt needs an even length from {SHORTEST} to {MAX_SEARCH_LENGTH}");
            return Err(InputError::at("length", message));
        }
        setup.check(length)?;
        Ok(Self {
            length,
            distance: setup.distance,
            limit: u64::MAX,
            has_atlas: !witnesses.is_empty(),
            planner: Planner::new(setup, length, witnesses)?,
            issued: 0,
            ledger: Ledger::new(),
            held: BTreeMap::new(),
            stored_ahead: HashSet::new(),
        })
    }

    /// Plans again all the legs before the books' checkpoint, from what they kept.
    pub(in crate::search) fn take_up(
        &mut self,
        hits: &[&dyn Sighting],
        stones: &[&dyn Sighting],
        books: &mut Books,
    ) -> Result<(), String> {
        self.issued = books.checkpoint.position;
        if self.issued > MOST_LEGS.min(books.checkpoint.tried.saturating_add(1024)) {
            return Err("the checkpoint is damaged: it has more legs than a hunt can have run".into());
        }
        hits.iter().for_each(|&hit| _ = books.keeper.admit(hit));
        let mut codes = [hits, stones].concat();
        codes.sort_by_key(|code| code.candidate());
        let mut codes = codes.into_iter().peekable();
        for leg in 0..self.issued {
            while let Some(code) = codes.next_if(|code| code.candidate() / NUMBERS_A_LEG == leg) {
                self.planner.take(code);
            }
            self.planner.end_leg();
        }
        self.stored_ahead = codes.map(Sighting::candidate).collect();
        self.end_if_complete(books);
        Ok(())
    }

    fn end_if_complete(&self, books: &mut Books) {
        if self.planner.goal.missing() == Some(0) {
            books.ended = Some(Ok(()));
        }
    }

    pub(in crate::search) fn is_over(&self, books: &Books) -> bool {
        books.ended.is_some() || books.checkpoint.tried >= self.limit
    }

    pub(in crate::search) fn next_unit(&mut self) -> Option<Unit> {
        if let Some((number, paused)) = self.held.extract_if(.., |_, leg| !leg.has_ended()).next() {
            return Some(self.ledger.issue(number, paused));
        }
        let plan = self.planner.plans.get((self.issued - self.planner.first) as usize)?;
        // What later legs have seen only spares the work on codes that would be dropped.
        let mut seen = self.planner.seen.clone();
        plan.reopened.into_iter().for_each(|fingerprint| seen.remove(fingerprint));
        let hunted_orders = self.planner.goal.orders().cloned();
        let criteria = Criteria { seen: Some(seen), hunted_orders, ..Criteria::reaching(self.distance) };
        self.issued += 1;
        Some(self.ledger.issue(self.issued - 1, Box::new(Leg::new(plan.order.clone(), criteria))))
    }

    pub(in crate::search) fn merge(&mut self, outcome: Outcome, books: &mut Books) -> Result<(), StrayOutcome> {
        let Settled { purpose: number, finding: leg, .. } = self.ledger.settle::<Leg>(outcome)?;
        self.held.insert(number, leg);
        while !self.is_over(books)
            && let Some(first) =
                self.held.first_entry().filter(|it| *it.key() == self.planner.first && it.get().has_ended())
        {
            let leg = first.remove();
            self.release(*leg, books);
        }
        Ok(())
    }

    fn release(&mut self, mut leg: Leg, books: &mut Books) {
        if let Some(fault) = leg.fault.take() {
            books.ended = Some(Err(fault.into()));
            return;
        }
        books.checkpoint.tried += leg.tried();
        books.checkpoint.passed += leg.passed;
        let mut number = self.planner.first * NUMBERS_A_LEG;
        for mut hit in leg.hits {
            hit.candidate = number;
            match self.planner.take(&hit) {
                Role::Nothing => continue,
                Role::Hit if books.keeper.admit(&hit) => books.hits.push(hit),
                Role::Stone if !self.stored_ahead.contains(&number) => books.stones.push(hit),
                Role::Hit | Role::Stone => {}
            }
            number += 1;
        }
        self.planner.end_leg();
        books.checkpoint.position = self.planner.first;
        self.end_if_complete(books);
    }
}
