//! Checking what a text claims of its codes, and reporting on it.
//!
//! ```
//! use selfdual_core::verification::{Verdict, Verification};
//!
//! let verification = Verification::of_text("a = 0111, d = 4, |Aut| = 1343")?;
//! assert_eq!(verification.rows()[0].verdict(), Verdict::Differs);
//! assert_eq!(verification.rows()[0].findings(), ["|Aut| is given as 1343, and is computed as 1344"]);
//! # Ok::<(), selfdual_core::Error>(())
//! ```

mod job;
mod link;
pub(crate) mod marks;
mod report;
mod row;
mod row_check;

pub use job::Verification;
pub use link::{read_link, write_link};
pub use report::ReportFormat;
pub use row::{Row, Verdict};
pub(crate) use row_check::RowCheck;
