//! Steps from one code to another, as users write them.

use super::notation;
use crate::algebra::{Random, Ring, Symbol, Word};
use crate::code::SelfDualCode;
use crate::text::{InputError, counted, invalid};
use serde::{Deserialize, Serialize};

/// One step from a code to another.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Step {
    /// The kind of step.
    pub kind: StepKind,
    /// The step's vector, in full or as a support such as `{3,5}`, or its two coordinates.
    pub text: String,
}

/// The kinds of [`Step`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum StepKind {
    /// The neighbour through x, given whole or as x₀ for (0, x₀), in the coordinates as they stand.
    Neighbour,
    /// The neighbour through x, after the pivot columns have been moved to the front.
    StandardNeighbour,
    /// Building-up through x of odd weight, which adds 2 to the length.
    BuildUp,
    /// Subtraction, which deletes two coordinates, counted from 1.
    Subtract,
    /// Extension by two coordinates over F2+uF2, which adds 4 to the binary length.
    /// The text is a unit c, a comma, and X with ⟨X, X⟩ = 1.
    Extend,
}

impl StepKind {
    /// Every kind.
    pub const ALL: &[Self] = &[Self::Neighbour, Self::StandardNeighbour, Self::BuildUp, Self::Subtract, Self::Extend];

    /// The name used in links.
    pub fn key(self) -> &'static str {
        match self {
            Self::Neighbour => "x",
            Self::StandardNeighbour => "xs",
            Self::BuildUp => "up",
            Self::Subtract => "sub",
            Self::Extend => "ext",
        }
    }

    /// The name for display.
    pub fn title(self) -> &'static str {
        match self {
            Self::Neighbour => "Neighbour",
            Self::StandardNeighbour => "Neighbour in standard form",
            Self::BuildUp => "Building-up",
            Self::Subtract => "Subtraction",
            Self::Extend => "Extension over F2+uF2",
        }
    }
}

impl Step {
    /// A random step of this kind that is valid for `code`, where there is one.
    pub fn random(kind: StepKind, code: &SelfDualCode, seed: u64) -> Self {
        let (n, mut random) = (code.length(), Random::new(seed, 0));
        let mut step = Self { kind, text: String::new() };
        for _ in 0..64 {
            step.text = match kind {
                StepKind::Subtract => format!("{},{}", 1 + random.below(n), 1 + random.below(n)),
                StepKind::Extend => {
                    format!("1,{}", String::from_iter((0..n / 2).map(|_| ['0', '1', '2', '3'][random.below(4)])))
                }
                _ => (0..n).map(|_| ['0', '1'][random.below(2)]).collect(),
            };
            if step.apply(code).is_ok() {
                break;
            }
        }
        step
    }

    pub(super) fn apply(&self, code: &SelfDualCode) -> Result<SelfDualCode, InputError> {
        let n = code.length();
        match self.kind {
            StepKind::Neighbour => code.neighbour(self.whole_or_half(n)?),
            StepKind::StandardNeighbour => code.standard_form().0.neighbour(self.whole_or_half(n)?),
            StepKind::BuildUp => match self.vector(n)? {
                (x, len) if len == n => code.built_up(x),
                (_, len) => Err(invalid!("x has {}, but the code has length {n}", counted(len, "entry"))),
            },
            StepKind::Extend => match &notation::symbols(&self.text, Ring::F2u)?[..] {
                x if 2 * x.len() == n && self.unit_and_vector().is_none() => code.extended(Symbol::ONE, x),
                [c, x @ ..] if 2 * x.len() == n && self.unit_and_vector().is_some() => code.extended(*c, x),
                _ => Err(invalid!(
                    "give a unit c, a comma, and X with {} entries over F2+uF2; or X alone, for c = 1",
                    n / 2
                )),
            },
            StepKind::Subtract => match self.numbers()[..] {
                [Some(i), Some(j)] if i != j && [i, j].iter().all(|c| (1..=n).contains(c)) => {
                    code.subtracted(i - 1, j - 1)
                }
                _ => Err(invalid!("give two different coordinates from 1 to {n}, such as 1,2")),
            },
        }
    }

    /// The step's vector and its length. A vector that is given by its support has length `n`.
    fn vector(&self, n: usize) -> Result<(Word, usize), InputError> {
        if self.text.trim_start().starts_with('{')
            && (!self.text.contains('}') || self.text.contains("..") || self.text.contains('…'))
        {
            return Err("the support of x is cut off or has dots; write it out in full, between braces".into());
        }
        let Some(support) = notation::support(&self.text) else { return notation::word(&self.text) };
        if let Some(outside) = support.iter().find(|coordinate| !(1..=n).contains(coordinate)) {
            return Err(invalid!("the support of x holds {outside}, and coordinates go from 1 to {n}"));
        }
        if let Some((_, twice)) = support.iter().enumerate().find(|&(i, coordinate)| support[..i].contains(coordinate))
        {
            return Err(invalid!("the support of x holds {twice} twice"));
        }
        Ok((Word::from_support(support.iter().map(|coordinate| coordinate - 1)), n))
    }

    fn whole_or_half(&self, n: usize) -> Result<Word, InputError> {
        match self.vector(n)? {
            (x, len) if len == n => Ok(x),
            (x0, len) if 2 * len == n => Ok(Word::from_support(x0.support().map(|i| i + len))),
            (_, len) => {
                Err(invalid!("x has {}", counted(len, "entry"))
                    .hint(format!("give all {n}, or the last {} as x₀", n / 2)))
            }
        }
    }

    /// The parts of an extension's `c, X`. In a list of entries with commas, there is no c.
    fn unit_and_vector(&self) -> Option<(&str, &str)> {
        let (unit, vector) = self.text.split_once([',', ';'])?;
        (!unit.contains(['(', '[']) && (!vector.contains(',') || vector.trim_start().starts_with(['(', '['])))
            .then_some((unit, vector))
    }

    fn numbers(&self) -> Vec<Option<usize>> {
        let parts = self.text.split(|c: char| c.is_whitespace() || ",;()[]{}".contains(c));
        parts.filter(|part| !part.is_empty()).map(|part| part.parse().ok()).collect()
    }

    pub(super) fn tidied(&self) -> Self {
        let text = match (self.kind, &self.numbers()[..]) {
            (StepKind::Subtract, [Some(i), Some(j)]) => format!("{i},{j}"),
            (StepKind::Subtract, _) => self.text.clone(),
            (StepKind::Extend, _) => {
                let digits = |text| {
                    Some(String::from_iter(
                        notation::symbols(text, Ring::F2u).ok()?.iter().map(|symbol| char::from(b'0' + symbol.digit())),
                    ))
                };
                let (unit, vector) = self.unit_and_vector().unwrap_or(("1", &self.text));
                digits(unit)
                    .zip(digits(vector))
                    .map_or_else(|| self.text.clone(), |(unit, vector)| format!("{unit},{vector}"))
            }
            _ if let Some(support) = notation::support(&self.text).filter(|support| {
                support.len() > 1 && !support.contains(&0) && self.text.contains('{') == self.text.contains('}')
            }) =>
            {
                format!("{{{}}}", support.iter().map(usize::to_string).collect::<Vec<_>>().join(","))
            }
            _ => notation::word(&self.text).map_or_else(|_| self.text.clone(), |(x, len)| x.digits(len)),
        };
        Self { kind: self.kind, text }
    }
}
