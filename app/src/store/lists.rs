//! The user's lists of known parameter values. Each is stored as the user gave it.

use super::database::{LISTS, Operation};
use super::{Deleted, Deletion, NamedText, Store, json};
use futures::FutureExt;
use leptos::prelude::*;
use selfdual_core::Record;
use selfdual_core::atlas::Known;
use std::sync::Arc;
use wasm_bindgen_futures::spawn_local;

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
            for NamedText { name, text } in self.store.list(LISTS, "").await {
                if self.all.read_untracked().iter().all(|list| list.name != name) {
                    self.all
                        .write()
                        .extend(Known::read(&text).ok().map(|values| List { name, values: Arc::new(values) }));
                }
            }
        });
    }

    /// Shows the list at once, under a name that no other has. The future stores it, and tells whether it could.
    fn insert(self, name: &str, text: String) -> Result<impl Future<Output = bool> + use<>, String> {
        let values = Arc::new(Known::read(&text)?);
        let base = Some(name.trim()).filter(|name| !name.is_empty()).unwrap_or("my list");
        let mut names = [base.to_owned()].into_iter().chain((2..).map(|number| format!("{base} {number}")));
        let name =
            names.find(|name| self.all.read_untracked().iter().all(|list| list.name != *name)).unwrap_or_default();
        self.all.write().push(List { name: name.clone(), values });
        let (key, saved) = (name.clone(), json(&NamedText { name, text }));
        Ok(self.store.write(vec![(LISTS, key, Operation::Put(saved))], &[]))
    }

    pub(crate) fn add(self, name: &str, text: String) -> Result<(), String> {
        spawn_local(self.insert(name, text)?.map(drop));
        Ok(())
    }

    pub(crate) async fn remove(self, name: String) {
        let mut stored: Vec<NamedText> = self.store.list(LISTS, &name).await;
        stored.retain(|list| list.name == name);
        let writes = vec![(LISTS, name.clone(), Operation::Delete)];
        self.store.delete_undoably(Deleted::List(name.clone()), &stored, writes).await;
        self.all.write().retain(|list| list.name != name);
    }

    pub(crate) async fn restore(self, deletion: Deletion) {
        let restore = async |mut lists: Vec<NamedText>| match lists.pop().map(|list| self.insert(&list.name, list.text))
        {
            Some(Ok(storing)) => storing.await,
            Some(Err(_)) => false,
            None => true,
        };
        self.store.undo(deletion, restore).await;
    }

    /// The name of the first list that holds the record's values.
    pub(crate) fn holding(self, record: &Record) -> Option<String> {
        self.all.read().iter().find(|list| list.values.contains(record) == Some(true)).map(|list| list.name.clone())
    }
}
