//! How much of one run of a search is done, and how long the rest should take.

use super::running::Search;

/// Where a run began. A resumed search is judged only by what this run has done.
#[derive(Clone, Copy, Debug)]
pub struct RunProgress {
    position: u64,
    /// For a census, the share that earlier runs had covered.
    covered: f64,
}

impl RunProgress {
    /// Records the start of a run that is about to begin.
    pub fn start(search: &Search) -> Self {
        let position = search.checkpoint().position;
        Self { position, covered: search.share_covered().filter(|_| position > 0).unwrap_or(0.0) }
    }

    /// The positions that this run has settled.
    pub fn settled(&self, search: &Search) -> u64 {
        search.checkpoint().position - self.position
    }

    /// The share of this run's positions that is settled, if the search has an end.
    pub fn by_positions(&self, search: &Search) -> Option<f64> {
        let done = self.settled(search) as f64;
        search.remaining().map(|left| done / (done + left as f64).max(1.0))
    }

    /// For an unfinished census, the share of this run's parameter sets that is covered.
    /// Its positions differ too much in their work to be a measure.
    pub fn by_coverage(&self, search: &Search) -> Option<f64> {
        let share = search.share_covered().filter(|_| !search.is_complete())?;
        Some((share - self.covered) / (1.0 - self.covered)).filter(|&fraction| fraction > 0.0)
    }

    /// The share of this run that is done: by coverage for a census, and otherwise by positions.
    pub fn fraction(&self, search: &Search) -> Option<f64> {
        if search.share_covered().is_some() { self.by_coverage(search) } else { self.by_positions(search) }
    }
}
