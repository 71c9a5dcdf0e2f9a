//! Binary vectors of up to 256 coordinates, packed in machine words.

use crate::text::{ErrorKind, InputError, invalid};
use serde::{Deserialize, Serialize};
use std::ops::{BitAnd, BitXor, BitXorAssign};

/// The greatest binary length that is accepted anywhere.
pub const MAX_LENGTH: usize = 256;

/// A binary vector. It does not store its length. Coordinates count from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Word([u64; MAX_LENGTH / 64]);

impl Word {
    pub(crate) const ZERO: Self = Self([0; MAX_LENGTH / 64]);

    /// Whether coordinate `i` is 1.
    pub fn get(&self, i: usize) -> bool {
        self.0.get(i / 64).is_some_and(|limb| (limb >> (i % 64)) & 1 == 1)
    }

    /// The Hamming weight.
    pub fn weight(&self) -> usize {
        self.0.iter().map(|limb| limb.count_ones() as usize).sum()
    }

    /// The first `length` coordinates as 0s and 1s.
    pub fn digits(&self, length: usize) -> String {
        (0..length).map(|i| if self.get(i) { '1' } else { '0' }).collect()
    }

    /// The word with ones at these coordinates, counted from 0.
    ///
    /// ```
    /// use selfdual_core::Word;
    ///
    /// let word = Word::with_support([0, 3])?;
    /// assert_eq!((word.weight(), word.digits(5)), (2, "10010".into()));
    /// assert_eq!(word, "1001".parse()?);
    /// # Ok::<(), selfdual_core::Error>(())
    /// ```
    pub fn with_support(support: impl IntoIterator<Item = usize>) -> Result<Self, InputError> {
        support.into_iter().try_fold(Self::ZERO, |word, i| match i {
            MAX_LENGTH.. => {
                Err(invalid!("coordinate {i} is past the length limit of {MAX_LENGTH}").of_kind(ErrorKind::Limit))
            }
            _ if word.get(i) => Err(invalid!("the support holds {i} twice")),
            _ => Ok(word ^ Self::from_support([i])),
        })
    }

    /// Like [`Self::with_support`], but unchecked. The coordinates must be below [`MAX_LENGTH`].
    pub(crate) fn from_support(support: impl IntoIterator<Item = usize>) -> Self {
        let mut word = Self::ZERO;
        support.into_iter().for_each(|i| word.flip(i));
        word
    }

    pub(crate) fn from_fn(length: usize, bit: impl Fn(usize) -> bool) -> Self {
        let mut word = Self::ZERO;
        (0..length).for_each(|i| word.0[i / 64] |= u64::from(bit(i)) << (i % 64));
        word
    }

    pub(super) fn from_limbs(limbs: [u64; MAX_LENGTH / 64]) -> Self {
        Self(limbs)
    }

    /// The word whose first 128 coordinates are `bits`.
    pub(crate) fn from_low(bits: u128) -> Self {
        Self([bits as u64, (bits >> 64) as u64, 0, 0])
    }

    pub(crate) fn flip(&mut self, i: usize) {
        self.0[i / 64] ^= 1 << (i % 64);
    }

    /// The inner product.
    pub fn dot(&self, other: &Self) -> bool {
        (*self & *other).folded().count_ones() % 2 == 1
    }

    /// The XOR of the four limbs.
    pub(crate) fn folded(&self) -> u64 {
        self.0.iter().fold(0, |sum, limb| sum ^ limb)
    }

    /// The coordinates at which the word is 1, in increasing order.
    pub fn support(self) -> impl Iterator<Item = usize> {
        let mut limbs = self.0;
        let mut at = 0;
        std::iter::from_fn(move || {
            while *limbs.get(at)? == 0 {
                at += 1;
            }
            let bit = limbs[at].trailing_zeros() as usize;
            limbs[at] &= limbs[at] - 1;
            Some(64 * at + bit)
        })
    }

    pub(crate) fn first_one(&self) -> Option<usize> {
        self.support().next()
    }

    pub(crate) fn last_one(&self) -> Option<usize> {
        self.0.iter().enumerate().rev().find_map(|(at, limb)| Some(64 * at + limb.checked_ilog2()? as usize))
    }

    /// Moves coordinate `i` to `image[i]`.
    pub(crate) fn moved(&self, image: &[u8]) -> Self {
        Self::from_support(self.support().map(|i| usize::from(image[i])))
    }

    /// The word whose coordinate `i` is this one's coordinate `positions[i]`.
    pub(crate) fn select(&self, positions: &[u8]) -> Self {
        Self::from_fn(positions.len(), |i| self.get(positions[i].into()))
    }

    /// The first 128 coordinates.
    pub(crate) fn low(&self) -> u128 {
        u128::from(self.0[0]) | (u128::from(self.0[1]) << 64)
    }
}

impl BitXor for Word {
    type Output = Self;
    fn bitxor(self, other: Self) -> Self {
        Self(std::array::from_fn(|i| self.0[i] ^ other.0[i]))
    }
}

impl BitXorAssign for Word {
    fn bitxor_assign(&mut self, other: Self) {
        *self = *self ^ other;
    }
}

impl BitAnd for Word {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self(std::array::from_fn(|i| self.0[i] & other.0[i]))
    }
}

/// The positions of the set bits, lowest first.
#[inline(always)]
pub(crate) fn ones(bits: u128) -> impl Iterator<Item = usize> {
    let (mut low, mut high) = (bits as u64, (bits >> 64) as u64);
    std::iter::from_fn(move || {
        let (limb, base) = if low != 0 { (&mut low, 0) } else { (&mut high, 64) };
        let position = (*limb != 0).then(|| base + limb.trailing_zeros() as usize)?;
        *limb &= *limb - 1;
        Some(position)
    })
}
