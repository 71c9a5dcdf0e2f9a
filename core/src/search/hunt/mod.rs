//! Hunting for weight enumerators.
//!
//! A hunt is a sequence of short *legs*. Each tries one `tactic`: it draws from a construction, a
//! formula or a symmetry, or goes through neighbours of a *stone*, which is the first code found with its enumerator.
//! `effort` picks the tactic by what each has paid lately, and `stones` picks the stone, by the `goal`.
//!
//! The choice for a leg depends only on the seed and on the stones of legs that are a fixed number before it.
//! So those legs can run at once, the hits do not depend on the threads, and a hunt resumes from its stones.
//! Scores use only arithmetic that every platform rounds alike.

mod actions;
mod audition;
mod course;
mod effort;
mod goal;
mod large_groups;
mod leg;
mod outlook;
mod planner;
mod stones;
mod tactic;

pub(super) use course::Hunt;
pub(crate) use leg::Leg;
pub use outlook::{Effort, NearMiss, Outlook};
