//! A formula for one n: its matrices as a list in which each follows its parts.

use super::error::{Result, Span, fail_at};
use super::groups::Sizes;
use super::parameters::CIRCULANTS;
use super::parsed::Formula;
use super::syntax::{DEEPEST, Expr, Form, too_deep};
use crate::algebra::FiniteGroup;
use crate::construction::notation;
use crate::text::invalid;
use std::collections::BTreeMap;
use std::ops::Range;

const MOST_NODES: usize = 2048;
const GREATEST_POWER: usize = 64;

/// A matrix, by its index in the list.
pub(super) type Id = usize;

#[derive(Clone, Debug)]
pub(super) enum Kind {
    Constant(Vec<Vec<u8>>),
    /// A parameter, by its index among the formula's.
    Parameter(usize),
    Zero,
    Ones,
    Identity,
    /// Ones on the antidiagonal.
    Reversal,
    /// A use of a name.
    Same(Id),
    Transposed(Id),
    Sum([Id; 2]),
    /// Either side may be a scalar.
    Product([Id; 2]),
    Kronecker([Id; 2]),
    Circulant {
        row: Id,
        twist: Option<Id>,
        is_reverse: bool,
    },
    GroupRing {
        row: Id,
        group: usize,
    },
    Repeated(Id, usize),
    Entries(Id, Range<usize>),
    Blocks(Vec<Vec<Id>>),
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub(super) kind: Kind,
    pub(super) span: Span,
    /// The matrix's height and width, as far as they are known.
    pub(super) shape: [Option<usize>; 2],
}

#[derive(Clone, Debug, Default)]
pub(super) struct Plan {
    pub(super) nodes: Vec<Node>,
    /// The groups that the formula uses, with their names.
    pub(super) groups: Vec<(String, FiniteGroup)>,
    pub(super) generator: Id,
    pub(super) conditions: Vec<[Id; 2]>,
    /// The node of each parameter that is a vector.
    pub(super) parameters: BTreeMap<usize, Id>,
}

struct Planner<'a> {
    formula: &'a Formula,
    sizes: &'a Sizes<'a>,
    plan: Plan,
    defined: BTreeMap<&'a str, Id>,
}

impl Plan {
    /// Lists the formula's matrices. Most of their shapes stay unknown until [`Self::find_shapes`].
    pub(super) fn new(formula: &Formula, sizes: &Sizes) -> Result<Self> {
        let mut planner = Planner { formula, sizes, plan: Self::default(), defined: BTreeMap::new() };
        planner.plan.generator = planner.matrix(&formula.definitions["G"], 0)?;
        for [left, right] in &formula.conditions {
            let sides = [planner.matrix(left, 0)?, planner.matrix(right, 0)?];
            planner.add(Kind::Sum(sides), &right.span)?;
            planner.plan.conditions.push(sides);
        }
        Ok(planner.plan)
    }

    /// A node's height and width, once all are known.
    pub(super) fn shape(&self, id: Id) -> [usize; 2] {
        self.nodes[id].shape.map(Option::unwrap_or_default)
    }

    /// The matrix that a name stands for.
    pub(super) fn resolved(&self, mut id: Id) -> Id {
        while let Kind::Same(inner) = self.nodes[id].kind {
            id = inner;
        }
        id
    }
}

impl<'a> Planner<'a> {
    fn add(&mut self, kind: Kind, span: &Span) -> Result<Id> {
        if self.plan.nodes.len() == MOST_NODES {
            return fail_at(span, format!("the formula has more parts than the limit of {MOST_NODES}"));
        }
        self.plan.nodes.push(Node { kind, span: span.clone(), shape: [None; 2] });
        Ok(self.plan.nodes.len() - 1)
    }

