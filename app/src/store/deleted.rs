//! Deletions that can be undone. What is deleted is first copied to a table of its own, so undoing outlasts a reload.

use super::database::{self, DELETED, Operation};
use super::{CHUNK, SavedSearch, Store, json, parsed, stamp};
use leptos::prelude::*;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

/// Only this many of the latest deletions of each kind can be undone.
const KEPT_DELETIONS: usize = 20;
/// The key of a deletion is this prefix and its stamp. The keys of its copies begin with the stamp.
const INDEX: &str = "deletion ";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum DeletionKind {
    Codes,
    Search,
    List,
    Formula,
}

/// What was deleted. Deletions that were stored without this are of codes.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) enum Deleted {
    #[default]
    Codes,
    /// The copied entries are the search's hits, as many as `SavedSearch::hits`, and then a hunt's other finds.
    Search(SavedSearch),
    /// A list of known values, by its name.
    List(String),
    Formula(String),
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Deletion {
    stamp: String,
    /// The number of entries that were copied.
    pub(crate) count: usize,
    #[serde(default)]
    pub(crate) what: Deleted,
    /// The copies, if there was no room to store them. Each is a JSON array of entries.
    #[serde(skip)]
    held: Vec<String>,
}

impl Deletion {
    pub(crate) fn kind(&self) -> DeletionKind {
        match self.what {
            Deleted::Codes => DeletionKind::Codes,
            Deleted::Search(_) => DeletionKind::Search,
            Deleted::List(_) => DeletionKind::List,
            Deleted::Formula(_) => DeletionKind::Formula,
        }
    }

    fn forgetting(&self) -> [(&'static str, String, Operation); 2] {
        [
            (DELETED, format!("{INDEX}{}", self.stamp), Operation::Delete),
            (DELETED, self.stamp.clone(), Operation::DeleteAll),
        ]
    }
}

impl Store {
    /// Brings [`Self::deletions`] up to date with this tab and others.
    pub(crate) async fn refresh_deletions(self) {
        let mut all: Vec<Deletion> = self.list(DELETED, INDEX).await;
        all.extend(self.unsaved_deletions.get_untracked());
        all.sort_by(|a, b| a.stamp.cmp(&b.stamp));
        if all != *self.deletions.read_untracked() {
            self.deletions.set(all);
        }
    }

    /// Copies the entries, and then makes the writes that delete them. So a crash in between loses nothing.
    pub(super) async fn delete_undoably<T: Serialize>(
        self,
        what: Deleted,
        entries: &[T],
        writes: Vec<(&'static str, String, Operation)>,
    ) {
        let mut deletion = Deletion { stamp: stamp(), count: entries.len(), what, held: Vec::new() };
        let index = (DELETED, format!("{INDEX}{}", deletion.stamp), Operation::Put(json(&deletion)));
        let mut is_stored = self.write(vec![index], &[]).await;
        for (i, chunk) in entries.chunks(CHUNK).enumerate() {
            let copy = (DELETED, format!("{} {i:06}", deletion.stamp), Operation::Put(json(&chunk)));
            is_stored = is_stored && self.write(vec![copy], &[]).await;
        }
        let kind = deletion.kind();
        if !is_stored {
            self.write(deletion.forgetting().into(), &[]).await;
            deletion.held = entries.chunks(CHUNK).map(|chunk| json(&chunk)).collect();
            self.unsaved_deletions.write().push(deletion);
        }
        let mut writes = writes.into_iter().peekable();
        while writes.peek().is_some() {
            self.write(writes.by_ref().take(CHUNK).collect(), &[]).await;
        }
        self.refresh_deletions().await;
        let mut alike = self.deletions.get_untracked();
        alike.retain(|other| other.kind() == kind);
        self.forget_deletions(&alike[..alike.len().saturating_sub(KEPT_DELETIONS)]).await;
    }

    /// Gives the deleted entries to `restore`, which tells whether it stored them. If not, their stored copy is kept.
    pub(super) async fn undo<T: DeserializeOwned>(self, deletion: Deletion, restore: impl AsyncFnOnce(Vec<T>) -> bool) {
        let chunks: Vec<Vec<T>> = if deletion.held.is_empty() {
            match database::list(DELETED, &deletion.stamp).await {
                Ok(values) => parsed(values.iter().filter_map(|value| value.as_string())).await,
                Err(cause) => return self.failure.set(Some(cause)),
            }
        } else {
            parsed(deletion.held.iter().cloned()).await
        };
        // Codes that cannot be stored stay in this tab's collection, so their copy in memory is no longer needed.
        let is_held_anyway = deletion.kind() == DeletionKind::Codes && !deletion.held.is_empty();
        if restore(chunks.into_iter().flatten().collect()).await || is_held_anyway {
            self.forget_deletions(&[deletion]).await;
        }
    }

    /// Frees the storage of these deletions. They can then no longer be undone.
    pub(crate) async fn forget_deletions(self, deletions: &[Deletion]) {
        if !deletions.is_empty() {
            self.unsaved_deletions.write().retain(|kept| deletions.iter().all(|other| other.stamp != kept.stamp));
            self.write(deletions.iter().flat_map(Deletion::forgetting).collect(), &[]).await;
            self.refresh_deletions().await;
        }
    }
}
