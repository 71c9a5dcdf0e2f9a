//! A report written out, for a referee's letter or a spreadsheet.

use super::job::{Verification, listed};
use super::row::{Row, Verdict};
use crate::analysis::Check;
use crate::formats::Remark;
use crate::formats::export::{csv_cell, latex_text, one_line};
use std::collections::HashMap;
use std::str::FromStr;

/// A row lists no more corrections than this.
const MOST_SUGGESTIONS: usize = 5;

/// An output format for verification reports.
#[derive(Debug)]
#[non_exhaustive]
pub struct ReportFormat {
    /// The name on the command line.
    pub id: &'static str,
    /// The display name.
    pub title: &'static str,
    /// The usual extension of such a file.
    pub extension: &'static str,
    write: fn(&[Row], &[Remark]) -> String,
}

impl ReportFormat {
    /// Every report format.
    pub const ALL: &[Self] = &[
        Self { id: "text", title: "Plain text", extension: "txt", write: text },
        Self { id: "markdown", title: "Markdown", extension: "md", write: markdown },
        Self { id: "latex", title: "LaTeX", extension: "tex", write: latex },
        Self { id: "csv", title: "CSV", extension: "csv", write: csv },
    ];

    /// The report on these rows.
    pub fn write(&self, rows: &[Row], remarks: &[Remark]) -> String {
        (self.write)(rows, remarks)
    }
}

impl FromStr for &'static ReportFormat {
    type Err = String;

    fn from_str(id: &str) -> Result<Self, String> {
        ReportFormat::ALL.iter().find(|format| format.id.eq_ignore_ascii_case(id)).ok_or_else(|| {
            format!(
                "the formats are {}",
                ReportFormat::ALL.iter().map(|format| format.id).collect::<Vec<_>>().join(", ")
            )
        })
    }
}

fn method() -> String {
    format!(
        "Each cell is published = computed. Selfdual {} built each code from the text and counted exactly.",
        env!("CARGO_PKG_VERSION")
    )
}

fn cell(check: &Check) -> String {
    match &check.computed {
        Some(computed) => {
            let ours = check.taken_for.as_ref().map(|ours| format!(" (as {ours})")).unwrap_or_default();
            format!("{} {} {computed}{ours}", check.written, if check.holds() { '=' } else { '≠' })
        }
        None => format!("{} unchecked", check.written),
    }
}

/// The headings, then a line of cells for each row.
fn grid(rows: &[Row]) -> Vec<Vec<String>> {
    let columns = Verification::columns(rows);
    let line = |row: &Row| {
        let cells = row.cells();
        let under = |label: &String| {
            cells.iter().filter(|check| check.label == *label).map(cell).collect::<Vec<_>>().join("; ")
        };
        let verdict = match row.verdict() {
            Verdict::Agrees => "ok",
            Verdict::Differs => "MISMATCH",
            other => other.title(),
        };
        [row.found.label()]
            .into_iter()
            .chain(columns.iter().map(under))
            .chain([verdict.into()])
            .map(|cell| one_line(&cell))
            .collect()
    };
    let headings = ["code".to_owned()].into_iter().chain(columns.iter().cloned()).chain([String::new()]).collect();
    [headings].into_iter().chain(rows.iter().map(line)).collect()
}

/// Notes in the order of their first row, each with the labels of the rows that it is about.
#[derive(Default)]
struct Notes {
    all: Vec<(Vec<String>, String)>,
    /// The index of each note on something that is not checked. A caption gives the same one to all its rows.
    shared: HashMap<String, usize>,
}

impl Notes {
    fn add(&mut self, label: &str, note: String) {
        let next = self.all.len();
        let index =
            if note.contains("is not checked") { *self.shared.entry(note.clone()).or_insert(next) } else { next };
        self.all.extend((index == next).then(|| (Vec::new(), note)));
        self.all[index].0.extend((!label.is_empty()).then(|| label.to_owned()));
    }

    fn written(self) -> impl Iterator<Item = String> {
        self.all
            .into_iter()
            .map(|(labels, note)| if labels.is_empty() { note } else { format!("{}: {note}", listed(&labels)) })
    }
}

/// The notes under the table, one sentence each.
fn notes(rows: &[Row], remarks: &[Remark]) -> Vec<String> {
    let mut notes = Notes::default();
    for row in rows {
        let label = row.found.label();
        // An error comes first among the findings. If it has its line, a row with no name needs no other label.
        let has_own_label = row.found.name.is_empty() && row.found.error().is_some_and(|error| error.span().is_some());
        let mut findings = row.findings().into_iter();
        findings.by_ref().take(has_own_label.into()).for_each(|error| notes.add("", error));
        findings.for_each(|finding| notes.add(&label, finding));
        let lead = row.lead_to_offers().to_lowercase();
        let suggestions =
            row.offers.iter().take(MOST_SUGGESTIONS).map(|suggestion| format!("{lead} {}", suggestion.told()));
        let more = row.offers.len().checked_sub(MOST_SUGGESTIONS).filter(|&more| more > 0);
        let more = more.map(|more| format!("{more} other single corrections would do so too"));
        let others =
            row.found.other_readings.iter().map(|other| {
                format!("read as {}; another code results from {}", row.found.recognised, other.description)
            });
        suggestions.chain(more).chain(others).for_each(|note| notes.add(&label, note));
    }
    notes
        .written()
        .chain(remarks.iter().map(Remark::to_string))
        .chain(Verification::guesses(rows))
        .map(|note| format!("{}.", one_line(&note)))
        .collect()
}

