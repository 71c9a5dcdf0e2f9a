//! Gaussian elimination on vectors of up to 128 bits.
//!
//! Everything that solves equations or finds coordinates uses this module, with three exceptions.
//! [`RowSpace`](super::RowSpace) keeps the reduced form of whole words, on which class ids depend. The search's screen
//! and the formulas' sampler eliminate on columns in vector registers, in their innermost loops.

use serde::{Deserialize, Serialize};
use std::hint::select_unpredictable;
use std::ops::BitXor;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Row<Tag> {
    /// Zero at the pivots of the earlier rows.
    pub(super) vector: u128,
    /// The lowest set bit of `vector`.
    pub(super) pivot: u128,
    pub(super) tag: Tag,
}

/// A subspace in row echelon form, which grows a vector at a time.
///
/// Each vector carries a tag, and adding vectors adds their tags. The tag may be an equation's right-hand side or a
/// vector's preimage. By default it is the vector's coordinates, with a bit for each independent vector in the order of insertion.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Basis<Tag = u128> {
    pub(super) rows: Vec<Row<Tag>>,
}

impl<Tag: Copy + Default + BitXor<Output = Tag>> Basis<Tag> {
    pub(crate) fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Returns the residue of `vector` modulo the subspace, and the tag of the part that was subtracted.
    #[inline(always)]
    pub(crate) fn reduce(&self, vector: u128) -> (u128, Tag) {
        self.rows.iter().fold((vector, Tag::default()), |(rest, tag), row| {
            let (vector, its_tag) =
                select_unpredictable(rest & row.pivot != 0, (row.vector, row.tag), (0, Tag::default()));
            (rest ^ vector, tag ^ its_tag)
        })
    }

    /// Inserts a vector. If it is already in the subspace, returns the sum of `tag` and the tag that it has there.
    pub(crate) fn insert_tagged(&mut self, vector: u128, tag: Tag) -> Option<Tag> {
        let (rest, inside) = self.reduce(vector);
        if rest == 0 {
            return Some(tag ^ inside);
        }
        self.push_reduced(rest, tag ^ inside);
        None
    }

    /// The vector must be nonzero, and 0 at every pivot.
    pub(super) fn push_reduced(&mut self, vector: u128, tag: Tag) {
        self.rows.push(Row { vector, pivot: vector & vector.wrapping_neg(), tag });
    }
}

impl Basis {
    pub(crate) fn of(vectors: impl IntoIterator<Item = u128>) -> Self {
        let mut basis = Self::default();
        vectors.into_iter().for_each(|vector| _ = basis.insert(vector));
        basis
    }

    /// Inserts a vector. If it is already in the subspace, returns its coordinates.
    pub(crate) fn insert(&mut self, vector: u128) -> Option<u128> {
        let own = 1u128.unbounded_shl(self.rank() as u32);
        self.insert_tagged(vector, own).map(|tags| tags ^ own)
    }
}
