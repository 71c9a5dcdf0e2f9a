//! The neighbours that are closest to a code. They share most of its light vectors, so their enumerators are near its own.
//!
//! There are two kinds, each far too rare among all neighbours to be found by chance:
//!
//! - For x of weight 4, the neighbour without x adds x to each word that meets it in an odd number of points.
//!   It keeps the distance d unless a word of weight d meets x in exactly three.
//! - For a shadow vector s, the neighbours through s + t can have t in their shadow. Here t is as light as a shadow
//!   vector can be, so these lead to the families with such a vector, and for t = 0 to Type II.
//!
//! Only the half of them that a vector (0, x₀) gives are listed.

use super::neighbours::Neighbours;
use crate::algebra::{Random, binomial, ones};
use crate::code::Half;
use crate::kernel::Lanes;
use crate::search::scan::Scan;
use crate::weights::sums::subset_sums;
use serde::{Deserialize, Serialize};

/// No more than this many of each kind are listed.
const MOST_LISTED: usize = 1 << 14;
/// The cost of one triple of coordinates in the `TripleTable`, in rough cycles.
const TRIPLE_COST: f64 = 10.0;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(in crate::search) struct Close {
    pub(super) neighbours: Box<Neighbours>,
    /// The x₀ of each candidate.
    pub(super) steps: Vec<u64>,
}

/// For each three coordinates, the others that lie in every word through them.
struct TripleTable(Vec<u128>);

impl TripleTable {
    /// The index of an ascending triple in the table.
    fn index([a, b, c]: [usize; 3]) -> usize {
        a + b * (b - 1) / 2 + c * (c - 1) * (c - 2) / 6
    }

    fn new(length: usize, words: &[u128]) -> Self {
        let mut table = vec![u128::MAX >> (128 - length); binomial(length, 3) as usize];
        for &word in words {
            triples(word).for_each(|triple| table[Self::index(triple)] &= word);
        }
        Self(table)
    }

    fn of(&self, triple: [usize; 3]) -> u128 {
        self.0[Self::index(triple)]
    }

    /// The sets of four coordinates that no word meets in exactly three.
    fn tetrads(&self, length: usize) -> impl Iterator<Item = [usize; 4]> {
        let extended = move |[b, c, d]: [usize; 3]| ones(below(b, self.of([b, c, d]))).map(move |a| [a, b, c, d]);
        triples(u128::MAX >> (128 - length)).flat_map(extended).filter(|&[a, b, c, d]| {
            [([a, c, d], b), ([a, b, d], c), ([a, b, c], d)]
                .iter()
                .all(|&(three, last)| (self.of(three) >> last) & 1 == 1)
        })
    }
}

fn below(end: usize, set: u128) -> u128 {
    set & ((1 << end) - 1)
}

fn triples(set: u128) -> impl Iterator<Item = [usize; 3]> {
    ones(set).flat_map(move |c| ones(below(c, set)).flat_map(move |b| ones(below(b, set)).map(move |a| [a, b, c])))
}

/// For each coordinate, the x₀ for which (0, x₀) differs from its unit vector by a codeword.
fn unit_steps(left: &Half) -> Vec<u64> {
    left.rows.iter().map(|&row| row as u64).chain((0..left.rows.len()).map(|j| 1 << j)).collect()
}

impl Close {
    /// `words` are the parent's words of the least weight that is allowed, with the first half in the low bits.
    pub(super) fn new(neighbours: Box<Neighbours>, words: &[u128], cost: &mut f64) -> Self {
        let left = &neighbours.halves[0];
        let (k, units) = (left.rows.len(), unit_steps(left));
        let through_tetrad = |x: [usize; 4]| {
            let (first_half, step) = (x.into_iter().filter(|&i| i < k), x.iter().fold(0, |step, &i| step ^ units[i]));
            // If the codeword that takes x to (0, x₀) is orthogonal to it, the neighbour holds x itself.
            let codeword = first_half.fold(0, |sum, i| sum ^ units[i]);
            ((codeword & step).count_ones() % 2 == 1).then_some(step)
        };
        let table = TripleTable::new(2 * k, words);
        let mut steps = Vec::from_iter(table.tetrads(2 * k).filter_map(through_tetrad).take(MOST_LISTED));
        let (light, shadow) = (subset_sums(&units, k % 4), left.shadow_start() as u64);
        steps.extend(light.iter().step_by(light.len().div_ceil(MOST_LISTED)).map(|t| t ^ shadow));
        steps.retain(|&step| step != 0);
        let mut random = Random::new(neighbours.seed, 0);
        (1..steps.len()).for_each(|last| steps.swap(last, random.below(last + 1)));
        *cost += TRIPLE_COST * (table.0.len() as f64 + words.len() as f64 * binomial(neighbours.distance, 3) as f64);
        Self { neighbours, steps }
    }

