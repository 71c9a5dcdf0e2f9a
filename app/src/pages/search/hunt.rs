//! The fields of a hunt, and its status while it runs.

use super::draft::SetupDraft;
use super::session::Session;
use crate::address::Change;
use crate::ui::{Term, grouped, with_minus};
use leptos::prelude::*;
use selfdual_core::formats::link;
use selfdual_core::search::{Effort, NearMiss};
use selfdual_model::search::FRESH;

pub(super) fn fields(form: SetupDraft) -> impl IntoView {
    let set_fresh = move |event| {
        let text = if event_target_checked(&event) { "1" } else { "" };
        form.edit(Change::Chosen, |fields| fields.set(FRESH, text));
    };
    view! {
        <p class="hint">
            "A " <Term of="hunt">"hunt"</Term> " chooses its own methods, and keeps the enumerators that the "
            <a href="#/atlas">"atlas"</a> " lacks."
        </p>
        {form.input("length", "Length", "")}
        <label class="check">
            <input
                type="checkbox"
                id="search-fresh"
                prop:checked=move || !["", "0"].contains(&form.get(FRESH).as_str())
                on:change=set_fresh
            />
            "As if there were no atlas"
        </label>
    }
}

fn method_row(Effort { kind, legs: rounds, found, best, .. }: Effort) -> impl IntoView {
    view! {
        <tr>
            <th scope="row">{kind} {best.map(|best| view! { <small>"most from " {best}</small> })}</th>
            <td class="number">{grouped(rounds)}</td>
            <td class="number">{grouped(found)}</td>
        </tr>
    }
}

fn near_miss(NearMiss { enumerator, recipe, .. }: NearMiss) -> impl IntoView {
    view! {
        <li>
            <a href=link::write(&recipe)>{with_minus(&enumerator)}</a>
        </li>
    }
}

#[component]
pub(super) fn HuntPanel(session: Session) -> impl IntoView {
    let hunt_status = move || session.hunt_status.get().unwrap_or_default();
    let misses = Memo::new(move |_| hunt_status().near_misses);
    view! {
        <Show when=move || session.hunt_status.read().is_some()>
            <p class="trying" data-testid="trying" hidden=move || !session.is_running()>
                {move || format!("Trying {}.", with_minus(&hunt_status().trying))}
            </p>
            <div class="columns">
                <table class="methods" data-testid="methods">
                    <thead>
                        <tr>
                            <th scope="col">"Method"</th>
                            <th scope="col" class="number">
                                "Rounds"
                            </th>
                            <th scope="col" class="number">
                                "Found"
                            </th>
                        </tr>
                    </thead>
                    <tbody>{move || hunt_status().efforts.into_iter().map(method_row).collect_view()}</tbody>
                </table>
                <Show when=move || !misses.read().is_empty()>
                    <div>
                        <p class="label">"Near misses"</p>
                        <ol class="notes" data-testid="near-misses">
                            {move || misses.get().into_iter().map(near_miss).collect_view()}
                        </ol>
                    </div>
                </Show>
            </div>
        </Show>
    }
}
