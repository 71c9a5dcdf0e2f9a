//! The ring R[x]/(xⁿ − λ), its monomials, and the automorphisms that permute them.

use crate::algebra::{Ring, Symbol, Vector, ones};

/// An orbit's representative first rows and its size. Rows that the construction lacks are the identity.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Orbit {
    pub(crate) rows: [Vector; 3],
    pub(crate) size: u64,
}

/// The λ-circulants of one size, whose first rows fit 64 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Circulants {
    pub(super) ring: Ring,
    pub(super) size: usize,
    pub(super) twist: Symbol,
}

impl Circulants {
    pub(super) fn units(self) -> &'static [Symbol] {
        &[Symbol::ONE, Symbol::ONE_PLUS_U][..self.ring.bits()]
    }

    pub(super) fn one(self) -> Vector {
        Vector::identity(self.size)
    }

    /// The elements xⁱ, and over F2+uF2 each times 1 + u. Multiplying by one is called a shift.
    pub(super) fn monomials(self) -> impl Iterator<Item = Vector> {
        self.units()
            .iter()
            .flat_map(move |&unit| (0..self.size).map(move |i| Vector::new(self.size, 1 << i, 0).scaled(unit)))
    }

    pub(super) fn key(self, q: Vector) -> u64 {
        (q.one | (q.u << self.size)) as u64
    }

    pub(super) fn element(self, key: u64) -> Vector {
        Vector::new(self.size, key.into(), u128::from(key) >> self.size)
    }

    /// The keys of q, xq, x²q, …, and of each times every one of these units.
    fn shifts(self, q: Vector, units: &[Symbol]) -> impl Iterator<Item = u64> {
        let (n, mask) = (self.size as u32, u64::MAX >> (64 - self.size));
        let (mut one, mut u) = (q.one as u64, q.u as u64);
        let (twisted, scaled) = (u64::from(self.twist.has_u()), units.len() > 1);
        (0..self.size * units.len()).map(move |i| {
            let key = one | u.unbounded_shl(n);
            let wrapped = one >> (n - 1);
            (one, u) = (((one << 1) & mask) | wrapped, ((u << 1) & mask) | ((u >> (n - 1)) ^ (wrapped & twisted)));
            if scaled && i + 1 == self.size {
                (one, u) = (q.one as u64, (q.u ^ q.one) as u64);
            }
            key
        })
    }

    /// The least key among the shifts of q, with scalars from these units.
    pub(super) fn least_shift(self, q: Vector, units: &[Symbol]) -> u64 {
        self.shifts(q, units).fold(u64::MAX, u64::min)
    }

    /// The number of distinct shifts of q, or `None` if one has a smaller key than q.
    pub(super) fn shifts_if_least(self, q: Vector, units: &[Symbol]) -> Option<u64> {
        let (own, mut fixing) = (self.key(q), 0);
        for key in self.shifts(q, units) {
            if key < own {
                return None;
            }
            fixing += u64::from(key == own);
        }
        Some((self.size * units.len()) as u64 / fixing)
    }

    /// The substitution x → scale · xᵏ, if it is an automorphism.
    pub(super) fn multiplier(self, k: isize, scale: Symbol) -> Option<Multiplier> {
        let n = self.size as isize;
        let power = |unit: Symbol, exponent: isize| if exponent % 2 == 0 { Symbol::ONE } else { unit };
        let exponents: Vec<u8> = (0..n).map(|i| (k * i).rem_euclid(n) as u8).collect();
        let is_scaled = |i: &isize| (power(scale, *i) * power(self.twist, (k * i).div_euclid(n))).has_u();
        let scaled = (0..n).filter(is_scaled).fold(0, |set, i| set | (1 << i));
        (!exponents[1..].contains(&0) && power(scale, n) * power(self.twist, k) == self.twist)
            .then_some(Multiplier { exponents, scaled })
    }
}

/// An automorphism that takes each xⁱ to a monomial.
#[derive(Clone, Debug)]
pub(super) struct Multiplier {
    exponents: Vec<u8>,
    /// The exponents i whose image has the factor 1 + u.
    scaled: u128,
}

impl Multiplier {
    pub(super) fn image(&self, q: Vector) -> Vector {
        let moved = |bits: u128| ones(bits).fold(0, |sum, i| sum | (1u64 << self.exponents[i]));
        Vector { len: q.len, one: moved(q.one).into(), u: moved(q.u ^ (q.one & self.scaled)).into() }
    }

    pub(super) fn preimage(&self, q: Vector) -> Vector {
        let moved =
            |bits: u128| self.exponents.iter().rev().fold(0, |sum, &exponent| (sum << 1) | ((bits >> exponent) & 1));
        let one = moved(q.one);
        Vector { len: q.len, one, u: moved(q.u) ^ (one & self.scaled) }
    }
}
