//! The rings that codes are built over, as data, with their Gray maps.
//!
//! Each is an algebra over F2. An element is a digit whose bits are its coefficients in a basis.

use super::word::Word;
use crate::text::excerpt;
use std::fmt;
use std::str::FromStr;

/// No ring has more basis elements than this.
pub(crate) const MOST_RING_BITS: usize = 4;

/// A commutative ring of characteristic 2, with an order of the bits of its digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Alphabet {
    name: &'static str,
    id: &'static str,
    /// The names of the basis elements, lowest bit first. Unused entries are empty.
    basis: [&'static str; MOST_RING_BITS],
    /// The multiplication table of the basis elements.
    products: [[u8; MOST_RING_BITS]; MOST_RING_BITS],
    /// The Gray map, as one bit mask for each consecutive part of a row's image. A part holds the parity of each entry
    /// under its mask.
    gray: [u8; MOST_RING_BITS],
}

impl Alphabet {
    pub(crate) const F2: Self = Self {
        name: "F2",
        id: "F2",
        basis: ["1", "", "", ""],
        products: [[1, 0, 0, 0], [0; 4], [0; 4], [0; 4]],
        gray: [1, 0, 0, 0],
    };
    /// The Gray map takes a + bu to (b, a + b).
    pub(crate) const F2U: Self = Self {
        name: "F2+uF2",
        id: "F2u",
        basis: ["1", "u", "", ""],
        products: [[1, 2, 0, 0], [2, 0, 0, 0], [0; 4], [0; 4]],
        gray: [0b10, 0b11, 0, 0],
    };
    /// The Gray map takes aw + bw² to (a, b).
    pub(crate) const F4: Self = Self {
        name: "F4",
        id: "F4",
        basis: ["1", "w", "", ""],
        products: [[1, 2, 0, 0], [2, 3, 0, 0], [0; 4], [0; 4]],
        gray: [0b11, 0b01, 0, 0],
    };
    /// The Gray map is that of F4, with a and b in F2+uF2, followed by that of F2+uF2.
    const F4U: Self = Self {
        name: "F4+uF4",
        id: "F4u",
        basis: ["1", "u", "w", "uw"],
        products: [[1, 2, 4, 8], [2, 0, 8, 0], [4, 8, 5, 10], [8, 0, 10, 0]],
        gray: [0b1010, 0b0010, 0b1111, 0b0011],
    };
    /// The Gray map takes a + bv to (b, a + b) over F2+uF2, and then applies that ring's map.
    const R2: Self = Self {
        name: "R2",
        id: "R2",
        basis: ["1", "u", "v", "uv"],
        products: [[1, 2, 4, 8], [2, 0, 8, 0], [4, 8, 0, 0], [8, 0, 0, 0]],
        gray: [0b1000, 0b1010, 0b1100, 0b1111],
    };

    /// Every ring, with its usual order of bits.
    pub const ALL: &[Self] = &[Self::F2, Self::F2U, Self::F4, Self::F4U, Self::R2];

