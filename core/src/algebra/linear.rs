//! Linear algebra over F2, and binomial coefficients.

use super::basis::Basis;
use super::{Word, ones};
use serde::{Deserialize, Serialize};
use std::sync::LazyLock;

/// A subspace, as a basis in reduced row echelon form.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct RowSpace {
    rows: Vec<Word>,
    pivots: Vec<u8>,
}

impl RowSpace {
    pub(crate) fn of(words: impl IntoIterator<Item = Word>) -> Self {
        let mut span = Self::default();
        for word in words {
            span.insert(word);
        }
        span
    }

    pub(crate) fn rows(&self) -> &[Word] {
        &self.rows
    }

    pub(crate) fn pivots(&self) -> &[u8] {
        &self.pivots
    }

    /// The coordinates below `length` that are not pivots.
    pub(crate) fn non_pivots(&self, length: usize) -> Vec<u8> {
        (0..length).map(|i| i as u8).filter(|i| self.pivots.binary_search(i).is_err()).collect()
    }

    pub(crate) fn rank(&self) -> usize {
        self.rows.len()
    }

    fn reduce(&self, word: Word) -> Word {
        let used = self.rows.iter().zip(&self.pivots).filter(|&(_, &pivot)| word.get(pivot.into()));
        used.fold(word, |rest, (&row, _)| rest ^ row)
    }

    pub(crate) fn contains(&self, word: Word) -> bool {
        self.reduce(word) == Word::ZERO
    }

    /// Inserts a vector, and returns whether the space grew.
    pub(crate) fn insert(&mut self, word: Word) -> bool {
        let word = self.reduce(word);
        let Some(pivot) = word.first_one() else { return false };
        self.rows.iter_mut().filter(|row| row.get(pivot)).for_each(|row| *row ^= word);
        let at = self.pivots.partition_point(|&other| usize::from(other) < pivot);
        self.rows.insert(at, word);
        self.pivots.insert(at, pivot as u8);
        true
    }
}

/// Equations ⟨coefficients, x⟩ = value in up to 128 unknowns.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Equations {
    /// The independent equations, each tagged with its value.
    basis: Basis<bool>,
    contradictory: bool,
}

/// The solutions of [`Equations`].
#[derive(Clone, Debug)]
pub(crate) struct AffineSpace {
    origin: u128,
    directions: Vec<u128>,
}

/// The inner product.
#[inline(always)]
pub(crate) fn dot(a: u128, b: u128) -> bool {
    let both = a & b;
    (both as u64 ^ (both >> 64) as u64).count_ones() % 2 == 1
}

impl Equations {
    /// The equations ⟨v, x⟩ = 0 for each given v. The 64-bit halves are stored apart, so that the compiler vectorises
    /// the elimination.
    pub(crate) fn orthogonal_to(vectors: &[u128]) -> Self {
        let [mut low, mut high] =
            [0, 64].map(|shift| Vec::from_iter(vectors.iter().map(|vector| (vector >> shift) as u64)));
        let mut basis = Basis { rows: Vec::with_capacity(vectors.len().min(128)) };
        for i in 0..vectors.len() {
            let vector = u128::from(low[i]) | (u128::from(high[i]) << 64);
            if vector == 0 {
                continue;
            }
            basis.push_reduced(vector, false);
            let (near, far) = if low[i] != 0 { (&mut low, &mut high) } else { (&mut high, &mut low) };
            let (near_part, far_part, bit) = (near[i], far[i], near[i].trailing_zeros());
            for (near, far) in near[i + 1..].iter_mut().zip(&mut far[i + 1..]) {
                let mask = ((*near >> bit) & 1).wrapping_neg();
                (*near, *far) = (*near ^ (near_part & mask), *far ^ (far_part & mask));
            }
        }
        Self { basis, contradictory: false }
    }

    pub(crate) fn add(&mut self, coefficients: u128, value: bool) {
        self.contradictory |= self.basis.insert_tagged(coefficients, value) == Some(true);
    }

    pub(crate) fn rank(&self) -> usize {
        self.basis.rank()
    }

