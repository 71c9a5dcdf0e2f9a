//! A random H-neighbour of a code C.
//!
//! Pick a simple module S, and x outside C that generates a copy M of S modulo C. The neighbour keeps
//! D = C ∩ M⊥, and adds the images of x + c, for a codeword c such that x + c satisfies the relations of S
//! modulo D and is orthogonal to its images. Both are linear conditions on the products tᵢ = ⟨c, xwᵢ⟩.
//!
//! If S is not its own dual, the neighbour has one S more and one of its dual fewer. Codes that have many
//! more of one than of the other are few, and have light words. So a further step may restore the balance.

use super::action::{Action, Simple};
use crate::algebra::{AffineSpace, Equations, Random, dot, ones};

/// How many vectors are tried for one module, and how many modules for one step.
const TRIES: usize = 4;

/// How to choose among the neighbours.
#[derive(Clone, Copy, Debug)]
pub(crate) struct NeighbourOptions {
    /// Whether x is to be light, which leads to codes with light words and large groups.
    pub(crate) is_light: bool,
    pub(crate) restores_balance: bool,
    /// A module is picked in proportion to the neighbours that it gives, counting no more than 2^`most_bits`.
    pub(crate) most_bits: usize,
}

pub(crate) fn is_doubly_even(rows: &[u128]) -> bool {
    rows.iter().all(|row| row.count_ones() % 4 == 0)
}

impl Action {
    pub(super) fn all_ones(&self) -> u128 {
        u128::MAX >> (128 - self.length)
    }

    /// Equations for the x that generate S modulo a code and are orthogonal to the `further` vectors.
    /// `dual` spans the code's dual. Such x must also have even weight, which follows unless S is trivial.
    pub(super) fn conditions(&self, simple: &Simple, dual: &[u128], further: &[u128]) -> Equations {
        let mut vectors = Vec::with_capacity(1 + simple.relations.len() * dual.len() + further.len());
        vectors.extend((simple.dimension() == 1).then(|| self.all_ones()));
        for relation in &simple.relations {
            vectors.extend(dual.iter().map(|&row| relation.adjoint.apply(row)));
        }
        vectors.extend(further);
        Equations::orthogonal_to(&vectors)
    }

    /// The rows of a neighbour, or `None` if a few attempts find none.
    pub(crate) fn neighbour(&self, rows: &[u128], options: NeighbourOptions, random: &mut Random) -> Option<Vec<u128>> {
        let (index, mut rank, mut neighbour) = (0..TRIES).find_map(|attempt| {
            let index = self.pick(if attempt == 0 { options.most_bits } else { 0 }, random);
            let conditions = self.conditions(&self.simples[index], rows, &[]);
            Some((index, conditions.rank(), self.step(&self.simples[index], rows, &conditions, options, random)?))
        })?;
        let (dual, degree) = (self.simples[index].dual, self.simples[index].degree);
        if options.restores_balance && dual != index {
            // A step by a module lowers the dimension of its own space of choices by its degree, and raises
            // its dual's by as much.
            rank += degree;
            let conditions = self.conditions(&self.simples[dual], &neighbour, &[]);
            if conditions.rank() + 2 * degree <= rank {
                let is_another = |next: &Vec<u128>| rows.iter().any(|&row| dot(row, next[next.len() - 1]));
                let next = self.step(&self.simples[dual], &neighbour, &conditions, options, random);
                neighbour = next.filter(is_another).unwrap_or(neighbour);
            }
        }
        Some(neighbour)
    }

    fn pick(&self, most_bits: usize, random: &mut Random) -> usize {
        let weight = |simple: &Simple| 1usize << simple.bits.min(most_bits);
        let (drawn, mut sum) = (random.below(self.simples.iter().map(weight).sum()), 0);
        let reached = self.simples.iter().map(|simple| {
            sum += weight(simple);
            sum
        });
        reached.take_while(|&sum| sum <= drawn).count()
    }

    fn step(
        &self,
        simple: &Simple,
        rows: &[u128],
        conditions: &Equations,
        options: NeighbourOptions,
        random: &mut Random,
    ) -> Option<Vec<u128>> {
        (0..if conditions.rank() < rows.len() { TRIES } else { 0 }).find_map(|_| {
            let is_outside = |x: &u128| rows.iter().any(|&row| dot(row, *x));
            let x = if options.is_light {
                let (units, tries) = (1 + random.below(2), 1 << random.below(6));
                let sparse = |_| (0..units).fold(0, |x, _| x ^ (1 << random.below(self.length)));
                (0..tries)
                    .map(sparse)
                    .map(|x| conditions.made_orthogonal(x))
                    .filter(is_outside)
                    .min_by_key(|x| x.count_ones())?
            } else {
                Some(conditions.made_orthogonal(random.bits() & self.all_ones())).filter(is_outside)?
            };
            let images = self.spin(simple, x);
            let products = products(simple, &images)?.point(if options.is_light { 0 } else { random.bits() });
            let (mut kept, correction) = orthogonal_subcode(rows, &images, products)?;
            kept.extend(self.spin(simple, x ^ correction));
            Some(kept)
        })
    }
}

/// The products t that a correction c may have with the images of x.
fn products(simple: &Simple, images: &[u128]) -> Option<AffineSpace> {
    let (x, mut equations) = (images[0], Equations::default());
    for (i, (&image, inverse)) in images.iter().zip(&simple.inverses).enumerate() {
        equations.add((1 << i) ^ inverse, dot(x, image));
    }
    for relation in &simple.relations {
        let residue = relation.forward.apply(x);
        for (&image, &coefficients) in images.iter().zip(&relation.adjoint_on_simple.0) {
            equations.add(coefficients, dot(residue, image));
        }
    }
    equations.solve(images.len())
}

/// The rows of the subcode that is orthogonal to the images, and a codeword that has these products with them.
fn orthogonal_subcode(rows: &[u128], images: &[u128], products: u128) -> Option<(Vec<u128>, u128)> {
    let (mut kept, mut correction) = (rows.to_vec(), 0);
    for (i, &image) in images.iter().enumerate() {
        // The products are gathered first, as a branch on each could not be predicted.
        let odd_rows = kept.iter().rev().fold(0u64, |set, &row| (set << 1) | u64::from(dot(row, image)));
        let first = ones(odd_rows.into()).next()?;
        let odd = kept[first];
        ones(odd_rows.into()).for_each(|j| kept[j] ^= odd);
        kept.swap_remove(first);
        if dot(correction, image) != ((products >> i) & 1 == 1) {
            correction ^= odd;
        }
    }
    Some((kept, correction))
}
