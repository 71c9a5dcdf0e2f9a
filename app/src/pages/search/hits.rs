//! A search's hits as a plot and a table.

use super::session::{Session, State};
use crate::ui::plot::{Chart, Mark, Plot, Point, Series};
use crate::ui::{Admission, Knowledge, RecordTable, Row, Rows, choices, counted, grouped};
use leptos::prelude::*;
use selfdual_core::atlas::{ParameterSpace, Published};
use selfdual_core::weights::Family;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// A plot holds no more enumerators than this; later ones are only in the table.
const MOST_POINTS: usize = 4000;

/// For each family, or each kind with no named family, the first hit of each enumerator and the number of its hits,
/// of those that pass the table's filter. An enumerator with none is there too, so that the same values stay on the axes.
type Points = BTreeMap<String, BTreeMap<Vec<i128>, (Arc<Row>, usize)>>;

/// The places of the two values that vary most, in their order.
fn axes(points: &[&Vec<i128>]) -> Vec<usize> {
    let variety = |&axis: &usize| BTreeSet::from_iter(points.iter().map(|point| point.get(axis))).len();
    let mut axes: Vec<usize> = (0..points.first().map_or(0, |point| point.len())).collect();
    axes.sort_by_cached_key(|axis| std::cmp::Reverse(variety(axis)));
    axes.truncate(2);
    axes.sort_unstable();
    axes
}

fn chart(kind: &str, points: &Points, knowledge: Knowledge) -> Chart {
    let hits = || points.get(kind).into_iter().flatten();
    let axes = axes(&Vec::from_iter(hits().map(|(values, _)| values)));
    let at =
        |value: &dyn Fn(usize) -> Option<f64>| [0, 1].map(|i| axes.get(i).and_then(|&axis| value(axis)).unwrap_or(0.0));
    let (mut plain, mut absent) = (Vec::new(), Vec::new());
    for (values, (row, count)) in hits().filter(|(_, (_, count))| *count > 0) {
        let [x, y] = at(&|axis| values.get(axis).map(|&value| value as f64));
        let text = format!("{} ({})", row.record.enumerator(), counted(*count, "hit"));
        let link = Some(row.record.link.clone()).filter(|link| link.starts_with("#/code?"));
        if knowledge.is_absent(&row.record) { &mut absent } else { &mut plain }.push(Point { x, y, text, link });
    }
    let plane = Family::find(kind).map(ParameterSpace::of_family);
    let known = |values: &[i64], source: &str| {
        let [x, y] = at(&|axis| values.get(axis).map(|&value| value as f64));
        Some(Point { x, y, text: format!("{}, in {source}", plane.as_ref()?.enumerator(values)), link: None })
    };
    let published =
        Published::all().iter().filter(|it| it.family.name == kind).filter_map(|it| known(&it.values, it.doi()));
    let lists = knowledge.lists.all.read();
    let listed = lists.iter().flat_map(|list| {
        list.values.values().filter(|&(name, _)| name == kind).filter_map(|(_, values)| known(values, &list.name))
    });
    let name = |i: usize| Some(hits().next()?.1.0.values.get(*axes.get(i)?)?.0.clone());
    let series = |name: &str, mark, points| Series { name: name.into(), mark, points };
    Chart {
        title: format!("The parameters of the hits in {kind}, beside the known values"),
        axes: [0, 1].map(|i| name(i).unwrap_or_default()),
        series: vec![
            series("Hit", Mark::Dot, plain),
            series("Hit not in the atlas", Mark::Diamond, absent),
            series("Published", Mark::Ring, published.collect()),
            series("In your lists", Mark::Cross, listed.take(MOST_POINTS).collect()),
        ],
        ..Chart::default()
    }
}

/// The points, and how often they have been made anew.
fn follow(rows: Rows, knowledge: Knowledge) -> (RwSignal<Points>, StoredValue<u64>) {
    let (points, renewals) = (RwSignal::new(Points::new()), StoredValue::new(0));
    let admission = Admission::follow(rows, knowledge);
    Effect::new(move |earlier: Option<(Admission, usize)>| {
        let (admission, all) = (admission.get(), rows.all.read());
        let seen =
            earlier.filter(|(earlier, seen)| *earlier == admission && *seen <= all.len()).map_or(0, |(_, seen)| seen);
        *renewals.write_value() += u64::from(seen == 0);
        let mut points = points.write();
        points.retain(|_, _| seen > 0);
        for row in all[seen..].iter().filter(|row| !row.values.is_empty()) {
            let unnamed = || format!("{} Type {}", row.record.brackets(), row.record.code_type);
            let kind = points.entry(row.record.family.clone().unwrap_or_else(unnamed)).or_default();
            let values: Vec<i128> = row.values.iter().map(|&(_, value)| value).collect();
            if kind.len() < MOST_POINTS || kind.contains_key(&values) {
                let (first, count) = kind.entry(values).or_insert_with(|| (Arc::clone(row), 0));
                if *count == 0 {
                    *first = Arc::clone(row);
                }
                *count += usize::from(admission.admits(row, knowledge));
            }
        }
        (admission, all.len())
    });
    (points, renewals)
}

