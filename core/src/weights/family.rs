//! The named families of weight enumerators.

use super::gleason::{Enumerator, solve};
use super::shell::Shell;
use crate::code::CodeType;
use num_bigint::BigInt;
use std::cmp::Ordering;

/// The names that parameters have.
pub(crate) const PARAMETERS: [&str; 3] = ["alpha", "beta", "gamma"];

/// A family of enumerators, as the literature writes it.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Family {
    /// The family's name, such as `W94,1`.
    pub name: &'static str,
    /// The length of its codes.
    pub length: usize,
    /// The names of its parameters: `alpha`, `beta` or `gamma`.
    pub parameters: &'static [&'static str],
    /// Its first coefficients, which fix the parameters.
    pub terms: &'static [FamilyTerm],
    /// The pairs (w, B_w) that distinguish the family from the others of its length.
    pub shadow: &'static [(usize, u8)],
    /// The type of its codes.
    pub code_type: CodeType,
    /// Whether the names of the family and its parameters are recalled from the literature, and not checked against a
    /// source.
    pub is_recalled: bool,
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
    ($($name:literal $origin:ident $length:literal $code_type:ident [$($parameter:ident)*] $(B $w:literal = $b:literal)*:
        $($weight:literal => [$constant:literal $(, $factor:literal)*])*;)*) => {
        &[$(Family {
            name: $name,
            length: $length,
            parameters: &[$(stringify!($parameter)),*],
            terms: &[$(FamilyTerm { weight: $weight, constant: $constant, factors: &[$($factor),*] }),*],
            shadow: &[$(($w, $b)),*],
            code_type: CodeType::$code_type,
            is_recalled: $origin,
        }),*]
    };
}

const CITED: bool = false;
const RECALLED: bool = true;

