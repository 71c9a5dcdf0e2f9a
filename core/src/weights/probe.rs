//! The inner loop of a count: each sum of one list against the bucket of the other that cancels it.
//!
//! Probes run in blocks. A first loop reads the same number of entries for each probe, and only flags those that have a
//! close entry or a longer bucket, so it has no branch to mispredict. A second loop scans the buckets of the few that
//! were flagged.

use super::buckets::{Bucket, Buckets, LONGEST_READ};
use super::plan::{PROBE, SLOT, slots};
use super::sums::Sums;
use crate::algebra::ones;
use crate::kernel::Lanes;
use std::ops::Range;

/// The probes in a block. Their flags are the bits of one `u64`.
const BLOCK: usize = 64;

/// Converts cycles to slots, the cost of reading one entry. Metering in slots keeps floating point out of the loop.
pub(super) fn in_slots(cycles: f64) -> u64 {
    (cycles / SLOT) as u64
}

/// What is added to each streamed sum.
#[derive(Clone, Copy)]
pub(super) struct Offset {
    pub(super) sum: u128,
    pub(super) key: u16,
}

pub(super) struct Prober {
    pub(super) table: Buckets,
    radius: u32,
    pub(super) spent: u64,
    pub(super) allowed: u64,
}

impl Prober {
    pub(super) fn new(radius: u32, budget: f64) -> Self {
        Self { table: Buckets::default(), radius, spent: 0, allowed: in_slots(budget) }
    }

    /// Flags the probes of a block whose buckets must be scanned.
    #[inline(always)]
    fn flag<L: Lanes>(&self, lanes: L, sums: &[u64], keys: &[u16], offset: Offset, read: usize) -> u64 {
        let (low, buckets, keys) = (&self.table.low[..], &self.table.buckets[..], &keys[..sums.len()]);
        let mut flagged = 0;
        for i in (0..sums.len()).rev() {
            let Bucket { start, end } = buckets[usize::from(keys[i] ^ offset.key)];
            let (start, end) = (start as usize, end as usize);
            let is_close = lanes.any_of_within(&low[start..start + read], sums[i] ^ offset.sum as u64, self.radius);
            flagged = 2 * flagged + u64::from(is_close | (end > start + read));
        }
        flagged
    }

    /// Probes the table with the streamed sums in `probes`, and calls `close` with each vector that may be light
    /// enough. `close` returns its own cost. Returns the index of the next probe, having made at least one.
    #[inline(always)]
    pub(super) fn probe<L: Lanes>(
        &mut self,
        lanes: L,
        streamed: &Sums,
        probes: Range<usize>,
        offset: Offset,
        close: &mut dyn FnMut(u128) -> u64,
    ) -> usize {
        let load = self.table.filled as f64 / self.table.buckets.len() as f64;
        // Buckets that are too long to be read whole are all left to the second loop.
        let read = Some(slots(load) as usize)
            .filter(|read| (1..=LONGEST_READ).contains(read))
            .unwrap_or(1)
            .next_multiple_of(L::STEP);
        for first in probes.clone().step_by(BLOCK) {
            let block = first..probes.end.min(first + BLOCK);
            let (sums, keys) = (&streamed.low[block.clone()], &streamed.keys[block.clone()]);
            // Short reads are spelt out so that their loops are unrolled.
            let flagged = match read / L::STEP {
                1 => self.flag(lanes, sums, keys, offset, L::STEP),
                2 => self.flag(lanes, sums, keys, offset, 2 * L::STEP),
                3 => self.flag(lanes, sums, keys, offset, 3 * L::STEP),
                4 => self.flag(lanes, sums, keys, offset, 4 * L::STEP),
                _ => self.flag(lanes, sums, keys, offset, read),
            };
            self.spent += block.len() as u64 * (in_slots(PROBE) + read as u64);
            for probe in ones(flagged.into()).map(|i| first + i) {
                self.scan_bucket(lanes, streamed.get(probe) ^ offset.sum, streamed.keys[probe] ^ offset.key, close);
                if self.spent > self.allowed {
                    return probe + 1;
                }
            }
            if self.spent > self.allowed {
                return block.end;
            }
        }
        probes.end
    }

    #[inline(always)]
    fn scan_bucket<L: Lanes>(&mut self, lanes: L, sum: u128, key: u16, close: &mut dyn FnMut(u128) -> u64) {
        let Bucket { start, end } = self.table.buckets[usize::from(key)];
        self.spent += u64::from(end - start);
        let (mut at, end, word) = (start as usize, end as usize, sum as u64);
        while let Some(close_at) = first_close(lanes, &self.table.low, at..end, word, self.radius) {
            let mut near = 0u32;
            for (i, entry) in self.table.low[close_at..close_at + L::WIDTH].iter().enumerate() {
                near |= u32::from((entry ^ word).count_ones() <= self.radius) << i;
            }
            for index in ones(near.into()).map(|i| close_at + i).filter(|&index| index < end) {
                self.spent += close(self.table.get(index) ^ sum);
            }
            at = close_at + L::WIDTH;
        }
    }
}

/// The start of the first strip that has an entry within `radius` of `word`. The strip may extend past the end of
/// `range`.
#[inline(always)]
fn first_close<L: Lanes>(lanes: L, entries: &[u64], range: Range<usize>, word: u64, radius: u32) -> Option<usize> {
    let mut at = range.start;
    while at + 4 * L::WIDTH <= range.end && !lanes.any_of_within(&entries[at..at + 4 * L::WIDTH], word, radius) {
        at += 4 * L::WIDTH;
    }
    while at < range.end && !lanes.any_of_within(&entries[at..at + L::WIDTH], word, radius) {
        at += L::WIDTH;
    }
    (at < range.end).then_some(at)
}
