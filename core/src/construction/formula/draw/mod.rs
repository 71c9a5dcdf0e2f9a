//! Drawing values that solve a formula's equations: GGᵀ = 0 and its conditions, in the bits of its parameters.
//!
//! Twists are guessed first, and other parameters too where the equations would otherwise pass degree 2
//! ([`sampler`]). The quadratic equations are then reduced, and fall into independent systems ([`equations`]).
//! Each system is solved along a subspace on which it is linear ([`system`]). Last, every equation is checked.
//!
//! Search checkpoints name candidates by number, so the sequence drawn from a seed is part of the
//! checkpoint format: a change to it needs a new format version.

mod compiled;
mod equations;
mod polynomial;
mod sampler;
mod system;

pub(crate) use sampler::{BATCH, Sampler};
