//! Neighbours, building-up and subtraction.

use super::SelfDualCode;
use crate::algebra::{MAX_LENGTH, Word};

impl SelfDualCode {
    /// ⟨⟨x⟩^⊥ ∩ C, x⟩.
    pub(crate) fn neighbour(&self, x: Word) -> Result<Self, String> {
        if x.dot(&x) {
            return Err(format!("x has odd weight {}; a neighbour needs even weight", x.weight()));
        }
        if self.contains(x) {
            return Err("x is already in the code, so it gives no neighbour".into());
        }
        let rows: Vec<Word> = self.orthogonal_to(x).chain([x]).collect();
        Self::new(self.length(), &rows).map_err(|error| error.to_string())
    }

    /// The code two longer with rows (1, 0, x) and (y, y, r), where y = ⟨x, r⟩ for each row r.
    pub(crate) fn built_up(&self, x: Word) -> Result<Self, String> {
        if !x.dot(&x) {
            return Err(format!("x has even weight {}; building-up needs odd weight", x.weight()));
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
        Self::new(length, &rows).map_err(|error| error.to_string())
    }

    /// The words that agree in coordinates `i` and `j`, with those two deleted.
    pub(crate) fn subtracted(&self, i: usize, j: usize) -> Result<Self, String> {
        if self.length() == 2 {
            return Err("a code of length 2 has nothing left after subtraction".into());
        }
        let kept: Vec<u8> = (0..self.length()).filter(|&c| c != i && c != j).map(|c| c as u8).collect();
        let rows: Vec<Word> = self.orthogonal_to(Word::from_support([i, j])).map(|row| row.select(&kept)).collect();
        Self::new(kept.len(), &rows).map_err(|error| error.to_string())
    }

    /// Rows that span the codewords orthogonal to `x`.
    fn orthogonal_to(&self, x: Word) -> impl Iterator<Item = Word> {
        let odd = self.generator().iter().find(|row| row.dot(&x)).copied().unwrap_or_default();
        self.generator().iter().map(move |&row| if row.dot(&x) { row ^ odd } else { row })
    }
}
