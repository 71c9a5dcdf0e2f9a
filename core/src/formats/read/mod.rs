//! Reading codes from text, with no format to choose.
//!
//! | Stage | Gives |
//! |---|---|
//! | [`formulas`] | Any formulas, whose names the rest of the text may use |
//! | [`pieces`] | The text cut, in one pass, into pieces and statements, each with its lines |
//! | [`matrix`], [`parameters`], [`tables`] | Each piece's readings, among which self-duality chooses |
//! | [`context`] | The alphabet that binds a piece, and the claims and names that belong to a code |
//! | [`account`] | Every piece accounted for, as a code, a bad code or a remark |

mod account;
mod context;
mod finding;
mod formulas;
mod found;
mod matrix;
mod memory;
mod parameters;
mod pieces;
mod tables;
mod text;

pub use found::{Found, Reading, Remark};

use super::check_size;
use super::limits::check_lines;
use crate::construction::Recipe;

/// Every code in the text with its claims, and remarks on what was not used. One code that is bad
/// does not lose the others. The error is for a text in which no code was recognised at all.
pub fn read_all(text: &str) -> Result<Reading, String> {
    check_size(text.len() as u64)?;
    check_lines(text)?;
    Ok(account::read(text)?)
}

/// The codes of [`read_all`].
pub fn read(text: &str) -> Result<Vec<Found>, String> {
    read_all(text).map(|reading| reading.codes)
}

/// The recipe of a text that must hold exactly one code.
pub fn read_one(text: &str) -> Result<Recipe, String> {
    Found::only(read(text)?)?.code.map(|(recipe, _)| recipe)
}
