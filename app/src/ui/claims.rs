//! Cells that show a claim above the computed value, and lists of remarks on a text.

use super::{math, sentence};
use leptos::prelude::*;
use selfdual_core::catalogue::Check;
use selfdual_core::formats::{Found, link};

/// A list shows no more than this.
pub(crate) const MOST_LISTED: usize = 200;

fn value(check: &Check, text: &str) -> AnyView {
    if check.name == "family" && text.starts_with('W') {
        view! { <span inner_html=math::name(text)></span> }.into_any()
    } else {
        text.replace('-', "−").into_any()
    }
}

fn pair(check: &Check) -> impl IntoView + use<> {
    let (class, mark) = if check.holds() { ("agrees", " ✓") } else { ("error", " ✗") };
    let taken_for = check.taken_for.as_ref().map(|ours| format!(" as {ours}"));
    let computed = match &check.computed {
        None => view! { <span class="faint">"unchecked"</span> }.into_any(),
        Some(text) => view! { <span class=class>{value(check, text)} {taken_for} {mark}</span> }.into_any(),
    };
    view! {
        <div>
            <span>{value(check, &check.written)}</span>
            <br />
            {computed}
        </div>
    }
}

/// One quantity's claims, of which there is usually one.
pub(crate) fn cell(checks: &[Check]) -> impl IntoView + use<> {
    let (name, label) = checks.first().map(|check| (check.name, check.label.clone())).unzip();
    view! {
        <td data-check=name data-label=label>
            {checks.iter().map(pair).collect_view()}
        </td>
    }
}

/// A cell for each of these headings.
pub(crate) fn cells(checks: &[Check], columns: &[String]) -> impl IntoView + use<> {
    let under =
        |label: &String| cell(&checks.iter().filter(|check| check.label == *label).cloned().collect::<Vec<_>>());
    columns.iter().map(under).collect_view()
}

pub(crate) fn headings(columns: &[String]) -> impl IntoView + use<> {
    let heading = |label: &String| match label.split_at_checked(1) {
        Some((letter @ ("A" | "B"), weight)) => {
            view! { <th scope="col">{letter.to_owned()}<sub>{weight.to_owned()}</sub></th> }.into_any()
        }
        _ => view! { <th scope="col">{label.clone()}</th> }.into_any(),
    };
    columns.iter().map(heading).collect_view()
}

/// Sentences under a heading, or nothing if there are none.
pub(crate) fn list(id: &'static str, class: &'static str, heading: &str, items: &[String]) -> impl IntoView + use<> {
    let more = if items.len() > MOST_LISTED { format!("; the first {MOST_LISTED} are listed") } else { String::new() };
    let listed = items.iter().take(MOST_LISTED).map(|item| view! { <li>{item.clone()}</li> }).collect_view();
    (!items.is_empty()).then(|| {
        view! {
            <p class=class>{sentence(&format!("{heading}{more}"))}</p>
            <div class="scroll tall" tabindex="0" role="group" aria-label=heading.to_owned()>
                <ul class="notes" data-testid=id>
                    {listed}
                </ul>
            </div>
        }
    })
}

/// The other codes that a piece of text may mean, each as a link.
pub(crate) fn other_readings(found: &Found) -> impl IntoView + use<> {
    let taken = found.code.is_ok().then(|| format!("It was read as: {}. ", found.recognised));
    let links = found.other_readings.iter().map(|other| {
        view! {
            " "
            <a href=link::write(&other.recipe)>{other.description.clone()}</a>
            "."
        }
    });
    (!found.other_readings.is_empty()).then(|| {
        view! {
            {taken}
            "A different code results from:"
            {links.collect_view()}
        }
    })
}