    #[inline(always)]
    pub(super) fn scan<L: Lanes>(&self, lanes: L, scan: &mut Scan) -> Option<()> {
        while scan.goes_on() {
            self.neighbours.try_one(lanes, scan, *self.steps.get(scan.next as usize)?, false);
            scan.next += 1;
        }
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::super::parent::Parent;
    use super::*;
    use crate::algebra::Word;
    use crate::code::SelfDualCode;
    use crate::testing::{all_words, random_code};
    use std::collections::BTreeSet;

    /// Every x₀ is tried, and judged by the words and the shadow of its neighbour and the coset that it stands for.
    #[test]
    fn the_steps_are_all_the_close_ones_that_keep_the_distance() {
        let least = |words: &[Word], x: Word| words.iter().map(|&word| (word ^ x).weight()).filter(|&w| w > 0).min();
        let mut tetrads = 0;
        for (k, seed) in (7..=10).flat_map(|k| (0..3).map(move |seed| (k, seed))) {
            let code: SelfDualCode = random_code(2 * k, 30, seed).standard_form().0;
            let (words, parent) = (all_words(&code), Parent { recipe: (&code).into(), code: code.clone() });
            let distance = least(&words, Word::default()).unwrap();
            let lightest = Vec::from_iter(words.iter().filter(|word| word.weight() == distance).map(Word::low));
            let close = Close::new(Box::new(Neighbours::new(parent, distance, seed)), &lightest, &mut 0.0);
            let is_shadow = |s: Word| code.generator().iter().all(|row| s.dot(row) == (row.weight() % 4 == 2));
            let mut expected = BTreeSet::new();
            for step in (1..1u64 << k).filter(|step| step.count_ones() % 2 == 0) {
                let x = Word::from_low(u128::from(step) << k);
                let mut coset = words.iter().map(|&word| word ^ x);
                let is_tetrad = |t: Word| {
                    t.weight() == 4 && (t ^ x).dot(&x) && lightest.iter().all(|word| (word & t.low()).count_ones() != 3)
                };
                if coset.any(is_tetrad) {
                    tetrads += 1;
                    assert!(least(&all_words(&code.neighbour(x).unwrap()), Word::default()).unwrap() >= distance);
                    expected.insert(step);
                }
                let light = subset_sums(&Vec::from_iter((0..2 * k).map(|i| 1u128 << i)), k % 4);
                expected.extend(light.into_iter().any(|t| is_shadow(Word::from_low(t) ^ x)).then_some(step));
            }
            assert_eq!(BTreeSet::from_iter(close.steps), expected, "{k} {seed}");
        }
        assert!(tetrads > 100);
    }

    #[test]
    fn tetrads_are_those_that_no_word_meets_in_three_points() {
        for seed in 0..8 {
            let (length, mut random) = (12 + 2 * seed as usize, Random::new(seed, 0));
            let mut word = || (random.bits() & random.bits()) >> (128 - length);
            let words: Vec<u128> = (0..length).map(|_| word()).collect();
            let set = |x: [usize; 4]| x.iter().fold(0u128, |set, i| set | (1 << i));
            let mut found: Vec<u128> = TripleTable::new(length, &words).tetrads(length).map(set).collect();
            let mut plain = subset_sums(&Vec::from_iter((0..length).map(|i| 1u128 << i)), 4);
            plain.retain(|x| words.iter().all(|word| (x & word).count_ones() != 3));
            found.sort_unstable();
            assert!(!found.is_empty());
            assert_eq!(found, plain);
        }
    }
}
