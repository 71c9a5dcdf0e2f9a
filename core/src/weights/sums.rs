//! Tables of all sums of a fixed number of rows.

use crate::algebra::binomial;
use std::ops::BitXor;

/// The sums of `size` rows in colexicographic order, so that those of the first p rows come first.
#[inline(always)]
pub(crate) fn subset_sums<T: Copy + Default + BitXor<Output = T>>(rows: &[T], size: usize) -> Vec<T> {
    let mut sums = vec![T::default()];
    for smaller in 0..size {
        // Rows that could not be followed by enough others are left out.
        let usable = &rows[..(rows.len() + smaller + 1).saturating_sub(size)];
        let (mut next, mut filled) = (vec![T::default(); binomial(usable.len(), smaller + 1) as usize], 0);
        for (last, &row) in usable.iter().enumerate().skip(smaller) {
            let earlier = &sums[..binomial(last, smaller) as usize];
            for (sum, &other) in next[filled..filled + earlier.len()].iter_mut().zip(earlier) {
                *sum = other ^ row;
            }
            filled += earlier.len();
        }
        sums = next;
    }
    sums
}

/// The sums of `size` of some rows, each with a key that is linear in the rows.
pub(super) struct Sums {
    /// The indices of the rows.
    chosen_from: Vec<u8>,
    size: usize,
    /// The first 64 bits of each sum, and the others, which are empty up to length 128.
    pub(super) low: Vec<u64>,
    pub(super) high: Vec<u64>,
    pub(super) keys: Vec<u16>,
}

impl Sums {
    #[inline(always)]
    pub(super) fn new(rows: &[u128], chosen_from: Vec<u8>, size: usize) -> Self {
        let part = |shift: u32| Vec::from_iter(chosen_from.iter().map(|&i| (rows[usize::from(i)] >> shift) as u64));
        let high = if rows.len() > 64 { subset_sums(&part(64), size) } else { Vec::new() };
        Self { low: subset_sums(&part(0), size), high, keys: Vec::new(), chosen_from, size }
    }

    /// Computes the key of each sum from the keys of the rows.
    #[inline(always)]
    pub(super) fn set_keys(&mut self, keys: &[u16]) {
        self.keys = subset_sums(&Vec::from_iter(self.chosen_from.iter().map(|&i| keys[usize::from(i)])), self.size);
    }

    #[inline(always)]
    pub(super) fn get(&self, at: usize) -> u128 {
        u128::from(self.low[at]) | (u128::from(self.high.get(at).copied().unwrap_or(0)) << 64)
    }
}
