//! First rows that are written as numbers or as polynomials.

use crate::algebra::{MAX_LENGTH, Word};
use crate::construction::{Base, Recipe};
use crate::text::{ErrorKind, InputError, excerpt, invalid};
use num_bigint::BigUint;

pub(super) const RADICES: [(u32, &str); 3] = [(8, "octal"), (16, "hexadecimal"), (10, "decimal")];

/// The radix that a value, label or caption names.
pub(super) fn named_radix(words: &str) -> Option<u32> {
    let words = words.to_lowercase();
    let names = [("0x", 16), ("0o", 8), ("oct", 8), ("hex", 16), ("decimal", 10)];
    names
        .iter()
        .find(|(name, _)| {
            if name.starts_with('0') {
                words.trim_start_matches(['(', ' ']).starts_with(name)
            } else {
                words.contains(name)
            }
        })
        .map(|&(_, radix)| radix)
}

/// The digits of a number, without its brackets and the name of its radix.
pub(super) fn digits(text: &str) -> String {
    let text = text.trim_start_matches(['(', '[', ' ']).to_lowercase();
    let text = text.strip_prefix("0x").or_else(|| text.strip_prefix("0o")).unwrap_or(&text);
    text.split(['(', ')', ']']).next().unwrap_or("").replace([' ', ','], "")
}

/// A number in hexadecimal, the form that fields accept. Digits that hold more than `bits` may be padded on the right.
pub(super) fn from_number(text: &str, radix: u32, bits: usize) -> Option<String> {
    let digits = digits(text);
    let number = BigUint::parse_bytes(digits.as_bytes(), radix).filter(|_| digits.len() <= MAX_LENGTH)?;
    let padding = (digits.len() * radix.ilog2() as usize).saturating_sub(bits) as u64;
    let is_padded = radix != 10
        && number.bits() > bits as u64
        && padding < radix.ilog2().into()
        && number.trailing_zeros() >= Some(padding);
    Some(format!("0x{:x}", if is_padded { number >> padding } else { number }))
}

/// The exponents of a binary polynomial such as `1 + x + x^3`.
pub(super) fn exponents(text: &str) -> Option<Vec<usize>> {
    let exponent = |term: &str| match term.to_lowercase().as_str() {
        "1" => Some(0),
        "x" => Some(1),
        term => term.strip_prefix('x')?.trim_start_matches('^').parse().ok().filter(|&exponent| exponent < MAX_LENGTH),
    };
    let text = text.replace("**", "^").replace([' ', '(', ')'], "");
    text.split('+').map(exponent).collect::<Option<Vec<_>>>().filter(|_| text.contains(['x', 'X']))
}

/// The coefficients of a polynomial, from the constant on.
pub(super) fn from_polynomial(exponents: &[usize], size: usize) -> String {
    let size = exponents.iter().fold(size, |size, exponent| size.max(exponent + 1));
    (0..size).map(|i| if exponents.contains(&i) { '1' } else { '0' }).collect()
}

/// The cyclic code with this generator, at the one length where it can be self-dual, with a parity bit if need be.
pub(super) fn cyclic(text: &str, stated: Option<usize>) -> Result<(String, Recipe), InputError> {
    let exponents =
        exponents(text).ok_or_else(|| format!("“{}” is not understood as a binary polynomial in x", excerpt(text)))?;
    let degree = exponents.iter().copied().max().unwrap_or(0);
    let code = |n: usize| {
        let parity = (n % 2 == 1 && exponents.len() % 2 == 1).then_some(n);
        let rows = (0..n - degree)
            .map(|shift| Word::from_support(exponents.iter().map(|exponent| exponent + shift).chain(parity)))
            .collect();
        let extended = if n % 2 == 1 { ", extended by a parity bit" } else { "" };
        (
            format!("generator polynomial of a cyclic code of length {n}{extended}"),
            Base::Matrix { length: n + n % 2, rows }.into(),
        )
    };
    let n = 2 * degree + exponents.len() % 2;
    match stated {
        _ if n >= MAX_LENGTH => {
            Err(invalid!("degree {degree} gives a length past the limit of {MAX_LENGTH}").of_kind(ErrorKind::Limit))
        }
        Some(stated) if stated != n && stated != n + n % 2 => {
            Err(invalid!("not self-dual: this generator polynomial needs length {n}, and the text says {stated}")
                .of_kind(ErrorKind::NotSelfDual))
        }
        _ => Ok(code(n)),
    }
}
