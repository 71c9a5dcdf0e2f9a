//! Bit vectors, the ring F2+uF2, λ-circulants and the Gray map.

mod gray;
mod linear;
mod matrix;
mod random;
mod ring;
mod vector;
mod word;

pub(crate) use gray::binary_rows;
pub(crate) use linear::{Equations, Span, binomial};
pub(crate) use matrix::Content;
pub use matrix::{Block, RingMatrix};
pub(crate) use random::{Random, mix};
pub use ring::{Ring, Symbol};
pub(crate) use vector::{Circulant, Vector};
pub(crate) use word::ones;
pub use word::{MAX_LENGTH, Word};
