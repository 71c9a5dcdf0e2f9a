//! Links to codes.

use super::packing::{pack, pack_group, pack_vectors, read_length, unpack, unpack_group, unpack_vectors};
use super::query::{note_leftovers, query, take, with_query};
use crate::algebra::Ring;
use crate::construction::formula::{PARAMETER_PREFIX, TEXT_FIELD};
use crate::construction::invariant::{self, PermutationGroup};
use crate::construction::{ALL, Base, Fields, Recipe, Step, StepKind};

/// The link to a code. It holds the recipe as it stands, valid or not.
pub fn write(recipe: &Recipe) -> String {
    let (mut pairs, mut keys): (Vec<(&str, String)>, _) = Default::default();
    match &recipe.base {
        Base::Formula { text, fields } => pairs.extend(formula_pairs(text, fields, &mut keys)),
        Base::Classic(name) => pairs.push(("name", name.clone())),
        Base::Matrix { length, rows } => pairs.extend([("length", length.to_string()), ("g", pack(*length, rows))]),
        Base::Invariant { symmetry, length, vectors } => {
            let generators =
                PermutationGroup::parse(symmetry, *length).ok().filter(|group| group.standard_type().is_none());
            pairs.push(
                generators.map_or_else(|| (invariant::FIELD, symmetry.clone()), |group| ("h", pack_group(&group))),
            );
            pairs.extend([("length", length.to_string()), ("w", pack_vectors(*length, vectors))]);
        }
        Base::Construction { id, ring, fields } => {
            pairs.extend(construction_pairs(id, *ring));
            pairs.extend(field_pairs(id, fields));
        }
    }
    pairs.extend(recipe.steps.iter().map(|step| (step.kind.key(), step.text.clone())));
    with_query("code", pairs)
}

/// The key of a formula's parameter. Its prefix keeps it apart from the other keys.
pub fn parameter_key(name: &str) -> String {
    format!("{PARAMETER_PREFIX}{name}")
}

/// The keys and values of a formula. Its text comes last, so that a truncated link cannot lose an optional value, such
/// as a twist, unnoticed. `keys` is storage for the returned keys.
pub(crate) fn formula_pairs<'a>(text: &str, fields: &Fields, keys: &'a mut Vec<String>) -> Vec<(&'a str, String)> {
    keys.extend(fields.keys().map(|name| parameter_key(name)));
    let values = keys.iter().map(String::as_str).zip(fields.values().cloned());
    values.chain([(TEXT_FIELD, text.into())]).collect()
}

/// Takes a formula and the values of its parameters, if there is one.
pub(crate) fn take_formula(pairs: &mut Vec<(String, String)>, problems: &mut Vec<String>) -> Option<(String, Fields)> {
    let text = take(pairs, TEXT_FIELD, problems)?;
    let names: Vec<String> =
        pairs.iter().filter_map(|(key, _)| key.strip_prefix(PARAMETER_PREFIX)).take(64).map(String::from).collect();
    let fields = names
        .into_iter()
        .filter_map(|name| Some((take(pairs, &parameter_key(&name), problems)?, name)))
        .map(|(text, name)| (name, text));
    Some((text, fields.collect()))
}

pub(crate) fn construction_pairs(id: &str, ring: Ring) -> impl Iterator<Item = (&str, String)> {
    (id != ALL[0].id).then(|| ("construction", id.into())).into_iter().chain([("ring", ring.id().into())])
}

/// The keys and values of a construction's fields. Optional fields come first, so that a truncated link always lacks a
/// required one.
pub(crate) fn field_pairs<'a>(id: &str, fields: &'a Fields) -> Vec<(&'a str, String)> {
    let index = |name: &str| crate::construction::find(id).ok()?.fields.iter().position(|field| field.name == name);
    let mut pairs: Vec<_> =
        fields.iter().filter(|(_, text)| !text.is_empty()).map(|(name, text)| (name.as_str(), text.clone())).collect();
    pairs.sort_by_key(|(name, _)| index(name));
    pairs
}

/// What could be read of a link to a code.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Opened {
    /// As much of the recipe as the link holds.
    pub recipe: Recipe,
    /// What was damaged or not understood. With any of these, the recipe may not be the one meant.
    pub problems: Vec<String>,
}

/// Takes the construction, its ring and its fields.
pub(crate) fn take_construction(
    pairs: &mut Vec<(String, String)>,
    problems: &mut Vec<String>,
) -> (String, Ring, Fields) {
    let named = take(pairs, "construction", problems).map_or(Ok(ALL[0]), |id| crate::construction::find(&id));
    let construction = named.unwrap_or_else(|problem| {
        problems.push(problem);
        ALL[0]
    });
    let ring =
        take(pairs, "ring", problems).ok_or_else(|| "the link names no ring".to_owned()).and_then(|ring| ring.parse());
    let names = construction.fields.iter().map(|field| field.name).chain(["n"]);
    let fields: Fields = names.filter_map(|name| Some((name.into(), take(pairs, name, problems)?))).collect();
    let ring = ring.unwrap_or_else(|problem| {
        problems.push(problem);
        if fields.iter().any(|(name, text)| name != "n" && text.contains(['2', '3'])) { Ring::F2u } else { Ring::F2 }
    });
    (construction.id.into(), ring, fields)
}

/// Takes a matrix, or a group with the vectors whose images span the code.
fn take_rows(length: Option<usize>, pairs: &mut Vec<(String, String)>, problems: &mut Vec<String>) -> Base {
    let (written, packed) = (take(pairs, invariant::FIELD, problems), take(pairs, "h", problems));
    let is_invariant = written.is_some() || packed.is_some();
    let rows = take(pairs, if is_invariant { "w" } else { "g" }, problems).unwrap_or_default();
    match length {
        None => Base::Matrix { length: 2, rows: Vec::new() },
        Some(length) if is_invariant => {
            let symmetry = written.unwrap_or_else(|| unpack_group(length, &packed.unwrap_or_default(), problems));
            Base::Invariant { symmetry, length, vectors: unpack_vectors(length, &rows, problems) }
        }
        Some(length) => Base::Matrix { length, rows: unpack(length, &rows, problems) },
    }
}

/// Reads a link to a code, with or without the address before `#`.
pub fn read(link: &str) -> Opened {
    let (mut pairs, problem) = query(link);
    let mut problems = Vec::from_iter(problem);
    let base = if let Some(name) = take(&mut pairs, "name", &mut problems) {
        Base::Classic(name)
    } else if let Some((text, fields)) = take_formula(&mut pairs, &mut problems) {
        Base::Formula { text, fields }
    } else if let Some(length) = take(&mut pairs, "length", &mut problems) {
        take_rows(read_length(&length, &mut problems), &mut pairs, &mut problems)
    } else {
        let (id, ring, fields) = take_construction(&mut pairs, &mut problems);
        Base::Construction { id, ring, fields }
    };
    let mut steps = Vec::new();
    pairs.retain(|(key, text)| {
        let kind = StepKind::ALL.iter().find(|kind| kind.key() == key);
        steps.extend(kind.map(|&kind| Step { kind, text: text.clone() }));
        kind.is_none()
    });
    note_leftovers(&pairs, &mut problems);
    Opened { recipe: Recipe { base, steps }, problems }
}
