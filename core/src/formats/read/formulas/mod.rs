//! Formulas in a text. They are found first, because they give names their meaning: `d` may then be a first row.

mod finder;
mod placed;
mod sections;
mod written;

pub(super) use finder::Formulas;
pub(super) use written::Written;
