//! A sortable table of codes. Only one page of it is in the document, so its length hardly matters.

use super::delete::DeleteRows;
use super::rows::{Column, Row, Rows, records, searchable};
use super::{Export, Term, TextField, counted, exported, grouped, math};
use crate::store::{List, Lists};
use futures::FutureExt;
use leptos::prelude::*;
use selfdual_core::formats::{Record, link};
use std::sync::Arc;

const PAGE: usize = 25;

/// What a page adds to the table.
#[derive(Clone, Copy)]
pub(crate) struct Extra {
    /// Replaces the name's cell.
    pub(crate) name: Callback<Memo<Record>, AnyView>,
    pub(crate) headings: &'static [&'static str],
    pub(crate) cells: Callback<Memo<Record>, AnyView>,
}

/// All that decides which rows are shown, and in what order.
#[derive(Clone, PartialEq)]
struct Criteria {
    generation: u64,
    words: Vec<String>,
    /// With these, only rows that are in none of them.
    lists: Option<Vec<List>>,
    sorting: Sorting,
}

#[derive(Clone, Copy, PartialEq)]
struct Sorting {
    column: Column,
    descending: bool,
}

impl Criteria {
    fn admit(&self, row: &Row) -> bool {
        // A value is matched whole, so that beta=1 does not find beta=10.
        let holds = |word: &String| {
            row.text.match_indices(word).any(|(at, _)| {
                !word.contains('=') || !row.text[at + word.len()..].starts_with(|c: char| c.is_ascii_digit())
            })
        };
        self.words.iter().all(holds)
            && self.lists.as_ref().is_none_or(|lists| Lists::holding(lists, &row.record) == Some(None))
    }
}

/// Keeps `shown` filtered and sorted. New rows are merged in, at little more than the cost of looking at them.
fn arrange(rows: Rows, criteria: Memo<Criteria>, shown: RwSignal<Vec<Arc<Row>>>) {
    Effect::new(move |earlier: Option<(Criteria, usize)>| {
        let (criteria, all) = (criteria.get(), rows.all.read());
        let seen =
            earlier.filter(|(earlier, seen)| *earlier == criteria && *seen <= all.len()).map_or(0, |(_, seen)| seen);
        let order = |a: &Arc<Row>, b: &Arc<Row>| {
            let Sorting { column, descending } = criteria.sorting;
            if descending { column.compare(b, a) } else { column.compare(a, b) }
        };
        let mut fresh: Vec<Arc<Row>> = all[seen..].iter().filter(|row| criteria.admit(row)).cloned().collect();
        fresh.sort_by(order);
        shown.update(|shown| {
            let old = if seen == 0 { Vec::new() } else { std::mem::take(shown) };
            let places: Vec<usize> =
                fresh.iter().map(|row| old.partition_point(|other| order(other, row).is_le())).collect();
            let (mut old, mut taken) = (old.into_iter(), 0);
            shown.clear();
            for (row, place) in fresh.into_iter().zip(places) {
                shown.extend(old.by_ref().take(place - taken).chain([row]));
                taken = place;
            }
            shown.extend(old);
        });
        (criteria, all.len())
    });
}

/// What stays the same when a row is renumbered or renamed, so that its cells keep the focus.
fn identity(row: &Arc<Row>) -> String {
    format!("{} {}", crate::store::key(&row.record), row.record.origin)
}

fn cells(row: Arc<Row>, visible: Memo<Vec<Arc<Row>>>, lists: Lists, extra: Option<Extra>) -> AnyView {
    let record = row.record.clone();
    let current = Memo::new(move |_| {
        visible.read().iter().find(|other| identity(other) == identity(&row)).unwrap_or(&row).clone()
    });
    let latest = Memo::new(move |_| current.read().record.clone());
    let values = record.values();
    // The link is written afresh, so whatever a file held there can only lead to the workbench.
    let target = link::write(&link::read(&record.link).recipe);
    let family = record.family.as_deref().map_or_else(|| format!("Type {}", record.code_type), math::name);
    let (first, rest) = values.split_at(values.len().min(1));
    let listed = {
        let record = record.clone();
        move || match Lists::holding(&lists.all.read(), &record) {
            None => view! { <span class="faint">"no named family"</span> }.into_any(),
            Some(None) => view! { <span class="unlisted">"◆ in no list"</span> }.into_any(),
            Some(Some(name)) => format!("in {name}").into_any(),
        }
    };
    view! {
        <tr>
            <td class="number">{move || current.read().number}</td>
            {extra.map(|extra| view! { <td>{extra.name.run(latest)}</td> })}
            <td>
                <a href=target title="Open in the workbench">
                    {record.brackets()}
                </a>
            </td>
            <td inner_html=family></td>
            <td inner_html=math::assignments(first)></td>
            <td inner_html=math::assignments(rest)></td>
            <td class="number">{record.aut_order.clone()}</td>
            <td>{listed}</td>
            {extra.map(|extra| extra.cells.run(latest))}
        </tr>
    }
    .into_any()
}

