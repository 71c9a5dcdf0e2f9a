//! A set-up that is being edited. Its fields are the keys of the search's link.

use super::Session;
use crate::address::{Address, Change};
use crate::code::{is_twist, ring_choices};
use crate::ui::{TextField, choices};
use crate::work::{self, Task};
use leptos::prelude::*;
use selfdual_core::construction::formula::{Formula, TEMPLATES, Template};
use selfdual_core::construction::{ALL, CycleType, FieldKind};
use selfdual_core::formats::link;
use selfdual_core::search::{Filter, Mode, Setup};
use selfdual_core::{Alphabet, InputError};

pub(super) type Values = std::collections::BTreeMap<String, String>;

/// The paper's four searches.
pub(super) const PRESETS: [Preset; 4] = [
    Preset { ring: "F2", length: 54, distance: 10 },
    Preset { ring: "F2u", length: 68, distance: 12 },
    Preset { ring: "F2", length: 82, distance: 14 },
    Preset { ring: "F2", length: 94, distance: 16 },
];
/// In the page's address only: where to stop is no part of a set-up.
pub(super) const LIMIT: &str = "candidates";
pub(super) const FORMULA: &str = "formula";
pub(super) const SYMMETRY: &str = "symmetry";
pub(super) const TYPE: &str = "type";
pub(super) const FRESH: &str = "fresh";
pub(super) const KEEP: &str = "keep";
/// What the page's own set-ups keep. A link that does not tell keeps classes.
pub(crate) const USUAL_KEEP: (&str, &str) = (KEEP, "enumerators");

#[derive(Clone, Copy)]
pub(super) struct Preset {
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
            .chain([("ring".into(), self.ring.into()), (KEEP.into(), USUAL_KEEP.1.into())])
            .collect()
    }

    pub(super) fn title(self) -> String {
        format!("[{},{},{}]", self.length, self.length / 2, self.distance)
    }
}

/// A parameter that a formula no longer has takes its fixed value along.
fn set(values: &mut Values, key: String, text: String) {
    if let Some(formula) = Formula::parse(&text).ok().filter(|_| key == FORMULA) {
        values.retain(|key, _| key.strip_prefix(&link::parameter_key("")).is_none_or(|name| formula.takes(name)));
    }
    values.insert(key, text);
}

#[derive(Clone, Copy)]
pub(super) struct SetupDraft {
    pub(super) values: RwSignal<Values>,
    /// The field at fault, and the message.
    pub(super) error: RwSignal<Option<(String, String)>>,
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

    pub(super) fn get(self, key: &str) -> String {
        self.values.read().get(key).cloned().unwrap_or_default()
    }

    pub(super) fn edit(self, change: Change, edit: impl FnOnce(&mut Values)) {
        self.values.update(edit);
        self.address.show(&self.link(), change);
    }

