//! Every parameter set of a built-in construction, one for each orbit of its symmetries.
//!
//! The first rows a, b, c lie in rings of circulants. `solutions` lists the rows of a given norm, and
//! `single_circulant` and `triples` keep one of each orbit, with its size. `borders` holds what the
//! paper's construction adds to a parent (I | X). `total` counts the parameter sets from the structure
//! of the rings alone, so the sizes of the orbits can be checked against it.
//!
//! The order of the cells, and of the orbits in each, is part of the checkpoint format.

mod borders;
mod cell_index;
mod circulants;
mod fields;
mod halves;
mod single_circulant;
mod solutions;
mod subcase;
mod symmetries;
#[cfg(test)]
mod tests;
mod total;
mod triples;

pub(crate) use borders::{Border, Borders, CHUNK, Chunk};
pub(crate) use cell_index::CellIndex;
pub(crate) use circulants::Orbit;
pub(crate) use halves::Halves;
pub(crate) use subcase::{Cell, Subcase};
