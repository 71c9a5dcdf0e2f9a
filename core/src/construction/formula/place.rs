//! Errors at their place in a formula.

use crate::construction::input::InputError;
use std::ops::Range;

/// The field that errors in a formula's text name. Those of a parameter name it after this prefix.
pub(crate) const TEXT_FIELD: &str = "formula";
pub(crate) const PARAMETER_PREFIX: &str = "p.";

/// Bytes of the formula's text.
pub(crate) type Place = Range<usize>;

#[derive(Debug)]
pub(crate) struct Mistake {
    pub(super) at: usize,
    pub(super) cause: String,
}

pub(super) type Result<T> = std::result::Result<T, Mistake>;

pub(super) fn mistake<T>(place: &Place, cause: impl Into<String>) -> Result<T> {
    Err(Mistake { at: place.start, cause: cause.into() })
}

impl Mistake {
    pub(super) fn placed(self, text: &str) -> InputError {
        let before = &text[..text.floor_char_boundary(self.at)];
        let (line, column) =
            (before.matches('\n').count() + 1, before.chars().rev().take_while(|&c| c != '\n').count() + 1);
        InputError::at(TEXT_FIELD, format!("line {line}, column {column}: {}", self.cause))
    }
}

pub(super) fn of_parameter(name: &str, message: String) -> InputError {
    InputError::at(&format!("{PARAMETER_PREFIX}{name}"), message)
}
