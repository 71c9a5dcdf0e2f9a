//! The whole enumerator from a few coefficients.
//!
//! For a self-dual code of length N = 2k there are integers aⱼ, j = 0, …, ⌊N/8⌋, with
//!
//! ```text
//! W(y) = Σ aⱼ (1 + y²)^(k−4j) (y²(1 − y²)²)^j         (Gleason)
//! S(y) = Σ (−1)^j aⱼ 2^(k−6j) y^(k−4j) (1 − y⁴)^(2j)    (Conway and Sloane)
//! ```
//!
//! Both systems are triangular, from opposite ends: A₀, …, A₂ₜ fix a₀, …, aₜ, and the B_w with
//! w ≤ k − 4(t + 1) fix the rest. With t = ⌊k/6⌋ the two counts cost about the same, and no
//! fraction arises. For a Type II code, W(y) = Σ bⱼ (1 + 14y⁴ + y⁸)^(N/8−3j) (y⁴(1 − y⁴)⁴)^j.

use super::shell::Shell;
use crate::code::CodeType;
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};
use serde::{Deserialize, Serialize};

/// The exact weight distributions of a code and its shadow.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Enumerator {
    /// A_w, the number of words of weight w, for w = 0, …, N.
    pub weights: Vec<BigUint>,
    /// B_w, the number of shadow vectors of weight w. The shadow of a Type II code is the code.
    pub shadow: Vec<BigUint>,
    /// A_w was counted for w below this; the rest follow from Gleason's theorem.
    pub words_counted_below: usize,
    /// B_w was counted for w below this; the rest follow from Gleason's theorem.
    pub shadow_counted_below: usize,
}

/// The shells whose sizes fix the enumerator.
pub(crate) fn needed_shells(k: usize, code_type: CodeType) -> Vec<Shell> {
    match code_type {
        CodeType::II => (1..=k / 12).map(|j| Shell::words(4 * j)).collect(),
        CodeType::I => {
            let shadow = (k / 6 + 1..=k / 4).rev().map(|j| Shell { weight: k - 4 * j, shadow: true });
            (1..=k / 6).map(|j| Shell::words(2 * j)).chain(shadow).collect()
        }
    }
}

/// The lightest words that are not among the [`needed_shells`].
pub(crate) fn first_derived_shell(k: usize, code_type: CodeType) -> Shell {
    Shell::words(if code_type == CodeType::II { 4 * (k / 12 + 1) } else { 2 * (k / 6 + 1) })
}

/// The coefficients of a product of powers of small polynomials. For N ≤ 256 all are below 2¹²⁷.
fn product(factors: &[(&[i128], usize)]) -> Vec<i128> {
    let mut result = vec![1];
    for factor in factors.iter().flat_map(|&(factor, power)| std::iter::repeat_n(factor, power)) {
        result.resize(result.len() + factor.len() - 1, 0);
        for i in (0..result.len()).rev() {
            result[i] = factor.iter().zip(result[..=i].iter().rev()).map(|(a, b)| a * b).sum();
        }
    }
    result
}

/// Adds `multiple` · y^`lowest` · `basis`(y^`step`) to `sum`.
fn add_multiple(sum: &mut [BigInt], multiple: &BigInt, lowest: usize, step: usize, basis: &[i128]) {
    for (total, &coefficient) in sum[lowest..].iter_mut().step_by(step).zip(basis) {
        *total += multiple * coefficient;
    }
}

/// W and S of the form above with the given low coefficients, splitting at aₜ. It is linear in `given`.
pub(super) fn solve(k: usize, code_type: CodeType, t: usize, given: impl Fn(Shell) -> BigInt) -> [Vec<BigInt>; 2] {
    let mut weights = vec![BigInt::zero(); 2 * k + 1];
    if code_type == CodeType::II {
        for j in 0..=k / 12 {
            let b = given(Shell::words(4 * j)) - &weights[4 * j];
            add_multiple(&mut weights, &b, 4 * j, 4, &product(&[(&[1, 14, 1], k / 4 - 3 * j), (&[1, -1], 4 * j)]));
        }
        return [weights.clone(), weights];
    }
    let mut shadow = weights.clone();
    let signed_shift = |x: &BigInt, j: usize, up: usize, down: usize| {
        if j.is_multiple_of(2) { (x << up) >> down } else { -((x << up) >> down) }
    };
    for j in (0..=t.min(k / 4)).chain((t + 1..=k / 4).rev()) {
        let (a, b) = if j <= t {
            let a = given(Shell::words(2 * j)) - &weights[2 * j];
            let b = signed_shift(&a, j, k, 6 * j);
            (a, b)
        } else {
            let b = given(Shell { weight: k - 4 * j, shadow: true }) - &shadow[k - 4 * j];
            (signed_shift(&b, j, 6 * j, k), b)
        };
        add_multiple(&mut weights, &a, 2 * j, 2, &product(&[(&[1, 1], k - 4 * j), (&[1, -1], 2 * j)]));
        add_multiple(&mut shadow, &b, k - 4 * j, 4, &product(&[(&[1, -1], 2 * j)]));
    }
    [weights, shadow]
}

