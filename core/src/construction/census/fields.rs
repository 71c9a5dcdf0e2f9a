//! The solutions of qq̄ = t in F2[x]/(xᵐ − 1) for odd m, where that ring is a product of fields.
//!
//! Conjugation maps a field to itself or exchanges two. Either way the elements of norm 1 there form a
//! cyclic group. Where t ≠ 0 the solutions are that group times √t. Where t = 0 they are 0 and, in a
//! pair of fields, the elements of either one.

use crate::algebra::primes::prime_factors;
use crate::algebra::{Symbol, Vector};
use crate::construction::norm::{product, square_root};
use std::ops::Range;

/// A field that conjugation maps to itself, or two that it exchanges.
#[derive(Clone, Debug)]
struct Component {
    /// The identity of each field.
    fields: Vec<Vector>,
    /// A generator of the elements of norm 1, and its order.
    generator: Vector,
    order: u64,
}

#[derive(Clone, Debug)]
pub(super) struct Decomposition(Vec<Component>);

fn power(mut base: Vector, mut exponent: u64, mut result: Vector) -> Vector {
    while exponent > 0 {
        if exponent % 2 == 1 {
            result = product(result, base);
        }
        (base, exponent) = (product(base, base), exponent / 2);
    }
    result
}

/// The identities of the fields. The sums over the orbits of i → 2i are idempotent, and separate them.
fn primitive_idempotents(m: usize) -> Vec<Vector> {
    (0..m).fold(vec![Vector::identity(m)], |parts, i| {
        let orbit = std::iter::successors(Some(i), |j| Some(2 * j % m)).take(m).fold(0, |bits, j| bits | (1 << j));
        let split = |e: Vector| {
            let inside = product(e, Vector::new(m, orbit, 0));
            [inside, e + inside]
        };
        parts.into_iter().flat_map(split).filter(|e| e.one != 0).collect()
    })
}

impl Component {
    /// The component of the primitive idempotent e, or `None` for the second field of a pair.
    fn of(e: Vector) -> Option<Self> {
        let (partner, x) = (e.conjugate(Symbol::ONE), e.shifted(Symbol::ONE));
        let degree = 1 + std::iter::successors(Some(product(x, x)), |&y| Some(product(y, y))).position(|y| y == x)?;
        let units = (1u64 << degree) - 1;
        let order = if partner == e && degree > 1 { (1 << (degree / 2)) + 1 } else { units };
        let primes = prime_factors(order);
        let generator = (1..=units)
            .map(|bits| power(Vector::new(e.len, bits.into(), 0), units / order, e))
            .find(|&g| g.one != 0 && primes.iter().all(|prime| power(g, order / prime, e) != e))?;
        if partner == e {
            return Some(Self { fields: vec![e], generator, order });
        }
        let inverse = power(generator, order - 1, e).conjugate(Symbol::ONE);
        (e.one < partner.one).then(|| Self { fields: vec![e, partner], generator: generator + inverse, order })
    }
}

impl Decomposition {
    pub(super) fn new(m: usize) -> Self {
        Self(primitive_idempotents(m).into_iter().filter_map(Component::of).collect())
    }

    /// The solutions for a target that equals its conjugate.
    pub(super) fn roots(&self, target: Vector) -> Roots {
        let factor = |Component { fields, generator, order }: &Component| {
            let zero = Vector::new(target.len, 0, 0);
            let root = fields.iter().fold(zero, |sum, &e| sum + product(e, square_root(target)));
            let representatives = match fields.len() {
                _ if root != zero => vec![root],
                2 => fields.clone(),
                _ => Vec::new(),
            };
            let count = representatives.len() as u64 * order + u64::from(root == zero);
            Factor { representatives, zero, generator: *generator, order: *order, count }
        };
        Roots(self.0.iter().map(factor).collect())
    }
}

/// The solutions in one component: the cosets of the generator's group, and then zero if it is a solution.
#[derive(Clone, Debug)]
struct Factor {
    representatives: Vec<Vector>,
    zero: Vector,
    generator: Vector,
    order: u64,
    count: u64,
}

impl Factor {
    fn at(&self, index: u64) -> Vector {
        let start = self.representatives.get((index / self.order) as usize);
        start.map_or(self.zero, |&start| power(self.generator, index % self.order, start))
    }
}

/// The solutions of qq̄ = t, numbered in mixed radix with a digit for each component.
#[derive(Clone, Debug)]
pub(super) struct Roots(Vec<Factor>);

impl Roots {
    pub(super) fn count(&self) -> u64 {
        self.0.iter().map(|factor| factor.count).product()
    }

    pub(super) fn visit(&self, numbers: Range<u64>, visit: &mut dyn FnMut(u64, Vector)) {
        let (mut rest, mut digits, mut parts) = (numbers.start, Vec::new(), Vec::new());
        for factor in &self.0 {
            digits.push(rest % factor.count);
            parts.push(factor.at(rest % factor.count));
            rest /= factor.count;
        }
        for number in numbers {
            visit(number, parts[1..].iter().fold(parts[0], |sum, &part| sum + part));
            for ((factor, digit), part) in self.0.iter().zip(&mut digits).zip(&mut parts) {
                *digit = (*digit + 1) % factor.count;
                *part = if *digit % factor.order == 0 { factor.at(*digit) } else { product(*part, factor.generator) };
                if *digit > 0 {
                    break;
                }
            }
        }
    }
}
