//! Linear algebra over F2, and binomial coefficients.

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

    /// Adds a vector, and tells whether the space grew.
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
    /// Reduced: the lowest unknown of each equation occurs in no other.
    rows: Vec<(u128, bool)>,
    contradictory: bool,
}

/// The solutions of [`Equations`].
#[derive(Clone, Debug)]
pub(crate) struct AffineSpace {
    origin: u128,
    directions: Vec<u128>,
}

fn lowest_bit(bits: u128) -> u128 {
    bits & bits.wrapping_neg()
}

impl Equations {
    pub(crate) fn add(&mut self, mut coefficients: u128, mut value: bool) {
        for &(row, row_value) in &self.rows {
            if coefficients & lowest_bit(row) != 0 {
                coefficients ^= row;
                value ^= row_value;
            }
        }
        if coefficients == 0 {
            self.contradictory |= value;
            return;
        }
        for (row, row_value) in &mut self.rows {
            if *row & lowest_bit(coefficients) != 0 {
                *row ^= coefficients;
                *row_value ^= value;
            }
        }
        self.rows.push((coefficients, value));
    }

    pub(crate) fn rank(&self) -> usize {
        self.rows.len()
    }

    pub(crate) fn is_contradictory(&self) -> bool {
        self.contradictory
    }

    pub(crate) fn hold_for(&self, x: u128) -> bool {
        !self.contradictory && self.rows.iter().all(|&(row, value)| ((row & x).count_ones() % 2 == 1) == value)
    }

    /// The solutions, in a basis that does not depend on the order of the equations.
    pub(crate) fn solve(&self, unknowns: usize) -> Option<AffineSpace> {
        let pivots_where = |test: &dyn Fn(u128, bool) -> bool| {
            self.rows.iter().filter(|&&(row, value)| test(row, value)).fold(0, |sum, &(row, _)| sum | lowest_bit(row))
        };
        let pivots = pivots_where(&|_, _| true);
        let free = (0..unknowns).map(|i| 1 << i).filter(|unknown| pivots & unknown == 0);
        (!self.contradictory).then(|| AffineSpace {
            origin: pivots_where(&|_, value| value),
            directions: free.map(|unknown| unknown | pivots_where(&|row, _| row & unknown != 0)).collect(),
        })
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

/// Pascal's triangle as far as any plan reads it.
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
