//! Which rows pass a table's filter.

use super::Row;
use std::sync::Arc;

/// Every row so far, with whether it passes.
#[derive(Default, PartialEq)]
pub struct Matches {
    rows: Vec<(Arc<Row>, bool)>,
    /// Counts the calls of [`Self::clear`].
    generation: u64,
}

/// How much of a [`Matches`] one reader has seen.
#[derive(Default)]
pub(super) struct Cursor {
    pub(super) generation: u64,
    seen: usize,
}

impl Matches {
    /// Forgets every result. Call it when the filter changes or the rows are replaced.
    pub fn clear(&mut self) {
        self.rows.clear();
        self.generation += 1;
    }

    /// Judges the rows that have been appended since the last call.
    pub fn update(&mut self, rows: &[Arc<Row>], mut passes: impl FnMut(&Row) -> bool) {
        if rows.len() < self.rows.len() {
            self.clear();
        }
        self.rows.extend(rows[self.rows.len()..].iter().map(|row| (Arc::clone(row), passes(row))));
    }

    /// The results past the cursor, which moves to the end. The flag is set if they start from the first row,
    /// and the reader must then drop what it made of earlier ones.
    pub(super) fn read(&self, cursor: &mut Cursor) -> (&[(Arc<Row>, bool)], bool) {
        let seen = if cursor.generation == self.generation { cursor.seen } else { 0 };
        *cursor = Cursor { generation: self.generation, seen: self.rows.len() };
        (&self.rows[seen..], seen == 0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{all_matching, with_alphas};

    #[test]
    fn each_row_is_judged_once() {
        let (rows, mut matches, mut judged) = (with_alphas(&[1, 2, 3]), Matches::default(), Vec::new());
        for length in [0, 2, 2, 3] {
            matches.update(&rows[..length], |row| {
                judged.push(row.number);
                true
            });
        }
        assert_eq!(judged, [1, 2, 3]);
    }

    #[test]
    fn a_reader_starts_again_after_a_clear_or_when_rows_are_lost() {
        let (rows, mut cursor) = (with_alphas(&[1, 2, 3]), Cursor::default());
        let mut read = |matches: &Matches| {
            let (fresh, restarts) = matches.read(&mut cursor);
            (fresh.len(), restarts)
        };
        let mut matches = all_matching(&rows[..2]);
        assert_eq!(read(&matches), (2, true));
        matches.update(&rows, |_| true);
        assert_eq!([read(&matches), read(&matches)], [(1, false), (0, false)]);
        matches.clear();
        matches.update(&rows, |_| false);
        assert_eq!(read(&matches), (3, true));
        matches.update(&rows[..1], |_| true);
        assert_eq!(read(&matches), (1, true));
    }
}
