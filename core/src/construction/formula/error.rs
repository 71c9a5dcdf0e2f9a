//! Errors at their span in a formula.

use crate::construction::input::InputError;
use std::ops::Range;

/// The field that errors in a formula's text name. Those of a parameter name it after this prefix.
pub(crate) const TEXT_FIELD: &str = "formula";
pub(crate) const PARAMETER_PREFIX: &str = "p.";

/// Bytes of the formula's text.
pub(crate) type Span = Range<usize>;

#[derive(Debug)]
pub(crate) struct FormulaError {
    pub(super) at: usize,
    pub(super) cause: String,
}

pub(super) type Result<T> = std::result::Result<T, FormulaError>;

pub(super) fn fail_at<T>(span: &Span, cause: impl Into<String>) -> Result<T> {
    Err(FormulaError { at: span.start, cause: cause.into() })
}

impl FormulaError {
    pub(super) fn located(self, text: &str) -> InputError {
        let before = &text[..text.floor_char_boundary(self.at)];
        let (line, column) =
            (before.matches('\n').count() + 1, before.chars().rev().take_while(|&c| c != '\n').count() + 1);
        InputError::at(TEXT_FIELD, format!("line {line}, column {column}: {}", self.cause))
    }
}

pub(super) fn of_parameter(name: &str, message: String) -> InputError {
    InputError::at(&format!("{PARAMETER_PREFIX}{name}"), message)
}