fn text(rows: &[Row], remarks: &[Remark]) -> String {
    let grid = grid(rows);
    let width = |column: usize| grid.iter().map(|line| line[column].chars().count()).max().unwrap_or(0).min(60) + 2;
    let widths: Vec<usize> = (0..grid[0].len()).map(width).collect();
    let line = |cells: &Vec<String>| {
        cells
            .iter()
            .zip(&widths)
            .map(|(cell, width)| format!("{:<width$}", format!("{cell} ")))
            .collect::<String>()
            .trim_end()
            .to_owned()
    };
    let parts = [
        vec![one_line(&Verification::headline(rows)), method()],
        grid.iter().map(line).collect(),
        notes(rows, remarks),
    ];
    parts.iter().filter(|part| !part.is_empty()).map(|part| part.join("\n") + "\n").collect::<Vec<_>>().join("\n")
}

fn markdown(rows: &[Row], remarks: &[Remark]) -> String {
    let escaped = |text: &str| {
        one_line(text)
            .chars()
            .flat_map(|c| "\\`*_[]<>|&$~#!@:".contains(c).then_some('\\').into_iter().chain([c]))
            .collect::<String>()
    };
    let mut lines: Vec<String> = grid(rows)
        .iter()
        .map(|cells| format!("| {} |", cells.iter().map(|cell| escaped(cell)).collect::<Vec<_>>().join(" | ")))
        .collect();
    lines.insert(1, format!("|{}", "---|".repeat(Verification::columns(rows).len() + 2)));
    let notes: String = notes(rows, remarks).iter().map(|note| format!("\n- {}", escaped(note))).collect();
    format!("**{}**\n\n{}\n\n{}\n{notes}", escaped(&Verification::headline(rows)), method(), lines.join("\n"))
        .trim_end()
        .to_owned()
        + "\n"
}

fn latex(rows: &[Row], remarks: &[Remark]) -> String {
    let grid = grid(rows);
    let line =
        |cells: &Vec<String>| cells.iter().map(|cell| latex_text(cell)).collect::<Vec<_>>().join(" & ") + "\\\\\n";
    let items: String = notes(rows, remarks).iter().map(|note| format!("\\item {{}}{}\n", latex_text(note))).collect();
    format!(
        "\\documentclass{{article}}\n\\usepackage[T1]{{fontenc}}\n\\usepackage[landscape,margin=2cm]{{geometry}}\n\
         \\usepackage{{booktabs,longtable}}\n\\begin{{document}}\n\\section*{{{}}}\n{}\n\n{{\\footnotesize\n\
         \\begin{{longtable}}{{{}}}\\toprule\n{}\\midrule\\endhead\n{}\\bottomrule\n\\end{{longtable}}}}\n{}\\end{{document}}\n",
        latex_text(&Verification::headline(rows)),
        method(),
        "l".repeat(grid[0].len()),
        line(&grid[0]),
        grid[1..].iter().map(line).collect::<String>(),
        if items.is_empty() { items } else { format!("\\begin{{itemize}}\n{items}\\end{{itemize}}\n") },
    )
}

/// One claim a line.
fn csv(rows: &[Row], _: &[Remark]) -> String {
    let number = |text: &str| if text.parse::<i64>().is_ok() { text.into() } else { csv_cell(text) };
    let mut lines = String::from("code,line,verdict,quantity,published,computed,holds,cause\n");
    for row in rows {
        let start = format!("{},{},{}", csv_cell(&row.found.label()), row.found.line, row.verdict().title());
        let (checks, cause) = (row.checks(), row.found.code.as_ref().err().map_or("", String::as_str));
        for check in &checks {
            let (computed, holds) = check
                .computed
                .as_ref()
                .map_or(Default::default(), |computed| (number(computed), check.holds().to_string()));
            let cause = csv_cell(check.obstacle.as_deref().unwrap_or(cause));
            lines += &format!(
                "{start},{},{},{computed},{holds},{cause}\n",
                csv_cell(&check.label),
                number(&check.published)
            );
        }
        lines.extend(checks.is_empty().then(|| format!("{start},,,,,{}\n", csv_cell(cause))));
    }
    lines
}
