//! The rows of tables as codes: joined with their continuations, and with their parents found.

mod captions;
mod joining;
mod layouts;
mod parents;
mod reader;
mod row;
mod spanning;
mod unknown;

pub(super) use reader::{Surroundings, read};
pub(super) use row::TableRow;
pub(super) use unknown::offer;
