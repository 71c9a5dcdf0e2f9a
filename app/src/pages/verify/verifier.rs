//! The text that is being verified, and its rows. They outlast the page.

use crate::address::{self, Address, Change};
use crate::browser;
use crate::work::{self, Task};
use leptos::prelude::*;
use selfdual_core::formats::{Remark, TableLayout};
use selfdual_core::verification::{Row, Verification, read_link, write_link};
use std::ops::RangeInclusive;
use wasm_bindgen_futures::spawn_local;
use web_sys::File;

const ROUTE: &str = "#/verify";

#[derive(Clone, Copy)]
pub(crate) struct Verifier {
    pub(super) text: RwSignal<String>,
    /// The link that holds the text; none if the text is too long.
    pub(super) link: RwSignal<Option<String>>,
    /// Why there are no rows.
    pub(super) error: RwSignal<Option<String>>,
    pub(super) rows: RwSignal<Vec<Row>>,
    pub(super) columns: RwSignal<Vec<String>>,
    pub(super) remarks: RwSignal<Vec<Remark>>,
    pub(super) tables: RwSignal<Vec<TableLayout>>,
    /// The lines that a click on a row went to.
    pub(super) selected: RwSignal<RangeInclusive<usize>>,
    pub(super) task: Task,
    /// The id of what takes the focus once the text is read, if a control has changed the text and is gone.
    pub(super) next_focus: StoredValue<Option<String>>,
    /// The table that a menu has just changed. Its menus stay even if the text then cannot be read.
    overruled: StoredValue<Option<TableLayout>>,
    address: Address,
}

impl Verifier {
    pub(crate) fn provide(address: Address) -> Self {
        let (text, link, error, rows, columns, remarks, tables, next_focus, overruled) = Default::default();
        let (selected, task) = (RwSignal::new(0..=0), Task::new());
        let verifier =
            Self { text, link, error, rows, columns, remarks, tables, selected, task, next_focus, overruled, address };
        provide_context(verifier);
        verifier
    }

    /// Verifies the text in the address. An address with no text keeps the current one if that is too long for a link.
    pub(super) fn arrive(self) {
        let current = address::current();
        match read_link(&current) {
            Ok(text)
                if text == *self.text.read_untracked() || text.is_empty() && self.link.read_untracked().is_none() => {}
            Ok(text) => self.start(text),
            Err(cause) => {
                self.start(String::new());
                self.error.set(Some(cause));
            }
        }
        self.address.remember(&current);
    }

    fn address(self) -> String {
        self.link.get_untracked().filter(|_| !self.text.read_untracked().is_empty()).unwrap_or_else(|| ROUTE.into())
    }

    pub(super) fn enter(self, text: String) {
        self.start(text);
        self.address.show(&self.address(), Change::Typed);
    }

    /// Writes a table's reading into the text. `menu` is the id of the menu that changed it.
    pub(super) fn overrule(self, mut table: TableLayout, menu: &str) {
        self.enter(table.written_into(&self.text.get_untracked()));
        table.directive_line.get_or_insert(table.line);
        self.overruled.set_value(Some(table));
        self.next_focus.set_value(Some(menu.into()));
    }

    pub(super) fn show_lines(self, lines: RangeInclusive<usize>) {
        let id = format!("line-{}", lines.start());
        self.selected.set(lines);
        request_animation_frame(move || browser::focus(&id));
    }

    /// Goes to the report on this text.
    pub(crate) fn open(self, text: String) {
        self.start(text);
        self.address.go(&self.address());
    }

    /// Several files are read as one text, so that a table may find its parents in another.
    pub(crate) fn open_files(self, files: Vec<File>) {
        spawn_local(async move {
            let mut texts = Vec::new();
            for file in files {
                match browser::text(&file).await {
                    Ok(text) => texts.push(text),
                    Err(cause) => return self.error.set(Some(format!("“{}”: {cause}", file.name()))),
                }
            }
            self.open(texts.join("\n\n"));
        });
    }

    fn start(self, text: String) {
        self.link.set(write_link(&text));
        self.text.set(text.clone());
        self.error.set(None);
        self.rows.set(Vec::new());
        self.selected.set(0..=0);
        if text.trim().is_empty() {
            self.tables.set(Vec::new());
            return self.task.clear();
        }
        self.task.start(async move {
            let read = work::read(text).await;
            let overruled = self.overruled.write_value().take();
            self.tables.set(read.as_ref().map_or_else(|_| Vec::from_iter(overruled), |reading| reading.tables.clone()));
            if let Some(id) = self.next_focus.write_value().take() {
                request_animation_frame(move || browser::focus(&id));
            }
            let Ok(reading) = read.map_err(|cause| self.error.set(Some(cause))) else {
                return Ok(());
            };
            let rows: Vec<Row> = reading.codes.iter().map(|found| Row::new(found.clone(), None)).collect();
            self.columns.set(Verification::columns(&rows));
            self.remarks.set(reading.remarks.clone());
            self.rows.set(rows);
            self.task
                .verify(reading, |changed| {
                    self.rows.update(|rows| changed.into_iter().for_each(|(i, row)| rows[i] = row))
                })
                .await
        });
    }
}
