//! The collection in storage: one code for each class, with the user's name and note.

use super::database::{CODES, Operation};
use super::{CHUNK, Deleted, Deletion, Store, json, key};
use crate::{browser, notices};
use leptos::prelude::*;
use selfdual_core::formats::{Record, records};
use std::collections::{BTreeMap, HashMap};

pub(crate) fn is_labelled(record: &Record) -> bool {
    !record.name.is_empty() || !record.note.is_empty()
}

/// Takes in another record of the same class. No name or note is lost.
pub(super) fn absorb(kept: &mut Record, other: &Record) {
    let mut extra = Vec::new();
    if kept.name.is_empty() {
        kept.name.clone_from(&other.name);
    } else if !other.name.is_empty() && other.name != kept.name {
        extra.push(format!("also named {}", other.name));
    }
    extra.push(other.note.clone());
    for text in extra {
        if !kept.note.contains(&text) {
            kept.note = if kept.note.is_empty() { text } else { format!("{}; {text}", kept.note) };
        }
    }
}

fn addition(record: &Record) -> (&'static str, String, Operation) {
    let added = record.clone();
    let edit = move |stored: Option<String>| match stored {
        None => Some(json(&added)),
        Some(stored) => {
            serde_json::from_str(&stored).ok().filter(|_| added.name.len() + added.note.len() > 0).map(|mut kept| {
                absorb(&mut kept, &added);
                json(&kept)
            })
        }
    };
    (CODES, key(record).into(), Operation::Edit(Box::new(edit)))
}

impl Store {
    /// The code of the collection that has this name, whatever its case.
    pub(crate) async fn named(self, name: &str) -> Result<Option<Record>, String> {
        let mut codes = self.codes().await;
        codes.retain(|record| record.name.trim().to_lowercase() == name.trim().to_lowercase());
        match codes.len() {
            0 | 1 => Ok(codes.pop()),
            count => Err(format!("{count} codes of the collection have this name; rename one, or give its link")),
        }
    }

    /// The collection.
    pub(crate) async fn codes(self) -> Vec<Record> {
        let mut codes = self.records(CODES, "").await;
        if !codes.is_empty() {
            self.protect();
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
        records.iter().for_each(|record| absorb(distinct.entry(key(record)).or_insert_with(|| record.clone()), record));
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

    pub(crate) async fn delete(self, doomed: Vec<Record>) {
        // They are read again, so that undoing brings back the latest names and notes.
        let seen: HashMap<&str, &Record> = doomed.iter().map(|record| (key(record), record)).collect();
        let mut records = self.codes().await;
        records.retain(|record| seen.contains_key(key(record)));
        let is_newly_labelled = |record: &mut Record| is_labelled(record) && !is_labelled(seen[key(record)]);
        if doomed.len() > 1 && records.extract_if(.., is_newly_labelled).count() > 0 {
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
