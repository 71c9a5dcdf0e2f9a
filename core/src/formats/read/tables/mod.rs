//! The rows of tables as codes: joined with their continuations, and with their parents found.

mod captions;
mod parents;
mod rows;

pub(super) use rows::{TableRow, read};
