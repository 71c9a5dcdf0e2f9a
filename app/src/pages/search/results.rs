//! A search's controls and figures, and its hits as a plot and a table.

use super::draft::SetupDraft;
use super::session::{Session, State};
use crate::store::{List, Lists};
use crate::ui::plot::{Chart, Mark, Plot, Point, Series};
use crate::ui::{RecordTable, choices, grouped, sentence};
use crate::work::most_workers;
use leptos::prelude::*;
use selfdual_core::Progress;
use selfdual_core::formats::{Record, link};
use selfdual_core::weights::{FAMILIES, Family};
use std::collections::BTreeMap;

#[component]
pub(super) fn Status(session: Session, form: SetupDraft) -> impl IntoView {
    let figure = |title: &'static str, id: &'static str, value: Signal<String>| {
        view! {
            <div>
                <dt>{title}</dt>
                <dd class="lead" data-testid=id>
                    {value}
                </dd>
            </div>
        }
    };
    let figures = session.figures;
    let time_left = move || {
        let figures = figures.get();
        let left = figures.remaining.filter(|_| session.is_running() && figures.rate > 0.0)? as f64;
        Progress::time_left(figures.rate / (figures.rate + left), 1.0)
    };
    let fraction = move || {
        figures
            .get()
            .remaining
            .map(|left| 1.0 - left as f64 / (left as f64 + figures.get().checkpoint.position as f64).max(1.0))
    };
    let state = move || match session.state.get() {
        State::Failed(_) => "Failed".into(),
        state => format!("{state:?}"),
    };
    let ended = move || matches!(session.state.get(), State::Stopped | State::Finished);
    let counts = (1..=most_workers()).map(|count| (count.to_string(), count.to_string()));
    // The form's limit, if the form describes this search.
    let limit = Memo::new(move |_| {
        form.parsed().filter(|(setup, _)| session.setup.read().as_ref() == Some(setup)).map(|(_, limit)| limit)
    });
    let other = move || {
        let link = session.setup.read().as_ref().filter(|_| limit.read().is_none()).map(link::write_search)?;
        Some(view! {
            <p class="hint" data-testid="other-search">
                "This is not the search in the form. "
                <a href=link>"Show its set-up"</a>
                ", or press Start to switch to the form’s."
            </p>
        })
    };
    let pause_or_resume = move |_| match session.state.get() {
        State::Running => session.halt(State::Paused),
        State::Finished => {}
        _ => session.resume(limit.get()),
    };
    let start_over = move |_| {
        if window()
            .confirm_with_message(
                "Forget this search’s progress and begin from the first candidate? Its hits stay in the collection.",
            )
            .unwrap_or(false)
        {
            session.start_over();
        }
    };
    let panel = move || {
        view! {
            <h2 data-testid="search-state" role="status">
                {state}
            </h2>
            <p>{move || session.setup.read().as_ref().map(super::describe)}</p>
            {other}
            <dl class="figures">
                {figure("Candidates", "tried", Signal::derive(move || grouped(figures.get().checkpoint.tried)))}
                {figure(
                    "Per second",
                    "rate",
                    Signal::derive(move || {
                        if session.is_running() { grouped(figures.get().rate as u64) } else { "–".into() }
                    }),
                )}
                {figure(
                    "Reach the distance",
                    "passed",
                    Signal::derive(move || grouped(figures.get().checkpoint.passed)),
                )} {figure("Inequivalent hits", "hits", Signal::derive(move || grouped(session.hits.len() as u64)))}
            </dl>
            <Show when=move || session.is_running() && fraction().is_some()>
                <div class="working">
                    <progress aria-label="Progress" value=fraction></progress>
                    <span data-testid="time-left">{move || time_left().map(|left| format!("{left} left"))}</span>
                </div>
            </Show>
            {move || {
                if let State::Failed(error) = session.state.get() {
                    Some(
                        view! {
                            <p class="error" role="alert">
                                {sentence(&error)}
                            </p>
                        },
                    )
                } else {
                    None
                }
            }}
            <Show when=ended>
                <Conclusion session />
            </Show>
            <div class="row">
                <button
                    aria-disabled=move || (session.state.get() == State::Finished).then_some("true")
                    on:click=pause_or_resume
                >
                    {move || if session.is_running() { "Pause" } else { "Resume" }}
                </button>
                <button
                    aria-disabled=move || ended().then_some("true")
                    on:click=move |_| {
                        if !ended() {
                            session.halt(State::Stopped)
                        }
                    }
                >
                    "Stop"
                </button>
                <button hidden=move || session.is_running() on:click=start_over>
                    "Start over"
                </button>
                <div class="apart inline">
                    {choices(
                        "workers",
                        "Workers",
                        counts.clone(),
                        move || session.workers.get().to_string(),
                        move |count| session.workers.set(count.parse().unwrap_or(1)),
                    )}
                </div>
            </div>
        }
    };
    let idle = || {
        view! {
            <h2>"No search yet"</h2>
            <p>
                "Choose a set-up and press Start. Hits appear here and go into the collection. The search carries on "
                "while you look at other pages, and after a reload."
            </p>
        }
    };
    view! {
        <section class="panel" id="search-status" tabindex="-1">
            <Show when=move || session.setup.read().is_some() || session.is_running() fallback=idle>
                {panel.clone()}
            </Show>
        </section>
    }
}

#[component]
fn Conclusion(session: Session) -> impl IntoView {
    move || {
        let (statement, enumerators) = session.conclusion.get();
        let item = |(name, classes): &(String, u64)| {
            let noun = if *classes == 1 { "class" } else { "classes" };
            view! { <li>{format!("{name} — {classes} {noun}")}</li> }
        };
        view! {
            <p data-testid="conclusion">{statement}</p>
            {(!enumerators.is_empty())
                .then(|| {
                    view! {
                        <p>"The enumerators that occur:"</p>
                        <div class="scroll tall" tabindex="0" role="group" aria-label="Enumerators">
                            <ul data-testid="enumerators">{enumerators.iter().map(item).collect_view()}</ul>
                        </div>
                    }
                })}
        }
    }
}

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
    view! {
        <Show when=move || session.setup.read().is_some()>
            <section>
                <h2>"Hits"</h2>
                <Show
                    when=move || { session.hits.len() > 0 }
                    fallback=|| {
                        view! {
                            <p class="faint">
                                "None so far. Hits can be rare: at length 82, about one candidate in two million."
                            </p>
                        }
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
