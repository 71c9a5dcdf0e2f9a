//! The slices that are under way, and the release of their results in order.

use super::hit::Hit;
use super::scan::Counts;
use super::slice::{Decided, Repeat, Slice, SliceOutcome};
use crate::analysis::Fault;
use crate::job::{Accepted, LARGEST_UNIT, OpenUnits, Outcome, StrayOutcome, Unit};
use std::collections::{BTreeMap, VecDeque};
use std::ops::Range;

/// At most this many slices are open at once, which bounds the results held back.
const WINDOW: usize = 512;
/// Long slices end at multiples of this, as one that begins inside a stream of random candidates must draw its start again.
const GRAIN: u64 = 1024;

/// A slice that has not been released to its end.
#[derive(Debug)]
struct Open {
    candidates: Range<u64>,
    cost: f64,
    decided: VecDeque<Decided>,
    paused: Option<Box<Slice>>,
}

/// Results that can be released, as every earlier candidate is decided.
pub(super) struct Released {
    /// The position after these results.
    pub(super) position: u64,
    pub(super) counts: Counts,
    /// The hits, each with its position.
    pub(super) hits: Vec<(u64, Hit)>,
    pub(super) repeats: Vec<Repeat>,
}

#[derive(Debug)]
pub(super) struct Queue {
    /// The position of the first candidate that no slice holds.
    pub(super) issued: u64,
    slice_length: u64,
    /// The open slices, by their first position.
    open: BTreeMap<u64, Open>,
    open_units: OpenUnits<u64>,
}

impl Queue {
    pub(super) fn starting_at(position: u64) -> Self {
        Self { issued: position, slice_length: 4, open: BTreeMap::new(), open_units: OpenUnits::new() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.open.is_empty()
    }

    /// A slice that was paused, or else one that `slice` makes of the first of the `available` candidates.
    pub(super) fn next_unit(&mut self, available: Range<u64>, slice: impl FnOnce(Range<u64>) -> Slice) -> Option<Unit> {
        if let Some((start, paused)) =
            self.open.iter_mut().find_map(|(&start, open)| Some((start, open.paused.take()?)))
        {
            return Some(self.open_units.issue(start, paused));
        }
        if available.is_empty() || self.open.len() >= WINDOW {
            return None;
        }
        let end = available.start.saturating_add(self.slice_length);
        let end = if self.slice_length >= GRAIN { end - end % GRAIN } else { end };
        let (start, length) = (self.issued, end.min(available.end) - available.start);
        let candidates = available.start..available.start + length;
        self.issued += length;
        let open = Open { candidates: candidates.clone(), cost: 0.0, decided: VecDeque::new(), paused: None };
        self.open.insert(start, open);
        Some(self.open_units.issue(start, Box::new(slice(candidates))))
    }

    /// Merges a slice's outcome, and returns its fault, if any.
    pub(super) fn merge(&mut self, outcome: Outcome) -> Result<Option<Fault>, StrayOutcome> {
        let Accepted { purpose: start, payload: finding, cost } = self.open_units.accept::<SliceOutcome>(outcome)?;
        let open = self.open.get_mut(&start).ok_or(StrayOutcome)?;
        let decided = match finding.decided {
            Ok(decided) => decided,
            Err(fault) => return Ok(Some(fault)),
        };
        (open.cost, open.paused) = (open.cost + cost, finding.paused);
        // Slices aim at half a unit's budget. Their length has no bearing on the results.
        let fitting = (decided.reached - open.candidates.start) as f64 * LARGEST_UNIT / 2.0 / open.cost.max(1.0);
        self.slice_length = (fitting as u64).clamp(1, 4 * self.slice_length).min(1 << 32);
        open.decided.push_back(decided);
        Ok(None)
    }

    pub(super) fn release(&mut self) -> Option<Released> {
        let mut first = self.open.first_entry()?;
        let Decided { reached, counts, hits, repeats } = first.get_mut().decided.pop_front()?;
        let (start, candidates) = (*first.key(), first.get().candidates.clone());
        if reached == candidates.end {
            first.remove();
        }
        let position = |candidate: u64| start + (candidate - candidates.start);
        let hits = hits.into_iter().map(|hit| (position(hit.candidate), hit)).collect();
        Some(Released { position: position(reached), counts, hits, repeats })
    }
}
