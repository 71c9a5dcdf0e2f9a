//! What a search has found and how far it has come, whichever course it takes.

use super::checkpoint::Checkpoint;
use super::hit::Hit;
use super::keeper::Keeper;
use super::space::Setback;

#[derive(Debug)]
pub(super) struct Books {
    pub(super) keeper: Keeper,
    pub(super) checkpoint: Checkpoint,
    /// Those that have been released and not yet taken.
    pub(super) hits: Vec<Hit>,
    pub(super) stones: Vec<Hit>,
    /// Set if the search ended before its numbers did: nothing was left to try or to want, or there was a setback.
    pub(super) ended: Option<Result<(), Setback>>,
}

impl Books {
    pub(super) fn new(keeper: Keeper, checkpoint: Checkpoint) -> Self {
        Self { keeper, checkpoint, hits: Vec::new(), stones: Vec::new(), ended: None }
    }
}
