//! What is known already: codes that have names, and values that have been published.

pub mod catalogue;
mod known;

pub use known::Known;
