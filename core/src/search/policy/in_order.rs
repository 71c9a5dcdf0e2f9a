//! Going through one space in order. Shards take turns, a stripe of candidates each.

use super::interface::Policy;
use crate::search::setup::Shard;
use crate::search::space::Extent;
use std::ops::Range;

#[derive(Debug)]
pub(in crate::search) struct InOrder {
    shard: Shard,
    limit: u64,
}

impl InOrder {
    pub(in crate::search) fn new(shard: Shard) -> Self {
        Self { shard, limit: u64::MAX }
    }

    fn stripe(&self, extent: Extent) -> u64 {
        if self.shard.count == 1 { u64::MAX } else { extent.stripe }
    }

    /// The number of this shard's candidate at a position.
    pub(in crate::search) fn candidate(&self, position: u64, extent: Extent) -> u64 {
        let stripe = self.stripe(extent);
        let stripes_before = (position / stripe).saturating_mul(self.shard.count).saturating_add(self.shard.index - 1);
        stripes_before.saturating_mul(stripe).saturating_add(position % stripe)
    }

    /// How many of this shard's candidates have numbers below `total`.
    pub(in crate::search) fn positions_below(&self, total: u64, extent: Extent) -> u64 {
        let stripe = self.stripe(extent);
        let period = stripe.saturating_mul(self.shard.count);
        total / period * stripe + (total % period).saturating_sub((self.shard.index - 1) * stripe).min(stripe)
    }
}

impl Policy for InOrder {
    fn limit_to(&mut self, limit: u64) {
        self.limit = limit;
    }

    fn candidates_at(&self, position: u64, extent: Extent) -> Range<u64> {
        let (first, stripe) = (self.candidate(position, extent), self.stripe(extent));
        first..first.saturating_add(stripe - position % stripe).min(extent.candidates).min(self.limit)
    }

    fn number(&self, _: u64, candidate: u64) -> u64 {
        candidate
    }

    fn end(&self, extent: Option<Extent>) -> Option<u64> {
        let extent = extent?;
        let total = extent.candidates.min(self.limit);
        (total < u64::MAX).then(|| self.positions_below(total, extent))
    }

    fn has_covered(&self, position: u64, extent: Extent) -> bool {
        extent.candidates < u64::MAX && position >= self.positions_below(extent.candidates, extent)
    }
}