pub(super) fn unsigned(all: Vec<BigInt>) -> Option<Vec<BigUint>> {
    all.iter().map(BigInt::to_biguint).collect()
}

impl Enumerator {
    /// The enumerator, from the sizes of the [`needed_shells`]. None if a coefficient comes out
    /// negative, which only a wrong count can cause.
    pub(crate) fn from_counts(k: usize, code_type: CodeType, count: impl Fn(Shell) -> u64) -> Option<Self> {
        let given = |shell: Shell| if shell == Shell::words(0) { BigInt::one() } else { count(shell).into() };
        let [weights, shadow] = solve(k, code_type, k / 6, given).map(unsigned);
        let counted_below = |shadow| {
            let shells = needed_shells(k, code_type).into_iter().filter(|shell| shell.shadow == shadow);
            shells.map(|shell| shell.weight + 1).max().unwrap_or(0)
        };
        Some(Self {
            weights: weights?,
            shadow: shadow?,
            words_counted_below: counted_below(false),
            shadow_counted_below: counted_below(code_type == CodeType::I),
        })
    }

    /// The enumerator that has all these A_w. None unless Gleason's theorem allows them.
    pub(crate) fn from_weights(code_type: CodeType, counted: &[u128]) -> Option<Self> {
        let k = counted.len() / 2;
        let [weights, shadow] = solve(k, code_type, k / 4, |shell| counted[shell.weight].into()).map(unsigned);
        let weights = weights.filter(|weights| weights.iter().zip(counted).all(|(a, &b)| *a == b.into()))?;
        Some(Self { weights, shadow: shadow?, words_counted_below: counted.len(), shadow_counted_below: 0 })
    }

    /// The enumerator of the direct sum. Its coefficients are products, so none is marked as directly counted.
    pub(crate) fn direct_sum(&self, other: &Self) -> Self {
        let times = |a: &[BigUint], b: &[BigUint]| {
            let mut product = vec![BigUint::ZERO; a.len() + b.len() - 1];
            for (i, x) in a.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
                product[i..].iter_mut().zip(b).for_each(|(total, y)| *total += x * y);
            }
            product
        };
        Self {
            weights: times(&self.weights, &other.weights),
            shadow: times(&self.shadow, &other.shadow),
            words_counted_below: 0,
            shadow_counted_below: 0,
        }
    }

    /// How the coefficients were established, in a sentence or two.
    pub fn method(&self) -> String {
        let words = format!("Words of weight up to {}", self.words_counted_below.saturating_sub(1));
        let shadow = format!("vectors of weight up to {}", self.shadow_counted_below.saturating_sub(1));
        let counted = match (self.words_counted_below, self.shadow_counted_below, self.code_type()) {
            (0, 0, _) => {
                return "Every coefficient is exact, from Gleason's theorem applied to each direct summand of the code."
                    .into();
            }
            (_, 0, _) | (.., CodeType::II) => words,
            (0, ..) => format!("Shadow {shadow}"),
            _ => format!("{words} and shadow {shadow}"),
        };
        format!("{counted} were counted; every other coefficient follows exactly from Gleason's theorem.")
    }

    /// The weights that occur among these counts, each with its count.
    pub fn nonzero(counts: &[BigUint]) -> impl Iterator<Item = (usize, &BigUint)> {
        counts.iter().enumerate().filter(|(_, count)| !count.is_zero())
    }

    pub(crate) fn size(&self, shell: Shell) -> &BigUint {
        &(if shell.shadow { &self.shadow } else { &self.weights })[shell.weight]
    }

    pub(crate) fn length(&self) -> usize {
        self.weights.len() - 1
    }

    pub(crate) fn distance(&self) -> usize {
        1 + self.weights[1..].iter().take_while(|count| count.is_zero()).count()
    }

    pub(crate) fn code_type(&self) -> CodeType {
        if self.shadow[0].is_one() { CodeType::II } else { CodeType::I }
    }
}
