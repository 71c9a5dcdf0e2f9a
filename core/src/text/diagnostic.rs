//! The one type for everything that can be wrong with an input.

use serde::{Deserialize, Serialize};
use std::fmt;

/// An error in the user's input.
///
/// Display it, or use [`message`](Self::message), for one line that says everything. A program should look at the
/// [`kind`](Self::kind) and the [`span`](Self::span) instead, because the wording may change.
///
/// ```
/// use selfdual_core::{ErrorKind, SelfDualCode};
///
/// let error = "1100\n0111".parse::<SelfDualCode>().unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::NotSelfDual);
/// assert_eq!(error.span().map(|span| span.line), Some(2));
/// assert_eq!(error.to_string(), "line 2: not self-dual: row 2 has odd weight");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
#[error("{message}")]
#[non_exhaustive]
pub struct InputError {
    /// The field at fault, such as `xi` or `step2`; empty if no single field is.
    pub field: String,
    /// The span, the cause and the hints, in one line.
    pub message: String,
    #[serde(default)]
    parts: Box<Parts>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
struct Parts {
    kind: ErrorKind,
    span: Option<TextSpan>,
    cause: String,
    hints: Vec<String>,
}

/// The kinds of [`InputError`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input cannot be read, or asks for something impossible.
    #[default]
    Invalid,
    /// The input was read, but does not give a self-dual code.
    NotSelfDual,
    /// The text of a formula has a mistake, whatever values it is given.
    Formula,
    /// The input exceeds a limit on length or size.
    Limit,
}

/// Where in a text an [`InputError`] lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TextSpan {
    /// The line, from 1.
    pub line: usize,
    /// The column, in characters from 1, if it is known.
    pub column: Option<usize>,
}

impl fmt::Display for TextSpan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}", self.line)?;
        self.column.map_or(Ok(()), |column| write!(f, ", column {column}"))
    }
}

/// An [`InputError`] with a formatted cause.
macro_rules! invalid {
    ($($argument:tt)*) => { $crate::text::InputError::from(format!($($argument)*)) };
}
pub(crate) use invalid;

impl InputError {
    /// The kind of error.
    pub fn kind(&self) -> ErrorKind {
        self.parts.kind
    }

    /// The error's position, if the input was a text.
    pub fn span(&self) -> Option<TextSpan> {
        self.parts.span
    }

    /// What is wrong, without the span and the hints.
    pub fn cause(&self) -> &str {
        &self.parts.cause
    }

    /// Suggestions for correcting the input.
    pub fn hints(&self) -> &[String] {
        &self.parts.hints
    }

    /// The same error with no span, for a text so short that a line number says nothing.
    #[must_use]
    pub fn without_span(self) -> Self {
        self.changed(|parts| parts.span = None)
    }

    /// An error in the named field.
    pub(crate) fn at(field: &str, error: impl Into<Self>) -> Self {
        Self { field: field.into(), ..error.into() }
    }

    pub(crate) fn of_kind(self, kind: ErrorKind) -> Self {
        self.changed(|parts| parts.kind = kind)
    }

    pub(crate) fn hint(self, hint: impl Into<String>) -> Self {
        self.changed(|parts| parts.hints.push(hint.into()))
    }

    /// Sets the error's line, unless it already has a span.
    pub(crate) fn on_line(self, line: usize) -> Self {
        self.changed(|parts| parts.span = parts.span.or(Some(TextSpan { line, column: None })))
    }

    pub(crate) fn with_span(self, line: usize, column: Option<usize>) -> Self {
        self.changed(|parts| parts.span = Some(TextSpan { line, column }))
    }

    /// Prepends text such as `step 2: `. An existing span refers to an inner text, so it becomes part of the cause.
    pub(crate) fn prefixed(self, prefix: impl fmt::Display) -> Self {
        self.changed(|parts| {
            let span = parts.span.take().map(|span| format!("{span}: ")).unwrap_or_default();
            parts.cause = format!("{prefix}{span}{}", parts.cause);
        })
    }

    fn changed(mut self, change: impl FnOnce(&mut Parts)) -> Self {
        change(&mut self.parts);
        let Parts { span, cause, hints, .. } = &*self.parts;
        let whole = span.map_or_else(|| cause.clone(), |span| format!("{span}: {cause}"));
        self.message = hints.iter().fold(whole, |message, hint| message + "; " + hint);
        self
    }
}

impl From<String> for InputError {
    fn from(cause: String) -> Self {
        Self { field: String::new(), message: cause.clone(), parts: Box::new(Parts { cause, ..Parts::default() }) }
    }
}

impl From<&str> for InputError {
    fn from(cause: &str) -> Self {
        cause.to_owned().into()
    }
}

impl From<InputError> for String {
    fn from(error: InputError) -> Self {
        error.message
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_message_follows_its_parts() {
        let inner = invalid!("{} is missing", 'b').hint("give it").of_kind(ErrorKind::Formula).with_span(2, Some(5));
        assert_eq!(inner.clone().on_line(9).message, "line 2, column 5: b is missing; give it");
        let outer = inner.prefixed("in its text, ").on_line(9);
        assert_eq!(outer.message, "line 9: in its text, line 2, column 5: b is missing; give it");
        assert_eq!((outer.kind(), outer.hints()), (ErrorKind::Formula, &["give it".to_owned()][..]));
    }
}
