//! Codes as text: reading whatever people bring, links, JSON and exports.

pub mod atlas;
pub mod census;
mod decode;
mod export;
mod hits;
mod json;
mod known;
mod limits;
pub mod link;
mod read;
mod record;
pub mod records;
mod value_lists;
pub mod verification;

use decode::lines;
pub use decode::{MAX_FILE, check_size, decode, decode_with};
pub use export::Format;
pub use read::{Found, Reading, Remark, read, read_all, read_one};
pub use record::Record;
