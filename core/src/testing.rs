//! Naive versions to test against, and seeded random codes.

use crate::algebra::{Random, RowSpace, Word, ones};
use crate::{SelfDualCode, catalogue};
use num_bigint::BigUint;
use proptest::test_runner::{Config, RngSeed};

pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2022), failure_persistence: None, ..Config::default() }
}

pub(crate) fn named(id: &str) -> SelfDualCode {
    catalogue::find(id).unwrap().recipe.build().unwrap()
}

/// The end of a random walk from copies of {00, 11}. Few steps leave much structure.
pub(crate) fn random_code(length: usize, steps: usize, seed: u64) -> SelfDualCode {
    let mut random = Random::new(seed, 0);
    let pairs: Vec<Word> = (0..length / 2).map(|i| Word::from_support([2 * i, 2 * i + 1])).collect();
    let mut code = SelfDualCode::new(length, &pairs).unwrap();
    for _ in 0..steps {
        let mut x = Word::from_support((0..length).filter(|_| random.below(2) == 1));
        if x.dot(&x) {
            x.flip(0);
        }
        code = code.neighbour(x).unwrap_or(code);
    }
    shuffled(&code, seed)
}

pub(crate) fn shuffled(code: &SelfDualCode, seed: u64) -> SelfDualCode {
    let mut random = Random::new(seed, 1);
    let mut image: Vec<u8> = (0..code.length()).map(|i| i as u8).collect();
    (1..image.len()).for_each(|i| image.swap(i, random.below(i + 1)));
    code.permuted(&image).unwrap()
}

/// The code d⁺: every even number of the pairs of coordinates, and one coordinate from each pair.
pub(crate) fn d_plus(length: usize) -> SelfDualCode {
    let tetrads = (0..length / 2 - 1).map(|i| Word::from_support(2 * i..2 * i + 4));
    SelfDualCode::new(length, &tetrads.chain([Word::from_support((0..length).step_by(2))]).collect::<Vec<_>>()).unwrap()
}

pub(crate) fn all_words(code: &SelfDualCode) -> Vec<Word> {
    (0..1 << code.dimension()).map(|set| ones(set).fold(Word::ZERO, |sum, i| sum ^ code.generator()[i])).collect()
}

/// The weight and shadow distributions, from every word.
pub(crate) fn naive_distributions(code: &SelfDualCode) -> [Vec<BigUint>; 2] {
    // The pivots of the rows of weight 2 modulo 4 make a vector s with ⟨s, c⟩ = wt(c)/2.
    let start =
        Word::from_support(code.generator().iter().filter(|row| row.weight() % 4 == 2).filter_map(Word::first_one));
    let words = all_words(code);
    [Word::ZERO, start].map(|start| {
        let mut counts = vec![0u64; code.length() + 1];
        words.iter().for_each(|&word| counts[(word ^ start).weight()] += 1);
        counts.into_iter().map(BigUint::from).collect()
    })
}

/// Every neighbour, from every even vector that is zero on the pivots.
pub(crate) fn all_neighbours(code: &SelfDualCode) -> Vec<SelfDualCode> {
    let free = RowSpace::of(code.generator().iter().copied()).non_pivots(code.length());
    let vectors = (1..1u128 << free.len())
        .filter(|set| set.count_ones() % 2 == 0)
        .map(|set| Word::from_support(ones(set).map(|i| free[i].into())));
    let both = |x: Word| [x, x ^ *code.generator().iter().find(|row| row.dot(&x)).unwrap()];
    vectors.flat_map(both).map(|x| code.neighbour(x).unwrap()).collect()
}

pub(crate) fn sum_of(first: &SelfDualCode, second: &SelfDualCode) -> SelfDualCode {
    first.direct_sum(second).unwrap()
}
