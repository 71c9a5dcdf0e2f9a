//! The generator matrices of the built-in constructions, packed in bits.
//!
//! [`BlockMatrix`] is the general type, and all that is shown or checked goes through it. This one exists because a search
//! assembles a matrix for every candidate, and must not allocate a row at a time.

use super::gray::gray_image;
use super::layout::{Block, BlockMatrix, Part};
use super::{Circulant, Ring, Symbol, Vector, Word};

pub(crate) enum Content {
    Identity(usize),
    Circulant(Circulant),
    /// The product of two circulants, which is no circulant when their twists differ.
    Product(Circulant, Circulant),
    Row(Vector),
    Column(Vector),
}

/// A matrix over F2 or F2+uF2 with its blocks marked.
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub struct RingMatrix {
    ring: Ring,
    height: usize,
    /// The 1-part and the u-part of each column. Searches consume columns, so nothing is transposed.
    columns: Vec<[u128; 2]>,
    blocks: Vec<Block>,
}

impl RingMatrix {
    pub(crate) fn zero(ring: Ring, height: usize, width: usize) -> Self {
        Self { ring, height, columns: vec![[0; 2]; width], blocks: Vec::with_capacity(12) }
    }

    /// The ring of the entries.
    pub fn ring(&self) -> Ring {
        self.ring
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.height
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.columns.len()
    }

    /// The blocks; entries outside them are zero.
    pub fn blocks(&self) -> &[Block] {
        &self.blocks
    }

    /// The entries of row `i`, counted from 0.
    pub fn row(&self, i: usize) -> Vec<Symbol> {
        self.columns.iter().map(|&[one, u]| Vector::new(self.height, one, u).get(i)).collect()
    }

    /// Generators of the binary code: over F2+uF2, the Gray images of each row r and then of each u·r.
    pub fn binary_image(&self) -> Vec<Word> {
        self.layout().binary_image()
    }

    pub(crate) fn layout(&self) -> BlockMatrix {
        let part = |&Block { name, row, column, height, width }: &Block| Part {
            name: name.into(),
            row,
            column,
            height,
            width,
        };
        let rows = (0..self.height).map(|i| self.row(i).into_iter().map(Symbol::digit).collect()).collect();
        BlockMatrix { alphabet: self.ring.into(), rows, parts: self.blocks.iter().map(part).collect() }
    }

    /// Appends the columns of [`Self::binary_image`], which must have at most 64 rows.
    pub(crate) fn binary_columns(&self, out: &mut Vec<u64>) {
        let columns = self.columns.iter().map(|&[one, u]| (one as u64, u as u64));
        match self.ring {
            Ring::F2 => out.extend(columns.map(|(one, _)| one)),
            Ring::F2u => {
                for half in 0..2 {
                    let images = columns.clone().map(|(one, u)| gray_image(one, u));
                    out.extend(images.map(|[rows, multiples]| rows[half] | (multiples[half] << self.height)));
                }
            }
        }
    }

    #[inline(always)]
    pub(crate) fn place(&mut self, name: &'static str, row: usize, column: usize, content: Content) {
        let (height, width) = match content {
            Content::Identity(n) => {
                self.write(row, column, (0..n).map(|j| Vector { len: n, one: 1 << j, u: 0 }));
                (n, n)
            }
            Content::Circulant(a) => {
                self.write(row, column, a.transposed().rows());
                (a.first_row.len, a.first_row.len)
            }
            Content::Product(a, c) => {
                let (a, c) = (a.transposed(), c.transposed());
                if a.twist == c.twist {
                    self.write(row, column, Circulant::new(a.after(c.first_row), a.twist).rows());
                } else {
                    self.write(row, column, c.rows().map(|c_column| a.after(c_column)));
                }
                (a.first_row.len, a.first_row.len)
            }
            Content::Row(v) => {
                self.write(
                    row,
                    column,
                    (0..v.len).map(|j| Vector { len: 1, one: (v.one >> j) & 1, u: (v.u >> j) & 1 }),
                );
                (1, v.len)
            }
            Content::Column(v) => {
                self.write(row, column, std::iter::once(v));
                (v.len, 1)
            }
        };
        self.blocks.push(Block { name, row, column, height, width });
    }

    #[inline(always)]
    fn write(&mut self, row: usize, column: usize, columns: impl Iterator<Item = Vector>) {
        for ([one, u], new) in self.columns[column..].iter_mut().zip(columns) {
            *one |= new.one << row;
            *u |= new.u << row;
        }
    }
}
