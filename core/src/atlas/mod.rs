//! What is known already: codes that have names, values that have been published, and values that cannot occur.

mod bounds;
pub mod catalogue;
mod known;
mod plane;
mod published;

pub use known::Known;
pub use plane::Plane;
pub use published::Published;
