//! Composition factors, by the MeatAxe with the test of Norton, Holt and Rees.
//!
//! Take a random element θ of the algebra, and an irreducible factor p of its minimal polynomial. A vector in the
//! kernel of p(θ) often generates a proper submodule, or else one in the kernel of the transpose does in the transposed
//! module. If neither does, and the kernel's dimension is the degree of p, the module is proved simple. Only the
//! running time is random.

use super::module::Module;
use super::polynomial::irreducible_factor;
use super::square::Square;
use crate::algebra::Basis;
use crate::algebra::random::Random;

/// The most random elements to try on one module. Most modules need one or two.
const ATTEMPTS: usize = 4000;
/// Random elements are sums of this many matrices, which are multiplied together as the attempts go on.
const WORDS: usize = 12;

/// Some random vector's minimal polynomial under the matrix.
fn minimal_polynomial(matrix: &Square, random: &mut Random) -> u128 {
    let (mut span, mut vector) = (Basis::default(), (random.bits() >> (128 - matrix.0.len())).max(1));
    loop {
        if let Some(coordinates) = span.insert(vector) {
            return coordinates | (1 << span.rank());
        }
        vector = matrix.apply(vector);
    }
}

/// Splits a module into a submodule and its quotient. The list is empty if the module is simple, and `None` means
/// undecided.
fn parts(module: &Module, random: &mut Random) -> Option<Vec<Module>> {
    let (size, transposed) = (module.dimension, module.transposed());
    let mut words = module.generators.clone();
    words.resize(words.len() + WORDS, Square::identity(size));
    for _ in 0..ATTEMPTS {
        let extra = module.generators.len() + random.below(WORDS);
        words[extra] = words[extra].times(&words[random.below(words.len())]).plus(&words[random.below(words.len())]);
        let element = words.iter().filter(|_| random.below(2) == 1).fold(Square::zero(size), Square::plus);
        let factor = irreducible_factor(minimal_polynomial(&element, random), random);
        let value = (0..factor.ilog2()).rev().fold(Square::identity(size), |sum, i| {
            let product = element.times(&sum);
            if (factor >> i) & 1 == 1 { product.plus(&Square::identity(size)) } else { product }
        });
        let kernel = value.kernel();
        let (vectors, _) = module.spin(kernel[random.below(kernel.len())]);
        if vectors.len() < size {
            return Some(module.split(&vectors).into());
        }
        let (vectors, _) = transposed.spin(value.transposed().kernel()[0]);
        if vectors.len() < size {
            return Some(transposed.split(&vectors).iter().map(Module::transposed).collect());
        }
        if kernel.len() == factor.ilog2() as usize {
            return Some(Vec::new());
        }
    }
    None
}

/// The composition factors of a permutation module, the trivial one first, each kind with its multiplicity.
pub(crate) fn composition_factors(module: &Module) -> Option<Vec<(Module, usize)>> {
    let mut random = Random::new(0, 0);
    // With the all-ones vector split off, every minimal polynomial fits 128 bits.
    let [trivial, rest] = module.split(&[u128::MAX >> (128 - module.dimension)]);
    let (mut open, mut factors) = (vec![rest], vec![(trivial, 1)]);
    while let Some(module) = open.pop() {
        let parts = if module.dimension == 1 { Vec::new() } else { parts(&module, &mut random)? };
        if parts.is_empty() {
            let presentation = module.spin(1).1;
            let is_alike = |other: &Module| other.dimension == module.dimension && presentation.maps_to(other) > 0;
            match factors.iter_mut().find(|(other, _)| is_alike(other)) {
                Some((_, multiplicity)) => *multiplicity += 1,
                None => factors.push((module, 1)),
            }
        }
        open.extend(parts);
    }
    Some(factors)
}
