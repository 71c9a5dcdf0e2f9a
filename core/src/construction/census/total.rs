//! The number of solutions of the norm equations, from the structure of the ring. Nothing is listed.
//!
//! R[x]/(xⁿ − λ) is the group algebra over F2 of its monomials, Cₘ × P with m odd and P a 2-group. It
//! is the product of F2[P] and of rings K[P], one for each other field K of F2[Cₘ].
//!
//! In K[P], or in a pair of such rings that conjugation exchanges, the equations are smooth. So each solution
//! over K has q^(|P| − 1) lifts for each dimension, where q is the size of the field that conjugation
//! fixes. Over K, cc̄ = 1 has q + 1 solutions, or q − 1 for a pair, and aā + bb̄ = 1 has q(q² − 1).
//!
//! In F2[P], with f elements of P that are their own inverses, of which s are squares, cc̄ = 1 has
//! s · 2^((|P| + f)/2 − 1) solutions, a known formula that the tests confirm. For aā + bb̄ = 1,
//! one of a and b is a unit; one in s of the 2^(|P| − 1) choices for the other leaves a norm.

use super::circulants::Circulants;
use crate::algebra::Ring;

/// The numbers of c with cc̄ = 1, and of pairs with aā + bb̄ = 1. The second is only exact below 2¹²⁸.
pub(super) struct Totals {
    pub(super) unitary: u128,
    pub(super) pairs: u128,
}

pub(super) fn totals(Circulants { ring, size, twist }: Circulants) -> Totals {
    let (m, twos) = (size >> size.trailing_zeros(), 1u32 << size.trailing_zeros());
    // P is the product of two cyclic groups of these orders.
    let [first, second] = match ring {
        Ring::F2 => [twos, 1],
        Ring::F2u if twist.has_u() => [2 * twos, 1],
        Ring::F2u => [twos, 2],
    };
    let (order, involutions, squares) = (first * second, first.min(2) * second, if first > 2 { 2 } else { 1 });
    let exponent = (order + involutions) / 2 - 1;
    let mut totals = Totals { unitary: squares << exponent, pairs: 1 << (order + exponent) };
    for i in 1..m {
        let doubled = std::iter::successors(Some(i), |j| Some(2 * j % m).filter(|&next| next != i));
        let coset: Vec<usize> = doubled.collect();
        if coset.iter().all(|&j| i <= j.min(m - j)) {
            let is_self_conjugate = coset.contains(&(m - i));
            let q = 1u128 << if is_self_conjugate { coset.len() / 2 } else { coset.len() };
            let lifts = q.pow(order - 1);
            totals.unitary *= if is_self_conjugate { q + 1 } else { q - 1 } * lifts;
            totals.pairs = totals.pairs.saturating_mul(q * (q * q - 1)).saturating_mul(lifts.saturating_pow(3));
        }
    }
    totals
}
