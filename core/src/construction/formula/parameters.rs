//! A formula's parameters, and what their uses imply about them.

use super::error::{Result, Span, fail_at};
use super::statements::letter_and_subscript;
use super::syntax::{DEEPEST, Expr, Form, too_deep};
use crate::algebra::{Alphabet, MAX_LENGTH};
use std::collections::{BTreeMap, BTreeSet};

const MOST_PARAMETERS: usize = 32;
pub(super) const CIRCULANTS: [&str; 2] = ["circ", "rev"];
/// Functions whose arguments are all whole numbers.
const SIZE_FUNCTIONS: [&str; 13] = [
    "I",
    "J",
    "R",
    "O",
    "eye",
    "zeros",
    "ones",
    "cyclic",
    "dihedral",
    "quaternion",
    "alternating",
    "symmetric",
    "semidirect",
];
const MATRIX_FUNCTIONS: [&str; 4] = ["blockcirc", "kron", "transpose", "direct"];

/// A name that a formula uses without defining, whose value must be given or drawn at random.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Parameter {
    /// The name as in the formula, with Greek letters spelt out.
    pub name: String,
    /// Whether the parameter is a whole number, such as a count of copies, rather than a vector over the ring.
    pub is_size: bool,
    /// Whether the parameter is the λ of a λ-circulant, which is 1 unless it is given.
    pub is_twist: bool,
    /// Whether the parameter is the first row of a circulant.
    pub(super) is_first_row: bool,
    pub(super) is_in_group_ring: bool,
    pub(super) is_repeated: bool,
    /// Whether the parameter is used whole, and not only by its entries.
    pub(super) is_whole: bool,
    /// The greatest index, from 1, by which the formula takes an entry; 0 if it takes none.
    pub(super) last_entry: usize,
}

