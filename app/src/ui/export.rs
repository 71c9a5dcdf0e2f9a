//! Copying or downloading codes in any format.

use super::{TaskStatus, choices};
use crate::browser;
use crate::work::Task;
use futures::future::LocalBoxFuture;
use leptos::prelude::*;
use selfdual_core::formats::{Format, link};
use selfdual_core::{Recipe, Record, Report, SelfDualCode};

/// Recomputes the codes from their links, so that no stored figure is passed on unchecked.
pub(crate) async fn recomputed(records: &[Record], task: Task) -> Result<Vec<(Record, Report)>, String> {
    let mut recipes: Vec<Recipe> = Vec::new();
    let mut codes: Vec<SelfDualCode> = Vec::new();
    for (i, record) in records.iter().enumerate() {
        if i % 200 == 199 {
            gloo_timers::future::TimeoutFuture::new(0).await;
        }
        let recipe = link::read(&record.link).recipe;
        codes.push(recipe.build().map_err(|error| format!("the link of code {} is damaged: {error}", i + 1))?);
        recipes.push(recipe);
    }
    let mut analysed = Vec::new();
    task.each(codes, |i, report| {
        let mut record = Record::new(&recipes[i], &report);
        (record.name, record.note) = (records[i].name.clone(), records[i].note.clone());
        analysed.push((record, report));
    })
    .await?;
    Ok(analysed)
}

pub(crate) async fn exported(records: Vec<Record>, format: &'static Format, task: Task) -> Result<String, String> {
    let analysed = recomputed(&records, task).await?;
    Ok(format.write(&analysed.iter().map(|(record, report)| (record, report)).collect::<Vec<_>>()))
}

type Writing = LocalBoxFuture<'static, Result<String, String>>;

/// An export that the browser refused to copy, with the format and records that it was made from.
struct PendingCopy {
    format: &'static str,
    records: Vec<Record>,
    text: String,
}

/// `records` gives the codes as they stand when a button is pressed, and `produce` writes them.
#[component]
pub(crate) fn Export(
    #[prop(into)] label: Signal<String>,
    #[prop(default = RwSignal::new(&Format::ALL[0]))] format: RwSignal<&'static Format>,
    records: impl Fn() -> Vec<Record> + Copy + 'static,
    produce: impl Fn(Vec<Record>, &'static Format, Task) -> Writing + Copy + 'static,
) -> impl IntoView {
    let (task, done) = (Task::new(), RwSignal::new(""));
    // Long work outlasts the browser's permission to copy, so its text is kept for one more press.
    let pending_copy = StoredValue::new(None::<PendingCopy>);
    let label = Memo::new(move |_| label.get());
    let choose = move |id: String| {
        format.set(id.parse().unwrap_or(&Format::ALL[0]));
        done.set("");
    };
    let deliver = move |to_clipboard: bool| {
        let (format, records) = (format.get(), records());
        let kept = pending_copy.write_value().take().filter(|kept| kept.format == format.id && kept.records == records);
        done.set("");
        task.start(async move {
            let text = if let Some(kept) = kept { kept.text } else { produce(records.clone(), format, task).await? };
            if to_clipboard {
                let copied = browser::copy(&text).await;
                copied
                    .inspect_err(|_| pending_copy.set_value(Some(PendingCopy { format: format.id, records, text })))?;
            } else {
                browser::download(&format!("selfdual_{}.{}", format.id.replace('-', "_"), format.extension), &text)?;
            }
            done.set(if to_clipboard { "Copied ✓" } else { "Downloaded ✓" });
            Ok(())
        });
    };
    view! {
        <div class="row export">
            {move || choices(
                "export-format",
                label.get(),
                Format::ALL.iter().map(|format| (format.id, format.title)),
                move || format.get().id.into(),
                choose,
            )} <button on:click=move |_| deliver(true)>"Copy"</button>
            <button on:click=move |_| deliver(false)>"Download"</button> <span role="status">{done}</span>
        </div>
        <TaskStatus task />
    }
}
