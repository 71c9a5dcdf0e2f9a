//! The integration tests, as one program: each further program would be compiled and linked separately.

mod atlas;
mod census;
mod commands;
mod exporting;
mod formulas;
mod hunting;
#[cfg(target_os = "linux")]
mod limits;
mod publishing;
mod searching;
mod support;
mod symmetry;
mod verifying;
