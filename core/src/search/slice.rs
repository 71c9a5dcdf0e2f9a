//! The unit of a search: consecutive candidates, screened and then analysed.

use super::hit::Hit;
use super::keeper::{Criteria, Verdict};
use super::scan::{Scan, Survivor};
use super::screen::Screen;
use super::space::Candidates;
use crate::analysis::{Analysis, Depth, Fault};
use crate::job::{Done, Job, LARGEST_UNIT, Work};
use crate::kernel::Kernel;
use serde::{Deserialize, Serialize};
use std::collections::VecDeque;
use std::ops::Range;

/// Building a survivor and planning its analysis, in rough cycles.
const SURVIVOR_COST: f64 = 50_000.0;

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Slice {
    space: Candidates,
    criteria: Criteria,
    unscanned: Range<u64>,
    /// Numbers met that stand for no candidate, not yet reported.
    void: Vec<u64>,
    survivors: VecDeque<Survivor>,
    /// The analysis of the first survivor.
    analysis: Option<Analysis>,
}

/// What a slice has decided: all its candidates before `reached`.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Decided {
    pub(super) reached: u64,
    pub(super) passed: u64,
    pub(super) void: u64,
    pub(super) hits: Vec<Hit>,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct SliceOutcome {
    pub(super) decided: Result<Decided, Fault>,
    /// The slice again, if its time ran out.
    pub(super) paused: Option<Box<Slice>>,
}

impl Work for Slice {
    fn run(mut self: Box<Self>, kernel: Kernel) -> Done {
        let mut cost = 0.0;
        let decided = self.advance(kernel, &mut cost);
        let unfinished = decided.as_ref().is_ok_and(|decided| decided.reached < self.unscanned.end);
        Done { cost, finding: Box::new(SliceOutcome { decided, paused: unfinished.then_some(self) }) }
    }
}

impl Slice {
    pub(super) fn new(space: Candidates, criteria: Criteria, candidates: Range<u64>) -> Self {
        Self { space, criteria, unscanned: candidates, void: Vec::new(), survivors: VecDeque::new(), analysis: None }
    }

    fn advance(&mut self, kernel: Kernel, cost: &mut f64) -> Result<Decided, Fault> {
        let mut decided = Decided::default();
        while *cost < LARGEST_UNIT && !(self.survivors.is_empty() && self.unscanned.is_empty()) {
            *cost += if self.survivors.is_empty() {
                self.scan(kernel, LARGEST_UNIT - *cost)?
            } else {
                self.analyse(kernel, LARGEST_UNIT - *cost, &mut decided)?
            };
        }
        decided.reached = self.survivors.front().map_or(self.unscanned.start, |survivor| survivor.candidate);
        decided.void = self.void.extract_if(.., |number| *number < decided.reached).count() as u64;
        Ok(decided)
    }

    fn scan(&mut self, kernel: Kernel, budget: f64) -> Result<f64, Fault> {
        let screen = Screen::new(self.space.length(), self.criteria.distance);
        let (next, end) = (self.unscanned.start, self.unscanned.end);
        let mut scan = Scan { next, end, budget, screen, survivors: VecDeque::new(), void: Vec::new() };
        self.space.scan(kernel, &mut scan).ok_or_else(|| Fault::new("a search cannot make its candidates"))?;
        (self.unscanned.start, self.survivors) = (scan.next, scan.survivors);
        self.void.extend(scan.void);
        Ok(scan.screen.cost)
    }

    /// Works on the first survivor, and removes it once it is decided.
    fn analyse(&mut self, kernel: Kernel, budget: f64, decided: &mut Decided) -> Result<f64, Fault> {
        let Survivor { candidate, made } = &self.survivors[0];
        let unmade = || Fault::new("a candidate that meets the conditions is not self-dual");
        let analysis = match &mut self.analysis {
            Some(analysis) => analysis,
            none => none.insert(self.criteria.analysis(self.space.code(made).ok_or_else(unmade)?)),
        };
        let cost = SURVIVOR_COST + analysis.advance(kernel, budget);
        let report = analysis.report()?;
        if !analysis.is_done() {
            return Ok(cost);
        }
        match self.criteria.judge(report) {
            Verdict::Short => {}
            Verdict::Counted => decided.passed += 1,
            Verdict::Promising => {
                analysis.deepen(Depth::Group);
                return Ok(cost);
            }
            Verdict::Wanted => {
                let recipe = self.space.recipe(made).ok_or_else(unmade)?;
                decided.hits.push(Hit { candidate: *candidate, recipe, report: report.clone() });
                decided.passed += 1;
            }
        }
        self.analysis = None;
        self.survivors.pop_front();
        Ok(cost)
    }
}
