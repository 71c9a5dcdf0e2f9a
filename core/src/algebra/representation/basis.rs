//! Coordinates in a subspace of vectors of up to 128 bits.

#[derive(Clone, Copy, Debug)]
struct Row {
    /// It is 0 at the pivots of the earlier rows.
    vector: u128,
    pivot: u128,
    /// The independent vectors that it is the sum of, by the order in which they came.
    sum_of: u128,
}

/// A subspace that grows a vector at a time.
#[derive(Clone, Debug, Default)]
pub(crate) struct Basis(Vec<Row>);

impl Basis {
    pub(crate) fn of(vectors: impl IntoIterator<Item = u128>) -> Self {
        let mut basis = Self::default();
        vectors.into_iter().for_each(|vector| _ = basis.insert(vector));
        basis
    }

    pub(crate) fn rank(&self) -> usize {
        self.0.len()
    }

    /// What is left of a vector outside the subspace, and the coordinates of the part inside.
    #[inline(always)]
    pub(crate) fn reduce(&self, mut vector: u128) -> (u128, u128) {
        let mut coordinates = 0;
        for row in &self.0 {
            let mask = u128::from(vector & row.pivot != 0).wrapping_neg();
            (vector, coordinates) = (vector ^ (row.vector & mask), coordinates ^ (row.sum_of & mask));
        }
        (vector, coordinates)
    }

    /// Adds a vector. If it is in the subspace already, gives its coordinates.
    pub(crate) fn insert(&mut self, vector: u128) -> Option<u128> {
        let (rest, coordinates) = self.reduce(vector);
        if rest == 0 {
            return Some(coordinates);
        }
        self.0.push(Row { vector: rest, pivot: rest & rest.wrapping_neg(), sum_of: coordinates | (1 << self.rank()) });
        None
    }
}
