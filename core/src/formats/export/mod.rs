//! Exporting codes for other programs and for papers.

mod atlas;
mod checks;
mod common;
mod latex;
mod matrices;
mod table;

pub(crate) use common::{AS_TYPED, PARENTS, one_line};
pub(crate) use latex::{
    CONTINUED, PREAMBLE as LATEX_PREAMBLE, ROWS_PER_TABLE, escaped as latex_text, symbol as latex_symbol,
    table as latex_table,
};
pub(crate) use table::cell as csv_cell;

use crate::analysis::Record;
use crate::analysis::Report;
use common::Item;
use std::str::FromStr;

/// An export format.
#[derive(Debug)]
pub struct Format {
    /// The format's name on the command line.
    pub id: &'static str,
    /// The format's display name.
    pub title: &'static str,
    /// The usual file extension.
    pub extension: &'static str,
    write: fn(&[Item]) -> String,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::new("magma", "Magma", "m", matrices::magma),
        Self::new("gap", "GAP", "g", matrices::gap),
        Self::new("sage", "Sage", "sage", matrices::sage),
        Self::new("matlab", "MATLAB or Octave", "m", matrices::matlab),
        Self::new("qextension", "Q-extension", "txt", matrices::q_extension),
        Self::new("plain", "Plain rows", "txt", matrices::plain),
        Self::new("csv", "CSV matrix", "csv", matrices::csv),
        Self::new("csv-table", "CSV table of properties", "csv", table::csv),
        Self::new("json", "JSON", "jsonl", |items| {
            items.iter().map(|(record, report)| record.json_line(report) + "\n").collect()
        }),
        Self::new("latex", "LaTeX table", "tex", latex::document),
        Self::new("latex-enumerator", "LaTeX enumerator", "tex", latex::enumerators),
        Self::new("alist", "alist", "alist", checks::alist),
        Self::new("css", "Check matrices of quantum CSS codes", "txt", checks::css),
    ];

    const fn new(id: &'static str, title: &'static str, extension: &'static str, write: fn(&[Item]) -> String) -> Self {
        Self { id, title, extension, write }
    }

    /// The text for these codes. Each record must have been made from the report beside it.
    /// What has not been computed is left out.
    pub fn write(&self, codes: &[(&Record, &Report)]) -> String {
        (self.write)(codes)
    }
}

impl FromStr for &'static Format {
    type Err = String;

    fn from_str(id: &str) -> Result<Self, String> {
        Format::ALL.iter().find(|format| format.id.eq_ignore_ascii_case(id)).ok_or_else(|| {
            let ids: Vec<&str> = Format::ALL.iter().map(|format| format.id).collect();
            format!("the formats are {}", ids.join(", "))
        })
    }
}
