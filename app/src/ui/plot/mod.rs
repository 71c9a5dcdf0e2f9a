//! Scatter plots, for the page and for download.

mod chart;
mod figure;
mod scale;

pub(crate) use chart::{Band, Chart, Mark, Point, Series};
pub(crate) use figure::{EmptyPoints, Plot};
