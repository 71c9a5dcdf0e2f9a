//! A search's hits as a plot and a table.

use super::session::{Session, State};
use crate::store::{List, Lists};
use crate::ui::plot::{Chart, Mark, Plot, Point, Series};
use crate::ui::{RecordTable, choices};
use leptos::prelude::*;
use selfdual_core::formats::Record;
use selfdual_core::weights::{FAMILIES, Family};
use std::collections::BTreeMap;

/// For each family, or each kind with no named family, one hit at each point.
type Points = BTreeMap<String, BTreeMap<[Option<i128>; 2], Record>>;

fn chart(kind: &str, points: &Points, lists: &[List]) -> Chart {
    let hits = || points.get(kind).into_iter().flatten();
    let family = FAMILIES.iter().find(|family| family.name == kind);
    let names: Vec<String> =
        hits().take(1).flat_map(|(_, record)| record.values()).map(|(name, _)| name.into()).collect();
    let series = |name: &str, mark, unlisted: bool| {
        let chosen = hits().filter(|(_, record)| (Lists::holding(lists, record) == Some(None)) == unlisted);
        let points = chosen
            .map(|([x, y], record)| Point {
                x: x.unwrap_or(0) as f64,
                y: y.unwrap_or(0) as f64,
                text: record.enumerator(),
            })
            .collect();
        Series { name: name.into(), mark, points }
    };
    let known = lists
        .iter()
        .flat_map(|list| list.values.values().filter(|&(name, _)| name == kind).map(move |(_, values)| (list, values)));
    let known = known.map(|(list, values)| {
        let named = family
            .iter()
            .flat_map(|family| family.parameters)
            .zip(values)
            .map(|(name, value)| format!("{} = {value}", Family::letter(name)));
        let at = |i: usize| values.get(i).map_or(0.0, |&value| value as f64);
        Point { x: at(0), y: at(1), text: format!("In {}: {}", list.name, named.collect::<Vec<_>>().join(", ")) }
    });
    Chart {
        title: format!("The parameters of the hits in {kind}, beside the known values"),
        axes: [0, 1].map(|i| names.get(i).cloned().unwrap_or_default()),
        logarithmic: false,
        series: vec![
            Series { name: "Known".into(), mark: Mark::Ring, points: known.collect() },
            series("Hit", Mark::Dot, false),
            series("Hit in no list", Mark::Diamond, true),
        ],
    }
}

#[component]
pub(super) fn Hits(session: Session) -> impl IntoView {
    /// A plot holds no more points than this; later hits are only in the table.
    const MOST_POINTS: usize = 4000;
    let (lists, points, wanted) =
        (expect_context::<Lists>(), RwSignal::new(Points::new()), RwSignal::new(String::new()));
    Effect::new(move |earlier: Option<(u64, usize)>| {
        let (generation, all) = (session.hits.generation.get(), session.hits.all.read());
        let seen =
            earlier.filter(|&(earlier, seen)| earlier == generation && seen <= all.len()).map_or(0, |(_, seen)| seen);
        points.maybe_update(|points| {
            let mut changed = seen == 0;
            points.retain(|_, _| seen > 0);
            for row in all[seen..].iter().filter(|row| row.values[0].is_some()) {
                let kind = points
                    .entry(
                        row.record
                            .family
                            .clone()
                            .unwrap_or_else(|| format!("{} Type {}", row.record.brackets(), row.record.code_type)),
                    )
                    .or_default();
                if kind.len() < MOST_POINTS && !kind.contains_key(&row.values) {
                    kind.insert(row.values, row.record.clone());
                    changed = true;
                }
            }
            changed
        });
        (generation, all.len())
    });
    let kinds = Memo::new(move |_| points.read().keys().cloned().collect::<Vec<_>>());
    let kind = Memo::new(move |_| {
        let fullest = points.read().iter().max_by_key(|(_, points)| points.len()).map(|(kind, _)| kind.clone());
        [Some(wanted.get()), fullest].into_iter().flatten().find(|kind| kinds.read().contains(kind)).unwrap_or_default()
    });
    let none = move || match session.state.get() {
        State::Finished => "None.",
        _ => "None so far. Hits can be rare: at length 82, about one candidate in two million.",
    };
    view! {
        <Show when=move || session.setup.read().is_some()>
            <section>
                <h2>"Hits"</h2>
                <Show
                    when=move || { session.hits.len() > 0 }
                    fallback=move || {
                        view! { <p class="faint">{none}</p> }
                    }
                >
                    <Show when=move || !kinds.read().is_empty()>
                        <div class="inline">
                            {move || choices(
                                "plotted",
                                "Plot",
                                kinds.get().into_iter().map(|kind| (kind.clone(), kind)),
                                move || kind.get(),
                                move |kind| wanted.set(kind),
                            )}
                        </div>
                        <Plot
                            chart=Signal::derive(move || chart(&kind.read(), &points.read(), &lists.all.read()))
                            file_name="parameters.svg"
                        />
                        {move || {
                            points
                                .read()
                                .get(&*kind.read())
                                .is_some_and(|points| points.len() >= MOST_POINTS)
                                .then(|| {
                                    view! { <p class="hint">"Only the first " {MOST_POINTS} " points are plotted."</p> }
                                })
                        }}
                    </Show>
                    <RecordTable rows=session.hits noun="hit" />
                </Show>
            </section>
        </Show>
    }
}
