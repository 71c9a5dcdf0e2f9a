//! The two halves of a self-dual code.
//!
//! If the code is (I | A) then AAᵀ = I, so it is also (Aᵀ | I): the complement of an information
//! set is one too.

use super::{Circle, SelfDualCode};
use crate::algebra::{Word, ones};
use serde::{Deserialize, Serialize};

/// The code in systematic form on one information set.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Half {
    /// The coordinates of the information set.
    pub(crate) coordinates: Vec<u8>,
    /// For each of them, the codeword that has only that 1 here, as it stands in the other half.
    pub(crate) rows: Vec<u128>,
    /// How an automorphism acts on both halves, if they were chosen for one.
    pub(crate) circle: Option<Circle>,
}

impl SelfDualCode {
    pub(crate) fn halves(&self) -> [Half; 2] {
        let rest = self.span.non_pivots(self.length());
        let columns = self.columns();
        let columns: Vec<u128> = rest.iter().map(|&j| columns[usize::from(j)]).collect();
        let mut rows = vec![0; columns.len()];
        for (j, &column) in columns.iter().enumerate() {
            ones(column).for_each(|i| rows[i] |= 1 << j);
        }
        [
            Half { coordinates: self.span.pivots().to_vec(), rows, circle: None },
            Half { coordinates: rest, rows: columns, circle: None },
        ]
    }
}

impl Half {
    /// The automorphism that turns the circles of both halves, on all 256 points. Without circles it is the identity.
    pub(crate) fn turn(halves: &[Self; 2]) -> [u8; 256] {
        let mut images = std::array::from_fn(|point| point as u8);
        for (half, circle) in halves.iter().filter_map(|half| Some((half, half.circle?))) {
            for place in 0..circle.size() {
                images[usize::from(half.coordinates[place])] =
                    half.coordinates[(place + circle.cycles) % circle.size()];
            }
        }
        images
    }

    /// The other half of the codeword that is `information` here.
    #[inline(always)]
    pub(crate) fn encode(&self, information: u128) -> u128 {
        ones(information).fold(0, |sum, i| sum ^ self.rows[i])
    }

    /// The vector that is `bits` here and zero in the other half.
    pub(crate) fn spread(&self, bits: u128) -> Word {
        Word::from_support(ones(bits).map(|i| self.coordinates[i].into()))
    }

    /// The rows whose codeword has weight 2 modulo 4.
    pub(crate) fn singly_even_rows(&self) -> u128 {
        self.rows.iter().enumerate().fold(0, |set, (i, row)| set | (u128::from(row.count_ones() % 4 == 1) << i))
    }

    /// Whether its rows, or those on its circle, differ in their weights modulo 4.
    pub(crate) fn has_both_classes(&self) -> bool {
        let rows = &self.rows[..self.circle.map_or(self.rows.len(), Circle::size)];
        rows.iter().any(|row| row.count_ones() % 4 != rows[0].count_ones() % 4)
    }

    /// The other half of the shadow vector that is zero here.
    ///
    /// A shadow vector s has ⟨s, c⟩ = wt(c)/2 for every codeword c, and the rows are orthonormal.
    pub(crate) fn shadow_start(&self) -> u128 {
        self.encode(self.singly_even_rows())
    }
}
