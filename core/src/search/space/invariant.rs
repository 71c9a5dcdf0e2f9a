//! Codes that a prescribed group preserves.
//!
//! Each stream of candidates is a walk through H-neighbours, from a code that the seed fixes. Such a walk
//! meets each code about equally often, so it seldom meets the classes with very large groups. Those have
//! light words. Where the distance allows such words, most streams therefore explore: they also try light
//! vectors, and stay where they are unless the neighbour's numbers of words of weight 2 and 4 are less familiar.

use super::extent::Extent;
use super::rows::put_to_screen;
use crate::algebra::{Random, mix};
use crate::code::CodeType;
use crate::construction::InputError;
use crate::construction::invariant::{Action, Choice, FIELD, Prescribed, is_doubly_even};
use crate::kernel::Lanes;
use crate::search::scan::Scan;
use crate::search::setup::MAX_SEARCH_LENGTH;
use crate::weights::sums::subset_sums;
use serde::{Deserialize, Serialize};

/// A stream has this many candidates, or fewer where that would take more than these cycles. It must stay longer
/// than any chain of simple submodules of a code, for every code to be reached.
const LONGEST_STREAM: u64 = 1024;
const SHORTEST_STREAM: u64 = 64;
const STREAM_COST: f64 = 1.5e8;
/// Up to this distance, streams explore.
const EXPLORING_DISTANCE: usize = 4;
/// One step in this many leaves the balance of dual modules as it falls.
pub(super) const UNBALANCED_ONE_IN: usize = 16;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(in crate::search) struct Invariant {
    pub(super) group: Prescribed,
    code_type: Option<CodeType>,
    distance: usize,
    seed: u64,
    stream: u64,
    /// The streams take turns to start from these.
    starts: Vec<Start>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Start {
    rows: Vec<u128>,
    /// Whether its streams keep to Type II codes, which are otherwise rare.
    stays_doubly_even: bool,
}

struct Walker<'a> {
    action: &'a Action,
    random: Random,
    at: Start,
    /// If it explores: each profile that it has stood at, with the number of times.
    visits: Option<Vec<(u64, u32)>>,
    /// The place among those of the current code's.
    current: usize,
}

/// A hash of the code's type and of its numbers of words of weight 2 and 4.
fn profile(rows: &[u128]) -> u64 {
    let column = |j: usize| rows.iter().fold(0, |column, row| (column << 1) | ((row >> j) & 1) as u64);
    let columns: Vec<u64> = (0..2 * rows.len()).map(column).collect();
    let mut sums = subset_sums(&columns, 2);
    sums.sort_unstable();
    let pairs: usize = sums.chunk_by(|a, b| a == b).map(|equal| equal.len() * (equal.len() - 1)).sum();
    mix(mix(pairs as u64) ^ sums.partition_point(|&sum| sum == 0) as u64) ^ u64::from(is_doubly_even(rows))
}

impl Walker<'_> {
    /// The next candidate. The walker goes there, unless it explores and has been to such codes more often.
    fn step(&mut self) -> Vec<u128> {
        let explores = self.visits.is_some();
        let is_light = explores && self.random.below(2) == 0;
        let restores_balance = !explores && self.random.below(UNBALANCED_ONE_IN) > 0;
        // Every part of the code must change many times in a stream, however few forms it has.
        let choice = Choice { is_light, restores_balance, most_bits: 5 };
        let mut neighbours = (0..4).filter_map(|_| self.action.neighbour(&self.at.rows, choice, &mut self.random));
        let Some(rows) = neighbours.find(|rows| !self.at.stays_doubly_even || is_doubly_even(rows)) else {
            return self.at.rows.clone();
        };
        if let Some(visits) = &mut self.visits {
            let profile = profile(&rows);
            let place = visits.iter().position(|&(other, _)| other == profile).unwrap_or_else(|| {
                visits.push((profile, 0));
                visits.len() - 1
            });
            self.current = if visits[place].1 <= visits[self.current].1 { place } else { self.current };
            visits[self.current].1 += 1;
            if self.current != place {
                return rows;
            }
        }
        self.at.rows.clone_from(&rows);
        rows
    }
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
            return Err(InputError::at("length", format!("length {length} is past the limit of {MAX_SEARCH_LENGTH}")));
        }
        let group = Prescribed::parse(symmetry, length)?;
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
            let at = Start { rows, stays_doubly_even };
            let mut walker = Walker { action: &action, random, at, visits: None, current: 0 };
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

    /// That no hit can come, if a simple bound says so.
    pub(super) fn remark(&self) -> Option<String> {
        let cycle_type = self.group.cycle_type()?;
        let reason = cycle_type.objection(self.distance, self.code_type)?;
        Some(format!("No code with d ≥ {} has an automorphism of type {cycle_type}: {reason}.", self.distance))
    }

    /// A number whose code has the other type stands for no candidate.
    #[inline(always)]
    pub(super) fn scan<L: Lanes>(&self, lanes: L, scan: &mut Scan) -> Option<()> {
        let action = Action::shared(&self.group).ok()?;
        while scan.goes_on() {
            let (stream, turns) = (scan.next / self.stream, self.starts.len() as u64);
            let explores = self.distance <= EXPLORING_DISTANCE && stream / turns % 4 != 3;
            let mut walker = Walker {
                action: &action,
                random: Random::new(self.seed, stream),
                at: self.starts[(stream % turns) as usize].clone(),
                visits: explores.then(Vec::new),
                current: 0,
            };
            (0..scan.next % self.stream).for_each(|_| drop(walker.step()));
            while scan.goes_on() && scan.next / self.stream == stream {
                scan.screen.cost += action.step_cost();
                put_to_screen(lanes, scan, Some(walker.step()), 0, self.code_type);
            }
        }
        Some(())
    }
}
