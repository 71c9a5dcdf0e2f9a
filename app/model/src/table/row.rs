//! One row of a table.

use crate::collection::key;
use selfdual_core::Record;
use std::sync::Arc;

/// A record with what sorting, filtering and plotting need, worked out once.
#[derive(Debug, PartialEq)]
pub struct Row {
    /// Its position in the order of arrival, from 1.
    pub number: usize,
    pub record: Record,
    /// Its parameters by their letters, or else its free coefficients.
    pub values: Vec<(String, i128)>,
    /// The text in which a filter looks for words.
    pub(super) text: String,
}

impl Row {
    pub fn new(number: usize, record: Record) -> Self {
        let (Record { name, note, origin, .. }, class) = (&record, record.class.as_deref().unwrap_or(""));
        let text = searchable(&format!("{name} {note} {} {origin} {class}", record.enumerator()));
        let values = record.values().into_iter().map(|(name, value)| (name.into(), value)).collect();
        Self { number, values, text, record }
    }

    /// One of its values or free coefficients, or `n`, `k`, `d` or `aut`.
    pub fn value(&self, name: &str) -> Option<i128> {
        let record = &self.record;
        match name {
            "n" => Some(record.n as i128),
            "k" => Some(record.n as i128 / 2),
            "d" => record.d.map(|d| d as i128),
            "aut" => record.aut_order.as_ref().map(|order| order.parse().unwrap_or(i128::MAX)),
            _ if let Some(&(_, value)) = self.values.iter().find(|(other, _)| other == name) => Some(value),
            _ => record.free_parameters.as_ref()?.get(name)?.parse().ok(),
        }
    }

    /// A key that stays the same when the row is renumbered or renamed.
    pub fn identity(&self) -> String {
        format!("{} {}", key(&self.record), self.record.origin)
    }
}

/// Normalises text for a filter: lower case, with Greek letters spelt out.
pub(super) fn searchable(text: &str) -> String {
    text.to_lowercase()
        .replace(" = ", "=")
        .replace('α', "alpha")
        .replace('β', "beta")
        .replace('γ', "gamma")
        .replace('−', "-")
}

pub fn records(rows: &[Arc<Row>]) -> Vec<Record> {
    rows.iter().map(|row| row.record.clone()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{record, unnamed};

    #[test]
    fn values_are_found_by_name() {
        let row = Row::new(1, record(50, -2));
        let values = ["n", "k", "d", "aut", "α", "β"].map(|name| row.value(name).unwrap());
        assert_eq!(values, [68, 34, 12, 2, 50, -2]);
        assert_eq!(row.value("γ"), None);
        assert_eq!(Row::new(1, unnamed(&[("A12", 7)])).value("A12"), Some(7));
    }

    #[test]
    fn a_huge_group_order_is_above_every_bound() {
        let mut record = record(0, 0);
        record.aut_order = Some("9".repeat(60));
        assert_eq!(Row::new(1, record).value("aut"), Some(i128::MAX));
    }
}
