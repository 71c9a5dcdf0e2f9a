//! What reading gives: codes, each with its claims, and remarks.

use crate::analysis::Claimed;
use crate::code::SelfDualCode;
use crate::construction::{Recipe, Suggestion};
use crate::text::{ErrorKind, InputError};
use serde::{Deserialize, Serialize};
use std::fmt;

/// All that a text was found to hold.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reading {
    /// The codes in the order of the text, including those that could not be read.
    pub codes: Vec<Found>,
    /// Remarks on text that was not used, though it may have been meant as input.
    pub remarks: Vec<Remark>,
}

/// A note on a part of a text that is neither a code nor an error.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Remark {
    /// The line, from 1.
    pub line: usize,
    /// What is on that line, and what was done with it.
    pub text: String,
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.text)
    }
}

/// One code of a text, or the reason why it could not be read.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Found {
    /// The line on which the code begins, from 1.
    pub line: usize,
    /// The code's name, or empty if the text gives none.
    pub name: String,
    /// The code's note, or empty if the text gives none.
    pub note: String,
    /// What the text was recognised as, such as `41 × 82 binary matrix (Magma)`.
    pub recognised: String,
    /// The recipe and its code, or a message with the line and the cause of the failure.
    pub code: Result<(Recipe, SelfDualCode), String>,
    /// What the text claims about the code.
    #[serde(default)]
    pub claims: Claimed,
    /// The recipe as written, if it fails to give a code.
    #[serde(default)]
    pub written: Option<Recipe>,
    /// Other readings of the same text, each of which gives a different code.
    #[serde(default)]
    pub other_readings: Vec<Suggestion>,
    /// The structured form of the error message in `code`.
    #[serde(default)]
    pub(super) error: Option<InputError>,
}

impl Found {
    /// The one code of a text that must hold exactly one.
    pub fn only(all: Vec<Self>) -> Result<Self, String> {
        let [only] =
            all.try_into().map_err(|many: Vec<Self>| format!("{} codes were found where one is needed", many.len()))?;
        Ok(only)
    }

    /// The error, if no code could be read.
    pub fn error(&self) -> Option<InputError> {
        let message = self.code.as_ref().err()?;
        let parts = self.error.as_ref().filter(|error| error.message == *message);
        Some(parts.cloned().unwrap_or_else(|| message.as_str().into()))
    }

    /// The code, or why there is none.
    pub fn into_code(self) -> Result<SelfDualCode, InputError> {
        let error = self.error();
        self.code.map(|(_, code)| code).map_err(|message| error.unwrap_or_else(|| message.into()))
    }

    /// Whether the text was understood, and the only failure is that the code is not self-dual.
    pub fn is_not_self_dual(&self) -> bool {
        self.error().is_some_and(|error| error.kind() == ErrorKind::NotSelfDual)
    }

    /// Replaces the code with an error. An error that has no line gets this code's.
    pub(super) fn fail(&mut self, error: InputError) {
        let error = error.on_line(self.line);
        (self.code, self.error) = (Err(error.message.clone()), Some(error));
    }

    /// The same piece of text with the same claims, taken to mean this code.
    #[doc(hidden)]
    pub fn with_code(mut self, recipe: Recipe, code: SelfDualCode) -> Self {
        self.claims.settle(Some(code.length()), &[]);
        Self { code: Ok((recipe, code)), written: None, error: None, ..self }
    }

    /// The code's name, or else `line N`.
    pub fn label(&self) -> String {
        if self.name.is_empty() { format!("line {}", self.line) } else { self.name.clone() }
    }

    pub(crate) fn new(
        line: usize,
        recognised: impl Into<String>,
        code: Result<(Recipe, SelfDualCode), InputError>,
    ) -> Self {
        let code = code.map_err(|error| error.on_line(line));
        Self {
            line,
            name: String::new(),
            note: String::new(),
            recognised: recognised.into(),
            error: code.as_ref().err().cloned(),
            code: code.map_err(String::from),
            claims: Claimed::default(),
            written: None,
            other_readings: Vec::new(),
        }
    }

    pub(crate) fn built(line: usize, recognised: impl Into<String>, recipe: Recipe) -> Self {
        match recipe.build() {
            Ok(code) => Self::new(line, recognised, Ok((recipe.tidied(), code))),
            Err(error) => Self { written: Some(recipe), ..Self::new(line, recognised, Err(error)) },
        }
    }

    /// The number of steps in its recipe, whether or not that gives a code.
    pub(super) fn steps(&self) -> usize {
        self.code
            .as_ref()
            .ok()
            .map(|(recipe, _)| recipe)
            .or(self.written.as_ref())
            .map_or(0, |recipe| recipe.steps.len())
    }

    pub(super) fn length(&self) -> Option<usize> {
        self.code.as_ref().ok().map(|(_, code)| code.length())
    }

    /// The first reading that gives a code, with those that give other codes as alternatives. If all fail, the first.
    pub(super) fn chosen(readings: impl IntoIterator<Item = Self>) -> Option<Self> {
        let (good, bad): (Vec<Self>, Vec<Self>) = readings.into_iter().partition(|found| found.code.is_ok());
        let mut good = good.into_iter();
        let Some(mut first) = good.next() else { return bad.into_iter().next() };
        let mut seen = Vec::from_iter(first.code.iter().map(|(_, code)| code.clone()));
        for other in good {
            if let Some((recipe, code)) = other.code.ok().filter(|(_, code)| !seen.contains(code)) {
                seen.push(code);
                first.other_readings.push(Suggestion::new(other.recognised, recipe));
            }
        }
        Some(first)
    }
}
