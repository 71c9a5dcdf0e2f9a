//! Searches of formulas, beside the built-in constructions.

use crate::run::{Bench, heading, number, row, verdict};
use anyhow::{Context, Result};
use selfdual_core::Alphabet;
use selfdual_core::construction::formula::{Formula, TEMPLATES, Template};

const LEAST_SHARE: f64 = 0.2;
const LEAST_DRAWN: f64 = 20_000.0;

/// Candidates, and those that reach the distance, in a second on one thread.
fn rates(bench: &Bench, space: &str, length: usize, distance: usize, limit: u32) -> Result<[f64; 2]> {
    let (taken, lines) = bench.selfdual(&format!(
        "search {space} --length {length} --distance {distance} --seconds {limit} --threads 1 --count"
    ))?;
    let summary = lines.last().context("no summary")?;
    Ok(["tried", "passed"].map(|key| number(summary, key) / taken))
}

pub(crate) fn table(bench: &Bench) -> Result<()> {
    heading(&["Search, one thread", "Hits a second, built in", "As a formula", "Share", ""]);
    // Four circulant codes have lengths that 4 divides, so 92 and 96 stand for 94.
    for (id, ring, length, distance, limit) in [
        ("modified-bordered", "F2u", 68, 12, 5),
        ("modified-bordered", "F2", 94, 16, 20),
        ("four-circulant", "F2", 68, 12, 3),
        ("four-circulant", "F2", 92, 16, 3),
        ("four-circulant", "F2u", 96, 16, 3),
    ] {
        let alphabet: Alphabet = ring.parse().map_err(anyhow::Error::msg)?;
        let file = bench
            .file("formula.txt", &Formula::text_over(Template::find(id).context("no template")?.text, alphabet))?;
        let [_, built_in] = rates(bench, &format!("--construction {id} --ring {ring}"), length, distance, limit)?;
        let [_, typed] = rates(bench, &file, length, distance, limit)?;
        let title = format!("{} over {alphabet}, [{length},{},{distance}]", id.replace('-', " "), length / 2);
        row(&[
            title,
            format!("{built_in:.1}"),
            format!("{typed:.1}"),
            format!("{:.2}", typed / built_in),
            verdict(typed >= LEAST_SHARE * built_in),
        ]);
    }
    println!();
    heading(&["Template", "Length", "Valid candidates a second, drawn and screened on one thread", ""]);
    for Template { id, text, length, .. } in TEMPLATES {
        // The greatest distance that is not ruled out leaves few survivors, whose proofs would otherwise take the time.
        let distance = if length % 8 == 0 && *length > 64 {
            16
        } else if *length > 66 {
            14
        } else {
            12
        };
        let file = bench.file("formula.txt", text)?;
        let [drawn, _] = rates(bench, &file, *length, distance, 2).or_else(|_| rates(bench, &file, *length, 12, 2))?;
        row(&[(*id).into(), length.to_string(), format!("{drawn:.0}"), verdict(drawn >= LEAST_DRAWN)]);
    }
    Ok(())
}
