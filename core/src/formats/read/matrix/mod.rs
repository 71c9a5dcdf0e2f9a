//! Rows of numbers as codes.
//!
//! A reading is a layout (which entries make a row), a spelling (what the numbers mean) and a shape
//! (how the rows give a code). Wrong readings do not give a self-dual code, so that test chooses.

mod blocks;
mod cuts;
mod dialect;
mod grid;
mod layouts;
mod likeness;
mod reader;
mod spellings;

pub(super) use blocks::blocks;
pub(super) use dialect::Dialects;
pub(super) use reader::Reader;
