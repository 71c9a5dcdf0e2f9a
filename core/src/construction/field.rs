//! The parameters that a construction takes, and how each is read.

use super::input::{Fields, InputError, given};
use super::notation;
use crate::algebra::{Ring, Symbol, Vector};
use crate::text::{counted, invalid};

/// One parameter of a construction.
#[derive(Debug)]
#[non_exhaustive]
pub struct Field {
    /// The name used in links and on the command line.
    pub name: &'static str,
    /// The name in mathematical notation, such as `λ`.
    pub label: &'static str,
    /// The kind of value that the field holds.
    pub kind: FieldKind,
}

/// What a [`Field`] holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FieldKind {
    /// A unit of the ring; 1 when left out.
    Unit,
    /// The first row of a circulant.
    FirstRow,
    /// A vector of exactly this many symbols.
    Symbols(usize),
}

impl Field {
    pub(super) const fn new(name: &'static str, label: &'static str, kind: FieldKind) -> Self {
        Self { name, label, kind }
    }

    /// The value of a field other than a first row, if it can be read: a unit as an element, and symbols as digits.
    pub(crate) fn tidied(&self, fields: &Fields, ring: Ring) -> Option<String> {
        let value = self.read(given(fields, self.name)?, ring, 0).ok()?;
        Some(if self.kind == FieldKind::Unit { value.get(0).to_string() } else { value.digits() })
    }

    /// Reads this field for circulants of the given size.
    pub(super) fn read(&self, text: &str, ring: Ring, size: usize) -> Result<Vector, InputError> {
        let error = |cause: InputError| InputError::at(self.name, cause.prefixed(format_args!("{}: ", self.label)));
        let (len, rule) = match self.kind {
            FieldKind::Unit => (1, "it must be one symbol".into()),
            FieldKind::FirstRow => (size, format!("the circulants have size n = {size}")),
            FieldKind::Symbols(len) => (len, format!("it needs {len}")),
        };
        let digits = notation::vector_or_number(text, &ring.into(), len).map_err(error)?;
        let symbols: Vec<Symbol> = digits.into_iter().map(Symbol::from_digit).collect();
        if symbols.len() != len {
            return Err(error(invalid!("{}, but {rule}", counted(symbols.len(), "entry"))));
        }
        if self.kind == FieldKind::Unit && !symbols[0].is_unit() {
            return Err(error(
                invalid!("its square must be 1, and it is {}", symbols[0]).hint("use 1, or 3 over F2+uF2"),
            ));
        }
        Ok(Vector::from_symbols(&symbols))
    }
}
