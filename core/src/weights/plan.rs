//! Choosing the cheapest way to run a pass, by a model of its cost.
//! A plan never affects a result. One model serves all kernels: tuning it for each gains under a tenth.

use super::covering::Covering;
use crate::algebra::binomial;
use serde::{Deserialize, Serialize};

/// Costs, in rough processor cycles: comparing a pair, visiting a bucket, and tabulating a sum.
pub(super) const PAIR: f64 = 0.45;
pub(super) const BUCKET: f64 = 35.0;
const ENTRY: f64 = 5.0;
/// Unranking a middle, and setting up a mask.
const MIDDLE: f64 = 60.0;
const MASK: f64 = 1500.0;
/// Bounds a worker's memory: two tables of this many sums, sorted and unsorted, take about 30 MiB.
const LARGEST_TABLE: u128 = 700_000;
/// A pass with no more sums than this just lists them.
const MOST_LISTED: f64 = 1000.0;
const MOST_KEY_BITS: usize = 12;

/// How to find every set of `left + middle + right` rows whose sum has `covering.radius` ones.
///
/// A set is split, in order, into its first `left` rows, a middle, and its last `right` rows. Both
/// outer parts are tabulated, in buckets by their bits under a mask. For each middle, only buckets
/// whose keys cancel with it are compared. With no middle, the `left` table is all there is to read.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Plan {
    pub(super) left: usize,
    pub(super) middle: usize,
    pub(super) right: usize,
    pub(super) covering: Covering,
    /// The cost of one mask: its tables, and its comparisons.
    pub(super) tables: f64,
    pub(super) comparisons: f64,
}

impl Plan {
    /// The plan for sets of `level` out of `k` rows. With `by_class`, keys have one more bit.
    pub(super) fn cheapest(k: usize, level: usize, radius: usize, by_class: bool) -> Self {
        let pairs = binomial(k, level) as f64;
        let whole = Covering { positions: k, radius, tolerance: 1, most_bits: 0 };
        if pairs <= MOST_LISTED {
            return Self { left: level, middle: 0, right: 0, covering: whole, tables: 100.0, comparisons: 2.0 * pairs };
        }
        let mut best = Self::costed(k, level, level.saturating_sub(1).min(2), 0, whole, by_class);
        let sides = (1..=4).flat_map(|left| [(left, left - 1), (left, left)]);
        for (left, right) in sides.filter(|&(left, right)| left + right < level && binomial(k, left) <= LARGEST_TABLE) {
            let mut consider = |covering| {
                let plan = Self::costed(k, level, left, right, covering, by_class);
                if plan.cost() < best.cost() {
                    best = plan;
                }
            };
            consider(whole);
            // Bucketing cannot repay its set-up on a short pass.
            for tolerance in (1..=4).filter(|_| pairs > 50_000.0) {
                let uncut = Covering { tolerance, most_bits: MOST_KEY_BITS, ..whole };
                let natural = MOST_KEY_BITS.min(uncut.mean_bits() as usize + 1);
                consider(uncut);
                (3..natural).for_each(|most_bits| consider(Covering { most_bits, ..uncut }));
            }
        }
        best
    }

    fn costed(k: usize, level: usize, left: usize, right: usize, covering: Covering, by_class: bool) -> Self {
        let middle = level - left - right;
        let bits = covering.mean_bits().min(covering.most_bits as f64);
        // Linear between whole numbers of bits, and with a margin for masks of uneven size.
        let buckets = f64::from(1 << (bits as u32 + u32::from(by_class))) / (1.0 - bits.fract() / 2.0);
        let middles = binomial(k - left - right, middle) as f64;
        let entries = (binomial(k - middle - right, left) + binomial(k - middle - left, right)) as f64;
        let pairs = binomial(k, level) as f64 / buckets;
        // Strips are part empty, by about half a strip for each entry of the shorter side.
        let visits = middles * buckets;
        let padding = 8.0 * (pairs * visits).sqrt().min(binomial(k - left, middle + right) as f64);
        Self {
            left,
            middle,
            right,
            covering,
            tables: MASK + ENTRY * entries + 2.0 * k as f64 * buckets,
            comparisons: MIDDLE * middles + BUCKET * visits + PAIR * (pairs + padding),
        }
    }

    /// The number of middles among `k` rows.
    pub(super) fn middles(&self, k: usize) -> u128 {
        binomial(k - self.left - self.right, self.middle)
    }

    pub(super) fn cost(&self) -> f64 {
        self.covering.count() as f64 * (self.tables + self.comparisons)
    }
}
