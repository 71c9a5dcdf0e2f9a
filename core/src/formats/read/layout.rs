//! How each table was read, so that the user can see it and overrule it with a directive.

use super::directive::{column_choices, settings_in};
use crate::formats::lines;
use serde::{Deserialize, Serialize};
use std::ops::RangeInclusive;

/// The reading of one table. Change its fields, and [`Self::written_into`] gives a text that is read in that way.
///
/// ```
/// use selfdual_core::formats::read_text;
///
/// let text = "code  rA       size\nC1    (0111)   1344\n";
/// let mut table = read_text(text)?.tables.remove(0);
/// assert_eq!(table.columns, ["name", "a", "unchecked"]);
/// table.columns[2] = "aut".into();
/// assert_eq!(read_text(&table.written_into(text))?.tables[0].columns, ["name", "a", "aut"]);
/// # Ok::<(), selfdual_core::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TableLayout {
    /// The line of its header, or else of its first row. Lines count from 1.
    pub line: usize,
    /// The line of its last row.
    pub last_line: usize,
    /// The heading of each column, which may be empty.
    pub headings: Vec<String>,
    /// The cells of its first row.
    pub first_row: Vec<String>,
    /// What each column was taken for, in the words of a directive.
    pub columns: Vec<String>,
    /// The id of the construction, unless the rows need none or stand under a formula.
    pub construction: Option<String>,
    /// The id of the ring, likewise.
    pub ring: Option<String>,
    /// The parameters of the formula that the rows are for, which columns may name too.
    pub parameters: Vec<String>,
    /// The line of the directive that holds for it, if there is one.
    pub directive_line: Option<usize>,
    /// False for a table that gave no code because nothing told what its columns are.
    pub is_understood: bool,
}

impl TableLayout {
    /// Its lines.
    pub fn lines(&self) -> RangeInclusive<usize> {
        self.line..=self.last_line
    }

    /// The usual words for a column. Any `A12`, `B7` or the like may stand too.
    pub fn column_choices(&self) -> Vec<String> {
        let usual = column_choices().map(String::from).filter(|word| !self.parameters.contains(word));
        let counts = (2..=12).map(|half| format!("A{}", 2 * half));
        self.parameters.iter().cloned().chain(usual).chain(counts).collect()
    }

    /// The directive that states this reading, without a comment mark.
    pub fn directive(&self) -> String {
        let construction = self.construction.iter().map(|id| format!("construction = {id}"));
        let ring = self.ring.iter().map(|id| format!("ring = {id}"));
        let columns = (!self.columns.is_empty()).then(|| format!("columns = {}", self.columns.join(", ")));
        format!("selfdual: {}", Vec::from_iter(construction.chain(ring).chain(columns)).join("; "))
    }

    /// The text that it was read from, with this reading as a directive above the table.
    /// An earlier directive is replaced, and keeps its other settings.
    pub fn written_into(&self, text: &str) -> String {
        let start_of = |part: &str| part.as_ptr().addr() - text.as_ptr().addr();
        let Some(line) = lines(text).nth(self.directive_line.unwrap_or(self.line).saturating_sub(1)) else {
            return text.into();
        };
        let is_other = |setting: &&str| {
            !["construction", "ring", "columns", ""]
                .contains(&setting.split('=').next().unwrap_or("").trim().to_lowercase().as_str())
        };
        let old = settings_in(line).filter(|_| self.directive_line.is_some());
        let others: String =
            old.iter().flat_map(|old| old.split(';')).filter(is_other).map(|it| format!("; {}", it.trim())).collect();
        let mark = if text.contains('\\') { '%' } else { '#' };
        let (end, line_end) = match old {
            Some(_) => (start_of(line) + line.len(), ""),
            None => (start_of(line), if text.contains("\r\n") { "\r\n" } else { "\n" }),
        };
        format!("{}{mark} {}{others}{line_end}{}", &text[..start_of(line)], self.directive(), &text[end..])
    }
}