    /// The name used in links and on the command line.
    pub fn id(&self) -> &'static str {
        self.id
    }

    /// Each digit with the element that it stands for, such as `('3', "1+u")`.
    pub fn digits(&self) -> Vec<(char, String)> {
        (0..1 << self.bits()).map(|digit| (Self::character(digit), self.element(digit))).collect()
    }

    /// The number of binary coordinates for each coordinate over the ring.
    pub(crate) fn bits(&self) -> usize {
        self.basis.iter().filter(|name| !name.is_empty()).count()
    }

    pub(crate) fn character(digit: u8) -> char {
        char::from_digit(digit.into(), 16).unwrap_or('?').to_ascii_uppercase()
    }

    pub(crate) fn element(&self, digit: u8) -> String {
        let mut terms: Vec<&str> =
            (0..MOST_RING_BITS).filter(|i| (digit >> i) & 1 == 1).map(|i| self.basis[i]).collect();
        terms.sort_by_key(|name| (name.len(), *name));
        if terms.is_empty() { "0".into() } else { terms.join("+") }
    }

    /// The digit of a basis element.
    pub(crate) fn named(&self, name: &str) -> Option<u8> {
        let is_it = |own: &&str| !own.is_empty() && (*own == name || own.chars().rev().eq(name.chars()));
        self.basis.iter().position(is_it).map(|i| 1 << i)
    }

    /// The digit of a basis element with a name of one character, such as `1`, `u` or `w`.
    pub(crate) fn letter(&self, c: char) -> Option<u8> {
        self.named(c.encode_utf8(&mut [0; 4]))
    }

    /// The digit that a character stands for: a hexadecimal digit as it is, or else a basis element.
    pub(crate) fn digit(&self, c: char) -> Option<u8> {
        let as_it_is = c.to_digit(16).map(|digit| digit as u8).filter(|digit| digit >> self.bits() == 0);
        as_it_is.or_else(|| self.letter(c))
    }

    pub(crate) fn one(&self) -> u8 {
        self.named("1").unwrap_or(1)
    }

    /// The product of two basis elements.
    pub(crate) fn product(&self, i: usize, j: usize) -> u8 {
        self.products[i][j]
    }

    pub(crate) fn times(&self, a: u8, b: u8) -> u8 {
        let bits = |digit: u8| (0..MOST_RING_BITS).filter(move |i| (digit >> i) & 1 == 1);
        bits(a).flat_map(|i| bits(b).map(move |j| self.products[i][j])).fold(0, |sum, term| sum ^ term)
    }

    /// The same ring with its bits in this order, lowest first.
    pub(crate) fn reordered(&self, names: &[&str]) -> Option<Self> {
        let old: Vec<usize> =
            names.iter().map(|name| self.named(name).map(|digit| digit.ilog2() as usize)).collect::<Option<_>>()?;
        let moved = |digit: u8| old.iter().enumerate().fold(0, |sum, (new, old)| sum | (((digit >> old) & 1) << new));
        let mut ring = Self { gray: self.gray.map(moved), ..*self };
        (old.len() == self.bits() && (0..old.len()).all(|i| old.contains(&i))).then_some(())?;
        for (i, &from) in old.iter().enumerate() {
            ring.basis[i] = self.basis[from];
            old.iter().enumerate().for_each(|(j, &other)| ring.products[i][j] = moved(self.products[from][other]));
        }
        Some(ring)
    }

    pub(crate) fn basis(&self) -> &[&'static str] {
        &self.basis[..self.bits()]
    }

    /// For basis element t, the mask of the bits of x whose parity is this part of the Gray image of tx.
    pub(crate) fn gray_bits(&self, t: usize, part: usize) -> u8 {
        (0..MOST_RING_BITS)
            .fold(0, |bits, i| bits | (((self.products[t][i] & self.gray[part]).count_ones() as u8 % 2) << i))
    }

    /// Generators of the binary code: for each basis element t, the Gray image of t times each row.
    pub(crate) fn binary_rows(&self, rows: &[Vec<u8>]) -> Vec<Word> {
        let image = |t: usize, row: &Vec<u8>| {
            let parts = (0..self.bits()).map(|part| self.gray_bits(t, part));
            let bits = parts.flat_map(|bits| row.iter().map(move |entry| (entry & bits).count_ones() % 2 == 1));
            Word::from_support(bits.enumerate().filter(|&(_, bit)| bit).map(|(i, _)| i))
        };
        (0..self.bits()).flat_map(|t| rows.iter().map(move |row| image(t, row))).collect()
    }
}

impl fmt::Display for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

impl FromStr for Alphabet {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let plain = text
            .to_lowercase()
            .replace(['+', ' ', '_', '(', ')'], "")
            .replace('₂', "2")
            .replace('₄', "4")
            .replace("gf", "f");
        match plain.as_str() {
            "f2" => Ok(Self::F2),
            "f2u" | "f2uf2" | "r1" => Ok(Self::F2U),
            "f4" | "f2^2" => Ok(Self::F4),
            "f4u" | "f4uf4" => Ok(Self::F4U),
            "r2" | "f2uf2vf2uvf2" => Ok(Self::R2),
            _ => Err(format!("the ring must be F2, F2+uF2, F4, F4+uF4 or R2, not “{}”", excerpt(text))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::gray::gray_image;

    fn all_orders() -> Vec<Alphabet> {
        let reversed = |ring: &Alphabet| ring.reordered(&Vec::from_iter(ring.basis().iter().rev().copied())).unwrap();
        Alphabet::ALL.iter().flat_map(|ring| [*ring, reversed(ring)]).collect()
    }

    #[test]
    fn each_is_a_commutative_ring_whose_gray_map_keeps_orthogonality_exactly() {
        for ring in all_orders() {
            let elements = || 0..1u8 << ring.bits();
            for (a, b) in elements().flat_map(|a| elements().map(move |b| (a, b))) {
                assert_eq!((ring.times(a, b), ring.times(a, ring.one())), (ring.times(b, a), a));
                assert!(elements().all(|c| ring.times(ring.times(a, b), c) == ring.times(a, ring.times(b, c))));
                let [left, right] = [a, b].map(|entry| ring.binary_rows(&[vec![entry]]));
                assert_eq!(left.iter().all(|x| right.iter().all(|y| !x.dot(y))), ring.times(a, b) == 0, "{ring}");
            }
        }
    }

    #[test]
    fn the_image_is_not_interleaved_and_the_searches_shortcut_agrees() {
        let rows = Alphabet::F2U.binary_rows(&[vec![0, 1, 2, 3]]);
        assert_eq!(rows.iter().map(|row| row.digits(8)).collect::<Vec<_>>(), ["00110110", "01010101"]);
        assert_eq!(gray_image(0b0101, 0b0011), [[0b0011, 0b0110], [0b0101, 0b0101]]);
    }
}
