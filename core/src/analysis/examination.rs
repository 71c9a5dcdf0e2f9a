//! Checking one row of a table, and looking for the slip if it fails.

use super::claims::{Check, Claimed, Quantity};
use super::fault::Fault;
use super::report::Report;
use super::single::{Analysis, Depth};
use crate::code::SelfDualCode;
use crate::construction::{Offer, Recipe};
use crate::job::{Done, Job, LARGEST_UNIT, Work};
use crate::kernel::Kernel;
use serde::{Deserialize, Serialize};

/// Up to this length everything is computed. Past it, only what the claims need, as the rest may be out of reach.
const ALWAYS_WHOLE: usize = 104;
/// Past this length, analysing every slip would take far longer than the row itself.
const LONGEST_MENDED: usize = 120;
/// Building a recipe, in rough cycles.
const BUILD_COST: f64 = 300_000.0;

/// It is sent to a worker whole, and comes back with what has been settled.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Examination {
    claims: Claimed,
    /// Whether its verdict has yet to be delivered.
    is_new: bool,
    /// The recipe as it was written, until its slips have been listed.
    written: Option<Recipe>,
    /// Of the row's own code, and then of each slip's.
    analysis: Option<Analysis>,
    /// The slip that is being analysed.
    trying: Option<Offer>,
    /// The slips still to be tried, the next last.
    untried: Vec<Offer>,
    pub(crate) report: Option<Result<Report, Fault>>,
    pub(crate) offers: Vec<Offer>,
}

impl Examination {
    pub(crate) fn new(code: Option<&SelfDualCode>, written: Option<Recipe>, claims: Claimed) -> Self {
        let mut examination = Self {
            claims,
            is_new: true,
            written,
            analysis: None,
            trying: None,
            untried: Vec::new(),
            report: None,
            offers: Vec::new(),
        };
        if let Some(code) = code {
            let is_short = code.length() <= ALWAYS_WHOLE;
            let analysis =
                Analysis::new(code.clone(), if is_short { Depth::Group } else { examination.claims.depth() });
            if is_short || !examination.claims.is_empty() {
                examination.analysis = Some(analysis);
            } else {
                (examination.report, examination.written) = (Some(analysis.report().cloned()), None);
            }
        }
        examination
    }

    /// Whether the row's own verdict is still to come.
    pub(crate) fn is_judging(&self) -> bool {
        self.analysis.is_some() && self.trying.is_none()
    }

    pub(crate) fn is_done(&self) -> bool {
        self.analysis.is_none() && self.written.is_none() && self.untried.is_empty()
    }

    /// Tries no more slips.
    pub(crate) fn give_up(&mut self) {
        (self.written, self.analysis) = (None, None);
        self.untried.clear();
    }

    fn agree(claims: &Claimed, report: &Report) -> bool {
        let mut claims = claims.clone();
        claims.settle(Some(report.code.length()), &[]);
        !claims.check(Some(report)).iter().any(Check::differs)
    }

    fn judge(&mut self, report: Result<Report, Fault>) {
        match (&report, self.written.take()) {
            (Ok(report), Some(recipe)) if !Self::agree(&self.claims, report) => {
                if self.claims.exchanged().is_some_and(|claims| Self::agree(&claims, report)) {
                    self.offers.push(Offer::new(
                        format!("{} were exchanged", self.claims.letters().join(" and ")),
                        recipe.clone(),
                    ));
                }
                let raised = self.claims.with_exponents(report).filter(|(_, claims)| Self::agree(claims, report));
                self.offers.extend(raised.map(|(description, _)| Offer::new(description, recipe.clone())));
                self.written = Some(recipe).filter(|_| report.code.length() <= LONGEST_MENDED);
            }
            _ => {}
        }
        self.report = Some(report);
    }

    /// Begins on a slip, if it gives a code.
    fn try_slip(&mut self, slip: Offer) {
        let Ok(code) = slip.recipe.build() else { return };
        if self.claims.is_empty() {
            self.offers.push(slip);
        } else if code.length() <= LONGEST_MENDED {
            let floor = self.claims.value(Quantity::Distance).and_then(|d| d.parse().ok()).unwrap_or(0);
            self.analysis = Some(Analysis::with_floor(code, self.claims.depth().min(Depth::Weights), floor));
            self.trying = Some(slip);
        }
    }

    /// Takes a finished analysis. A slip's group is found only if all else agrees.
    fn conclude(&mut self, mut analysis: Analysis) {
        let Some(slip) = self.trying.take() else { return self.judge(analysis.report().cloned()) };
        if !analysis.report().is_ok_and(|report| report.distance().is_some() && Self::agree(&self.claims, report)) {
            return;
        }
        if analysis.depth < self.claims.depth() {
            analysis.deepen(self.claims.depth());
            (self.analysis, self.trying) = (Some(analysis), Some(slip));
        } else {
            self.offers.push(slip);
        }
    }
}

impl Work for Examination {
    /// It comes back as soon as it has the row's verdict, so that verdicts need not wait for slips.
    fn run(mut self: Box<Self>, kernel: Kernel) -> Done {
        let mut cost = 0.0;
        let has_work = |this: &Self| if this.is_new { this.is_judging() } else { !this.is_done() };
        while cost < LARGEST_UNIT && has_work(&self) {
            if let Some(analysis) = &mut self.analysis {
                cost += analysis.advance(kernel, LARGEST_UNIT - cost);
                self.analysis.take_if(|analysis| analysis.is_done()).into_iter().for_each(|done| self.conclude(done));
            } else if let Some(recipe) = self.written.take() {
                self.untried = recipe.slips().into_iter().rev().collect();
            } else if let Some(slip) = self.untried.pop() {
                cost += BUILD_COST;
                self.try_slip(slip);
            }
        }
        self.is_new = self.is_judging();
        Done { cost, finding: self }
    }
}
