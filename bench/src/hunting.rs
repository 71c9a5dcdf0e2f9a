//! Hunts from nothing, at length 68.

use crate::run::{Bench, chromium, heading, number, row, time, verdict};
use anyhow::{Context, Result};
use selfdual_core::catalogue;
use serde_json::{Value, json};

const HUNT: &str = "hunt --length 68 --distance 12 --fresh";
const LINK: &str = "#/search?v=1&mode=hunt&length=68&fresh=1&distance=12";
const LONGEST_WAIT: f64 = 50.0;

fn summary(bench: &Bench, options: &str) -> Result<Value> {
    bench.selfdual(&format!("{HUNT} --threads 2 --count {options}"))?.1.pop().context("no summary")
}

pub(crate) fn table(bench: &Bench) -> Result<()> {
    heading(&["Two minutes, two threads or workers", "Enumerators", "Target", ""]);
    let native = number(&summary(bench, "--seconds 120")?, "hits");
    let browser = number(&chromium(&json!({"measure": "search", "workers": 2, "seconds": 120, "link": LINK}))?, "hits");
    for (platform, found, target) in [("Native", native, 1100.0), ("Chromium", browser, 600.0)] {
        row(&[platform.into(), found.to_string(), target.to_string(), verdict(found >= target)]);
    }
    Ok(())
}

/// A hunt for each of the paper's values. It is given the value and nothing of the code.
pub(crate) fn requests(bench: &Bench) -> Result<()> {
    heading(&["Wanted", "Found in", ""]);
    for entry in catalogue::entries().iter().filter(|entry| entry.id.starts_with("C68,")) {
        let code = bench.selfdual(&format!("analyze {}", entry.id))?.1.pop().context("no code")?;
        let values = code["parameters"].as_object().context("no parameters")?;
        let wanted = String::from_iter(values.iter().map(|(name, value)| format!(" --{name} {value}")));
        let wanted = format!("--family {}{wanted}", code["family"].as_str().context("no family")?);
        let summary = summary(bench, &format!("{wanted} --seconds {LONGEST_WAIT}"))?;
        let is_found = summary["complete"] == true;
        let taken = if is_found { time(number(&summary, "seconds")) } else { format!("not in {}", time(LONGEST_WAIT)) };
        row(&[format!("`{wanted}`"), taken, verdict(is_found)]);
    }
    Ok(())
}

/// The command and the page run side by side, on a core each.
pub(crate) fn soak(bench: &Bench) -> Result<()> {
    let file = bench.file("hunt.jsonl", "")?;
    let (native, browser) = std::thread::scope(|scope| {
        let native = scope.spawn(|| bench.with_memory(&format!("{HUNT} --threads 1 --seconds 600 --out {file}")));
        let browser = chromium(&json!({"measure": "search", "workers": 1, "seconds": 600, "link": LINK}));
        (native.join(), browser)
    });
    let (native, browser) = (native.ok().context("the command's thread failed")??.1, browser?);
    heading(&["A hunt of ten minutes", "Size", "Target", ""]);
    for (name, size, unit, target) in [
        ("Native process", native, "MiB", 200.0),
        ("Its file", std::fs::metadata(&file)?.len() as f64 / 1e6, "MB", 20.0),
        ("Page and worker", number(&browser, "page") + number(&browser, "memory"), "MiB", 200.0),
    ] {
        row(&[name.into(), format!("{size:.1} {unit}"), format!("{target} {unit}"), verdict(size < target)]);
    }
    Ok(())
}
