//! What the reading of a piece gives, before the text as a whole is accounted for.

use super::found::{Found, Remark};
use super::pieces::Span;
use crate::formats::link;

/// The kind of piece that a code came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Source {
    Matrix,
    /// A matrix under a header that gives its size.
    Headed,
    Parameters,
    Table,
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

#[derive(Default)]
pub(super) struct Findings {
    pub(super) codes: Vec<Finding>,
    /// What is too slight to be taken for a code unless the text holds no other, such as a lone `11`.
    pub(super) slight: Option<Finding>,
    pub(super) remarks: Vec<Remark>,
}

impl Findings {
    pub(super) fn add(&mut self, span: Span, source: Source, found: Found) {
        self.codes.push(Finding { span, source, found });
    }

    /// Of the slight findings, the first good one is kept, or else the first.
    pub(super) fn add_slight(&mut self, span: Span, source: Source, found: Found) {
        if self.slight.as_ref().is_none_or(|kept| kept.found.code.is_err() && found.code.is_ok()) {
            self.slight = Some(Finding { span, source, found });
        }
    }

    pub(super) fn remark(&mut self, line: usize, text: impl Into<String>) {
        self.remarks.push(Remark { line, text: text.into() });
    }

    pub(super) fn append(&mut self, mut other: Self) {
        self.codes.append(&mut other.codes);
        self.remarks.append(&mut other.remarks);
        other.slight.into_iter().for_each(|slight| self.add_slight(slight.span, slight.source, slight.found));
    }
}

pub(super) fn linked(line: usize, recognised: &str, link: &str) -> Found {
    match link::read(link) {
        link::Opened { problems, .. } if !problems.is_empty() => Found::new(line, recognised, Err(problems.join("; "))),
        opened => Found::built(line, recognised, opened.recipe),
    }
}
