//! Tables that no reading understood. They are offered, so that the user can say what their columns are.

use crate::formats::read::binding::Bindings;
use crate::formats::read::directive::word_of_role;
use crate::formats::read::finding::{Findings, Source};
use crate::formats::read::found::Found;
use crate::formats::read::layout::TableLayout;
use crate::formats::read::pieces::Span;
use crate::formats::read::text::cells::{self, is_vector};
use crate::formats::read::text::lines::{Line, Lines};
use crate::formats::read::text::vocabulary::column_role;
use crate::text::invalid;

/// A cell with fewer symbols than this is not taken for a vector.
const SHORTEST_VECTOR: usize = 6;
const MOST_COLUMNS: usize = 24;
const MOST_OFFERED: usize = 100;
const LONGEST_LINE: usize = 4096;
/// Only texts of this size are searched, which keeps large files of matrices quick.
const LONGEST_TEXT: usize = 4 << 20;
const CAUSE: &str = "this table was not understood";

fn is_long_vector(cell: &str) -> bool {
    let symbols = || cell.chars().filter(|c| c.is_alphanumeric());
    is_vector(cell)
        && symbols().count() >= SHORTEST_VECTOR
        && (symbols().all(|c| "0123u".contains(c)) || cell.starts_with("0x"))
}

fn split(line: &Line, delimiter: char) -> Vec<String> {
    cells::split(line.content.split("\\\\").next().unwrap_or(""), delimiter)
}

/// The delimiter and the cells of a line that has a vector among other cells.
fn as_row(line: &Line) -> Option<(char, Vec<String>)> {
    let may_be = line.content.len() < LONGEST_LINE && !line.content.contains(['=', ':']);
    cells::delimiters(&line.content).filter(|_| may_be).map(|delimiter| (delimiter, split(line, delimiter))).find(
        |(_, cells)| {
            (2..=MOST_COLUMNS).contains(&cells.len())
                && cells.iter().any(|cell| is_long_vector(cell))
                && !cells::is_sentence(cells)
        },
    )
}

fn layout(header: Option<(usize, Vec<String>)>, line: usize, first_row: Vec<String>) -> TableLayout {
    let (line, headings) = header.unwrap_or_else(|| (line, vec![String::new(); first_row.len()]));
    let columns = headings.iter().map(|heading| word_of_role(column_role(heading).as_ref())).collect();
    TableLayout { line, last_line: line, headings, first_row, columns, ..TableLayout::default() }
}

/// Runs of rows with the same number of cells, among the lines that `is_free` accepts. Without a header, two rows are needed.
fn find(lines: Lines, is_free: impl Fn(usize) -> bool) -> Vec<TableLayout> {
    let (mut tables, mut above, mut is_open) = (Vec::<(TableLayout, usize)>::new(), None::<Line>, false);
    for line in lines {
        if !is_free(line.number) {
            (above, is_open) = (None, false);
            continue;
        }
        let Some((delimiter, cells)) = as_row(&line) else {
            if !cells::is_rule(&line.content) {
                (above, is_open) = (Some(line), false);
            }
            continue;
        };
        let is_full = tables.len() == MOST_OFFERED;
        match tables.last_mut().filter(|(table, _)| is_open && table.first_row.len() == cells.len()) {
            Some((table, rows)) => (table.last_line, *rows) = (line.number, *rows + 1),
            None if is_full => break,
            None => {
                let header = above
                    .take()
                    .filter(|above| above.content.len() < LONGEST_LINE && above.content.contains(char::is_alphabetic));
                let header = header
                    .map(|above| (above.number, split(&above, delimiter)))
                    .filter(|(_, headings)| headings.len() == cells.len());
                let rows = 1 + usize::from(header.is_some());
                tables.push((TableLayout { last_line: line.number, ..layout(header, line.number, cells) }, rows));
            }
        }
        is_open = true;
    }
    let has_other_cells = |table: &TableLayout| {
        table.headings.iter().any(|it| !it.is_empty()) || table.first_row.iter().any(|it| !is_long_vector(it))
    };
    tables.into_iter().filter(|(table, rows)| *rows > 1 && has_other_cells(table)).map(|(table, _)| table).collect()
}

/// Adds the tables among the lines that gave no code, and takes back the errors that those lines got as matrices.
pub(crate) fn offer(text: &str, first_line: usize, bindings: &Bindings, out: &mut Findings) {
    if text.len() > LONGEST_TEXT {
        return;
    }
    let used = out.codes.iter().filter(|code| code.source != Source::Matrix || code.found.code.is_ok());
    let used = used.map(|code| code.span.line..=code.span.last_line).chain(out.tables.iter().map(TableLayout::lines));
    let mut is_used = vec![false; crate::formats::lines(text).count() + first_line];
    used.flatten().for_each(|line| is_used.get_mut(line).into_iter().for_each(|it| *it = true));
    for table in find(Lines::new(text, first_line), |line| !is_used[line]) {
        if table.lines().any(|line| bindings.is_dismissed(line)) {
            continue;
        }
        let is_inside = |span: Span| table.lines().contains(&span.line);
        let has_header = table.headings.iter().any(|heading| !heading.is_empty());
        // Numbered rows with no header may well be a bad matrix, and then that error stands.
        if has_header || !out.codes.iter().any(|code| is_inside(code.span)) {
            let hint = format!("say what its columns are in a comment above it, as in “% {}”", table.directive());
            let span = Span { line: table.line, last_line: table.last_line, ..Span::default() };
            let found = Found::new(table.line, "a table", Err(invalid!("{CAUSE}").hint(hint)));
            let was_error = out.codes.extract_if(.., |code| is_inside(code.span)).count() > 0;
            out.remarks.retain(|remark| !table.lines().contains(&remark.line));
            if was_error || out.codes.iter().all(|code| code.found.code.is_err()) {
                out.add(span, Source::UnknownTable, found);
            } else {
                out.remark_unchecked(table.line, CAUSE);
            }
        }
        out.tables.push(table);
    }
    out.codes.sort_by_key(|code| code.span.line);
    out.tables.sort_by_key(|table| table.line);
}
