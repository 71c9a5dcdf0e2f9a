//! The borders to be tried on a parent that represents its orbit.
//!
//! The code of (gP, ξ), for a symmetry g, is equivalent to the parent P built up through the preimage
//! of v under g. So P is tried with the preimages under every g. Many coincide, and more give equivalent
//! codes: ξ₅ and ξ₆ may be swapped, v may be scaled by a unit, and for λ = μ it may be shifted, as the
//! parent has that automorphism. Each border keeps the number of pairs (g, ξ) that it represents.

use super::halves::Halves;
use super::symmetries::{Symmetries, Symmetry};
use crate::algebra::{Ring, Symbol, Vector, ones};
use crate::construction::modified_bordered::border;
use std::collections::HashMap;

/// Borders are tested this many at a time, a bit for each.
pub(crate) const CHUNK: usize = 512;
type Bits = [u64; CHUNK / 64];

#[derive(Clone, Debug)]
pub(crate) struct Border {
    /// The half of the parent that v lies in, and the bits of v in that half.
    pub(crate) half: usize,
    pub(crate) vector: u64,
    pub(crate) xi: [Symbol; 6],
    /// One of the pairs (g, ξ) that this border represents.
    symmetry: Symmetry,
    shifts: [u8; 2],
    /// The number of pairs (g, ξ) that this border represents.
    pub(crate) ways: u64,
}

/// Consecutive borders that lie in one half.
#[derive(Debug)]
pub(crate) struct Chunk {
    pub(crate) first: usize,
    pub(crate) half: usize,
    pub(crate) present: Bits,
    /// For each position of that half, the borders that have a 1 there.
    planes: [Bits; 64],
}

impl Chunk {
    fn new(first: usize, borders: &[Border]) -> Self {
        let mut chunk = Self { first, half: borders[0].half, present: Bits::default(), planes: [Bits::default(); 64] };
        for (i, border) in borders.iter().enumerate() {
            chunk.present[i / 64] |= 1 << (i % 64);
            ones(border.vector.into()).for_each(|position| chunk.planes[position][i / 64] |= 1 << (i % 64));
        }
        chunk
    }

    /// The borders that are not orthogonal to a word with this half.
    #[inline(always)]
    pub(crate) fn meeting(&self, mut half: u64) -> Bits {
        let mut odd = Bits::default();
        while half != 0 {
            let plane = &self.planes[half.trailing_zeros() as usize % 64];
            for i in 0..odd.len() {
                odd[i] ^= plane[i];
            }
            half &= half - 1;
        }
        odd
    }
}

#[derive(Debug)]
pub(crate) struct Borders {
    pub(crate) all: Vec<Border>,
    pub(crate) chunks: Vec<Chunk>,
}

/// The shifts of the rows of X to try, as indices into the monomials. Other shifts add no border.
fn shifts(symmetries: &Symmetries) -> Vec<[u8; 2]> {
    let Symmetries { of_a, of_c, .. } = symmetries;
    let firsts = 0..if of_a == of_c { 1 } else { of_a.size as u8 };
    firsts.flat_map(|s| (0..of_a.monomials().count() as u8).map(move |t| [s, t])).collect()
}

/// The number of g that each ξ is paired with.
pub(super) fn images(symmetries: &Symmetries) -> u64 {
    (symmetries.all.len() * shifts(symmetries).len()) as u64
}

/// The least weight of a nonzero multiple of the first row of G, which no parent changes.
fn weight_of_first_row(ring: Ring, n: usize, xi: [Symbol; 6]) -> usize {
    let (v1, v2) = border(n, xi);
    let Vector { one, u, .. } = v1.join(v2).join(Vector::from_symbols(&xi[4..]));
    let units = one.count_ones() as usize;
    if ring == Ring::F2 { units } else { (2 * units).min(units + 2 * (u & !one).count_ones() as usize) }
}

impl Borders {
    /// Lists the borders, leaving out each ξ whose own row of G gives a word below the distance.
    pub(super) fn new(symmetries: &Symmetries, halves: Halves, xis: &[[Symbol; 6]], distance: usize) -> Self {
        let (of_a, all_shifts) = (symmetries.of_a, shifts(symmetries));
        let monomials: Vec<Vector> = of_a.monomials().collect();
        let (mut indices, mut by_half) = (HashMap::new(), [Vec::new(), Vec::new()]);
        for &xi in xis.iter().filter(|&&xi| weight_of_first_row(of_a.ring, of_a.size, xi) >= distance) {
            let tail = u64::from((1u8 << xi[4].digit()) | (1 << xi[5].digit()));
            for (&symmetry, &shifts) in symmetries.all.iter().flat_map(|g| all_shifts.iter().map(move |s| (g, s))) {
                let by = shifts.map(|index| monomials[usize::from(index)]);
                let (half, blocks) = symmetries.preimage(symmetry, by, border(of_a.size, xi).into());
                let (vector, listed) = (halves.packed(blocks), &mut by_half[half]);
                let index = *indices.entry((least_form(halves, vector), half, tail)).or_insert(listed.len());
                if index == listed.len() {
                    listed.push(Border { half, vector, xi, symmetry, shifts, ways: 0 });
                }
                listed[index].ways += 1;
            }
        }
        let mut chunks: Vec<Chunk> = Vec::new();
        let mut first = 0;
        for borders in by_half.iter().flat_map(|listed| listed.chunks(CHUNK)) {
            chunks.push(Chunk::new(first, borders));
            first += borders.len();
        }
        Self { all: by_half.concat(), chunks }
    }
}

impl Border {
    /// The first rows that give, with this border's ξ, a code equivalent to this parent with this border.
    pub(super) fn rows_for(&self, symmetries: &Symmetries, parent: [Vector; 3]) -> [Vector; 3] {
        let monomials: Vec<Vector> = symmetries.of_a.monomials().collect();
        symmetries.shifted(self.shifts.map(|i| monomials[usize::from(i)]), symmetries.image(self.symmetry, parent))
    }
}

/// The least of the vectors that give the same codes as this one on every parent.
fn least_form(halves: Halves, vector: u64) -> u64 {
    let shifts = std::iter::successors(Some(vector), |&v| Some(halves.shifted(v))).take(halves.period());
    shifts.map(|v| if halves.ring() == Ring::F2 { v } else { v.min(halves.scaled(v)) }).fold(vector, u64::min)
}
