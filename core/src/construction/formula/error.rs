//! Errors at their span in a formula.

use crate::text::{ErrorKind, InputError};
use std::ops::Range;

/// The field that errors in a formula's text name.
pub(crate) const TEXT_FIELD: &str = "formula";
/// An error in a parameter's value names a field made of this prefix and the parameter's name.
pub(crate) const PARAMETER_PREFIX: &str = "p.";

/// A byte range in the formula's text.
pub(crate) type Span = Range<usize>;

/// An error at a byte of a formula's text. The line and the column are worked out once the text is at hand.
#[derive(Debug)]
pub(crate) struct FormulaError {
    pub(super) at: usize,
    pub(super) cause: InputError,
}

pub(super) type Result<T> = std::result::Result<T, FormulaError>;

pub(super) fn fail_at<T>(span: &Span, cause: impl Into<InputError>) -> Result<T> {
    Err(FormulaError { at: span.start, cause: cause.into() })
}

impl FormulaError {
    pub(super) fn located(self, text: &str) -> InputError {
        let before = &text[..text.floor_char_boundary(self.at)];
        let (line, column) =
            (before.matches('\n').count() + 1, before.chars().rev().take_while(|&c| c != '\n').count() + 1);
        InputError::at(TEXT_FIELD, self.cause.of_kind(ErrorKind::Formula).with_span(line, Some(column)))
    }
}

/// An error in the value of the named parameter.
pub(super) fn of_parameter(name: &str, cause: impl Into<InputError>) -> InputError {
    InputError::at(&format!("{PARAMETER_PREFIX}{name}"), cause)
}
