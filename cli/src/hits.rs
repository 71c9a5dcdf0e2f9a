//! A search's hits on their way out: to its file, and to standard output beside what is known.

use crate::args::{Common, SearchOptions};
use crate::failure::{Failure, Result};
use crate::journal::Journal;
use crate::meter::Meter;
use crate::shelf::{self, Shelf};
use crate::{json, source, text};
use selfdual_core::formats::atlas::CAVEAT;
use selfdual_core::formats::records;
use selfdual_core::search::{Hit, Known, Search};
use serde_json::json;

pub(crate) struct Printer {
    /// The paper's, and then the user's.
    lists: Vec<(String, Known)>,
    pub(crate) shelf: Shelf,
    is_json: bool,
}

impl Printer {
    pub(crate) fn new(options: &SearchOptions, common: &Common) -> Result<Self> {
        let mut lists = vec![("the paper".to_owned(), Known::of_paper())];
        for path in &options.known {
            let known = Known::read(&source::file_text(path)?).map_err(|cause| Failure::file(path, cause))?;
            lists.push((path.display().to_string(), known));
        }
        Ok(Self { lists, shelf: Shelf::new(common.atlas.as_deref())?, is_json: common.json })
    }

    pub(crate) fn print(&mut self, hit: &Hit, meter: &Meter) -> Result {
        let record = hit.record();
        let status = self.shelf.status(&record)?;
        let holding = |from: usize| {
            let lists = self.lists[from..].iter().filter(|(_, list)| list.contains(&record) == Some(true));
            Vec::from_iter(lists.map(|(name, _)| name.as_str()))
        };
        Ok(meter.print(if self.is_json {
            let listed = json!(record.family.as_ref().map(|_| json!({"listed_in": holding(0)})));
            json::with_fields(&record.json_line(&hit.report), json::joined([listed, shelf::fields(status.as_ref())]))
        } else {
            text::hit(&record, status.as_ref().map(|(status, _)| status), &holding(1))
        })?)
    }

    /// What the printed hits were compared with.
    pub(crate) fn comparison(&self) -> String {
        let own: String = self.lists[1..].iter().map(|(name, _)| format!(", and with {name}")).collect();
        format!("Values were compared with the atlas and the few papers that it cites{own}. {CAVEAT}")
    }
}

/// Writes the hits and stones that have been released, and gives the hits. A hunt's are brief, as they are many.
pub(crate) fn store(search: &mut Search, journal: Option<&mut Journal>, is_hunt: bool) -> Result<Vec<Hit>> {
    let (hits, stones) = (search.take_hits(), search.take_stones());
    if let Some(journal) = journal {
        for hit in &hits {
            let record = hit.record();
            journal.append(&if is_hunt { records::code_line(&record) } else { record.json_line(&hit.report) })?;
        }
        stones.iter().try_for_each(|stone| journal.append(&records::stone_line(&stone.record())))?;
    }
    Ok(hits)
}
