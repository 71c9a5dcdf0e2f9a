//! The named codes of the collection, cached because a code box looks a name up at every keystroke.

use super::Store;
use futures::FutureExt;
use futures::future::{LocalBoxFuture, Shared};
use leptos::prelude::*;
use selfdual_core::Record;
use selfdual_model::collection::find_named;
use std::rc::Rc;

/// One read of the collection, finished or not, which every look-up shares. A change to the collection resets it.
pub(super) type NameCache = StoredValue<Option<Shared<LocalBoxFuture<'static, Rc<[Record]>>>>, LocalStorage>;

impl Store {
    /// The codes of the collection that have a name.
    pub(crate) async fn named_codes(self) -> Rc<[Record]> {
        let read = async move { self.codes().await.into_iter().filter(|code| !code.name.trim().is_empty()).collect() };
        let cached = self.names.write_value().get_or_insert_with(|| read.boxed_local().shared()).clone();
        let codes = cached.await;
        // The read may have failed, so the next look-up tries again.
        if self.failure.read_untracked().is_some() {
            self.names.set_value(None);
        }
        codes
    }

    /// The code of the collection that has this name, whatever its case.
    pub(crate) async fn named(self, name: &str) -> Result<Option<Record>, String> {
        Ok(find_named(&self.named_codes().await, name)?.cloned())
    }
}
