//! Walks through the H-neighbours of invariant codes.
//!
//! A plain walk meets each code about equally often, so it seldom meets the classes with very large groups.
//! Those have light words. A walk that explores also tries light vectors, and prefers the codes whose words
//! of weight 2 and 4 form a pattern that it has met least.

use crate::algebra::{Random, mix};
use crate::construction::invariant::{Action, Choice, is_doubly_even};
use crate::weights::sums::subset_sums;
use serde::{Deserialize, Serialize};

/// One step in this many leaves the balance of dual modules as it falls.
pub(super) const UNBALANCED_ONE_IN: usize = 16;
/// Every part of the code must change many times in a walk, however few forms it has. So no module is picked
/// more than 2^this times as often as another.
const MOST_BITS: usize = 5;
/// An explorer offers one of at most this many neighbours.
const MOST_TRIED: usize = 32;
/// Finding a pattern, in rough cycles for each pair of coordinates.
const PAIR_COST: f64 = 60.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Start {
    pub(super) rows: Vec<u128>,
    /// Whether a walk from here keeps to Type II codes, which are otherwise rare.
    pub(super) stays_doubly_even: bool,
}

pub(super) struct Walker<'a> {
    action: &'a Action,
    pub(super) at: Start,
    random: Random,
}

impl<'a> Walker<'a> {
    pub(super) fn new(action: &'a Action, at: Start, random: Random) -> Self {
        Self { action, at, random }
    }

    /// The code itself if a few tries find no neighbour.
    fn neighbour(&mut self, choice: Choice) -> Vec<u128> {
        let mut neighbours = (0..4).filter_map(|_| self.action.neighbour(&self.at.rows, choice, &mut self.random));
        let found = neighbours.find(|rows| !self.at.stays_doubly_even || is_doubly_even(rows));
        found.unwrap_or_else(|| self.at.rows.clone())
    }

    pub(super) fn step(&mut self) -> Vec<u128> {
        let restores_balance = self.random.below(UNBALANCED_ONE_IN) > 0;
        self.at.rows = self.neighbour(Choice { is_light: false, restores_balance, most_bits: MOST_BITS });
        self.at.rows.clone()
    }
}

/// A hash of the code's type and of how its words of weight 2 and 4 overlap. Those are the equal sums of two columns.
fn pattern(rows: &[u128]) -> u64 {
    let column = |j: usize| rows.iter().fold(0, |column, row| (column << 1) | ((row >> j) & 1) as u64);
    let mut sums = subset_sums(&Vec::from_iter((0..2 * rows.len()).map(column)), 2);
    sums.sort_unstable();
    let runs = sums.chunk_by(|a, b| a == b).map(|equal| mix(2 * equal.len() as u64 + u64::from(equal[0] == 0)));
    runs.fold(is_doubly_even(rows).into(), u64::wrapping_add)
}

struct Met {
    pattern: u64,
    stood_at: u32,
    offered: u32,
}

pub(super) struct Explorer<'a> {
    walker: Walker<'a>,
    tried: usize,
    met: Vec<Met>,
    /// The place among those of the code that it stands at.
    current: usize,
}

impl<'a> Explorer<'a> {
    /// Each candidate may cost about this many cycles.
    pub(super) fn new(walker: Walker<'a>, cost: f64) -> Self {
        let each = walker.action.step_cost() + PAIR_COST * (2 * walker.at.rows.len().pow(2)) as f64;
        Self { walker, tried: ((cost / each) as usize).clamp(1, MOST_TRIED), met: Vec::new(), current: 0 }
    }

    /// A neighbour, with the place of its pattern. The walker goes there unless it has stood at that pattern more often.
    fn step(&mut self) -> (Vec<u128>, usize) {
        let is_light = self.walker.random.below(2) == 0;
        let rows = self.walker.neighbour(Choice { is_light, restores_balance: false, most_bits: MOST_BITS });
        let pattern = pattern(&rows);
        let place = self.met.iter().position(|met| met.pattern == pattern).unwrap_or_else(|| {
            self.met.push(Met { pattern, stood_at: 0, offered: 0 });
            self.met.len() - 1
        });
        if self.met[place].stood_at <= self.met[self.current].stood_at {
            (self.current, self.walker.at.rows) = (place, rows.clone());
        }
        self.met[self.current].stood_at += 1;
        (rows, place)
    }

    /// Of the next few steps, the code whose pattern has been offered least.
    pub(super) fn next(&mut self) -> Vec<u128> {
        let (mut rows, mut place) = self.step();
        for _ in 1..self.tried {
            let (other, other_place) = self.step();
            if self.met[other_place].offered < self.met[place].offered {
                (rows, place) = (other, other_place);
            }
        }
        self.met[place].offered += 1;
        rows
    }
}
