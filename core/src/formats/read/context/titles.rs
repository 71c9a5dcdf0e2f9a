//! Names, titles and summaries that stand with codes, or in place of them.

use crate::formats::read::finding::{Finding, Findings, Source};
use crate::formats::read::found::Found;
use crate::formats::read::pieces::{Span, Statement, Topic};

/// Merges a matrix with what precedes it: an id is its title, and a commented link or parameters say how it was made.
pub(crate) fn merge_titles(out: &mut Findings) {
    let mut codes: Vec<Finding> = Vec::new();
    for mut code in std::mem::take(&mut out.codes) {
        let is_title = |above: &mut Finding| {
            let is_matrix = matches!(code.source, Source::Matrix | Source::Headed);
            let is_attached = above.span.last_paragraph == code.span.paragraph;
            let lengths_agree = above.found.length().zip(code.found.length()).is_none_or(|(a, b)| a == b);
            let is_same = above.found.code.iter().zip(&code.found.code).any(|((_, a), (_, b))| a == b);
            match above.source {
                Source::Id => {
                    (is_matrix || code.source == Source::Parameters)
                        && lengths_agree
                        && (is_attached || is_same || above.found.code.is_err())
                }
                Source::LinkInComment | Source::Parameters => is_matrix && is_attached && is_same,
                _ => false,
            }
        };
        match codes.pop_if(is_title) {
            Some(title) if title.source == Source::Id => code.found.name = title.found.name,
            Some(origin) => code.found.claims.extend(origin.found.claims.0),
            None => {}
        }
        codes.push(code);
    }
    out.codes = codes;
}

/// Gives each code the `name:` and `note:` above it.
pub(crate) fn name_codes(statements: &[Statement], out: &mut Findings) {
    for Statement { span, topic } in statements {
        let next = out.codes.partition_point(|code| code.span.line < span.line);
        match (topic, out.codes.get_mut(next)) {
            (Topic::Name(name), Some(next)) => next.found.name.clone_from(name),
            (Topic::Note(note), Some(next)) => next.found.note.clone_from(note),
            _ => {}
        }
    }
}

/// Reports summaries with no matrix near them, and rows that are commented out.
pub(crate) fn note_absent_matrices(statements: &[Statement], out: &mut Findings) {
    let (mut last_comment, mut summaries) = (0, Vec::new());
    for Statement { span, topic } in statements {
        match topic {
            Topic::Summary(how) => summaries
                .push((span.line, format!("this is a summary with no entries. Print the matrix itself: {how}"))),
            Topic::CommentedOut if std::mem::replace(&mut last_comment, span.line + 1) != span.line => {
                out.remark(span.line, "the entries in this comment were not read");
            }
            _ => {}
        }
    }
    for (line, text) in summaries {
        let next = out.codes.get(out.codes.partition_point(|code| code.span.last_line + 2 < line));
        if out.codes.is_empty()
            && out.fallback.as_ref().is_none_or(|fallback| fallback.found.code.is_err() || fallback.span.line <= line)
        {
            let span = Span { line, last_line: line, ..Span::default() };
            out.fallback =
                Some(Finding { span, source: Source::Matrix, found: Found::new(line, "a summary", Err(text.into())) });
            return;
        } else if next.is_none_or(|next| next.span.line > line + 4) && !out.codes.is_empty() {
            out.remark(line, text);
        }
    }
}
