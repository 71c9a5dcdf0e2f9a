//! The user's lists of known parameter values.

use super::database::{LISTS, Operation};
use super::{Store, json};
use leptos::prelude::*;
use selfdual_core::formats::Record;
use selfdual_core::search::Known;
use serde::{Deserialize, Serialize};
use std::sync::Arc;
use wasm_bindgen_futures::spawn_local;

/// A list is stored as the user gave it.
#[derive(Serialize, Deserialize)]
struct Saved {
    name: String,
    text: String,
}

#[derive(Clone, PartialEq)]
pub(crate) struct List {
    pub(crate) name: String,
    pub(crate) values: Arc<Known>,
}

#[derive(Clone, Copy)]
pub(crate) struct Lists {
    pub(crate) all: RwSignal<Vec<List>>,
    store: Store,
}

impl Lists {
    pub(crate) fn provide(store: Store) {
        provide_context(Self { all: RwSignal::default(), store });
    }

    /// Takes in the stored lists that this tab does not have yet.
    pub(crate) fn refresh(self) {
        spawn_local(async move {
            for Saved { name, text } in self.store.list(LISTS, "").await {
                if self.all.read_untracked().iter().all(|list| list.name != name) {
                    self.all
                        .write()
                        .extend(Known::read(&text).ok().map(|values| List { name, values: Arc::new(values) }));
                }
            }
        });
    }

    pub(crate) fn add(self, name: &str, text: String) -> Result<(), String> {
        let values = Arc::new(Known::read(&text)?);
        let base = Some(name.trim()).filter(|name| !name.is_empty()).unwrap_or("my list");
        let mut names = [base.to_owned()].into_iter().chain((2..).map(|number| format!("{base} {number}")));
        let name =
            names.find(|name| self.all.read_untracked().iter().all(|list| list.name != *name)).unwrap_or_default();
        self.all.write().push(List { name: name.clone(), values });
        let (key, saved) = (name.clone(), json(&Saved { name, text }));
        spawn_local(async move {
            self.store.write(vec![(LISTS, key, Operation::Put(saved))], &[]).await;
        });
        Ok(())
    }

    pub(crate) fn remove(self, name: String) {
        self.all.write().retain(|list| list.name != name);
        spawn_local(async move {
            self.store.write(vec![(LISTS, name, Operation::Delete)], &[]).await;
        });
    }

    /// The name of the first list that holds the record's values.
    pub(crate) fn holding(self, record: &Record) -> Option<String> {
        self.all.read().iter().find(|list| list.values.contains(record) == Some(true)).map(|list| list.name.clone())
    }
}
