//! Polynomials over F2 of degree below 128, with the coefficient of xⁱ in bit i.

use crate::algebra::random::Random;

fn remainder(mut f: u128, modulus: u128) -> u128 {
    while let Some(excess) = f.checked_ilog2().and_then(|degree| degree.checked_sub(modulus.ilog2())) {
        f ^= modulus << excess;
    }
    f
}

/// f² modulo `modulus`, for an f that is already reduced.
fn square(f: u128, modulus: u128) -> u128 {
    (0..modulus.ilog2()).rev().fold(0, |sum, i| remainder(sum << 1, modulus) ^ (f * ((f >> i) & 1)))
}

fn gcd(f: u128, g: u128) -> u128 {
    if g == 0 { f } else { gcd(g, remainder(f, g)) }
}

/// An irreducible factor of least degree, of a polynomial that is not constant.
///
/// The irreducible factors of degree i divide x^(2^i) + x. The trace of a random element is 0 modulo about half of
/// them, which splits their product.
pub(super) fn irreducible_factor(f: u128, random: &mut Random) -> u128 {
    let (mut power, mut degree, mut product) = (remainder(2, f), 0, 1);
    while product == 1 {
        (power, degree) = (square(power, f), degree + 1);
        product = gcd(f, power ^ 2);
    }
    while product.ilog2() > degree {
        let element = remainder(random.bits(), product);
        let trace = (1..degree).fold(element, |sum, _| square(sum, product) ^ element);
        product = Some(gcd(product, trace)).filter(|&part| part != 1).unwrap_or(product);
    }
    product
}
