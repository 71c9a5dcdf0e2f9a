//! Halves of a code that are invariant under an automorphism.
//!
//! If an information set is a union of the automorphism's cycles and fixed points, so is the other half.

use super::{Half, Rotation, SelfDualCode};
use crate::algebra::Basis;
use crate::algebra::{RowSpace, permutation};

/// The most fixed points in a half. Each subset of them needs sweeps of its own.
const MOST_FIXED: usize = 3;
/// The search for an information set gives up after trying this many cycles.
const MOST_TRIED: usize = 100;

/// A backtracking search for an information set that is a union of cycles and fixed points.
struct InformationSetSearch<'a> {
    columns: &'a [u128],
    cycles: &'a [Vec<u8>],
    fixed: &'a [u8],
    tries_left: usize,
}

impl InformationSetSearch<'_> {
    /// Completes `basis` with the columns of `wanted` more cycles, and then of fixed points. Returns the points chosen.
    fn complete(&mut self, mut basis: Basis, from: usize, wanted: usize) -> Option<Vec<u8>> {
        let Self { columns, cycles, fixed, .. } = *self;
        if wanted == 0 {
            let points =
                fixed.iter().copied().filter(|&point| basis.insert(columns[usize::from(point)]).is_none()).collect();
            return (2 * basis.rank() == columns.len()).then_some(points);
        }
        (from..cycles.len()).find_map(|next| {
            self.tries_left = self.tries_left.checked_sub(1)?;
            let mut larger = basis.clone();
            cycles[next].iter().all(|&point| larger.insert(columns[usize::from(point)]).is_none()).then_some(())?;
            Some([self.complete(larger, next + 1, wanted - 1)?, cycles[next].clone()].concat())
        })
    }
}

impl SelfDualCode {
    /// Halves that are invariant under `automorphism`. Returns `None` unless it preserves the code, has cycles of one
    /// length and few fixed points, and maps some information set to itself.
    pub(crate) fn halves_under(&self, automorphism: &[u8]) -> Option<[Half; 2]> {
        (automorphism.len() == self.length() && self.is_fixed_by(automorphism)).then_some(())?;
        let (cycles, fixed): (Vec<_>, Vec<_>) =
            permutation::cycles(automorphism).into_iter().partition(|it| it.len() > 1);
        let (rotation, fixed) = (Rotation { cycles: cycles.len() / 2, order: cycles.first()?.len() }, fixed.concat());
        let is_regular = cycles.len() % 2 == 0 && cycles.iter().all(|cycle| cycle.len() == rotation.order);
        (is_regular && fixed.len() <= 2 * MOST_FIXED).then_some(())?;
        let mut search =
            InformationSetSearch { columns: &self.columns(), cycles: &cycles, fixed: &fixed, tries_left: MOST_TRIED };
        let chosen = search.complete(Basis::default(), 0, rotation.cycles)?;
        let mut order = Vec::new();
        for is_first in [true, false] {
            let own: Vec<&Vec<u8>> = cycles.iter().filter(|cycle| chosen.contains(&cycle[0]) == is_first).collect();
            order.extend(
                (0..rotation.size()).map(|position| own[position % rotation.cycles][position / rotation.cycles]),
            );
            order.extend(fixed.iter().filter(|point| chosen.contains(point) == is_first));
        }
        let mut halves = Self::of_span(RowSpace::of(self.generator().iter().map(|row| row.select(&order)))).halves();
        for half in &mut halves {
            (half.coordinates, half.rotation) = (permutation::composed(&half.coordinates, &order), Some(rotation));
        }
        Some(halves)
    }
}