/// Lengths 54, 68, 82 and 94 are as in doi:10.3934/amc.2022021, and length 60 as in
/// doi:10.1007/s10623-017-0380-2. Length 64 and W72,1 agree with the parameters published in
/// doi:10.3934/amc.2020077 and doi:10.3934/amc.2021034. A test derives all from Gleason's theorem.
#[rustfmt::skip]
pub const FAMILIES: &[Family] = families! {
    "W54,1"  CITED    54 I  [alpha]      B 3 = 0:         10 => [351, -8]  12 => [5031, 24];
    "W54,2"  CITED    54 I  [alpha]      B 3 = 1:         10 => [351, -8]  12 => [5543, 24];
    "W60,1"  CITED    60 I  [beta]       B 2 = 0:         12 => [2555, 64] 14 => [33600, -384];
    "W60,2"  CITED    60 I  []           B 2 = 1:         12 => [3451]     14 => [24128];
    "W64,1"  CITED    64 I  [beta]       B 4 = 1:         12 => [1312, 16] 14 => [22016, -64];
    "W64,2"  CITED    64 I  [beta]       B 4 = 0:         12 => [1312, 16] 14 => [23040, -64];
    "W68,1"  CITED    68 I  [alpha]      B 2 = 1:         12 => [442, 4]   14 => [10864, -8];
    "W68,2"  CITED    68 I  [alpha beta] B 2 = 0:         12 => [442, 4]   14 => [14960, -8, -256];
    "W72,1"  CITED    72 I  [beta gamma] B 4 = 0:         12 => [0, 2]     14 => [8640, 0, -64]    16 => [124281, -24, 384];
    "W82,1"  CITED    82 I  []           B 1 = 1:         14 => [560]      16 => [60724]           18 => [233545];
    "W82,2"  CITED    82 I  [alpha beta] B 1 = 0 B 5 = 1: 14 => [3280, 2]  16 => [36244, -2, 128]  18 => [506153, -26, -896];
    "W82,3"  CITED    82 I  [alpha beta] B 1 = 0 B 5 = 0: 14 => [3280, 2]  16 => [36244, -2, 128]  18 => [514345, -26, -896];
    "W94,1"  CITED    94 I  [alpha beta] B 3 = 0 B 7 = 0: 16 => [0, 2]     18 => [134044, -2, 128] 20 => [2010660, -30, -896];
    "W94,2"  CITED    94 I  [alpha beta] B 3 = 0 B 7 = 1: 16 => [0, 2]     18 => [134044, -2, 128] 20 => [2018852, -30, -896];
    "W94,3"  CITED    94 I  [alpha beta] B 3 = 1:         16 => [0, 2]     18 => [134044, -2, 128] 20 => [2190884, -30, -896];

    "W52,1"  RECALLED 52 I  []           B 2 = 1:         10 => [250]      12 => [7980];
    "W52,2"  RECALLED 52 I  [beta]       B 2 = 0:         10 => [442, -16] 12 => [6188, 64];
    "W56,1"  RECALLED 56 I  [alpha]      B 4 = 1:         10 => [308, 4]   12 => [4246, -8];
    "W56,2"  RECALLED 56 I  [alpha]      B 4 = 0:         10 => [308, 4]   12 => [3990, -8];
    "W58,1"  RECALLED 58 I  [beta]       B 1 = 1:         10 => [165, -2]  12 => [5078, 2];
    "W58,2"  RECALLED 58 I  [beta gamma] B 1 = 0:         10 => [319, -24, -2] 12 => [3132, 152, 2];
    "W62,1"  RECALLED 62 I  []           B 3 = 1:         12 => [2308]     14 => [23767];
    "W62,2"  RECALLED 62 I  [beta]       B 3 = 0:         12 => [1860, 32] 14 => [28055, -160];
    "W66,1"  RECALLED 66 I  [beta]       B 1 = 0 B 5 = 0: 12 => [858, 8]   14 => [18678, -24];
    "W66,2"  RECALLED 66 I  []           B 1 = 1:         12 => [1690]     14 => [7990];
    "W66,3"  RECALLED 66 I  [beta]       B 1 = 0 B 5 = 1: 12 => [858, 8]   14 => [18166, -24];
    "W72,2"  RECALLED 72 I  [beta gamma] B 4 = 1:         12 => [0, 2]     14 => [7616, 0, -64]    16 => [134521, -24, 384];
    "W72,II" RECALLED 72 II [alpha]:                      12 => [4398, 1]  16 => [197073, -12];
    "W78,1"  RECALLED 78 I  [alpha beta] B 3 = 0:         14 => [3705, 8]  16 => [62244, -24, 512];
    "W78,2"  RECALLED 78 I  [alpha]      B 3 = 1:         14 => [3705, 8]  16 => [71460, -24];
    "W80"    RECALLED 80 I  [alpha beta] B 4 = 0:         14 => [3200, 4]  16 => [47645, -8, 256];
    "W84,1"  RECALLED 84 I  [alpha]      B 2 = 1:         14 => [4080, -1] 16 => [39524]           18 => [247264, 14];
    "W84,2"  RECALLED 84 I  [alpha beta] B 2 = 0 B 6 = 1: 14 => [4080, -1] 16 => [28644, 0, 64]    18 => [390368, 14, -384];
    "W84,3"  RECALLED 84 I  [alpha beta] B 2 = 0 B 6 = 0: 14 => [4080, -1] 16 => [28644, 0, 64]    18 => [394464, 14, -384];
    "W92,1"  RECALLED 92 I  [alpha beta] B 2 = 0 B 6 = 0: 16 => [4692, 4]  18 => [174800, -8, 256] 20 => [2425488, -52, -2048];
    "W92,2"  RECALLED 92 I  [alpha beta] B 2 = 0 B 6 = 1: 16 => [4692, 4]  18 => [174800, -8, 256] 20 => [2441872, -52, -2048];
    "W92,3"  RECALLED 92 I  [alpha]      B 2 = 1:         16 => [4692, 4]  18 => [121296, -8]      20 => [3213968, -52];
    "W96,1"  RECALLED 96 I  [alpha beta] B 4 = 1:         16 => [-5814, 1] 18 => [97280, 0, 64]    20 => [1784320, -16, -384];
    "W96,2"  RECALLED 96 I  [alpha beta gamma] B 4 = 0:   16 => [-5814, 1] 18 => [97280, 0, 64]    20 => [1694208, -16, -384, 4096];
    "W96,II" RECALLED 96 II [alpha]:                      16 => [-28086, 1] 20 => [3666432, -16];
};

