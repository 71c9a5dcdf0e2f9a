//! What rows look like that give no code: a bad code, part of one, or numbers of another kind.

use super::grid::Grid;
use super::layouts::{by_cells, trimmed, unwrapped, usual_width};
use super::spellings::{digits, sparse, stated_radix, supports, words};
use crate::algebra::MAX_LENGTH;
use crate::formats::read::pieces::Row;

/// No one matrix has more rows than this, even as a sparse list or wrapped.
pub(super) const MOST_ROWS: usize = MAX_LENGTH * MAX_LENGTH;
/// From this many entries on, rows that give no code are reported beside good codes too.
pub(super) const SUBSTANTIAL: usize = 16;

pub(super) enum Likeness {
    Code,
    /// One row.
    Vector,
    Permutation,
    Slight,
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

fn is_entries(rows: &[Row]) -> bool {
    let count =
        |allowed: &[u8]| rows.iter().flat_map(|row| row.cells.bytes()).filter(|byte| allowed.contains(byte)).count();
    let total: usize = rows.iter().map(Row::width).sum();
    let is_ragged = || {
        let width = usual_width(rows);
        2 * rows.iter().filter(|row| row.width().abs_diff(width) > 1 && !row.is_elided).count() > rows.len()
    };
    // Numbers such as 10, 12 and 120 side by side are no entries.
    let is_numbers = |row: &Row| {
        row.cells().any(|cell| cell.len() == 1) && row.cells().filter(|cell| (2..4).contains(&cell.len())).count() > 1
    };
    let is_mixed = 2 * rows.iter().filter(|row| is_numbers(row)).count() > rows.len();
    !is_mixed
        && (8 * count(b"01.") >= 7 * total
            || 16 * count(b"0123u.") >= 15 * total && 8 * count(b"0") >= total && !is_ragged())
}

fn spelt_otherwise(rows: &[Row]) -> Option<Grid> {
    let cells = by_cells(rows);
    let grids = words(cells.as_deref().unwrap_or(rows)).into_iter().chain(supports(rows)).chain(sparse(rows));
    let is_even = |grid: &Grid| {
        4 * grid.rows.iter().filter(|(_, row)| row.iter().filter(|&&bit| bit == 1).count() % 2 == 1).count()
            <= grid.rows.len()
    };
    let is_dense =
        |grid: &Grid| grid.rows.iter().flat_map(|(_, row)| row).filter(|&&bit| bit == 1).count() > 3 * grid.rows.len();
    let has_sizes = |grid: &Grid| {
        grid.width.abs_diff(2 * grid.rows.len()) <= 2 && grid.rows.len() >= 6 && is_even(grid) && is_dense(grid)
    };
    grids.into_iter().find(|grid| {
        has_sizes(grid) || has_stated_words(rows) && grid.width.abs_diff(grid.rows.len()) <= grid.rows.len() + 2
    })
}

fn has_stated_words(rows: &[Row]) -> bool {
    rows.iter().flat_map(Row::cells).take(4).filter(|cell| stated_radix(cell).is_some()).count() == 4
}

pub(super) fn likeness(written: &[Row]) -> Likeness {
    let rows = &tidied(written)[..];
    let entries: usize = rows.iter().map(Row::width).sum();
    match rows {
        _ if other_spelling(written).is_some() => Likeness::Code,
        _ if !is_entries(rows) => {
            if rows.len() > 1 && entries >= 8 && rows.iter().all(|row| row.width() == rows[0].width()) {
                Likeness::Slight
            } else {
                Likeness::OtherNumbers
            }
        }
        _ if entries < SUBSTANTIAL || usual_width(rows) < 4 => {
            if entries < 4 {
                Likeness::OtherNumbers
            } else {
                Likeness::Slight
            }
        }
        [only] if entries <= MAX_LENGTH && !only.is_elided && only.sizes[0] == 0 => Likeness::Vector,
        _ if digits(rows).is_ok_and(|grid| grid.is_permutation()) => Likeness::Permutation,
        _ => Likeness::Code,
    }
}
