//! Whether the hits that `merge` reads are exactly those of the parts of a census. If not, their number would be wrong.

use serde_json::Value;
use std::collections::HashSet;

/// Follows one file, which may be several joined end to end.
#[derive(Default)]
pub(crate) struct Parts {
    /// The search of the last header, and the classes since then. An `--out` file keeps its hits through many runs.
    header: Option<String>,
    since_header: HashSet<String>,
    /// The classes since the last summary, which are all that `--json` output has.
    since_summary: HashSet<String>,
    has_totals: bool,
    is_unlike: bool,
}

impl Parts {
    pub(crate) fn note_class(&mut self, class: &str) {
        self.since_header.insert(class.into());
        self.since_summary.insert(class.into());
    }

    /// Takes any line but a code's.
    pub(crate) fn note_line(&mut self, line: &Value) {
        let kind = line["kind"].as_str();
        if kind == Some("search") {
            (self.header, self.since_header) = (line["link"].as_str().map(String::from), HashSet::new());
            self.since_summary.clear();
        }
        if matches!(kind, Some("checkpoint" | "summary")) {
            let is_of_header = kind == Some("checkpoint")
                || (self.header.is_some() && line["link"].as_str() == self.header.as_deref());
            let held = if is_of_header { &self.since_header } else { &self.since_summary }.len() as u64;
            // A merge that could not count the classes has no `covered`. Hits may run ahead of a checkpoint.
            let told = line["hits"].as_u64().filter(|_| line["covered"].is_string());
            self.is_unlike |= told.is_none_or(|hits| held < hits || (line["complete"] == true && held > hits));
            self.has_totals = true;
        }
        if kind == Some("summary") {
            self.since_summary.clear();
        }
    }

    /// What is wrong with the file, if anything is.
    pub(crate) fn fault(&self) -> Option<&'static str> {
        if self.is_unlike {
            Some("lacks some of its hits, or has others; write each shard with --out")
        } else if !self.since_summary.is_empty() && (!self.has_totals || self.header.is_none()) {
            Some("has codes, and does not tell what part of the census they are")
        } else {
            None
        }
    }
}