fn determinant([a, b, c]: [[i128; 3]; 3]) -> i128 {
    (0..3).map(|i| a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3])).sum()
}

impl Family {
    /// The family with this name.
    pub fn find(name: &str) -> Option<&'static Self> {
        FAMILIES.iter().find(|family| family.name == name)
    }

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

    /// Solves for the parameters from the first coefficients by Cramer's rule, rounding towards 0.
    pub(crate) fn nearest(&self, coefficient: impl Fn(usize) -> Option<i64>) -> Option<Vec<i64>> {
        let count = self.parameters.len();
        let (mut matrix, mut right) = ([[1, 0, 0], [0, 1, 0], [0, 0, 1]], [0; 3]);
        for (i, term) in self.terms[..count].iter().enumerate() {
            matrix[i] = std::array::from_fn(|j| term.factors.get(j).copied().unwrap_or(0).into());
            right[i] = i128::from(coefficient(term.weight)?) - i128::from(term.constant);
        }
        let value = |column: usize| {
            let mut replaced = matrix;
            replaced.iter_mut().zip(right).for_each(|(row, value)| row[column] = value);
            (determinant(replaced) / determinant(matrix)).try_into().ok()
        };
        (0..count).map(value).collect()
    }

    /// The parameters that give these coefficients, if any do.
    pub(super) fn fit(&self, coefficient: impl Fn(usize) -> Option<i64>) -> Option<Vec<i64>> {
        let values = self.nearest(&coefficient)?;
        let holds = |term: &FamilyTerm| {
            let sum = term.factors.iter().zip(&values).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum::<i128>();
            coefficient(term.weight).map(i128::from) == Some(sum + i128::from(term.constant))
        };
        self.terms.iter().all(holds).then_some(values)
    }

    /// Every A_w and B_w as an affine function of the parameters: first the constants, then the factors of each
    /// parameter.
    pub(crate) fn expansion(&self) -> Vec<[Vec<BigInt>; 2]> {
        let last = self.terms[self.terms.len() - 1].weight;
        let given = |parameter: Option<usize>, shell: Shell| {
            let term = self.terms.iter().find(|term| !shell.shadow && term.weight == shell.weight);
            match (parameter, term) {
                (None, Some(term)) => term.constant,
                (Some(i), Some(term)) => term.factors.get(i).copied().unwrap_or(0),
                (None, None) if shell.shadow => self.shadow.contains(&(shell.weight, 1)).into(),
                (None, None) => (shell.weight == 0).into(),
                (Some(_), None) => 0,
            }
        };
        let parameters = [None].into_iter().chain((0..self.parameters.len()).map(Some));
        parameters.map(|it| solve(self.length / 2, self.code_type, last / 2, |shell| given(it, shell).into())).collect()
    }
}

/// Orders by the family's name, and then by the values.
impl Ord for FamilyMatch {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.family.name, &self.values).cmp(&(other.family.name, &other.values))
    }
}

impl PartialOrd for FamilyMatch {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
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
            .filter(|family| kind == (family.length, family.distance(), family.code_type))
            .filter(|family| family.shadow.iter().all(|&(w, count)| self.shadow[w] == count.into()))
            .find_map(|family| {
                Some(FamilyMatch { family, values: family.fit(|w| (&self.weights[w]).try_into().ok())? })
            })
    }
}
