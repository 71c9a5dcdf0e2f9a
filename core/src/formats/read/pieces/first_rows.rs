//! Cells that hold several vectors, or that belong with another cell.

use super::piece::Value;
use crate::construction::StepKind;
use crate::formats::read::text::statements::assignments;
use crate::formats::read::text::vocabulary::Role;

const NAMES: [&str; 3] = ["a", "b", "c"];

/// The vectors of a cell under "First rows", or of one such as `r_A = (…)`. Those without names take the next of
/// a, b and c after the `taken` ones.
fn vectors(cell: Value, taken: usize) -> Vec<Value> {
    let named = assignments(&cell.text);
    let value = |label: &str, role, text: &str| Value { line: cell.line, label: label.into(), role, text: text.into() };
    let is_of_vectors = matches!(cell.role, Some(Role::FirstRows | Role::Field(_)));
    if is_of_vectors && !named.is_empty() && cell.text.starts_with(named[0].label) {
        return named.iter().map(|it| value(it.label, it.role.clone(), it.value)).collect();
    }
    if cell.role != Some(Role::FirstRows) {
        return vec![cell];
    }
    let parts: Vec<&str> = match cell.text.matches('(').count() {
        0 => cell.text.split([',', ';', '/', ' ']).collect(),
        _ => cell.text.split_inclusive(')').map(|part| part.trim_start_matches([',', ';', '/', ' '])).collect(),
    };
    let names = NAMES.iter().skip(taken).map(|name| Some(Role::Field(name))).chain(std::iter::repeat(None));
    parts
        .into_iter()
        .filter(|part| !part.is_empty())
        .zip(names)
        .map(|(part, role)| value(&cell.label, role, part))
        .collect()
}

/// A row's values with one vector in each. The unit c of an extension goes before its vector X.
pub(super) fn separated(values: Vec<Value>, taken: usize) -> Vec<Value> {
    let mut values: Vec<Value> = values.into_iter().flat_map(|cell| vectors(cell, taken)).collect();
    let position = |values: &[Value], role: Role| values.iter().position(|value| value.role.as_ref() == Some(&role));
    let (unit, extension) = (position(&values, Role::Field("c")), position(&values, Role::Step(StepKind::Extend)));
    if let (Some(unit), Some(extension), None) = (unit, extension, position(&values, Role::Field("a"))) {
        values[extension].text = format!("{}, {}", values[unit].text, values[extension].text);
        values.remove(unit);
    }
    values
}

/// The values of a line that only gives further first rows of the row above, if it is such a line.
pub(super) fn further(earlier: &[Value], line: &[Value]) -> Option<Vec<Value>> {
    let has_no_name = line.iter().any(|value| matches!(value.role, Some(Role::Name { .. })) && value.text.is_empty());
    let is_first_row =
        |value: &&Value| matches!(value.role, Some(Role::Field(name)) if NAMES.contains(&name)) && !value.is_blank();
    let taken = earlier.iter().filter(is_first_row).count();
    let is_bare =
        line.iter().all(|value| value.is_blank() || value.role == Some(Role::FirstRows) || value.text.contains('='));
    let mut values =
        (taken > 0 && (has_no_name || is_bare)).then(|| separated(line.into(), if taken == 1 { 1 } else { 0 }))?;
    values.retain(|value| !value.is_blank());
    let is_new = |value: &Value| earlier.iter().all(|other| other.role != value.role || other.is_blank());
    (values.iter().any(|value| is_first_row(&value)) && values.iter().filter(|value| value.is_vector()).all(is_new))
        .then_some(values)
}
