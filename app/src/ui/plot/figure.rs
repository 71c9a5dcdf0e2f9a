//! A plot on the page: pointing tells a value, a click or a tap selects it, and a button acts on the selection.

use super::chart::{Chart, Point};
use crate::address::Address;
use crate::ui::with_minus;
use crate::{browser, notices};
use leptos::prelude::*;
use wasm_bindgen::JsCast;

/// A mark is pointed at from this many pixels away; or from this many, where the places between marks can be too.
const REACH: f64 = 10.0;
const CLOSE_REACH: f64 = 2.5;

/// What the positions with no mark offer.
#[derive(Clone, Copy)]
pub(crate) struct Elsewhere {
    /// What pointing at one shows, and whether it can be hunted for.
    pub(crate) describe: Callback<[i64; 2], (String, bool)>,
    pub(crate) hunt: Callback<[i64; 2]>,
}

#[derive(Clone, PartialEq)]
enum Pointed {
    Mark(Point),
    Place([i64; 2]),
}

impl Pointed {
    fn position(&self) -> [f64; 2] {
        match self {
            Self::Mark(point) => [point.x, point.y],
            Self::Place(place) => place.map(|value| value as f64),
        }
    }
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
    let chart = Memo::new(move |_| chart.get());
    let [hovered, selected] = [(); 2].map(|()| RwSignal::new(None::<Pointed>));
    let locate = move |event: &web_sys::MouseEvent| pointed(&chart.read(), width, event, elsewhere.is_some());
    let describe = move |pointed: &Pointed| match pointed {
        Pointed::Mark(point) => with_minus(&point.text),
        Pointed::Place(place) => elsewhere.map(|elsewhere| elsewhere.describe.run(*place).0).unwrap_or_default(),
    };
    // A mark may outlast a change of the chart, as a search goes on. An empty position may now stand for other values.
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
        [hovered, selected].iter().for_each(|signal| signal.update(|it| *it = it.take().filter(is_still_there)));
    });
    let ring = move || {
        let ([x, y], layout) = (selected.get()?.position(), chart.read().layout(width));
        // The drawing shrinks to a narrower figure. Margins in percent are both shares of its width.
        let [left, top] =
            [layout.x.at(x), layout.y.at(y)].map(|it| format!("min({it}px, {}%)", 100.0 * it / layout.width));
        Some(view! { <span class="selected" style:margin-left=left style:margin-top=top></span> })
    };
    let button = move |pointed: &Pointed| {
        if let Pointed::Mark(Point { link: Some(link), .. }) = pointed.clone() {
            return Some(view! { <button on:click=move |_| address.go(&link)>"Open its code"</button> }.into_any());
        }
        let position = pointed.position().map(|value| value as i64);
        let hunt = elsewhere.filter(|elsewhere| elsewhere.describe.run(position).1)?.hunt;
        Some(view! { <button on:click=move |_| hunt.run(position)>"Hunt for it"</button> }.into_any())
    };
    let selection = move || {
        selected.get().map(|pointed| {
            view! {
                <div class="selection" data-testid="selected">
                    <span>{format!("Selected: {}", describe(&pointed))}</span>
                    {button(&pointed)}
                </div>
            }
        })
    };
    // A finger cannot point without pressing, so only a mouse or a pen hovers.
    let hover =
        move |event: web_sys::PointerEvent| hovered.set(locate(&event).filter(|_| event.pointer_type() != "touch"));
    let download = move |_| browser::download(file_name, &chart.read().svg(widest)).unwrap_or_else(notices::warn);
    view! {
        <figure class="plot" class:wide=elsewhere.is_some() class:selects=move || hovered.read().is_some()>
            {ring}
            <div
                inner_html=move || chart.read().svg(width)
                on:pointermove=hover
                on:pointerleave=move |_| hovered.set(None)
                on:click=move |event| selected.set(locate(&event))
            ></div>
            <figcaption>
                <div>
                    <span data-testid="pointed">{move || hovered.read().as_ref().map_or(hint.into(), describe)}</span>
                    <button on:click=download>"Download SVG"</button>
                </div>
                {selection}
            </figcaption>
        </figure>
    }
}
