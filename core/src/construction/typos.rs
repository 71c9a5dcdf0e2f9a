//! The recipes that one typo would turn into a given one.

use super::formula::Formula;
use super::input::Fields;
use super::notation;
use super::recipe::{Base, Recipe};
use super::step::StepKind;
use crate::algebra::Ring;
use serde::{Deserialize, Serialize};
use std::collections::HashSet;

/// Another code that a text may have meant. It is only suggested, never applied automatically.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Suggestion {
    /// How the suggestion differs. For a typo, a clause to follow “if”: `symbol 7 of b were 1, not 0`.
    pub description: String,
    /// The recipe of the suggested code.
    pub recipe: Recipe,
    /// The vector as written and as corrected, if the difference is in one vector.
    pub edit: Option<[String; 2]>,
}

impl Suggestion {
    /// The description, with the corrected vector if there is one.
    #[doc(hidden)]
    pub fn told(&self) -> String {
        self.edit.as_ref().map_or_else(
            || self.description.clone(),
            |[_, new]| format!("{}, which makes it ({new})", self.description),
        )
    }

    /// The text with this correction made, if the vector occurs exactly once on that line, as plain digits.
    #[doc(hidden)]
    pub fn applied_to(&self, text: &str, line: usize) -> Option<String> {
        let [old, new] = self.edit.as_ref()?;
        let start: usize = text.split_inclusive('\n').take(line.checked_sub(1)?).map(str::len).sum();
        let line_text = text[start..].split('\n').next()?;
        let is_whole = |at: usize| {
            !line_text[..at].ends_with(char::is_alphanumeric)
                && !line_text[at + old.len()..].starts_with(char::is_alphanumeric)
        };
        let mut offsets = line_text.match_indices(old.as_str()).map(|(at, _)| at).filter(|&at| is_whole(at));
        let at = start + offsets.next().filter(|_| offsets.next().is_none())?;
        Some(format!("{}{new}{}", &text[..at], &text[at + old.len()..]))
    }

    pub(crate) fn new(description: impl Into<String>, recipe: Recipe) -> Self {
        Self { description: description.into(), recipe, edit: None }
    }
}

/// Each text that differs from `symbols` by one typo, with the correction in words.
fn corrections(label: &str, symbols: &[char], alphabet: &str) -> Vec<(String, String)> {
    let mut all = Vec::new();
    let mut add = |what: String, range: std::ops::Range<usize>, new: &[char]| {
        all.push((what, symbols[..range.start].iter().chain(new).chain(&symbols[range.end..]).collect::<String>()));
    };
    for (i, &old) in symbols.iter().enumerate() {
        for new in alphabet.chars() {
            add(format!("symbol {} of {label} were {new}, not {old}", i + 1), i..i + 1, &[new]);
        }
        if let Some(&next) = symbols.get(i + 1) {
            add(format!("symbols {} and {} of {label} were swapped", i + 1, i + 2), i..i + 2, &[next, old]);
            if next == old {
                add(format!("symbol {} of {label} were not doubled", i + 1), i..i + 1, &[]);
            }
        }
    }
    for (i, new) in (0..=symbols.len()).flat_map(|i| alphabet.chars().map(move |new| (i, new))) {
        add(format!("a {new} were put in as symbol {} of {label}", i + 1), i..i, &[new]);
    }
    (0..symbols.len()).for_each(|i| add(format!("symbol {} of {label} were left out", i + 1), i..i + 1, &[]));
    let mut seen = HashSet::from([symbols.iter().collect::<String>()]);
    all.retain(|(_, text)| seen.insert(text.clone()));
    all
}

/// A symbol of F2+uF2 that strays into a binary row makes it look like a row over that ring.
fn has_only_bits(fields: &Fields) -> bool {
    fields.iter().all(|(name, text)| name == "n" || !text.contains(['2', '3', 'u']))
}

impl Recipe {
    /// Every recipe that one likely typo would turn into this one, whether or not it gives a code.
    pub(crate) fn typos(&self) -> Vec<Suggestion> {
        let mut suggestions = Vec::new();
        let mut vary = |label: &str, text: &str, alphabet: &str, with: &dyn Fn(String) -> Self| {
            let Some(symbols) = notation::written_symbols(text).filter(|_| !text.contains(['w', 'v'])) else { return };
            suggestions.extend(corrections(label, &symbols, alphabet).into_iter().map(|(what, new)| Suggestion {
                description: what,
                edit: Some([symbols.iter().collect(), new.clone()]),
                recipe: with(new),
            }));
        };
        if let Base::Construction { id, ring, fields } = &self.base {
            for field in super::all::find(id).into_iter().flat_map(|construction| construction.fields) {
                let Some(text) = fields.get(field.name) else { continue };
                vary(field.label, text, if *ring == Ring::F2 { "01" } else { "0123" }, &|new| {
                    let mut fields = fields.clone();
                    fields.insert(field.name.into(), new);
                    let ring = if has_only_bits(&fields) { Ring::F2 } else { *ring };
                    Self { base: Base::Construction { id: id.clone(), ring, fields }, steps: self.steps.clone() }
                });
            }
        }
        if let Base::Formula { text, fields } = &self.base
            && let Ok(formula) = Formula::parse(text)
        {
            let (values, digits) = (
                formula.values_with(fields),
                String::from_iter(formula.alphabet().digits().into_iter().map(|(digit, _)| digit)),
            );
            for parameter in formula
                .parameters()
                .iter()
                .filter(|parameter| !parameter.is_size && values.contains_key(&parameter.name))
            {
                vary(&parameter.label(), &values[&parameter.name], &digits, &|new| {
                    let fields = values.clone().into_iter().chain([(parameter.name.clone(), new)]).collect();
                    Self { base: Base::Formula { text: text.clone(), fields }, steps: self.steps.clone() }
                });
            }
        }
        let mut conventions = Vec::new();
        for (i, step) in self.steps.iter().enumerate() {
            let other = match step.kind {
                StepKind::Neighbour => (StepKind::StandardNeighbour, "x applied to the parent in standard form"),
                StepKind::StandardNeighbour => (StepKind::Neighbour, "x applied to the parent as it stands"),
                StepKind::BuildUp | StepKind::Subtract | StepKind::Extend => continue,
            };
            vary("x", &step.text, "01", &|new| {
                let mut recipe = self.clone();
                recipe.steps[i].text = new;
                recipe
            });
            let ((kind, description), mut recipe) = (other, self.clone());
            // A chain of neighbours keeps to one convention.
            recipe.steps.iter_mut().filter(|other| other.kind == step.kind).for_each(|other| other.kind = kind);
            conventions.push(Suggestion::new(description, recipe));
        }
        conventions.dedup();
        conventions.extend(suggestions);
        conventions
    }
}
