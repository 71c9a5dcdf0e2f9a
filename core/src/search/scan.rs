//! A run through consecutive candidates: where a space meets the screen.

use super::screen::Screen;
use crate::algebra::Word;
use crate::construction::{Fields, Step};
use serde::{Deserialize, Serialize};
use std::collections::VecDeque;
use std::ops::{AddAssign, Range};

/// A scan pauses when this many survivors wait for analysis.
const MOST_WAITING: usize = 256;

/// What a space needs in order to make a survivor again.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) enum Made {
    Fields(Fields),
    Neighbour(Word),
    Step(Step),
    /// With the place of their group among the space's.
    Rows {
        rows: Vec<u128>,
        group: usize,
    },
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Survivor {
    pub(super) candidate: u64,
    pub(super) made: Made,
    /// In a census, the parameter sets that it stands for, times the space's denominator.
    pub(super) weight: u128,
}

/// What some numbers come to.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(super) struct Counts {
    /// Numbers that are not themselves candidates, and candidates that have no number of their own.
    pub(super) void: u64,
    pub(super) unnumbered: u64,
    pub(super) passed: u64,
    /// Those of the passed that the filter dropped.
    pub(super) filtered: u64,
    /// In a census, the parameter sets, and those of them that reach the distance.
    pub(super) covered: u128,
    pub(super) reaching: u128,
}

impl AddAssign for Counts {
    fn add_assign(&mut self, more: Self) {
        self.void += more.void;
        self.unnumbered += more.unnumbered;
        self.passed += more.passed;
        self.filtered += more.filtered;
        self.covered += more.covered;
        self.reaching += more.reaching;
    }
}

/// Counts that hold once the number `last` is decided.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct PendingCounts {
    pub(super) last: u64,
    pub(super) counts: Counts,
}

/// How far a scan has come within a number that holds many candidates.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(super) struct Within {
    pub(super) orbit: u64,
    pub(super) border: usize,
    pub(super) counts: Counts,
}

pub(super) struct Scan {
    pub(super) next: u64,
    pub(super) within: Within,
    pub(super) end: u64,
    pub(super) budget: f64,
    pub(super) screen: Screen,
    pub(super) survivors: VecDeque<Survivor>,
    pub(super) pending: Vec<PendingCounts>,
}

impl Scan {
    pub(super) fn new(numbers: Range<u64>, within: Within, budget: f64, screen: Screen) -> Self {
        let (next, end) = (numbers.start, numbers.end);
        Self { next, within, end, budget, screen, survivors: VecDeque::new(), pending: Vec::new() }
    }

    pub(super) fn goes_on(&self) -> bool {
        self.next < self.end && self.screen.cost < self.budget && self.survivors.len() < MOST_WAITING
    }

    pub(super) fn keep(&mut self, made: Made) {
        self.keep_weighted(made, 0);
    }

    pub(super) fn keep_weighted(&mut self, made: Made, weight: u128) {
        self.survivors.push_back(Survivor { candidate: self.next, made, weight });
    }

    /// Notes that a number stands for no candidate.
    pub(super) fn void(&mut self, number: u64) {
        self.void_all(number..number + 1);
    }

    /// Likewise for numbers with no survivor among them.
    pub(super) fn void_all(&mut self, numbers: Range<u64>) {
        let counts = Counts { void: numbers.end.saturating_sub(numbers.start), ..Counts::default() };
        self.pending.extend(numbers.last().map(|last| PendingCounts { last, counts }));
    }

    /// Ends the numbers before `next`, with the counts that were made within them.
    pub(super) fn finish_before(&mut self, next: u64) {
        let mut counts = std::mem::take(&mut self.within).counts;
        counts.void += next - self.next;
        // A slice can only stop at a survivor, so the counts between survivors need not be kept apart.
        if self.survivors.back().is_none_or(|survivor| survivor.candidate < self.next)
            && let Some(earlier) = self.pending.pop()
        {
            counts += earlier.counts;
        }
        self.pending.push(PendingCounts { last: next - 1, counts });
        self.next = next;
    }
}
