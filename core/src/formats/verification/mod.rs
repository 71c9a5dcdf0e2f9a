//! Checking what a text claims of its codes, and reporting on it.

mod job;
mod link;
mod report;
mod row;

pub use job::Verification;
pub use link::{read_link, write_link};
pub use report::ReportFormat;
pub use row::{Row, Verdict};

#[doc(hidden)]
pub use crate::compat::Letter;
