//! The structure of environments: what is not printed, a longtable's repeated heads, and cells that a row leaves out.

use super::scanning::{commands, group, without};
use crate::formats::export::AS_TYPED;
use std::ops::Range;

const UNPRINTED: [&str; 3] = ["comment", "thebibliography", "tikzpicture"];
/// A cell spans at most this many columns.
const WIDEST_CELL: usize = 24;

/// The environment that the `\begin` or `\end` at this position names, and where the command ends.
fn environment<'a>(text: &'a str, at: usize, command: &str) -> Option<(&'a str, usize)> {
    group(&text[at + 1 + command.len()..], *b"{}").map(|(name, rest)| (name, text.len() - rest.len()))
}

/// The text without commented-out environments, `\iffalse` branches, pictures and the bibliography.
pub(super) fn without_unprinted(text: &str) -> String {
    let (mut ranges, mut open, mut nested) = (Vec::new(), None, 0);
    for (at, command) in commands(text) {
        match (open, command) {
            (None, "iffalse") => (open, nested) = (Some((at, "fi")), 0),
            (None, "begin") => {
                open = environment(text, at, command)
                    .map(|(name, _)| (at, name))
                    .filter(|(_, name)| UNPRINTED.contains(name))
            }
            (Some((start, "fi")), "fi" | "else") if nested == 0 => {
                ranges.push(start..at + 1 + command.len());
                open = None;
            }
            (Some((_, "fi")), "fi") => nested -= 1,
            (Some((_, "fi")), _) if command.starts_with("if") && command != "iff" => nested += 1,
            (Some((start, own)), "end")
                if let Some((name, end)) = environment(text, at, command)
                    && name == own =>
            {
                ranges.push(start..end);
                open = None;
            }
            _ => {}
        }
    }
    without(text, ranges)
}

/// The text without what it has twice: the head that a longtable repeats on later pages, and the display of a formula
/// that our export also gives as it is typed.
pub(super) fn without_repeats(text: &str) -> String {
    let (mut ranges, mut first_head_end) = (Vec::<Range<usize>>::new(), None);
    let mut display_start = None;
    for (at, command) in commands(text) {
        match command {
            "begin" if text[at..].starts_with("\\begin{gather*}") => display_start = Some(at),
            "end" if let Some(("gather*", end)) = environment(text, at, command) => {
                let is_typed_too = text[end..].trim_start().starts_with(AS_TYPED);
                ranges.extend(display_start.take().filter(|_| is_typed_too).map(|start| start..end));
            }
            "endfirsthead" => first_head_end = Some(at),
            "endhead" => ranges.extend(first_head_end.take().map(|start| start..at)),
            "end" if environment(text, at, command).is_some_and(|(name, _)| name.starts_with("longtable")) => {
                first_head_end = None
            }
            _ => {}
        }
    }
    without(text, ranges)
}

/// The line with an empty cell after each `\multicolumn` for every further column that it spans.
fn with_spanned_cells(line: &str) -> String {
    let spanned = |cell: &str| {
        let count =
            cell.split_once("\\multicolumn").and_then(|(_, rest)| group(rest, *b"{}")?.0.trim().parse::<usize>().ok());
        let (content, end) = cell.split_at(cell.find("\\\\").unwrap_or(cell.len()));
        format!("{content}{}{end}", " &".repeat(count.unwrap_or(1).clamp(1, WIDEST_CELL) - 1))
    };
    Vec::from_iter(line.split('&').map(spanned)).join("&")
}

/// The line with zeros in its blank cells, if its other cells are single entries.
fn with_zeros(line: &str) -> Option<String> {
    let (row, end) = line.split_at(line.find("\\\\").or_else(|| line.find("\\end")).unwrap_or(line.len()));
    let cells = Vec::from_iter(row.split('&').map(str::trim));
    let is_sparse = cells.len() >= 4 && cells.contains(&"") && cells.iter().any(|cell| !cell.is_empty());
    (is_sparse && cells.iter().all(|cell| ["", "1", "2", "3", "u"].contains(cell))).then(|| {
        format!(
            "{} {end}",
            Vec::from_iter(cells.iter().map(|cell| if cell.is_empty() { "0" } else { cell })).join(" & ")
        )
    })
}

/// The text with a cell for every column in each row, and the lines of matrices whose blank cells became zeros.
pub(super) fn with_whole_rows(text: &str, first_line: usize) -> (String, Vec<usize>) {
    let (mut out, mut filled_lines, mut is_in_matrix) = (String::with_capacity(text.len()), Vec::new(), false);
    for (line, number) in text.split_inclusive('\n').zip(first_line..) {
        let (content, line_end) = line.split_at(line.trim_end_matches(['\n', '\r']).len());
        match is_in_matrix.then(|| with_zeros(content)).flatten() {
            Some(filled) => {
                out += &filled;
                filled_lines.push(number);
            }
            None if content.len() < 4096 && content.contains('&') && content.contains("\\multicolumn") => {
                out += &with_spanned_cells(content)
            }
            None => out += content,
        }
        out += line_end;
        if let Some((at, command)) = commands(line).filter(|(_, name)| ["begin", "end"].contains(name)).last() {
            let is_matrix = |(name, _): (&str, usize)| name.contains("matrix") || name == "array";
            is_in_matrix = command == "begin" && environment(line, at, command).is_some_and(is_matrix);
        }
    }
    (out, filled_lines)
}
