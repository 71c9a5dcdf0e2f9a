//! Scatter plots as SVG text, for the page and for download.
//!
//! Colours are attributes, so a downloaded plot stands alone; on the page, classes override them.

use super::math::escaped;
use crate::{browser, notices};
use leptos::prelude::*;
use std::collections::HashSet;
use std::ops::Range;
use wasm_bindgen::JsCast;

const HEIGHT: f64 = 320.0;
/// Left, right, top and bottom.
const MARGINS: [f64; 4] = [62.0, 14.0, 34.0, 46.0];

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mark {
    Dot,
    Ring,
    Diamond,
}

#[derive(Clone, PartialEq)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
    /// What hovering shows.
    pub(crate) text: String,
}

#[derive(Clone, PartialEq)]
pub(crate) struct Series {
    pub(crate) name: String,
    pub(crate) mark: Mark,
    pub(crate) points: Vec<Point>,
}

#[derive(Clone, PartialEq)]
pub(crate) struct Chart {
    pub(crate) title: String,
    pub(crate) axes: [String; 2],
    /// The y values are logarithms to base 10.
    pub(crate) logarithmic: bool,
    pub(crate) series: Vec<Series>,
}

/// An axis of whole numbers.
struct Scale {
    low: f64,
    high: f64,
    step: f64,
    pixels: Range<f64>,
}

impl Scale {
    fn new(values: impl Iterator<Item = f64> + Clone, ticks: f64, pixels: Range<f64>) -> Self {
        let (low, high) = (values.clone().reduce(f64::min).unwrap_or(0.0), values.reduce(f64::max).unwrap_or(0.0));
        let rough = ((high - low) / ticks).max(1.0);
        let decade = 10f64.powf(rough.log10().floor());
        let step = [1.0, 2.0, 5.0]
            .map(|multiple| multiple * decade)
            .into_iter()
            .find(|&step| step >= rough)
            .unwrap_or(10.0 * decade);
        let margin = ((high - low) * 0.04).max(0.5);
        Self { low: low - margin, high: high + margin, step, pixels }
    }

    fn at(&self, value: f64) -> f64 {
        self.pixels.start + (value - self.low) / (self.high - self.low) * (self.pixels.end - self.pixels.start)
    }

    fn ticks(&self) -> impl Iterator<Item = f64> {
        ((self.low / self.step).ceil() as i64..=(self.high / self.step).floor() as i64)
            .take(30)
            .map(|i| i as f64 * self.step)
    }
}

impl Mark {
    fn svg(self, x: f64, y: f64, text: &str) -> String {
        let (tag, shape) = match self {
            Self::Dot => ("circle", format!(r##"class="dot" cx="{x:.1}" cy="{y:.1}" r="3.5" fill="#24549c""##)),
            Self::Ring => (
                "circle",
                format!(r##"class="ring" cx="{x:.1}" cy="{y:.1}" r="5.5" fill="#fff" fill-opacity="0" stroke="#555""##),
            ),
            Self::Diamond => (
                "path",
                format!(r##"class="diamond" d="M{x:.1} {:.1}l4.5 4.5-4.5 4.5-4.5-4.5z" fill="#b4560f""##, y - 4.5),
            ),
        };
        format!("<{tag} {shape}><title>{}</title></{tag}>", escaped(text))
    }
}

impl Chart {
    fn svg(&self, width: f64) -> String {
        let [left, right, top, bottom] = [MARGINS[0], width - MARGINS[1], MARGINS[2], HEIGHT - MARGINS[3]];
        let points = self.series.iter().flat_map(|series| &series.points);
        let x = Scale::new(points.clone().map(|point| point.x), width / 80.0, left..right);
        let y = Scale::new(points.map(|point| point.y), 7.0, bottom..top);
        let label = |x: f64, y: f64, anchor: &str, text: &str| {
            format!(r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{text}</text>"#)
        };
        let rule = |path: String| format!(r##"<path class="grid" d="{path}" stroke="#ddd"/>"##);
        let plain = |value: f64| value.to_string().replace('-', "−");
        let mut body = String::new();
        for tick in x.ticks() {
            body += &(rule(format!("M{:.1} {top}V{bottom}", x.at(tick)))
                + &label(x.at(tick), bottom + 17.0, "middle", &plain(tick)));
        }
        for tick in y.ticks().filter(|_| !self.axes[1].is_empty()) {
            let text = if self.logarithmic {
                format!(r#"10<tspan dy="-5" font-size="10">{tick}</tspan>"#)
            } else {
                plain(tick)
            };
            body += &(rule(format!("M{left} {:.1}H{right}", y.at(tick)))
                + &label(left - 7.0, y.at(tick) + 4.0, "end", &text));
        }
        body += &format!(r##"<path class="axis" d="M{left} {top}V{bottom}H{right}" fill="none" stroke="#555"/>"##);
        body += &label((left + right) / 2.0, HEIGHT - 7.0, "middle", &escaped(&self.axes[0]));
        body += &format!(
            r#"<g transform="rotate(-90)">{}</g>"#,
            label(-(top + bottom) / 2.0, 14.0, "middle", &escaped(&self.axes[1]))
        );
        let mut legend = left + 6.0;
        for series in self.series.iter().filter(|series| !series.points.is_empty()) {
            body += &(series.mark.svg(legend, 14.0, &series.name)
                + &label(legend + 11.0, 18.5, "start", &escaped(&series.name)));
            legend += 32.0 + 7.2 * series.name.chars().count() as f64;
            // Points that would lie on top of each other are drawn once, which bounds the size of a plot.
            let mut taken = HashSet::new();
            for (px, py, text) in series.points.iter().map(|point| (x.at(point.x), y.at(point.y), &point.text)) {
                if taken.insert(((px / 2.0) as i32, (py / 4.0) as i32)) {
                    body += &series.mark.svg(px, py, text);
                }
            }
        }
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {HEIGHT}" width="{width}" height="{HEIGHT}" role="img" aria-label="{}" font-family="serif" font-size="13" fill="currentColor">{body}</svg>"#,
            escaped(&self.title),
        )
    }
}

#[component]
pub(crate) fn Plot(#[prop(into)] chart: Signal<Chart>, file_name: &'static str) -> impl IntoView {
    // A narrow screen gets a narrow drawing, so that the lettering keeps its size.
    let width = window()
        .inner_width()
        .ok()
        .and_then(|width| width.as_f64())
        .map_or(640.0, |width| (width - 32.0).clamp(320.0, 640.0));
    let pointed = RwSignal::new(None::<String>);
    let point = move |event: web_sys::PointerEvent| {
        let element = event.target().and_then(|target| target.dyn_into::<web_sys::Element>().ok());
        pointed.set(
            element
                .and_then(|element| element.first_element_child())
                .filter(|child| child.tag_name() == "title")
                .and_then(|title| title.text_content()),
        );
    };
    view! {
        <figure class="plot">
            <div inner_html=move || chart.read().svg(width) on:pointerover=point></div>
            <figcaption>
                <span>{move || pointed.get().unwrap_or_else(|| "Point at a mark for its value.".into())}</span>
                <button on:click=move |_| {
                    browser::download(file_name, &chart.read().svg(640.0)).unwrap_or_else(notices::warn)
                }>"Download SVG"</button>
            </figcaption>
        </figure>
    }
}
