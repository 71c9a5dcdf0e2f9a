//! LaTeX by its structure, before anything else reads it.
//!
//! Each step gives a text with the same lines, so line numbers hold. No parser crate is used: those that are kept up
//! either need a whole, valid document or drop positions, and people paste fragments.

mod environments;
mod macros;
mod scanning;

use crate::formats::limits::Usage;
use crate::text::InputError;
use std::borrow::Cow;

/// A text without any of these has no structure to simplify.
const SIGNS: [&str; 5] = ["\\begin{", "\\def", "command", "\\iffalse", "\\DeclareMath"];

pub(super) struct Simplified<'a> {
    pub(super) text: Cow<'a, str>,
    /// The lines on which blank cells of a matrix were filled with zeros.
    pub(super) filled_lines: Vec<usize>,
}

/// The text with its own macros expanded, and without what is never printed or is printed again on every page.
pub(super) fn simplified<'a>(
    text: &'a str,
    first_line: usize,
    usage: &mut Usage,
) -> Result<Simplified<'a>, InputError> {
    let is_json = text
        .trim_start_matches([' ', '\n', '\r', '['])
        .strip_prefix('{')
        .is_some_and(|rest| rest.trim_start().starts_with('"'));
    if is_json || !text.contains('\\') || !SIGNS.iter().any(|sign| text.contains(sign)) {
        return Ok(Simplified { text: text.into(), filled_lines: Vec::new() });
    }
    let text = macros::expanded(&environments::without_unprinted(text)).map_err(|error| error.on_line(first_line))?;
    let (text, filled_lines) = environments::with_whole_rows(&environments::without_repeats(&text), first_line);
    usage.add_bytes(first_line, text.len() + 8 * filled_lines.len());
    usage.check()?;
    Ok(Simplified { text: text.into(), filled_lines })
}
