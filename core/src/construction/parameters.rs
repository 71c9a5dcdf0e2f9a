//! The values of a construction's fields.

use crate::algebra::{Circulant, Ring, Vector};

/// The most fields that a construction may have.
pub(super) const MAX_FIELDS: usize = 8;

/// Values in the order of the construction's fields.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Parameters {
    pub(super) ring: Ring,
    /// The size n of the circulants.
    pub(super) size: usize,
    pub(super) values: [Vector; MAX_FIELDS],
}

impl Parameters {
    pub(super) fn new(ring: Ring, size: usize, values: &[Vector]) -> Self {
        Self { ring, size, values: std::array::from_fn(|i| values.get(i).copied().unwrap_or_default()) }
    }

    pub(super) fn circulant(&self, first_row: usize, twist: usize) -> Circulant {
        Circulant::new(self.values[first_row], self.values[twist].get(0))
    }

    pub(super) fn norm(&self, first_row: usize, twist: usize) -> Vector {
        self.values[first_row].norm(self.values[twist].get(0))
    }
}
