//! Saving and exporting what has been computed.

use crate::browser;
use crate::store::{EvictionNote, Store};
use crate::ui::{Export, TextField};
use futures::FutureExt;
use leptos::prelude::*;
use selfdual_core::formats::{Record, link};
use selfdual_core::{Recipe, Report};

#[component]
pub(crate) fn Keep(recipe: RwSignal<Recipe>, report: Memo<Option<Report>>) -> impl IntoView {
    let store = expect_context::<Store>();
    let (name, note, saved) =
        (RwSignal::new(String::new()), RwSignal::new(String::new()), RwSignal::new(None::<(String, bool)>));
    let current = move || {
        let report = report.get_untracked()?;
        let mut record = Record::new(&recipe.read_untracked(), &report);
        (record.name, record.note, record.origin) =
            (name.get_untracked(), note.get_untracked(), "the workbench".into());
        Some((record, report))
    };
    let save = move |_| {
        let Some((record, _)) = current() else { return };
        wasm_bindgen_futures::spawn_local(async move {
            let (link, stored) = (record.link.clone(), store.add(&[record]).await);
            saved.try_set(Some((link, stored)));
        });
    };
    let outcome = move || {
        let (_, stored) = saved.get().filter(|(link, _)| *link == link::write(&recipe.read().tidied()))?;
        Some(view! {
            {if stored { "Saved in the " } else { "Not stored; kept for now in the " }}
            <a href="#/collection">"collection"</a>
            "."
        })
    };
    let produce = move |_, format: &'static selfdual_core::formats::Format, _| {
        std::future::ready(
            current()
                .map(|(record, report)| format.write(&[(&record, &report)]))
                .ok_or_else(|| "there is no code to export".into()),
        )
        .boxed_local()
    };
    view! {
        <section class="keep">
            <h2>"Save and export"</h2>
            <div class="row">
                <TextField id="name" label="Name" value=name on_input=move |text| name.set(text) />
                <TextField id="note" label="Note" value=note on_input=move |text| note.set(text) />
                <button on:click=save>"Save to the collection"</button>
            </div>
            <p class="hint" role="status">
                {outcome}
            </p>
            <Show when=move || saved.read().is_some()>
                <EvictionNote />
            </Show>
            <Export label="Export as" records=move || Vec::from_iter(current().map(|(record, _)| record)) produce />
            <p class="digits printed">{move || browser::absolute(&link::write(&recipe.read()))}</p>
        </section>
    }
}
