//! Self-dual codes that a permutation group H preserves.
//!
//! They are the maximal isotropic submodules of F2ᴺ, if those have dimension N/2. Two are H-neighbours if
//! they meet in a maximal submodule, and any two are joined by a chain of H-neighbours (Günther and Nebe).
//! So `start` grows one such code, and a random walk by the steps of `neighbour` reaches all the others.
//! One method serves every group, of odd or even order.
//!
//! The order of the simple modules and every random choice here are part of the checkpoint format.

mod action;
mod cycle_type;
mod neighbour;
mod pasted;
mod permutation_group;
mod start;

pub(crate) use action::Action;
pub use cycle_type::CycleType;
pub(crate) use neighbour::{NeighbourOptions, is_doubly_even};
pub(crate) use permutation_group::{FIELD, MOST_GENERATORS, PermutationGroup};
