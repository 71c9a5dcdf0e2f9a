//! One row of a table.

use crate::construction::notation;
use crate::formats::read::pieces::{Span, Value};
use crate::formats::read::text::vocabulary::{Role, tidy_name};

pub(crate) struct TableRow {
    pub(crate) span: Span,
    pub(crate) table: usize,
    pub(crate) values: Vec<Value>,
    /// The link in a comment above the row.
    pub(crate) link: Option<String>,
    /// The lines of the rows that continue it.
    pub(crate) continued_on: Vec<usize>,
}

impl TableRow {
    pub(super) fn cell(&self, is_wanted: impl Fn(&Role) -> bool) -> Option<&Value> {
        self.values.iter().find(|value| value.role.as_ref().is_some_and(&is_wanted) && !value.text.is_empty())
    }

    /// The stem in its heading, and its number or name.
    pub(super) fn index(&self) -> (&str, String) {
        match self.cell(|role| matches!(role, Role::Name { .. })) {
            Some(Value { role: Some(Role::Name { stem }), text, .. })
                if text.bytes().all(|byte| byte.is_ascii_digit()) =>
            {
                (stem, text.clone())
            }
            Some(value) => ("", if value.label == "name" { value.text.clone() } else { tidy_name(&value.text) }),
            None => ("", String::new()),
        }
    }

    /// The row's name, or empty if it has only a number.
    pub(super) fn name(&self) -> String {
        match self.index() {
            ("", index) if index.bytes().all(|byte| byte.is_ascii_digit()) => String::new(),
            (stem, index) => format!("{stem}{index}"),
        }
    }

    /// The keys by which a continuation finds this row: its name and its number.
    pub(super) fn keys(&self) -> impl Iterator<Item = String> {
        [self.name(), self.index().1].into_iter().filter(|key| !key.is_empty())
    }

    /// Its link, unless the vectors of the row say something else.
    pub(super) fn link(&self) -> Option<&str> {
        let link = self.cell(|role| *role == Role::Link).map(|value| value.text.as_str()).or(self.link.as_deref())?;
        let is_in_link = |value: &Value| {
            notation::written_symbols(&value.text).is_none_or(|symbols| link.contains(&String::from_iter(symbols)))
        };
        self.values.iter().filter(|value| value.is_vector()).all(is_in_link).then_some(link)
    }

    pub(super) fn gives_code(&self) -> bool {
        self.link().is_some() || self.values.iter().any(Value::is_vector)
    }

    /// Whether this row continues the earlier one in other columns.
    pub(super) fn continues(&self, earlier: &Self) -> bool {
        let is_new =
            |value: &Value| earlier.values.iter().all(|other| other.role != value.role) && value.step().is_none();
        let stems = [self.index().0, earlier.index().0];
        self.table != earlier.table
            && self.link().is_none()
            && (stems[0] == stems[1] || stems.contains(&""))
            && self.values.iter().filter(|value| value.is_vector()).all(is_new)
    }
}
