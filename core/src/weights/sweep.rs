//! Ways to go through the sets of `level` rows as pairs from two lists, one hashed and one streamed.
//!
//! **Every set.** A set is split, in order, into its first rows, a middle, and its last rows. For each middle the
//! longer of the two outer lists is hashed. So one sweep has the rows in order, and another reversed.
//!
//! **One set of each orbit.** If an automorphism turns a circle of the rows, every set of i rows on the circle has a
//! *halving* row: exactly ⌊(i − 1)/2⌋ of the others lie in the half circle after it. (That number has about this mean,
//! and falls by at most 1 from one row to the next.) Some turn takes that row to one of the first few, so there is a
//! sweep for each of those, and its lists come from the two half circles.

use crate::algebra::{binomial, ones};
use crate::code::Circle;
use serde::{Deserialize, Serialize};

/// Bounds a worker's memory: two lists of this many sums, and the buckets, take about 30 MiB.
pub(super) const LONGEST_LIST: u128 = 700_000;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) enum Shape {
    /// Every sum is listed.
    Listed,
    /// The first `left` rows of a set, and its last `right`, with at least one between.
    Split { left: usize, right: usize },
    /// The half circle after the halving row is hashed, or else the other.
    Halved { circle: Circle, hashes_first: bool },
}

/// Which rows the hashed list is made of.
#[derive(Clone, Copy, Debug)]
enum Boundary {
    /// Those before this place.
    At(usize),
    /// Those before the middle. A middle is left to the other sweep if its streamed list is the longer.
    Moving { takes_ties: bool },
}

#[derive(Clone, Debug)]
pub(super) struct Sweep {
    /// The rows to choose from: the hashed from the front, the streamed from the back.
    order: Vec<u8>,
    /// Rows that are in every set. With a circle, the first of them is the halving row.
    pub(super) forced: u128,
    pub(super) hashed: usize,
    middle: usize,
    pub(super) streamed: usize,
    boundary: Boundary,
}

/// One middle, and how much of each list goes with it.
#[derive(Default)]
pub(super) struct Stop {
    pub(super) rows: u128,
    pub(super) hashed: usize,
    pub(super) streamed: usize,
}

/// The rows of a half circle, and how many of them a set has.
#[derive(Clone, Copy)]
pub(super) struct Arc {
    pub(super) rows: usize,
    pub(super) chosen: usize,
}

/// The hashed half circle and the streamed one, for sets with this many rows on the circle.
pub(super) fn arcs(circle: Circle, on_circle: usize, hashes_first: bool) -> [Arc; 2] {
    let first = Arc { rows: (circle.size() - 1) / 2, chosen: (on_circle - 1) / 2 };
    let second = Arc { rows: circle.size() / 2, chosen: on_circle / 2 };
    if hashes_first { [first, second] } else { [second, first] }
}

impl Shape {
    pub(super) fn sweeps(self, k: usize) -> usize {
        match self {
            Self::Listed => 1,
            Self::Split { .. } => 2,
            Self::Halved { circle, .. } => circle.cycles << (k - circle.size()),
        }
    }

    /// With a circle, the level must exceed the number of rows that are not on it.
    pub(super) fn sweep(self, k: usize, level: usize, number: usize) -> Option<Sweep> {
        match self {
            Self::Listed => None,
            Self::Split { left, right } => {
                let order = (0..k).map(|i| if number == 0 { i } else { k - 1 - i } as u8).collect();
                let [hashed, streamed] = if number == 0 { [left, right] } else { [right, left] };
                let boundary = Boundary::Moving { takes_ties: number == 0 };
                Some(Sweep { order, forced: 0, hashed, middle: level - left - right, streamed, boundary })
            }
            Self::Halved { circle, hashes_first } => {
                let (halving, beside, size) = (number % circle.cycles, (number / circle.cycles) as u128, circle.size());
                let [hashed, other] = arcs(circle, level - beside.count_ones() as usize, hashes_first);
                let order =
                    (1..size).map(|i| ((halving + if hashes_first { i } else { size - i }) % size) as u8).collect();
                let streamed =
                    (0..=other.chosen).take_while(|&rows| binomial(other.rows, rows) <= LONGEST_LIST).last()?;
                let (forced, middle) = ((1 << halving) | beside.unbounded_shl(size as u32), other.chosen - streamed);
                Some(Sweep {
                    order,
                    forced,
                    hashed: hashed.chosen,
                    middle,
                    streamed,
                    boundary: Boundary::At(hashed.rows),
                })
            }
        }
    }

    /// The number of sets that all its sweeps go through.
    pub(super) fn sets(self, k: usize, level: usize) -> u128 {
        let Self::Halved { circle, .. } = self else { return binomial(k, level) };
        let with_beside = |beside: usize| {
            let halves = arcs(circle, level - beside, true).map(|arc| binomial(arc.rows, arc.chosen));
            binomial(k - circle.size(), beside) * halves[0] * halves[1]
        };
        circle.cycles as u128 * (0..=k - circle.size()).map(with_beside).sum::<u128>()
    }
}

impl Sweep {
    /// The places that the middle may have.
    fn places(&self) -> std::ops::Range<usize> {
        let start = if let Boundary::At(place) = self.boundary { place } else { self.hashed };
        start..self.order.len().saturating_sub(self.streamed).max(start)
    }

    /// The rows of the hashed list and of the streamed one, each in the order in which its list grows.
    pub(super) fn lists(&self) -> [Vec<u8>; 2] {
        let places = self.places();
        let hashed = if let Boundary::At(place) = self.boundary { place } else { places.end - self.middle };
        [self.order[..hashed].to_vec(), self.order.iter().skip(places.start + self.middle).rev().copied().collect()]
    }

    /// Whether its sets have an odd number of these rows, if that is the same for all. So it is for circulants, whose rows weigh alike.
    pub(super) fn parity_in(&self, rows: u128) -> Option<bool> {
        let among = self.order.iter().filter(|&&row| (rows >> row) & 1 == 1).count();
        let chosen = if among == 0 { 0 } else { self.hashed + self.middle + self.streamed };
        (among == 0 || among == self.order.len())
            .then(|| (chosen + (self.forced & rows).count_ones() as usize) % 2 == 1)
    }

    pub(super) fn middles(&self) -> u128 {
        binomial(self.places().len(), self.middle)
    }

    /// None for a middle that is the other sweep's. The hashed list never gets shorter as the number grows.
    #[inline(always)]
    pub(super) fn stop(&self, number: u128) -> Option<Stop> {
        let (places, mut rank, mut chosen) = (self.places(), self.middles() - 1 - number, 0u128);
        let mut bound = places.len();
        for left in (1..=self.middle).rev() {
            while binomial(bound, left) > rank {
                bound -= 1;
            }
            rank -= binomial(bound, left);
            chosen |= 1 << (places.end - 1 - bound);
        }
        let after = chosen.checked_ilog2().map_or(places.start, |last| last as usize + 1);
        let streamed = binomial(self.order.len() - after, self.streamed) as usize;
        let (before, least) = match self.boundary {
            Boundary::At(place) => (place, 0),
            Boundary::Moving { takes_ties } => (chosen.trailing_zeros() as usize, streamed + usize::from(!takes_ties)),
        };
        let hashed = Some(binomial(before, self.hashed) as usize).filter(|&hashed| hashed >= least)?;
        Some(Stop {
            rows: ones(chosen).fold(self.forced, |rows, place| rows | (1 << self.order[place])),
            hashed,
            streamed,
        })
    }
}
