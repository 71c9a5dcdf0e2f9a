//! One point of a plane, by its coordinates: what is known of it, and the way to its code or to a hunt.

use super::view::hunt;
use crate::pages::Session;
use crate::ui::TextField;
use leptos::prelude::*;
use selfdual_core::formats::atlas::Sheet;
use selfdual_core::weights::Family;

/// What there is to say of a point with no witness, and whether a code could have it.
pub(super) fn describe_empty(sheet: &Sheet, point: &[i64]) -> (String, bool) {
    let name = sheet.plane.enumerator(point).replace(" -", " −");
    match sheet.plane.objection(point) {
        Some(cause) => (format!("{name} cannot occur: {}.", cause.replace('-', "−")), false),
        None => (format!("{name} is not in the atlas."), true),
    }
}

fn answer(sheet: &Sheet, point: Vec<i64>, session: Session) -> AnyView {
    let sources =
        sheet.published().filter(|it| it.values == point).map(|it| format!(" It is published in {}.", it.source));
    let sources: String = sources.collect();
    if let Some(link) = sheet.witnesses.get(&point) {
        let text = format!("{} is in the atlas.{sources} ", sheet.plane.enumerator(&point).replace(" -", " −"));
        return view! {
            {text}
            <a href=link.clone()>"Open its code"</a>
        }
        .into_any();
    }
    let ((text, is_allowed), setup) = (describe_empty(sheet, &point), hunt(&sheet.plane, Some(&point)));
    let start = move |_| session.start_and_show(setup.clone());
    view! {
        {format!("{text}{sources} ")}
        {is_allowed.then(|| view! { <button on:click=start>"Hunt for it"</button> })}
    }
    .into_any()
}

#[component]
pub(super) fn Place(sheet: StoredValue<Sheet>) -> impl IntoView {
    let (session, keys) = (expect_context::<Session>(), sheet.read_value().plane.keys.clone());
    let texts = RwSignal::new(vec![String::new(); keys.len()]);
    let number = move |axis: usize| texts.read()[axis].trim().replace('−', "-").parse::<i32>().ok().map(i64::from);
    let field = |(axis, key): (usize, &String)| {
        let is_wrong = move || number(axis).is_none() && !["", "-", "−"].contains(&texts.read()[axis].trim());
        view! {
            <TextField
                id=format!("place-{key}")
                label=Family::letter(key)
                symbol=true
                value=Signal::derive(move || texts.read()[axis].clone())
                on_input=move |text| texts.write()[axis] = text
                error=Signal::derive(move || is_wrong().then(|| "give a whole number".to_owned()))
            />
        }
    };
    let point = move || (0..texts.read().len()).map(number).collect::<Option<Vec<i64>>>();
    view! {
        {(!keys.is_empty()).then(|| view! { <h3>"Look up a value"</h3> })}
        <div class="row coordinates">{keys.iter().enumerate().map(field).collect_view()}</div>
        <p class="answer" role="status" data-testid="place">
            {move || point().map(|point| answer(&sheet.read_value(), point, session))}
        </p>
    }
}