#[component]
fn HitPlot(session: Session, rows: Rows) -> impl IntoView {
    let (knowledge, wanted) = (Knowledge::here(), rows.settings.plotted);
    let (points, renewals) = follow(rows, knowledge);
    let kinds = Memo::new(move |_| points.read().keys().cloned().collect::<Vec<_>>());
    let kind = Memo::new(move |_| {
        let points = points.read();
        let shown = |kind: &&String| points[*kind].values().filter(|(_, count)| *count > 0).count();
        let fullest = points.keys().max_by_key(shown).cloned();
        [Some(wanted.get()), fullest].into_iter().flatten().find(|kind| kinds.read().contains(kind)).unwrap_or_default()
    });
    // A running search would have it drawn four times a second. It is drawn when it has grown by a twentieth.
    let due = Memo::new(move |drawn: Option<&(u64, usize)>| {
        let (renewal, count) = points.with(|_| (renewals.get_value(), untrack(|| rows.len())));
        let is_recent =
            |&(earlier, drawn): &(u64, usize)| earlier == renewal && (drawn..drawn + drawn / 20).contains(&count);
        drawn.copied().filter(|drawn| session.is_running() && is_recent(drawn)).unwrap_or((renewal, count))
    });
    let drawing = Signal::derive(move || due.with(|_| chart(&kind.read(), &points.read_untracked(), knowledge)));
    let menu = move || {
        let options = kinds.get().into_iter().map(|kind| (kind.clone(), kind));
        choices("plotted", "Plot", options, move || kind.get(), move |kind| wanted.set(kind))
    };
    let is_full = move || points.read().get(&*kind.read()).is_some_and(|points| points.len() >= MOST_POINTS);
    let is_hidden =
        move || points.read().get(&*kind.read()).is_some_and(|all| all.values().all(|(_, count)| *count == 0));
    view! {
        <Show when=move || !kinds.read().is_empty()>
            <div class="row inline">
                {menu} <span class="hint" role="status">
                    {move || is_hidden().then_some("The filter leaves none of these.")}
                </span>
            </div>
            <Plot
                chart=drawing
                file_name="parameters.svg"
                hint="Click a mark to select its code. The filter below applies here too."
            />
            <Show when=is_full>
                <p class="hint">"Only the first " {MOST_POINTS} " enumerators are plotted."</p>
            </Show>
        </Show>
    }
}

#[component]
pub(super) fn Hits(session: Session) -> impl IntoView {
    let none = move || match session.state.get() {
        State::Finished => "None.",
        _ if session.outlook.read().is_some() => "None so far.",
        _ => "None so far. Hits can be rare: at length 82, about one candidate in two million.",
    };
    let chosen = session.shows_other_finds;
    let has_others = Memo::new(move |_| session.stones.len() > 0);
    // Until the user chooses, a hunt with no hit shows what else it has found.
    let shows_others = Memo::new(move |_| has_others.get() && chosen.get().unwrap_or_else(|| session.hits.len() == 0));
    let tab = move |title: &'static str, rows: Rows, is_others: bool| {
        view! {
            <button
                aria-pressed=move || (shows_others.get() == is_others).to_string()
                on:click=move |_| chosen.set(Some(is_others))
            >
                {move || format!("{title} ({})", grouped(rows.len() as u64))}
            </button>
        }
    };
    let table = move || {
        let (rows, noun) = if shows_others.get() { (session.stones, "code") } else { (session.hits, "hit") };
        view! {
            <Show when=move || rows.len() != 0 fallback=move || view! { <p class="faint">{none}</p> }>
                <HitPlot session rows />
                <RecordTable rows noun />
            </Show>
        }
    };
    view! {
        <Show when=move || session.setup.read().is_some()>
            <section>
                <h2>{move || if has_others.get() { "Finds" } else { "Hits" }}</h2>
                <Show when=move || has_others.get()>
                    <div class="row" role="group" aria-label="Which finds">
                        {tab("Hits", session.hits, false)}
                        {tab("Other finds", session.stones, true)}
                    </div>
                    <p class="hint">"Other finds are codes that the hunt met and kept, but that you did not ask for."</p>
                </Show>
                {table}
            </section>
        </Show>
    }
}
