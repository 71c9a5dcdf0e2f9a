//! Files that hold many codes in brief: search output and collections.
//!
//! Search output is JSON Lines: a `search` header, then `code` and `checkpoint` lines as they come.
//! A collection is one JSON object. Both carry a format version.

pub use crate::analysis::Record;

use super::json::to_line;
use super::limits::{Usage, check_json, check_lines};
use super::{lines, link};
use crate::search::{Checkpoint, Setup};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

const VERSION: u64 = 1;

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum OutputLine<'a> {
    Search {
        v: u64,
        link: String,
    },
    Code(&'a Record),
    #[serde(rename = "stone")]
    Parent(&'a Record),
    Checkpoint(Checkpoint),
}

/// The fields that decide how a line is read.
#[derive(Deserialize)]
struct Head<'a> {
    kind: String,
    v: Option<u64>,
    link: Option<String>,
    #[serde(borrow, default)]
    codes: Vec<&'a RawValue>,
}

/// The first line of a search's output file.
#[doc(hidden)]
pub fn header_line(setup: &Setup) -> String {
    to_line(&OutputLine::Search { v: VERSION, link: link::write_search(setup) })
}

/// A line that says that every hit before this checkpoint has been written.
#[doc(hidden)]
pub fn checkpoint_line(checkpoint: Checkpoint) -> String {
    to_line(&OutputLine::Checkpoint(checkpoint))
}

/// A code in brief, without its matrix and distributions.
#[doc(hidden)]
pub fn code_line(record: &Record) -> String {
    to_line(&OutputLine::Code(record))
}

/// A hunt's parent that is no hit.
#[doc(hidden)]
pub fn stone_line(record: &Record) -> String {
    to_line(&OutputLine::Parent(record))
}

/// A whole collection file, one code a line.
pub fn write_collection<'a>(records: impl IntoIterator<Item = &'a Record>) -> String {
    let codes: Vec<String> = records.into_iter().map(to_line).collect();
    format!("{{\"kind\":\"collection\",\"v\":{VERSION},\"codes\":[\n{}\n]}}\n", codes.join(",\n"))
}

/// The contents of search output or of a collection.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Records {
    /// The codes, in order.
    pub records: Vec<Record>,
    /// The line of each record, from 1. In a collection, its position in the list.
    pub places: Vec<usize>,
    /// A hunt's parents that are no hits, from its `stone` lines.
    pub stones: Vec<Record>,
    /// The link to the search that wrote the file.
    pub search: Option<String>,
    /// The file's last checkpoint.
    pub checkpoint: Option<Checkpoint>,
    /// A message for each part that could not be read. The other parts are kept.
    pub problems: Vec<String>,
}

impl Records {
    /// Reads one line of search output, the file's line `number`.
    #[doc(hidden)]
    pub fn read_line(&mut self, line: &str, number: usize) {
        let mut usage = Usage::of(line);
        self.read_counted(line, number, &mut usage);
        self.problems.extend(usage.check().err().map(String::from));
    }

    fn read_counted(&mut self, line: &str, number: usize, usage: &mut Usage) {
        if let Err(refusal) = check_json(line, number) {
            return self.note(refusal.into(), number, usage);
        }
        if let Some(cause) = self.take(line, number, usage).err().filter(|_| !line.trim().is_empty()) {
            self.note(format!("line {number}: {cause}"), number, usage);
        }
    }

    fn note(&mut self, problem: String, line: usize, usage: &mut Usage) {
        usage.add_remark(line, &problem);
        self.problems.push(problem);
    }

    fn push(&mut self, record: Record, position: usize) {
        self.records.push(record.with_family());
        self.places.push(position);
    }

    fn take(&mut self, line: &str, number: usize, usage: &mut Usage) -> Result<(), String> {
        let Head { kind, v, link, codes } = serde_json::from_str(line).map_err(cause)?;
        v.map_or(Ok(()), check_version)?;
        match kind.as_str() {
            "code" => self.push(parse(line, number, usage)?, number),
            "stone" => self.stones.push(parse(line, number, usage)?),
            "search" => self.search = link,
            "checkpoint" => self.checkpoint = Some(serde_json::from_str(line).map_err(cause)?),
            _ => {}
        }
        for (code, position) in codes.into_iter().zip(1..) {
            if usage.is_exceeded() {
                break;
            }
            match parse(code.get(), number, usage) {
                Ok(record) => self.push(record, position),
                Err(cause) => self.note(format!("code {position}: {cause}"), number, usage),
            }
        }
        Ok(())
    }
}

/// Parses a record, and adds an estimate of its memory to the usage.
fn parse(json: &str, line: usize, usage: &mut Usage) -> Result<Record, String> {
    let record: Record = serde_json::from_str(json).map_err(cause)?;
    let maps = [record.parameters.as_ref().map(|all| all.len()), record.free_parameters.as_ref().map(|all| all.len())];
    let texts = [&record.name, &record.link, &record.note, &record.origin].map(String::len);
    let values = maps.into_iter().flatten().map(|count| 512 + 192 * count);
    usage.add_bytes(line, 640 + values.chain(texts).sum::<usize>());
    Ok(record)
}

pub(super) fn check_version(version: u64) -> Result<(), String> {
    match version {
        VERSION => Ok(()),
        _ => Err(format!("this is format version {version}, and this release reads version {VERSION}")),
    }
}

pub(super) fn cause(error: serde_json::Error) -> String {
    if error.is_eof() {
        "the JSON is cut off".into()
    } else {
        format!("damaged JSON: {error}").replace(" at line 1 column", " at column")
    }
}

/// Reads search output, `--json` output or a collection. None if the text is none of these.
pub fn read(text: &str) -> Option<Records> {
    let text = text.trim_start_matches(crate::text::is_invisible);
    if !text.trim_start().strip_prefix('{')?.trim_start().starts_with('"') || !text.contains("\"kind\"") {
        return None;
    }
    if let Err(refusal) = check_lines(text) {
        return Some(Records { problems: vec![refusal.into()], ..Records::default() });
    }
    let (mut read, mut usage) = (Records::default(), Usage::of(text));
    let is_whole = |text| serde_json::from_str::<serde::de::IgnoredAny>(text).is_ok();
    let first = lines(text).find(|line| !line.trim().is_empty())?;
    if is_whole(text) {
        read.read_counted(text, 1, &mut usage);
    } else if first.contains("\"collection\"") && !is_whole(first) {
        // A damaged collection still has one code a line.
        for (line, number) in lines(text).zip(1..).filter(|(line, _)| line.starts_with('{') && *line != first) {
            if usage.is_exceeded() {
                break;
            }
            let json = line.trim_end().trim_end_matches(',');
            let with_line = |cause| format!("line {number}: {cause}");
            match check_json(json, number)
                .map_err(String::from)
                .and_then(|()| parse(json, number, &mut usage).map_err(with_line))
            {
                Ok(record) => read.push(record, number),
                Err(problem) => read.note(problem, number, &mut usage),
            }
        }
        read.problems.push("the collection is cut off or damaged; the codes that could be read were kept".into());
    } else {
        for (line, number) in lines(text).zip(1..) {
            if usage.is_exceeded() {
                break;
            }
            read.read_counted(line, number, &mut usage);
        }
    }
    // A limit that ended the read is reported first.
    read.problems.splice(..0, usage.check().err().map(String::from));
    Some(read)
}
