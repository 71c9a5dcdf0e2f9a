//! The order of a table's rows, and its columns.

use super::matches::{Cursor, Matches};
use super::row::Row;
use std::cmp::Ordering;
use std::collections::{BTreeSet, HashSet};
use std::sync::Arc;

/// Free coefficients get a column each, unless the rows have more than this many between them.
const MOST_COEFFICIENTS: usize = 5;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Column {
    #[default]
    Number,
    Name,
    Parameters,
    Family,
    Value(String),
    /// All the free coefficients, where they are too many for a column each.
    Coefficients,
    Order,
}

impl Column {
    fn compare(&self, a: &Row, b: &Row) -> Ordering {
        let (x, y) = (&a.record, &b.record);
        match self {
            Self::Number => a.number.cmp(&b.number),
            Self::Name => x.name.cmp(&y.name),
            Self::Parameters => (x.n, x.d).cmp(&(y.n, y.d)),
            Self::Family => x.family.cmp(&y.family),
            Self::Value(name) => a.value(name).cmp(&b.value(name)),
            Self::Coefficients => a.values.cmp(&b.values),
            Self::Order => (x.aut_order.as_ref().map(String::len), &x.aut_order)
                .cmp(&(y.aut_order.as_ref().map(String::len), &y.aut_order)),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sorting {
    pub column: Column,
    pub descending: bool,
}

impl Sorting {
    /// A click on a heading sorts by its column, ascending first and then in turns.
    pub fn toggle(&mut self, column: Column) {
        *self = Self { descending: self.column == column && !self.descending, column };
    }

    fn compare(&self, a: &Row, b: &Row) -> Ordering {
        if self.descending { self.column.compare(b, a) } else { self.column.compare(a, b) }
    }
}

/// The rows that pass the filter, in order. Rows that tie stay in their order of arrival.
#[derive(Default)]
pub struct SortedRows {
    rows: Vec<Arc<Row>>,
    /// The names of the parameters and coefficients that these rows have.
    names: BTreeSet<String>,
    sorting: Sorting,
    cursor: Cursor,
}

impl SortedRows {
    /// Merges in the new matches, or sorts afresh if the filter or the order has changed.
    pub fn update(&mut self, matches: &Matches, sorting: &Sorting) {
        if self.sorting != *sorting {
            (self.sorting, self.cursor) = (sorting.clone(), Cursor::default());
        }
        let (fresh, restarts) = matches.read(&mut self.cursor);
        if restarts {
            self.rows.clear();
            self.names.clear();
        }
        let mut fresh = Vec::from_iter(fresh.iter().filter(|(_, passes)| *passes).map(|(row, _)| Arc::clone(row)));
        fresh.sort_by(|a, b| sorting.compare(a, b));
        for (name, _) in fresh.iter().flat_map(|row| &row.values) {
            if !self.names.contains(name) {
                self.names.insert(name.clone());
            }
        }
        self.merge(fresh);
    }

    /// Binary search finds the index of each new row, so the old rows are moved but hardly compared.
    fn merge(&mut self, sorted: Vec<Arc<Row>>) {
        let old = std::mem::take(&mut self.rows);
        let index = |row: &Arc<Row>| old.partition_point(|other| self.sorting.compare(other, row).is_le());
        let indices: Vec<usize> = sorted.iter().map(index).collect();
        let (mut old, mut taken) = (old.into_iter(), 0);
        for (row, index) in sorted.into_iter().zip(indices) {
            self.rows.extend(old.by_ref().take(index - taken).chain([row]));
            taken = index;
        }
        self.rows.extend(old);
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// All the rows, or only the first of each enumerator.
    pub fn shown(&self, one_per_enumerator: bool) -> Vec<Arc<Row>> {
        let mut seen = HashSet::new();
        self.rows.iter().filter(|row| !one_per_enumerator || seen.insert(row.record.enumerator())).cloned().collect()
    }

    /// The columns for the rows' values: Greek parameters, then counts of words, then counts of shadow vectors.
    pub fn value_columns(&self) -> Vec<Column> {
        let (mut coefficients, letters): (Vec<_>, Vec<_>) = self.names.iter().partition(|name| name.is_ascii());
        coefficients.sort_by_key(|name| (name.starts_with('B'), name.len()));
        let are_many = coefficients.len() > MOST_COEFFICIENTS;
        let own = letters.into_iter().chain(coefficients.into_iter().filter(|_| !are_many));
        own.cloned().map(Column::Value).chain(are_many.then_some(Column::Coefficients)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{all_matching, numbers, record, rows, unnamed, with_alphas};

    fn by_alpha(descending: bool) -> Sorting {
        Sorting { column: Column::Value("α".into()), descending }
    }

    fn sorted(rows: &[Arc<Row>], sorting: &Sorting) -> SortedRows {
        let mut sorted = SortedRows::default();
        sorted.update(&all_matching(rows), sorting);
        sorted
    }

    #[test]
    fn rows_that_arrive_in_pieces_end_in_the_same_order() {
        let rows = with_alphas(&[5, -1, 5, 9, 0, 5, -1]);
        for (descending, expected) in [(false, [2, 7, 5, 1, 3, 6, 4]), (true, [4, 1, 3, 6, 5, 2, 7])] {
            for piece in 1..=rows.len() {
                let (mut matches, mut sorted) = (Matches::default(), SortedRows::default());
                for length in (0..rows.len()).step_by(piece).chain([rows.len()]) {
                    matches.update(&rows[..length], |_| true);
                    sorted.update(&matches, &by_alpha(descending));
                }
                assert_eq!(numbers(&sorted.shown(false)), expected, "in pieces of {piece}");
            }
        }
    }

    #[test]
    fn a_new_order_or_filter_starts_afresh() {
        let rows = with_alphas(&[2, 1, 3]);
        let (mut matches, mut sorted) = (all_matching(&rows), sorted(&rows, &Sorting::default()));
        sorted.update(&matches, &by_alpha(true));
        assert_eq!(numbers(&sorted.shown(false)), [3, 1, 2]);
        matches.clear();
        matches.update(&rows, |_| false);
        sorted.update(&matches, &by_alpha(true));
        assert!(sorted.is_empty() && sorted.value_columns().is_empty());
    }

    #[test]
    fn group_orders_sort_as_numbers_of_any_size() {
        let with_order = |order: Option<String>| {
            let mut record = record(0, 0);
            record.aut_order = order;
            record
        };
        let rows = rows([Some("1".repeat(60)), Some("10".into()), None, Some("9".into())].map(with_order));
        let sorting = Sorting { column: Column::Order, descending: false };
        assert_eq!(numbers(&sorted(&rows, &sorting).shown(false)), [3, 4, 2, 1]);
    }

    #[test]
    fn one_row_per_enumerator_is_the_first_in_the_order_shown() {
        let newest_first = Sorting { column: Column::Number, descending: true };
        assert_eq!(numbers(&sorted(&with_alphas(&[7, 8, 7]), &newest_first).shown(true)), [3, 2]);
    }

    #[test]
    fn many_coefficients_share_one_column() {
        let columns = |names: &[&str]| {
            let rows = rows([unnamed(&Vec::from_iter(names.iter().map(|&name| (name, 1)))), record(1, 2)]);
            sorted(&rows, &Sorting::default()).value_columns()
        };
        let value = |name: &str| Column::Value(name.into());
        assert_eq!(columns(&["B4", "A12", "A8"]), ["α", "β", "A8", "A12", "B4"].map(value));
        assert_eq!(columns(&["A2", "A4", "A6", "A8", "A10", "A12"]), [value("α"), value("β"), Column::Coefficients]);
    }

    #[test]
    fn a_heading_sorts_up_and_then_down() {
        let mut sorting = Sorting::default();
        let directions = [Column::Name, Column::Name, Column::Name, Column::Name, Column::Family].map(|column| {
            sorting.toggle(column);
            sorting.descending
        });
        assert_eq!(directions, [false, true, false, true, false]);
    }
}
