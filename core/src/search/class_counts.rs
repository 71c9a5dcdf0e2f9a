//! The classes that a search has seen, and how often they repeat. If it keeps enumerators, those stand for classes.
//!
//! If f₁ classes were seen once and f₂ twice, about f₁(f₁ − 1) / 2(f₂ + 1) are unseen: Chao's estimator.
//! Where some classes are much rarer than others that is too few. The candidates of one stream are
//! related, so a class counts once for each stream that it occurs in.

use super::space::STREAM;
use std::collections::{HashMap, VecDeque};

/// The share of unseen classes is reported over this many of the latest hits.
const RECENT: usize = 1000;
/// With fewer repeats than this, the number of classes left is not estimated.
const LEAST_REPEATS: u64 = 10;

#[derive(Clone, Copy, Debug, Default)]
struct Occurrences {
    /// How many streams of this run had the class, and the last of them.
    streams: u32,
    last: u64,
    /// Whether an earlier run found the class.
    is_stored: bool,
}

#[derive(Debug, Default)]
pub(super) struct ClassCounts {
    classes: HashMap<String, Occurrences>,
    /// Whether each of the latest hits was unseen.
    recent: VecDeque<bool>,
    /// Counts of classes: seen in exactly one stream of this run; the same, and in no earlier run; seen in exactly two.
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

    /// Records an occurrence of a class, and returns whether the class was unseen.
    pub(super) fn note(&mut self, class: &str, candidate: u64) -> bool {
        let before = self.classes.len();
        let seen = self.classes.entry(class.into()).or_default();
        if seen.streams == 0 || seen.last != candidate / STREAM {
            let is_own = u64::from(!seen.is_stored);
            match seen.streams {
                0 => (self.once, self.once_in_all) = (self.once + 1, self.once_in_all + is_own),
                1 => {
                    (self.once, self.once_in_all, self.twice) =
                        (self.once - 1, self.once_in_all - is_own, self.twice + 1)
                }
                2 => self.twice -= 1,
                _ => {}
            }
            self.repeats += u64::from(seen.streams > 0);
            (seen.streams, seen.last) = (seen.streams.saturating_add(1), candidate / STREAM);
        }
        let is_unseen = self.classes.len() > before;
        if self.recent.len() == RECENT {
            self.recent.pop_front();
        }
        self.recent.push_back(is_unseen);
        is_unseen
    }

    /// Marks every class so far as stored by earlier runs, whose repeats are not known.
    pub(super) fn begin_run(&mut self) {
        let mut classes = std::mem::take(&mut self.classes);
        classes.values_mut().for_each(|seen| *seen = Occurrences { is_stored: true, ..Occurrences::default() });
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