    fn link_without(self, left_out: &str) -> String {
        let values = self.values.read_untracked();
        // A field that tells the kind of search stays while it is empty.
        let has_symmetry =
            values.get(SYMMETRY).is_some_and(|text| !text.trim().is_empty() || !values.contains_key("mode"));
        let is_given = |key: &str, text: &str| match key {
            FORMULA => true,
            SYMMETRY => has_symmetry,
            _ => !text.trim().is_empty(),
        };
        let given = values.iter().filter(|&(key, text)| key != left_out && is_given(key, text));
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

    pub(super) fn input(self, key: &str, label: &str, placeholder: &'static str) -> AnyView {
        self.field(key, label, placeholder, None)
    }

    pub(super) fn field(self, key: &str, label: &str, placeholder: &'static str, rows: Option<u8>) -> AnyView {
        let (id, key) = (format!("search-{key}"), StoredValue::new(key.to_owned()));
        let value = Signal::derive(move || self.get(&key.read_value()));
        let error = Signal::derive(move || {
            self.error.get().filter(|(field, _)| *field == *key.read_value()).map(|(_, message)| message)
        });
        let on_input = move |text| self.edit(Change::Typed, |values| set(values, key.get_value(), text));
        view! { <TextField id label placeholder value error on_input nostrip:rows=rows /> }.into_any()
    }

    pub(super) fn menu(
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

    /// Puts a set-up in the form.
    pub(super) fn show(self, setup: &Setup) {
        self.error.set(None);
        self.edit(Change::Chosen, |values| *values = link::query(&link::write_search(setup)).0.into_iter().collect());
    }

    /// A census stays one.
    pub(super) fn choose_preset(self, preset: Preset) {
        let is_census = untrack(|| self.is_census());
        self.values.set(preset.values());
        self.set_census(is_census);
    }

    pub(super) fn is_census(self) -> bool {
        self.get("mode") == link::CENSUS
    }

    /// A census has no seed and no limit, goes through every first row, and is of classes.
    pub(super) fn set_census(self, is_census: bool) {
        self.edit(Change::Chosen, |values| {
            values.remove("mode");
            values.insert(KEEP.into(), USUAL_KEEP.1.into());
            if is_census {
                let fields = ALL.iter().flat_map(|construction| construction.fields);
                let first_rows = fields.filter(|field| field.kind == FieldKind::FirstRow).map(|field| field.name);
                first_rows.chain(["seed", LIMIT, KEEP]).for_each(|key| drop(values.remove(key)));
                values.insert("mode".into(), link::CENSUS.into());
            }
        });
    }

    pub(super) fn is_hunt(self) -> bool {
        self.get("mode") == link::HUNT
    }

    /// A hunt at the form's length and distance, or at those of the paper's records.
    pub(super) fn choose_hunt(self) {
        self.edit(Change::Chosen, |values| {
            let has_length = values.contains_key("length");
            values.retain(|key, _| {
                key == "seed" || (has_length && ["length", "distance", TYPE, Filter::AUT].contains(&key.as_str()))
            });
            for (key, text) in [("mode", link::HUNT), ("length", "68"), ("distance", "12")] {
                values.entry(key.into()).or_insert_with(|| text.into());
            }
        });
    }

    /// Switches between constructions, formulas and modes, keeping what they share.
    pub(super) fn choose(self, kind: String, formula: Option<(String, Option<usize>)>) {
        self.edit(Change::Chosen, |values| {
            if values.get("mode").is_some_and(|mode| mode == link::HUNT) {
                values.retain(|key, _| !["mode", FRESH].contains(&key.as_str()));
                values.insert(KEEP.into(), USUAL_KEEP.1.into());
            }
            let around = Mode::ALL.iter().any(|mode| mode.key() == kind);
            let own: &[(&str, &str)] = if around { &[("from", "C54*,1")] } else { &[("length", "54")] };
            values.retain(|key, mode| key != "mode" || mode != link::CENSUS || (formula.is_none() && kind != SYMMETRY));
            if ![Mode::Random, Mode::Walk].map(Mode::key).contains(&kind.as_str()) {
                values.retain(|key, _| key != SYMMETRY);
            }
            if around != values.get("mode").is_some_and(|mode| mode != link::CENSUS) {
                values.retain(|key, _| ["seed", LIMIT, KEEP].contains(&key.as_str()));
                values.extend(own.iter().chain(&[("distance", "10")]).map(|&(key, value)| (key.into(), value.into())));
            }
            let is_field =
                |key: &str| ALL.iter().flat_map(|construction| construction.fields).any(|field| field.name == key);
            values.retain(|key, _| {
                !is_field(key)
                    && !key.starts_with(&link::parameter_key(""))
                    && ![FORMULA, "construction"].contains(&key.as_str())
            });
            match formula {
                Some((text, length)) => {
                    values.remove("ring");
                    values.extend(
                        length.into_iter().flat_map(|length| {
                            [("length".into(), length.to_string()), ("distance".into(), "12".into())]
                        }),
                    );
                    values.insert(FORMULA.into(), text);
                }
                None if kind == SYMMETRY => {
                    values.remove("ring");
                    let [length, distance] =
                        ["length", "distance"].map(|key| values.get(key).and_then(|text| text.parse().ok()));
                    let possible = CycleType::possible(length.unwrap_or(0), distance.unwrap_or(0), None);
                    // A few cycles and few fixed points make the best codes.
                    let likely =
                        possible.iter().find(|it| it.cycles >= 4 && it.fixed <= it.cycles).or(possible.first());
                    values.insert(SYMMETRY.into(), likely.map(CycleType::to_string).unwrap_or_default());
                }
                None if around => drop(values.insert("mode".into(), kind)),
                None => {
                    values.entry("ring".into()).or_insert_with(|| "F2".into());
                    values.insert("construction".into(), kind);
                }
            }
        });
    }

    /// The text of the formula, or of the built-in construction as one.
    pub(super) fn as_formula(self, kind: &str) -> String {
        let ring = self.get("ring").parse().unwrap_or(Alphabet::ALL[0]);
        let built_in = || Formula::text_over(Template::find(kind).unwrap_or(&TEMPLATES[0]).text.trim(), ring);
        self.values.read_untracked().get(FORMULA).cloned().unwrap_or_else(built_in)
    }

    /// Over a ring that the built-in constructions lack, a construction becomes its formula.
    pub(super) fn ring_menu(self, kind: Memo<String>) -> AnyView {
        let ring = move || {
            Formula::parse(&self.get(FORMULA))
                .map_or_else(|_| self.get("ring"), |formula| formula.alphabet().id().into())
        };
        let choose = move |id: String| match id.parse::<Alphabet>() {
            Ok(ring) if ring.ring().is_none() || *kind.read() == FORMULA => {
                self.choose(FORMULA.into(), Some((Formula::text_over(&self.as_formula(&kind.read()), ring), None)));
            }
            _ => self.edit(Change::Chosen, |values| {
                values.retain(|key, _| id != "F2" || !is_twist(key));
                set(values, "ring".into(), id);
            }),
        };
        choices("search-ring", "Ring", ring_choices(), ring, choose)
    }
}

fn placed(error: InputError) -> (String, String) {
    (error.field, error.message)
}
