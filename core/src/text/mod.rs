//! Errors in input, small helpers for their messages, and ranges of numbers as users write them.

mod diagnostic;
mod interval;

pub(crate) use diagnostic::invalid;
pub use diagnostic::{ErrorKind, InputError, TextSpan};
pub use interval::Interval;

/// The start of a user's text, short and plain enough to quote in a message.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 40;
    let mut shown: String = text.chars().take(LONGEST).map(|c| if c.is_control() { '\u{FFFD}' } else { c }).collect();
    if text.chars().nth(LONGEST).is_some() {
        shown.push('…');
    }
    shown
}

/// A count with its noun: "1 row", "2 rows", "3 entries".
pub(crate) fn counted(count: impl std::fmt::Display, noun: &str) -> String {
    match (count.to_string().as_str(), noun.strip_suffix('y')) {
        ("1", _) => format!("1 {noun}"),
        (_, Some(stem)) => format!("{count} {stem}ies"),
        (_, None) if noun.ends_with('s') => format!("{count} {noun}es"),
        (_, None) => format!("{count} {noun}s"),
    }
}

/// Whether `c` is a zero-width character, as copying from documents leaves behind.
pub(crate) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}')
}

/// A code's parameters: `[94,47,16]`, or `[94,47]` with no distance.
pub(crate) fn brackets(length: usize, distance: Option<usize>) -> String {
    format!("[{length},{}{}]", length / 2, distance.map(|d| format!(",{d}")).unwrap_or_default())
}
