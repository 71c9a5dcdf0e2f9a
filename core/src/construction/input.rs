//! What users give, and what can be wrong with it.

use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The text of a construction's fields, by name. `n` gives the size of hexadecimal first rows.
pub type Fields = BTreeMap<String, String>;

/// Something wrong with what the user gave.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
#[error("{message}")]
#[non_exhaustive]
pub struct InputError {
    /// The field at fault, such as `xi` or `step2`; empty if it is no one field.
    pub field: String,
    /// The place and the cause.
    pub message: String,
}

impl InputError {
    pub(crate) fn at(field: &str, message: impl Into<String>) -> Self {
        Self { field: field.into(), message: message.into() }
    }
}

impl From<String> for InputError {
    fn from(message: String) -> Self {
        Self::at("", message)
    }
}

/// The text of a field, unless it is blank.
pub(crate) fn given<'a>(fields: &'a Fields, name: &str) -> Option<&'a str> {
    fields.get(name).map(|text| text.trim()).filter(|text| !text.is_empty())
}
