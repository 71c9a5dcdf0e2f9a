//! The conditions of a theorem, each with a witness where it fails.

use crate::algebra::{Symbol, Vector};

/// A condition of a built-in construction, whose texts are constants. Checking one allocates nothing unless it fails.
#[doc(hidden)]
pub type Condition = Requirement<&'static str>;

/// One condition of a formula or of a built-in construction, evaluated.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Requirement<Text = String> {
    /// The statement that must hold. It may be a user's text.
    pub statement: Text,
    /// Where the condition fails, or `None` if it holds.
    pub failure: Option<String>,
    /// The field most likely to need changing, if one is known.
    pub field: Text,
}

impl Condition {
    pub(super) fn requirement(&self) -> Requirement {
        Requirement { statement: self.statement.into(), failure: self.failure.clone(), field: self.field.into() }
    }

    pub(super) fn new(statement: &'static str, field: &'static str, failure: Option<String>) -> Self {
        Self { statement, failure, field }
    }

    /// The condition that the circulant with this first row is the identity.
    pub(super) fn identity(statement: &'static str, field: &'static str, first_row: Vector) -> Self {
        let identity = Vector::identity(first_row.len);
        let wrong = (0..first_row.len).find(|&j| first_row.get(j) != identity.get(j));
        let witness = |j| format!("entry (1, {}) is {}, not {}", j + 1, first_row.get(j), identity.get(j));
        Self::new(statement, field, wrong.map(witness))
    }

    /// The condition that the left side of `statement`, which has this value, is `wanted`.
    pub(super) fn equals(statement: &'static str, field: &'static str, value: Symbol, wanted: Symbol) -> Self {
        Self::new(statement, field, (value != wanted).then(|| format!("the left side is {value}")))
    }
}
