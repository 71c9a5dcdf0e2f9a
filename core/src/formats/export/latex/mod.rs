//! Tables in the paper's style, and enumerators. What is printed is enough to rebuild every code.

mod cells;
mod document;
mod enumerators;
mod lineage;
mod preface;
mod text;
mod values;

pub(super) use document::document;
pub(super) use enumerators::enumerators;
pub(crate) use text::{CONTINUED, PREAMBLE, ROWS_PER_TABLE, escaped, symbol, table};
pub(crate) use values::{definition, value_lists};
