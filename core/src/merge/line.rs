//! What merging needs from a line of search output, besides the records that it holds.

use serde::Deserialize;
use serde_json::value::RawValue;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Kind {
    Search,
    Code,
    Checkpoint,
    Summary,
    #[default]
    #[serde(other)]
    Other,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default)]
pub(super) struct LineHead<'a> {
    pub(super) kind: Kind,
    pub(super) link: Option<String>,
    pub(super) hits: Option<u64>,
    /// The parameter sets covered. Only a census has this field.
    pub(super) covered: Option<String>,
    pub(super) complete: bool,
    /// In the summary of an earlier merge, the totals of each shard.
    #[serde(borrow)]
    pub(super) runs: Option<Vec<&'a RawValue>>,
}

impl<'a> LineHead<'a> {
    /// An unreadable line gets the kind `Other`. The reader of records reports it.
    pub(super) fn of(line: &'a str) -> Self {
        serde_json::from_str(line).unwrap_or_default()
    }
}
