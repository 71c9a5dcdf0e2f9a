//! What a first visit to the site costs.

use crate::run::{Bench, chromium, heading, median, number, row, time};
use anyhow::Result;
use serde_json::json;

pub(crate) fn table(_: &Bench) -> Result<()> {
    let visits = (0..5).map(|_| chromium(&json!({"measure": "arrive", "workers": 2}))).collect::<Result<Vec<_>>>()?;
    let figure = |key: &str| median(visits.iter().map(|visit| number(visit, key)).collect());
    heading(&["Site, gzipped, without the atlas and the census", "From opening it on loopback to the first verdict"]);
    row(&[format!("{:.0} KiB", figure("size")), time(figure("all"))]);
    Ok(())
}
