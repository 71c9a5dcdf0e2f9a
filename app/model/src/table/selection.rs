//! The ticked rows of a table.

use super::Row;
use std::collections::HashSet;
use std::sync::Arc;

/// Rows are held by [`Row::identity`], so they stay ticked when the table is reloaded.
#[derive(Default)]
pub struct Selection(HashSet<String>);

impl Selection {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, identity: &str) -> bool {
        self.0.contains(identity)
    }

    pub fn toggle(&mut self, identity: &str) {
        if !self.0.remove(identity) {
            self.0.insert(identity.into());
        }
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// The ticked rows in the order shown, followed by those that the filter hides.
    pub fn rows(&self, shown: &[Arc<Row>], all: &[Arc<Row>]) -> Vec<Arc<Row>> {
        let mut left = self.0.clone();
        shown.iter().chain(all).filter(|row| left.remove(&row.identity())).cloned().collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{numbers, record, rows, with_alphas};

    fn ticked(rows: &[&Arc<Row>]) -> Selection {
        let mut selection = Selection::default();
        rows.iter().for_each(|row| selection.toggle(&row.identity()));
        selection
    }

    #[test]
    fn a_second_tick_deselects() {
        let all = with_alphas(&[1, 2]);
        let selection = ticked(&[&all[0], &all[1], &all[0]]);
        assert!(!selection.contains(&all[0].identity()) && selection.contains(&all[1].identity()));
    }

    #[test]
    fn hidden_rows_stay_selected_and_come_last() {
        let all = with_alphas(&[1, 2, 3, 4]);
        let shown = [all[3].clone(), all[2].clone(), all[1].clone()];
        assert_eq!(numbers(&ticked(&[&all[0], &all[1], &all[3]]).rows(&shown, &all)), [4, 2, 1]);
    }

    #[test]
    fn a_tick_follows_a_renamed_row_and_ignores_a_deleted_one() {
        let before = with_alphas(&[1, 2, 3]);
        let mut renamed = record(3, 0);
        renamed.name = "mine".into();
        let after = rows([record(2, 0), renamed]);
        assert_eq!(numbers(&ticked(&[&before[0], &before[2]]).rows(&after, &after)), [2]);
    }
}
