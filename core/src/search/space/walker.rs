//! Walks through the H-neighbours of invariant codes.
//!
//! A plain walk visits each code about equally often, so it seldom finds the classes with very large groups.
//! Those have light words. A novelty search also tries light vectors, and prefers the codes whose words
//! of weight 2 and 4 form a pattern that it has seen least.
//!
//! Under a small group with many fixed points, nearly all codes have light words. A descent prefers
//! the codes with fewer words below the distance, and so stays among the hits once it has found one.
//!
//! Under an involution g, the first steps from a grown code settle the subcode C(1 + g), and a later step changes it
//! only very seldom. So walks under a group of even order must often start anew.

use crate::algebra::{Random, Word, binomial, mix};
use crate::code::SelfDualCode;
use crate::construction::invariant::{Action, NeighbourOptions, is_doubly_even};
use crate::weights::sums::subset_sums;
use serde::{Deserialize, Serialize};

/// One step in this many does not restore the balance of dual modules.
pub(super) const UNBALANCED_ONE_IN: usize = 16;
/// Every part of the code must change many times in a walk, however few forms it has. So no module is picked
/// more than 2^this times as often as another.
const MOST_BITS: usize = 5;
/// A novelty search or a descent takes at most this many steps for each candidate that it yields.
const MOST_TRIED: usize = 32;
/// The cost of finding a pattern, in rough cycles for each pair of coordinates.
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

    /// Restarts from a newly grown code if the group has an involution, as steps alone would almost never reach some
    /// codes.
    pub(super) fn start_anew(&mut self) {
        if self.action.has_involution
            && let Some(rows) = self.action.first_code(self.at.stays_doubly_even, &mut self.random)
        {
            self.at.rows = rows;
        }
    }

    /// A random neighbour, or the current code if a few tries find none.
    fn neighbour(&mut self, choice: NeighbourOptions) -> Vec<u128> {
        let mut neighbours = (0..4).filter_map(|_| self.action.neighbour(&self.at.rows, choice, &mut self.random));
        let found = neighbours.find(|rows| !self.at.stays_doubly_even || is_doubly_even(rows));
        found.unwrap_or_else(|| self.at.rows.clone())
    }

    fn plain_neighbour(&mut self) -> Vec<u128> {
        let restores_balance = self.random.below(UNBALANCED_ONE_IN) > 0;
        self.neighbour(NeighbourOptions { is_light: false, restores_balance, most_bits: MOST_BITS })
    }

    pub(super) fn step(&mut self) -> Vec<u128> {
        self.at.rows = self.plain_neighbour();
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

struct PatternCounts {
    pattern: u64,
    visits: u32,
    yielded: u32,
}

pub(super) struct NoveltySearch<'a> {
    walker: Walker<'a>,
    tried: usize,
    patterns: Vec<PatternCounts>,
    /// The index in `patterns` of the current code's pattern.
    current: usize,
}

impl<'a> NoveltySearch<'a> {
    /// Each candidate may cost about this many cycles.
    pub(super) fn new(walker: Walker<'a>, cost: f64) -> Self {
        let each = walker.action.step_cost() + PAIR_COST * (2 * walker.at.rows.len().pow(2)) as f64;
        Self { walker, tried: ((cost / each) as usize).clamp(1, MOST_TRIED), patterns: Vec::new(), current: 0 }
    }

    /// A neighbour, with the index of its pattern. The walker moves there unless that pattern has more visits than its
    /// own.
    fn step(&mut self) -> (Vec<u128>, usize) {
        let is_light = self.walker.random.below(2) == 0;
        let rows = self.walker.neighbour(NeighbourOptions { is_light, restores_balance: false, most_bits: MOST_BITS });
        let pattern = pattern(&rows);
        let index = self.patterns.iter().position(|counts| counts.pattern == pattern).unwrap_or_else(|| {
            self.patterns.push(PatternCounts { pattern, visits: 0, yielded: 0 });
            self.patterns.len() - 1
        });
        if self.patterns[index].visits <= self.patterns[self.current].visits {
            (self.current, self.walker.at.rows) = (index, rows.clone());
        }
        self.patterns[self.current].visits += 1;
        (rows, index)
    }

