//! The values that users give to a construction's fields.

pub(crate) use crate::text::InputError;
use std::collections::BTreeMap;

/// The text of a construction's fields, by name. `n` gives the size of hexadecimal first rows.
pub type Fields = BTreeMap<String, String>;

/// The text of a field, unless it is blank.
pub(crate) fn given<'a>(fields: &'a Fields, name: &str) -> Option<&'a str> {
    fields.get(name).map(|text| text.trim()).filter(|text| !text.is_empty())
}
