//! The set-up form. Its fields are the keys of the search's link.

use super::Session;
use crate::address::{Address, Change};
use crate::code::{CodeBox, construction_choices, ring_choices};
use crate::ui::{Term, TextField, choices, sentence};
use crate::work::{self, Task};
use leptos::prelude::*;
use selfdual_core::InputError;
use selfdual_core::construction::{self, ALL};
use selfdual_core::formats::link;
use selfdual_core::search::{Filter, Mode, Setup};
use selfdual_core::weights::{FAMILIES, Family};

type Values = std::collections::BTreeMap<String, String>;

/// The paper's four searches.
const PRESETS: [Preset; 4] = [
    Preset { ring: "F2", length: 54, distance: 10 },
    Preset { ring: "F2u", length: 68, distance: 12 },
    Preset { ring: "F2", length: 82, distance: 14 },
    Preset { ring: "F2", length: 94, distance: 16 },
];
/// In the page's address only: where to stop is no part of a set-up.
const LIMIT: &str = "candidates";

pub(super) fn mode_title(mode: Mode) -> &'static str {
    match mode {
        Mode::Walk => "A walk through neighbours",
        Mode::All => "All neighbours",
        Mode::BuildUp => "Random building-up",
        Mode::Subtract => "All subtractions",
        _ => "Random neighbours",
    }
}

#[derive(Clone, Copy)]
struct Preset {
    ring: &'static str,
    length: usize,
    distance: usize,
}

impl Preset {
    fn values(self) -> Values {
        let numbers = [("length", self.length), ("distance", self.distance), ("seed", 1)];
        numbers
            .map(|(key, value)| (key.into(), value.to_string()))
            .into_iter()
            .chain([("ring".into(), self.ring.into())])
            .collect()
    }

    fn title(self) -> String {
        format!("[{},{},{}]", self.length, self.length / 2, self.distance)
    }
}

#[derive(Clone, Copy)]
pub(super) struct SetupDraft {
    values: RwSignal<Values>,
    /// The field at fault, and the message.
    error: RwSignal<Option<(String, String)>>,
    address: Address,
}

impl SetupDraft {
    pub(super) fn new(pairs: Vec<(String, String)>, address: Address) -> Self {
        let values = if pairs.is_empty() { PRESETS[3].values() } else { pairs.into_iter().collect() };
        let (form, task) = (Self { values: RwSignal::new(values), error: RwSignal::new(None), address }, Task::new());
        Effect::new(move || {
            form.values.track();
            form.error.set(form.read().err());
            if let Ok((setup, _)) = form.read() {
                task.start(async move {
                    form.error.set(work::check_search(link::write_search(&setup)).await?.map(placed));
                    Ok(())
                });
            } else {
                task.clear();
            }
        });
        form
    }

    fn get(self, key: &str) -> String {
        self.values.read().get(key).cloned().unwrap_or_default()
    }

    fn edit(self, change: Change, edit: impl FnOnce(&mut Values)) {
        self.values.update(edit);
        self.address.show(&self.link(), change);
    }

    fn link_without(self, left_out: &str) -> String {
        let values = self.values.read_untracked();
        let given = values.iter().filter(|&(key, text)| key != left_out && !text.trim().is_empty());
        link::with_query("search", given.map(|(key, text)| (key.as_str(), text.clone())))
    }

    pub(super) fn link(self) -> String {
        self.link_without("")
    }

    /// The set-up and the number of candidates to stop at.
    pub(super) fn read(self) -> Result<(Setup, u64), (String, String)> {
        let setup = link::read_search(&self.link_without(LIMIT)).map_err(placed)?;
        match untrack(|| self.get(LIMIT)).trim() {
            "" => Ok((setup, u64::MAX)),
            text => Ok((
                setup,
                text.parse().map_err(|_| (LIMIT.into(), "give a whole number, or nothing for no limit".into()))?,
            )),
        }
    }

    /// As [`Self::read`], and followed when the form changes.
    pub(super) fn parsed(self) -> Option<(Setup, u64)> {
        self.values.track();
        self.read().ok()
    }

    pub(super) fn start(self, session: Session) {
        match (self.read(), self.error.get_untracked()) {
            (Err((field, _)), _) | (_, Some((field, _))) => crate::browser::focus(&format!("search-{field}")),
            (Ok((setup, limit)), None) => {
                session.start(setup, limit);
                crate::browser::focus("search-status");
            }
        }
    }

