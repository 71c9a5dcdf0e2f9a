//! Modules of a group over F2, of dimension up to 128, and their composition factors.
//!
//! Vectors are rows, and matrices act on the right.

mod meataxe;
mod module;
mod polynomial;
mod square;
#[cfg(test)]
mod tests;

pub(crate) use meataxe::composition_factors;
pub(crate) use module::{Module, Presentation};
pub(crate) use square::{Square, Table};
