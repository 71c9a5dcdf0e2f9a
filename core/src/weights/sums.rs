//! Tables of all sums of a fixed number of rows.

use crate::algebra::binomial;
use crate::kernel::PADDING;
use std::ops::BitXor;

/// The sums of `size` rows in colexicographic order, so that those of the first p rows come first.
#[inline(always)]
pub(crate) fn subset_sums<T: Copy + Default + BitXor<Output = T>>(rows: &[T], size: usize) -> Vec<T> {
    let mut sums = if size == 0 { vec![T::default()] } else { rows.to_vec() };
    for smaller in 1..size {
        let mut next = Vec::with_capacity(binomial(rows.len(), smaller + 1) as usize);
        for (last, &row) in rows.iter().enumerate() {
            next.extend(sums[..binomial(last, smaller) as usize].iter().map(|&sum| sum ^ row));
        }
        sums = next;
    }
    sums
}

/// The sums of `size` rows, in buckets by a key that is linear in the rows.
pub(super) struct Sums {
    size: usize,
    unsorted: [Vec<u64>; 2],
    /// The first 64 bits of each sum, which are all that the kernels see, then padding.
    pub(super) low: Vec<u64>,
    /// The other bits; empty up to length 128.
    high: Vec<u64>,
    buckets: usize,
    /// Row p holds, for each bucket, where its sums of the first p − 1 rows end. Row 0 holds the starts.
    ends: Vec<u32>,
}

impl Sums {
    #[inline(always)]
    pub(super) fn new(rows: &[u128], size: usize) -> Self {
        let part = |shift: u32| rows.iter().map(|row| (row >> shift) as u64).collect::<Vec<u64>>();
        let low = subset_sums(&part(0), size);
        let high = if rows.iter().any(|row| row >> 64 != 0) { subset_sums(&part(64), size) } else { Vec::new() };
        Self {
            size,
            low: vec![0; low.len() + PADDING],
            high: vec![0; high.len()],
            unsorted: [low, high],
            buckets: 0,
            ends: Vec::new(),
        }
    }

    /// A stable counting sort, given the key of each row.
    #[inline(always)]
    pub(super) fn sort(&mut self, row_keys: &[u16], buckets: usize) {
        let keys = subset_sums(row_keys, self.size);
        let mut next = vec![0u32; buckets];
        for &key in &keys {
            next[usize::from(key)] += 1;
        }
        let mut total = 0;
        for slot in &mut next {
            total += std::mem::replace(slot, total);
        }
        self.buckets = buckets;
        self.ends.clear();
        self.ends.reserve((row_keys.len() + 2) * buckets);
        self.ends.extend_from_slice(&next);
        let mut done = 0;
        for rows in 0..=row_keys.len() {
            let end = binomial(rows, self.size) as usize;
            for (i, (&key, &sum)) in keys[done..end].iter().zip(&self.unsorted[0][done..end]).enumerate() {
                let slot = &mut next[usize::from(key)];
                self.low[*slot as usize] = sum;
                if !self.high.is_empty() {
                    self.high[*slot as usize] = self.unsorted[1][done + i];
                }
                *slot += 1;
            }
            self.ends.extend_from_slice(&next);
            done = end;
        }
    }

    /// For each bucket, where its sums of the first `rows` rows start and where they end.
    #[inline(always)]
    pub(super) fn ranges(&self, rows: usize) -> (&[u32], &[u32]) {
        (&self.ends[..self.buckets], &self.ends[(rows + 1) * self.buckets..][..self.buckets])
    }

    #[inline(always)]
    pub(super) fn get(&self, at: usize) -> u128 {
        u128::from(self.low[at]) | (u128::from(self.high.get(at).copied().unwrap_or(0)) << 64)
    }
}
