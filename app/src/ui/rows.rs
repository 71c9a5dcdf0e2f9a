//! The rows of a table of codes, kept in order as they stream in.

use leptos::prelude::*;
use selfdual_core::Record;
use selfdual_core::formats::Format;
use selfdual_model::table::{Row, Selection, Sorting};
use std::sync::Arc;

/// How the user has set a table. It is kept with the rows, so that it survives a visit to one of their codes.
#[derive(Clone, Copy)]
pub(crate) struct Settings {
    pub(super) filter: RwSignal<String>,
    pub(super) only_absent: RwSignal<bool>,
    pub(super) one_per_enumerator: RwSignal<bool>,
    pub(super) sorting: RwSignal<Sorting>,
    pub(super) page: RwSignal<usize>,
    pub(super) selected: RwSignal<Selection>,
    pub(super) format: RwSignal<&'static Format>,
    pub(crate) plotted: RwSignal<String>,
}

impl Settings {
    fn new() -> Self {
        Self {
            filter: RwSignal::default(),
            only_absent: RwSignal::default(),
            one_per_enumerator: RwSignal::default(),
            sorting: RwSignal::default(),
            page: RwSignal::default(),
            selected: RwSignal::default(),
            format: RwSignal::new(&Format::ALL[0]),
            plotted: RwSignal::default(),
        }
    }

    /// Clears the settings, which could hide new rows. The export format stays.
    pub(crate) fn reset(self) {
        [self.filter, self.plotted].iter().for_each(|text| text.set(String::new()));
        [self.only_absent, self.one_per_enumerator].iter().for_each(|flag| flag.set(false));
        self.sorting.set(Sorting::default());
        self.page.set(0);
        self.selected.set(Selection::default());
    }
}

/// A list of rows that only grows, until it is replaced.
#[derive(Clone, Copy)]
pub(crate) struct Rows {
    pub(crate) all: RwSignal<Vec<Arc<Row>>>,
    /// Counts the replacements, so that a view can tell them from growth.
    pub(crate) generation: RwSignal<u64>,
    pub(crate) settings: Settings,
}

impl Rows {
    pub(crate) fn new() -> Self {
        Self { all: RwSignal::default(), generation: RwSignal::new(0), settings: Settings::new() }
    }

    pub(crate) fn extend(self, records: impl IntoIterator<Item = Record>) {
        self.all.maybe_update(|all| {
            let before = all.len();
            all.extend(
                records.into_iter().zip(before + 1..).map(|(record, number)| Arc::new(Row::new(number, record))),
            );
            all.len() > before
        });
    }

    pub(crate) fn clear(self) {
        self.all.set(Vec::new());
        self.settings.reset();
        *self.generation.write() += 1;
    }

    /// Replaces the rows all at once, having prepared them with pauses for the page to respond.
    pub(crate) async fn replace(self, records: Vec<Record>) {
        let mut rows = Vec::with_capacity(records.len());
        for (record, number) in records.into_iter().zip(1..) {
            rows.push(Arc::new(Row::new(number, record)));
            if number % 4000 == 0 {
                gloo_timers::future::TimeoutFuture::new(0).await;
            }
        }
        self.all.set(rows);
        *self.generation.write() += 1;
    }

    pub(crate) fn len(self) -> usize {
        self.all.read().len()
    }
}