    /// Of the next few steps, the code whose pattern has been yielded least.
    pub(super) fn next(&mut self) -> Vec<u128> {
        let (mut rows, mut index) = self.step();
        for _ in 1..self.tried {
            let (other, other_index) = self.step();
            if self.patterns[other_index].yielded < self.patterns[index].yielded {
                (rows, index) = (other, other_index);
            }
        }
        self.patterns[index].yielded += 1;
        rows
    }
}

/// A descent takes a step for the worse one time in this many.
const RISING_ONE_IN: usize = 64;
/// A descent restarts after this many tries that did not improve on its best code, unless that was a hit.
const RESTART_AFTER: usize = 400;
/// A descent is used only where the words below the distance are among this many sums of rows.
const MOST_SUMS: u128 = 12_000;
/// The cost of counting those words, in rough cycles: for the systematic form, and for each sum.
const FORM_COST: f64 = 30_000.0;
const SUM_COST: f64 = 8.0;

pub(super) struct Descent<'a> {
    walker: Walker<'a>,
    distance: usize,
    tried: usize,
    /// The shortfall of the current code; see `shortfall_of`.
    shortfall: u64,
    /// The least shortfall since the last restart, and the number of tries since it was reached.
    least: (u64, usize),
}

impl<'a> Descent<'a> {
    fn sums(dimension: usize, distance: usize) -> u128 {
        (1..distance.min(64) / 2).map(|level| 2 * binomial(dimension, level)).sum()
    }

    pub(super) fn is_affordable(dimension: usize, distance: usize) -> bool {
        Self::sums(dimension, distance) <= MOST_SUMS
    }

    /// Each candidate may cost about this many cycles.
    pub(super) fn new(walker: Walker<'a>, distance: usize, cost: f64) -> Self {
        let each = walker.action.step_cost() + FORM_COST + SUM_COST * Self::sums(walker.at.rows.len(), distance) as f64;
        Self {
            walker,
            distance,
            tried: ((cost / each) as usize).clamp(1, MOST_TRIED),
            shortfall: u64::MAX,
            least: (u64::MAX, 0),
        }
    }

    /// About the number of words below the distance, each counted four times over for each 2 that it lacks.
    fn shortfall_of(&self, rows: &[u128]) -> u64 {
        let words: Vec<Word> = rows.iter().map(|&row| Word::from_low(row)).collect();
        let Ok(code) = SelfDualCode::new(2 * rows.len(), &words) else { return u64::MAX };
        let mut shortfall = 0;
        for half in code.halves() {
            let rows: Vec<u64> = half.rows.iter().map(|&row| row as u64).collect();
            for level in 1..self.distance / 2 {
                let weights = subset_sums(&rows, level).into_iter().map(|sum| level + sum.count_ones() as usize);
                shortfall += weights
                    .filter(|&weight| weight < self.distance)
                    .map(|weight| 1 << (self.distance - weight))
                    .sum::<u64>();
            }
        }
        shortfall
    }

    /// Tries a few neighbours and returns the last, stopping early once the current code is a hit.
    pub(super) fn next(&mut self) -> Vec<u128> {
        if self.least.0 > 0 && self.least.1 >= RESTART_AFTER {
            self.walker.start_anew();
            (self.shortfall, self.least) = (u64::MAX, (u64::MAX, 0));
        }
        let mut rows = Vec::new();
        for _ in 0..self.tried {
            rows = self.walker.plain_neighbour();
            let shortfall = self.shortfall_of(&rows);
            if shortfall <= self.shortfall || self.walker.random.below(RISING_ONE_IN) == 0 {
                (self.shortfall, self.walker.at.rows) = (shortfall, rows.clone());
            }
            self.least = if shortfall < self.least.0 { (shortfall, 0) } else { (self.least.0, self.least.1 + 1) };
            if self.shortfall == 0 {
                break;
            }
        }
        rows
    }
}
