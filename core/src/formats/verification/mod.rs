//! Checking what a text claims of its codes, and reporting on it.

mod job;
mod letter;
mod link;
mod row;

pub use job::Verification;
pub use letter::Letter;
pub use link::{read_link, write_link};
pub use row::{Row, Verdict};
