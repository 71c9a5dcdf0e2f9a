//! Estimates of the memory that pieces and codes take, in bytes, for the limit on memory.
//!
//! Each is the size of the value itself, rounded up for the lists that it passes through, plus what it allocates.

use super::found::Found;
use super::pieces::{Caption, Kind, Piece, Row, Statement, TableHead, Topic, Value};
use super::text::scalars::Scalars;
use super::text::vocabulary::Role;
use crate::analysis::Claim;
use crate::code::Hint;
use crate::construction::{Base, Fields, Recipe};
use crate::formats::limits::allocated;

/// The bytes that a piece takes in the list of pieces, and in the list that is made from that.
pub(super) const PIECE: usize = 400;
const WORD: usize = 32;

fn of_text(text: &str) -> usize {
    allocated(text.len())
}

/// An error holds its message whole, and in parts.
fn of_error(message: &str) -> usize {
    160 + 2 * of_text(message)
}

pub(super) fn of_claims(claims: &[Claim]) -> usize {
    claims.iter().map(|claim| 96 + of_text(&claim.written) + claim.value.as_deref().map_or(0, of_text)).sum()
}

pub(super) fn of_rows(rows: &[Row]) -> usize {
    rows.iter().map(|row| 56 + of_text(&row.cells)).sum()
}

pub(super) fn of_values(values: &[Value]) -> usize {
    let of_role = |value: &Value| match &value.role {
        Some(Role::Name { stem: name } | Role::Parent { stem: name } | Role::Parameter(name)) => of_text(name),
        _ => 0,
    };
    values.iter().map(|value| 112 + of_text(&value.label) + of_text(&value.text) + of_role(value)).sum()
}

pub(super) fn of_alphabets(alphabets: &[Scalars]) -> usize {
    alphabets.iter().map(|it| 96 + if let Scalars::Other(name) = it { of_text(name) } else { 0 }).sum()
}

/// What a piece allocates, which is freed once it has been read.
pub(super) fn inside(piece: &Piece) -> usize {
    let of_caption = |Caption { name, note, claims, alphabet }: &Caption| {
        of_text(name) + of_text(note) + of_claims(claims) + of_alphabets(alphabet.as_slice())
    };
    match &piece.kind {
        Kind::Numbers(rows) | Kind::Headed { rows: Ok(rows), .. } => of_rows(rows),
        Kind::Id(text) => of_text(text),
        Kind::Damaged(error) | Kind::Headed { rows: Err(error), .. } => of_error(&error.message),
        // The values are moved into a list for each code, which has room for at least four.
        Kind::Values(values) => 400 + of_values(values),
        Kind::TableRow { values, link, .. } => of_values(values) + link.as_deref().map_or(0, of_text),
        Kind::Link { link, caption, .. } => of_text(link) + of_caption(caption),
        Kind::Embedded(embedded) => of_text(&embedded.text) + of_caption(&embedded.caption),
    }
}

/// A table's head, and its layout.
pub(super) fn of_table(head: &TableHead) -> usize {
    512 + head.headings.iter().chain(&head.first_row).map(|text| 128 + 2 * of_text(text)).sum::<usize>()
}

pub(super) fn of_statement(statement: &Statement) -> usize {
    384 + match &statement.topic {
        Topic::Name(text) | Topic::Note(text) | Topic::Label(text) | Topic::TableCaption { text, .. } => of_text(text),
        // Claims and alphabets are copied to the codes that they are about, and claims are then sorted.
        Topic::Said { said, .. } => {
            said.names.iter().chain(&said.about_other).map(|text| 24 + of_text(text)).sum::<usize>()
                + 3 * of_claims(&said.claims)
                + 2 * (of_alphabets(&said.declared) + of_alphabets(&said.mentioned))
        }
        Topic::Summary(_) | Topic::CommentedOut => 256,
        Topic::Heading | Topic::Prose | Topic::Announcement => 0,
    }
}

pub(super) fn of_recipe(recipe: &Recipe) -> usize {
    // One node of the map holds up to 11 fields.
    let of_fields = |fields: &Fields| {
        let texts: usize = fields.iter().map(|(name, text)| of_text(name) + of_text(text)).sum();
        560 * fields.len().div_ceil(8) + texts
    };
    let base = match &recipe.base {
        Base::Construction { id: text, fields, .. } | Base::Formula { text, fields } => {
            of_text(text) + of_fields(fields)
        }
        Base::Matrix { rows, .. } => allocated(WORD * rows.len()),
        Base::Classic(name) => of_text(name),
        Base::Invariant { symmetry, vectors, .. } => of_text(symmetry) + allocated(WORD * vectors.len()),
    };
    base + recipe.steps.iter().map(|step| 32 + of_text(&step.text)).sum::<usize>()
}

pub(super) fn of_found(found: &Found) -> usize {
    let code = match &found.code {
        Ok((recipe, code)) => {
            let generators = if let Hint::Generators(all) = &code.hint { all.len() } else { 0 };
            of_recipe(recipe) + allocated((WORD + 1) * code.generator().len()) + generators * (64 + code.length())
        }
        Err(message) => of_text(message) + of_error(message),
    };
    let suggestions = found.other_readings.iter().map(|it| 256 + of_text(&it.description) + of_recipe(&it.recipe));
    let texts = [&found.name, &found.note, &found.recognised].map(|text| of_text(text));
    let written = found.written.as_ref().map_or(0, of_recipe);
    680 + code + written + of_claims(&found.claims.0) + suggestions.chain(texts).sum::<usize>()
}
