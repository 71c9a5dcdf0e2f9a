//! Deleting codes, and undoing it. Deleted codes are stored, so that undoing outlasts a reload.

use super::database::{CODES, DELETED, Operation};
use super::{CHUNK, Store, json, key, stamp};
use crate::notices;
use leptos::prelude::*;
use selfdual_core::formats::Record;
use serde::{Deserialize, Serialize};
use std::collections::HashMap;

/// Only this many of the latest deletions can be undone.
const KEPT_DELETIONS: usize = 20;
/// The keys of deletions begin with this, and those of their codes with the deletion's stamp.
const INDEX: &str = "deletion ";

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Deletion {
    stamp: String,
    pub(crate) count: usize,
    /// The codes, if there was no room to store them.
    #[serde(skip)]
    held: Vec<Record>,
}

impl Deletion {
    fn forgetting(&self) -> [(&'static str, String, Operation); 2] {
        [
            (DELETED, format!("{INDEX}{}", self.stamp), Operation::Delete),
            (DELETED, self.stamp.clone(), Operation::DeleteAll),
        ]
    }
}

pub(crate) fn is_labelled(record: &Record) -> bool {
    !record.name.is_empty() || !record.note.is_empty()
}

impl Store {
    /// The deletions that can be undone, the latest last.
    pub(crate) async fn deletions(self) -> Vec<Deletion> {
        let mut all: Vec<Deletion> = self.list(DELETED, INDEX).await;
        all.extend(self.unsaved_deletions.get_untracked());
        all.sort_by(|a, b| a.stamp.cmp(&b.stamp));
        all
    }

    pub(crate) async fn delete(self, doomed: Vec<Record>) {
        // They are read again, so that undoing brings back the latest names and notes.
        let seen: HashMap<&str, &Record> = doomed.iter().map(|record| (key(record), record)).collect();
        let mut records = self.codes().await;
        records.retain(|record| seen.contains_key(key(record)));
        let is_newly_labelled = |record: &mut Record| is_labelled(record) && !is_labelled(seen[key(record)]);
        if doomed.len() > 1 && records.extract_if(.., is_newly_labelled).count() > 0 {
            notices::warn("Codes that have just been given a name or a note were not deleted.");
        }
        self.unsaved.update(|unsaved| records.iter().for_each(|record| drop(unsaved.remove(key(record)))));
        let mut deletion = Deletion { stamp: stamp(), count: records.len(), held: Vec::new() };

        // The copy is made first, so a crash in between loses nothing.
        let mut is_stored = !records.is_empty();
        for (i, chunk) in records.chunks(CHUNK).enumerate() {
            let index = (DELETED, format!("{INDEX}{}", deletion.stamp), Operation::Put(json(&deletion)));
            let codes = (DELETED, format!("{} {i:06}", deletion.stamp), Operation::Put(json(&chunk)));
            is_stored = is_stored && self.write(vec![index, codes], &[]).await;
        }
        if !is_stored && !records.is_empty() {
            self.write(deletion.forgetting().into(), &[]).await;
            deletion.held.clone_from(&records);
            self.unsaved_deletions.write().push(deletion);
        }
        for chunk in records.chunks(CHUNK) {
            self.write(chunk.iter().map(|record| (CODES, key(record).into(), Operation::Delete)).collect(), &[]).await;
        }
        let all = self.deletions().await;
        self.forget_deletions(&all[..all.len().saturating_sub(KEPT_DELETIONS)]).await;
    }

    pub(crate) async fn undo(self, deletion: Deletion) {
        let stored: Vec<Vec<Record>> = self.list(DELETED, &deletion.stamp).await;
        let records = [stored.concat(), deletion.held.clone()].concat();
        // What could not be stored again keeps its stored copy.
        if self.add(&records).await || stored.is_empty() {
            self.forget_deletions(&[deletion]).await;
        }
    }

    /// Frees their storage. They can then no longer be undone.
    pub(crate) async fn forget_deletions(self, deletions: &[Deletion]) {
        if !deletions.is_empty() {
            self.unsaved_deletions.write().retain(|kept| deletions.iter().all(|other| other.stamp != kept.stamp));
            self.write(deletions.iter().flat_map(Deletion::forgetting).collect(), &[]).await;
        }
    }
}
