//! Deleting many rows at once. Those that the user has named or noted are not deleted unasked.

use super::counted;
use crate::browser;
use leptos::prelude::*;
use selfdual_core::Record;
use selfdual_model::collection::is_labelled;
use selfdual_model::table::{Row, records};
use std::sync::Arc;

#[component]
pub(super) fn DeleteRows(
    rows: Signal<Vec<Arc<Row>>>,
    noun: &'static str,
    delete: Callback<Vec<Record>>,
) -> impl IntoView {
    let count = Memo::new(move |_| rows.read().len());
    let labelled = Memo::new(move |_| rows.read().iter().filter(|row| is_labelled(&row.record)).count());
    let is_asking = RwSignal::new(false);
    let delete_those = move |with_labelled: bool| {
        is_asking.set(false);
        let mut targets = records(&rows.read());
        targets.retain(|record| with_labelled || !is_labelled(record));
        delete.run(targets);
    };
    let pressed = move |_| {
        if labelled.get() == 0 || count.get() == 1 {
            return delete_those(true);
        }
        is_asking.set(true);
        request_animation_frame(|| browser::focus("keep-all"));
    };
    let cancel = move |_| {
        is_asking.set(false);
        browser::focus("delete-rows");
    };
    let question = move || {
        let verb = if labelled.get() == 1 { "has" } else { "have" };
        format!("{} of these {} {verb} a name or a note.", labelled.get(), counted(count.get(), noun))
    };
    let others = move || count.get() - labelled.get();
    view! {
        <button id="delete-rows" class="apart" disabled=move || count.get() == 0 on:click=pressed>
            {move || format!("Delete {}", counted(count.get(), noun))}
        </button>
        <Show when=move || is_asking.get() && labelled.get() != 0>
            <div class="row question" role="group" aria-labelledby="delete-question">
                <span id="delete-question">{question}</span>
                <Show when=move || others() != 0>
                    <button on:click=move |_| delete_those(
                        false,
                    )>{move || format!("Delete only the other {}", others())}</button>
                </Show>
                <button on:click=move |_| delete_those(true)>{move || format!("Delete all {}", count.get())}</button>
                <button id="keep-all" on:click=cancel>
                    "Cancel"
                </button>
            </div>
        </Show>
    }
}
