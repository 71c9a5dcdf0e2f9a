//! The inner loop of a count: each sum of one list against the bucket of the other that cancels it.
//!
//! Probes go in blocks. A first loop reads the same number of entries for each, and only notes those that have a
//! close entry or a longer bucket, so it has no branch to mispredict. A second loop looks into the few that were noted.

use super::buckets::{Bucket, Buckets, LONGEST_READ};
use super::plan::{PROBE, SLOT, slots};
use super::sums::Sums;
use crate::algebra::ones;
use crate::kernel::Lanes;
use std::ops::Range;

/// The probes of a block are noted as the bits of a word.
const BLOCK: usize = 64;

/// The meter counts in slots, which keeps floating point out of the loop.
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

    /// The probes of a block that need a closer look.
    #[inline(always)]
    fn note<L: Lanes>(&self, lanes: L, sums: &[u64], keys: &[u16], offset: Offset, read: usize) -> u64 {
        let (low, buckets, keys) = (&self.table.low[..], &self.table.buckets[..], &keys[..sums.len()]);
        let mut noted = 0;
        for i in (0..sums.len()).rev() {
            let Bucket { start, end } = buckets[usize::from(keys[i] ^ offset.key)];
            let (start, end) = (start as usize, end as usize);
            let is_close = lanes.any_of_within(&low[start..start + read], sums[i] ^ offset.sum as u64, self.radius);
            noted = 2 * noted + u64::from(is_close | (end > start + read));
        }
        noted
    }

    /// Probes with these of the streamed sums, and calls `close` with each vector that may be light enough.
    /// That gives its cost. Returns where it stopped, having made at least one probe.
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
            let noted = match read / L::STEP {
                1 => self.note(lanes, sums, keys, offset, L::STEP),
                2 => self.note(lanes, sums, keys, offset, 2 * L::STEP),
                3 => self.note(lanes, sums, keys, offset, 3 * L::STEP),
                4 => self.note(lanes, sums, keys, offset, 4 * L::STEP),
                _ => self.note(lanes, sums, keys, offset, read),
            };
            self.spent += block.len() as u64 * (in_slots(PROBE) + read as u64);
            for probe in ones(noted.into()).map(|i| first + i) {
                self.look_into(lanes, streamed.get(probe) ^ offset.sum, streamed.keys[probe] ^ offset.key, close);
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
    fn look_into<L: Lanes>(&mut self, lanes: L, sum: u128, key: u16, close: &mut dyn FnMut(u128) -> u64) {
        let Bucket { start, end } = self.table.buckets[usize::from(key)];
        self.spent += u64::from(end - start);
        let (mut at, end, word) = (start as usize, end as usize, sum as u64);
        while let Some(close_at) = first_close(lanes, &self.table.low, at..end, word, self.radius) {
            let mut near = 0u32;
            for (i, entry) in self.table.low[close_at..close_at + L::WIDTH].iter().enumerate() {
                near |= u32::from((entry ^ word).count_ones() <= self.radius) << i;
            }
            for place in ones(near.into()).map(|i| close_at + i).filter(|&place| place < end) {
                self.spent += close(self.table.get(place) ^ sum);
            }
            at = close_at + L::WIDTH;
        }
    }
}

/// The start of the first strip that has an entry within the radius. It may reach past the end of the places.
#[inline(always)]
fn first_close<L: Lanes>(lanes: L, entries: &[u64], places: Range<usize>, word: u64, radius: u32) -> Option<usize> {
    let mut at = places.start;
    while at + 4 * L::WIDTH <= places.end && !lanes.any_of_within(&entries[at..at + 4 * L::WIDTH], word, radius) {
        at += 4 * L::WIDTH;
    }
    while at < places.end && !lanes.any_of_within(&entries[at..at + L::WIDTH], word, radius) {
        at += L::WIDTH;
    }
    (at < places.end).then_some(at)
}
