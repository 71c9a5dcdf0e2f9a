//! A generator matrix over any of the rings, with its blocks named.

use super::alphabet::Alphabet;
use super::word::Word;

/// A named rectangle of a matrix.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Part<Name = String> {
    /// The block's name in the formula. It may be a user's text.
    pub name: Name,
    /// The block's first row, from 0.
    pub row: usize,
    /// The block's first column, from 0.
    pub column: usize,
    /// The number of rows.
    pub height: usize,
    /// The number of columns.
    pub width: usize,
}

/// A block of a built-in construction, whose name is a constant.
#[doc(hidden)]
pub type Block = Part<&'static str>;

/// The matrix of a formula or of a built-in construction.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BlockMatrix {
    /// The ring of the entries.
    pub alphabet: Alphabet,
    /// The entries, as digits of `alphabet`.
    pub rows: Vec<Vec<u8>>,
    /// The blocks that have names.
    pub parts: Vec<Part>,
}

impl BlockMatrix {
    /// The length of the binary code.
    pub fn binary_length(&self) -> usize {
        self.rows.first().map_or(0, Vec::len) * self.alphabet.bits()
    }

    /// Generators of the binary code: for each basis element t of the ring, the Gray image of t times each row.
    pub fn binary_image(&self) -> Vec<Word> {
        self.alphabet.binary_rows(&self.rows)
    }
}
