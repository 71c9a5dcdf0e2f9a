//! Lines that speak to the reader and are no part of the text: directives, and the names and notes that exports write.
//!
//! They are taken out first, so that no other reading sees a user's words.

use super::directive::{Directive, settings_in};
use super::pieces::{Span, Statement, Topic};
use crate::formats::limits::Usage;
use crate::formats::lines;
use crate::text::InputError;
use std::borrow::Cow;

/// What stands in place of such a line: an empty comment.
const PLACEHOLDER: &str = "#";

#[derive(Default)]
pub(super) struct Annotations {
    pub(super) directives: Vec<Directive>,
    pub(super) labels: Vec<Statement>,
}

fn label(line: &str) -> Option<Topic> {
    // An indented string is an item of a JSON array.
    if line.starts_with(' ') && line.trim_start().starts_with('"') {
        return None;
    }
    let comment = line.trim().trim_start_matches(['"', '#', '%', '/', ' ']);
    let text = |rest: &str| {
        if line.starts_with('"') { rest.trim_end_matches('"').replace("\"\"", "\"") } else { rest.into() }
    };
    let name = comment.strip_prefix("name: ").map(|name| Topic::Name(text(name)));
    name.or_else(|| comment.strip_prefix("note: ").map(|note| Topic::Note(text(note))))
}

impl Annotations {
    /// Also gives the text with a [`PLACEHOLDER`] for each. A directive that cannot be read is an error of the whole text.
    pub(super) fn take<'a>(
        text: &'a str,
        first_line: usize,
        usage: &mut Usage,
    ) -> Result<(Self, Cow<'a, str>), InputError> {
        let (mut taken, mut rest, mut copied) = (Self::default(), String::new(), 0);
        for (line, number) in lines(text).zip(first_line..).filter(|(line, _)| line.contains([':', '='])) {
            let span = Span { line: number, last_line: number, ..Span::default() };
            if let Some(topic) = label(line) {
                taken.labels.push(Statement { span, topic });
            } else if let Some(settings) = settings_in(line) {
                taken.directives.push(Directive::parse(settings, number)?);
            } else {
                continue;
            }
            usage.add_bytes(number, 256 + 16 * line.len());
            usage.check()?;
            let start = line.as_ptr().addr() - text.as_ptr().addr();
            rest.extend([&text[copied..start], PLACEHOLDER]);
            copied = start + line.len();
        }
        if copied == 0 {
            return Ok((taken, text.into()));
        }
        usage.add_bytes(first_line, text.len());
        Ok((taken, (rest + &text[copied..]).into()))
    }
}

impl Annotations {
    /// Whether this line held one. It ends any matrix above it.
    pub(super) fn is_on(&self, line: usize) -> bool {
        self.labels.binary_search_by_key(&line, |label| label.span.line).is_ok()
            || self.directives.binary_search_by_key(&line, |directive| directive.line).is_ok()
    }

    /// The last directive about a piece that stands above this line, and the line of the next.
    pub(super) fn around(&self, line: usize) -> (Option<&Directive>, usize) {
        let (above, below) =
            self.directives.split_at(self.directives.partition_point(|directive| directive.line < line));
        let next = below.iter().take(8).find(|directive| !directive.is_no_claim);
        (above.iter().rev().take(8).find(|directive| !directive.is_no_claim), next.map_or(usize::MAX, |next| next.line))
    }
}
