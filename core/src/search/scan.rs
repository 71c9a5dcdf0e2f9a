//! A run through consecutive candidates: where a space meets the screen.

use super::screen::Screen;
use crate::algebra::Word;
use crate::construction::{Fields, Step};
use serde::{Deserialize, Serialize};
use std::collections::VecDeque;

/// A scan pauses when this many survivors wait for analysis.
const MOST_WAITING: usize = 256;

/// What a space needs in order to make a survivor again.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) enum Made {
    Fields(Fields),
    Neighbour(Word),
    Step(Step),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Survivor {
    pub(super) candidate: u64,
    pub(super) made: Made,
}

pub(super) struct Scan {
    pub(super) next: u64,
    pub(super) end: u64,
    pub(super) budget: f64,
    pub(super) screen: Screen,
    pub(super) survivors: VecDeque<Survivor>,
    /// Numbers met that stand for no candidate.
    pub(super) void: Vec<u64>,
}

impl Scan {
    pub(super) fn goes_on(&self) -> bool {
        self.next < self.end && self.screen.cost < self.budget && self.survivors.len() < MOST_WAITING
    }

    pub(super) fn keep(&mut self, made: Made) {
        self.survivors.push_back(Survivor { candidate: self.next, made });
    }
}
