//! What a search asks of its policy. The defaults are those of a policy with one round.

use crate::construction::Recipe;
use crate::job::Payload;
use crate::search::hit::HitView;
use crate::search::space::Extent;
use std::ops::Range;

/// The space that a round searches.
pub(in crate::search) enum NextSpace {
    /// The space of the previous round, or of the set-up.
    Same,
    /// The same kind of space, around this parent.
    Around(Recipe),
    /// Nothing is left to try.
    End,
}

pub(in crate::search) trait Policy: Payload {
    /// Stops the search before the hit number `limit`.
    fn limit_to(&mut self, limit: u64);

    /// The number of the candidate at this position, and the consecutive ones after it that one slice may take.
    fn candidates_at(&self, position: u64, extent: Extent) -> Range<u64>;

    /// The number to give a hit that was found at this position as its space's `candidate`.
    fn number(&self, position: u64, candidate: u64) -> u64;

    /// The position at which the search stops, if that is known.
    fn end(&self, extent: Option<Extent>) -> Option<u64>;

    /// Whether the positions below this one hold every candidate that the policy would ever try.
    fn has_covered(&self, position: u64, extent: Extent) -> bool;

    /// Records a hit that was kept. Hits come in the order of their numbers.
    fn note(&mut self, _hit: &dyn HitView) {}

    /// The position of the next round, if the search goes on after one that ended at this position.
    fn next_round(&self, _position: u64) -> Option<u64> {
        None
    }

    /// Begins the round that holds this position. The extent is that of the space before, if it is known.
    fn enter(&mut self, _position: u64, _extent: Option<Extent>) -> NextSpace {
        NextSpace::Same
    }
}
