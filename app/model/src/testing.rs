//! Records and rows for tests, made without computing any code.

use crate::table::{Matches, Row};
use selfdual_core::Record;
use serde_json::json;
use std::sync::Arc;

/// A [68,34,12] code in the family W68,2.
pub(crate) fn record(alpha: i64, beta: i64) -> Record {
    let fields = json!({
        "n": 68, "d": 12, "type": "I", "family": "W68,2", "parameters": { "alpha": alpha, "beta": beta },
        "aut_order": "2", "link": format!("#/code?{alpha},{beta}"),
    });
    serde_json::from_value(fields).unwrap()
}

/// A Type II code of length 72 in no named family.
pub(crate) fn unnamed(coefficients: &[(&str, i64)]) -> Record {
    let mut record: Record = serde_json::from_value(json!({ "n": 72, "d": 12, "type": "II", "link": "" })).unwrap();
    record.free_parameters =
        Some(coefficients.iter().map(|(name, value)| ((*name).into(), value.to_string())).collect());
    record
}

pub(crate) fn rows(records: impl IntoIterator<Item = Record>) -> Vec<Arc<Row>> {
    records.into_iter().zip(1..).map(|(record, number)| Arc::new(Row::new(number, record))).collect()
}

pub(crate) fn with_alphas(alphas: &[i64]) -> Vec<Arc<Row>> {
    rows(alphas.iter().map(|&alpha| record(alpha, 0)))
}

pub(crate) fn all_matching(rows: &[Arc<Row>]) -> Matches {
    let mut matches = Matches::default();
    matches.update(rows, |_| true);
    matches
}

pub(crate) fn numbers(rows: &[Arc<Row>]) -> Vec<usize> {
    rows.iter().map(|row| row.number).collect()
}
