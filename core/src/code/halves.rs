//! The two halves of a self-dual code.
//!
//! If the code is (I | A) then AAᵀ = I, so it is also (Aᵀ | I): the complement of an information
//! set is one too.

use super::{Rotation, SelfDualCode};
use crate::algebra::{Word, ones};
use serde::{Deserialize, Serialize};

/// The code in systematic form on one information set.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Half {
    /// The coordinates of the information set.
    pub(crate) coordinates: Vec<u8>,
    /// For each of those coordinates, the other half of the codeword whose only 1 in this half is there.
    pub(crate) rows: Vec<u128>,
    /// How an automorphism acts on both halves, if they were chosen for one.
    pub(crate) rotation: Option<Rotation>,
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
            Half { coordinates: self.span.pivots().to_vec(), rows, rotation: None },
            Half { coordinates: rest, rows: columns, rotation: None },
        ]
    }
}

impl Half {
    /// The automorphism that rotates both halves, on all 256 points. It is the identity if they have no rotation.
    pub(crate) fn automorphism(halves: &[Self; 2]) -> [u8; 256] {
        let mut images = std::array::from_fn(|point| point as u8);
        for (half, rotation) in halves.iter().filter_map(|half| Some((half, half.rotation?))) {
            for position in 0..rotation.size() {
                images[usize::from(half.coordinates[position])] =
                    half.coordinates[(position + rotation.cycles) % rotation.size()];
            }
        }
        images
    }

    /// The other half of the codeword that equals `information` in this half.
    #[inline(always)]
    pub(crate) fn encode(&self, information: u128) -> u128 {
        ones(information).fold(0, |sum, i| sum ^ self.rows[i])
    }

    /// The vector that equals `bits` in this half and is zero in the other.
    pub(crate) fn spread(&self, bits: u128) -> Word {
        Word::from_support(ones(bits).map(|i| self.coordinates[i].into()))
    }

    /// The rows whose codeword has weight 2 modulo 4.
    pub(crate) fn singly_even_rows(&self) -> u128 {
        self.rows.iter().enumerate().fold(0, |set, (i, row)| set | (u128::from(row.count_ones() % 4 == 1) << i))
    }

    /// Whether the rows differ in their weights modulo 4. With a rotation, only the moved rows are compared.
    pub(crate) fn has_both_classes(&self) -> bool {
        let rows = &self.rows[..self.rotation.map_or(self.rows.len(), Rotation::size)];
        rows.iter().any(|row| row.count_ones() % 4 != rows[0].count_ones() % 4)
    }

    /// The other half of the shadow vector that is zero in this half.
    ///
    /// A shadow vector s has ⟨s, c⟩ = wt(c)/2 for every codeword c, and the rows are orthonormal.
    pub(crate) fn shadow_start(&self) -> u128 {
        self.encode(self.singly_even_rows())
    }
}
