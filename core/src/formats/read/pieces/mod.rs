//! The one pass over a text. Each line goes to the first kind of piece that recognises its shape. The
//! remaining lines are searched for statements and for rows of numbers. No code is built here.

mod alist;
mod counting;
mod distribution;
mod first_rows;
mod headed;
mod header;
mod headerless;
mod headings;
mod json;
mod links;
mod piece;
mod program;
mod prose;
mod rows;
mod split;
mod table;
mod values;

pub(super) use piece::{Caption, Embedded, Gap, Kind, Piece, Pieces, Row, Span, Statement, TableHead, Topic, Value};
pub(super) use split::split;
