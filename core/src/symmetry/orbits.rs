//! Orbits on the coordinates.

use serde::{Deserialize, Serialize};

/// The orbits of some permutations, each named by its least point.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Orbits(Vec<u8>);

impl Orbits {
    pub(super) fn singletons(length: usize) -> Self {
        Self((0..length).map(|i| i as u8).collect())
    }

    pub(super) fn of(&self, mut point: u8) -> u8 {
        while self.0[usize::from(point)] != point {
            point = self.0[usize::from(point)];
        }
        point
    }

    /// Merges the orbits that `permutation` connects, and returns whether any were merged.
    pub(super) fn join(&mut self, permutation: &[u8]) -> bool {
        let mut joined = false;
        for (point, &image) in permutation.iter().enumerate() {
            let (a, b) = (self.of(point as u8), self.of(image));
            self.0[usize::from(a.max(b))] = a.min(b);
            joined |= a != b;
        }
        joined
    }
}
