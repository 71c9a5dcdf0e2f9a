//! Striking out neighbours that hold a light vector, a block of them at a time.
//!
//! With the parent in the form (I | A), a vector v = (l, r) of even weight lies in the coset of
//! x = (0, y), y = r + lA, and in the neighbour on side ⟨v, x⟩ = ⟨r, y⟩ of that coset. A block fixes
//! the high bits of y. Its seeds are light vectors that are zero on the low bits of r. Setting such a
//! bit j toggles bit j of y, and changes the side exactly if that bit of y was 0. So all the vectors
//! that grow from the seeds are found by shifting whole bitmaps, one for each weight.
//!
//! Only seeds with a light l are used. What is left standing is tested exactly afterwards.

use crate::algebra::{binomial, ones};
use crate::weights::sums::subset_sums;

/// A block has at most 2^18 neighbours, so that its bitmaps stay in the second-level cache.
pub(super) const BLOCK_BITS: usize = 18;
/// A side of a block must fill a machine word.
pub(super) const LEAST_DIMENSION: usize = 7;
const MOST_SEEDS: u128 = 400_000;

/// Bit i of entry j is set if bit j of i is not.
const LOWER: [u64; 6] = [
    0x5555_5555_5555_5555,
    0x3333_3333_3333_3333,
    0x0F0F_0F0F_0F0F_0F0F,
    0x00FF_00FF_00FF_00FF,
    0x0000_FFFF_0000_FFFF,
    0x0000_0000_FFFF_FFFF,
];

pub(super) struct Sieve {
    bits: usize,
    /// lA for every l of weight 0, 1, 2, ….
    sums: Vec<Vec<u64>>,
    /// For each weight below the target and each side, the values of bits 1, 2, … of y that are reached.
    reached: Vec<[Vec<u64>; 2]>,
}

impl Sieve {
    pub(super) fn new(rows: &[u128], distance: usize) -> Self {
        let (k, bits) = (rows.len(), rows.len().min(BLOCK_BITS));
        let rows: Vec<u64> = rows.iter().map(|&row| row as u64).collect();
        let sizes = (0..(distance - 1).min(k)).take_while(|&size| binomial(k, size) <= MOST_SEEDS);
        let bitmap = vec![0; 1 << (bits - 7)];
        Self {
            bits,
            sums: sizes.map(|size| subset_sums(&rows, size)).collect(),
            reached: vec![[bitmap.clone(), bitmap]; distance - 1],
        }
    }

    /// The cost of one block, in rough cycles.
    pub(super) fn cost(&self) -> f64 {
        (2 * self.sums.iter().map(Vec::len).sum::<usize>() + (self.reached.len() << self.bits) / 16) as f64
    }

    /// The neighbours of the block that are not struck out, in order. Each is given as its side, in
    /// the block's top bit, above bits 1, 2, … of y; bit 0 follows from the parity.
    #[inline(always)]
    pub(super) fn survivors(&mut self, high: u64) -> Vec<u64> {
        self.reached.iter_mut().flatten().for_each(|bitmap| bitmap.fill(0));
        let lightest = self.mark_seeds(high);
        for j in 0..self.bits - 1 {
            for weight in (lightest + 1..self.reached.len()).rev() {
                let (below, above) = self.reached.split_at_mut(weight);
                let from = &below[weight - 1];
                for (side, to) in above[0].iter_mut().enumerate() {
                    grow(to, &from[side], &from[1 - side], j);
                }
            }
        }
        let mut survivors = Vec::new();
        for side in 0..2 {
            let mut struck = vec![0; self.reached[0][side].len()];
            for bitmaps in self.reached.iter().step_by(2) {
                struck.iter_mut().zip(&bitmaps[side]).for_each(|(all, more)| *all |= more);
            }
            for (at, &word) in struck.iter().enumerate().filter(|&(_, &word)| word != u64::MAX) {
                survivors.extend(ones((!word).into()).map(|bit| ((side << (self.bits - 1)) | (at << 6) | bit) as u64));
            }
        }
        survivors
    }

    /// Marks the seeds, and returns the weight of the lightest.
    #[inline(always)]
    fn mark_seeds(&mut self, high: u64) -> usize {
        let (bits, heaviest) = (self.bits, self.reached.len() - 1);
        let mut lightest = heaviest;
        for (size, sums) in self.sums.iter().enumerate() {
            // A seed of the greatest weight would strike only itself, and those are the most numerous.
            let room = (heaviest - size) as u32;
            for chunk in sums.chunks(64) {
                let mut light = 0u64;
                for (i, sum) in chunk.iter().enumerate() {
                    light |= u64::from(((sum >> bits) ^ high).count_ones() < room) << i;
                }
                for sum in ones(light.into()).map(|i| chunk[i]) {
                    let r = (sum >> bits) ^ high;
                    let (weight, side) = (size + r.count_ones() as usize, (r & high).count_ones() as usize % 2);
                    let position = (sum % (1 << bits) / 2) as usize;
                    self.reached[weight][side][position / 64] |= 1 << (position % 64);
                    // Bit 0 of y is not represented in the bitmaps, so bit 0 of r is set here.
                    self.reached[weight + 1][side ^ usize::from(sum & 1 == 0)][position / 64] |= 1 << (position % 64);
                    lightest = lightest.min(weight);
                }
            }
        }
        lightest
    }
}

/// Toggles bit j of the positions: where it was 1 they come from the same side, and else from the other.
#[inline(always)]
fn grow(to: &mut [u64], same: &[u64], other: &[u64], j: usize) {
    match j {
        0..6 => {
            let (lower, step) = (LOWER[j], 1 << j);
            for (to, (same, other)) in to.iter_mut().zip(same.iter().zip(other)) {
                *to |= ((same >> step) & lower) | ((other & lower) << step);
            }
        }
        // Short strides are spelt out so that the compiler can turn them into shuffles.
        6 => grow_words(to, same, other, 1),
        7 => grow_words(to, same, other, 2),
        8 => grow_words(to, same, other, 4),
        9 => grow_words(to, same, other, 8),
        _ => grow_words(to, same, other, 1 << (j - 6)),
    }
}

#[inline(always)]
fn grow_words(to: &mut [u64], same: &[u64], other: &[u64], stride: usize) {
    let sources = same.chunks_exact(2 * stride).zip(other.chunks_exact(2 * stride));
    for (to, (same, other)) in to.chunks_exact_mut(2 * stride).zip(sources) {
        let (low, high) = to.split_at_mut(stride);
        low.iter_mut().zip(&same[stride..]).for_each(|(to, from)| *to |= from);
        high.iter_mut().zip(other).for_each(|(to, from)| *to |= from);
    }
}
