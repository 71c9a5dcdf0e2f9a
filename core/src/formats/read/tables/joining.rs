//! Joining a table to the earlier one that it continues in other columns.

use super::captions::Caption;
use super::row::TableRow;
use crate::analysis::Quantity;
use std::collections::HashMap;

/// A table may continue one of this many before it.
const MOST_CANDIDATES: usize = 16;

/// A table whose rows give codes.
struct Earlier {
    table: usize,
    rows: usize,
    /// The position of each row in the list of all rows, keyed by its name and by its number.
    positions: HashMap<String, usize>,
}

impl Earlier {
    fn continued_by(&self, row: &TableRow, all: &[TableRow]) -> Option<usize> {
        row.keys().filter_map(|key| self.positions.get(&key)).copied().find(|&earlier| row.continues(&all[earlier]))
    }
}

/// The code length that a table's caption or its row names give.
fn length(row: &TableRow, caption: &Caption) -> Option<String> {
    let stated =
        caption.claims.iter().find(|claim| claim.quantity == Quantity::Length).map(|claim| claim.written.clone());
    stated.or_else(|| Some(row.name().split_once(',')?.0.trim_matches(|c: char| !c.is_ascii_digit()).into()))
}

/// Whether `table` may continue `earlier`. Bare row numbers are weak evidence, so the captions must not conflict.
fn may_continue(table: &[TableRow], earlier: &Earlier, first: &TableRow, captions: &[Caption]) -> bool {
    let (own, other) = (&captions[table[0].table], &captions[earlier.table]);
    let is_named = !table[0].name().is_empty() && table[0].name().chars().next() == first.name().chars().next();
    let lengths_agree = length(&table[0], own).zip(length(first, other)).is_none_or(|(a, b)| a == b);
    let is_survey = ["known", "best", "previous"].iter().any(|word| own.text.to_lowercase().contains(word));
    is_named
        || own.text.is_empty()
        || own.text == other.text
        || own.refers_to(other)
        || (lengths_agree && !is_survey && table.len() <= earlier.rows)
}

/// The rows, each with the values of those that continue it. A table continues one other as a whole.
pub(super) fn joined(rows: Vec<TableRow>, captions: &[Caption]) -> Vec<TableRow> {
    let (mut all, mut tables, mut rows) =
        (Vec::<TableRow>::new(), Vec::<(Earlier, usize)>::new(), rows.into_iter().peekable());
    while let Some(first) = rows.next() {
        let number = first.table;
        let table: Vec<TableRow> =
            [first].into_iter().chain(std::iter::from_fn(|| rows.next_if(|row| row.table == number))).collect();
        let candidates = tables
            .iter()
            .rev()
            .take(MOST_CANDIDATES)
            .filter(|(earlier, start)| may_continue(&table, earlier, &all[*start], captions));
        let rating = |earlier: &Earlier| {
            (
                captions[number].refers_to(&captions[earlier.table]),
                table.iter().filter(|row| earlier.continued_by(row, &all).is_some()).count(),
                earlier.table,
            )
        };
        let best = candidates.map(|(earlier, _)| earlier).max_by_key(|earlier| rating(earlier));
        // A long table may itself be in parts, whose names all differ.
        let by_name = |row: &TableRow| {
            tables
                .iter()
                .rev()
                .take(MOST_CANDIDATES)
                .filter(|_| !row.name().is_empty())
                .find_map(|(earlier, _)| earlier.continued_by(row, &all))
        };
        let targets: Vec<Option<usize>> = table
            .iter()
            .map(|row| {
                best.and_then(|best| best.continued_by(row, &all))
                    .or_else(|| by_name(row).filter(|&at| all[at].name() == row.name()))
            })
            .collect();
        let (start, mut positions) = (all.len(), HashMap::new());
        for (row, target) in table.into_iter().zip(targets) {
            if let Some(earlier) = target {
                all[earlier].continued_on.push(row.span.line);
                all[earlier].values.extend(row.values);
                continue;
            }
            positions.extend(row.keys().filter(|_| row.gives_code()).map(|key| (key, all.len())));
            all.push(row);
        }
        tables.extend(
            (!positions.is_empty()).then(|| (Earlier { table: number, rows: all.len() - start, positions }, start)),
        );
    }
    all
}
