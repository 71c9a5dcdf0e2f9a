//! A plot on the page: hovering shows a value, a click or a tap selects it, and a button acts on the selection.

use super::chart::{Chart, Point};
use crate::address::Address;
use crate::ui::with_minus;
use crate::{browser, notices};
use leptos::prelude::*;
use wasm_bindgen::JsCast;

/// The pointer picks a mark within this many pixels.
const REACH: f64 = 10.0;
/// The same distance in a plot whose empty points can be picked too.
const CLOSE_REACH: f64 = 2.5;

/// Makes the points with no mark selectable.
#[derive(Clone, Copy)]
pub(crate) struct EmptyPoints {
    /// The description of a point, and whether it can be hunted for.
    pub(crate) describe: Callback<[i64; 2], (String, bool)>,
    pub(crate) hunt: Callback<[i64; 2]>,
}

#[derive(Clone, PartialEq)]
enum Target {
    Mark(Point),
    Empty([i64; 2]),
}

impl Target {
    fn position(&self) -> [f64; 2] {
        match self {
            Self::Mark(point) => [point.x, point.y],
            Self::Empty(cell) => cell.map(|value| value as f64),
        }
    }
}

/// What is under the pointer. Of marks at one position, the last that has a link is taken.
fn pointed(chart: &Chart, width: f64, event: &web_sys::MouseEvent, has_empty_points: bool) -> Option<Target> {
    let holder: web_sys::Element = event.current_target()?.dyn_into().ok()?;
    let (area, layout) = (holder.first_element_child()?.get_bounding_client_rect(), chart.layout(width));
    let zoom = layout.width / area.width();
    let [x, y] = [f64::from(event.client_x()) - area.x(), f64::from(event.client_y()) - area.y()].map(|it| it * zoom);
    let cell = layout.x.nearest(x).zip(layout.y.nearest(y)).filter(|_| has_empty_points);
    let distance = |point: &Point| match cell {
        Some(cell) if cell == (point.x, point.y) => 0.0,
        _ => (layout.x.at(point.x) - x).hypot(layout.y.at(point.y) - y),
    };
    let reach = if !has_empty_points {
        REACH
    } else if layout.x.unit() < CLOSE_REACH {
        CLOSE_REACH
    } else {
        0.0
    };
    let near = chart.series.iter().rev().flat_map(|series| &series.points).filter(|point| distance(point) <= reach);
    let nearest = near.min_by(|a, b| distance(a).total_cmp(&distance(b)).then(b.link.is_some().cmp(&a.link.is_some())));
    nearest.cloned().map(Target::Mark).or(cell.map(|(x, y)| Target::Empty([x as i64, y as i64])))
}

#[component]
pub(crate) fn Plot(
    #[prop(into)] chart: Signal<Chart>,
    file_name: &'static str,
    #[prop(default = "Point at a mark for its value.")] hint: &'static str,
    #[prop(optional)] empty_points: Option<EmptyPoints>,
) -> impl IntoView {
    let (address, widest) = (expect_context::<Address>(), if empty_points.is_some() { 1200.0 } else { 640.0 });
    // A narrow screen gets a narrow drawing, so that the lettering keeps its size.
    let screen = window().inner_width().ok().and_then(|width| width.as_f64());
    let width = screen.map_or(widest, |width| (width * 0.92).round().clamp(320.0, widest));
    let chart = Memo::new(move |_| chart.get());
    let [hovered, selected] = [(); 2].map(|()| RwSignal::new(None::<Target>));
    let locate = move |event: &web_sys::MouseEvent| pointed(&chart.read(), width, event, empty_points.is_some());
    let describe = move |pointed: &Target| match pointed {
        Target::Mark(point) => with_minus(&point.text),
        Target::Empty(cell) => empty_points.map(|empty_points| empty_points.describe.run(*cell).0).unwrap_or_default(),
    };
    // A mark may outlast a change of the chart, as a search goes on. An empty position may now stand for other values.
    Effect::new(move || {
        let chart = chart.read();
        let is_still_there = |pointed: &Target| match pointed {
            Target::Mark(mark) => chart
                .series
                .iter()
                .flat_map(|series| &series.points)
                .any(|it| (it.x, it.y, &it.link) == (mark.x, mark.y, &mark.link)),
            Target::Empty(_) => false,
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
    let button = move |pointed: &Target| {
        if let Target::Mark(Point { link: Some(link), .. }) = pointed.clone() {
            return Some(view! { <button on:click=move |_| address.go(&link)>"Open its code"</button> }.into_any());
        }
        let position = pointed.position().map(|value| value as i64);
        let hunt = empty_points.filter(|empty_points| empty_points.describe.run(position).1)?.hunt;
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
        <figure class="plot" class:wide=empty_points.is_some() class:selects=move || hovered.read().is_some()>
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
