//! Running a [`Plan`]: the search for sums of rows that have an exact number of ones.
//!
//! The cost model assumes a random code. In a structured one a few buckets hold everything and most
//! pairs are close, so the work is metered as it is done, and a piece can stop between any two tiles.

use super::plan::{BUCKET, PAIR, Plan};
use super::sums::{Sums, subset_sums};
use crate::algebra::{binomial, mix, ones};
use crate::kernel::{Lanes, close_pairs};
use serde::{Deserialize, Serialize};
use std::mem::take;
use std::ops::Range;

/// Large buckets are compared in tiles of at most this many entries a side.
const TILE: usize = 512;
/// Costs, in rough cycles: looking at a close pair, and handing on a vector, for each row of the code.
const CLOSE: f64 = 20.0;
const FOUND_A_ROW: f64 = 6.0;

/// Part of a pass: some of its masks, and every `slices`-th middle from number `slice`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Piece {
    pub(super) plan: Plan,
    pub(super) masks: Range<usize>,
    pub(super) slice: u64,
    pub(super) slices: u64,
    /// Where the first mask goes on, if the piece was stopped.
    pub(super) resume: Option<Place>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Place {
    middle: u128,
    bucket: usize,
    tile: usize,
}

/// The vectors `start` + a sum of rows.
pub(super) struct Coset<'a> {
    pub(super) rows: &'a [u128],
    pub(super) start: u128,
    /// A set of rows, and whether a wanted sum uses an odd number of them.
    pub(super) class: Option<(u128, bool)>,
}

/// What running a piece came to.
pub(super) struct Effort {
    /// In rough cycles, without the tables.
    pub(super) cost: f64,
    /// Over a whole pass these add up to [`checksum`].
    pub(super) covered: u64,
    /// What is left of the piece, if the budget ran out.
    pub(super) rest: Option<Piece>,
}

/// The sum over every mask and middle of a pass of mix(mask) · (middle + 1), modulo 2⁶⁴.
pub(super) fn checksum(plan: &Plan, k: usize) -> u64 {
    let middles = plan.middles(k);
    let triangle = middles.div_ceil(2).wrapping_mul(middles | 1) as u64;
    (0..plan.covering.count() as u64).fold(0, |sum, mask| sum.wrapping_add(mix(mask).wrapping_mul(triangle)))
}

/// Consecutive entries of a table.
#[derive(Clone, Copy)]
struct Entries<'a> {
    table: &'a Sums,
    start: usize,
    len: usize,
}

impl<'a> Entries<'a> {
    #[inline(always)]
    fn between(table: &'a Sums, start: u32, end: u32) -> Self {
        Self { table, start: start as usize, len: (end - start) as usize }
    }

    #[inline(always)]
    fn tile(self, number: usize) -> Self {
        Self { start: self.start + number * TILE, len: TILE.min(self.len - number * TILE), ..self }
    }
}

