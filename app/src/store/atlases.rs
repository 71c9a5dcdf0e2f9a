//! The atlas, a length at a time. Each file is loaded when it is first needed.

use crate::browser;
use futures::FutureExt;
use futures::future::{LocalBoxFuture, Shared};
use leptos::prelude::*;
use selfdual_core::atlas::{Atlas, LENGTHS};
use std::collections::HashMap;
use std::sync::Arc;
use wasm_bindgen_futures::spawn_local;

pub(crate) type Loaded = Result<Arc<Atlas>, String>;

#[derive(Clone, Copy)]
pub(crate) struct Atlases {
    requests: StoredValue<HashMap<usize, Shared<LocalBoxFuture<'static, Loaded>>>, LocalStorage>,
    /// Counts the requests that have ended.
    pub(crate) arrivals: RwSignal<u64>,
}

async fn fetched(length: usize) -> Loaded {
    let missing =
        || format!("the atlas of length {length} could not be loaded; check the connection, and reload the page");
    let text = browser::fetch_asset(&format!("data/atlas/{length}.tsv")).await.ok_or_else(missing)?;
    Atlas::read(&text).map(Arc::new).map_err(|_| missing())
}

fn is_covered(length: usize) -> bool {
    length.is_multiple_of(2) && LENGTHS.contains(&length)
}

impl Atlases {
    pub(crate) fn provide() -> Self {
        let atlases = Self { requests: StoredValue::new_local(HashMap::new()), arrivals: RwSignal::new(0) };
        provide_context(atlases);
        atlases
    }

    fn request(self, length: usize) -> Shared<LocalBoxFuture<'static, Loaded>> {
        let begin = || {
            let request = fetched(length).boxed_local().shared();
            spawn_local(request.clone().map(move |_| *self.arrivals.write() += 1));
            request
        };
        self.requests.write_value().entry(length).or_insert_with(begin).clone()
    }

    /// Waits for the atlas of a length, retrying a request that failed. An uncovered length has an empty atlas.
    pub(crate) async fn load(self, length: usize) -> Loaded {
        self.requests
            .write_value()
            .retain(|&other, request| other != length || !matches!(request.peek(), Some(Err(_))));
        if is_covered(length) { self.request(length).await } else { Ok(Arc::default()) }
    }

    /// The atlas of a length, or none while it loads. A reactive caller runs again when it arrives.
    pub(crate) fn get(self, length: usize) -> Option<Loaded> {
        self.arrivals.track();
        if is_covered(length) { self.request(length).peek().cloned() } else { Some(Ok(Arc::default())) }
    }
}
