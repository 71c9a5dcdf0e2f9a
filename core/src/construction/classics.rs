//! The classical codes, all of them extended quadratic residue codes.
//!
//! For a prime p ≡ −1 modulo 8, the shifts of the indicator of the nonzero squares modulo p, each
//! with a parity bit, generate a Type II code of length p + 1.

use crate::algebra::Word;
use crate::code::Hint;

/// The name, the title and the prime of each.
pub(crate) const CLASSICS: [(&str, &str, usize); 9] = [
    ("e8", "The extended Hamming code e8", 7),
    ("golay", "The extended Golay code", 23),
    ("qr32", "The extended quadratic residue code of length 32", 31),
    ("qr48", "The extended quadratic residue code of length 48", 47),
    ("qr72", "The extended quadratic residue code of length 72", 71),
    ("qr80", "The extended quadratic residue code of length 80", 79),
    ("qr104", "The extended quadratic residue code of length 104", 103),
    ("qr128", "The extended quadratic residue code of length 128", 127),
    ("qr152", "The extended quadratic residue code of length 152", 151),
];

/// The length and spanning rows of the code with this name.
pub(super) fn rows(name: &str) -> Option<(usize, Vec<Word>)> {
    let &(.., p) = CLASSICS.iter().find(|classic| classic.0 == name)?;
    let row = |shift| Word::from_support((1..=p / 2).map(|root| (root * root + shift) % p).chain([p]));
    Some((p + 1, (0..p).map(row).collect()))
}

/// Generators of PSL(2,p) on the projective line, whose last point is infinity: x → x + 1 and x → −1/x.
pub(super) fn hint(name: &str) -> Hint {
    let Some(&(.., p)) = CLASSICS.iter().find(|classic| classic.0 == name) else { return Hint::None };
    let shift = (0..p).map(|x| (x + 1) % p).chain([p]);
    let inversion = (0..p).map(|x| (1..p).find(|y| x * y % p == p - 1).unwrap_or(p)).chain([0]);
    Hint::Generators([shift.map(|x| x as u8).collect(), inversion.map(|x| x as u8).collect()].into())
}
