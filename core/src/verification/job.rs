//! The job of checking every row of a text.

use super::row::{Row, Verdict};
use super::row_check::RowCheck;
use crate::analysis::{Error, Fault, Rule};
use crate::formats::{self, Reading, Remark};
use crate::job::{Accepted, Job, OpenUnits, Outcome, Runner, StrayOutcome, Unit};
use std::collections::{BTreeMap, BTreeSet};

/// Typos are sought for no more rows than this. A table in which more fail has some other fault.
const MOST_SEARCHED_FOR_TYPOS: usize = 200;
/// A headline names no more rows of one kind than this.
const MOST_NAMED: usize = 3;
const COLUMNS: [&str; 13] = [
    "parameters",
    "length",
    "dimension",
    "distance",
    "type",
    "family",
    "alpha",
    "beta",
    "gamma",
    "weights",
    "shadow",
    "aut_order",
    "unknown",
];

/// A few labels in words, as `C1, C2 and C3`, or `C1, C2 and 12 others`.
pub(super) fn listed(labels: &[String]) -> String {
    match labels {
        [] => String::new(),
        [only] => only.clone(),
        [others @ .., last] if labels.len() <= MOST_NAMED => format!("{} and {last}", others.join(", ")),
        _ => format!("{} and {} others", labels[..2].join(", "), labels.len() - 2),
    }
}

/// The [`Job`] of checking a text's claims. Every verdict comes before any search for typos.
#[derive(Debug)]
pub struct Verification {
    rows: Vec<Row>,
    remarks: Vec<Remark>,
    /// The rows before this one have been begun.
    begun: usize,
    /// The checks that wait for a worker, keyed by whether they have their verdict, and then by row index.
    paused: BTreeMap<(bool, usize), Box<RowCheck>>,
    /// For each check that a worker has, the row index and whether its verdict was still to come.
    open_units: OpenUnits<(usize, bool)>,
    judged: usize,
    open: usize,
    changed: BTreeSet<usize>,
}

impl Verification {
    /// Plans the work; none of it is done yet.
    pub fn new(reading: Reading) -> Self {
        let rows = reading.codes.into_iter().map(|found| Row::new(found, None)).collect();
        let (paused, changed) = Default::default();
        Self {
            rows,
            remarks: reading.remarks,
            begun: 0,
            paused,
            open_units: OpenUnits::new(),
            judged: 0,
            open: 0,
            changed,
        }
    }

    /// Reads a text and checks all of it, on every thread.
    pub fn of_text(text: &str) -> Result<Self, Error> {
        let mut verification = Self::new(formats::read_text(text)?);
        Runner::default().finish(&mut verification).map_err(Fault::from)?;
        Ok(verification)
    }

    /// A row for each code, in the order of the text.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// Remarks on the parts of the text that were not used.
    pub fn remarks(&self) -> &[Remark] {
        &self.remarks
    }

    /// The indices of the rows that have changed since the last call.
    #[doc(hidden)]
    pub fn take_changed(&mut self) -> Vec<usize> {
        std::mem::take(&mut self.changed).into_iter().collect()
    }

    /// A description of the current stage, and the fraction that is done if that is known.
    pub fn progress(&self) -> (String, Option<f64>) {
        match self.rows.len() {
            total if self.judged < total => {
                (format!("{} of {total} codes", self.judged), Some(self.judged as f64 / total as f64))
            }
            _ => ("Trying likely typos".into(), None),
        }
    }

    /// The headings of the claims that these rows make, in the usual order.
    #[doc(hidden)]
    pub fn columns(rows: &[Row]) -> Vec<String> {
        let position = |name| COLUMNS.iter().position(|other| *other == name);
        let all: BTreeSet<_> = rows
            .iter()
            .flat_map(Row::cells)
            .map(|check| (position(check.name), check.label.len(), check.label))
            .collect();
        all.into_iter().map(|(.., label)| label).collect()
    }

