//! What is known of a code's enumerator. No status says that it is new.

use super::published::Published;
use super::witnesses::Atlas;
use crate::analysis::Record;
use std::fmt;

/// It belongs beside every [`Status`] that is shown.
pub const CAVEAT: &str = "The atlas is not the literature: a value that it lacks may well have been published.";

/// An enumerator beside the published values and the atlas.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// It was read in these sources, given by their DOIs.
    Published(Vec<&'static str>),
    /// It has a witness.
    InAtlas,
    /// It has none, though the atlas covers its length and type, and has no greater distance there.
    Absent,
    /// The atlas does not cover its length and type, or has only this greater distance there.
    Uncovered(Option<usize>),
}

impl Status {
    /// `atlas` must hold all of the record's length. None if the record has no enumerator.
    pub fn of(record: &Record, atlas: &Atlas) -> Option<Self> {
        (record.parameters.is_some() || record.free_parameters.is_some()).then_some(())?;
        let sources: Vec<&str> = Published::of(&record.signature()).map(Published::doi).collect();
        Some(match atlas.distance(record.n, record.code_type) {
            _ if !sources.is_empty() => Self::Published(sources),
            reached if reached.is_none() || reached > record.d => Self::Uncovered(reached),
            _ if atlas.witness(record).is_some() => Self::InAtlas,
            _ => Self::Absent,
        })
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Published(sources) => write!(f, "published in {}", sources.join(" and ")),
            Self::InAtlas => f.write_str("in the atlas"),
            Self::Absent => f.write_str("not in the atlas"),
            Self::Uncovered(Some(distance)) => write!(f, "not in the atlas, which has only d = {distance} here"),
            Self::Uncovered(None) => f.write_str("not in the atlas, which does not cover this length and type"),
        }
    }
}
