//! A half of a code on which an automorphism acts as a rotation: it turns a circle of bits, and keeps the few after it.

use crate::algebra::ones;
use serde::{Deserialize, Serialize};

/// The layout of either half: place i + `cycles`·t holds the t-th point of cycle i.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Circle {
    pub(crate) cycles: usize,
    pub(crate) order: usize,
}

impl Circle {
    pub(crate) fn size(self) -> usize {
        self.cycles * self.order
    }

    #[inline(always)]
    fn mask(self) -> u128 {
        u128::MAX >> (128 - self.size())
    }

    /// A half with the bit at this place of the circle moved to place 0.
    #[inline(always)]
    fn turned_back(self, half: u128, places: usize) -> u128 {
        let on_circle = half & self.mask();
        (half ^ on_circle)
            | (on_circle >> places)
            | (on_circle.unbounded_shl((self.size() - places) as u32) & self.mask())
    }

    /// Whether exactly ⌊(i − 1)/2⌋ of a half's i ones on the circle lie in the half circle after this place.
    fn is_halving(self, half: u128, place: usize) -> bool {
        let after = (self.turned_back(half, place) >> 1) & ((1 << ((self.size() - 1) / 2)) - 1);
        after.count_ones() == ((half & self.mask()).count_ones() - 1) / 2
    }

    /// Each orbit of vectors is found once for each of its ways to have a halving one among the first `cycles` places.
    /// If this vector and place are the least of those ways, gives the size of the orbit and the least of its other halves.
    pub(crate) fn orbit_if_least(self, [half, other]: [u128; 2], place: usize) -> Option<(usize, u128)> {
        let mut fixing = 0;
        for halving in ones(half & self.mask()).filter(|&at| self.is_halving(half, at)) {
            let turn = halving - halving % self.cycles;
            let way = (halving - turn, self.turned_back(half, turn), self.turned_back(other, turn));
            if way < (place, half, other) {
                return None;
            }
            fixing += usize::from(way == (place, half, other));
        }
        let size = self.order.checked_div(fixing)?;
        Some((size, (1..size).map(|turns| self.turned_back(other, turns * self.cycles)).fold(other, u128::min)))
    }
}
