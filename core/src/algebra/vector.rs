//! Vectors over F2+uF2 and the λ-circulants that they generate.
//!
//! The λ-circulants of size n form the ring R[x]/(xⁿ − λ), a matrix standing for its first row.
//! Both units have λ² = 1, so transposition is the map x → x⁻¹ of that ring.

use super::{Symbol, ones};
use std::ops::Add;

/// The vector `one + u·u`, of at most 128 coordinates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Vector {
    pub(crate) len: usize,
    pub(crate) one: u128,
    pub(crate) u: u128,
}

fn mask(len: usize) -> u128 {
    u128::MAX.unbounded_shr(128 - len as u32)
}

impl Vector {
    pub(crate) fn new(len: usize, one: u128, u: u128) -> Self {
        Self { len, one: one & mask(len), u: u & mask(len) }
    }

    pub(crate) fn repeat(symbol: Symbol, len: usize) -> Self {
        Self::new(len, u128::MAX, 0).scaled(symbol)
    }

    /// (1, 0, …, 0), the first row of the identity.
    pub(crate) fn identity(len: usize) -> Self {
        Self::new(len, 1, 0)
    }

    pub(crate) fn from_symbols(symbols: &[Symbol]) -> Self {
        symbols.iter().fold(Self::default(), |vector, &symbol| vector.join(Self::repeat(symbol, 1)))
    }

    pub(crate) fn get(&self, i: usize) -> Symbol {
        Symbol::from_digit((((self.one >> i) & 1) | (((self.u >> i) & 1) << 1)) as u8)
    }

    pub(crate) fn symbols<const N: usize>(&self) -> [Symbol; N] {
        std::array::from_fn(|i| self.get(i))
    }

    pub(crate) fn digits(&self) -> String {
        (0..self.len).map(|i| char::from(b'0' + self.get(i).digit())).collect()
    }

    pub(crate) fn join(self, tail: Self) -> Self {
        let at = self.len as u32;
        Self {
            len: self.len + tail.len,
            one: self.one | tail.one.unbounded_shl(at),
            u: self.u | tail.u.unbounded_shl(at),
        }
    }

    pub(crate) fn scaled(self, factor: Symbol) -> Self {
        let keep = if factor.is_unit() { u128::MAX } else { 0 };
        let carried = if factor.has_u() { self.one } else { 0 };
        Self { len: self.len, one: self.one & keep, u: (self.u & keep) ^ carried }
    }

    pub(crate) fn sum(&self) -> Symbol {
        Symbol::from_digit((self.one.count_ones() % 2 + self.u.count_ones() % 2 * 2) as u8)
    }

    /// Reduces a binary vector of even length n modulo x^(n/2) − 1.
    pub(crate) fn folded(self) -> Self {
        Self::new(self.len / 2, self.one ^ (self.one >> (self.len / 2)), 0)
    }

    /// The cyclic shift to the right, with the wrapped entry multiplied by `twist`.
    #[inline(always)]
    pub(crate) fn shifted(self, twist: Symbol) -> Self {
        let last = 1 << (self.len - 1);
        let (one, u) = (self.one & last != 0, self.u & last != 0);
        Self {
            len: self.len,
            one: ((self.one & !last) << 1) | u128::from(one),
            u: ((self.u & !last) << 1) | u128::from(u ^ (one & twist.has_u())),
        }
    }

    /// The product in R[x]/(xⁿ − twist): this row vector times the circulant of `other`.
    pub(crate) fn times(self, other: Self, twist: Symbol) -> Self {
        let [one, wrapped] = carryless(self.one, other.one, self.len);
        if self.u | other.u == 0 && !twist.has_u() {
            return Self { len: self.len, one: one ^ wrapped, u: 0 };
        }
        let [left, left_wrapped] = carryless(self.u, other.one, self.len);
        let [right, right_wrapped] = carryless(other.u, self.one, self.len);
        let twisted = if twist.has_u() { wrapped } else { 0 };
        Self { len: self.len, one: one ^ wrapped, u: left ^ left_wrapped ^ right ^ right_wrapped ^ twisted }
    }

    /// The first row of the transposed circulant.
    pub(crate) fn conjugate(self, twist: Symbol) -> Self {
        let reverse = |bits: u128| bits.reverse_bits() >> (128 - self.len);
        let mut reversed = Self { len: self.len, one: reverse(self.one), u: reverse(self.u) };
        reversed = reversed.shifted(twist);
        reversed.scaled(twist)
    }

    /// The first row of AAᵀ, where A is this vector's circulant.
    pub(crate) fn norm(self, twist: Symbol) -> Self {
        self.times(self.conjugate(twist), twist)
    }
}

/// The product of two binary polynomials, as its terms below xⁿ and the rest divided by xⁿ.
#[inline(always)]
fn carryless(a: u128, b: u128, n: usize) -> [u128; 2] {
    if n <= 32 {
        // A loop of fixed length is quicker than one over the ones, whose end cannot be predicted.
        let term = |i: usize| ((b as u64) << i) & ((a as u64 >> i) & 1).wrapping_neg();
        let product = (0..n).fold(0, |sum, i| sum ^ term(i));
        return [u128::from(product) & mask(n), u128::from(product >> n)];
    }
    ones(a).fold([0, 0], |[low, high], i| [low ^ ((b << i) & mask(n)), high ^ b.unbounded_shr((n - i) as u32)])
}

impl Add for Vector {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { len: self.len, one: self.one ^ other.one, u: self.u ^ other.u }
    }
}

/// A λ-circulant matrix.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Circulant {
    pub(crate) first_row: Vector,
    pub(crate) twist: Symbol,
}

impl Circulant {
    pub(crate) fn new(first_row: Vector, twist: Symbol) -> Self {
        Self { first_row, twist }
    }

    pub(crate) fn transposed(self) -> Self {
        Self::new(self.first_row.conjugate(self.twist), self.twist)
    }

    pub(crate) fn rows(self) -> impl Iterator<Item = Vector> {
        let mut next = self.first_row;
        (0..next.len).map(move |_| {
            let row = next;
            next = row.shifted(self.twist);
            row
        })
    }

    /// The row vector `v` times this matrix.
    pub(crate) fn after(self, v: Vector) -> Vector {
        v.times(self.first_row, self.twist)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeded;
    use proptest::prelude::*;

    fn entry(a: Vector, twist: Symbol, i: usize, j: usize) -> Symbol {
        if j >= i { a.get(j - i) } else { twist * a.get(a.len + j - i) }
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn polynomials_behave_as_their_matrices(
            n in prop::sample::select(vec![1, 2, 3, 8, 31, 32, 33, 63, 64, 65, 127, 128]),
            bits: [u128; 4],
            twisted: bool,
        ) {
            let twist = Symbol::from_digit(if twisted { 3 } else { 1 });
            let (a, b) = (Vector::new(n, bits[0], bits[1]), Vector::new(n, bits[2], bits[3]));
            let last_row = Circulant::new(a, twist).rows().last().unwrap();
            for j in 0..n {
                let product = (0..n).fold(Symbol::ZERO, |sum, i| sum + a.get(i) * entry(b, twist, i, j));
                prop_assert_eq!(a.times(b, twist).get(j), product);
                prop_assert_eq!(a.conjugate(twist).get(j), entry(a, twist, j, 0));
                prop_assert_eq!(last_row.get(j), entry(a, twist, n - 1, j));
            }
        }
    }
}
