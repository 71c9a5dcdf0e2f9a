//! What a search has found and how far it has come, whichever driver runs it.

use super::checkpoint::Checkpoint;
use super::hit::Hit;
use super::keeper::Keeper;
use super::space::SearchError;

#[derive(Debug)]
pub(super) struct SearchState {
    pub(super) keeper: Keeper,
    pub(super) checkpoint: Checkpoint,
    /// The hits, and a hunt's other parents, that have been released and not yet taken.
    pub(super) hits: Vec<Hit>,
    pub(super) parents: Vec<Hit>,
    /// Set if the search ended before its numbers did: nothing was left to try or to want, or there was an error.
    pub(super) ended: Option<Result<(), SearchError>>,
}

impl SearchState {
    pub(super) fn new(keeper: Keeper, checkpoint: Checkpoint) -> Self {
        Self { keeper, checkpoint, hits: Vec::new(), parents: Vec::new(), ended: None }
    }
}