/// Calls `found` for each vector of the coset that the piece covers, until about `budget` cycles are
/// spent. Over a whole pass that is once for each vector: it is credited to the first mask that misses it.
#[inline(always)]
pub(super) fn run<L: Lanes>(
    lanes: L,
    coset: &Coset,
    piece: &Piece,
    budget: f64,
    mut found: impl FnMut(u128),
) -> Effort {
    let (plan, rows, k) = (&piece.plan, coset.rows, coset.rows.len());
    let radius = plan.covering.radius as u32;
    if plan.middle == 0 {
        for sum in subset_sums(rows, plan.left) {
            if (sum ^ coset.start).count_ones() == radius {
                found(sum ^ coset.start);
            }
        }
        return Effort { cost: plan.comparisons, covered: mix(0), rest: None };
    }
    let masks = plan.covering.masks();
    let reversed: Vec<u128> = rows.iter().rev().copied().collect();
    // Each outer part leaves room for the rest of the set.
    let (left_rows, right_rows) = (k - plan.middle - plan.right, k - plan.middle - plan.left);
    let (mut left, mut right) =
        (Sums::new(&rows[..left_rows], plan.left), Sums::new(&reversed[..right_rows], plan.right));
    let middles = plan.middles(k);
    let (class_rows, odd_class) = coset.class.unwrap_or_default();

    // The meter counts in pairs, which keeps floating point out of the loop.
    let in_pairs = |cycles: f64| (cycles / PAIR) as u64;
    let (allowed, found_cost) = (in_pairs(budget), in_pairs(FOUND_A_ROW * k as f64));
    let (mut spent, mut covered, mut resume) = (0u64, 0u64, piece.resume);

    for which in piece.masks.clone() {
        let (mask, earlier) = (masks[which], &masks[..which]);
        let key = |vector: u128, class: bool| {
            ones(mask).fold(u16::from(class), |key, i| (key << 1) | ((vector >> i) & 1) as u16)
        };
        let keys: Vec<u16> = rows.iter().enumerate().map(|(i, &row)| key(row, (class_rows >> i) & 1 == 1)).collect();
        let buckets = 1 << (mask.count_ones() + u32::from(coset.class.is_some()));
        left.sort(&keys[..left_rows], buckets);
        right.sort(&keys.iter().rev().take(right_rows).copied().collect::<Vec<u16>>(), buckets);
        let start_key = key(coset.start, odd_class);

        let mut from = resume.take().unwrap_or(Place { middle: piece.slice.into(), bucket: 0, tile: 0 });
        while from.middle < middles {
            let (mut offset, mut offset_key, mut first, mut last) = (coset.start, start_key, k, 0);
            for row in unrank(from.middle, plan.middle, k - plan.left - plan.right).map(|i| i + plan.left) {
                offset ^= rows[row];
                offset_key ^= keys[row];
                (first, last) = (row, last.max(row));
            }
            let ((left_starts, left_ends), (right_starts, right_ends)) =
                (left.ranges(first), right.ranges(k - 1 - last));
            let (mut bucket, mut tile) = (take(&mut from.bucket), take(&mut from.tile));
            while bucket < buckets {
                let partner = bucket ^ usize::from(offset_key);
                let mut long = Entries::between(&left, left_starts[bucket], left_ends[bucket]);
                let mut short = Entries::between(&right, right_starts[partner], right_ends[partner]);
                if long.len < short.len {
                    (long, short) = (short, long);
                }
                if long.len <= TILE || short.len == 0 {
                    bucket += 1;
                } else {
                    let (across, down) = (long.len.div_ceil(TILE), short.len.div_ceil(TILE));
                    (long, short) = (long.tile(tile % across), short.tile(tile / across));
                    (bucket, tile) = if tile + 1 < across * down { (bucket, tile + 1) } else { (bucket + 1, 0) };
                }
                let strips = (&long.table.low[long.start..], long.len);
                let words = &short.table.low[short.start..short.start + short.len];
                close_pairs(lanes, strips, words, offset as u64, radius, |i, j| {
                    spent += in_pairs(CLOSE);
                    let vector = long.table.get(long.start + i) ^ short.table.get(short.start + j) ^ offset;
                    if vector.count_ones() == radius && earlier.iter().all(|mask| mask & vector != 0) {
                        spent += found_cost;
                        found(vector);
                    }
                });
                spent += in_pairs(BUCKET) + (long.len * short.len) as u64;
                if spent > allowed {
                    let resume = Some(Place { middle: from.middle, bucket, tile });
                    let rest = Some(Piece { masks: which..piece.masks.end, resume, ..*piece });
                    return Effort { cost: spent as f64 * PAIR, covered, rest };
                }
            }
            covered = covered.wrapping_add(mix(which as u64).wrapping_mul((from.middle + 1) as u64));
            from.middle += u128::from(piece.slices);
        }
    }
    Effort { cost: spent as f64 * PAIR, covered, rest: None }
}

/// The subset of `size` numbers below `bound` with this colexicographic rank, greatest first.
#[inline(always)]
fn unrank(mut rank: u128, size: usize, mut bound: usize) -> impl Iterator<Item = usize> {
    (1..=size).rev().map(move |left| {
        while binomial(bound, left) > rank {
            bound -= 1;
        }
        rank -= binomial(bound, left);
        bound
    })
}