#[component]
pub(crate) fn RecordTable(
    rows: Rows,
    /// What a row is: "hit" or "code".
    noun: &'static str,
    #[prop(optional)] extra: Option<Extra>,
    /// Offers to delete the rows that the filter leaves.
    #[prop(optional)]
    on_delete: Option<Callback<Vec<Record>>>,
) -> impl IntoView {
    let lists = expect_context::<Lists>();
    lists.refresh();
    let (filter, unlisted, sorting) =
        (rows.filter, RwSignal::new(false), RwSignal::new(Sorting { column: Column::Number, descending: false }));
    let (shown, wanted_page) = (RwSignal::new(Vec::new()), RwSignal::new(0));
    let criteria = Memo::new(move |_| Criteria {
        generation: rows.generation.get(),
        words: searchable(&filter.read()).split_whitespace().map(String::from).collect(),
        lists: unlisted.get().then(|| lists.all.get()),
        sorting: sorting.get(),
    });
    arrange(rows, criteria, shown);
    let count = Memo::new(move |_| shown.read().len());
    let last_page = move || count.get().saturating_sub(1) / PAGE;
    let page = Memo::new(move |_| wanted_page.get().min(last_page()));
    let visible =
        Memo::new(move |_| shown.read().iter().skip(page.get() * PAGE).take(PAGE).cloned().collect::<Vec<_>>());

    let heading = move |column: Column, title: &'static str| {
        let direction = move || {
            Some(sorting.get())
                .filter(|sorting| sorting.column == column)
                .map(|sorting| if sorting.descending { "descending" } else { "ascending" })
        };
        let sort = move |_| {
            sorting.update(|sorting| {
                *sorting = Sorting { column, descending: sorting.column == column && !sorting.descending }
            });
            wanted_page.set(0);
        };
        view! {
            <th scope="col" aria-sort=direction class:number=matches!(column, Column::Number | Column::Order)>
                <button on:click=sort>{title}</button>
            </th>
        }
    };
    let turn = move |label: &'static str, to: fn(usize, usize) -> usize| {
        let target = move || to(page.get(), last_page()).min(last_page());
        view! {
            <button
                aria-disabled=move || (target() == page.get()).then_some("true")
                on:click=move |_| wanted_page.set(target())
            >
                {label}
            </button>
        }
    };
    let extent = move || match count.get() {
        0 => format!("No {noun} matches. Change the filter to see more."),
        all => format!(
            "{}–{} of {}",
            grouped((page.get() * PAGE + 1) as u64),
            grouped(all.min((page.get() + 1) * PAGE) as u64),
            counted(all, noun)
        ),
    };
    view! {
        <div class="row">
            <TextField
                id="table-filter"
                label="Filter"
                value=filter
                on_input=move |text| filter.set(text)
                placeholder="W94,1 beta=-46 aut=23"
            />
            <label class="check">
                <input type="checkbox" bind:checked=unlisted />
                "Only values in no list"
            </label>
        </div>
        <div class="scroll">
            <table class="records">
                <thead>
                    <tr>
                        {heading(Column::Number, "#")} {extra.map(|_| heading(Column::Name, "Name"))}
                        {heading(Column::Parameters, "[n,k,d]")} {heading(Column::Family, "Family")}
                        {heading(Column::Value(0), "Parameter 1")} {heading(Column::Value(1), "Parameter 2")}
                        {heading(Column::Order, "|Aut|")} <th scope="col">
                            <Term of="known">"Known values"</Term>
                        </th>
                        {extra
                            .map(|extra| {
                                extra
                                    .headings
                                    .iter()
                                    .map(|&title| view! { <th scope="col">{title}</th> })
                                    .collect_view()
                            })}
                    </tr>
                </thead>
                <tbody>
                    <For
                        each=move || visible.get()
                        key=identity
                        children=move |row| cells(row, visible, lists, extra)
                    />
                </tbody>
            </table>
        </div>
        <div class="row pager">
            <span data-testid="extent">{extent}</span>
            <Show when=move || {
                last_page() > 0
            }>
                {turn("First", |_, _| 0)} {turn("Previous", |page, _| page.saturating_sub(1))}
                {turn("Next", |page, _| page + 1)} {turn("Last", |_, last| last)}
            </Show>
            {on_delete.map(|delete| view! { <DeleteRows rows=shown noun delete /> })}
        </div>
        <Export
            label=format!("Export the {noun}s that the filter leaves")
            records=move || records(&shown.read_untracked())
            produce=|records, format, task| exported(records, format, task).boxed_local()
        />
    }
}
