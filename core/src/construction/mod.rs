//! Ways to build a code, and the [`Recipe`] that records one.
//!
//! A construction is one file that defines a [`Construction`], and a line in [`ALL`]. Links, the
//! command line, the page and the search all work from its list of fields. Any other construction is
//! typed as a [`formula`].

mod all;
mod bordered_double_circulant;
pub(crate) mod census;
pub(crate) mod classics;
mod condition;
mod definition;
mod double_circulant;
mod draw;
mod field;
pub mod formula;
mod four_circulant;
pub(crate) mod input;
pub(crate) mod invariant;
mod modified_bordered;
mod norm;
pub(crate) mod notation;
mod parameters;
pub(crate) mod recipe;
pub(crate) mod step;
#[cfg(test)]
mod tests;
mod typos;

pub use crate::algebra::{Block, BlockMatrix, Part, RingMatrix, Symbol};
pub use all::{ALL, find};
pub use condition::{Condition, Requirement};
pub use definition::Construction;
pub use field::{Field, FieldKind};
pub(crate) use input::{Fields, InputError};
pub use invariant::CycleType;
use parameters::Parameters;
pub(crate) use recipe::{Base, Recipe};
pub(crate) use step::{Step, StepKind};
pub use typos::Suggestion;

#[doc(hidden)]
pub use crate::compat::Offer;
