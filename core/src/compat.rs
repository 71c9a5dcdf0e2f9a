//! What earlier releases made public, and has been superseded. Each item is re-exported, hidden, at its old path.
#![expect(missing_docs, reason = "all of it is hidden")]

use crate::construction::Recipe;
use crate::formats::{Found, Reading, read_text};

pub type Plane = crate::atlas::ParameterSpace;
pub type Offer = crate::construction::Suggestion;
pub type Outlook = crate::search::HuntStatus;

pub mod atlas {
    pub use crate::atlas::{Atlas, CAVEAT, LENGTHS, Sheet, Status};
}

pub mod verification {
    pub use crate::verification::{ReportFormat as Letter, Row, Verdict, Verification, read_link, write_link};
}

pub fn read_all(text: &str) -> Result<Reading, String> {
    Ok(read_text(text)?)
}

pub fn read(text: &str) -> Result<Vec<Found>, String> {
    Ok(read_text(text)?.codes)
}

pub fn read_one(text: &str) -> Result<Recipe, String> {
    Ok(text.parse::<Recipe>()?)
}

#[doc(hidden)]
impl crate::search::Search {
    pub fn take_stones(&mut self) -> Vec<crate::search::Hit> {
        self.take_parents()
    }

    pub fn outlook(&self) -> Option<Outlook> {
        self.hunt_status()
    }
}
