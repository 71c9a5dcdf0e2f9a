//! The steps of a recipe.

use super::Draft;
use crate::address::Change;
use crate::browser;
use crate::ui::{Term, TextField, choices};
use leptos::prelude::*;
use selfdual_core::{Recipe, Step, StepKind};

impl Draft {
    /// Makes step `index`, which may be one past the last, a random valid step of this kind.
    fn choose_step(self, index: usize, kind: StepKind) {
        self.edit(Change::Chosen, |recipe| {
            let before =
                Recipe { base: recipe.base.clone(), steps: recipe.steps.iter().take(index).cloned().collect() };
            let step = before
                .build()
                .map_or(Step { kind, text: String::new() }, |code| Step::random(kind, &code, browser::random_seed()));
            match recipe.steps.get_mut(index) {
                Some(old) => *old = step,
                None => recipe.steps.push(step),
            }
        });
    }
}

fn step(draft: Draft, index: usize) -> impl IntoView {
    let current = move || {
        draft.recipe.read().steps.get(index).cloned().unwrap_or(Step { kind: StepKind::Neighbour, text: String::new() })
    };
    let change = move |how: Change, edit: &dyn Fn(&mut Step)| {
        draft.edit(how, |recipe| recipe.steps.iter_mut().skip(index).take(1).for_each(edit))
    };
    let set_kind = move |key: String| {
        let kind = StepKind::ALL.iter().copied().find(|kind| kind.key() == key).unwrap_or(StepKind::Neighbour);
        let is_neighbour = |kind| matches!(kind, StepKind::Neighbour | StepKind::StandardNeighbour);
        // The two conventions take the same vector.
        if is_neighbour(kind) && is_neighbour(current().kind) {
            change(Change::Chosen, &|step| step.kind = kind)
        } else {
            draft.choose_step(index, kind)
        }
    };
    let remove = move |_| {
        draft.edit(Change::Chosen, |recipe| drop(recipe.steps.remove(index)));
        browser::focus("add-step");
    };
    let label = Memo::new(move |_| match current().kind {
        StepKind::Subtract => "Two coordinates, counted from 1",
        StepKind::BuildUp => "x, of odd weight",
        StepKind::Extend => "The unit c, a comma, and X over F₂ + uF₂",
        _ => "x, its second half x₀, or its support {3, 5, …}",
    });
    let (number, kinds) = (index + 1, StepKind::ALL.iter().map(|kind| (kind.key(), kind.title())));
    view! {
        <div class="step">
            <div class="row">
                {choices(
                    format!("step{number}-kind"),
                    format!("Step {number}"),
                    kinds,
                    move || current().kind.key().into(),
                    set_kind,
                )} <button aria-label=format!("Remove step {number}") on:click=remove>
                    "Remove"
                </button>
            </div>
            {move || {
                view! {
                    <TextField
                        id=format!("step{number}")
                        label=label.get()
                        rows=2
                        value=Signal::derive(move || current().text)
                        error=draft.error(format!("step{number}"))
                        on_input=move |text: String| change(Change::Typed, &|step| step.text.clone_from(&text))
                    />
                }
            }}
        </div>
    }
}

#[component]
pub(crate) fn Steps(draft: Draft) -> impl IntoView {
    let count = Memo::new(move |_| draft.recipe.read().steps.len());
    view! {
        <h2>"Steps"</h2>
        <For each=move || 0..count.get() key=|&index| index children=move |index| step(draft, index) />
        <button id="add-step" on:click=move |_| draft.choose_step(count.get(), StepKind::Neighbour)>
            "Add a step"
        </button>
        <p class="hint">
            "A step goes to a " <Term of="neighbour">"neighbour"</Term>
            ", or to a longer or shorter code. It starts with a random vector for you to replace."
        </p>
    }
}
