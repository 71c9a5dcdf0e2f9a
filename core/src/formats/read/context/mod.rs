//! Which statements apply to which codes.

mod alphabets;
mod attach;
mod evidence;
mod titles;

pub(super) use alphabets::{Alphabets, Declared};
pub(super) use attach::attach;
pub(super) use evidence::drop_unannounced;
pub(super) use titles::{merge_titles, name_codes, note_absent_matrices};
