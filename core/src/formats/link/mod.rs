//! Permalinks: `#/code?v=1&ring=F2u&a=22120031&b=02331100&c=33331213&xi=101132`.

mod code;
mod packing;
mod query;
mod search;

pub use code::{Opened, parameter_key, read, write};
pub use query::{MAX_LINK, query, with_query};
pub use search::{CENSUS, HUNT, read_search, write_search};
