//! Square matrices over F2.

use crate::algebra::word::ones;
use crate::algebra::{Basis, Equations};

/// A square matrix, stored by rows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Square(pub(crate) Vec<u128>);

impl Square {
    pub(crate) fn identity(size: usize) -> Self {
        Self((0..size).map(|i| 1 << i).collect())
    }

    pub(crate) fn zero(size: usize) -> Self {
        Self(vec![0; size])
    }

    pub(crate) fn of_permutation(permutation: &[u8]) -> Self {
        Self(permutation.iter().map(|image| 1 << image).collect())
    }

    pub(crate) fn apply(&self, vector: u128) -> u128 {
        ones(vector).fold(0, |sum, i| sum ^ self.0[i])
    }

    /// The product that applies `self` first, then `other`.
    pub(crate) fn times(&self, other: &Self) -> Self {
        Self(self.0.iter().map(|&row| other.apply(row)).collect())
    }

    pub(crate) fn plus(mut self, other: &Self) -> Self {
        self.0.iter_mut().zip(&other.0).for_each(|(row, other)| *row ^= other);
        self
    }

    pub(crate) fn transposed(&self) -> Self {
        let mut columns = vec![0; self.0.len()];
        for (i, &row) in self.0.iter().enumerate() {
            ones(row).for_each(|j| columns[j] |= 1 << i);
        }
        Self(columns)
    }

    /// The matrix must be invertible.
    pub(super) fn inverse(&self) -> Self {
        let basis = Basis::of(self.0.iter().copied());
        Self((0..self.0.len()).map(|i| basis.reduce(1 << i).1).collect())
    }

    /// A basis of the left null space.
    pub(super) fn kernel(&self) -> Vec<u128> {
        Equations::orthogonal_to(&self.transposed().0).kernel(self.0.len())
    }
}

/// A matrix that is quick to apply: for each four rows, all their sums.
#[derive(Clone, Debug)]
pub(crate) struct Table(Vec<[u128; 16]>);

impl Table {
    pub(crate) fn new(matrix: &Square) -> Self {
        let sums = |rows: &[u128]| {
            std::array::from_fn(|set| ones(set as u128).map_while(|i| rows.get(i)).fold(0, |sum, row| sum ^ row))
        };
        Self(matrix.0.chunks(4).map(sums).collect())
    }

    pub(crate) fn apply(&self, vector: u128) -> u128 {
        let mut image = 0;
        for (sums, mut bits) in self.0.chunks(16).zip([vector as u64, (vector >> 64) as u64]) {
            for sums in sums {
                image ^= sums[(bits % 16) as usize];
                bits /= 16;
            }
        }
        image
    }
}
