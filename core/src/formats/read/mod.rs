//! Reading codes from text, with no format to choose.

mod assemble;
mod found;
mod headed;
mod json;
mod labelled;
mod lexer;
mod links;
mod matrix;
mod segments;
mod table_row;

pub use found::Found;

use super::{check_size, lines};
use crate::atlas::catalogue;
use crate::construction::Recipe;
use found::MOST_CODES;
use std::collections::HashSet;

/// Every code in the text, in order. One that is bad does not lose the others. The error is for a
/// text in which no code was recognised at all.
pub fn read(text: &str) -> Result<Vec<Found>, String> {
    check_size(text.len() as u64)?;
    let readers = [named, json::read, headed::q_extension, headed::matrix_market, recipes, matrix::read];
    let mut found = readers.iter().map(|reader| reader(text)).find(|found| !found.is_empty()).unwrap_or_default();
    if found.iter().all(|found| found.code.is_err()) {
        // A matrix could look like these too, so they are tried last.
        let plain = Some(labelled::read(text, 1))
            .filter(|found| !found.is_empty())
            .unwrap_or_else(|| table_row::read(text, false));
        if plain.iter().any(|found| found.code.is_ok()) || found.is_empty() {
            found = plain;
        }
    }
    if found.is_empty() {
        found = links::all(text);
    }
    match found.len() {
        0 => Err(matrix::why_nothing(text)),
        1..=MOST_CODES => Ok(found),
        _ => Err(format!("the text holds more than the limit of {MOST_CODES} codes; split it")),
    }
}

/// The recipe of a text that must hold exactly one code.
pub fn read_one(text: &str) -> Result<Recipe, String> {
    Found::only(read(text)?)?.code.map(|(recipe, _)| recipe)
}

/// Catalogue ids, one a line. If any line is one, the other single words are taken for mistyped ones.
fn named(text: &str) -> Vec<Found> {
    let trimmed =
        lines(text).map(|line| line.trim_matches(|c: char| c.is_whitespace() || crate::text::is_invisible(c)));
    let filled = trimmed.zip(1..).filter(|(line, _)| !line.is_empty()).take(MOST_CODES + 1);
    let is_word = |line: &str| {
        line.len() <= 16
            && line.starts_with(['$', 'C', 'c', 'e', 'E', 'g', 'G', 'q', 'Q'])
            && !line.contains(['=', '['])
    };
    if !filled.clone().all(|(line, _)| is_word(line)) || filled.clone().all(|(line, _)| catalogue::find(line).is_none())
    {
        return Vec::new();
    }
    let found = filled.map(|(line, number)| match catalogue::find(line) {
        Some(entry) => Found { name: entry.id.clone(), ..Found::built(number, &entry.title, entry.recipe.clone()) },
        None => Found::new(number, "an id", Err(format!("no code has the id “{}”", crate::text::excerpt(line)))),
    });
    found.collect()
}

/// Links and parameters, with any matrices that stand among them.
fn recipes(text: &str) -> Vec<Found> {
    // An exported table has each row's link in a comment, and the link says more than the row.
    if text.contains("\\begin{tabular}") && text.contains(links::ROUTE) {
        return links::all(text);
    }
    let mut found = [labelled::read(text, 3), table_row::read(text, true), links::outside_comments(text)].concat();
    if !found.is_empty() {
        let taken: HashSet<usize> = found.iter().map(|found| found.line).collect();
        let rest: String = lines(text)
            .zip(1..)
            .flat_map(|(line, number)| [if taken.contains(&number) { "" } else { line }, "\n"])
            .collect();
        // Whatever else looks like a small or bad matrix is the parameters themselves.
        found.extend(
            matrix::read(&rest)
                .into_iter()
                .filter(|found| found.code.as_ref().is_ok_and(|(_, code)| code.length() > 6)),
        );
        found.sort_by_key(|found| found.line);
    }
    found
}
