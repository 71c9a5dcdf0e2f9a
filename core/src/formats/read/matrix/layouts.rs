//! The ways in which the entries of a block may fall into rows.

use crate::algebra::MAX_LENGTH;
use crate::formats::read::pieces::Row;
use std::borrow::Cow;
use std::collections::BTreeMap;

/// The most common value. Ties go to the greatest.
pub(super) fn usual(values: impl Iterator<Item = usize>) -> usize {
    let mut votes = BTreeMap::new();
    values.for_each(|value| *votes.entry(value).or_insert(0) += 1);
    votes.into_iter().max_by_key(|&(value, count)| (count, value)).map_or(0, |(value, _)| value)
}

pub(super) fn usual_width(rows: &[Row]) -> usize {
    usual(rows.iter().map(Row::width))
}

/// Whether a row looks like sizes or a page number.
pub(super) fn is_figures(row: &Row) -> bool {
    let (count, longest) = (row.cells().take(5).count(), row.cells().take(5).map(str::len).max().unwrap_or(0));
    let is_bits = || row.cells.bytes().all(|byte| b"01. ".contains(&byte));
    count <= 4
        && longest <= 4
        && (row.width() < 4 || !is_bits())
        && row.cells.bytes().all(|byte| byte.is_ascii_digit() || byte == b' ')
}

pub(super) fn without_row_numbers(rows: &[Row]) -> Option<Vec<Row>> {
    let counts_from = |from: usize| {
        rows.iter()
            .zip(from..)
            .all(|(row, number)| row.cells.split_once(' ').is_some_and(|(first, _)| first.parse() == Ok(number)))
    };
    (rows.len() > 2 && (counts_from(0) || counts_from(1)))
        .then(|| rows.iter().map(|row| row.with(row.cells().skip(1))).collect())
}

/// The rows without a last column that repeats each row as a number or gives its weight, if they have one.
fn without_last_column(rows: &[Row]) -> Option<Vec<Row>> {
    let is_bits = |text: &str| text.bytes().all(|byte| b"01. ".contains(&byte));
    let parts: Vec<(&str, &str)> =
        rows.iter().map(|row| row.cells.rsplit_once(' ').filter(|(bits, _)| is_bits(bits))).collect::<Option<_>>()?;
    let is_weight = |bits: &str, last: &str| last.len() == 2 && bits.find(' ') != Some(2);
    let others =
        parts.iter().filter(|(bits, last)| last.contains(|c| !"0123uwW.".contains(c)) || is_weight(bits, last)).count();
    (2 * others > rows.len()).then(|| rows.iter().zip(parts).map(|(row, (bits, _))| row.with([bits])).collect())
}

/// The rows without the full stop of the sentence that they stand in. Elsewhere a dot is a zero.
fn without_full_stop(rows: &[Row]) -> Option<Vec<Row>> {
    let mut dotted = rows.iter().enumerate().filter(|(_, row)| row.cells.contains('.'));
    let (index, row) = dotted.next().filter(|_| dotted.next().is_none())?;
    let entries =
        row.cells.strip_suffix('.').filter(|rest| !rest.contains('.') && row.width() == usual_width(rows) + 1)?;
    let mut rows = rows.to_vec();
    rows[index].cells = entries.trim_end().into();
    Some(rows)
}

/// The rows without sizes, page numbers, row numbers and a last column of other data.
pub(super) fn trimmed(rows: &[Row]) -> Cow<'_, [Row]> {
    let widest = if rows.len() <= 3 { rows.iter().map(Row::width).max().unwrap_or(0) } else { usual_width(rows) };
    let is_wide = rows.iter().any(|row| row.width() == widest && !is_figures(row));
    let is_aside = |row: &Row| {
        is_wide
            && row.width() < widest
            && is_figures(row)
            && (2 * row.width() <= widest || row.cells.contains(|c| !"0123 ".contains(c)))
    };
    let mut rows = Cow::Borrowed(rows);
    if rows.iter().any(is_aside) {
        rows.to_mut().retain(|row| !is_aside(row));
    }
    for trim in [without_full_stop, without_row_numbers, without_last_column] {
        rows = trim(&rows).map_or(rows, Cow::Owned);
    }
    rows
}

/// Rows that were wrapped into long lines and a shorter last one, joined.
pub(super) fn unwrapped(rows: &[Row]) -> Option<Vec<Row>> {
    let widths: Vec<usize> = rows.iter().map(Row::width).collect();
    let repeats = |&period: &usize| {
        let is_ragged = widths[..period].iter().any(|&width| width != widths[0]);
        is_ragged && rows.len().is_multiple_of(period) && (period..rows.len()).all(|i| widths[i] == widths[i - period])
    };
    let period = (2..=(rows.len() / 2).min(MAX_LENGTH / 4)).find(repeats)?;
    Some(rows.chunks(period).map(|parts| parts[0].with(parts.iter().map(|part| part.cells.as_str()))).collect())
}

/// The entries regrouped into rows of the stated width, or else of the width of a generator matrix or a square.
pub(super) fn reshaped(rows: &[Row]) -> Option<Vec<Row>> {
    let total: usize = rows.iter().map(Row::width).sum();
    let [height, width] = rows[0].sizes.map(usize::from);
    let is_flat = rows.len() == 1;
    let stated = (height * width == total).then_some(width);
    let generator = Some((2 * total).isqrt()).filter(|width| width * width == 2 * total);
    let square = Some(total.isqrt()).filter(|width| is_flat && width * width == total && *width >= 8);
    let by_length =
        Some(width).filter(|&width| is_flat && width > 2 && total.is_multiple_of(width) && total / width >= width / 2);
    let width = stated
        .or(generator)
        .or(by_length)
        .or(square)
        .filter(|&width| width <= 4 * MAX_LENGTH && width != usual_width(rows))?;
    Some(in_rows_of(rows, width))
}

fn in_rows_of(rows: &[Row], width: usize) -> Vec<Row> {
    let entries: Vec<(&Row, char)> =
        rows.iter().flat_map(|row| row.cells.chars().filter(|&c| c != ' ').map(move |c| (row, c))).collect();
    entries
        .chunks(width.max(1))
        .map(|chunk| Row { cells: chunk.iter().map(|&(_, c)| c).collect(), ..*chunk[0].0 })
        .collect()
}

/// A flat list as the columns of a generator matrix, which is how R fills one.
pub(super) fn column_major(rows: &[Row]) -> Option<Vec<Row>> {
    let [only] = rows else { return None };
    let height = (only.width() / 2).isqrt();
    (2 * height * height == only.width() && height >= 4).then(|| in_rows_of(rows, height))
}

/// Each cell as a row, where rows are strings or words and several stand on a line.
pub(super) fn by_cells(rows: &[Row]) -> Option<Vec<Row>> {
    let has_several = rows.iter().any(|row| row.cells.contains(' '));
    let is_long = rows.iter().flat_map(Row::cells).any(|cell| cell.len() > 1);
    (has_several && is_long).then(|| rows.iter().flat_map(|row| row.cells().map(|cell| row.with([cell]))).collect())
}
