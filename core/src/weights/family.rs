//! The named families of Type I weight enumerators.

use super::Enumerator;
use crate::code::CodeType;

/// The names that parameters have.
pub(crate) const PARAMETERS: [&str; 3] = ["alpha", "beta", "gamma"];

/// A family of enumerators, as the literature writes it.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Family {
    /// Its name, such as `W94,1`.
    pub name: &'static str,
    /// The length of its codes.
    pub length: usize,
    /// The names of its parameters: `alpha`, `beta` or `gamma`.
    pub parameters: &'static [&'static str],
    /// Its first coefficients. Term i is the first to involve parameter i.
    pub terms: &'static [FamilyTerm],
    /// The pairs (w, B_w) that tell it from the other families of its length.
    pub shadow: &'static [(usize, u8)],
}

/// A_weight = constant + Σ factor · parameter.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FamilyTerm {
    /// The weight.
    pub weight: usize,
    /// The constant.
    pub constant: i64,
    /// The factor of each parameter; those left out are zero.
    pub factors: &'static [i64],
}

/// A family, with a code's values of its parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FamilyMatch {
    /// The family.
    pub family: &'static Family,
    /// The values, in the order of [`Family::parameters`].
    pub values: Vec<i64>,
}

macro_rules! families {
    ($($name:literal $length:literal [$($parameter:ident)*] $(B $w:literal = $b:literal)*:
        $($weight:literal => [$constant:literal $(, $factor:literal)*])*;)*) => {
        &[$(Family {
            name: $name,
            length: $length,
            parameters: &[$(stringify!($parameter)),*],
            terms: &[$(FamilyTerm { weight: $weight, constant: $constant, factors: &[$($factor),*] }),*],
            shadow: &[$(($w, $b)),*],
        }),*]
    };
}

/// Lengths 54, 68, 82 and 94 are as in doi:10.3934/amc.2022021, and length 60 as in
/// doi:10.1007/s10623-017-0380-2. Lengths 64 and 72 agree with the parameters published in
/// doi:10.3934/amc.2020077 and doi:10.3934/amc.2021034. A test derives all from Gleason's theorem.
#[rustfmt::skip]
pub const FAMILIES: &[Family] = families! {
    "W54,1" 54 [alpha]      B 3 = 0:         10 => [351, -8]  12 => [5031, 24];
    "W54,2" 54 [alpha]      B 3 = 1:         10 => [351, -8]  12 => [5543, 24];
    "W60,1" 60 [beta]       B 2 = 0:         12 => [2555, 64] 14 => [33600, -384];
    "W60,2" 60 []           B 2 = 1:         12 => [3451]     14 => [24128];
    "W64,1" 64 [beta]       B 4 = 1:         12 => [1312, 16] 14 => [22016, -64];
    "W64,2" 64 [beta]       B 4 = 0:         12 => [1312, 16] 14 => [23040, -64];
    "W68,1" 68 [alpha]      B 2 = 1:         12 => [442, 4]   14 => [10864, -8];
    "W68,2" 68 [alpha beta] B 2 = 0:         12 => [442, 4]   14 => [14960, -8, -256];
    "W72,1" 72 [beta gamma] B 4 = 0:         12 => [0, 2]     14 => [8640, 0, -64]    16 => [124281, -24, 384];
    "W82,1" 82 []           B 1 = 1:         14 => [560]      16 => [60724]           18 => [233545];
    "W82,2" 82 [alpha beta] B 1 = 0 B 5 = 1: 14 => [3280, 2]  16 => [36244, -2, 128]  18 => [506153, -26, -896];
    "W82,3" 82 [alpha beta] B 1 = 0 B 5 = 0: 14 => [3280, 2]  16 => [36244, -2, 128]  18 => [514345, -26, -896];
    "W94,1" 94 [alpha beta] B 3 = 0 B 7 = 0: 16 => [0, 2]     18 => [134044, -2, 128] 20 => [2010660, -30, -896];
    "W94,2" 94 [alpha beta] B 3 = 0 B 7 = 1: 16 => [0, 2]     18 => [134044, -2, 128] 20 => [2018852, -30, -896];
    "W94,3" 94 [alpha beta] B 3 = 1:         16 => [0, 2]     18 => [134044, -2, 128] 20 => [2190884, -30, -896];
};

impl Family {
    /// The minimum distance of its codes.
    pub fn distance(&self) -> usize {
        self.terms[0].weight
    }

    /// The Greek letter for a parameter's name; other names stand for themselves.
    pub fn letter(parameter: &str) -> &str {
        match parameter {
            "alpha" => "α",
            "beta" => "β",
            "gamma" => "γ",
            other => other,
        }
    }

    /// The parameters that give these coefficients, if any do.
    pub(super) fn fit(&self, coefficient: impl Fn(usize) -> Option<i64>) -> Option<Vec<i64>> {
        let mut values = Vec::new();
        for term in self.terms {
            let at = |values: &[i64]| term.constant + term.factors.iter().zip(values).map(|(a, b)| a * b).sum::<i64>();
            let actual = coefficient(term.weight)?;
            if let Some(factor) = term.factors.get(values.len()) {
                values.push((actual - at(&values)) / factor);
            }
            if at(&values) != actual {
                return None;
            }
        }
        Some(values)
    }
}

impl FamilyMatch {
    /// Each parameter's name with its value.
    pub fn parameters(&self) -> impl Iterator<Item = (&'static str, i64)> {
        self.family.parameters.iter().copied().zip(self.values.iter().copied())
    }
}

impl Enumerator {
    /// The named family that this enumerator belongs to, if any.
    pub fn family(&self) -> Option<FamilyMatch> {
        let kind = (self.length(), self.distance(), self.code_type());
        FAMILIES
            .iter()
            .filter(|family| kind == (family.length, family.distance(), CodeType::I))
            .filter(|family| family.shadow.iter().all(|&(w, count)| self.shadow[w] == count.into()))
            .find_map(|family| {
                Some(FamilyMatch { family, values: family.fit(|w| (&self.weights[w]).try_into().ok())? })
            })
    }
}
