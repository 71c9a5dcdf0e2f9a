//! What is kept in the browser: the collection, searches, formulas, lists of known values and the atlas.

mod atlases;
mod batches;
mod collection;
mod database;
mod deleted;
mod formulas;
mod lists;
mod names;
mod searches;
mod warnings;

pub(crate) use atlases::Atlases;
pub(crate) use batches::NamedText;
pub(crate) use deleted::{Deleted, Deletion, DeletionKind};
pub(crate) use formulas::Formulas;
pub(crate) use lists::{List, Lists};
pub(crate) use searches::{Finds, SavedSearch};
pub(crate) use warnings::{EvictionNote, StorageWarning};

use crate::{browser, notices};
use database::{Operation, StorageError};
use gloo_timers::future::TimeoutFuture;
use leptos::prelude::*;
use selfdual_core::Record;
use selfdual_model::collection::{key, merge_labels};
use serde::de::DeserializeOwned;
use std::collections::BTreeMap;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::BroadcastChannel;

/// Long lists are handled this many entries at a time, with the page free to respond in between.
const CHUNK: usize = 2000;

#[derive(Clone, Copy)]
pub(crate) struct Store {
    /// Notified when this tab or another has changed what is stored.
    pub(crate) changed: Trigger,
    /// Codes that could not be stored. They stay in the collection while this tab is open.
    unsaved: RwSignal<BTreeMap<String, Record>>,
    /// The deletions that can be undone, the latest last.
    pub(crate) deletions: RwSignal<Vec<Deletion>>,
    /// Deletions whose copies could not be stored. They can be undone only while this tab is open.
    unsaved_deletions: RwSignal<Vec<Deletion>>,
    failure: RwSignal<Option<StorageError>>,
    /// Whether the browser has agreed never to evict the storage, once it has answered.
    is_persistent: RwSignal<Option<bool>>,
    has_asked_to_persist: StoredValue<bool>,
    names: names::NameCache,
    channel: StoredValue<Option<BroadcastChannel>, LocalStorage>,
}

/// A key that sorts by time, and that no other tab makes.
fn stamp() -> String {
    format!("{:015}-{:016}", js_sys::Date::now() as u64, browser::random_seed())
}

fn json(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default()
}

pub(crate) async fn parsed<T: DeserializeOwned>(texts: impl Iterator<Item = String>) -> Vec<T> {
    let mut values = Vec::new();
    for (i, text) in texts.enumerate() {
        if i % CHUNK == CHUNK - 1 {
            TimeoutFuture::new(0).await;
        }
        match serde_json::from_str(&text) {
            Ok(value) => values.push(value),
            Err(_) => notices::warn("A stored entry is damaged and is not shown. It has been left as it is."),
        }
    }
    values
}

impl Store {
    pub(crate) fn provide() -> Self {
        let (changed, channel) = (Trigger::new(), BroadcastChannel::new("selfdual").ok());
        let names = StoredValue::new_local(None);
        let on_message = move || {
            names.set_value(None);
            changed.notify();
        };
        if let Some(channel) = &channel {
            channel.set_onmessage(Some(Closure::<dyn Fn()>::new(on_message).into_js_value().unchecked_ref()));
        }
        let store = Self {
            changed,
            unsaved: RwSignal::default(),
            deletions: RwSignal::default(),
            unsaved_deletions: RwSignal::default(),
            is_persistent: RwSignal::new(None),
            has_asked_to_persist: StoredValue::new(false),
            failure: RwSignal::new(None),
            names,
            channel: StoredValue::new_local(channel),
        };
        provide_context(store);
        store
    }

    /// Asks for persistent storage. Firefox asks the user, so this waits until there is something to keep.
    fn request_persistence(self) {
        if !std::mem::replace(&mut *self.has_asked_to_persist.write_value(), true) {
            wasm_bindgen_futures::spawn_local(async move { self.is_persistent.set(Some(browser::persist().await)) });
        }
    }

    /// Tells whether the writes were stored. If not, `at_risk` is kept in memory and the user is warned.
    async fn write(self, writes: Vec<(&'static str, String, Operation)>, at_risk: &[Record]) -> bool {
        if !at_risk.is_empty() {
            self.request_persistence();
        }
        // A read that begins from now on waits for this transaction, so it sees the new names.
        if writes.iter().any(|&(table, ..)| table == database::CODES) {
            self.names.set_value(None);
        }
        let result = database::write(writes).await;
        if let Err(cause) = &result {
            self.failure.set(Some(cause.clone()));
            self.names.set_value(None);
            self.unsaved.update(|unsaved| {
                for record in at_risk {
                    merge_labels(unsaved.entry(key(record).into()).or_insert_with(|| record.clone()), record);
                }
            });
        }
        self.channel.with_value(|channel| channel.as_ref().map(|channel| channel.post_message(&true.into())));
        self.changed.notify();
        result.is_ok()
    }

    async fn list<T: DeserializeOwned>(self, table: &'static str, prefix: &str) -> Vec<T> {
        let values = database::list(table, prefix).await.inspect_err(|cause| self.failure.set(Some(cause.clone())));
        parsed(values.into_iter().flatten().filter_map(|value| value.as_string())).await
    }

    async fn records(self, table: &'static str, prefix: &str) -> Vec<Record> {
        self.list::<Record>(table, prefix).await.into_iter().map(Record::with_family).collect()
    }
}