    fn name(&mut self, name: &'a str, span: &Span, depth: usize) -> Result<Id> {
        let parameter =
            self.formula.parameters.iter().position(|parameter| parameter.name == name && !parameter.is_size);
        let id = match (self.defined.get(name), self.formula.definitions.get(name), parameter) {
            (Some(&id), ..) => id,
            (_, Some(definition), _) => self.matrix(definition, depth + 1)?,
            (.., Some(parameter)) => {
                let id = self.add(Kind::Parameter(parameter), span)?;
                self.plan.parameters.insert(parameter, id);
                id
            }
            _ => return self.sized(name, span),
        };
        // A name for 0, I or J takes another size at each use.
        if let kind @ (Kind::Zero | Kind::Ones | Kind::Identity | Kind::Reversal) = &self.plan.nodes[id].kind
            && self.plan.nodes[id].shape == [None; 2]
            && id + 1 == self.plan.nodes.len()
        {
            self.plan.nodes[id] = Node { kind: kind.clone(), span: span.clone(), shape: [None; 2] };
            return Ok(id);
        }
        self.defined.insert(name, id);
        self.add(Kind::Same(id), span)
    }

    /// A constant, which may have its size for a subscript: `I_n`, `J4`.
    fn sized(&mut self, name: &str, span: &Span) -> Result<Id> {
        let (letter, size) = match name.split_at_checked(1) {
            Some((letter @ ("I" | "J" | "O" | "R"), "n")) => (letter, Some(self.sizes.n())),
            Some((letter @ ("I" | "J" | "O" | "R"), size)) if let Ok(size) = size.parse::<u8>() => {
                (letter, Some(size.into()))
            }
            _ => (name, None),
        };
        let id = self.add(self.constant(letter, span)?, span)?;
        self.plan.nodes[id].shape = [size; 2];
        Ok(id)
    }

    fn constant(&self, name: &str, span: &Span) -> Result<Kind> {
        let is_product = name.len() > 1 && name.chars().all(|c| self.formula.definitions.contains_key(&c.to_string()));
        Ok(match name {
            "I" | "eye" => Kind::Identity,
            "J" | "ones" => Kind::Ones,
            "O" | "zeros" => Kind::Zero,
            "R" => Kind::Reversal,
            _ if let Some(digit) = self.formula.ring.named(name) => Kind::Constant(vec![vec![digit]]),
            _ if is_product => {
                return fail_at(
                    span,
                    invalid!("{name} is not defined").hint("for a product, write * between its factors"),
                );
            }
            _ if name.starts_with(char::is_lowercase) => {
                return fail_at(span, format!("{name} is a size, and a matrix is needed here"));
            }
            _ => return fail_at(span, format!("{name} is not defined; only names in lower case are parameters")),
        })
    }

    fn call(&mut self, name: &'a str, arguments: &'a [Expr], span: &Span, depth: usize) -> Result<Id> {
        let is_own = self.formula.definitions.contains_key(name) || self.formula.takes(name);
        let kind = match (name, arguments) {
            (_, [row] | [row, _]) if CIRCULANTS.contains(&name) => {
                let row = self.matrix(row, depth)?;
                Kind::Circulant {
                    row,
                    twist: arguments.get(1).map(|twist| self.matrix(twist, depth)).transpose()?,
                    is_reverse: name == "rev",
                }
            }
            ("sigma", [row, group]) => Kind::GroupRing { row: self.matrix(row, depth)?, group: self.group(group)? },
            ("rep", [row, count]) => Kind::Repeated(self.matrix(row, depth)?, self.sizes.count(count)?),
            ("mod", [inner, modulus]) if self.formula.ring.bits() == 1 && self.sizes.count(modulus)? == 2 => {
                Kind::Same(self.matrix(inner, depth)?)
            }
            ("transpose", [inner]) => Kind::Transposed(self.matrix(inner, depth)?),
            ("kron", [left, right]) => Kind::Kronecker([self.matrix(left, depth)?, self.matrix(right, depth)?]),
            ("blockcirc", _) if arguments.len() <= 64 => {
                let first: Vec<Id> = arguments.iter().map(|block| self.matrix(block, depth)).collect::<Result<_>>()?;
                Kind::Blocks(
                    (0..first.len()).map(|i| [&first[first.len() - i..], &first[..first.len() - i]].concat()).collect(),
                )
            }
            (_, [index]) if is_own => {
                let [first, last] =
                    if let Form::Binary(':', ends) = &index.form { [&ends[0], &ends[1]] } else { [index; 2] };
                let (first, last) = (self.sizes.count(first)?, self.sizes.count(last)?);
                let Some(start) = first.checked_sub(1).filter(|&start| start <= last) else {
                    return fail_at(&index.span, "entries count upwards from 1");
                };
                Kind::Entries(self.name(name, span, depth)?, start..last)
            }
            ("I" | "J" | "R" | "O" | "eye" | "zeros" | "ones", [height] | [height, _]) => {
                let id = self.add(self.constant(name, span)?, span)?;
                self.plan.nodes[id].shape =
                    [Some(self.sizes.count(height)?), Some(self.sizes.count(&arguments[arguments.len() - 1])?)];
                return Ok(id);
            }
            _ => {
                return fail_at(
                    span,
                    "a matrix is needed here, such as circ(a), circ(a, lambda), rev(a), sigma(v, H), rep(x, 3) or kron(A, B)",
                );
            }
        };
        self.add(kind, span)
    }

