//! Every way in which a call can fail.

use super::fault::Fault;
use crate::text::InputError;
use std::path::PathBuf;

/// Any error of this crate. The narrower types convert into it, so `?` works on all of them.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Something is wrong with what was given.
    #[error(transparent)]
    Input(#[from] InputError),
    /// A result failed an internal check.
    #[error(transparent)]
    Fault(#[from] Fault),
    /// A file could not be read.
    #[error("{}: {source}", path.display())]
    File {
        /// The file.
        path: PathBuf,
        /// What the system said.
        source: std::io::Error,
    },
}
