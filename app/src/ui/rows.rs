//! The rows of a table of codes, kept in order as they stream in.

use leptos::prelude::*;
use selfdual_core::formats::{Format, Record};
use std::cmp::Ordering;
use std::collections::HashSet;
use std::sync::Arc;

/// A record with what sorting, filtering and plotting need, worked out once.
#[derive(Debug, PartialEq)]
pub(crate) struct Row {
    /// Its place in the order of arrival, from 1.
    pub(crate) number: usize,
    pub(crate) record: Record,
    /// Its parameters by their letters, or else its free coefficients.
    pub(crate) values: Vec<(String, i128)>,
    /// What a filter's words are looked for in.
    pub(super) text: String,
}

impl Row {
    /// One of its values or free coefficients, or `n`, `k`, `d` or `aut`.
    pub(crate) fn value(&self, name: &str) -> Option<i128> {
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

    /// What stays the same when it is renumbered or renamed.
    pub(super) fn identity(&self) -> String {
        format!("{} {}", crate::store::key(&self.record), self.record.origin)
    }
}

#[derive(Clone, Default, PartialEq, Eq)]
pub(super) enum Column {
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
    pub(super) fn compare(&self, a: &Row, b: &Row) -> Ordering {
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

#[derive(Clone, Default, PartialEq)]
pub(super) struct Sorting {
    pub(super) column: Column,
    pub(super) descending: bool,
}

/// How the user has set a table. It is kept with the rows, so that it is still there after a look at one of them.
#[derive(Clone, Copy)]
pub(crate) struct Settings {
    pub(super) filter: RwSignal<String>,
    pub(super) only_absent: RwSignal<bool>,
    pub(super) one_each: RwSignal<bool>,
    pub(super) sorting: RwSignal<Sorting>,
    pub(super) page: RwSignal<usize>,
    /// By identity.
    pub(super) selected: RwSignal<HashSet<String>>,
    pub(super) format: RwSignal<&'static Format>,
    pub(crate) plotted: RwSignal<String>,
}

impl Settings {
    fn new() -> Self {
        Self {
            filter: RwSignal::default(),
            only_absent: RwSignal::default(),
            one_each: RwSignal::default(),
            sorting: RwSignal::default(),
            page: RwSignal::default(),
            selected: RwSignal::default(),
            format: RwSignal::new(&Format::ALL[0]),
            plotted: RwSignal::default(),
        }
    }

    /// For other rows, which these settings could hide. The format stays.
    pub(crate) fn reset(self) {
        [self.filter, self.plotted].iter().for_each(|text| text.set(String::new()));
        [self.only_absent, self.one_each].iter().for_each(|flag| flag.set(false));
        self.sorting.set(Sorting::default());
        self.page.set(0);
        self.selected.set(HashSet::new());
    }
}

/// Text as filters compare it.
pub(super) fn searchable(text: &str) -> String {
    text.to_lowercase()
        .replace(" = ", "=")
        .replace('α', "alpha")
        .replace('β', "beta")
        .replace('γ', "gamma")
        .replace('−', "-")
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

    fn row(number: usize, record: Record) -> Arc<Row> {
        let (Record { name, note, origin, .. }, class) = (&record, record.class.as_deref().unwrap_or(""));
        let text = searchable(&format!("{name} {note} {} {origin} {class}", record.enumerator()));
        let values = record.values().into_iter().map(|(name, value)| (name.into(), value)).collect();
        Arc::new(Row { number, values, text, record })
    }

    pub(crate) fn extend(self, records: impl IntoIterator<Item = Record>) {
        self.all.maybe_update(|all| {
            let before = all.len();
            all.extend(records.into_iter().zip(before + 1..).map(|(record, number)| Self::row(number, record)));
            all.len() > before
        });
    }

    pub(crate) fn clear(self) {
        self.all.set(Vec::new());
        self.settings.reset();
        *self.generation.write() += 1;
    }

    /// Replaces the rows at one stroke, having prepared them with pauses for the page to respond.
    pub(crate) async fn replace(self, records: Vec<Record>) {
        let mut rows = Vec::with_capacity(records.len());
        for (record, number) in records.into_iter().zip(1..) {
            rows.push(Self::row(number, record));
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

pub(crate) fn records(rows: &[Arc<Row>]) -> Vec<Record> {
    rows.iter().map(|row| row.record.clone()).collect()
}