    pub(crate) fn is_contradictory(&self) -> bool {
        self.contradictory
    }

    pub(crate) fn hold_for(&self, x: u128) -> bool {
        !self.contradictory && self.basis.rows.iter().all(|row| dot(row.vector, x) == row.tag)
    }

    /// Back substitution: changes x at the pivots, so that each equation has its value, or 0 if `is_homogeneous`.
    #[inline(always)]
    fn substitute(&self, x: u128, is_homogeneous: bool) -> u128 {
        self.basis.rows.iter().rev().fold(x, |x, row| {
            x ^ std::hint::select_unpredictable(dot(x, row.vector) != (row.tag & !is_homogeneous), row.pivot, 0)
        })
    }

    /// Changes `vector` at the pivots so that it solves the homogeneous system.
    pub(crate) fn made_orthogonal(&self, vector: u128) -> u128 {
        self.substitute(vector, true)
    }

    /// A basis of the solutions of the homogeneous system in this many unknowns.
    pub(crate) fn kernel(&self, unknowns: usize) -> Vec<u128> {
        let pivots = self.basis.rows.iter().fold(0, |pivots, row| pivots | row.pivot);
        let free = (0..unknowns).map(|i| 1 << i).filter(|unknown| pivots & unknown == 0);
        free.map(|unknown| self.made_orthogonal(unknown)).collect()
    }

    /// The solutions, in a basis that does not depend on the order of the equations.
    pub(crate) fn solve(&self, unknowns: usize) -> Option<AffineSpace> {
        (!self.contradictory)
            .then(|| AffineSpace { origin: self.substitute(0, false), directions: self.kernel(unknowns) })
    }
}

impl AffineSpace {
    pub(crate) fn directions(&self) -> &[u128] {
        &self.directions
    }

    /// The point with these coordinates; bits past the dimension are ignored.
    pub(crate) fn point(&self, coordinates: u128) -> u128 {
        ones(coordinates).map_while(|i| self.directions.get(i)).fold(self.origin, |sum, direction| sum ^ direction)
    }
}

/// Pascal's triangle, as far as the counting of weights needs it.
static PASCAL: LazyLock<Vec<[u128; 33]>> = LazyLock::new(|| {
    let next = |row: &[u128; 33]| Some(std::array::from_fn(|r| if r == 0 { 1 } else { row[r - 1] + row[r] }));
    std::iter::successors(Some(std::array::from_fn(|r| u128::from(r == 0))), next).take(129).collect()
});

/// n choose r, for n ≤ 128 and r ≤ 32.
#[inline]
pub(crate) fn binomial(n: usize, r: usize) -> u128 {
    PASCAL[n][r]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeded;
    use proptest::prelude::*;
    use std::collections::BTreeSet;

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn solving_agrees_with_trying_every_vector(system in prop::collection::vec((0..128u128, any::<bool>()), 0..9)) {
            let mut equations = Equations::default();
            system.iter().for_each(|&(row, value)| equations.add(row, value));
            let holds = |x: u128| system.iter().all(|&(row, value)| ((row & x).count_ones() % 2 == 1) == value);
            let solved: BTreeSet<u128> = equations.solve(7).iter().flat_map(|space| (0..128).map(|i| space.point(i))).collect();
            prop_assert_eq!(solved, (0..128).filter(|&x| holds(x)).collect());
            prop_assert!((0..128).all(|x| equations.hold_for(x) == holds(x)));
        }

        #[test]
        fn a_span_holds_exactly_the_sums(supports in prop::collection::vec(prop::collection::vec(60..68usize, 0..6), 0..6)) {
            let words: Vec<Word> = supports.into_iter().map(Word::from_support).collect();
            let sums: BTreeSet<Word> = (0..1 << words.len()).map(|set| ones(set).fold(Word::ZERO, |sum, i| sum ^ words[i])).collect();
            let span = RowSpace::of(words.iter().copied());
            prop_assert_eq!(sums.len(), 1 << span.rank());
            prop_assert!(sums.iter().all(|&sum| span.contains(sum)));
            prop_assert_eq!(&span, &RowSpace::of(words.into_iter().rev()));
        }
    }
}
