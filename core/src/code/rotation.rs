//! An automorphism that acts on each half of a code as a bit rotation: it rotates the low bits, and fixes the few above
//! them.

use crate::algebra::ones;
use serde::{Deserialize, Serialize};

/// The layout of either half: position i + `cycles`·t holds the t-th point of cycle i, and the fixed points come last.
/// The automorphism therefore rotates the first `size()` positions, the *moved* ones, by `cycles`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Rotation {
    pub(crate) cycles: usize,
    pub(crate) order: usize,
}

impl Rotation {
    pub(crate) fn size(self) -> usize {
        self.cycles * self.order
    }

    #[inline(always)]
    fn mask(self) -> u128 {
        u128::MAX >> (128 - self.size())
    }

    /// Rotates the moved bits of `half` so that bit `shift` becomes bit 0.
    #[inline(always)]
    fn rotated_back(self, half: u128, shift: usize) -> u128 {
        let moved = half & self.mask();
        (half ^ moved) | (moved >> shift) | (moved.unbounded_shl((self.size() - shift) as u32) & self.mask())
    }

    /// Whether `position` is *halving*: exactly ⌊(i − 1)/2⌋ of the i moved ones of `half` lie in the semicircle after
    /// it.
    fn is_halving(self, half: u128, position: usize) -> bool {
        let after = (self.rotated_back(half, position) >> 1) & ((1 << ((self.size() - 1) / 2)) - 1);
        after.count_ones() == ((half & self.mask()).count_ones() - 1) / 2
    }

    /// The sweeps find an orbit once for each pair of a vector in it and a halving 1 among that vector's first `cycles`
    /// positions. If this vector and `position` are the least such pair, returns the orbit's size and the least value
    /// of `other` in the orbit.
    pub(crate) fn orbit_if_least(self, [half, other]: [u128; 2], position: usize) -> Option<(usize, u128)> {
        let mut stabiliser_order = 0;
        for halving in ones(half & self.mask()).filter(|&at| self.is_halving(half, at)) {
            let shift = halving - halving % self.cycles;
            let candidate = (halving - shift, self.rotated_back(half, shift), self.rotated_back(other, shift));
            if candidate < (position, half, other) {
                return None;
            }
            stabiliser_order += usize::from(candidate == (position, half, other));
        }
        let size = self.order.checked_div(stabiliser_order)?;
        Some((size, (1..size).map(|power| self.rotated_back(other, power * self.cycles)).fold(other, u128::min)))
    }
}
