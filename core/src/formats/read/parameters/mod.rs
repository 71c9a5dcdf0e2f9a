//! Values under a construction's names as codes, whether they stand in running text or in a table's row.

mod first_rows;
mod named;
mod value;
mod values;

pub(super) use named::read;
pub(super) use values::Values;
