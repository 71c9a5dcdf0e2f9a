//! The statements of a text that may belong to formulas.

use crate::construction::formula::statements::{Statement, is_in_name, is_value, spelt_out, statements};
use crate::formats::limits::{MOST_ASSIGNMENTS, too_many};
use crate::formats::read::pieces::Span;
use crate::text::InputError;

/// Calls that mark a formula. A text without any has a formula only if its G is made of several named blocks.
pub(super) const CALLS: [&str; 6] = ["circ(", "sigma(", "σ(", "rev(", "rep(", "kron("];
/// The number of leading `CALLS` that are specific to formulas. The others are common in programs.
const OWN_CALLS: usize = 3;
/// Calls that programs and prose use too, so they mark a formula only if it parses.
const OTHER_SPELLINGS: [&str; 3] = ["Circ(", "circulant(", "Circulant("];
/// Settings that are part of a formula, though G does not name them.
pub(super) const SETTINGS: [&str; 4] = ["ring", "bits", "require", "n"];

pub(super) struct Placed<'a> {
    pub(super) statement: Statement,
    pub(super) body: &'a str,
    pub(super) span: Span,
}

impl Placed<'_> {
    /// The name that the statement defines, or empty.
    pub(super) fn name(&self) -> &str {
        &self.statement.name
    }

    /// Whether the statement sets the ring or the order of its bits.
    pub(super) fn is_of_ring(&self) -> bool {
        ["ring", "bits"].contains(&self.name())
    }

    pub(super) fn is_value(&self) -> bool {
        is_value(self.name(), self.body) && !self.is_of_ring()
    }

    fn calls(&self, calls: &[&str]) -> bool {
        let begins_word = |(at, _): (usize, &str)| {
            !self.body[..at].trim_end_matches("block").ends_with(|c| is_in_name(c) || c == '.')
        };
        calls.iter().any(|call| self.body.match_indices(call).any(begins_word))
    }

    pub(super) fn has_call(&self) -> bool {
        self.calls(&CALLS)
    }

    /// Whether the statement builds a circulant or a group ring matrix.
    pub(super) fn has_own_call(&self) -> bool {
        self.calls(&CALLS[..OWN_CALLS])
    }

    pub(super) fn has_other_spelling(&self) -> bool {
        self.calls(&OTHER_SPELLINGS)
    }

    /// The names that the statement uses.
    pub(super) fn uses(&self) -> impl Iterator<Item = String> {
        let body = if self.is_value() || self.is_of_ring() { "" } else { self.body };
        body.split(|c| !is_in_name(c)).filter(|word| word.starts_with(char::is_alphabetic)).map(spelt_out)
    }
}

/// The statements that have an equals sign and are no LaTeX, with their lines.
pub(super) fn placed<'a>(text: &str, bare: &'a str, first_line: usize) -> Result<Vec<Placed<'a>>, InputError> {
    let (mut starts, mut paragraphs, mut follows_blank) = (Vec::new(), Vec::new(), false);
    for line in text.split('\n') {
        let is_blank = line.trim().is_empty();
        starts.push(line.as_ptr().addr() - text.as_ptr().addr());
        paragraphs.push(paragraphs.last().unwrap_or(&0) + usize::from(follows_blank && !is_blank));
        follows_blank = is_blank;
    }
    let locate = |statement: Statement| {
        let [first, last] =
            [statement.span.start, statement.span.end].map(|at| starts.partition_point(|&start| start <= at) - 1);
        let span = Span {
            line: first + first_line,
            last_line: last + first_line,
            paragraph: paragraphs[first],
            last_paragraph: paragraphs[last],
        };
        Placed { body: &bare[statement.body.clone()], statement, span }
    };
    let all: Vec<Placed> = statements(bare)
        .filter(|statement| !statement.name.is_empty() || bare[statement.body.clone()].contains('='))
        .map(locate)
        .filter(|placed| !placed.body.contains(['\\', '$']) || placed.body.starts_with("PermutationGroup"))
        .take(MOST_ASSIGNMENTS + 1)
        .collect();
    match all.get(MOST_ASSIGNMENTS) {
        Some(extra) => Err(too_many(extra.span.line, MOST_ASSIGNMENTS, "assignments")),
        None => Ok(all),
    }
}
