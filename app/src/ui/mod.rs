//! Parts that several pages use.

mod arrange;
pub(crate) mod claims;
mod classes;
mod controls;
mod delete;
mod export;
mod filter;
mod glossary;
mod known;
pub(crate) mod math;
pub(crate) mod plot;
mod rows;
mod selection;
mod table;
mod undo;

pub(crate) use arrange::Admission;
pub(crate) use classes::ClassTable;
pub(crate) use controls::{
    CopyButton, FileButton, LinkProblem, TaskStatus, TextField, after_this_frame, choices, listed,
};
use export::exported;
pub(crate) use export::{Export, recomputed};
pub(crate) use glossary::{Glossary, Term};
pub(crate) use known::Knowledge;
pub(crate) use rows::{Row, Rows, records};
pub(crate) use table::{Extra, RecordTable};
pub(crate) use undo::{Undo, delete_then_offer_undo};

/// A number with its digits in threes. The separator is a narrow space, which no country reads as a decimal point.
pub(crate) fn grouped(number: impl Into<u128>) -> String {
    let digits = number.into().to_string();
    let groups: Vec<&str> = digits.as_bytes().rchunks(3).rev().filter_map(|group| str::from_utf8(group).ok()).collect();
    groups.join(if digits.len() > 4 { "\u{202F}" } else { "" })
}

/// "1 code", "2 codes".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count as u64), if count == 1 { "" } else { "s" })
}

/// A message from core as a sentence. One that begins with the name of a field keeps its case.
pub(crate) fn sentence(message: &str) -> String {
    let word = message.split([' ', ':']).next().unwrap_or("");
    let (first, rest) = message.split_at(usize::from(word.len() > 1 && word.is_ascii()));
    format!("{}{rest}{}", first.to_uppercase(), if rest.ends_with('.') { "" } else { "." })
}

/// An enumerator's values with proper minus signs.
pub(crate) fn with_minus(text: &str) -> String {
    text.replace(" -", " −")
}