    fn input(self, key: &'static str, label: &'static str, placeholder: &'static str) -> AnyView {
        let (id, value) = (format!("search-{key}"), Signal::derive(move || self.get(key)));
        let error =
            Signal::derive(move || self.error.get().filter(|(field, _)| field == key).map(|(_, message)| message));
        let on_input = move |text| self.edit(Change::Typed, |values| drop(values.insert(key.into(), text)));
        view! { <TextField id label placeholder value error on_input /> }.into_any()
    }

    fn menu(
        self,
        key: &'static str,
        label: &'static str,
        options: impl IntoIterator<Item = (impl Into<String>, impl Into<String>)>,
    ) -> AnyView {
        choices(
            format!("search-{key}"),
            label,
            options,
            move || self.get(key),
            move |value| self.edit(Change::Chosen, |values| drop(values.insert(key.into(), value))),
        )
    }

    /// Switches between constructions and modes, keeping what they share.
    fn choose(self, kind: String) {
        self.edit(Change::Chosen, |values| {
            let around = Mode::ALL.iter().any(|mode| mode.key() == kind);
            let own: &[(&str, &str)] = if around { &[("from", "C54*,1")] } else { &[("ring", "F2"), ("length", "54")] };
            if around != values.contains_key("mode") {
                values.retain(|key, _| key == "seed" || key == LIMIT);
                values.extend(own.iter().chain(&[("distance", "10")]).map(|&(key, value)| (key.into(), value.into())));
            }
            values.retain(|key, _| {
                ALL.iter().flat_map(|construction| construction.fields).all(|field| field.name != key)
            });
            values.insert(if around { "mode" } else { "construction" }.into(), kind);
        });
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

fn placed(error: InputError) -> (String, String) {
    (error.field, error.message)
}

#[component]
pub(super) fn SetupForm(form: SetupDraft) -> impl IntoView {
    let kind = Memo::new(move |_| {
        ["mode", "construction"]
            .map(|key| form.get(key))
            .into_iter()
            .find(|kind| !kind.is_empty())
            .unwrap_or_else(|| ALL[0].id.into())
    });
    let kinds =
        construction_choices().chain(Mode::ALL.iter().map(|&mode| (mode.key().into(), mode_title(mode).into())));
    let space = move || match construction::find(&kind.read()) {
        Ok(_) => view! {
            <div class="pair">
                {form.menu("ring", "Ring", ring_choices())} {form.input("length", "Binary length", "")}
            </div>
        }
        .into_any(),
        Err(_) => view! {
            {parent(form)}
            <p class="hint">
                "A code of length 2k has 2ᵏ − 2 " <Term of="neighbour">"neighbours"</Term>
                ". The parent may lie below the target distance."
            </p>
        }
        .into_any(),
    };
    let given = move |keys: Vec<&str>| untrack(|| keys.iter().any(|key| !form.get(key).is_empty()));
    let fixed = move || {
        construction::find(&kind.read()).ok().map(|construction| view! {
            <details open=given(construction.fields.iter().map(|field| field.name).collect())>
                <summary>"Fix some parameters"</summary>
                {construction.fields.iter().map(|field| form.input(field.name, field.label, "random")).collect_view()}
            </details>
        })
    };
    let families = [("", "Any")].into_iter().chain(FAMILIES.iter().map(|family| (family.name, family.name)));
    // An error whose field is not in sight is repeated at the end of the form.
    let elsewhere =
        move || form.error.get().filter(|(field, _)| !["length", "distance", "seed", LIMIT].contains(&field.as_str()));
    let preset_button = move |preset: Preset| {
        view! {
            <button on:click=move |_| {
                form.edit(Change::Chosen, |values| *values = preset.values())
            }>{preset.title()}</button>
        }
    };
    view! {
        <div role="group" aria-labelledby="presets">
            <p id="presets" class="label">
                "The paper’s searches"
            </p>
            <div class="presets">{PRESETS.map(preset_button)}</div>
        </div>
        {choices("search-kind", "Search through", kinds, move || kind.get(), move |kind| form.choose(kind))}
        {space}
        <div class="pair">{form.input("distance", "Distance at least", "")} {form.input("seed", "Seed", "1")}</div>
        {form.input(LIMIT, "Stop after this many candidates", "no limit")}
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
