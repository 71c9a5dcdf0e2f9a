//! What a search asks of its policy. The defaults are those of a policy with one round.

use crate::construction::Recipe;
use crate::job::Payload;
use crate::search::hit::HitView;
use crate::search::space::Extent;
use std::ops::Range;

/// Where a round lies.
pub(in crate::search) enum Turn {
    /// In the space of the round before, or of the set-up.
    Stay,
    /// In the same kind of space, around this parent.
    To(Recipe),
    /// Nothing is left to try.
    End,
}

pub(in crate::search) trait Policy: Payload {
    /// Hits are to have numbers below this.
    fn limit_to(&mut self, limit: u64);

    /// The space's candidate at this position, and those after it that may be taken in one run.
    fn stretch(&self, position: u64, extent: Extent) -> Range<u64>;

    /// The number of a hit that is its space's `candidate`, at this position.
    fn number(&self, position: u64, candidate: u64) -> u64;

    /// The position at which the search stops, if that is known.
    fn end(&self, extent: Option<Extent>) -> Option<u64>;

    /// Whether the positions below this one hold every candidate that it would ever try.
    fn has_covered(&self, position: u64, extent: Extent) -> bool;

    /// Learns of a hit that was kept. Hits come in the order of their numbers.
    fn note(&mut self, _hit: &dyn HitView) {}

    /// The position of the next round, if the search goes on after one that ended at this position.
    fn next_round(&self, _position: u64) -> Option<u64> {
        None
    }

    /// Begins the round that holds this position. The extent is that of the space before, if it is known.
    fn enter(&mut self, _position: u64, _extent: Option<Extent>) -> Turn {
        Turn::Stay
    }
}
