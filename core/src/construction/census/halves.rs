//! The binary image of a parent (I | X), each half in a machine word.
//!
//! Over F2 a half holds its two blocks. Over F2+uF2 it holds the first bits of their Gray images and
//! then the second bits, so multiplying by 1 + u exchanges those two parts.

use super::circulants::Circulants;
use crate::algebra::{Circulant, Ring, Symbol, Vector};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Halves {
    of_a: Circulants,
    twist_of_c: Symbol,
    /// A mask of the last position of each block.
    ends: u64,
}

impl Halves {
    pub(super) fn new(of_a: Circulants, twist_of_c: Symbol) -> Self {
        let ends = (1..=2 * of_a.ring.bits()).fold(0, |ends, block| ends | (1 << (block * of_a.size - 1)));
        Self { of_a, twist_of_c, ends }
    }

    pub(crate) fn ring(self) -> Ring {
        self.of_a.ring
    }

    /// The number of bits in a half.
    pub(crate) fn dimension(self) -> usize {
        2 * self.of_a.size * self.ring().bits()
    }

    /// The order of the shift of all four blocks, up to scalars, if every parent has that automorphism; else 1.
    pub(crate) fn period(self) -> usize {
        if self.of_a.twist == self.twist_of_c { self.of_a.size } else { 1 }
    }

    pub(super) fn packed(self, [first, second]: [Vector; 2]) -> u64 {
        let n = self.of_a.size;
        let (one, u) = (first.one as u64 | ((second.one as u64) << n), first.u as u64 | ((second.u as u64) << n));
        if self.ring() == Ring::F2 { one } else { u | ((one ^ u) << (2 * n)) }
    }

    /// Multiplies a half by 1 + u, which must be in the ring.
    #[inline(always)]
    pub(crate) fn scaled(self, half: u64) -> u64 {
        let part = 2 * self.of_a.size;
        (half >> part) | ((half & ((1 << part) - 1)) << part)
    }

    /// Multiplies a half by x.
    #[inline(always)]
    pub(crate) fn shifted(self, half: u64) -> u64 {
        let wrapped = if self.of_a.twist.has_u() { self.scaled(half) } else { half } & self.ends;
        ((half & !self.ends) << 1) | (wrapped >> (self.of_a.size - 1))
    }

    /// Writes the rows of X: row i is the second half of the codeword whose first half is the unit vector i.
    #[inline(always)]
    pub(crate) fn write_rows(self, [a, b, c]: [Vector; 3], rows: &mut [u64]) {
        let Circulants { ring, size, twist } = self.of_a;
        let (scaled, plain) = rows[..self.dimension()].split_at_mut(2 * size * (ring.bits() - 1));
        let c = Circulant::new(c, self.twist_of_c);
        for (rows, [left, right]) in plain.chunks_mut(size).zip([[a, b], [b.conjugate(twist), a.conjugate(twist)]]) {
            if twist == self.twist_of_c {
                rows[0] = self.packed([c.after(left), right]);
                (1..size).for_each(|i| rows[i] = self.shifted(rows[i - 1]));
            } else {
                let pairs = Circulant::new(left, twist).rows().zip(Circulant::new(right, twist).rows());
                rows.iter_mut().zip(pairs).for_each(|(row, (left, right))| *row = self.packed([c.after(left), right]));
            }
        }
        scaled.iter_mut().zip(plain).for_each(|(row, plain)| *row = self.scaled(*plain));
    }
}
