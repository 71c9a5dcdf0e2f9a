//! The whole numbers and the groups of a formula.

use super::error::{Result, fail_at};
use super::parsed::Formula;
use super::syntax::{DEEPEST, Expr, Form, too_deep};
use crate::algebra::permutation::written;
use crate::algebra::{FiniteGroup, Permutation};
use crate::construction::input::Fields;
use crate::text::{ErrorKind, InputError, excerpt, invalid};
use std::cell::Cell;

/// No whole number in a formula is greater than this.
const GREATEST: i64 = 1 << 16;
/// Names may be looked up this often for one n. Definitions that use each other twice would double the work each time.
const MOST_STEPS: usize = 4096;
const MOST_GROUPS: usize = 64;

/// A group of a formula, with its elements in the order of the coefficients of v in σ(v).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[doc(hidden)]
pub struct Listing {
    /// The group's name in the formula.
    pub name: String,
    /// The generators g₁, g₂, … in cycle notation.
    pub generators: Vec<String>,
    /// Each element as a product of the generators, such as `g1^2·g2`.
    pub elements: Vec<String>,
}

impl Listing {
    pub(super) fn new(name: String, group: &FiniteGroup) -> Self {
        let power = |run: &[usize]| {
            format!("g{}{}", run[0] + 1, if run.len() > 1 { format!("^{}", run.len()) } else { String::new() })
        };
        let word = |word: &Vec<usize>| {
            word.chunk_by(|a, b| a == b).map(power).reduce(|a, b| format!("{a}·{b}")).unwrap_or_else(|| "1".into())
        };
        Self {
            name,
            generators: group.generators.iter().map(|generator| written(generator)).collect(),
            elements: group.words.iter().map(word).collect(),
        }
    }
}

pub(super) fn written_generators(generators: &[Permutation]) -> String {
    generators.iter().map(|generator| written(generator)).collect::<Vec<_>>().join(", ")
}

/// Evaluates a formula's whole numbers and groups for one n.
pub(super) struct Sizes<'a> {
    formula: &'a Formula,
    values: &'a Fields,
    n: usize,
    /// Whether n has been asked for.
    pub(super) uses_n: Cell<bool>,
    steps: Cell<usize>,
    groups: Cell<usize>,
}

impl<'a> Sizes<'a> {
    pub(super) fn new(formula: &'a Formula, values: &'a Fields, n: usize) -> Self {
        Self { formula, values, n, uses_n: Cell::new(false), steps: Cell::new(0), groups: Cell::new(0) }
    }

    pub(super) fn n(&self) -> usize {
        self.uses_n.set(true);
        self.n
    }

    fn step(&self, expr: &Expr, depth: usize) -> Result<()> {
        self.steps.set(self.steps.get() + 1);
        match self.steps.get() {
            _ if depth > DEEPEST => too_deep(&expr.span),
            ..=MOST_STEPS => Ok(()),
            _ => fail_at(&expr.span, format!("the sizes take more than the limit of {MOST_STEPS} steps to work out")),
        }
    }

    pub(super) fn count(&self, expr: &Expr) -> Result<usize> {
        let value = self.number(expr, 0)?;
        usize::try_from(value).or_else(|_| {
            fail_at(&expr.span, format!("{} is {value} where n is {}", self.formula.source(&expr.span), self.n))
        })
    }

