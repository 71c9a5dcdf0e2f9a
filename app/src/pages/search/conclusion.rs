//! What a search has covered, and how near it is to having found everything.

use super::draft::SetupDraft;
use super::session::Session;
use crate::ui::{ClassTable, CopyButton, Term};
use crate::{browser, notices};
use leptos::prelude::*;
use selfdual_core::search::{Census, Setup};

fn census_table(census: &Census) -> impl IntoView + use<> {
    let (statement, latex, rows) = (census.statement(), StoredValue::new(census.latex()), census.table());
    let download = move |_| browser::download("selfdual_census.tex", &latex.read_value()).unwrap_or_else(notices::warn);
    view! {
        {(!rows.is_empty()).then(|| view! { <ClassTable rows /> })}
        <div class="row">
            <CopyButton label="Copy the statement" text=move |()| statement.clone() />
            <CopyButton label="Copy as LaTeX" text=move |()| latex.get_value() />
            <button on:click=download>"Download LaTeX"</button>
        </div>
    }
}

fn enumerator_list(enumerators: &[(String, u64)]) -> impl IntoView + use<> {
    let item = |(name, classes): &(String, u64)| {
        let noun = if *classes == 1 { "class" } else { "classes" };
        view! { <li>{format!("{name} — {classes} {noun}")}</li> }
    };
    view! {
        <p>"The enumerators that occur:"</p>
        <div class="scroll tall" tabindex="0" role="group" aria-label="Enumerators">
            <ul data-testid="enumerators">{enumerators.iter().map(item).collect_view()}</ul>
        </div>
    }
}

#[component]
pub(super) fn Conclusion(session: Session) -> impl IntoView {
    move || {
        let summary = session.summary.read();
        let details = match &summary.census {
            Some(census) => census_table(census).into_any(),
            None if summary.enumerators.is_empty() => ().into_any(),
            None => enumerator_list(&summary.enumerators).into_any(),
        };
        view! {
            <p data-testid="conclusion">{summary.statement.clone()}</p>
            {details}
        }
    }
}

#[component]
pub(super) fn SaturationNote(session: Session, form: SetupDraft) -> impl IntoView {
    let suggestion = move |census: Setup| {
        let start = move |_| {
            form.show(&census);
            form.start(session);
        };
        view! {
            <div class="row" data-testid="census-offer">
                <span>"A " <Term of="census">"census"</Term> " would be quicker, and finds every class."</span>
                <button on:click=start>"Run the census"</button>
            </div>
        }
    };
    view! {
        {move || session.figures.get().saturation.map(|it| view! { <p data-testid="saturation">{it.to_string()}</p> })}
        {move || session.quicker_census.get().map(suggestion)}
    }
}
