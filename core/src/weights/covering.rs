//! Families of masks such that every vector of weight r is zero on at least one mask.
//!
//! Split the positions into parts with tolerances u₁, u₂, … that sum to r + 1. Some part then holds
//! fewer than its u of the ones. Label that part's positions with nonzero vectors of F2^u; fewer than
//! u labels span a proper subspace, so some nonzero functional vanishes on them all, and the
//! positions where it does not vanish hold no one. With every u = 1 this is the pigeonhole principle.
//! The construction is Pagh's, from "Locality-sensitive hashing without false negatives" (2016).

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Covering {
    pub(super) positions: usize,
    /// The weight r of the vectors.
    pub(super) radius: usize,
    /// The greatest tolerance of a part.
    pub(super) tolerance: usize,
    /// Masks are truncated to this many positions. If it is 0, the family is one empty mask.
    pub(super) most_bits: usize,
}

impl Covering {
    /// The parts, as pairs of a tolerance and the number of parts that have it.
    fn parts(&self) -> [(usize, usize); 2] {
        let total = self.radius + 1;
        let parts = total.div_ceil(self.tolerance);
        [(total / parts + 1, total % parts), (total / parts, parts - total % parts)]
    }

    /// Positions that a part needs for each bit of its masks.
    fn positions_per_bit(tolerance: usize) -> f64 {
        f64::from((1 << tolerance) - 1) / f64::from(1 << (tolerance - 1))
    }

    pub(super) fn count(&self) -> usize {
        if self.most_bits == 0 { 1 } else { self.parts().iter().map(|&(u, parts)| parts * ((1 << u) - 1)).sum() }
    }

    /// The mean size of a mask before it is cut down.
    pub(super) fn mean_bits(&self) -> f64 {
        self.positions as f64
            / self.parts().iter().map(|&(u, parts)| parts as f64 * Self::positions_per_bit(u)).sum::<f64>()
    }

    pub(super) fn masks(&self) -> Vec<u128> {
        if self.most_bits == 0 {
            return vec![0];
        }
        let mut masks = Vec::with_capacity(self.count());
        let (mut start, mut reached) = (0, 0.0);
        for u in self.parts().into_iter().flat_map(|(u, parts)| std::iter::repeat_n(u, parts)) {
            reached += self.mean_bits() * Self::positions_per_bit(u);
            let end = self.positions.min((reached + 0.5) as usize);
            let labels = (1usize << u) - 1;
            for functional in 1..=labels {
                let chosen = (start..end).filter(|i| ((1 + i % labels) & functional).count_ones() % 2 == 1);
                masks.push(chosen.take(self.most_bits).fold(0, |mask, i| mask | (1 << i)));
            }
            start = end;
        }
        masks
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn some_mask_misses_every_light_vector() {
        for (radius, tolerance) in (0..9).flat_map(|radius| (1..=4).map(move |tolerance| (radius, tolerance))) {
            let covering = Covering { positions: 17, radius, tolerance, most_bits: 12 };
            let masks = covering.masks();
            assert_eq!(masks.len(), covering.count());
            for vector in (0..1u128 << 17).filter(|vector| vector.count_ones() as usize == radius) {
                assert!(masks.iter().any(|mask| mask & vector == 0), "{covering:?} {vector:b}");
            }
        }
    }
}
