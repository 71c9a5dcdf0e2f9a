//! The text beside its report, with a mark on each line that was used, checked or passed over.

use super::verifier::Verifier;
use crate::ui::counted;
use leptos::prelude::*;
use selfdual_core::frontend::{Mark, lines, marks};

/// A line is shown up to this many bytes.
const LONGEST_LINE: usize = 2000;
/// Each mark's class, sign and meaning. The sign tells marks apart without colour.
const LEGEND: [(Mark, &str, &str, &str); 4] = [
    (Mark::Used, "used", "•", "gives a code"),
    (Mark::Checked, "checked", "✓", "checked"),
    (Mark::PassedOver, "passed-over", "?", "passed over"),
    (Mark::Wrong, "wrong", "✗", "wrong"),
];

fn line(verifier: Verifier, number: usize, text: &str, mark: Signal<Option<Mark>>) -> impl IntoView + use<> {
    let entry = move || LEGEND.into_iter().find(|(own, ..)| Some(*own) == mark.get());
    let shown = &text[..text.floor_char_boundary(LONGEST_LINE)];
    view! {
        <div
            id=format!("line-{number}")
            class="line"
            class:selected=move || verifier.selected.read().contains(&number)
            data-mark=move || entry().map(|(_, class, ..)| class)
            tabindex="-1"
        >
            <span class="number">{number}</span>
            <span class="sign" title=move || entry().map(|(.., meaning)| meaning)>
                {move || entry().map(|(_, _, sign, _)| sign)}
            </span>
            <span>{shown.to_owned()} {(shown.len() < text.len()).then_some("…")}</span>
        </div>
    }
}

#[component]
pub(super) fn MarkedText(verifier: Verifier) -> impl IntoView {
    let marks = Memo::new(move |_| marks(&verifier.rows.read(), &verifier.remarks.read()));
    let total = Memo::new(move |_| lines(verifier.text.read().trim_end()).count());
    let shown = Memo::new(move |_| {
        selfdual_model::lines::shown(total.get(), marks.read().keys().copied(), *verifier.selected.read().start())
    });
    let listing = move || {
        let (text, shown, mut last) = (verifier.text.read(), shown.read(), 0);
        let wanted = lines(&text).zip(1..).filter(|(_, number)| shown.binary_search(number).is_ok());
        let gap =
            |count: usize| (count > 0).then(|| view! { <div class="gap">{counted(count, "line")} " not shown"</div> });
        let listed = wanted.map(|(text, number)| {
            let mark = Signal::derive(move || marks.read().get(&number).copied());
            (gap(number - 1 - std::mem::replace(&mut last, number)), line(verifier, number, text, mark))
        });
        (listed.collect_view(), gap(total.get().saturating_sub(last)))
    };
    let legend = LEGEND.map(|(_, class, sign, meaning)| view! { <li data-mark=class>{sign} " " {meaning}</li> });
    view! {
        <section class="marked" aria-labelledby="marked-title">
            <h2 id="marked-title">"Line by line"</h2>
            <ul class="marks">{legend.into_iter().collect_view()}</ul>
            <div class="listing" tabindex="0" role="group" aria-label="The lines" data-testid="marked-text">
                {listing}
            </div>
        </section>
    }
}
