//! A plot on the page: pointing tells a value, and a click opens its code. A tap only points.

use super::chart::{Chart, Point};
use crate::address::Address;
use crate::ui::{sentence, with_minus};
use crate::{browser, notices};
use leptos::prelude::*;
use wasm_bindgen::JsCast;

/// A mark is pointed at from this many pixels away; or from this many, where the places between marks can be too.
const REACH: f64 = 10.0;
const CLOSE_REACH: f64 = 2.5;

/// What the places with no mark do.
#[derive(Clone, Copy)]
pub(crate) struct Elsewhere {
    /// What pointing at one shows, and whether it can be clicked.
    pub(crate) describe: Callback<[i64; 2], (String, bool)>,
    pub(crate) choose: Callback<[i64; 2]>,
    /// What choosing one does, as `hunt for it`.
    pub(crate) action: &'static str,
}

#[derive(Clone, PartialEq)]
enum Pointed {
    Mark(Point),
    Place([i64; 2]),
}

/// Of marks at one place, the last that has a link is taken.
fn pointed(chart: &Chart, width: f64, event: &web_sys::MouseEvent, has_places: bool) -> Option<Pointed> {
    let holder: web_sys::Element = event.current_target()?.dyn_into().ok()?;
    let (area, layout) = (holder.first_element_child()?.get_bounding_client_rect(), chart.layout(width));
    let zoom = layout.width / area.width();
    let [x, y] = [f64::from(event.client_x()) - area.x(), f64::from(event.client_y()) - area.y()].map(|it| it * zoom);
    let place = layout.x.nearest(x).zip(layout.y.nearest(y)).filter(|_| has_places);
    let distance = |point: &Point| match place {
        Some(place) if place == (point.x, point.y) => 0.0,
        _ => (layout.x.at(point.x) - x).hypot(layout.y.at(point.y) - y),
    };
    let reach = if !has_places {
        REACH
    } else if layout.x.unit() < CLOSE_REACH {
        CLOSE_REACH
    } else {
        0.0
    };
    let near = chart.series.iter().rev().flat_map(|series| &series.points).filter(|point| distance(point) <= reach);
    let nearest = near.min_by(|a, b| distance(a).total_cmp(&distance(b)).then(b.link.is_some().cmp(&a.link.is_some())));
    nearest.cloned().map(Pointed::Mark).or(place.map(|(x, y)| Pointed::Place([x as i64, y as i64])))
}

#[component]
pub(crate) fn Plot(
    #[prop(into)] chart: Signal<Chart>,
    file_name: &'static str,
    #[prop(default = "Point at a mark for its value.")] hint: &'static str,
    #[prop(optional)] elsewhere: Option<Elsewhere>,
) -> impl IntoView {
    let (address, widest) = (expect_context::<Address>(), if elsewhere.is_some() { 1200.0 } else { 640.0 });
    // A narrow screen gets a narrow drawing, so that the lettering keeps its size.
    let screen = window().inner_width().ok().and_then(|width| width.as_f64());
    let width = screen.map_or(widest, |width| (width * 0.92).round().clamp(320.0, widest));
    let (chart, at) = (Memo::new(move |_| chart.get()), RwSignal::new(None::<Pointed>));
    let locate = move |event: &web_sys::MouseEvent| pointed(&chart.read(), width, event, elsewhere.is_some());
    // What is pointed at, and what choosing it would do.
    let told = Memo::new(move |_| match (at.get(), elsewhere) {
        (Some(Pointed::Mark(Point { text, link: Some(_), .. })), _) => (with_minus(&text), Some("open its code")),
        (Some(Pointed::Mark(point)), _) => (with_minus(&point.text), None),
        (Some(Pointed::Place(place)), Some(elsewhere)) => {
            let (text, can_be_chosen) = elsewhere.describe.run(place);
            (text, can_be_chosen.then_some(elsewhere.action))
        }
        _ => (hint.into(), None),
    });
    let choose = move || match (at.get(), elsewhere) {
        (Some(Pointed::Mark(Point { link: Some(link), .. })), _) => address.go(&link),
        (Some(Pointed::Mark(Point { x, y, .. })), Some(elsewhere)) => elsewhere.choose.run([x as i64, y as i64]),
        (Some(Pointed::Place(place)), Some(elsewhere)) => elsewhere.choose.run(place),
        _ => {}
    };
    // A finger cannot point without pressing. So a tap only points, and a button chooses.
    let is_touched = RwSignal::new(false);
    let point = move |event: web_sys::PointerEvent| {
        is_touched.set(event.pointer_type() == "touch");
        at.set(locate(&event));
    };
    // A mark may outlast a change of the chart, as a search goes on. An empty place may have become another.
    Effect::new(move || {
        let chart = chart.read();
        let is_still_there = |pointed: &Pointed| match pointed {
            Pointed::Mark(mark) => chart
                .series
                .iter()
                .flat_map(|series| &series.points)
                .any(|it| (it.x, it.y, &it.link) == (mark.x, mark.y, &mark.link)),
            Pointed::Place(_) => false,
        };
        at.update(|at| *at = at.take().filter(is_still_there));
    });
    let ring = move || {
        let [x, y] = match at.get().filter(|_| is_touched.get())? {
            Pointed::Mark(point) => [point.x, point.y],
            Pointed::Place(place) => place.map(|value| value as f64),
        };
        let layout = chart.read().layout(width);
        // The drawing shrinks to a narrower figure. Margins in percent are both shares of its width.
        let [left, top] =
            [layout.x.at(x), layout.y.at(y)].map(|it| format!("min({it}px, {}%)", 100.0 * it / layout.width));
        Some(view! { <span class="tapped" style:margin-left=left style:margin-top=top></span> })
    };
    let caption = move || match (told.get(), at.get()) {
        ((text, Some(action)), Some(Pointed::Place(_))) if !is_touched.get() => format!("{text} Click to {action}."),
        ((text, _), _) => text,
    };
    let offer = move || {
        let label = sentence(told.read().1.filter(|_| is_touched.get())?).replace('.', "");
        Some(view! {
            <button class="offer" on:click=move |_| choose()>
                {label}
            </button>
        })
    };
    let download = move |_| browser::download(file_name, &chart.read().svg(widest)).unwrap_or_else(notices::warn);
    view! {
        <figure class="plot" class:wide=elsewhere.is_some() class:opens=move || told.read().1.is_some()>
            {ring}
            <div
                inner_html=move || chart.read().svg(width)
                on:pointerdown=point
                on:pointermove=point
                on:pointerleave=move |_| at.update(|at| *at = at.take().filter(|_| is_touched.get()))
                on:click=move |_| {
                    if !is_touched.get() {
                        choose();
                    }
                }
            ></div>
            <figcaption>
                <span data-testid="pointed">{caption}</span>
                {offer}
                <button on:click=download>"Download SVG"</button>
            </figcaption>
        </figure>
    }
}
