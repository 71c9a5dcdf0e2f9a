//! The two rings of the built-in constructions, and their elements.
//!
//! [`Alphabet`] defines every ring; a [`Ring`] only names one of its first two. [`Symbol`] has its own arithmetic because the
//! built-in searches draw parameters with it, and their numbering is frozen. F2 is the subring {0, 1} of F2+uF2, so it serves both.

use super::alphabet::Alphabet;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::ops::{Add, Mul};
use std::str::FromStr;

/// The ring that a construction works over.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Ring {
    /// The field with two elements.
    F2,
    /// F2+uF2, where u² = 0.
    F2u,
}

impl Ring {
    /// The name used in links and on the command line.
    pub fn id(self) -> &'static str {
        Alphabet::from(self).id()
    }

    /// The number of binary coordinates for each coordinate over the ring.
    pub(crate) fn bits(self) -> usize {
        Alphabet::from(self).bits()
    }
}

impl From<Ring> for Alphabet {
    fn from(ring: Ring) -> Self {
        match ring {
            Ring::F2 => Self::F2,
            Ring::F2u => Self::F2U,
        }
    }
}

impl Alphabet {
    /// This alphabet as a [`Ring`], if the built-in constructions support it.
    pub fn ring(&self) -> Option<Ring> {
        [Ring::F2, Ring::F2u].into_iter().find(|&ring| Self::from(ring) == *self)
    }
}

impl fmt::Display for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Alphabet::from(*self).fmt(f)
    }
}

impl FromStr for Ring {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let ring = text.parse::<Alphabet>().ok().and_then(|alphabet| alphabet.ring());
        ring.ok_or_else(|| format!("the ring must be F2 or F2u, not “{}”", crate::text::excerpt(text)))
    }
}

/// An element a + bu of F2+uF2. Its digit in quaternary notation is a + 2b.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub struct Symbol(u8);

impl Symbol {
    pub(crate) const ZERO: Self = Self(0);
    pub(crate) const ONE: Self = Self(1);
    pub(crate) const U: Self = Self(2);
    pub(crate) const ONE_PLUS_U: Self = Self(3);

    pub(crate) fn from_digit(digit: u8) -> Self {
        Self(digit & 3)
    }

    /// The symbol's digit: 0, 1, 2 or 3, for 0, 1, u or 1+u.
    pub fn digit(self) -> u8 {
        self.0
    }

    pub(crate) fn is_unit(self) -> bool {
        self.0 & 1 == 1
    }

    pub(crate) fn has_u(self) -> bool {
        self.0 & 2 == 2
    }

    pub(crate) fn squared(self) -> Self {
        self * self
    }
}

impl Add for Symbol {
    type Output = Self;
    #[expect(clippy::suspicious_arithmetic_impl, reason = "the characteristic is 2")]
    fn add(self, other: Self) -> Self {
        Self(self.0 ^ other.0)
    }
}

impl Mul for Symbol {
    type Output = Self;
    /// F2+uF2 multiplies as the integers modulo 4 do, with u for 2.
    fn mul(self, other: Self) -> Self {
        Self(self.0 * other.0 % 4)
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Alphabet::F2U.element(self.0))
    }
}
