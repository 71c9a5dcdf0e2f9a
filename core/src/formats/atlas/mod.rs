//! The atlas: a witness for each weight enumerator that has been found, as plain text.

mod file;
mod status;
mod tables;

pub use file::{Atlas, LENGTHS};
pub use status::{CAVEAT, Status};
pub use tables::Sheet;
