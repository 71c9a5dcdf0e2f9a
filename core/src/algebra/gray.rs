//! The Gray map, which takes a + bu to the pair (b, a + b).
//!
//! The binary code of a matrix over F2+uF2 is spanned by the images of each row r and of u·r. A row's
//! image is not interleaved: it is the whole of b followed by the whole of a + b.

use super::{Ring, Symbol, Word};
use std::ops::BitXor;

/// For r = a + bu, the two halves of the image of r, and then those of u·r = au. `T` is a bit, or many side by side.
#[inline(always)]
pub(super) fn gray_image<T: Copy + BitXor<Output = T>>(a: T, b: T) -> [[T; 2]; 2] {
    [[b, a ^ b], [a, a]]
}

/// Generators of the binary code: over F2+uF2, the Gray images of each row r and then of each u·r.
pub(crate) fn binary_rows(ring: Ring, rows: &[Vec<Symbol>]) -> Vec<Word> {
    let image = |row: &[Symbol], multiple: usize| {
        Word::from_fn(2 * row.len(), |i| {
            let (half, entry) = (i / row.len(), row[i % row.len()]);
            gray_image(entry.is_unit(), entry.has_u())[multiple][half]
        })
    };
    match ring {
        Ring::F2 => rows.iter().map(|row| Word::from_fn(row.len(), |j| row[j].is_unit())).collect(),
        Ring::F2u => (0..2).flat_map(|multiple| rows.iter().map(move |row| image(row, multiple))).collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_image_is_not_interleaved() {
        let rows = binary_rows(Ring::F2u, &[[0, 1, 2, 3].map(Symbol::from_digit).into()]);
        assert_eq!(rows.iter().map(|row| row.digits(8)).collect::<Vec<_>>(), ["00110110", "01010101"]);
    }
}
