//! Every way in which a call can fail.

use super::fault::Fault;
use crate::text::InputError;
use std::path::PathBuf;

/// Any error of this crate. The narrower types convert into it, so `?` works on all of them.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is invalid.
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
        /// The operating system's error.
        source: std::io::Error,
    },
}

/// Some functions of earlier releases give their errors as plain messages.
impl From<String> for Error {
    fn from(message: String) -> Self {
        Self::Input(message.into())
    }
}
