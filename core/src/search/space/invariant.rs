//! Codes that a prescribed group preserves.
//!
//! Each stream of candidates is a walk through H-neighbours, from a code that the seed fixes.

use super::extent::Extent;
use super::rows::screen_rows;
use super::walker::{Descent, NoveltySearch, Start, Walker};
use crate::algebra::Random;
use crate::code::CodeType;
use crate::construction::InputError;
use crate::construction::invariant::{Action, FIELD, PermutationGroup, is_doubly_even};
use crate::job::Cache;
use crate::kernel::Lanes;
use crate::search::scan::Scan;
use crate::search::setup::MAX_SEARCH_LENGTH;
use crate::text::{ErrorKind, invalid};
use serde::{Deserialize, Serialize};

/// A stream has this many candidates, or fewer where that would take more than these cycles. It must stay longer
/// than any chain of simple submodules of a code, for every code to be reached.
const LONGEST_STREAM: u64 = 1024;
const SHORTEST_STREAM: u64 = 64;
const STREAM_COST: f64 = 1.5e8;
/// Up to this distance most streams are novelty searches, and past it some are descents. Either takes about this many
/// cycles.
const NOVELTY_DISTANCE: usize = 4;
const GUIDED_STREAM_COST: f64 = 4e8;
/// The number of streams that are cached, since consecutive units of work often share one.
const KEPT_STREAMS: usize = 8;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(in crate::search) struct Invariant {
    pub(super) group: PermutationGroup,
    code_type: Option<CodeType>,
    distance: usize,
    seed: u64,
    stream: u64,
    /// The streams take turns to start from these.
    starts: Vec<Start>,
}

impl Invariant {
    pub(super) fn new(
        symmetry: &str,
        length: usize,
        code_type: Option<CodeType>,
        distance: usize,
        seed: u64,
    ) -> Result<Self, InputError> {
        if length > MAX_SEARCH_LENGTH {
            return Err(InputError::at(
                "length",
                invalid!("length {length} is past the limit of {MAX_SEARCH_LENGTH}").of_kind(ErrorKind::Limit),
            ));
        }
        let group = PermutationGroup::parse(symmetry, length)?;
        let action = Action::shared(&group)?;
        let kinds: &[bool] = match (code_type, &action.against_doubly_even) {
            (Some(CodeType::II), Some(reason)) => {
                return Err(InputError::at("type", format!("this group preserves no Type II code: {reason}")));
            }
            (Some(CodeType::II), None) => &[true],
            (None, None) => &[false, true],
            _ => &[false],
        };
        let affordable = ((STREAM_COST / action.step_cost()) as u64).clamp(SHORTEST_STREAM, LONGEST_STREAM);
        let (stream, mut starts) = (1 << affordable.ilog2(), Vec::new());
        for (&stays_doubly_even, number) in kinds.iter().zip(1..) {
            let mut random = Random::new(seed, u64::MAX - number);
            let rows = action.first_code(stays_doubly_even, &mut random);
            let rows = rows.ok_or_else(|| InputError::at(FIELD, "no code was found that this group preserves"))?;
            // A grown code has more fixed words than most, so the walker first leaves it behind.
            let mut walker = Walker::new(&action, Start { rows, stays_doubly_even }, random);
            let singly_even = (0..stream / 2).filter(|_| !is_doubly_even(&walker.step())).count();
            if code_type == Some(CodeType::I) && singly_even == 0 {
                let message = format!(
                    "no Type I code was found that this group preserves; {} steps met only Type II",
                    stream / 2
                );
                return Err(InputError::at("type", message));
            }
            starts.push(walker.at);
        }
        Ok(Self { group, code_type, distance, seed, stream, starts })
    }

    pub(super) fn extent(&self) -> Extent {
        Extent { stripe: self.stream, ..Extent::ENDLESS }
    }

    /// A warning that no hit is possible, if a simple bound shows it.
    pub(super) fn remark(&self) -> Option<String> {
        let cycle_type = self.group.cycle_type()?;
        let reason = cycle_type.objection(self.distance, self.code_type)?;
        Some(format!("No code with d ≥ {} has an automorphism of type {cycle_type}: {reason}.", self.distance))
    }

    /// The rows of each candidate of a stream.
    fn walk(&self, action: &Action, stream: u64) -> Vec<Vec<u128>> {
        let seeks_novelty = self.distance <= NOVELTY_DISTANCE && stream % 5 != 4;
        // Of the classes with light words, few are of Type II.
        let takes_last = stream % if seeks_novelty { 4 } else { 2 } == 1;
        let start = &self.starts[if takes_last { self.starts.len() - 1 } else { 0 }];
        let mut walker = Walker::new(action, start.clone(), Random::new(self.seed, stream));
        if seeks_novelty {
            let mut search = NoveltySearch::new(walker, GUIDED_STREAM_COST / self.stream as f64);
            return (0..self.stream).map(|_| search.next()).collect();
        }
        walker.start_anew();
        if stream % 4 < 2 && self.distance > NOVELTY_DISTANCE && Descent::is_affordable(start.rows.len(), self.distance)
        {
            let mut descent = Descent::new(walker, self.distance, GUIDED_STREAM_COST / self.stream as f64);
            (0..self.stream).map(|_| descent.next()).collect()
        } else {
            (0..self.stream).map(|_| walker.step()).collect()
        }
    }

    /// A number whose code has the other type stands for no candidate.
    #[inline(always)]
    pub(super) fn scan<L: Lanes>(&self, lanes: L, scan: &mut Scan) -> Option<()> {
        static LATEST: Cache<(Invariant, u64), Vec<Vec<u128>>> = Cache::new(KEPT_STREAMS);
        let action = Action::shared(&self.group).ok()?;
        while scan.goes_on() {
            let stream = scan.next / self.stream;
            let walk = LATEST.get_or_make(&(self.clone(), stream), || Ok::<_, ()>(self.walk(&action, stream))).ok()?;
            while scan.goes_on() && scan.next / self.stream == stream {
                scan.screen.cost += action.step_cost();
                screen_rows(lanes, scan, Some(&walk[(scan.next % self.stream) as usize]), 0, self.code_type);
            }
        }
        Some(())
    }
}
