//! Telling the user when what they keep is not safe.

use super::Store;
use super::database::StorageError;
use crate::notices;
use leptos::prelude::*;
use wasm_bindgen_futures::spawn_local;

#[component]
pub(crate) fn StorageWarning() -> impl IntoView {
    let store = expect_context::<Store>();
    let download = move |_| spawn_local(async move { store.download().await.unwrap_or_else(notices::warn) });
    let state = move || {
        store.failure.get().map(|error| match error {
            StorageError::Full => "The browser’s storage is full.".into(),
            StorageError::Newer => {
                "A newer release of Selfdual has updated the stored collection. Nothing in it is lost: \
                               close this site’s other tabs and reload this one to open it."
                    .into()
            }
            StorageError::Refused(cause) => format!("The browser’s storage is not available ({cause})."),
        })
    };
    view! {
        <Show when=move || store.failure.read().is_some()>
            <div class="notice" role="alert">
                <p>
                    {state} " What you find or save from now on is kept only while this tab is open. Codes not stored: "
                    {move || store.unsaved.read().len()} "."
                </p>
                <button on:click=download>"Download the collection"</button>
            </div>
        </Show>
    }
}

/// Shown once the browser has declined to protect the collection.
#[component]
pub(crate) fn EvictionNote() -> impl IntoView {
    let store = expect_context::<Store>();
    view! {
        <Show when=move || store.is_persistent.get() == Some(false)>
            <p class="caution prose" data-testid="eviction">
                "This browser has not granted persistent storage, so it may delete the collection when disk space runs "
                "short or the site goes unused. To keep a copy, download it from the Collection page."
            </p>
        </Show>
    }
}
