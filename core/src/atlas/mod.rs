//! What is known already: codes that have names, values that have been published, and values that cannot occur.

mod bounds;
pub mod catalogue;
mod known;
mod parameter_space;
mod published;

pub use known::Known;
pub use parameter_space::ParameterSpace;
pub use published::Published;

#[doc(hidden)]
pub use crate::compat::Plane;
