//! The set-up form.

use super::draft::{FORMULA, LIMIT, PRESETS, Preset, SYMMETRY, SetupDraft};
use super::symmetry;
use crate::address::Change;
use crate::code::{CodeBox, construction_choices};
use crate::store::Formulas;
use crate::ui::{Term, choices, sentence};
use leptos::prelude::*;
use selfdual_core::construction::formula::Formula;
use selfdual_core::construction::{self, ALL, FieldKind};
use selfdual_core::formats::link;
use selfdual_core::search::{Filter, Mode};
use selfdual_core::weights::{FAMILIES, Family};

pub(super) fn mode_title(mode: Mode) -> &'static str {
    match mode {
        Mode::Walk => "A walk through neighbours",
        Mode::All => "All neighbours",
        Mode::BuildUp => "Random building-up",
        Mode::Subtract => "All subtractions",
        _ => "Random neighbours",
    }
}

/// The parent may be given in any form. The link holds its id, or else its own link.
fn parent(form: SetupDraft) -> impl IntoView {
    let set = move |text: String| form.edit(Change::Typed, |values| drop(values.insert("from".into(), text)));
    let source = CodeBox::for_one(move |given| set(given.name));
    source.text.set(untrack(|| form.get("from")));
    Effect::watch(
        move || source.task.error.read().is_some() || source.text.read().is_empty(),
        move |&lost, _, _| {
            if lost {
                set(String::new())
            }
        },
        false,
    );
    source.view("search-from", "Parent")
}

#[component]
pub(super) fn SetupForm(form: SetupDraft) -> impl IntoView {
    let formulas = expect_context::<Formulas>();
    formulas.refresh();
    let kind = Memo::new(move |_| {
        if form.values.read().contains_key(FORMULA) {
            return FORMULA.to_owned();
        }
        if form.values.with(|values| values.contains_key(SYMMETRY) && !values.contains_key("mode")) {
            return SYMMETRY.to_owned();
        }
        ["mode", "construction"]
            .map(|key| form.get(key))
            .into_iter()
            .find(|kind| !kind.is_empty() && kind != link::CENSUS)
            .unwrap_or_else(|| ALL[0].id.into())
    });
    let kinds = move || {
        let modes = Mode::ALL.iter().map(|&mode| (mode.key().into(), mode_title(mode).into()));
        construction_choices()
            .chain([(FORMULA.into(), "A formula".into())])
            .chain(formulas.choices())
            .chain([(SYMMETRY.into(), "Codes with a symmetry".into())])
            .chain(modes)
            .collect::<Vec<_>>()
    };
    let choose = move |chosen: String| {
        let formula = formulas.chosen(&chosen).filter(|_| construction::find(&chosen).is_err());
        let formula = formula.or_else(|| (chosen == FORMULA).then(|| (form.as_formula(&kind.read_untracked()), None)));
        form.choose(chosen, formula);
    };
    let sizes =
        move || view! { <div class="pair">{form.ring_menu(kind)} {form.input("length", "Binary length", "")}</div> };
    let is_census = Memo::new(move |_| form.is_census());
    let method = move || {
        choices(
            "search-method",
            "Method",
            [("", "Random draws"), (link::CENSUS, "A census: every code, once")],
            move || form.get("mode"),
            move |mode| form.set_census(!mode.is_empty()),
        )
    };
    let space = move || match construction::find(&kind.read()) {
        Ok(_) => (method(), sizes()).into_any(),
        Err(_) if *kind.read() == FORMULA => view! {
            <div class="source">{form.field(FORMULA, "The formula", "G = [I, circ(a)]", Some(9))}</div>
            <p class="hint">"What it gives no value is drawn. " <Term of="formula">"The notation"</Term> "."</p>
            {sizes()}
        }
        .into_any(),
        Err(_) if *kind.read() == SYMMETRY => symmetry::fields(form).into_any(),
        Err(_) => view! {
            {parent(form)}
            <p class="hint">
                "A code of length 2k has 2ᵏ − 2 " <Term of="neighbour">"neighbours"</Term>
                ". The parent may lie below the target distance."
            </p>
            {[Mode::Random, Mode::Walk].map(Mode::key).contains(&kind.read().as_str()).then(|| symmetry::kept(form))}
        }
        .into_any(),
    };
    let given = move |keys: Vec<&str>| untrack(|| keys.iter().any(|key| !form.get(key).is_empty()));
    // Each parameter's key and label.
    let parameters = Memo::new(move |_| -> Vec<(String, String)> {
        match (construction::find(&kind.read()), Formula::parse(&form.get(FORMULA))) {
            (Ok(construction), _) => {
                let fields =
                    construction.fields.iter().filter(|field| !is_census.get() || field.kind != FieldKind::FirstRow);
                fields.map(|field| (field.name.into(), field.label.into())).collect()
            }
            (_, Ok(formula)) => formula
                .parameters()
                .iter()
                .map(|parameter| (link::parameter_key(&parameter.name), parameter.label()))
                .collect(),
            _ => Vec::new(),
        }
    });
    let fixed = move || {
        let all = parameters.get();
        (!all.is_empty()).then(|| {
            view! {
                <details open=given(all.iter().map(|(key, _)| key.as_str()).collect())>
                    <summary>"Fix some parameters"</summary>
                    {all
                        .iter()
                        .map(|(key, label)| form.input(key, label, if is_census.get() { "all" } else { "random" }))
                        .collect_view()}
                </details>
            }
        })
    };
    let families = [("", "Any")].into_iter().chain(FAMILIES.iter().map(|family| (family.name, family.name)));
    // An error whose field is not in sight is repeated at the end of the form.
    let elsewhere = move || {
        form.error
            .get()
            .filter(|(field, _)| !["length", "distance", "seed", FORMULA, SYMMETRY, LIMIT].contains(&field.as_str()))
    };
    let preset_button = move |preset: Preset| {
        view! { <button on:click=move |_| form.choose_preset(preset)>{preset.title()}</button> }
    };
    view! {
        <div role="group" aria-labelledby="presets">
            <p id="presets" class="label">
                "The paper’s searches"
            </p>
            <div class="presets">{PRESETS.map(preset_button)}</div>
        </div>
        {symmetry::open_problems(form)}
        {move || choices("search-kind", "Search through", kinds(), move || form.values.with(|_| kind.get()), choose)}
        {space}
        <div class="pair">
            {form.input("distance", "Distance at least", "")}
            {move || (!is_census.get()).then(|| form.input("seed", "Seed", "1"))}
        </div>
        {move || (*kind.read() == SYMMETRY).then(|| symmetry::possible_types(form))}
        {move || {
            (!is_census.get() || given(vec![LIMIT]))
                .then(|| form.input(LIMIT, "Stop after this many candidates", "no limit"))
        }}
        {fixed}
        <details open=given(Filter::PARAMETERS.into_iter().chain(["family"]).collect())>
            <summary>"Keep only some enumerators"</summary>
            {form.menu("family", "Family", families)}
            {Filter::PARAMETERS.map(|name| form.input(name, Family::letter(name), "any, or 7, or -5..20"))}
        </details>
        {move || {
            elsewhere()
                .map(|(_, message)| {
                    view! {
                        <p class="error" role="alert">
                            {sentence(&message)}
                        </p>
                    }
                })
        }}
    }
}
