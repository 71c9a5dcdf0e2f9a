//! Classifying rows that give no code: a bad code, part of one, or numbers of another kind.

use super::grid::Grid;
use super::layouts::{by_cells, trimmed, unwrapped, usual_width};
use super::spellings::{digits, sparse, stated_radix, supports, words};
use crate::algebra::MAX_LENGTH;
use crate::formats::read::pieces::Row;

/// No one matrix has more rows than this, even as a sparse list or wrapped.
pub(super) const MOST_ROWS: usize = MAX_LENGTH * MAX_LENGTH;
/// From this many entries on, rows that give no code are reported beside good codes too.
pub(super) const FEWEST_REPORTED_ENTRIES: usize = 16;

/// Fewer bare words or lists of positions than this are not taken for a damaged matrix.
const FEWEST_SPELT_ROWS: usize = 6;

pub(super) enum Likeness {
    Code,
    /// One row.
    Vector,
    Permutation,
    Doubtful,
    OtherNumbers,
}

/// The rows as their writer most likely meant them.
pub(super) fn tidied(rows: &[Row]) -> Vec<Row> {
    trimmed(unwrapped(rows).as_deref().unwrap_or(rows)).into_owned()
}

/// The rows as words or positions, if those have the sizes of a generator matrix.
pub(super) fn other_spelling(rows: &[Row]) -> Option<Grid> {
    let trimmed = trimmed(rows);
    let may_be = rows.len() <= MOST_ROWS && (has_stated_words(&trimmed) || !is_entries(&trimmed));
    may_be.then(|| spelt_otherwise(rows).or_else(|| spelt_otherwise(&trimmed)))?
}

/// Whether `part / whole` is at least `top / bottom`.
fn has_share(part: usize, whole: usize, [top, bottom]: [usize; 2]) -> bool {
    bottom * part >= top * whole
}

fn is_entries(rows: &[Row]) -> bool {
    let total: usize = rows.iter().map(Row::width).sum();
    let share_of = |allowed: &[u8], share| {
        has_share(
            rows.iter().flat_map(|row| row.cells.bytes()).filter(|byte| allowed.contains(byte)).count(),
            total,
            share,
        )
    };
    let most_rows = |are: &dyn Fn(&Row) -> bool| 2 * rows.iter().filter(|row| are(row)).count() > rows.len();
    let width = usual_width(rows);
    let is_ragged = most_rows(&|row| row.width().abs_diff(width) > 1 && !row.is_elided);
    // Numbers such as 10, 12 and 120 beside single digits are no entries.
    let is_mixed = most_rows(&|row| {
        row.cells().any(|cell| cell.len() == 1) && row.cells().filter(|cell| (2..4).contains(&cell.len())).count() > 1
    });
    // A scan may have O for 0 and l for 1. Other numbers made of small digits seldom have many zeros.
    let is_binary = share_of(b"01.Ol", [7, 8]);
    let is_quaternary = share_of(b"0123uwW.", [15, 16]) && share_of(b"0", [1, 8]) && !is_ragged;
    !is_mixed && (is_binary || is_quaternary)
}

fn spelt_otherwise(rows: &[Row]) -> Option<Grid> {
    let cells = by_cells(rows);
    let is_generator = |grid: &Grid| {
        let (height, weights) =
            (grid.rows.len(), grid.rows.iter().map(|(_, row)| row.iter().map(|&bit| usize::from(bit)).sum::<usize>()));
        let is_mostly_even = has_share(weights.clone().filter(|weight| weight % 2 == 0).count(), height, [3, 4]);
        let has_sizes = grid.width.abs_diff(2 * height) <= 2 && height >= FEWEST_SPELT_ROWS;
        (has_sizes && is_mostly_even && weights.sum::<usize>() > 2 * height)
            || (has_stated_words(rows) && grid.width <= 2 * height + 2)
    };
    words(cells.as_deref().unwrap_or(rows)).into_iter().chain(supports(rows)).chain(sparse(rows)).find(is_generator)
}

fn has_stated_words(rows: &[Row]) -> bool {
    rows.iter().flat_map(Row::cells).take(4).filter(|cell| stated_radix(cell).is_some()).count() == 4
}

fn is_four_bits(row: &Row) -> bool {
    row.width() == 4 && !row.among_words && row.cells.chars().all(|c| "01 ".contains(c))
}

pub(super) fn likeness(written: &[Row]) -> Likeness {
    let rows = &tidied(written)[..];
    let entries: usize = rows.iter().map(Row::width).sum();
    match rows {
        _ if other_spelling(written).is_some() => Likeness::Code,
        _ if !is_entries(rows) => {
            if rows.len() > 1 && entries >= 8 && rows.iter().all(|row| row.width() == rows[0].width()) {
                Likeness::Doubtful
            } else {
                Likeness::OtherNumbers
            }
        }
        // However small, two rows of four bits have the shape of a generator matrix.
        [upper, lower] if [upper, lower].into_iter().all(is_four_bits) => Likeness::Code,
        _ if entries < FEWEST_REPORTED_ENTRIES || usual_width(rows) < 4 => {
            if entries < 4 {
                Likeness::OtherNumbers
            } else {
                Likeness::Doubtful
            }
        }
        [only] if entries <= MAX_LENGTH && !only.is_elided && only.sizes[0] == 0 => Likeness::Vector,
        _ if digits(rows, None).is_ok_and(|grid| grid.is_permutation()) => Likeness::Permutation,
        _ => Likeness::Code,
    }
}
