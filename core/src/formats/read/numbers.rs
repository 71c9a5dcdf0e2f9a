//! A block of numbers, over the alphabet that the text gives it.

use super::context::Declared;
use super::finding::{Finding, Findings, Source};
use super::found::Found;
use super::matrix::Reader;
use super::pieces::{Row, Span, Statement, Topic};
use super::text::statements::Said;
use crate::algebra::Alphabet;
use crate::analysis::{Claim, Quantity};
use crate::text::InputError;

/// A number that stands alone may be that of a page, if it has at most this many digits.
const LONGEST_PAGE_NUMBER: usize = 3;
const MOST_FIGURES: usize = 16;

/// Reads a block of numbers. Entries 2 and 3 are taken to be in F2+uF2 only if no other alphabet is mentioned.
pub(super) fn read_numbers(rows: &[Row], declared: &Declared, dialect: &str, out: &mut Findings) {
    let distant = Declared { binding: declared.distant.clone(), ..Declared::default() }.ring(true);
    let has_larger_entries = || {
        rows.iter().any(|row| row.cells.contains(['2', '3']))
            && rows.iter().all(|row| row.cells.chars().all(|c| "0123 ".contains(c)))
    };
    let ring =
        declared.ring(true).and_then(|ring| if ring.is_none() && has_larger_entries() { distant } else { Ok(ring) });
    read_over(rows, ring, dialect, out);
}

/// Reads rows over `ring`. If the alphabet is unsupported, whatever looks like a code is reported as an error.
fn read_over(rows: &[Row], ring: Result<Option<Alphabet>, InputError>, dialect: &str, out: &mut Findings) {
    let Err(refusal) = ring else { return Reader { ring: ring.unwrap_or(None), dialect }.read(rows, out) };
    let mut refused = out.nested();
    Reader { ring: None, dialect }.read(rows, &mut refused);
    if refused.codes.is_empty()
        && rows.len() > 1
        && rows.iter().all(|row| row.cells().count() == rows[0].cells().count() && row.width() >= 4)
    {
        refused.add(Span::of_rows(rows), Source::Matrix, Found::new(rows[0].line, "", Err(refusal.clone())));
    }
    for Finding { span, found, .. } in refused.codes.iter_mut().chain(&mut refused.fallback) {
        *found = Found::new(span.line, format!("matrix ({dialect})"), Err(refusal.clone()));
    }
    out.append(refused);
}

/// Numbers on lines without words that are no matrix, as figures about the code beside them. They may be its sizes.
pub(super) fn as_figures(rows: &[Row], span: Span) -> Option<Statement> {
    let is_page_number = matches!(rows, [only] if only.cells.len() <= LONGEST_PAGE_NUMBER && !only.cells.contains(' '));
    let figures = rows.iter().filter(|row| row.is_bare && !is_page_number).flat_map(|row| {
        let size = move |cell: &str| Claim {
            quantity: Quantity::Size,
            value: Some(cell.into()),
            ..Claim::unchecked(&row.cells)
        };
        row.cells().filter(|cell| !["0", "1", "2", "."].contains(cell)).map(size)
    });
    let claims = Vec::from_iter(figures.take(MOST_FIGURES));
    let topic = |claims| Topic::Said { said: Said { claims, ..Said::default() }, is_sentence: false };
    (!claims.is_empty()).then(|| Statement { span, topic: topic(claims) })
}
