//! Ways to cut a block that is not one matrix into several.

use super::layouts::{trimmed, usual_width};
use crate::formats::read::pieces::{Gap, Row};
use std::collections::BTreeMap;

/// A line with fewer entries than this is not taken for a whole matrix.
const SHORTEST_FLAT: usize = 32;

type Cut = fn(&[Row]) -> Vec<Vec<Row>>;

/// The cuts in the order in which they are tried. A part is cut further only by later cuts.
pub(super) const CUTS: [Cut; 6] = [at_gaps, side_by_side, by_columns, by_alphabet, by_width, each_row];

fn at_gaps(rows: &[Row]) -> Vec<Vec<Row>> {
    let is_spaced = 2 * rows.iter().filter(|row| row.gap != Gap::None).count() > rows.len();
    // Where blank lines separate all rows, only wider gaps separate matrices.
    let step = rows.windows(2).map(|pair| pair[1].line - pair[0].line.min(pair[1].line)).min().unwrap_or(0);
    rows.chunk_by(|a, b| b.gap == Gap::None || is_spaced && b.line <= a.line + step).map(Vec::from).collect()
}

fn side_by_side(rows: &[Row]) -> Vec<Vec<Row>> {
    let mut columns: BTreeMap<Option<u32>, Vec<Row>> = BTreeMap::new();
    if rows.windows(2).any(|pair| pair[0].line == pair[1].line) && rows[0].line < rows[rows.len() - 1].line {
        rows.iter().for_each(|row| columns.entry(row.column).or_default().push(row.clone()));
    }
    columns.into_values().collect()
}

/// Matrices of one size side by side, with no brackets.
fn by_columns(rows: &[Row]) -> Vec<Vec<Row>> {
    let (length, width) = (2 * rows.len(), rows[0].width());
    let fits = length >= 8
        && width.is_multiple_of(length)
        && width <= 8 * length
        && rows.iter().all(|row| row.width() == width);
    let part = |row: &Row, i: usize| Row {
        cells: row.cells.chars().filter(|&c| c != ' ').skip(i * length).take(length).collect(),
        ..*row
    };
    (0..if fits { width / length } else { 0 }).map(|i| rows.iter().map(|row| part(row, i)).collect()).collect()
}

fn by_alphabet(rows: &[Row]) -> Vec<Vec<Row>> {
    let is_entries =
        |row: &Row| 8 * row.cells.bytes().filter(|byte| !b"0123uwW. ".contains(byte)).count() <= row.width();
    rows.chunk_by(|a, b| is_entries(a) == is_entries(b)).map(Vec::from).collect()
}

/// Cuts where the width changes. A row that is one entry off is a typo within its matrix.
fn by_width(rows: &[Row]) -> Vec<Vec<Row>> {
    rows.chunk_by(|a, b| a.width().abs_diff(b.width()) < 2).map(Vec::from).collect()
}

fn each_row(rows: &[Row]) -> Vec<Vec<Row>> {
    let is_square = |count: usize| count.isqrt().pow(2) == count;
    let width = usual_width(rows);
    let is_words = |row: &Row| row.cells().count() >= 4 && row.cells().all(|cell| cell.len() > 1);
    let may_be_whole =
        width >= SHORTEST_FLAT && (is_square(2 * width) || is_square(width)) || rows.iter().all(is_words);
    rows.iter().filter(|_| may_be_whole).map(|row| vec![row.clone()]).collect()
}

/// Matrices of one size with nothing between them. `is_code` finds where each begins.
pub(super) fn stacked(rows: &[Row], is_code: impl Fn(&[Row]) -> bool) -> Vec<Vec<Row>> {
    let rows = trimmed(rows);
    let width = usual_width(&rows);
    let is_right_halves = rows.iter().filter(|row| row.cells.matches('1').count() % 2 == 1).count() > rows.len() / 2;
    let height = if is_right_halves { width } else { width / 2 }.max(2);
    let (mut rest, mut parts) = (&rows[..], Vec::new());
    while !rest.is_empty() && rows.len() + 1 >= 2 * height {
        // After a bad matrix, which may lack rows, the next good one is sought within the next few.
        let good = rest.windows(height).take(4 * height).position(&is_code);
        let bad = good.unwrap_or(rest.len());
        parts.extend(rest[..bad].chunks(height).chain(good.map(|at| &rest[at..at + height])).map(Vec::from));
        rest = rest.get(bad + height..).unwrap_or(&[]);
    }
    parts
}
