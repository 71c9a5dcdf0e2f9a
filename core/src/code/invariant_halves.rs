//! Halves that an automorphism keeps.
//!
//! If an information set is a union of the automorphism's cycles and fixed points, so is the other half.

use super::{Circle, Half, SelfDualCode};
use crate::algebra::Basis;
use crate::algebra::{RowSpace, permutation};

/// Each subset of the fixed points of a half needs sweeps of its own, so there may be no more than this.
const MOST_FIXED: usize = 3;
/// The search for an information set tries this many cycles.
const MOST_TRIED: usize = 100;

/// Looks for `wanted` more cycles, and then fixed points, whose columns complete a basis.
struct Choosing<'a> {
    columns: &'a [u128],
    cycles: &'a [Vec<u8>],
    fixed: &'a [u8],
    tries_left: usize,
}

impl Choosing<'_> {
    /// The points that were chosen.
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
    /// None unless the permutation preserves the code, has cycles of one length and few fixed points, and keeps an information set.
    pub(crate) fn halves_under(&self, automorphism: &[u8]) -> Option<[Half; 2]> {
        (automorphism.len() == self.length() && self.is_fixed_by(automorphism)).then_some(())?;
        let (cycles, fixed): (Vec<_>, Vec<_>) =
            permutation::cycles(automorphism).into_iter().partition(|it| it.len() > 1);
        let (circle, fixed) = (Circle { cycles: cycles.len() / 2, order: cycles.first()?.len() }, fixed.concat());
        let is_regular = cycles.len() % 2 == 0 && cycles.iter().all(|cycle| cycle.len() == circle.order);
        (is_regular && fixed.len() <= 2 * MOST_FIXED).then_some(())?;
        let mut choosing =
            Choosing { columns: &self.columns(), cycles: &cycles, fixed: &fixed, tries_left: MOST_TRIED };
        let chosen = choosing.complete(Basis::default(), 0, circle.cycles)?;
        let mut order = Vec::new();
        for is_first in [true, false] {
            let own: Vec<&Vec<u8>> = cycles.iter().filter(|cycle| chosen.contains(&cycle[0]) == is_first).collect();
            order.extend((0..circle.size()).map(|place| own[place % circle.cycles][place / circle.cycles]));
            order.extend(fixed.iter().filter(|point| chosen.contains(point) == is_first));
        }
        let mut halves = Self::of_span(RowSpace::of(self.generator().iter().map(|row| row.select(&order)))).halves();
        for half in &mut halves {
            (half.coordinates, half.circle) = (permutation::composed(&half.coordinates, &order), Some(circle));
        }
        Some(halves)
    }
}
