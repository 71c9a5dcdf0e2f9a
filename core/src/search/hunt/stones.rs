//! The codes that a hunt may go on from, and the choice among them.
//!
//! Neighbours of codes at nearby places have much the same enumerators, so places are grouped in cells, and
//! a stone is judged by what the legs from its cell have paid. Finding a stone in a cell shows that there are empty
//! places about, so it adds to the cell's promise. That draws the hunt to the edge of what it has found.

use super::effort::fraction;
use super::goal::{Goal, Point};
use super::tactic::Tactic;
use crate::algebra::{Random, mix};
use crate::construction::Recipe;
use std::collections::HashMap;

/// No recipe has more steps than this, so that a paper can print it.
pub(super) const LONGEST_CHAIN: usize = 10;
/// When there are this many stones, the less promising half is forgotten.
const MOST_STONES: usize = 8192;
/// After this many legs of one tactic from a stone, or the last that it allows, another code with its enumerator is sought.
const WORN: u32 = 6;
/// The side of a cell.
const CELL: f64 = 0.5;
/// What a cell is taken to have paid before any leg, and for each stone that is found in it.
const FIRST_PAY: f64 = 2.0;
const STONE_PAY: f64 = 0.05;
/// How much of its pay a cell keeps at each of its legs.
const CELL_MEMORY: f64 = 0.8;
/// What each leg from a stone, and each step of its recipe, takes from its promise.
const WEAR: f64 = 0.1;
/// A stone is half as near as the nearest if its gap is greater by this much, and by this share of the least gap.
const NEAR: (f64, f64) = (0.7, 0.15);

/// Each tactic that goes on from a stone has its own record there.
const WAYS: usize = Tactic::FROM_STONES.len();

#[derive(Debug)]
pub(super) struct Stone {
    pub(super) recipe: Recipe,
    pub(super) point: Point,
    pub(super) fingerprint: u64,
    pub(super) gap: f64,
    has_symmetry: bool,
    cell: usize,
    legs: [u32; WAYS],
    is_replaced: bool,
}

#[derive(Clone, Copy, Debug, Default)]
struct Yield {
    pay: f64,
    legs: f64,
}

/// Where a leg started, for its pay to be credited.
#[derive(Clone, Copy, Debug)]
pub(super) struct Origin {
    cell: usize,
    way: usize,
}

#[derive(Debug, Default)]
pub(super) struct Stones {
    pub(super) all: Vec<Stone>,
    cells: Vec<[Yield; WAYS]>,
    cell_places: HashMap<u64, usize>,
    least_gap: Option<f64>,
}

fn way(tactic: &Tactic) -> Option<usize> {
    Tactic::FROM_STONES.iter().position(|other| other == tactic)
}

impl Stone {
    fn allows(&self, way: usize) -> bool {
        match Tactic::FROM_STONES[way] {
            Tactic::Keeping => self.has_symmetry,
            Tactic::Close if self.legs[way] > 0 => false,
            _ => self.recipe.steps.len() < LONGEST_CHAIN,
        }
    }
}

impl Stones {
    /// From 1 for a gap that is as small as any, down to nearly 0.
    fn nearness(&self, gap: f64) -> f64 {
        let least = self.least_gap.unwrap_or(gap);
        let excess = (gap - least).max(0.0) / (NEAR.0 + NEAR.1 * least);
        1.0 / (1.0 + excess * excess)
    }

    /// Gives what it pays, if its enumerator was unseen.
    pub(super) fn add(
        &mut self,
        recipe: Recipe,
        point: Point,
        fingerprint: u64,
        has_symmetry: bool,
        goal: &Goal,
    ) -> f64 {
        let key =
            goal.place(&point).iter().fold(0, |key, coordinate| mix(key ^ (coordinate / CELL).floor() as i64 as u64));
        let cell = *self.cell_places.entry(key).or_insert_with(|| {
            self.cells.push(Default::default());
            self.cells.len() - 1
        });
        self.cells[cell].iter_mut().for_each(|it| it.pay += STONE_PAY);
        let gap = goal.gap(&point);
        self.least_gap = Some(self.least_gap.unwrap_or(gap).min(gap));
        if self.all.len() == MOST_STONES {
            self.forget_half();
        }
        self.all.push(Stone {
            recipe,
            point,
            fingerprint,
            gap,
            has_symmetry,
            cell,
            legs: [0; WAYS],
            is_replaced: false,
        });
        // It is squared because far places are many, and would together outweigh the near ones.
        let nearness = self.nearness(gap);
        nearness * nearness
    }

    fn forget_half(&mut self) {
        let best = |stone: &Stone| (0..WAYS).map(|way| self.promise(stone, way)).fold(0.0, f64::max);
        let mut scored: Vec<(f64, usize)> = self.all.iter().map(best).zip(0..).collect();
        scored.sort_by(|a, b| b.0.total_cmp(&a.0).then(b.1.cmp(&a.1)));
        let mut is_kept = vec![false; self.all.len()];
        scored[..MOST_STONES / 2].iter().for_each(|&(_, place)| is_kept[place] = true);
        let mut is_kept = is_kept.into_iter();
        self.all.retain(|_| is_kept.next() == Some(true));
    }

    pub(super) fn measure_again(&mut self, goal: &Goal) {
        self.all.iter_mut().for_each(|stone| stone.gap = goal.gap(&stone.point));
        self.least_gap = self.all.iter().map(|stone| stone.gap).reduce(f64::min);
    }

    fn promise(&self, stone: &Stone, way: usize) -> f64 {
        let Yield { pay, legs } = self.cells[stone.cell][way];
        let wear = 1.0 + WEAR * (f64::from(stone.legs[way]) + stone.recipe.steps.len() as f64);
        if stone.allows(way) { self.nearness(stone.gap) * (pay + FIRST_PAY) / (legs + 1.0) / wear } else { 0.0 }
    }

    pub(super) fn allow(&self, tactic: &Tactic) -> bool {
        way(tactic).is_none_or(|way| self.all.iter().rev().any(|it| it.allows(way)))
    }

    /// The stone for a leg of this tactic, and whether another code with its enumerator is now wanted.
    pub(super) fn choose(&mut self, tactic: &Tactic, random: &mut Random) -> Option<(&Stone, Origin, bool)> {
        let way = way(tactic)?;
        let scores = self.all.iter().map(|stone| self.promise(stone, way) * (1.0 + 0.3 * fraction(random))).zip(0..);
        let (_, place): (f64, usize) = scores.max_by(|a, b| a.0.total_cmp(&b.0))?;
        let stone = &mut self.all[place];
        stone.legs[way] += 1;
        self.cells[stone.cell][way].legs += 1.0;
        let is_worn = (stone.legs[way] >= WORN || !stone.allows(way)) && !stone.is_replaced;
        Some((stone, Origin { cell: stone.cell, way }, is_worn))
    }

    pub(super) fn credit(&mut self, Origin { cell, way }: Origin, pay: f64) {
        let cell = &mut self.cells[cell][way];
        cell.pay = cell.pay * CELL_MEMORY + pay;
    }

    /// Notes that the worn stones of an enumerator have a successor.
    pub(super) fn replace(&mut self, fingerprint: u64) {
        self.all.iter_mut().filter(|stone| stone.fingerprint == fingerprint).for_each(|stone| stone.is_replaced = true);
    }
}
