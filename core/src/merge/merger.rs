//! Collecting the hits and the totals of files, a line at a time.

use super::census_parts::CensusCheck;
use super::line::{Kind, LineHead};
use super::totals::{MergedTotals, Totals};
use crate::analysis::Record;
use crate::formats::records::{self, Records};
use crate::search::Census;
use crate::text::{InputError, invalid};
use std::collections::{HashMap, HashSet};

#[derive(Debug)]
struct KeptHit {
    record: Record,
    /// The hit's index among all the hits that were read. In a census, several may have one candidate number.
    index: usize,
    line: String,
}

/// Merges the output files of searches, keeping one hit of each class.
#[derive(Debug, Default)]
pub struct Merger {
    /// The kept hits, by class.
    hits: HashMap<String, KeptHit>,
    hits_read: usize,
    totals: Totals,
    /// The files with hits of a search that do not state how far it came.
    without_totals: Vec<String>,
    /// Why the hits are not exactly those of a census, in case the totals are of one.
    census_problem: Option<String>,
}

/// One file that is being read into a [`Merger`].
#[derive(Debug)]
pub struct MergedFile<'a> {
    merger: &'a mut Merger,
    name: String,
    records: Records,
    census_check: CensusCheck,
    has_codes: bool,
    has_hits: bool,
    has_totals: bool,
}

/// The result of a merge.
#[derive(Debug)]
pub struct Merged {
    /// A line of JSON for each hit, in the order of the candidates.
    pub lines: Vec<String>,
    /// The classes of those hits.
    pub classes: HashSet<String>,
    /// The totals, which are written as the last line.
    pub totals: MergedTotals,
    /// Whether all the files are of one census.
    pub is_census: bool,
    /// That census, if its classes can be counted. The error is for shards that contradict its size.
    pub census: Result<Option<Census>, InputError>,
    /// What is missing, in words.
    pub warnings: Vec<String>,
}

impl MergedFile<'_> {
    /// Reads one line of the file. Its number is for messages.
    pub fn read_line(&mut self, line: &str, number: usize) {
        let head = LineHead::of(line);
        self.records.read_line(line, number);
        self.records.stones.clear();
        for record in std::mem::take(&mut self.records.records) {
            // A code in a collection is no line of its own.
            let own_line = if head.kind == Kind::Code { line.trim().into() } else { records::code_line(&record) };
            let class = record.class.clone().unwrap_or_else(|| record.link.clone());
            self.has_codes = true;
            self.has_hits |= record.candidate.is_some() && head.kind == Kind::Code;
            self.census_check.note_class(&class);
            self.merger.add_hit(class, record, own_line);
        }
        self.census_check.note_line(&head);
        match (head.kind, self.records.search.as_deref()) {
            (Kind::Search, Some(search)) => self.merger.totals.begin(search),
            (Kind::Checkpoint | Kind::Summary, search) => {
                self.has_totals |= self.merger.totals.add(line, search.unwrap_or("a search that is not named"));
            }
            _ => {}
        }
    }

    /// Ends the file, and returns a message for each damaged line that was left out.
    pub fn finish(self) -> Result<Vec<String>, InputError> {
        let Self { merger, name, records: Records { search, problems, .. }, .. } = self;
        if !self.has_totals && search.is_none() {
            if !self.has_codes {
                return Err(invalid!("{name}: this is not the output of a search (--out or --json)"));
            }
            merger.without_totals.extend(self.has_hits.then(|| name.clone()));
        }
        if let Some(fault) = self.census_check.fault().or((!problems.is_empty()).then_some("has damaged lines")) {
            merger.census_problem = Some(format!("{name} {fault}"));
        }
        Ok(problems.iter().map(|problem| format!("{name}: {problem}")).collect())
    }
}

impl Merger {
    /// Begins a file. Its name is for messages.
    pub fn file(&mut self, name: String) -> MergedFile<'_> {
        let (records, census_check) = Default::default();
        MergedFile { merger: self, name, records, census_check, has_codes: false, has_hits: false, has_totals: false }
    }

    fn add_hit(&mut self, class: String, record: Record, line: String) {
        if self.hits.get(&class).is_none_or(|kept| record.candidate < kept.record.candidate) {
            self.hits.insert(class, KeptHit { record, index: self.hits_read, line });
        }
        self.hits_read += 1;
    }

    /// Keeps only the first hit of each enumerator.
    fn keep_enumerators(&mut self) {
        let (mut hits, mut seen): (Vec<(String, KeptHit)>, _) = (self.hits.drain().collect(), HashSet::new());
        hits.sort_unstable_by_key(|(_, hit)| (hit.record.candidate, hit.index));
        self.hits.extend(hits.into_iter().filter(|(_, hit)| seen.insert(hit.record.signature())));
    }

    /// The census that the files form, if any. `is_complete` means that every shard ran to its end.
    fn census(&self, is_complete: bool, warnings: &mut Vec<String>) -> Result<Option<Census>, InputError> {
        let Some((setup, shards)) = self.totals.census() else { return Ok(None) };
        if let Some(cause) = &self.census_problem {
            warnings.push(format!("the classes of the census cannot be counted: {cause}"));
            return Ok(None);
        }
        let census = Census::of_shards(&setup, &shards, self.hits.values().map(|kept| &kept.record))?;
        let (covered, total) = (census.so_far.covered, census.parameter_sets);
        if covered > total || (is_complete && covered < total) {
            return Err(invalid!("the shards cover {covered} parameter sets, and there are {total}"));
        }
        Ok(Some(census))
    }

    /// Combines the files that have been read.
    pub fn finish(mut self) -> Merged {
        if self.totals.all_keep_enumerators() {
            self.keep_enumerators();
        }
        let mut warnings = Vec::new();
        let totals = self.totals.summary(self.hits.len(), &self.without_totals, &mut warnings);
        let (census, is_census) = (self.census(totals.complete, &mut warnings), self.totals.census().is_some());
        let (classes, hits): (HashSet<String>, Vec<KeptHit>) = self.hits.into_iter().unzip();
        let mut lines = Vec::from_iter(
            hits.into_iter().map(|hit| (hit.record.candidate, is_census.then_some(hit.index), hit.line)),
        );
        lines.sort_unstable();
        Merged {
            lines: lines.into_iter().map(|(.., line)| line).collect(),
            classes,
            totals,
            is_census,
            census,
            warnings,
        }
    }
}
