//! Whether the hits that `merge` reads are exactly those of the parts of a census. If not, their number would be wrong.

use super::line::{Kind, LineHead};
use std::collections::HashSet;

/// Checks one file, which may be several joined end to end.
#[derive(Debug, Default)]
pub(super) struct CensusCheck {
    /// The search of the last header, and the classes since then. An `--out` file keeps its hits through many runs.
    header: Option<String>,
    since_header: HashSet<String>,
    /// The classes since the last summary, which are all that `--json` output has.
    since_summary: HashSet<String>,
    has_totals: bool,
    has_other_hits: bool,
}

impl CensusCheck {
    pub(super) fn note_class(&mut self, class: &str) {
        self.since_header.insert(class.into());
        self.since_summary.insert(class.into());
    }

    /// Records a line of any kind but `code`.
    pub(super) fn note_line(&mut self, line: &LineHead) {
        if line.kind == Kind::Search {
            (self.header, self.since_header) = (line.link.clone(), HashSet::new());
        }
        if matches!(line.kind, Kind::Checkpoint | Kind::Summary) {
            let is_of_header = line.kind == Kind::Checkpoint || (self.header.is_some() && line.link == self.header);
            let held = if is_of_header { &self.since_header } else { &self.since_summary }.len() as u64;
            // A merge that could not count the classes has no `covered`. Hits may run ahead of a checkpoint.
            let stated = line.hits.filter(|_| line.covered.is_some());
            self.has_other_hits |= stated.is_none_or(|hits| held < hits || (line.complete && held > hits));
            self.has_totals = true;
        }
        if matches!(line.kind, Kind::Search | Kind::Summary) {
            self.since_summary.clear();
        }
    }

    /// What is wrong with the file, if anything is.
    pub(super) fn fault(&self) -> Option<&'static str> {
        if self.has_other_hits {
            Some("lacks some of its hits, or has others; write each shard with --out")
        } else if !self.since_summary.is_empty() && (!self.has_totals || self.header.is_none()) {
            Some("has codes, and does not tell what part of the census they are")
        } else {
            None
        }
    }
}
