//! The general enumerator for a length, type and distance, from Gleason's theorem.
//!
//! The free parameters are the first coefficients of W and of S that the distance leaves open. Taken
//! from the two ends in this way, they keep every factor an integer.

use super::gleason::{solve, unsigned};
use super::shell::Shell;
use super::{Enumerator, Family, FamilyTerm};
use crate::code::CodeType;
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, Zero};

/// The general enumerator of one length, type and distance, with one code's values of its parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GeneralForm {
    /// The free parameters. With none, the enumerator is unique.
    pub parameters: Vec<FreeParameter>,
    /// The coefficients of W that are not always zero.
    pub weights: Vec<GeneralTerm>,
    /// The coefficients of the shadow's enumerator that are not always zero.
    pub shadow: Vec<GeneralTerm>,
}

/// A coefficient that Gleason's theorem leaves free.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FreeParameter {
    /// `A12` for the number of words of weight 12, `B7` for the shadow vectors of weight 7.
    pub name: String,
    /// This code's value.
    pub value: BigUint,
}

/// The coefficient of y^weight: constant + Σ factor · parameter.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GeneralTerm {
    /// The weight.
    pub weight: usize,
    /// The constant.
    pub constant: BigInt,
    /// The factor of each free parameter.
    pub factors: Vec<BigInt>,
}

impl GeneralTerm {
    /// The coefficient as signed parts: whether each is negative, its size (empty for 1) and its parameter (empty for the constant).
    #[doc(hidden)]
    pub fn parts<'a>(&self, names: impl IntoIterator<Item = &'a str>) -> Vec<(bool, String, &'a str)> {
        let all = [(&self.constant, "")]
            .into_iter()
            .chain(self.factors.iter().zip(names))
            .filter(|(factor, _)| !factor.is_zero());
        let size = |factor: &BigInt, name: &str| {
            if factor.abs().is_one() && !name.is_empty() { String::new() } else { factor.abs().to_string() }
        };
        all.map(|(factor, name)| (factor.is_negative(), size(factor, name), name)).collect()
    }
}

impl From<&FamilyTerm> for GeneralTerm {
    fn from(term: &FamilyTerm) -> Self {
        Self {
            weight: term.weight,
            constant: term.constant.into(),
            factors: term.factors.iter().map(|&factor| factor.into()).collect(),
        }
    }
}

/// Terms as plain text, in parameters with these names.
fn written<'a>(terms: impl Iterator<Item = GeneralTerm>, names: impl Iterator<Item = &'a str> + Clone) -> Vec<String> {
    let part = |(negative, size, name): (bool, String, &str)| {
        format!(" {} {}", if negative { '-' } else { '+' }, format!("{size} {name}").trim())
    };
    let write = |term: GeneralTerm| {
        let sum: String = term.parts(names.clone()).into_iter().map(part).collect();
        let sum = sum.trim_start_matches([' ', '+']);
        if term.weight == 0 { sum.into() } else { format!("({sum})x^{}", term.weight) }
    };
    terms.map(write).collect()
}

impl GeneralForm {
    /// The first `count` of these terms as plain text, such as `1 + (A8)x^8 + (512 - 4 A8)x^10 + ...`.
    #[doc(hidden)]
    pub fn first_terms(&self, terms: &[GeneralTerm], count: usize) -> String {
        let mut all = written(terms.iter().take(count).cloned(), self.parameters.iter().map(|free| free.name.as_str()));
        all.extend((terms.len() > count).then(|| "...".into()));
        all.join(" + ")
    }
}

impl Family {
    /// The family's first terms as plain text, such as `1 + (442 + 4 α)x^12 + (10864 - 8 α)x^14 + ...`.
    pub fn formula(&self) -> String {
        let terms =
            written(self.terms.iter().map(GeneralTerm::from), self.parameters.iter().map(|name| Self::letter(name)));
        format!("1 + {} + ...", terms.join(" + "))
    }
}

/// The index t at which the two triangular systems meet, and the shells whose sizes are left free.
pub(crate) fn free_shells(k: usize, code_type: CodeType, distance: usize) -> (usize, Vec<Shell>) {
    let t = (k / 6).max(distance / 2 - 1);
    let mut shells = super::gleason::needed_shells(k, code_type);
    // The shadow of a Type I code never holds the zero vector.
    shells.retain(
        |shell| if shell.shadow { shell.weight > 0 && shell.weight + 4 * t < k } else { shell.weight >= distance },
    );
    (t, shells)
}

impl Enumerator {
    /// The coefficients that fix this enumerator among those of its length, type and distance.
    pub fn free_parameters(&self) -> Vec<FreeParameter> {
        let (_, shells) = free_shells(self.length() / 2, self.code_type(), self.distance());
        shells.into_iter().map(|shell| FreeParameter { name: shell.name(), value: self.size(shell).clone() }).collect()
    }

    /// The enumerator with these free parameters, by name. None if one is missing, or a coefficient comes out negative.
    pub(crate) fn from_free(
        length: usize,
        code_type: CodeType,
        distance: usize,
        free: impl Fn(&str) -> Option<i128>,
    ) -> Option<Self> {
        let (t, shells) = free_shells(length / 2, code_type, distance);
        let values: Vec<(Shell, i128)> =
            shells.into_iter().map(|shell| Some((shell, free(&shell.name())?))).collect::<Option<_>>()?;
        let given = |shell: Shell| values.iter().find(|(other, _)| *other == shell).map(|&(_, value)| value);
        let all = solve(length / 2, code_type, t, |it| given(it).unwrap_or((it == Shell::words(0)).into()).into());
        let [weights, shadow] = all.map(unsigned);
        Some(Self { weights: weights?, shadow: shadow?, words_counted_below: 0, shadow_counted_below: 0 })
    }

    /// The general enumerator and shadow of this length, type and distance.
    pub fn general_form(&self) -> GeneralForm {
        let [weights, shadow] = general_terms(self.length() / 2, self.code_type(), self.distance());
        GeneralForm { parameters: self.free_parameters(), weights, shadow }
    }
}

/// Every A_w and B_w as an affine function of the free parameters: first the constants, then the factors of each
/// parameter.
pub(crate) fn expansion(k: usize, code_type: CodeType, distance: usize) -> Vec<[Vec<BigInt>; 2]> {
    let (t, shells) = free_shells(k, code_type, distance);
    let direction = |only: Shell| solve(k, code_type, t, |shell| u8::from(shell == only).into());
    [Shell::words(0)].into_iter().chain(shells).map(direction).collect()
}

pub(super) fn general_terms(k: usize, code_type: CodeType, distance: usize) -> [Vec<GeneralTerm>; 2] {
    let all = expansion(k, code_type, distance);
    let (constants, directions) = (&all[0], &all[1..]);
    [0, 1].map(|which| {
        let term = |weight: usize| GeneralTerm {
            weight,
            constant: constants[which][weight].clone(),
            factors: directions.iter().map(|direction| direction[which][weight].clone()).collect(),
        };
        (0..=2 * k).map(term).filter(|term| !term.factors.iter().chain([&term.constant]).all(Zero::is_zero)).collect()
    })
}
