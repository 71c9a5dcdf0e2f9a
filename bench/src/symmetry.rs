//! Searches under a prescribed symmetry.

use crate::run::{Bench, heading, number, row, verdict};
use anyhow::{Context, Result};
use selfdual_core::construction::CycleType;
use serde_json::Value;

const LEAST_DRAWN: f64 = 30_000.0;
const PRIMES: [usize; 15] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];

/// The summary of a search that also analyses its hits.
fn search(bench: &Bench, options: &str) -> Result<Value> {
    bench.selfdual(&format!("search {options}"))?.1.pop().context("no summary")
}

pub(crate) fn table(bench: &Bench) -> Result<()> {
    heading(&["From the cycle type alone, two threads", "Classes in 5 s", "Target", ""]);
    let classes = |space: &str, length, distance| {
        let summary = search(bench, &format!("{space}--length {length} --distance {distance} --seconds 5 --threads 2"));
        summary.map(|summary| number(&summary, "hits"))
    };
    let half_of_papers = classes("", 94, 16)? / 2.0;
    for (symmetry, length, distance, target) in [
        ("5-(12,4)", 64, 12, 1.0),
        ("19-(4,2)", 78, 14, 1.0),
        ("43-(2,0)", 86, 16, 1.0),
        ("23-(4,2)", 94, 16, half_of_papers),
    ] {
        let found = classes(&format!("--symmetry {symmetry} "), length, distance)?;
        let wanted =
            if length == 94 { format!("{target}, half of the paper's construction") } else { "1 in 20 s".into() };
        row(&[
            format!("[{length},{},{distance}], {symmetry}", length / 2),
            found.to_string(),
            wanted,
            verdict(found >= target),
        ]);
    }
    println!();
    heading(&["Prime", "The slower of two types at length 96", "Codes drawn and screened a second, on one thread", ""]);
    for prime in PRIMES {
        let types: Vec<CycleType> =
            CycleType::possible(96, 2, None).into_iter().filter(|it| it.order == prime).collect();
        let mut slowest = (f64::INFINITY, String::new());
        // The most cycles, and half as many. At distance 20 no survivor takes the time.
        for cycle_type in [types[0], types[types.len() / 2]] {
            let summary =
                search(bench, &format!("--symmetry {cycle_type} --length 96 --distance 20 --seconds 1 --threads 1"))?;
            let rate = number(&summary, "tried") / number(&summary, "seconds");
            slowest = if rate < slowest.0 { (rate, cycle_type.to_string()) } else { slowest };
        }
        row(&[prime.to_string(), slowest.1, format!("{:.0}", slowest.0), verdict(slowest.0 >= LEAST_DRAWN)]);
    }
    Ok(())
}
