//! From runs of entries to the rows of a matrix, and from rows to a code.

use super::segments::{Run, SUBSTANTIAL, digits_of};
use crate::algebra::{MAX_LENGTH, Ring, Symbol, binary_rows};
use crate::code::SelfDualCode;
use crate::construction::Recipe;
use crate::text::counted;
use std::collections::BTreeMap;

/// The length that most runs have; of equally common ones, the greatest.
pub(super) fn usual_width(runs: &[Run]) -> usize {
    let mut votes = BTreeMap::new();
    runs.iter().for_each(|run| *votes.entry(run.digits.len()).or_insert(0) += 1);
    votes.into_iter().max_by_key(|&(width, count)| (count, width)).map_or(0, |(width, _)| width)
}

/// Whether it looks like a size or a page number.
pub(super) fn is_numbers(run: &Run) -> bool {
    run.tokens <= 4 && run.longest <= 4 && (run.longest > 1 || run.tokens <= 3)
}

/// Drops what is not matrix: sizes and counts above or below it, and the numbers of rows.
pub(super) fn trim(runs: &mut Vec<Run>) {
    let widest = runs.iter().filter(|run| !run.labelled).map(|run| run.digits.len()).max().unwrap_or(0);
    let width = if runs.len() <= 3 { widest } else { usual_width(runs) };
    let is_aside = |run: &Run| run.labelled && run.digits.len() != width && run.digits.len() < 2 * SUBSTANTIAL;
    let is_header = |run: &Run| is_aside(run) || (is_numbers(run) && run.digits.len() < width);
    if runs.len() > 1 {
        let headers = runs.iter().take_while(|run| is_header(run) && !run.digits.is_empty()).count();
        runs.drain(..headers.min(runs.len() - 1));
        while runs.len() > 1
            && runs
                .pop_if(|run| {
                    is_aside(run)
                        || (is_numbers(run) && run.digits.iter().any(|&digit| digit > 3) && run.digits.len() != width)
                })
                .is_some()
        {}
    }
    let numbered_from = |from: usize| {
        runs.iter()
            .zip(from..)
            .all(|(run, number)| run.tokens > 1 && digits_of(number).eq(run.digits[..run.lead].iter().copied()))
    };
    if runs.len() > 1
        && (numbered_from(0) || numbered_from(1))
        && (runs[0].digits.len() - runs[0].lead).is_multiple_of(2)
    {
        runs.iter_mut().for_each(|run| drop(run.digits.drain(..run.lead)));
    }
}

fn joined(parts: &[Run]) -> Run {
    let digits = parts.iter().flat_map(|part| &part.digits).copied().collect();
    Run { line: parts[0].line, digits, fault: parts.iter().find_map(|part| part.fault.clone()), ..Run::default() }
}

/// Joins rows that were wrapped into long lines and a shorter last one.
pub(super) fn unwrap(runs: &mut Vec<Run>) {
    let len = |i: usize| runs[i].digits.len();
    let periodic = |period: usize| {
        let ragged = (1..period).any(|i| len(i) != len(0))
            && (1..period).all(|i| len(i) <= len(0) + 2 || len(i) >= len(period - 1));
        ragged && runs.len().is_multiple_of(period) && (period..runs.len()).all(|i| len(i) == len(i - period))
    };
    if let Some(period) = (2..=(runs.len() / 2).min(MAX_LENGTH / 4)).find(|&period| periodic(period)) {
        *runs = runs.chunks(period).map(joined).collect();
    }
}

/// The run cut where its lines end.
pub(super) fn at_wraps(run: &Run) -> Vec<Run> {
    let starts = [(0, run.line)].into_iter().chain(run.wraps.iter().copied());
    let ends = run.wraps.iter().map(|&(end, _)| end).chain([run.digits.len()]);
    let parts = starts.zip(ends).filter(|&((start, _), end)| start < end && end <= run.digits.len());
    parts
        .map(|((start, line), end)| Run {
            line,
            digits: run.digits[start..end].to_vec(),
            fault: run.fault.clone(),
            ..Run::default()
        })
        .collect()
}

/// All the entries in rows of this width, if they fill them.
pub(super) fn reshaped(runs: &[Run], width: usize) -> Option<Vec<Run>> {
    let total: usize = runs.iter().map(|run| run.digits.len()).sum();
    if !(2..=MAX_LENGTH).contains(&width)
        || !total.is_multiple_of(width)
        || !(width / 2..=4 * MAX_LENGTH).contains(&(total / width))
    {
        return None;
    }
    let all = joined(runs);
    Some(
        all.digits
            .chunks(width)
            .map(|row| Run { line: all.line, digits: row.to_vec(), fault: all.fault.clone(), ..Run::default() })
            .collect(),
    )
}

/// What the rows are, such as `41 × 82 binary matrix`.
pub(super) fn describe(rows: &[Run]) -> String {
    let kind = if rows.iter().any(|row| row.digits.iter().any(|&digit| digit > 1)) {
        "matrix over F2+uF2"
    } else {
        "binary matrix"
    };
    format!("{} × {} {kind}", rows.len(), usual_width(rows))
}

/// The code that the rows generate. With an entry u or 1+u they are over F2+uF2, and it is the Gray image.
pub(super) fn code(rows: &[Run], width: usize) -> Result<(Recipe, SelfDualCode), String> {
    if let Some(fault) = rows.iter().find_map(|row| row.fault.clone()) {
        return Err(fault);
    }
    let entry_above = |bound: u8| {
        rows.iter().find_map(|row| {
            row.digits.iter().position(|&digit| digit > bound).map(|at| (row.line, at + 1, row.digits[at]))
        })
    };
    if let Some((line, at, digit)) = entry_above(3) {
        return Err(format!("line {line}: entry {at} is {digit}; only binary codes and codes over F2+uF2 are read"));
    }
    let quaternary = entry_above(1);
    let length = if quaternary.is_some() { 2 * width } else { width };
    if let Some((i, row)) = rows.iter().enumerate().find(|(_, row)| row.digits.len() != width) {
        return Err(format!(
            "line {}: row {} has {}, the others {width}",
            row.line,
            i + 1,
            counted(row.digits.len(), "entry")
        ));
    }
    if length > MAX_LENGTH {
        return Err(format!("length {length} is past the limit of {MAX_LENGTH}"));
    }
    let symbols = |row: &Run| row.digits.iter().map(|&digit| Symbol::from_digit(digit)).collect();
    let ring = if quaternary.is_some() { Ring::F2u } else { Ring::F2 };
    let words = binary_rows(ring, &rows.iter().map(symbols).collect::<Vec<_>>());
    let code = SelfDualCode::new(length, &words).map_err(|cause| match (quaternary, cause.row()) {
        (Some((line, at, digit)), _) => {
            format!("line {line}: entry {at} is {digit}, so the matrix was read over F2+uF2; its Gray image is {cause}")
        }
        (None, Some(row)) => format!("line {}: {cause}", rows[row - 1].line),
        (None, None) => cause.to_string(),
    })?;
    Ok(((&code).into(), code))
}