    /// A one-line summary of the verdicts, such as `44 agree, C82,2 differs`.
    pub fn headline(rows: &[Row]) -> String {
        let part = |verdict: Verdict, [one, many]: [&str; 2]| {
            let those: Vec<&Row> = rows.iter().filter(|row| row.verdict() == verdict).collect();
            let is_named = verdict.is_failure() && those.len() <= MOST_NAMED;
            those.first()?;
            let who = if is_named {
                listed(&Vec::from_iter(those.iter().map(|row| row.found.label())))
            } else {
                those.len().to_string()
            };
            Some(format!("{who} {}", if those.len() == 1 { one } else { many }))
        };
        let parts = [
            part(Verdict::Agrees, ["agrees", "agree"]),
            part(Verdict::Differs, ["differs", "differ"]),
            part(Verdict::NotSelfDual, ["is not self-dual", "are not self-dual"]),
            part(Verdict::Unreadable, ["could not be read"; 2]),
            part(Verdict::PartlyChecked, ["is only partly checked", "are only partly checked"]),
            part(Verdict::Pending, ["is unchecked", "are unchecked"]),
        ];
        // Beside rows with claims, those without are their parents.
        let has_claims = rows.iter().any(|row| !row.found.claims.is_empty());
        let unclaimed = part(Verdict::Unclaimed, ["is self-dual, with no claims", "are self-dual, with no claims"])
            .filter(|_| !has_claims);
        unclaimed.into_iter().chain(parts.into_iter().flatten()).collect::<Vec<_>>().join(", ")
    }

    /// A sentence for each rule that these rows rest on, which names the rows.
    pub fn guesses(rows: &[Row]) -> Vec<String> {
        let mut users: BTreeMap<Rule, Vec<String>> = BTreeMap::new();
        for row in rows {
            row.rules().into_iter().for_each(|rule| users.entry(rule).or_default().push(row.found.label()));
        }
        let sentence = |(rule, labels): (Rule, Vec<String>)| {
            format!("Assumed for {} (rule {}): {}", listed(&labels), rule.id(), rule.description())
        };
        users.into_iter().map(sentence).collect()
    }

    fn begin(&mut self) -> Option<(usize, Box<RowCheck>)> {
        let found = &self.rows.get(self.begun)?.found;
        let (code, recipe) =
            found.code.as_ref().map_or((None, found.written.as_ref()), |(recipe, code)| (Some(code), Some(recipe)));
        let row_check = RowCheck::new(code, recipe.cloned(), found.claims.clone());
        (self.begun, self.open) = (self.begun + 1, self.open + 1);
        Some((self.begun - 1, Box::new(row_check)))
    }

    fn is_searched_for_typos(&self, index: usize) -> bool {
        self.rows[..index].iter().filter(|row| row.verdict().is_failure()).take(MOST_SEARCHED_FOR_TYPOS).count()
            < MOST_SEARCHED_FOR_TYPOS
    }

    /// Records a row check's results, and keeps the check if it has more to do.
    fn take(&mut self, index: usize, mut row_check: Box<RowCheck>, was_judging: bool) {
        let row = &mut self.rows[index];
        match row_check.report.take() {
            Some(Ok(report)) => *row = Row::new(row.found.clone(), Some(report)),
            Some(Err(fault)) => row.fault = Some(fault),
            None => {}
        }
        let has_verdict = !row_check.is_judging();
        if (was_judging && has_verdict) || !row_check.suggestions.is_empty() {
            self.changed.insert(index);
        }
        row.offers.append(&mut row_check.suggestions);
        self.judged += usize::from(was_judging && has_verdict);
        if row_check.is_done() {
            self.open -= 1;
        } else {
            self.paused.insert((has_verdict, index), row_check);
        }
    }
}

impl Job for Verification {
    fn next_unit(&mut self) -> Option<Unit> {
        let is_judging = self.paused.first_key_value().is_some_and(|(&(has_verdict, _), _)| !has_verdict);
        if !is_judging && let Some((index, row_check)) = self.begin() {
            return Some(self.open_units.issue((index, true), row_check));
        }
        // Which rows are searched for typos must not depend on the order of the outcomes.
        let next = self.paused.first_entry().filter(|_| is_judging || self.judged == self.rows.len())?;
        let ((has_verdict, index), mut row_check) = next.remove_entry();
        if has_verdict && !self.is_searched_for_typos(index) {
            row_check.give_up();
        }
        Some(self.open_units.issue((index, !has_verdict), row_check))
    }

    fn merge(&mut self, outcome: Outcome) {
        let _refused = self.try_merge(outcome);
    }

    fn try_merge(&mut self, outcome: Outcome) -> Result<(), StrayOutcome> {
        let Accepted { purpose: (index, was_judging), payload: finding, .. } =
            self.open_units.accept::<RowCheck>(outcome)?;
        self.take(index, finding, was_judging);
        Ok(())
    }

    fn is_done(&self) -> bool {
        self.begun == self.rows.len() && self.open == 0
    }
}
