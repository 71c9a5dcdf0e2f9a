//! A formula as mathematics.

use super::ParsedFormula;
use leptos::prelude::*;
use selfdual_core::construction::formula::Markup;

/// While the text has a mistake, the last formula that had none stays, faintly.
#[component]
pub(super) fn Typeset(formula: ParsedFormula, label: &'static str, testid: &'static str) -> impl IntoView {
    let set = Memo::new(move |before: Option<&(String, bool)>| match formula.get() {
        Some(formula) => {
            (formula.typeset(Markup::MathMl).iter().map(|line| format!("<p><math>{line}</math></p>")).collect(), false)
        }
        None => (before.map(|(lines, _)| lines.clone()).unwrap_or_default(), true),
    });
    view! {
        <div
            class="scroll typeset"
            class:faint=move || set.read().1
            tabindex="0"
            role="group"
            aria-label=label
            data-testid=testid
            inner_html=move || set.get().0
        ></div>
    }
}
