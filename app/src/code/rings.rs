//! The rings in menus, and the table of a ring's digits.

use leptos::prelude::*;
use selfdual_core::Alphabet;

/// `F₂ + uF₂`.
pub(super) fn title(ring: Alphabet) -> String {
    ring.to_string().replace('2', "₂").replace('4', "₄").replace('+', " + ")
}

pub(crate) fn ring_choices() -> impl Iterator<Item = (&'static str, String)> {
    let spelt_out = |ring: &Alphabet| if ring.id() == "R2" { " = F₂ + uF₂ + vF₂ + uvF₂" } else { "" };
    Alphabet::ALL.iter().map(move |ring| (ring.id(), title(*ring) + spelt_out(ring)))
}

pub(super) fn digit_table(ring: Alphabet) -> impl IntoView {
    let entry = |(digit, element): (char, String)| {
        view! {
            <div>
                <dt>
                    <code>{digit.to_string()}</code>
                </dt>
                <dd>{element}</dd>
            </div>
        }
    };
    view! {
        <dl class="symbols" aria-label="Digits, and the elements that they stand for" data-testid="digit-table">
            {ring.digits().into_iter().map(entry).collect_view()}
        </dl>
    }
}
