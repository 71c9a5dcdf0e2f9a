//! Hunting for weight enumerators.
//!
//! A hunt is a sequence of short *rounds*. Each tries one `strategy`: it draws from a construction, a
//! formula or a symmetry, or goes through neighbours of a *parent*, which is the first code found with its enumerator.
//! `effort` picks the strategy by what each has earned lately, and `parents` picks the parent, by the `goal`.
//!
//! The choice for a round depends only on the seed and on the parents of rounds that are a fixed number before it.
//! So those rounds can run at once, the hits do not depend on the threads, and a hunt resumes from its parents.
//! Scores use only arithmetic that every platform rounds alike.

mod actions;
mod bandit;
mod driver;
mod goal;
mod large_groups;
mod pilot;
mod planner;
mod pool;
mod round;
mod status;
mod strategy;

pub(super) use driver::Hunt;
pub(crate) use round::Round;
pub use status::{Effort, HuntStatus, NearMiss};
