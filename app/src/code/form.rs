//! The form for a recipe's starting code. Its fields come from the construction, whichever that is.

use super::Draft;
use crate::address::Change;
use crate::browser;
use crate::ui::{TextField, choices};
use leptos::prelude::*;
use selfdual_core::construction::{self, ALL, Construction, FieldKind};
use selfdual_core::{Base, Recipe, Ring, catalogue};

pub(crate) fn construction_choices() -> impl Iterator<Item = (String, String)> {
    let title = |construction: &Construction| {
        format!("{}{}", construction.title, if construction.id == ALL[0].id { " (the paper’s)" } else { "" })
    };
    ALL.iter().map(move |construction| (construction.id.into(), title(construction)))
}

pub(crate) fn ring_choices() -> [(&'static str, &'static str); 2] {
    [(Ring::F2.id(), "F₂"), (Ring::F2u.id(), "F₂ + uF₂")]
}

impl Draft {
    /// Random valid parameters, at the possible length nearest to the present one.
    fn randomise(self, id: &str, ring: Ring) {
        let length =
            self.inspection.read_untracked().matrix.as_ref().map_or(68, |matrix| matrix.binary_image().len() * 2);
        let mut lengths = (0..length).flat_map(|offset| [length - offset, length + offset]).chain(length..40);
        if let Some(recipe) = lengths.find_map(|length| Recipe::random(id, ring, length, browser::random_seed()).ok()) {
            self.edit(Change::Chosen, |old| *old = recipe);
        }
    }

    fn field(self, name: &'static str) -> String {
        match &self.recipe.read().base {
            Base::Construction { fields, .. } => fields.get(name).cloned().unwrap_or_default(),
            _ => String::new(),
        }
    }

    fn set_field(self, name: &'static str, text: String) {
        self.edit(Change::Typed, |recipe| {
            if let Base::Construction { fields, .. } = &mut recipe.base {
                fields.insert(name.into(), text);
            }
        });
    }

    fn input(self, name: &'static str, label: &'static str, placeholder: &'static str) -> impl IntoView {
        let value = Signal::derive(move || self.field(name));
        view! {
            <TextField
                id=name
                label
                symbol=true
                placeholder
                value
                error=self.error(name.into())
                on_input=move |text| self.set_field(name, text)
            />
        }
    }
}

fn fields(draft: Draft, construction: &'static Construction, ring: Memo<Ring>) -> AnyView {
    let inputs = move |units: bool| {
        let fields = construction.fields.iter().filter(move |field| (field.kind == FieldKind::Unit) == units);
        fields.map(|field| draft.input(field.name, field.label, if units { "1" } else { "" })).collect_view()
    };
    let needs_size = move || {
        !draft.field("n").is_empty()
            || construction.fields.iter().any(|field| draft.field(field.name).to_lowercase().contains("0x"))
    };
    let set_ring = move |id: String| {
        draft.edit(Change::Chosen, |recipe| {
            if let (Base::Construction { ring, .. }, Ok(chosen)) = (&mut recipe.base, id.parse()) {
                *ring = chosen;
            }
        });
    };
    view! {
        {choices("ring", "Ring", ring_choices(), move || ring.get().id().into(), set_ring)}
        <div class="pair">{inputs(true)}</div>
        {inputs(false)}
        <Show when=needs_size>{draft.input("n", "n", "size of the circulants")}</Show>
        <div class="row">
            <table class="symbols" aria-label="Quaternary notation">
                <tr>
                    <th scope="row">"digit"</th>
                    {["0", "1", "2", "3"]
                        .map(|digit| {
                            view! {
                                <td>
                                    <code>{digit}</code>
                                </td>
                            }
                        })}
                </tr>
                <tr>
                    <th scope="row">"element"</th>
                    {["0", "1", "u", "1+u"].map(|element| view! { <td>{element}</td> })}
                </tr>
            </table>
            <button class="apart" on:click=move |_| draft.randomise(construction.id, ring.get())>
                "Random parameters"
            </button>
        </div>
        <p class="hint">{construction.form} " First rows may also be hexadecimal, as 0x97."</p>
    }
    .into_any()
}

#[component]
pub(crate) fn Form(draft: Draft) -> impl IntoView {
    let kind = Memo::new(move |_| match &draft.recipe.read().base {
        Base::Construction { id, .. } | Base::Classic(id) => id.clone(),
        _ => "matrix".into(),
    });
    let ring = Memo::new(
        move |_| if let Base::Construction { ring, .. } = draft.recipe.read().base { ring } else { Ring::F2 },
    );
    let classics = catalogue::entries().iter().filter(|entry| matches!(entry.recipe.base, Base::Classic(_)));
    let options = construction_choices()
        .chain(classics.map(|entry| (entry.id.clone(), entry.title.trim_start_matches("The ").replacen('e', "E", 1))));
    let choose = move |id: String| match (catalogue::find(&id), draft.inspection.get_untracked().code) {
        (Some(entry), _) => draft.edit(Change::Chosen, |recipe| recipe.clone_from(&entry.recipe)),
        (None, code) if id == "matrix" => {
            let matrix = code.map_or(Base::Matrix { length: 2, rows: Vec::new() }.into(), |code| Recipe::from(&code));
            draft.edit(Change::Chosen, |recipe| *recipe = matrix);
        }
        (None, _) => draft.randomise(&id, ring.get_untracked()),
    };
    view! {
        {choices(
            "construction",
            "Construction",
            options.chain([("matrix".into(), "A generator matrix".into())]),
            move || kind.get(),
            choose,
        )}
        {move || match construction::find(&kind.read()) {
            Ok(construction) => fields(draft, construction, ring),
            Err(_) => {
                view! {
                    <p class="hint">
                        "This code has no parameters to edit. Add a step below, or paste another code above."
                    </p>
                }
                    .into_any()
            }
        }}
    }
}

/// The construction's conditions, and beside them the direct test.
#[component]
pub(crate) fn Conditions(draft: Draft) -> impl IntoView {
    let item = |statement: &'static str, failure: Option<String>| {
        let fails = failure.is_some();
        let (mark, word) = if fails { ("✗", "fails: ") } else { ("✓", "holds: ") };
        view! {
            <li class:fails=fails>
                <span class="mark" aria-hidden="true">
                    {mark}
                </span>
                <span>
                    <span class="unseen">{word}</span>
                    {statement}
                    {failure.map(|why| view! { <small>{why}</small> })}
                </span>
            </li>
        }
    };
    move || {
        let inspection = draft.inspection.read();
        let conditions = inspection
            .conditions
            .iter()
            .map(|condition| item(condition.statement, condition.failure.clone()))
            .collect_view();
        let direct = item("The binary code is self-dual, tested directly", inspection.not_self_dual.clone());
        let heading = if draft.recipe.read().steps.is_empty() { "Conditions" } else { "Conditions on the parent" };
        inspection.matrix.is_some().then(|| {
            view! {
                <h2>{heading}</h2>
                <ul class="conditions" data-testid="conditions">
                    {conditions}
                    {direct}
                </ul>
            }
        })
    }
}
