//! Neighbours, building-up, extension and subtraction.

use super::SelfDualCode;
use crate::algebra::{Alphabet, MAX_LENGTH, Symbol, Word};
use crate::text::{ErrorKind, InputError, invalid};

impl SelfDualCode {
    /// ⟨⟨x⟩^⊥ ∩ C, x⟩.
    pub(crate) fn neighbour(&self, x: Word) -> Result<Self, InputError> {
        if x.dot(&x) {
            return Err(invalid!("x has odd weight {}; a neighbour needs even weight", x.weight()));
        }
        if self.contains(x) {
            return Err("x is already in the code, so it gives no neighbour".into());
        }
        let rows: Vec<Word> = self.orthogonal_to(x).chain([x]).collect();
        Self::new(self.length(), &rows).map_err(InputError::from)
    }

    /// The code two longer with rows (1, 0, x) and (y, y, r), where y = ⟨x, r⟩ for each row r.
    pub(crate) fn built_up(&self, x: Word) -> Result<Self, InputError> {
        if !x.dot(&x) {
            return Err(invalid!("x has even weight {}; building-up needs odd weight", x.weight()));
        }
        let length = self.length() + 2;
        let extend = |first, second, row: &Word| {
            Word::from_fn(length.min(MAX_LENGTH), |i| match i {
                0 => first,
                1 => second,
                _ => row.get(i - 2),
            })
        };
        let mut rows = vec![extend(true, false, &x)];
        rows.extend(self.generator().iter().map(|row| extend(row.dot(&x), row.dot(&x), row)));
        Self::new(length, &rows).map_err(InputError::from)
    }

    /// For the Gray image of a code over F2+uF2, that of the code with rows (1, 0, X) and (y, cy, r), where y = ⟨r, X⟩.
    pub(crate) fn extended(&self, c: Symbol, x: &[Symbol]) -> Result<Self, InputError> {
        let (half, length) = (self.dimension(), self.length() + 4);
        let dot = |row: &[Symbol]| row.iter().zip(x).fold(Symbol::ZERO, |sum, (&a, &b)| sum + a * b);
        // Multiplying by 1 + u exchanges the halves of the image.
        if !self.is_fixed_by(&Vec::from_iter((0..2 * half).map(|i| ((i + half) % (2 * half)) as u8))) {
            return Err(
                "this code is not the Gray image of one over F2+uF2, as exchanging its halves changes it".into()
            );
        }
        match (c.is_unit(), dot(x)) {
            _ if length > MAX_LENGTH => {
                return Err(invalid!("length {length} is past the limit of {MAX_LENGTH}").of_kind(ErrorKind::Limit));
            }
            (false, _) => return Err(invalid!("c is {c}; it must be a unit, 1 or 3")),
            (true, Symbol::ONE) => {}
            (true, square) => return Err(invalid!("⟨X, X⟩ is {square}; the extension needs 1")),
        }
        let extend = |word: &Word| {
            let entry = |j: usize| {
                Symbol::from_digit(u8::from(word.get(j) != word.get(half + j)) | (u8::from(word.get(j)) << 1))
            };
            let row: Vec<Symbol> = (0..half).map(entry).collect();
            [&[dot(&row), c * dot(&row)], &row[..]].concat()
        };
        let rows = [[&[Symbol::ONE, Symbol::ZERO], x].concat()].into_iter().chain(self.generator().iter().map(extend));
        let rows: Vec<Vec<u8>> = rows.map(|row| row.into_iter().map(Symbol::digit).collect()).collect();
        Self::new(length, &Alphabet::F2U.binary_rows(&rows)).map_err(InputError::from)
    }

    /// The words that agree in coordinates `i` and `j`, with those two deleted.
    pub(crate) fn subtracted(&self, i: usize, j: usize) -> Result<Self, InputError> {
        if self.length() == 2 {
            return Err("a code of length 2 has nothing left after subtraction".into());
        }
        let kept: Vec<u8> = (0..self.length()).filter(|&c| c != i && c != j).map(|c| c as u8).collect();
        let rows: Vec<Word> = self.orthogonal_to(Word::from_support([i, j])).map(|row| row.select(&kept)).collect();
        Self::new(kept.len(), &rows).map_err(InputError::from)
    }

    /// Rows that span the codewords orthogonal to `x`.
    fn orthogonal_to(&self, x: Word) -> impl Iterator<Item = Word> {
        let odd = self.generator().iter().find(|row| row.dot(&x)).copied().unwrap_or_default();
        self.generator().iter().map(move |&row| if row.dot(&x) { row ^ odd } else { row })
    }
}
