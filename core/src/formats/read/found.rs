//! What reading gives for each code.

use crate::code::SelfDualCode;
use crate::construction::Recipe;
use crate::formats::link;
use serde::{Deserialize, Serialize};

/// No text may hold more codes than this.
pub(super) const MOST_CODES: usize = 200_000;

/// One code of a text, or the reason why it could not be read.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Found {
    /// The line on which it begins, from 1.
    pub line: usize,
    /// Its name, if the text gives one.
    pub name: String,
    /// Its note, likewise.
    pub note: String,
    /// What it was taken for, such as `41 × 82 binary matrix (Magma)`.
    pub recognised: String,
    /// The recipe and its code, or the place and the cause of the failure.
    pub code: Result<(Recipe, SelfDualCode), String>,
}

impl Found {
    /// The one code of a text that must hold exactly one.
    pub fn only(all: Vec<Self>) -> Result<Self, String> {
        let [only] =
            all.try_into().map_err(|many: Vec<Self>| format!("{} codes were found where one is needed", many.len()))?;
        Ok(only)
    }

    pub(super) fn new(
        line: usize,
        recognised: impl Into<String>,
        code: Result<(Recipe, SelfDualCode), String>,
    ) -> Self {
        let placed = |cause: String| if cause.starts_with("line ") { cause } else { format!("line {line}: {cause}") };
        Self {
            line,
            name: String::new(),
            note: String::new(),
            recognised: recognised.into(),
            code: code.map_err(placed),
        }
    }

    pub(super) fn built(line: usize, recognised: impl Into<String>, recipe: Recipe) -> Self {
        Self::new(line, recognised, recipe.build().map(|code| (recipe.tidied(), code)).map_err(|error| error.message))
    }

    pub(super) fn linked(line: usize, recognised: &str, link: &str) -> Self {
        match link::read(link) {
            link::Opened { problems, .. } if !problems.is_empty() => {
                Self::new(line, recognised, Err(problems.join("; ")))
            }
            opened => Self::built(line, recognised, opened.recipe),
        }
    }
}
