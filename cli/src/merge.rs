//! `selfdual merge`. Of equivalent hits the one with the lowest candidate is kept, as a single run keeps it.

use crate::args::CensusFormat;
use crate::census_parts::Parts;
use crate::failure::{Failure, Result, warn};
use crate::journal::each_line;
use crate::output::Stdout;
use crate::totals::Totals;
use crate::{census, json};
use selfdual_core::formats::Record;
use selfdual_core::formats::records::Records;
use selfdual_core::search::Census;
use serde_json::{Value, json};
use std::collections::{HashMap, HashSet};
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

struct Kept {
    record: Record,
    /// Its place among all the hits that were read. In a census, several may have one candidate number.
    place: usize,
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
    read: usize,
    /// Why the hits are not exactly those of a census, if the totals should be of one.
    unlike_census: Option<String>,
}

impl Merged {
    fn add(&mut self, path: &Path) -> Result {
        let file = File::open(path).map_err(|error| Failure::file(path, error))?;
        let (mut held, mut recognised) = (Records::default(), false);
        let (mut has_hits, mut has_totals, mut parts) = (false, false, Parts::default());
        let mut take = |line: &str, number: usize| {
            held.read_line(line, number);
            let object: Value = serde_json::from_str(line).unwrap_or_default();
            for record in held.records.drain(..) {
                has_hits |= record.candidate.is_some() && object["kind"] == "code";
                // A code in a collection is no line of its own.
                let is_whole = object["kind"] == "code";
                let whole =
                    if is_whole { object.clone() } else { json::joined([json!({"kind": "code"}), json!(record)]) };
                let class = record.class.clone().unwrap_or_else(|| record.link.clone());
                parts.note_class(&class);
                if self.hits.get(&class).is_none_or(|kept| record.candidate < kept.record.candidate) {
                    self.hits.insert(class, Kept { record, place: self.read, line: whole.to_string() });
                }
                self.read += 1;
                recognised = true;
            }
            held.stones.clear();
            parts.note_line(&object);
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
        if let Some(fault) = parts.fault().or((!held.problems.is_empty()).then_some("has damaged lines")) {
            self.unlike_census = Some(format!("{} {fault}", path.display()));
        }
        self.damaged += held.problems.len();
        held.problems.iter().for_each(|problem| warn(Failure::file(path, problem)));
        Ok(())
    }

    /// Leaves the first hit of each enumerator.
    fn keep_enumerators(&mut self) {
        let (mut hits, mut seen): (Vec<(String, Kept)>, _) = (self.hits.drain().collect(), HashSet::new());
        hits.sort_unstable_by_key(|(_, hit)| (hit.record.candidate, hit.place));
        self.hits.extend(hits.into_iter().filter(|(_, hit)| seen.insert(hit.record.enumerator())));
    }

    /// The census that the files make, if they are all of one. `complete` tells that every shard ran to its end.
    fn census(&self, complete: bool) -> Result<Option<Census>> {
        let Some((setup, shards)) = self.totals.census() else { return Ok(None) };
        if let Some(cause) = &self.unlike_census {
            warn(format!("the classes of the census cannot be counted: {cause}"));
            return Ok(None);
        }
        let census = Census::of_shards(&setup, &shards, self.hits.values().map(|kept| &kept.record))?;
        let (covered, total) = (census.so_far.covered, census.parameter_sets);
        if covered > total || (complete && covered < total) {
            return Err(Failure::Input(format!("the shards cover {covered} parameter sets, and there are {total}")));
        }
        Ok(Some(census))
    }
}

pub(crate) fn run(files: &[PathBuf], format: Option<CensusFormat>) -> Result {
    let mut merged = Merged::default();
    files.iter().try_for_each(|path| merged.add(path))?;
    if merged.totals.all_keep_enumerators() {
        merged.keep_enumerators();
    }
    let summary = merged.totals.summary(merged.hits.len(), &merged.untold);
    let census = merged.census(summary["complete"] == true)?;
    let mut out = io::BufWriter::new(Stdout);
    match (format, &census) {
        (Some(_), None) => {
            return Err(Failure::Input("--format needs the shards of one census, with their hits".into()));
        }
        (Some(CensusFormat::Latex), Some(census)) => writeln!(out, "{}", census::latex(census))?,
        (Some(CensusFormat::Text), Some(census)) => {
            writeln!(out, "{}", [vec![census.statement()], census::table(census)].concat().join("\n"))?;
        }
        (None, _) => {
            let is_census = merged.totals.census().is_some();
            let mut hits: Vec<&Kept> = merged.hits.values().collect();
            hits.sort_unstable_by_key(|hit| (hit.record.candidate, is_census.then_some(hit.place), &hit.line));
            hits.iter().try_for_each(|hit| writeln!(out, "{}", hit.line))?;
            let more = match &census {
                Some(census) => census::fields(census, |class| merged.hits.contains_key(class))?,
                None if is_census => json!({"complete": false}),
                None => json!({}),
            };
            writeln!(out, "{}", json::joined([summary, more]))?;
        }
    }
    out.flush()?;
    if merged.damaged == 0 {
        Ok(())
    } else {
        Err(Failure::Input(format!("damaged lines were left out: {}", merged.damaged)))
    }
}
