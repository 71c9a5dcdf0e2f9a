//! What the integration tests share.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};
use selfdual_core::formats::{Record, read_all, read_one};
use selfdual_core::verification::{Row, Verification};
use selfdual_core::work::{Job, Kernel};
use selfdual_core::{Depth, Recipe, Report, SelfDualCode, analyze, catalogue};
use serde_json::Value;
use std::io::Write;
use std::path::PathBuf;

pub(crate) struct Random(ChaCha8Rng);

impl Random {
    pub(crate) fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    pub(crate) fn below(&mut self, bound: usize) -> usize {
        (self.0.next_u64() % bound as u64) as usize
    }
}

pub(crate) fn data(name: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/data").join(name)
}

/// A file of `../shared`, which the project may not copy. If it is missing, the test reports a skip, or fails if
/// `SELFDUAL_NO_SKIPS` is set.
pub(crate) fn shared(name: &str) -> Option<String> {
    let text = std::fs::read_to_string(PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../shared").join(name));
    if let Err(error) = &text {
        assert!(std::env::var_os("SELFDUAL_NO_SKIPS").is_none(), "../shared/{name}: {error}");
        // Written past the test runner's capture, so that the skip is seen.
        std::io::stderr().write_all(format!("SKIPPED: ../shared/{name} is not here\n").as_bytes()).unwrap();
    }
    text.ok()
}

pub(crate) fn recipe(id: &str) -> &'static Recipe {
    &catalogue::find(id).unwrap().recipe
}

pub(crate) fn named(id: &str) -> SelfDualCode {
    recipe(id).build().unwrap()
}

pub(crate) fn code_of(text: &str) -> SelfDualCode {
    read_one(text).unwrap_or_else(|error| panic!("{error}\n{text}")).build().unwrap()
}

pub(crate) fn rows(code: &SelfDualCode) -> Vec<String> {
    code.generator().iter().map(|row| row.digits(code.length())).collect()
}

/// An equivalent code, read from text with shuffled coordinates and in another basis.
pub(crate) fn disguised(code: &SelfDualCode, seed: u64) -> SelfDualCode {
    let mut random = Random::new(seed);
    let mut image: Vec<u8> = (0..code.length()).map(|i| i as u8).collect();
    (1..image.len()).for_each(|i| image.swap(i, random.below(i + 1)));
    let mut basis = code.permuted(&image).unwrap().generator().to_vec();
    for _ in 0..code.length() * 4 {
        let (i, j) = (random.below(basis.len()), random.below(basis.len()));
        if i != j {
            basis[i] = basis[i] ^ basis[j];
        }
    }
    code_of(&basis.iter().map(|row| row.digits(code.length()) + "\n").collect::<String>())
}

pub(crate) fn analysed(recipe: &Recipe) -> (Record, Report) {
    let report = analyze(&recipe.build().unwrap(), Depth::Group).unwrap();
    (Record::new(recipe, &report), report)
}

/// The code's line of JSON.
pub(crate) fn json(code: &SelfDualCode) -> Value {
    let (record, report) = analysed(&code.into());
    serde_json::from_str(&record.json_line(&report)).unwrap()
}

pub(crate) fn verified(text: &str) -> Vec<Row> {
    let mut verification = Verification::new(read_all(text).unwrap_or_else(|cause| panic!("{cause}\n{text}")));
    verification.finish(Kernel::default());
    verification.rows().to_vec()
}

pub(crate) fn headline(text: &str) -> String {
    Verification::headline(&verified(text))
}
