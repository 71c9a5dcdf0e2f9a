//! The classes that a search has met, and how often it repeats itself. If it keeps enumerators, those stand for classes.
//!
//! If f₁ classes were met once and f₂ twice, about f₁(f₁ − 1) / 2(f₂ + 1) were not met: Chao's estimator.
//! Where some classes are much rarer than others that is too few. The candidates of one stream are
//! related, so a class counts once for each stream that it is met in.

use super::space::STREAM;
use std::collections::{HashMap, VecDeque};

/// The share of unseen classes is told of this many hits.
const RECENT: usize = 1000;
/// With fewer repeats than this, nothing can be said of what is left.
const LEAST_REPEATS: u64 = 10;

#[derive(Clone, Copy, Debug, Default)]
struct Met {
    /// The streams of this run that had it, and the last of them.
    streams: u32,
    last: u64,
    /// Whether an earlier run had found it.
    is_stored: bool,
}

#[derive(Debug, Default)]
pub(super) struct ClassCounts {
    classes: HashMap<String, Met>,
    /// Whether each of the latest hits was unseen.
    recent: VecDeque<bool>,
    /// The classes that this run has met in one stream, those of them that no earlier run found, and those met in two.
    once: u64,
    once_in_all: u64,
    twice: u64,
    repeats: u64,
}

impl ClassCounts {
    pub(super) fn classes(&self) -> usize {
        self.classes.len()
    }

    pub(super) fn has(&self, class: &str) -> bool {
        self.classes.contains_key(class)
    }

    /// Tells whether the class was unseen.
    pub(super) fn note(&mut self, class: &str, candidate: u64) -> bool {
        let before = self.classes.len();
        let met = self.classes.entry(class.into()).or_default();
        if met.streams == 0 || met.last != candidate / STREAM {
            let is_own = u64::from(!met.is_stored);
            match met.streams {
                0 => (self.once, self.once_in_all) = (self.once + 1, self.once_in_all + is_own),
                1 => {
                    (self.once, self.once_in_all, self.twice) =
                        (self.once - 1, self.once_in_all - is_own, self.twice + 1)
                }
                2 => self.twice -= 1,
                _ => {}
            }
            self.repeats += u64::from(met.streams > 0);
            (met.streams, met.last) = (met.streams.saturating_add(1), candidate / STREAM);
        }
        let is_unseen = self.classes.len() > before;
        if self.recent.len() == RECENT {
            self.recent.pop_front();
        }
        self.recent.push_back(is_unseen);
        is_unseen
    }

    /// Takes all that was noted so far as stored by earlier runs, which kept no repeats.
    pub(super) fn begin_run(&mut self) {
        let mut classes = std::mem::take(&mut self.classes);
        classes.values_mut().for_each(|met| *met = Met { is_stored: true, ..Met::default() });
        *self = Self { classes, ..Self::default() };
    }

    /// The number of recent hits, and how many of them were unseen.
    pub(super) fn recent(&self) -> (u64, u64) {
        (self.recent.len() as u64, self.recent.iter().filter(|&&is_unseen| is_unseen).count() as u64)
    }

    /// About how many classes have not been found.
    pub(super) fn left(&self) -> Option<f64> {
        let left = self.once_in_all as f64 * self.once.saturating_sub(1) as f64 / (2 * (self.twice + 1)) as f64;
        (self.repeats >= LEAST_REPEATS).then_some(left)
    }
}
