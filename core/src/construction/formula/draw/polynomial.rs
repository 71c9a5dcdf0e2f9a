//! Polynomials of degree at most 2 in up to 256 bits, and a circuit's wires as such.

use crate::algebra::{MAX_LENGTH, Word};
use crate::construction::formula::circuit::{Circuit, Wire};

/// Past this many products of terms, the rest of a circuit's wires are left unknown.
const MOST_WORK: usize = 1 << 24;
const FIRST_PRODUCT: u32 = 2 * MAX_LENGTH as u32;

/// A monomial by its index in an order in which higher degrees come later: 1, each xᵢ, each xᵢxⱼ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Monomial(u32);

impl Monomial {
    pub(super) const ONE: Self = Self(0);

    pub(super) fn of(unknown: usize) -> Self {
        Self(unknown as u32 + 1)
    }

    pub(super) fn factors(self) -> [Option<usize>; 2] {
        match self.0.checked_sub(FIRST_PRODUCT) {
            Some(pair) => [Some(pair as usize / MAX_LENGTH), Some(pair as usize % MAX_LENGTH)],
            None => [(self.0 as usize).checked_sub(1), None],
        }
    }

    /// The product of two monomials, whose degrees must add up to at most 2.
    fn times(self, other: Self) -> Self {
        match (self.0.min(other.0), self.0.max(other.0)) {
            (low, high) if low == 0 || low == high => Self(high),
            (low, high) => Self(FIRST_PRODUCT + (high - 1) * MAX_LENGTH as u32 + low - 1),
        }
    }
}

/// A polynomial over F2, as its monomials in increasing order.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Polynomial(pub(super) Vec<Monomial>);

impl Polynomial {
    pub(super) fn constant(bit: bool) -> Self {
        Self(Vec::from_iter(bit.then_some(Monomial::ONE)))
    }

    pub(super) fn unknown(index: usize) -> Self {
        Self(vec![Monomial::of(index)])
    }

    pub(super) fn leading_monomial(&self) -> Option<Monomial> {
        self.0.last().copied()
    }

    pub(super) fn degree(&self) -> usize {
        self.leading_monomial().map_or(0, |leading| leading.factors().iter().flatten().count())
    }

    pub(super) fn unknowns(&self) -> Word {
        let mut all = Word::ZERO;
        for unknown in self.0.iter().flat_map(|monomial| monomial.factors()).flatten() {
            if !all.get(unknown) {
                all.flip(unknown);
            }
        }
        all
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        let mut all = [&self.0[..], &other.0].concat();
        all.sort();
        Self(all.chunk_by(|a, b| a == b).filter(|run| run.len() == 1).map(|run| run[0]).collect())
    }
}

/// A sum of products that is being formed.
pub(super) struct Accumulator {
    present: Vec<bool>,
    touched: Vec<Monomial>,
    work: usize,
}

impl Accumulator {
    pub(super) fn new() -> Self {
        Self { present: vec![false; FIRST_PRODUCT as usize + MAX_LENGTH * MAX_LENGTH], touched: Vec::new(), work: 0 }
    }

    /// Adds the product of two polynomials, whose degrees must add up to at most 2.
    pub(super) fn add(&mut self, left: &Polynomial, right: &Polynomial) {
        self.work += left.0.len() * right.0.len();
        for product in left.0.iter().flat_map(|&a| right.0.iter().map(move |&b| a.times(b))) {
            let present = &mut self.present[product.0 as usize];
            *present ^= true;
            self.touched.extend(present.then_some(product));
        }
    }

    pub(super) fn take(&mut self) -> Polynomial {
        let mut terms: Vec<Monomial> =
            self.touched.drain(..).filter(|term| std::mem::take(&mut self.present[term.0 as usize])).collect();
        terms.sort_unstable();
        Polynomial(terms)
    }
}

/// Each wire as a polynomial in the unknowns that are not guessed. None where the degree would pass 2.
pub(super) fn of_wires(circuit: &Circuit, guessed: Word, guess: Word) -> Vec<Option<Polynomial>> {
    let unknown = |i: usize| if guessed.get(i) { Polynomial::constant(guess.get(i)) } else { Polynomial::unknown(i) };
    let mut wires: Vec<Option<Polynomial>> = [false, true]
        .map(Polynomial::constant)
        .into_iter()
        .chain((0..circuit.unknowns).map(unknown))
        .map(Some)
        .collect();
    let mut sum = Accumulator::new();
    for terms in circuit.gates() {
        let is_zero = |wire: Wire| wires[wire as usize].as_ref().is_some_and(|factor| factor.0.is_empty());
        let factors = terms
            .iter()
            .filter(|term| !term.iter().any(|&wire| is_zero(wire)))
            .map(|&[a, b]| wires[a as usize].as_ref().zip(wires[b as usize].as_ref()));
        let is_quadratic =
            sum.work < MOST_WORK && factors.clone().all(|pair| pair.is_some_and(|(a, b)| a.degree() + b.degree() <= 2));
        let polynomial = is_quadratic.then(|| {
            factors.flatten().for_each(|(a, b)| sum.add(a, b));
            sum.take()
        });
        wires.push(polynomial);
    }
    wires
}

/// A bound on the degree of each wire.
pub(super) fn degrees(circuit: &Circuit, guessed: Word) -> Vec<u8> {
    let mut all: Vec<u8> = [0, 0].into_iter().chain((0..circuit.unknowns).map(|i| u8::from(!guessed.get(i)))).collect();
    for terms in circuit.gates() {
        all.push(terms.iter().map(|&[a, b]| all[a as usize].saturating_add(all[b as usize])).max().unwrap_or(0));
    }
    all
}
