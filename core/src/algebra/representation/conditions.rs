//! The vectors of up to 128 bits that are orthogonal to some others.

#[inline(always)]
pub(crate) fn dot(a: u128, b: u128) -> bool {
    let both = a & b;
    (both as u64 ^ (both >> 64) as u64).count_ones() % 2 == 1
}

/// Independent vectors. The lowest bit of each is its pivot, and the later ones are 0 there.
#[derive(Clone, Debug)]
pub(crate) struct Conditions(Vec<u128>);

fn pivot(vector: u128) -> u128 {
    vector & vector.wrapping_neg()
}

impl Conditions {
    /// The halves of the vectors are kept apart, so that the elimination is vectorised.
    pub(crate) fn of(vectors: &[u128]) -> Self {
        let [mut low, mut high] =
            [0, 64].map(|shift| Vec::from_iter(vectors.iter().map(|vector| (vector >> shift) as u64)));
        let mut independent = Vec::with_capacity(vectors.len().min(128));
        for i in 0..vectors.len() {
            let vector = u128::from(low[i]) | (u128::from(high[i]) << 64);
            if vector == 0 {
                continue;
            }
            independent.push(vector);
            let (near, far) = if low[i] != 0 { (&mut low, &mut high) } else { (&mut high, &mut low) };
            let (near_part, far_part, bit) = (near[i], far[i], near[i].trailing_zeros());
            for (near, far) in near[i + 1..].iter_mut().zip(&mut far[i + 1..]) {
                let mask = ((*near >> bit) & 1).wrapping_neg();
                (*near, *far) = (*near ^ (near_part & mask), *far ^ (far_part & mask));
            }
        }
        Self(independent)
    }

    pub(crate) fn rank(&self) -> usize {
        self.0.len()
    }

    /// The solution that equals this vector except at the pivots.
    pub(crate) fn made_orthogonal(&self, vector: u128) -> u128 {
        self.0.iter().rev().fold(vector, |x, &row| x ^ std::hint::select_unpredictable(dot(x, row), pivot(row), 0))
    }

    /// A basis of the solutions of this length.
    pub(crate) fn solutions(&self, length: usize) -> Vec<u128> {
        let pivots = self.0.iter().fold(0, |pivots, &row| pivots | pivot(row));
        (0..length).map(|i| 1 << i).filter(|unit| unit & pivots == 0).map(|unit| self.made_orthogonal(unit)).collect()
    }
}
