//! One code of a text with its verdict.

use crate::analysis::{Check, Fault, Report};
use crate::construction::Suggestion;
use crate::formats::Found;

/// A row with more claims of A_w or B_w than this shows those that do not differ as one.
const MOST_COUNTS: usize = 3;

/// What can be said of a [`Row`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// Every claim has been checked and holds.
    Agrees,
    /// A claim is false.
    Differs,
    /// It was read, and gives no self-dual code.
    NotSelfDual,
    /// It could not be read.
    Unreadable,
    /// No claim is false, but some cannot be checked.
    PartlyChecked,
    /// It is a self-dual code, of which nothing is claimed.
    Unclaimed,
    /// Its analysis has not ended.
    Pending,
}

impl Verdict {
    /// In a few words.
    pub fn title(self) -> &'static str {
        match self {
            Self::Agrees => "agrees",
            Self::Differs => "differs",
            Self::NotSelfDual => "not self-dual",
            Self::Unreadable => "could not be read",
            Self::PartlyChecked => "partly checked",
            Self::Unclaimed => "no claims",
            Self::Pending => "unchecked",
        }
    }

    /// Whether something is wrong with the row.
    pub fn is_failure(self) -> bool {
        matches!(self, Self::Differs | Self::NotSelfDual | Self::Unreadable)
    }
}

/// One code of a text, good or bad.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row {
    /// What was read.
    pub found: Found,
    /// What was computed.
    pub report: Option<Report>,
    /// The internal check that failed, if one did.
    pub fault: Option<Fault>,
    /// The likely typos whose correction makes a failing row right.
    pub offers: Vec<Suggestion>,
    verdict: Verdict,
}

impl Row {
    /// The row as it stands with this report.
    pub fn new(found: Found, report: Option<Report>) -> Self {
        let checks = found.claims.check(report.as_ref());
        let verdict = match &found.code {
            Err(_) if found.is_not_self_dual() => Verdict::NotSelfDual,
            Err(_) => Verdict::Unreadable,
            Ok(_) if checks.is_empty() => Verdict::Unclaimed,
            Ok(_) if checks.iter().any(Check::differs) => Verdict::Differs,
            Ok(_) if checks.iter().all(Check::holds) => Verdict::Agrees,
            Ok(_) if report.is_some() && checks.iter().all(|check| check.holds() || check.obstacle.is_some()) => {
                Verdict::PartlyChecked
            }
            Ok(_) => Verdict::Pending,
        };
        Self { found, report, fault: None, offers: Vec::new(), verdict }
    }

    /// What can be said of it so far.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// Every claim beside what was computed.
    pub fn checks(&self) -> Vec<Check> {
        self.found.claims.check(self.report.as_ref())
    }

    /// The checks as a table shows them, with a long weight distribution in one cell.
    #[doc(hidden)]
    pub fn cells(&self) -> Vec<Check> {
        let mut checks = self.checks();
        for (name, label) in [("weights", "Aw"), ("shadow", "Bw")] {
            if checks.iter().filter(|check| check.name == name).count() > MOST_COUNTS {
                let mut counts: Vec<Check> = checks.extract_if(.., |check| check.name == name).collect();
                let wrong: Vec<Check> =
                    counts.extract_if(.., |check| check.differs() || check.obstacle.is_some()).collect();
                let published = crate::text::counted(counts.len(), "value");
                let computed = counts.iter().all(Check::holds).then(|| published.clone());
                let all = Check {
                    name,
                    written: published.clone(),
                    published,
                    computed,
                    label: label.into(),
                    obstacle: None,
                };
                let named = |check: Check| Check {
                    written: format!("{} = {}", check.label, check.written),
                    label: label.into(),
                    ..check
                };
                checks.extend(
                    (!counts.is_empty())
                        .then_some(all)
                        .into_iter()
                        .chain(wrong.into_iter().take(MOST_COUNTS).map(named)),
                );
            }
        }
        checks
    }

    /// What is wrong with it or in doubt, a sentence for each thing.
    pub fn findings(&self) -> Vec<String> {
        let of_check = |check: Check| match (&check.computed, &check.obstacle) {
            (Some(computed), _) if check.differs() => {
                Some(format!("{} is given as {}, and is computed as {computed}", check.label, check.written))
            }
            (_, Some(_)) if check.name == "unknown" => None,
            (_, Some(obstacle)) if self.found.code.is_ok() => {
                Some(format!("{}, given as {}, is not checked: {obstacle}", check.label, check.written))
            }
            _ => None,
        };
        let causes = self.found.code.as_ref().err().cloned().into_iter().chain(self.fault.iter().map(Fault::to_string));
        causes.chain(self.checks().into_iter().filter_map(of_check)).collect()
    }

    /// A sentence that leads in to one of its offers.
    #[doc(hidden)]
    pub fn lead_to_offers(&self) -> &'static str {
        if self.found.claims.is_empty() { "It would be self-dual if" } else { "Every claim would hold if" }
    }
}
