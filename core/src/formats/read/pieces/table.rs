//! Tables under a header, in LaTeX, Markdown, CSV or plain text.

use super::first_rows::{further, separated};
use super::header::{Header, is_unclosed};
use super::links;
use super::piece::{Kind, Piece, Pieces, Span, Value};
use crate::formats::read::directive::{Directive, role_of_word};
use crate::formats::read::text::lines::{Line, Lines};
use crate::formats::read::text::plain::plain;
use crate::formats::read::text::statements::said;
use crate::formats::read::text::vocabulary::Role;
use crate::text::InputError;

/// At most this many lines of rules may stand between a header and its first row.
const MOST_RULES: usize = 24;
/// At most this many cells may span later rows at one time.
const MOST_SPANNING: usize = 64;
/// Cells that repeat the one above.
const DITTO: [&str; 6] = ["''", "\"", "”", "〃", "ditto", "same"];
/// A cell that is this long is no wrapped vector, and takes no more lines.
const LONGEST_WRAPPED: usize = 4096;

/// LaTeX cells that span several rows: each one's column, its text, and the rows that it has yet to fill.
#[derive(Default)]
struct Spanning(Vec<(usize, String, usize)>);

impl Spanning {
    fn fill(&mut self, source: &str, cells: &mut [String]) {
        self.0.retain_mut(|(column, text, left)| {
            cells.get_mut(*column).filter(|cell| cell.is_empty()).into_iter().for_each(|cell| cell.clone_from(text));
            *left -= 1;
            *left > 0
        });
        for (column, (written, cell)) in source.split('&').zip(cells.iter()).enumerate() {
            let rows =
                written.split_once("\\multirow{").and_then(|(_, rest)| rest.split_once('}')?.0.parse::<usize>().ok());
            self.0.extend(rows.filter(|&rows| rows > 1).map(|rows| (column, cell.clone(), rows - 1)));
            self.0.truncate(MOST_SPANNING);
        }
    }
}

/// Appends a row to the previous one, if that has a vector with an open bracket. Returns whether it did.
fn finishes_last(table: usize, values: &[Value], span: Span, out: &mut Pieces) -> bool {
    let Some(Piece { span: whole, kind: Kind::TableRow { table: last, values: earlier, .. } }) = out.pieces.last_mut()
    else {
        return false;
    };
    if let Some(more) = further(earlier, values).filter(|_| *last == table) {
        earlier.retain(|value| !value.is_blank());
        earlier.extend(more);
        *whole = whole.to(span);
        return true;
    }
    let is_open = |(value, more): (&Value, &Value)| {
        value.text.len() < LONGEST_WRAPPED
            && is_unclosed(&value.text)
            && value.role != Some(Role::Note)
            && !more.text.starts_with(['{', '('])
    };
    let is_wrapped = *last == table && earlier.iter().zip(values).any(is_open);
    for (value, more) in earlier
        .iter_mut()
        .zip(values)
        .filter(|(value, _)| is_wrapped && (value.text.is_empty() || is_unclosed(&value.text)))
    {
        value.text = format!("{} {}", value.text, more.text).trim().into();
        *whole = whole.to(span);
    }
    is_wrapped
}

/// What the text above says of a table that may begin on a line.
pub(super) struct Setting {
    /// The line on which the LaTeX float began.
    float: Option<usize>,
    /// The parameters of the formula that the table may be for.
    names: Vec<String>,
    /// The roles that a directive gives the columns, if one does.
    roles: Vec<Option<Role>>,
    /// The line of the next directive, where the table ends.
    end: usize,
}

impl Setting {
    pub(super) fn new(
        float: Option<usize>,
        names: Vec<String>,
        directive: Option<&Directive>,
        end: usize,
    ) -> Result<Self, InputError> {
        let role = |word: &String, line| {
            role_of_word(word, &names).map_err(|cause| cause.prefixed("in the directive, ").on_line(line))
        };
        let roles = directive
            .iter()
            .flat_map(|it| it.columns.iter().map(|word| role(word, it.line)))
            .collect::<Result<_, _>>()?;
        Ok(Self { float, names, roles, end })
    }
}

/// The first row, if only a few lines of rules stand between it and the header's lines.
fn first_row(header: &Header, lines: &mut Lines, count: usize) -> Option<Vec<String>> {
    for ahead in count..count + MOST_RULES {
        if let Some((mut rows, _)) = header.rows_at(lines, ahead) {
            return Some(rows.swap_remove(0));
        }
        let text = &lines.peek(ahead)?.content;
        // Only a longtable has much between its head and its rows.
        if ahead >= count + 3 && !text.contains('\\') && !text.trim().is_empty() {
            break;
        }
    }
    None
}

/// Takes a table if one begins here. `aside` is called for the lines inside the table that are not rows.
pub(super) fn take(
    lines: &mut Lines,
    setting: &Setting,
    out: &mut Pieces,
    aside: &mut dyn FnMut(&Line, &mut Pieces) -> bool,
) -> bool {
    let Setting { float, names, roles, end } = setting;
    let directed = (!roles.is_empty()).then(|| Header::directed(lines, roles, names)).flatten();
    let Some((header, count)) = directed.or_else(|| Header::read(lines, names)) else { return false };
    let Some((span, cells)) = lines.peek(0).map(Span::of).zip(first_row(&header, lines, count)) else { return false };
    if count == 0 && header.interruption(lines, *end) != Some(0) {
        return false;
    }
    lines.pass(count);
    let (table, mut spanning) = (out.tables.len(), Spanning::default());
    out.tables.push(header.head(span, *float, cells));
    // A line across the table, such as "[40,20,8], Type II", applies to the rows under it.
    let (mut section, mut above, mut number) = (None, Vec::<String>::new(), 0usize);
    while out.has_room()
        && let Some(skipped) = header.interruption(lines, *end)
    {
        let mut link = None;
        for line in lines.take(skipped).collect::<Vec<_>>() {
            let text = plain(&line.content);
            link = links::first_in(&line.comment).or(link);
            if text.len() < 80 && !said(&text).claims.is_empty() {
                section = Some(Value { line: line.number, label: String::new(), role: Some(Role::Statements), text });
            } else {
                aside(&line, out);
            }
        }
        let Some((rows, count)) = header.rows_at(lines, 0) else { break };
        let taken: Vec<Line> = lines.take(count).collect();
        let Some(span) = taken.iter().map(Span::of).reduce(Span::to) else { break };
        for mut cells in rows {
            if !out.has_room() {
                break;
            }
            spanning.fill(&taken[0].content, &mut cells);
            for (cell, above) in cells.iter_mut().zip(&above).filter(|(cell, _)| DITTO.contains(&cell.as_str())) {
                cell.clone_from(above);
            }
            above.clone_from(&cells);
            for values in header.rows_in(span.line, &cells) {
                if !finishes_last(table, &values, span, out) {
                    let mut values = separated(values, 0);
                    number += 1;
                    // Under a heading that is not known, only the row's own number is surely no figure.
                    let is_figure = cells[0].parse::<i64>().is_ok() && cells[0] != number.to_string();
                    let figure = |label: &str| Value {
                        line: span.line,
                        label: label.into(),
                        role: None,
                        text: cells[0].clone(),
                    };
                    values.extend(header.unknown_first_heading().filter(|_| is_figure).map(figure));
                    values.extend(section.clone());
                    out.pieces.push(Piece { span, kind: Kind::TableRow { table, values, link: link.take() } });
                }
            }
        }
    }
    true
}
