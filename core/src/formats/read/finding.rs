//! The results of reading single pieces, before they are combined for the whole text.

use super::found::{Found, Remark};
use super::layout::TableLayout;
use super::memory;
use super::pieces::Span;
use crate::analysis::Claim;
use crate::formats::limits::Usage;
use crate::formats::link;

/// The kind of piece that a code came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Source {
    Matrix,
    /// A matrix under a header that gives its size, or under a directive.
    Headed,
    Parameters,
    /// A row of the table with this number.
    Table(usize),
    /// A table that was not understood.
    UnknownTable,
    Link,
    LinkInComment,
    Id,
    Json,
}

/// A code, good or bad, and where it stands.
pub(super) struct Finding {
    pub(super) span: Span,
    pub(super) source: Source,
    pub(super) found: Found,
}

impl Finding {
    /// The number of the table that it is a row of.
    pub(super) fn table(&self) -> Option<usize> {
        if let Source::Table(table) = self.source { Some(table) } else { None }
    }
}

#[derive(Default)]
pub(super) struct Findings {
    pub(super) codes: Vec<Finding>,
    /// A finding so small that it counts as a code only if the text has no other, such as a lone `11`.
    pub(super) fallback: Option<Finding>,
    pub(super) remarks: Vec<Remark>,
    pub(super) tables: Vec<TableLayout>,
    /// The usage of the whole read so far.
    pub(super) usage: Usage,
}

impl Findings {
    /// Empty findings that start from the current usage. The caller either appends them to `self` or drops them.
    pub(super) fn nested(&self) -> Self {
        Self { usage: self.usage.clone(), ..Self::default() }
    }

    pub(super) fn add(&mut self, span: Span, source: Source, found: Found) {
        self.usage.add_code(span.line);
        self.usage.add_steps(span.line, found.steps());
        self.usage.note_claims(span.line, found.claims.0.len());
        self.usage.add_bytes(span.line, memory::of_found(&found));
        if !self.usage.is_exceeded() {
            // A clone has no spare capacity, which can be half of a code's memory.
            self.codes.push(Finding { span, source, found: found.clone() });
        }
    }

    /// Proposes a fallback. The first valid one is kept, or else the first of all.
    pub(super) fn add_fallback(&mut self, span: Span, source: Source, found: Found) {
        if self.fallback.as_ref().is_none_or(|kept| kept.found.code.is_err() && found.code.is_ok()) {
            self.fallback = Some(Finding { span, source, found });
        }
    }

    pub(super) fn remark(&mut self, line: usize, text: impl Into<String>) {
        self.add_remark(Remark { line, text: text.into(), is_unchecked: false });
    }

    pub(super) fn remark_unchecked(&mut self, line: usize, text: impl Into<String>) {
        self.add_remark(Remark { line, text: text.into(), is_unchecked: true });
    }

    /// Remarks on words with figures that are about another code than those beside them.
    pub(super) fn remark_about_other(&mut self, line: usize, words: &str) {
        let quote = Claim::unchecked(words).written;
        self.remark_unchecked(line, format!("“{quote}” is about another code, and was not checked"));
    }

    pub(super) fn add_remark(&mut self, remark: Remark) {
        self.usage.add_remark(remark.line, &remark.text);
        if !self.usage.is_exceeded() {
            self.remarks.push(remark);
        }
    }

    /// Appends `other`, which must come from [`Self::nested`].
    pub(super) fn append(&mut self, mut other: Self) {
        self.usage = other.usage;
        self.codes.append(&mut other.codes);
        self.remarks.append(&mut other.remarks);
        other
            .fallback
            .into_iter()
            .for_each(|fallback| self.add_fallback(fallback.span, fallback.source, fallback.found));
    }
}

pub(super) fn linked(line: usize, recognised: &str, link: &str) -> Found {
    match link::read(link) {
        link::Opened { problems, .. } if !problems.is_empty() => {
            Found::new(line, recognised, Err(problems.join("; ").into()))
        }
        opened => Found::built(line, recognised, opened.recipe),
    }
}
