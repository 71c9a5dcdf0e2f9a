//! `selfdual merge`. Of equivalent hits the one with the lowest candidate is kept, as a single run keeps it.

use crate::failure::{Failure, Result, warn};
use crate::journal::each_line;
use crate::json;
use crate::totals::Totals;
use selfdual_core::formats::records::Records;
use serde_json::{Value, json};
use std::collections::HashMap;
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Kept {
    candidate: Option<u64>,
    line: String,
}

#[derive(Default)]
struct Merged {
    /// By class.
    hits: HashMap<String, Kept>,
    totals: Totals,
    damaged: usize,
    /// The files with hits of a search that do not tell how far it came.
    untold: Vec<String>,
}

impl Merged {
    fn add(&mut self, path: &Path) -> Result {
        let file = File::open(path).map_err(|error| Failure::file(path, error))?;
        let (mut held, mut recognised) = (Records::default(), false);
        let (mut has_hits, mut has_totals) = (false, false);
        let mut take = |line: &str, number: usize| {
            held.read_line(line, number);
            let object: Value = serde_json::from_str(line).unwrap_or_default();
            for record in held.records.drain(..) {
                has_hits |= record.candidate.is_some() && object["kind"] == "code";
                // A code in a collection is no line of its own.
                let is_whole = object["kind"] == "code";
                let whole =
                    if is_whole { object.clone() } else { json::joined([json!({"kind": "code"}), json!(record)]) };
                let (class, hit) = (
                    record.class.unwrap_or(record.link),
                    Kept { candidate: record.candidate, line: whole.to_string() },
                );
                if self.hits.get(&class).is_none_or(|kept| hit.candidate < kept.candidate) {
                    self.hits.insert(class, hit);
                }
                recognised = true;
            }
            match (object["kind"].as_str(), held.search.as_deref()) {
                (Some("search"), Some(search)) => self.totals.begin(search),
                (Some("checkpoint" | "summary"), search) => {
                    has_totals |= self.totals.add(&object, search.unwrap_or("a search that is not named"));
                }
                _ => {}
            }
        };
        let (_, last) = each_line(&file, path, &mut take)?;
        if serde_json::from_str::<Value>(&last).is_ok() {
            take(&last, 0);
        } else if !last.trim().is_empty() {
            warn(format!("{}: the last line is torn, and was passed over", path.display()));
        }
        if !recognised && !has_totals && held.search.is_none() {
            return Err(Failure::file(path, "this is not the output of a search (--out or --json)"));
        }
        if has_hits && !has_totals && held.search.is_none() {
            self.untold.push(path.display().to_string());
        }
        self.damaged += held.problems.len();
        held.problems.iter().for_each(|problem| warn(Failure::file(path, problem)));
        Ok(())
    }
}

pub(crate) fn run(files: &[PathBuf]) -> Result {
    let mut merged = Merged::default();
    files.iter().try_for_each(|path| merged.add(path))?;
    let mut hits: Vec<_> = merged.hits.into_values().collect();
    hits.sort_unstable();
    let mut out = io::BufWriter::new(io::stdout().lock());
    hits.iter().try_for_each(|hit| writeln!(out, "{}", hit.line))?;
    writeln!(out, "{}", merged.totals.summary(hits.len(), &merged.untold))?;
    out.flush()?;
    if merged.damaged == 0 {
        Ok(())
    } else {
        Err(Failure::Input(format!("damaged lines were left out: {}", merged.damaged)))
    }
}