    fn group(&mut self, expr: &Expr) -> Result<usize> {
        let name = self.formula.source(&expr.span);
        let at = self.plan.groups.iter().position(|(other, _)| *other == name).unwrap_or(self.plan.groups.len());
        if at == self.plan.groups.len() {
            self.plan.groups.push((name, self.sizes.group(expr, 0)?));
        }
        Ok(at)
    }

    /// Blocks that are all digits are one constant, in which a 0 is one entry.
    fn blocks(&mut self, rows: &'a [Vec<Expr>], depth: usize) -> Result<Kind> {
        let digits = |entry: &Expr| {
            if let Form::Number(text) = &entry.form { notation::vector(text, &self.formula.ring).ok() } else { None }
        };
        let entries: Option<Vec<Vec<u8>>> =
            rows.iter().map(|row| Some(row.iter().map(digits).collect::<Option<Vec<_>>>()?.concat())).collect();
        if let Some(entries) = entries.filter(|entries| {
            entries.iter().all(|row| row.len() == entries[0].len()) && entries.len() * entries[0].len() > 2
        }) {
            return Ok(Kind::Constant(entries));
        }
        rows.iter()
            .map(|row| row.iter().map(|block| self.matrix(block, depth)).collect())
            .collect::<Result<_>>()
            .map(Kind::Blocks)
    }

    fn matrix(&mut self, expr: &'a Expr, depth: usize) -> Result<Id> {
        let (span, depth) = (&expr.span, depth + 1);
        let kind = match &expr.form {
            _ if depth > 2 * DEEPEST => return too_deep(span),
            Form::Name(name) => return self.name(name, span, depth),
            Form::Call(name, arguments) => return self.call(name, arguments, span, depth),
            Form::Number(digits) if digits == "0" => Kind::Zero,
            Form::Number(digits) if digits == "1" => Kind::Constant(vec![vec![self.formula.ring.one()]]),
            Form::Number(digits) => Kind::Constant(vec![
                notation::vector(digits, &self.formula.ring).or_else(|cause| fail_at(span, cause))?,
            ]),
            Form::Bracketed(inner) => Kind::Same(self.matrix(inner, depth)?),
            Form::Transposed(inner) => Kind::Transposed(self.matrix(inner, depth)?),
            Form::Blocks(rows) => self.blocks(rows, depth)?,
            Form::Binary('^', sides) => {
                let (base, exponent) = (self.matrix(&sides[0], depth)?, self.sizes.count(&sides[1])?);
                if !(1..=GREATEST_POWER).contains(&exponent) {
                    return fail_at(&sides[1].span, format!("a power must be from 1 to {GREATEST_POWER}"));
                }
                return (1..exponent).try_fold(base, |power, _| self.add(Kind::Product([power, base]), span));
            }
            Form::Binary(sign @ ('+' | '-' | '*' | '⊗'), sides) => {
                let sides = [self.matrix(&sides[0], depth)?, self.matrix(&sides[1], depth)?];
                match sign {
                    '*' => Kind::Product(sides),
                    '⊗' => Kind::Kronecker(sides),
                    _ => Kind::Sum(sides),
                }
            }
            Form::Binary(sign, _) => return fail_at(span, format!("“{sign}” does not apply to matrices")),
            Form::Generators(_) => {
                return fail_at(span, invalid!("this is a group, and a matrix is needed here").hint("use sigma(v, H)"));
            }
        };
        self.add(kind, span)
    }
}
