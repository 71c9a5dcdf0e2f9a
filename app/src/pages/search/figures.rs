//! What is shown of a running search, and the rates behind it.

use selfdual_core::search::{Checkpoint, Saturation, Search};
use selfdual_core::work::Job;
use std::collections::VecDeque;

/// The rate of candidates is measured over this many seconds.
const RATE_WINDOW: f64 = 10.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Figures {
    pub(super) checkpoint: Checkpoint,
    /// Candidates a second.
    pub(super) rate: f64,
    /// Where the search has an end: the share that is done, and the time that the rest should take.
    pub(super) fraction: Option<f64>,
    pub(super) seconds_left: Option<f64>,
    pub(super) saturation: Option<Saturation>,
    pub(super) done: bool,
    remaining: Option<u64>,
}

impl Figures {
    pub(super) fn at(checkpoint: Checkpoint) -> Self {
        Self { checkpoint, ..Self::default() }
    }

    /// Without the rates.
    pub(super) fn of(search: &Search) -> Self {
        let (checkpoint, remaining) = (search.checkpoint(), search.remaining());
        let by_number = remaining.map(|left| 1.0 - left as f64 / (left as f64 + checkpoint.position as f64).max(1.0));
        let fraction = search.share_covered().or(by_number);
        Self { fraction, saturation: search.saturation(), done: search.is_done(), remaining, ..Self::at(checkpoint) }
    }
}

/// Times one run of a search.
pub(super) struct Stopwatch {
    started: f64,
    /// The share that earlier runs had done.
    before: f64,
    /// Recent times, each with the position then.
    samples: VecDeque<(f64, u64)>,
}

impl Stopwatch {
    pub(super) fn start(now: f64, figures: Figures) -> Self {
        let before = figures.fraction.filter(|_| figures.checkpoint.position > 0).unwrap_or(0.0);
        Self { started: now, before, samples: VecDeque::from([(now, figures.checkpoint.position)]) }
    }

    /// Adds the rates. The cells of a census differ so much that it is judged by the whole run.
    pub(super) fn timed(&mut self, now: f64, figures: Figures) -> Figures {
        let position = figures.checkpoint.position;
        self.samples.push_back((now, position));
        self.samples.pop_front_if(|&mut (time, _)| now - time > RATE_WINDOW);
        let rate = self.samples.front().map_or(0.0, |&(time, then)| (position - then) as f64 / (now - time).max(1e-3));
        let seconds_left = match figures.fraction.filter(|_| figures.checkpoint.census.is_some()) {
            Some(share) => Some((now - self.started) * (1.0 - share) / (share - self.before)),
            None => figures.remaining.map(|left| left as f64 / rate),
        };
        Figures { rate, seconds_left: seconds_left.filter(|left| left.is_finite()), ..figures }
    }
}
