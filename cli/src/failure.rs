//! The ways in which the command ends, other than with success.

use selfdual_core::work::StrayOutcome;
use selfdual_core::{Fault, InputError};
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

pub(crate) type Result<T = ()> = std::result::Result<T, Failure>;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    /// A claim or an equivalence does not hold. The output has said which.
    #[error("does not hold")]
    Refuted,
    #[error("{0}")]
    Input(String),
    #[error("{0}")]
    Fault(#[from] Fault),
    #[error("{0}")]
    Stray(#[from] StrayOutcome),
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
    #[error("stopped before the end")]
    Interrupted,
}

impl From<InputError> for Failure {
    fn from(error: InputError) -> Self {
        Self::Input(error.message)
    }
}

impl Failure {
    /// A problem with a named file.
    pub(crate) fn file(path: &Path, cause: impl std::fmt::Display) -> Self {
        Self::Input(format!("{}: {cause}", path.display()))
    }

    pub(crate) fn report(self) -> ExitCode {
        let status = match &self {
            Self::Refuted => return ExitCode::from(1),
            Self::Input(_) => 2,
            Self::Fault(_) | Self::Stray(_) | Self::Output(_) => 3,
            Self::Interrupted => 130,
        };
        warn(&self);
        ExitCode::from(status)
    }
}

/// Writes to standard error. If that is closed there is nobody left to tell.
pub(crate) fn warn(message: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "selfdual: {message}");
}
