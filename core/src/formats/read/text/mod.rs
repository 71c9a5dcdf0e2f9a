//! What all readers share: lines without their comments, words without their decoration, and what words mean.

pub(super) mod cells;
pub(super) mod distributions;
mod figures;
pub(super) mod lines;
pub(super) mod plain;
pub(super) mod scalars;
pub(super) mod sentences;
pub(super) mod statements;
pub(super) mod tokens;
pub(super) mod values;
pub(super) mod vocabulary;
mod worded;
