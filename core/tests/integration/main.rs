//! The integration tests, as one program: each further program would be compiled and linked separately.

mod accounting;
mod census;
mod directives;
mod examples;
mod figures;
mod formula_files;
mod formulas;
mod jobs;
mod layers;
mod library;
mod limits;
mod reading;
mod reference_codes;
mod released_api;
mod support;
mod symmetric;
mod verifying;
