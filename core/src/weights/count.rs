//! The work on one shell: cutting it into units, and adding up what they find in any order.

use super::join::{self, PassPart};
use super::shell::{self, Goal, Pass, Shell, ShellResult, ShellUnit, Tally, Task};
use crate::code::Half;
use crate::job::LARGEST_UNIT;
use serde::{Deserialize, Serialize};

/// A unit costs at least this, in rough cycles, unless the shell has no more.
const SMALLEST_UNIT: f64 = 2.5e6;

/// The start of the work that has not been handed out.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
struct Cursor {
    pass: usize,
    round: usize,
    slice: u64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct ShellCount {
    halves: [Half; 2],
    pub(crate) shell: Shell,
    pub(crate) goal: Goal,
    passes: Vec<Pass>,
    cursor: Cursor,
    /// Tasks that units returned unfinished. They are issued again first.
    unfinished: Vec<Task>,
    unit_cost: f64,
    outstanding: usize,
    covered: u64,
    pub(crate) tally: Tally,
    /// The planned cost of the work that has been merged.
    pub(crate) cost_done: f64,
}

impl ShellCount {
    pub(crate) fn new(halves: &[Half; 2], shell: Shell, goal: Goal) -> Self {
        let passes = shell.passes(&halves[0]);
        let cost: f64 = passes.iter().map(|pass| pass.plan.cost()).sum();
        Self {
            halves: halves.clone(),
            shell,
            goal,
            passes: passes.to_vec(),
            cursor: Cursor::default(),
            unfinished: Vec::new(),
            unit_cost: (cost / 16.0).clamp(SMALLEST_UNIT, LARGEST_UNIT),
            outstanding: 0,
            covered: 0,
            tally: Tally::empty(),
            cost_done: 0.0,
        }
    }

    fn has_more(&self) -> bool {
        self.cursor.pass < self.passes.len() && !self.goal.is_met_before(self.cursor.pass, &self.tally)
    }

    /// The task at the cursor, costing about `room` where the pass allows.
    fn next_task(&mut self, room: f64) -> Task {
        let Cursor { pass, round, slice } = self.cursor;
        let Pass { half, plan } = self.passes[pass];
        // Every slice rebuilds the tables, so slices are kept long enough to repay them.
        let slices = plan.probing / LARGEST_UNIT.max(10.0 * plan.tables);
        let middles = || plan.shape.sweep(self.halves[0].rows.len(), plan.level, 0).map_or(1, |sweep| sweep.middles());
        let slices = if slices < 2.0 { 1 } else { slices.min(middles() as f64).max(1.0) as u64 };
        let each = plan.tables + plan.probing / slices as f64;
        // The rounds of one task share their memory, and fresh memory for large tables is slow to fault in.
        let fitting = if slices == 1 { (room.max(16.0 * plan.tables) / each) as usize + 1 } else { 1 };
        let rounds = round..plan.rounds.min(round + fitting);
        self.cursor = match (slice + 1 < slices, rounds.end < plan.rounds) {
            (true, _) => Cursor { pass, round, slice: slice + 1 },
            (false, true) => Cursor { pass, round: rounds.end, slice: 0 },
            (false, false) => Cursor { pass: pass + 1, round: 0, slice: 0 },
        };
        let planned = each * rounds.len() as f64;
        Task { pass, half, part: PassPart { plan, rounds, slice, slices, resume: None }, planned }
    }

    pub(crate) fn next_unit(&mut self) -> Option<ShellUnit> {
        let mut tasks = Vec::from_iter(self.unfinished.pop());
        let mut room = if tasks.is_empty() { self.unit_cost } else { 0.0 };
        while room > 0.0 && self.has_more() {
            let task = self.next_task(room);
            room -= task.planned;
            tasks.push(task);
        }
        if tasks.is_empty() {
            return None;
        }
        self.outstanding += 1;
        Some(ShellUnit { halves: self.halves.clone(), shell: self.shell, goal: self.goal.clone(), tasks })
    }

    pub(crate) fn merge(&mut self, result: ShellResult) {
        let ShellResult { tally, covered, unfinished, planned, .. } = result;
        self.outstanding -= 1;
        self.cost_done += planned;
        self.covered = self.covered.wrapping_add(covered);
        self.tally.count += tally.count;
        self.tally.witness = self.tally.witness.into_iter().chain(tally.witness).min();
        self.unfinished.extend(unfinished.into_iter().rev());
        self.unfinished.retain(|task| !self.goal.is_met_before(task.pass, &self.tally));
        let fits = matches!(self.goal, Goal::Count { keep, .. } if self.tally.count <= keep as u64);
        match (&mut self.tally.list, tally.list) {
            (Some(list), Some(more)) if fits => list.extend(more),
            _ => self.tally.list = None,
        }
    }

    pub(crate) fn is_done(&self) -> bool {
        !self.has_more() && self.unfinished.is_empty() && self.outstanding == 0
    }

    /// Whether the units covered every part of the shell exactly once. A checksum is summed in the innermost loops and
    /// compared with a closed form, so it does not depend on the bookkeeping.
    pub(crate) fn is_covered(&self) -> bool {
        let k = self.halves[0].rows.len();
        let parts = self.passes.iter().enumerate().map(|(i, pass)| shell::checksum(i, join::checksum(&pass.plan, k)));
        self.goal.is_met_before(usize::MAX, &self.tally) || parts.fold(0, u64::wrapping_add) == self.covered
    }
}
