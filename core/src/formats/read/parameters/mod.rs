//! Reading a construction's named values as codes, from running text or from a table's row.

mod first_rows;
mod named;
mod value;
mod values;

pub(super) use named::read;
pub(super) use values::Values;
