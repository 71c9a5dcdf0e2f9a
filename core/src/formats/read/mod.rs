//! Reading codes from text, with no format to choose.
//!
//! | Stage | Gives |
//! |---|---|
//! | [`annotations`], [`latex`] | The user's directives, names and notes; the text with its own macros expanded |
//! | [`formulas`] | Any formulas, whose names the rest of the text may use |
//! | [`pieces`] | The text cut, in one pass, into pieces and statements, each with its lines |
//! | [`matrix`], [`parameters`], [`tables`] | Each piece's readings, among which self-duality chooses |
//! | [`context`] | The alphabet that applies to a piece, and the claims and names that belong to a code |
//! | [`account`] | Every piece accounted for, as a code, a bad code or a remark |

mod account;
mod annotations;
mod binding;
mod context;
mod directive;
mod finding;
mod formulas;
mod found;
mod latex;
mod layout;
mod matrix;
mod memory;
mod numbers;
mod parameters;
mod pieces;
mod tables;
mod text;

pub use directive::column_title;
pub use found::{Found, Reading, Remark};
pub use layout::TableLayout;

use super::decode::check_size;
use super::limits::check_lines;
use crate::text::{ErrorKind, InputError};

/// Every code in the text with its claims, and remarks on what was not used. One code that is bad
/// does not lose the others. The error is for a text in which no code was recognised at all.
///
/// ```
/// let reading = selfdual_core::formats::read_text("1100\n0011\n\n1100\n0111")?;
/// let lines: Vec<(usize, bool)> = reading.codes.iter().map(|found| (found.line, found.code.is_ok())).collect();
/// assert_eq!(lines, [(1, true), (4, false)]);
/// # Ok::<(), selfdual_core::Error>(())
/// ```
pub fn read_text(text: &str) -> Result<Reading, InputError> {
    check_size(text.len() as u64).map_err(|cause| InputError::from(cause).of_kind(ErrorKind::Limit))?;
    check_lines(text)?;
    account::read(text)
}
