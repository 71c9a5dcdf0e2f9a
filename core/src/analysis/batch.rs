//! Many codes at once, each on one worker at a time.

use super::{Analysis, Depth, Fault, Report};
use crate::code::SelfDualCode;
use crate::job::{Accepted, Job, OpenUnits, Outcome, StrayOutcome, Unit};
use std::collections::{BTreeMap, VecDeque};

/// Codes may start this far ahead of the first unfinished one, which bounds the reports held back.
const WINDOW: usize = 256;

/// The [`Job`] of analysing a list of codes. Reports come out in the order of the list.
#[derive(Debug)]
pub struct Batch {
    depth: Depth,
    total: usize,
    waiting: VecDeque<SelfDualCode>,
    /// The index in the list of each code that a worker holds.
    open_units: OpenUnits<usize>,
    paused: BTreeMap<usize, Box<Analysis>>,
    finished: BTreeMap<usize, Result<Report, Fault>>,
    /// The reports that can be taken, and how many have ever been added to them.
    ready: Vec<(usize, Result<Report, Fault>)>,
    in_order: usize,
}

impl Batch {
    /// Plans the work; none of it is done yet.
    pub fn new(codes: impl IntoIterator<Item = SelfDualCode>, depth: Depth) -> Self {
        let waiting: VecDeque<SelfDualCode> = codes.into_iter().collect();
        let total = waiting.len();
        Self {
            depth,
            total,
            waiting,
            open_units: OpenUnits::new(),
            paused: BTreeMap::new(),
            finished: BTreeMap::new(),
            ready: Vec::new(),
            in_order: 0,
        }
    }

    /// The reports finished since the last call, each with its code's index in the list.
    pub fn take_reports(&mut self) -> Vec<(usize, Result<Report, Fault>)> {
        std::mem::take(&mut self.ready)
    }
}

impl Job for Batch {
    fn next_unit(&mut self) -> Option<Unit> {
        let next = self.total - self.waiting.len();
        let (index, analysis) = match self.paused.pop_first() {
            Some(paused) => paused,
            None if next >= self.in_order + WINDOW => return None,
            None => (next, Box::new(Analysis::new(self.waiting.pop_front()?, self.depth))),
        };
        Some(self.open_units.issue(index, analysis))
    }

    fn merge(&mut self, outcome: Outcome) {
        let _refused = self.try_merge(outcome);
    }

    fn try_merge(&mut self, outcome: Outcome) -> Result<(), StrayOutcome> {
        let Accepted { purpose: index, payload: analysis, .. } = self.open_units.accept::<Analysis>(outcome)?;
        if !analysis.is_done() {
            self.paused.insert(index, analysis);
            return Ok(());
        }
        self.finished.insert(index, analysis.report().cloned());
        while let Some(report) = self.finished.remove(&self.in_order) {
            self.ready.push((self.in_order, report));
            self.in_order += 1;
        }
        Ok(())
    }

    fn is_done(&self) -> bool {
        self.in_order == self.total
    }
}
