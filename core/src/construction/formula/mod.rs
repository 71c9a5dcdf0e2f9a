//! Constructions as text, in a notation that reads like MATLAB.
//!
//! | Stage | Gives |
//! |---|---|
//! | `comments`, `statements`, `syntax` | The definitions, as trees with their spans |
//! | `parsed` | A `Formula`: its ring, its definitions, and its parameters with their uses |
//! | `plan`, `shapes` | For one n, every block with its size |
//! | `circuit`, `evaluate` | Every entry as a circuit in the parameters' bits. Given values fold to constants |
//! | `draw` | Values that solve the equations |
//!
//! Formulas come in links, so each stage has limits and refuses quickly past them.

mod circuit;
pub(crate) mod comments;
pub(crate) mod draw;
mod error;
mod evaluate;
mod gallery;
mod groups;
mod instance;
mod lexer;
mod parameters;
mod parsed;
mod plan;
mod shapes;
pub(crate) mod statements;
mod syntax;
mod typeset;

pub(crate) use error::{PARAMETER_PREFIX, TEXT_FIELD};
pub use gallery::{TEMPLATES, Template};
pub use groups::Listing;
pub(crate) use groups::abbreviated as group_by_name;
pub use parameters::Parameter;
pub use parsed::Formula;
pub(crate) use parsed::LONGEST_FORMULA;
pub(crate) use syntax::{MOST_GENERATORS, generators};
pub use typeset::Markup;
