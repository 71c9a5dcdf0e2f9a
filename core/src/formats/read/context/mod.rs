//! Which statements bear on which codes.

mod alphabets;
mod attach;

pub(super) use alphabets::{Alphabets, Declared};
pub(super) use attach::attach;
