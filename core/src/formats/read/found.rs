//! What reading gives: codes, each with its claims, and remarks.

use super::layout::TableLayout;
use crate::analysis::{Claim, Claimed, Quantity, Rule};
use crate::code::SelfDualCode;
use crate::construction::{Recipe, Suggestion};
use crate::text::{ErrorKind, InputError};
use serde::{Deserialize, Serialize};
use std::fmt;
use std::ops::RangeInclusive;

/// A code keeps this many quotations of unchecked figures from the sentences around it.
const MOST_QUOTES: usize = 12;

/// All that a text was found to hold.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reading {
    /// The codes in the order of the text, including those that could not be read.
    pub codes: Vec<Found>,
    /// Remarks on text that was not used, though it may have been meant as input.
    pub remarks: Vec<Remark>,
    /// How each table was read.
    #[serde(default)]
    pub tables: Vec<TableLayout>,
}

/// A note on a part of a text that is neither a code nor an error.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Remark {
    /// The line, from 1.
    pub line: usize,
    /// What is on that line, and what was done with it.
    pub text: String,
    /// Whether it tells of a figure or a table that was not checked.
    #[serde(default)]
    pub is_unchecked: bool,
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
    /// The guesses by which it was read.
    #[serde(default)]
    pub rules: Vec<Rule>,
    /// The line on which the code ends.
    #[serde(default)]
    pub(crate) last_line: usize,
    /// The other lines that make claims about it.
    #[serde(default)]
    pub(crate) claim_lines: Vec<usize>,
    /// The rows and columns of its matrix as written, or zeros.
    #[serde(default)]
    pub(super) matrix_size: [usize; 2],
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

    /// The lines that give the code.
    pub fn lines(&self) -> RangeInclusive<usize> {
        self.line..=self.last_line.max(self.line)
    }

    pub(super) fn note_rule(&mut self, rule: Rule) {
        if let Err(at) = self.rules.binary_search(&rule) {
            self.rules.insert(at, rule);
        }
    }

    pub(super) fn with_rules(mut self, rules: impl IntoIterator<Item = Rule>) -> Self {
        rules.into_iter().for_each(|rule| self.note_rule(rule));
        self
    }

    /// Adds a claim that another line makes. Returns false for a quotation that is not kept, as there are enough.
    pub(super) fn add_claim(&mut self, claim: Claim) -> bool {
        let is_quote = |claim: &&Claim| claim.quantity == Quantity::Unknown;
        // Quotations are kept in front, so that counting them takes no time.
        let quotes = Vec::from_iter(self.claims.0.iter().take_while(is_quote));
        let index = if is_quote(&&claim) { quotes.len() } else { self.claims.0.len() };
        if is_quote(&&claim) && (quotes.len() >= MOST_QUOTES || quotes.iter().any(|it| it.written == claim.written)) {
            return false;
        }
        self.claim_lines.extend(Some(claim.line).filter(|line| self.claim_lines.last() != Some(line)));
        self.claims.0.insert(index, claim);
        true
    }

    /// Resolves the claims that depend on the code: a family's bare index, sizes, and an n that is not the binary length.
    pub(super) fn settle_claims(&mut self) {
        if self.claims.is_empty() {
            return;
        }
        let (length, [height, width]) = (self.length(), self.matrix_size);
        let mut sizes = self.recipe().and_then(Recipe::sizes).map(Vec::from).unwrap_or_default();
        let own = length.into_iter().flat_map(|length| [length, length / 2]).chain([height, width]);
        let halves = (height == width).then_some(2 * width);
        self.claims
            .settle_sizes(&Vec::from_iter(own.chain(halves).chain(sizes.iter().copied()).filter(|&size| size > 0)));
        sizes.retain(|&size| size > 0);
        if self.claims.settle(length, &sizes) {
            self.note_rule(Rule::OtherSize);
        }
    }

    /// Its recipe, whether or not that gives a code.
    pub(super) fn recipe(&self) -> Option<&Recipe> {
        self.code.as_ref().ok().map(|(recipe, _)| recipe).or(self.written.as_ref())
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
            rules: Vec::new(),
            last_line: line,
            claim_lines: Vec::new(),
            matrix_size: [0; 2],
        }
    }

    pub(crate) fn built(line: usize, recognised: impl Into<String>, recipe: Recipe) -> Self {
        match recipe.build() {
            Ok(code) => Self::new(line, recognised, Ok((recipe.tidied(), code))),
            Err(error) => Self { written: Some(recipe), ..Self::new(line, recognised, Err(error)) },
        }
    }

    pub(super) fn steps(&self) -> usize {
        self.recipe().map_or(0, |recipe| recipe.steps.len())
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
