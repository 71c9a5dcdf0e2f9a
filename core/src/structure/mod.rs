//! What is inside a code: its words of one weight, their orbits, the designs that they form, and its covering radius.

mod covering_radius;
mod designs;
mod orbits;
mod shortening;
#[cfg(test)]
mod tests;
mod words;

pub use covering_radius::CoveringRadius;
pub use designs::{Design, examined_weights};
pub use orbits::{MOST_WORDS, WordOrbit, word_orbits};
pub(crate) use shortening::{least_weights_through, shortened};
pub use words::WordList;