    fn number(&self, expr: &Expr, depth: usize) -> Result<i64> {
        self.step(expr, depth)?;
        let decimal = |text: &str| text.trim().parse().ok().filter(|value| (0..=GREATEST).contains(value));
        let value = match &expr.form {
            Form::Number(digits) => decimal(digits),
            Form::Name(name) if let Some(definition) = self.formula.definitions.get(name) => {
                Some(self.number(definition, depth + 1)?)
            }
            Form::Name(name) if name == "n" => Some(self.n() as i64),
            Form::Name(name) if let Some(text) = self.values.get(name) => decimal(text),
            Form::Name(name) => {
                return fail_at(
                    &expr.span,
                    invalid!("the size {name} has no value").hint(format!("add a line such as {name} = 4")),
                );
            }
            Form::Bracketed(inner) => Some(self.number(inner, depth + 1)?),
            Form::Binary(sign, sides) => {
                match (sign, self.number(&sides[0], depth + 1)?, self.number(&sides[1], depth + 1)?) {
                    ('+', a, b) => Some(a + b),
                    ('-', a, b) => Some(a - b),
                    ('*' | '×', a, b) => Some(a * b),
                    ('/', a, b) => a.checked_rem(b).filter(|&rest| rest == 0).map(|_| a / b),
                    ('^', a, b) => u32::try_from(b).ok().and_then(|b| a.checked_pow(b)),
                    _ => None,
                }
            }
            _ => None,
        };
        let wrong = || {
            fail_at(
                &expr.span,
                format!(
                    "a whole number up to {GREATEST} is needed here, and “{}” is none",
                    excerpt(&self.formula.source(&expr.span))
                ),
            )
        };
        value.filter(|value| value.abs() <= GREATEST).map_or_else(wrong, Ok)
    }

    pub(super) fn group(&self, expr: &Expr, depth: usize) -> Result<FiniteGroup> {
        self.step(expr, depth)?;
        self.groups.set(self.groups.get() + 1);
        let product = |factors: &[Expr]| {
            let groups: Vec<FiniteGroup> =
                factors.iter().map(|factor| self.group(factor, depth + 1)).collect::<Result<_>>()?;
            Ok(groups[1..].iter().try_fold(groups[0].clone(), |product, factor| product.times(factor)))
        };
        let group = match &expr.form {
            _ if self.groups.get() > MOST_GROUPS => {
                Err(invalid!("the formula has more groups than the limit of {MOST_GROUPS}").of_kind(ErrorKind::Limit))
            }
            Form::Name(name) if let Some(definition) = self.formula.definitions.get(name) => {
                return self.group(definition, depth + 1);
            }
            Form::Bracketed(inner) => return self.group(inner, depth + 1),
            Form::Generators(generators) => FiniteGroup::new(generators.clone()),
            Form::Binary('×' | '*', sides) => product(&sides[..])?,
            Form::Call(name, factors) if name == "direct" => product(factors)?,
            Form::Call(name, arguments) => {
                named(name, &arguments.iter().map(|argument| self.count(argument)).collect::<Result<Vec<_>>>()?)
            }
            Form::Name(name) => abbreviated(name),
            _ => named("", &[]),
        };
        group.or_else(|cause| fail_at(&expr.span, cause))
    }
}

/// The group with a short name such as `C9`, `D10` or `C3xS3`.
pub(crate) fn abbreviated(name: &str) -> std::result::Result<FiniteGroup, InputError> {
    let factor = |name: &str| {
        let (letter, number) = name.split_at_checked(1).unwrap_or_default();
        let kind = ["cyclic", "dihedral", "quaternion", "alternating", "symmetric"]
            .into_iter()
            .find(|kind| kind[..1].to_uppercase() == letter);
        named(kind.unwrap_or(""), &Vec::from_iter(number.parse::<u16>().ok().map(usize::from)))
    };
    let mut factors = name.split('x').take(8).map(factor);
    let first = factors.next().unwrap_or_else(|| named("", &[]))?;
    if name.split('x').count() > 8 {
        named("", &[])
    } else {
        factors.try_fold(first, |product, factor| product.times(&factor?))
    }
}

fn named(kind: &str, numbers: &[usize]) -> std::result::Result<FiniteGroup, InputError> {
    match (kind, numbers) {
        ("cyclic", &[order]) => FiniteGroup::cyclic(order),
        ("dihedral", &[order]) => FiniteGroup::dihedral(order),
        ("quaternion", &[order]) => FiniteGroup::quaternion(order),
        ("alternating" | "symmetric", &[degree]) => FiniteGroup::symmetric(degree, kind == "alternating"),
        ("semidirect", &[m, k, r]) => FiniteGroup::semidirect(m, k, r),
        _ => Err("a group is needed here, such as C9, D10, Q8, A4, S4, C3 x C3, semidirect(7, 3, 2) or group((1,2,3), (1,2))".into()),
    }
}
