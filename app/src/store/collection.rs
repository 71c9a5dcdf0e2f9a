//! The collection in storage: one code for each class, with the user's name and note.

use super::database::{CODES, Operation};
use super::{CHUNK, Deleted, Deletion, Store, json};
use crate::{browser, notices};
use leptos::prelude::*;
use selfdual_core::Record;
use selfdual_core::formats::records;
use selfdual_model::collection::{is_labelled, key, merge_labels};
use std::collections::{BTreeMap, HashMap};

fn addition(record: &Record) -> (&'static str, String, Operation) {
    let added = record.clone();
    let edit = move |stored: Option<String>| match stored {
        None => Some(json(&added)),
        Some(stored) => {
            serde_json::from_str(&stored).ok().filter(|_| added.name.len() + added.note.len() > 0).map(|mut kept| {
                merge_labels(&mut kept, &added);
                json(&kept)
            })
        }
    };
    (CODES, key(record).into(), Operation::Edit(Box::new(edit)))
}

impl Store {
    /// Every code of the collection, including those that could not be stored.
    pub(crate) async fn codes(self) -> Vec<Record> {
        let mut codes = self.records(CODES, "").await;
        if !codes.is_empty() {
            self.request_persistence();
        }
        self.unsaved.with_untracked(|unsaved| {
            codes.retain(|record| !unsaved.contains_key(key(record)));
            codes.extend(unsaved.values().cloned());
        });
        codes
    }

    /// Adds to the collection, and tells whether all was stored.
    pub(crate) async fn add(self, records: &[Record]) -> bool {
        let mut stored = true;
        let mut distinct: BTreeMap<&str, Record> = BTreeMap::new();
        records
            .iter()
            .for_each(|record| merge_labels(distinct.entry(key(record)).or_insert_with(|| record.clone()), record));
        for chunk in distinct.into_values().collect::<Vec<_>>().chunks(CHUNK) {
            stored &= self.write(chunk.iter().map(addition).collect(), chunk).await;
        }
        stored
    }

    /// Changes one field of a code, leaving what another tab has done to the others.
    pub(crate) async fn edit(self, mut record: Record, change: impl Fn(&mut Record) + 'static) {
        change(&mut record);
        let (name, fallback) = (key(&record).to_owned(), record.clone());
        let edit = move |stored: Option<String>| {
            let mut kept = stored.and_then(|stored| serde_json::from_str(&stored).ok()).unwrap_or(fallback);
            change(&mut kept);
            Some(json(&kept))
        };
        self.unsaved.write().remove(&name);
        self.write(vec![(CODES, name, Operation::Edit(Box::new(edit)))], &[record]).await;
    }

    pub(crate) async fn delete(self, targets: Vec<Record>) {
        // The records are read again, so that undoing brings back the latest names and notes.
        let seen: HashMap<&str, &Record> = targets.iter().map(|record| (key(record), record)).collect();
        let mut records = self.codes().await;
        records.retain(|record| seen.contains_key(key(record)));
        let is_newly_labelled = |record: &mut Record| is_labelled(record) && !is_labelled(seen[key(record)]);
        if targets.len() > 1 && records.extract_if(.., is_newly_labelled).count() > 0 {
            notices::warn("Codes that have just been given a name or a note were not deleted.");
        }
        if !records.is_empty() {
            self.unsaved.update(|unsaved| records.iter().for_each(|record| drop(unsaved.remove(key(record)))));
            let writes = records.iter().map(|record| (CODES, key(record).into(), Operation::Delete)).collect();
            self.delete_undoably(Deleted::Codes, &records, writes).await;
        }
    }

    pub(crate) async fn restore_codes(self, deletion: Deletion) {
        self.undo(deletion, async |records: Vec<Record>| self.add(&records).await).await;
    }

    pub(crate) async fn download(self) -> Result<(), String> {
        browser::download("selfdual-collection.json", &records::write_collection(&self.codes().await))
    }
}
