//! Binary self-dual codes: constructions, exact weight enumerators, automorphism groups and searches.
//!
//! Data moves one way: text → [`Recipe`] → [`SelfDualCode`] → units of [`work`] → [`Report`] → text.
//! The crate uses no threads, files or clock, so it runs unchanged in a web worker.
//!
//! From a, b, c and ξ to α and β:
//!
//! ```
//! use selfdual_core::{Depth, Recipe, Ring, analyze};
//!
//! let fields = [("a", "01323103"), ("b", "20022123"), ("c", "00300222"), ("xi", "013332")];
//! let code = Recipe::theorem(Ring::F2u, fields).build()?;
//! let report = analyze(&code, Depth::Weights)?;
//! assert_eq!(report.parameters(), "[68,34,12]");
//!
//! let found = report.family().expect("every [68,34,12] code has a family");
//! assert_eq!(found.family.name, "W68,2");
//! assert_eq!(found.parameters().collect::<Vec<_>>(), [("alpha", 20), ("beta", 1)]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![warn(missing_docs)]

// The layers, lowest first. Each uses only those before it, which `tests/integration/layers.rs` checks.
mod text;

mod kernel;

mod job;

mod algebra;

mod code;

pub mod construction;

pub mod weights;

mod symmetry;

mod analysis;

pub mod atlas;

pub mod search;

pub mod formats;

mod dispatch;

mod compat;

#[cfg(test)]
mod testing;

pub use algebra::{Alphabet, MAX_LENGTH, Ring, Word};
pub use analysis::{Analysis, Batch, Claimed, Comparison, Depth, Equivalence, Fault, Progress, Report, Stage, analyze};
pub use atlas::catalogue;
pub use code::{CodeType, SelfDualCode};
pub use construction::input::Fields;
pub use construction::recipe::{Base, Inspection, Recipe};
pub use construction::step::{Step, StepKind};
pub use num_bigint::BigUint;
pub use symmetry::{Group, Structure};
pub use text::{ErrorKind, InputError, TextSpan};

/// Long work as small units. Threads and web workers are thin drivers of a [`Job`](work::Job).
pub mod work {
    pub use crate::job::{Job, Outcome, StrayOutcome, Unit};
    pub use crate::kernel::Kernel;
}
