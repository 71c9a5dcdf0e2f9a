//! Links to codes, and the keys and values that every link is made of. `search::link` has the links to searches.

pub(crate) mod code;
mod packing;
pub(crate) mod query;

pub(crate) use code::{read, write};
