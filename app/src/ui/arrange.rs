//! Which rows of a table are shown, in what order, and under which columns.

use super::filter::{self, Term};
use super::known::Knowledge;
use super::rows::{Column, Row, Rows, Sorting};
use crate::store::List;
use leptos::prelude::*;
use std::collections::{BTreeSet, HashSet};
use std::sync::Arc;

/// Free coefficients get a column each, unless the rows have more than this many between them.
const MOST_COEFFICIENTS: usize = 5;

/// Which rows pass a table's filter. While it stays equal, a row that has been judged need not be judged again.
#[derive(Clone, PartialEq)]
pub(crate) struct Admission {
    generation: u64,
    terms: Vec<Term>,
    /// If only values that are not in the atlas are shown, all else that this depends on.
    absent: Option<(Vec<List>, u64)>,
}

impl Admission {
    pub(crate) fn follow(rows: Rows, knowledge: Knowledge) -> Memo<Self> {
        let arrived = move || (knowledge.lists.all.get(), knowledge.atlases.arrivals.get());
        Memo::new(move |_| Self {
            generation: rows.generation.get(),
            terms: filter::terms(&rows.settings.filter.read()),
            absent: rows.settings.only_absent.get().then(arrived),
        })
    }

    pub(crate) fn admits(&self, row: &Row, knowledge: Knowledge) -> bool {
        self.terms.iter().all(|term| term.admits(row))
            && (self.absent.is_none() || untrack(|| knowledge.is_absent(&row.record)))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Arrangement {
    pub(super) shown: Signal<Vec<Arc<Row>>>,
    /// The columns for the values of the rows that are shown.
    pub(super) values: Memo<Vec<Column>>,
    /// What is wrong with the filter.
    pub(super) problem: Signal<Option<String>>,
}

/// Puts sorted rows among sorted rows, at little more than the cost of looking at them.
fn merge_into(sorted: &mut Vec<Arc<Row>>, fresh: Vec<Arc<Row>>, order: impl Fn(&Row, &Row) -> std::cmp::Ordering) {
    let old = std::mem::take(sorted);
    let places: Vec<usize> = fresh.iter().map(|row| old.partition_point(|other| order(other, row).is_le())).collect();
    let (mut old, mut taken) = (old.into_iter(), 0);
    for (row, place) in fresh.into_iter().zip(places) {
        sorted.extend(old.by_ref().take(place - taken).chain([row]));
        taken = place;
    }
    sorted.extend(old);
}

fn columns(names: &BTreeSet<String>) -> Vec<Column> {
    let (mut coefficients, letters): (Vec<&String>, Vec<&String>) = names.iter().partition(|name| name.is_ascii());
    coefficients.sort_by_key(|name| (name.starts_with('B'), name.len()));
    let are_many = coefficients.len() > MOST_COEFFICIENTS;
    let own = letters.into_iter().chain(coefficients.into_iter().filter(|_| !are_many));
    own.cloned().map(Column::Value).chain(are_many.then_some(Column::Coefficients)).collect()
}

pub(super) fn arrange(rows: Rows, knowledge: Knowledge) -> Arrangement {
    let (settings, sorted, names) = (rows.settings, RwSignal::new(Vec::new()), RwSignal::new(BTreeSet::new()));
    let admission = Admission::follow(rows, knowledge);
    Effect::new(move |earlier: Option<((Admission, Sorting), usize)>| {
        let (criteria, all) = ((admission.get(), settings.sorting.get()), rows.all.read());
        let seen =
            earlier.filter(|(earlier, seen)| *earlier == criteria && *seen <= all.len()).map_or(0, |(_, seen)| seen);
        let (admission, Sorting { column, descending }) = &criteria;
        let order = |a: &Row, b: &Row| if *descending { column.compare(b, a) } else { column.compare(a, b) };
        let mut fresh = Vec::from_iter(all[seen..].iter().filter(|row| admission.admits(row, knowledge)).cloned());
        fresh.sort_by(|a, b| order(a, b));
        let (mut sorted, mut names) = (sorted.write(), names.write());
        if seen == 0 {
            sorted.clear();
            names.clear();
        }
        for (name, _) in fresh.iter().flat_map(|row| &row.values) {
            if !names.contains(name) {
                names.insert(name.clone());
            }
        }
        merge_into(&mut sorted, fresh, order);
        (criteria, all.len())
    });
    // It is never compared, as that would cost as much as making it.
    let shown = Memo::new_with_compare(
        move |_| {
            let (mut shown, mut seen) = (sorted.get(), HashSet::new());
            if settings.one_each.get() {
                shown.retain(|row: &Arc<Row>| seen.insert(row.record.enumerator()));
            }
            shown
        },
        |_, _| true,
    );
    let problem = Signal::derive(move || {
        let all = Some(rows.all.read()).filter(|_| sorted.read().is_empty())?;
        admission.read().terms.iter().find_map(|term| term.problem(all.iter().map(Arc::as_ref)))
    });
    Arrangement { shown: shown.into(), values: Memo::new(move |_| columns(&names.read())), problem }
}
