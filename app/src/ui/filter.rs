//! A table's filter, applied to its rows as they arrive. The table and its plot share the results.

use super::known::KnownValues;
use super::rows::Rows;
use crate::store::List;
use leptos::prelude::*;
use selfdual_model::table::{Filter, Matches};

/// Everything that decides whether a row passes. While it stays equal, no row is judged twice.
#[derive(Clone, Default, PartialEq)]
struct Criteria {
    generation: u64,
    filter: Filter,
    /// Set if only values that are not in the atlas are shown: the user's lists, and the count of atlases loaded.
    only_absent: Option<(Vec<List>, u64)>,
}

#[derive(Clone, Copy)]
pub(crate) struct FilteredRows {
    rows: Rows,
    criteria: Memo<Criteria>,
    /// The results, with the criteria that they were found by.
    results: Memo<(Criteria, Matches)>,
}

impl FilteredRows {
    pub(crate) fn new(rows: Rows, known_values: KnownValues) -> Self {
        let sources = move || (known_values.lists.all.get(), known_values.atlases.arrivals.get());
        let criteria = Memo::new(move |_| Criteria {
            generation: rows.generation.get(),
            filter: Filter::parse(&rows.settings.filter.read()),
            only_absent: rows.settings.only_absent.get().then(sources),
        });
        let results = Memo::new_owning(move |before: Option<(Criteria, Matches)>| {
            let (criteria, (earlier, mut matches)) = (criteria.get(), before.unwrap_or_default());
            if criteria != earlier {
                matches.clear();
            }
            matches.update(&rows.all.read(), |row| {
                criteria.filter.passes(row)
                    && (criteria.only_absent.is_none() || untrack(|| known_values.is_absent(&row.record)))
            });
            ((criteria, matches), true)
        });
        Self { rows, criteria, results }
    }

    /// Calls `visit` with the results, and again whenever they or a signal that it reads change.
    pub(crate) fn watch(self, visit: impl Fn(&Matches) + 'static) {
        Effect::new(move || visit(&self.results.read().1));
    }

    /// What looks mistaken in the filter, for when it leaves no row.
    pub(super) fn problem(self) -> Option<String> {
        self.criteria.read().filter.problem(&self.rows.all.read())
    }
}
