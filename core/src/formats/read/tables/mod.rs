//! The rows of tables as codes: joined with their continuations, and with their parents found.

mod captions;
mod joining;
mod parents;
mod reader;
mod row;
mod spanning;

pub(super) use reader::read;
pub(super) use row::TableRow;
