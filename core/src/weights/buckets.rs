//! A table of sums in buckets by key, which is filled as its entries are needed.

use super::sums::Sums;
use crate::kernel::PADDING;

/// Buckets start at multiples of this many entries, which is a cache line.
const ALIGNMENT: usize = 8;
/// A probe may read this many entries from the start of its bucket, whatever the bucket holds.
pub(super) const LONGEST_READ: usize = 512;

#[derive(Clone, Copy, Default)]
pub(super) struct Bucket {
    pub(super) start: u32,
    /// The end of the entries that have been filled in. What lies past it is stale.
    pub(super) end: u32,
}

#[derive(Default)]
pub(super) struct Buckets {
    pub(super) buckets: Vec<Bucket>,
    /// The first 64 bits of each entry, which are all that the kernels see.
    pub(super) low: Vec<u64>,
    /// The remaining bits of each entry; empty up to length 128.
    high: Vec<u64>,
    /// How many sums have been inserted.
    pub(super) filled: usize,
}

impl Buckets {
    /// Empties the table, and makes room for these sums.
    #[inline(always)]
    pub(super) fn lay_out(&mut self, sums: &Sums, count: usize) {
        self.buckets.clear();
        self.buckets.resize(count, Bucket::default());
        let buckets = &mut self.buckets[..];
        for &key in &sums.keys {
            buckets[usize::from(key)].end += 1;
        }
        let room = sums.keys.len() + ALIGNMENT * (count.min(sums.keys.len()) + 1) + LONGEST_READ + PADDING;
        if self.low.len() < room {
            self.low = vec![0; room];
        }
        self.high.resize(if sums.high.is_empty() { 0 } else { self.low.len() }, 0);
        let mut start = self.low.as_ptr().align_offset(8 * ALIGNMENT) as u32 % ALIGNMENT as u32;
        for bucket in &mut self.buckets {
            let size = std::mem::replace(bucket, Bucket { start, end: start }).end;
            start += size.next_multiple_of(ALIGNMENT as u32);
        }
        self.filled = 0;
    }

    /// Inserts those of the first `count` sums that are not yet in the table.
    #[inline(always)]
    pub(super) fn fill(&mut self, sums: &Sums, count: usize) {
        let (buckets, low) = (&mut self.buckets[..], &mut self.low[..]);
        if sums.high.is_empty() {
            for (&key, &sum) in sums.keys[self.filled..count].iter().zip(&sums.low[self.filled..count]) {
                let end = &mut buckets[usize::from(key)].end;
                let at = std::mem::replace(end, *end + 1);
                low[at as usize] = sum;
            }
        } else {
            for i in self.filled..count {
                let end = &mut buckets[usize::from(sums.keys[i])].end;
                (low[*end as usize], self.high[*end as usize]) = (sums.low[i], sums.high[i]);
                *end += 1;
            }
        }
        self.filled = count;
    }

    #[inline(always)]
    pub(super) fn get(&self, at: usize) -> u128 {
        u128::from(self.low[at]) | (u128::from(self.high.get(at).copied().unwrap_or(0)) << 64)
    }
}
