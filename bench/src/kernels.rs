//! Each kernel on whole codes, and its inner loop against the processor's limit.

use crate::codes::{copies, named, random};
use crate::run::{Bench, heading, row, seconds, time};
use anyhow::Result;
use selfdual_core::work::Kernel;
use std::hint::black_box;

/// Vector operations that a core can start in a cycle: four on Zen 4 and 5 and on Apple's cores, two or three on Intel's.
const VECTOR_PIPES: f64 = 4.0;

/// For each kernel: the words in a vector, and the vector operations that its loop needs for one.
fn shape(kernel: &str) -> (f64, f64) {
    match kernel {
        "avx512" => (8.0, 3.0),
        "avx2" => (4.0, 8.0),
        // SSE2 has no bit count, and takes eleven operations for one. NEON takes four.
        _ => (2.0, if cfg!(target_arch = "x86_64") { 14.0 } else { 7.0 }),
    }
}

fn least(mut measure: impl FnMut() -> f64) -> f64 {
    (0..15).map(|_| measure()).fold(f64::MAX, f64::min)
}

/// Cycles a second, from a chain of multiplications that each wait three cycles for the last.
/// Virtual machines seldom expose the cycle counter.
fn clock() -> f64 {
    const STEPS: u32 = 10_000_000;
    3.0 * f64::from(STEPS)
        / least(|| seconds(|| black_box((0..STEPS).fold(black_box(3u64), |x, _| x.wrapping_mul(x)))).0)
}

pub(crate) fn table(bench: &Bench) -> Result<()> {
    let words: Vec<u64> =
        std::iter::successors(Some(1u64), |x| Some(x.wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(23)))
            .take(4096)
            .collect();
    let (long, short) = words.split_at(2048);
    let (clock, short_code, long_code) = (clock(), copies(&named("C94,9")?, 15), copies(&random(120)?, 3));
    heading(&["Kernel", "Length 94", "Length 120", "Search at length 94", "Pairs a cycle", "Vectors a cycle", "Limit"]);
    for kernel in Kernel::available() {
        let options = format!("--threads 1 --kernel {kernel}");
        let (width, operations) = shape(&kernel.to_string());
        let pairs = (long.len() * short.len()) as f64
            / least(|| seconds(|| black_box(kernel.count_close_words(long, short, 8))).0)
            / clock;
        let search = bench.selfdual(&format!("search --length 94 --distance 16 --candidates 1000000 {options}"))?.0;
        row(&[
            kernel.to_string(),
            time(bench.analyze(&short_code, &format!("--only weights {options}"))?),
            time(bench.analyze(&long_code, &format!("--only weights {options}"))?),
            format!("{:.0} thousand/s", 1000.0 / search),
            format!("{pairs:.1}"),
            format!("{:.2}", pairs / width),
            format!("{:.2}", VECTOR_PIPES / operations),
        ]);
    }
    println!("\nThe clock was {:.2} GHz.", clock / 1e9);
    Ok(())
}
