//! Lists of parameter values, as papers state what they have found.

use super::text::symbol;
use crate::analysis::Record;
use crate::weights::Family;
use std::collections::{BTreeMap, BTreeSet};

/// `1, 3, \dots, 9` for the runs among increasing numbers.
fn runs(values: &[i64]) -> String {
    let run = |run: &[i64]| match run {
        [first, _, _, .., last] => format!("${first},\\dots,{last}$"),
        _ => Vec::from_iter(run.iter().map(|value| format!("${value}$"))).join(", "),
    };
    Vec::from_iter(values.chunk_by(|a, b| a + 1 == *b).map(run)).join(", ")
}

/// LaTeX phrases that list the values of the coordinate that varies most, one for each value of the others.
pub(crate) fn value_lists<'a>(keys: &[String], points: impl Iterator<Item = &'a Vec<i64>> + Clone) -> Vec<String> {
    let spread = |&axis: &usize| BTreeSet::from_iter(points.clone().map(|point| point.get(axis))).len();
    let Some(listed) = (0..keys.len()).rev().max_by_key(spread) else { return Vec::new() };
    let others = || (0..keys.len()).rev().filter(|&axis| axis != listed);
    let mut rows: BTreeMap<Vec<i64>, BTreeSet<i64>> = BTreeMap::new();
    for point in points.clone().filter(|point| point.len() == keys.len()) {
        rows.entry(others().map(|axis| point[axis]).collect()).or_default().insert(point[listed]);
    }
    let letter = |axis: usize| symbol(Family::letter(&keys[axis]));
    let sentence = |(rest, values): (Vec<i64>, BTreeSet<i64>)| {
        let fixed = others().zip(rest).map(|(axis, value)| format!("${}={value}$ and ", letter(axis)));
        let list = match &Vec::from_iter(values)[..] {
            [only] => format!("={only}"),
            several => format!("\\in\\{{${}$\\}}", runs(several)),
        };
        format!("{}${}{list}$", String::from_iter(fixed), letter(listed))
    };
    rows.into_iter().map(sentence).collect()
}

/// A paragraph with the family's formula, which may break across lines.
pub(crate) fn definition(family: &Family) -> String {
    let text = family.formula().replace("...", "\\cdots").replace(' ', "");
    let text = ["α", "β", "γ"].into_iter().fold(text, |text, letter| text.replace(letter, &symbol(letter)));
    let braced = |text: String, weight| text.replace(&format!("^{weight}"), &format!("^{{{weight}}}"));
    let text = family.terms.iter().map(|term| term.weight).fold(text, braced);
    let caveat = if family.is_recalled { " Papers may differ in this name and these letters." } else { "" };
    format!("\\medskip\n${}={text}$.{caveat}\n", symbol(family.name))
}

/// A sentence for each family, with its formula and the values that these codes have.
pub(super) fn sentences<'a>(records: impl Iterator<Item = &'a Record>) -> String {
    let mut kinds: BTreeMap<_, (&Record, Vec<Vec<i64>>)> = BTreeMap::new();
    for record in records.filter(|record| record.family.is_some() || !record.values().is_empty()) {
        let kind = (record.n, record.code_type.to_string(), record.d, &record.family);
        kinds.entry(kind).or_insert((record, Vec::new())).1.extend(record.signature().point());
    }
    let sentence = |(record, points): (&Record, Vec<Vec<i64>>)| {
        let keys: Vec<String> = record.values().into_iter().map(|(name, _)| name.into()).collect();
        let family = record.family.as_deref().and_then(Family::find);
        let (subject, formula) = match family {
            Some(family) => (format!("${}$", symbol(family.name)), definition(family)),
            None => (format!("an enumerator of length {} and Type {}", record.n, record.code_type), String::new()),
        };
        let lists = value_lists(&keys, points.iter()).join(";\n");
        format!(
            "\n{formula}\nThe tables have codes with {subject}{}{lists}.\n",
            if lists.is_empty() { "" } else { " for\n" }
        )
    };
    let all: String = kinds.into_values().map(sentence).collect();
    if all.is_empty() { all } else { format!("\n\\begin{{flushleft}}{all}\\end{{flushleft}}\n") }
}
