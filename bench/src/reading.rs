//! Reading many codes: time and memory must grow in proportion.

use crate::codes::{copies, named};
use crate::run::{Bench, heading, row, seconds, time, verdict};
use anyhow::{Result, ensure};
use selfdual_core::formats;

const COUNTS: [usize; 2] = [1000, 10_000];
/// Ten times the codes may cost this many times as much.
const MOST_GROWTH: f64 = 13.0;

/// A file layout: its name, its header, and the text of each code.
type Layout<'a> = (&'a str, &'a str, &'a dyn Fn(usize) -> String);

pub(crate) fn table(bench: &Bench) -> Result<()> {
    let matrices = copies(&named("C68,1")?, COUNTS[1] as u64);
    let vectors = "(22120031) (02331100) (33331213) (101132)";
    let hexadecimal = |matrix: &str| {
        matrix
            .lines()
            .filter_map(|row| u128::from_str_radix(row, 2).ok())
            .map(|row| format!("{row:#x},\n"))
            .collect::<String>()
    };
    let layouts: [Layout; 6] = [
        ("Q-extension with claims", "", &|i| format!("? 34 68 2\n{}AUT: 2\n", matrices[i])),
        ("plain rows", "", &|i| format!("\n{}", matrices[i])),
        ("plain rows with no gaps", "", &|i| matrices[i].clone()),
        ("hexadecimal words", "", &|i| format!("g{i} = [\n{}]\n", hexadecimal(&matrices[i]))),
        ("a table", "C68,i a b c ξ α |Aut|\n", &|i| format!("{} {vectors} 110 2\n", i + 1)),
        ("JSON", "", &|i| format!("{{\"d\": 12, \"generator\": {:?}}}\n", Vec::from_iter(matrices[i].lines()))),
    ];
    heading(&[
        "10,000 codes of length 68",
        "File",
        "Reading",
        "Against 1,000",
        "Peak memory, with every distance",
        "Against 1,000",
        "",
    ]);
    for (layout, header, code) in layouts {
        let measure = |count: usize| -> Result<[f64; 3]> {
            let file = header.to_owned() + &(0..count).map(code).collect::<String>();
            let (reading, found) = seconds(|| formats::read(&file));
            ensure!(
                found.is_ok_and(|all| all.iter().filter(|found| found.code.is_ok()).count() == count),
                "not every code was read"
            );
            let (_, memory) = bench
                .with_memory(&format!("analyze {} --only distance --threads 1", bench.file("many.txt", &file)?))?;
            Ok([file.len() as f64 / 1_048_576.0, reading, memory])
        };
        let ([_, few_seconds, few_memory], [size, reading, memory]) = (measure(COUNTS[0])?, measure(COUNTS[1])?);
        let growth = [reading / few_seconds, memory / few_memory];
        row(&[
            layout.into(),
            format!("{size:.1} MiB"),
            time(reading),
            format!("{:.1} times", growth[0]),
            format!("{memory:.0} MiB"),
            format!("{:.1} times", growth[1]),
            verdict(growth.iter().all(|&growth| growth <= MOST_GROWTH)),
        ]);
    }
    Ok(())
}
