//! What the writers share.

use crate::analysis::Record;
use crate::analysis::Report;
use crate::weights::Enumerator;
use num_bigint::BigUint;

/// The start of the caption of a table of parents. The reader reports such a row only if it is bad or makes claims.
pub(crate) const PARENTS: &str = "Parents, which are listed only to define other codes";
/// The words between a formula's display and its text.
pub(crate) const AS_TYPED: &str = "In Selfdual's notation:";

/// A code to export: its record, which holds its name, note and link, and its report.
pub(super) type Item<'a> = (&'a Record, &'a Report);

/// The terms of `Σ counts[w] x^w`, each exponent written by `power`.
pub(super) fn terms(counts: &[BigUint], power: impl Fn(usize) -> String) -> Vec<String> {
    let term = |(w, count): (usize, &BigUint)| match (w, count.bits()) {
        (0, _) => count.to_string(),
        (_, 1) => power(w),
        _ => format!("{count}{}", power(w)),
    };
    Enumerator::nonzero(counts).map(term).collect()
}

/// A distribution as `1 + 14x^4 + x^8`.
pub(super) fn polynomial(counts: &[BigUint]) -> String {
    terms(counts, |w| format!("x^{w}")).join(" + ")
}

/// A user's text with nothing in it that could end a line.
pub(crate) fn one_line(text: &str) -> String {
    text.replace(|c: char| c.is_control() || ['\u{2028}', '\u{2029}'].contains(&c), " ").trim().to_owned()
}
