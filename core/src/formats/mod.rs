//! Codes as text: reading whatever people bring, links, JSON and exports.
//!
//! There is no format to choose when reading. [`read_codes`] and [`read_file`] give just the codes, and [`read_text`]
//! also gives their names, the claims about them, and the ones that are bad. [`write_codes`] writes any [`Format`].
//!
//! ```
//! use selfdual_core::formats;
//!
//! let codes = formats::read_codes("e8\ngolay")?;
//! let script = formats::write_codes("magma", &codes)?;
//! assert_eq!(formats::read_codes(&script)?, codes);
//! # Ok::<(), selfdual_core::Error>(())
//! ```

mod atlas_file;
pub mod census;
pub(crate) mod decode;
pub(crate) mod export;
mod files;
mod json;
mod known;
mod limits;
pub mod link;
pub(crate) mod read;
pub mod records;
mod value_lists;

pub use crate::analysis::Rule;
use decode::lines;
pub use decode::{MAX_FILE, decode};
pub use export::Format;
pub use files::{read_codes, read_file, write_codes};
pub use read::{Found, Reading, Remark, TableLayout, read_text};

#[doc(hidden)]
pub use crate::{
    analysis::Record,
    compat::{atlas, read, read_all, read_one, verification},
};
#[doc(hidden)]
pub use decode::{check_size, decode_with};