impl Parameter {
    /// The parameter's name for display, such as `λ`.
    pub fn label(&self) -> String {
        let (letter, subscript) = letter_and_subscript(&self.name);
        format!("{letter}{subscript}")
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Use {
    Matrix,
    FirstRow,
    InGroupRing,
    Twist,
    Repeated,
    Size,
}

/// Walks the expressions that a formula uses, and records each parameter with its uses.
pub(super) struct ParameterCollector<'a> {
    definitions: &'a BTreeMap<String, Expr>,
    parameters: Vec<Parameter>,
    /// The definitions that are being walked, outermost first.
    path: Vec<&'a str>,
    /// The definitions already visited, each with its use.
    seen: BTreeSet<(&'a str, Use)>,
}

impl<'a> ParameterCollector<'a> {
    /// The parameters that `roots` depend on. A name such as `u` is the ring's element, unless
    /// it has a value or is used as a vector.
    pub(super) fn parameters(
        definitions: &'a BTreeMap<String, Expr>,
        roots: impl Iterator<Item = &'a Expr>,
        ring: &Alphabet,
        has_value: impl Fn(&str) -> bool,
    ) -> Result<Vec<Parameter>> {
        let mut collector = Self { definitions, parameters: Vec::new(), path: Vec::new(), seen: BTreeSet::new() };
        roots.into_iter().try_for_each(|root| collector.walk(root, Use::Matrix, 0))?;
        let is_vector = |it: &Parameter| it.is_first_row || it.is_in_group_ring || it.last_entry > 0 || it.is_size;
        collector
            .parameters
            .retain(|it| it.name != "n" && (ring.named(&it.name).is_none() || is_vector(it) || has_value(&it.name)));
        Ok(collector.parameters)
    }

    fn find_or_add(&mut self, name: &str, span: &Span) -> Result<&mut Parameter> {
        let at = self.parameters.iter().position(|other| other.name == name).unwrap_or(self.parameters.len());
        if at == MOST_PARAMETERS {
            return fail_at(span, format!("there are more parameters than the limit of {MOST_PARAMETERS}"));
        }
        self.parameters
            .extend((at == self.parameters.len()).then(|| Parameter { name: name.into(), ..Parameter::default() }));
        Ok(&mut self.parameters[at])
    }

    fn name(&mut self, name: &'a str, span: &Span, usage: Use, depth: usize) -> Result<()> {
        if self.path.contains(&name) {
            return fail_at(span, format!("{name} is defined by means of itself"));
        }
        if let Some(definition) = self.definitions.get(name) {
            if self.seen.insert((name, usage)) {
                self.path.push(name);
                self.walk(definition, usage, depth + 1)?;
                self.path.pop();
            }
        } else if name.starts_with(char::is_lowercase) {
            let parameter = self.find_or_add(name, span)?;
            parameter.is_whole = true;
            parameter.is_first_row |= usage == Use::FirstRow;
            parameter.is_in_group_ring |= usage == Use::InGroupRing;
            parameter.is_twist |= usage == Use::Twist;
            parameter.is_repeated |= usage == Use::Repeated;
            parameter.is_size |= usage == Use::Size;
        }
        Ok(())
    }

    fn call(&mut self, name: &'a str, arguments: &'a [Expr], span: &Span, depth: usize) -> Result<()> {
        let uses = match name {
            _ if CIRCULANTS.contains(&name) => [Use::FirstRow, Use::Twist],
            "sigma" => [Use::InGroupRing, Use::Matrix],
            "mod" => [Use::Matrix, Use::Size],
            "rep" => [Use::Repeated, Use::Size],
            _ if SIZE_FUNCTIONS.contains(&name) => [Use::Size; 2],
            _ if MATRIX_FUNCTIONS.contains(&name) => [Use::Matrix; 2],
            _ if self.definitions.contains_key(name) => {
                self.name(name, span, Use::Matrix, depth).map(|()| [Use::Size; 2])?
            }
            _ if name.starts_with(char::is_lowercase) && arguments.len() == 1 && is_index(&arguments[0]) => {
                let parameter = self.find_or_add(name, span)?;
                parameter.last_entry = parameter.last_entry.max(greatest_number(&arguments[0]).clamp(1, MAX_LENGTH));
                [Use::Size; 2]
            }
            _ => {
                return fail_at(
                    span,
                    format!(
                        "there is no function {name}; there are circ, rev, sigma, rep, blockcirc, kron, and those for groups"
                    ),
                );
            }
        };
        arguments.iter().enumerate().try_for_each(|(i, argument)| self.walk(argument, uses[i.min(1)], depth + 1))
    }

    fn walk(&mut self, expr: &'a Expr, usage: Use, depth: usize) -> Result<()> {
        match &expr.form {
            _ if depth > DEEPEST => too_deep(&expr.span),
            Form::Name(name) => self.name(name, &expr.span, usage, depth),
            Form::Call(name, arguments) => self.call(name, arguments, &expr.span, depth),
            Form::Binary('^', sides) => {
                self.walk(&sides[0], usage, depth + 1).and_then(|()| self.walk(&sides[1], Use::Size, depth + 1))
            }
            _ => {
                let passes_on =
                    usage == Use::Size || matches!(expr.form, Form::Bracketed(_) | Form::Binary('+' | '-', _));
                expr.children()
                    .try_for_each(|child| self.walk(child, if passes_on { usage } else { Use::Matrix }, depth + 1))
            }
        }
    }
}

/// Whether an argument is made of numbers and sizes, as in `xi(3)` and `a(1:n)`, so that the call takes entries
/// and is not a misspelt function.
fn is_index(expr: &Expr) -> bool {
    match &expr.form {
        Form::Name(name) => name == "n",
        Form::Number(_) | Form::Binary(..) | Form::Bracketed(_) => true,
        _ => false,
    }
}

fn greatest_number(expr: &Expr) -> usize {
    match &expr.form {
        Form::Number(digits) => digits.parse().unwrap_or(0),
        Form::Binary(':', sides) => greatest_number(&sides[1]),
        _ => 0,
    }
}
