//! The texts of the batch that a tab has open, so that a reload can read them again.

use super::database::{self, BATCHES, Operation};
use super::{Store, json, stamp};
use crate::browser::tab_storage;
use serde::{Deserialize, Serialize};

/// In the tab's own storage: the key of its batch.
const OPEN_BATCH: &str = "selfdual-batch-v1";
/// The page cannot know when a tab has closed, so only the batches of this many tabs are kept.
const KEPT_BATCHES: usize = 8;

/// A file or a pasted text.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct NamedText {
    pub(crate) name: String,
    pub(crate) text: String,
}

fn open_key() -> Option<String> {
    tab_storage()?.get_item(OPEN_BATCH).ok()?
}

impl Store {
    pub(crate) fn has_batch(self) -> bool {
        open_key().is_some()
    }

    /// The texts of this tab's batch; none if it has none, or they are no longer stored.
    pub(crate) async fn batch(self) -> Option<Vec<NamedText>> {
        self.list(BATCHES, &open_key()?).await.pop()
    }

    /// Makes these texts this tab's batch, and tells whether they were stored.
    pub(crate) async fn keep_batch(self, texts: &[NamedText]) -> bool {
        let (key, replaced) = (stamp(), open_key());
        let is_noted = tab_storage().is_some_and(|storage| storage.set_item(OPEN_BATCH, &key).is_ok());
        let mut keys = database::keys(BATCHES).await.unwrap_or_default();
        keys.retain(|old| Some(old) != replaced.as_ref());
        let oldest =
            keys.into_iter().rev().skip(KEPT_BATCHES - 1).chain(replaced).map(|old| (BATCHES, old, Operation::Delete));
        database::write(oldest.chain([(BATCHES, key, Operation::Put(json(&texts)))]).collect()).await.is_ok()
            && is_noted
    }
}
