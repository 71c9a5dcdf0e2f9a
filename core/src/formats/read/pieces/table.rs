//! Tables under a header, in LaTeX, Markdown, CSV or plain text.

use super::header::{Header, is_unclosed};
use super::links;
use super::piece::{Kind, Piece, Pieces, Span, Value};
use crate::formats::read::text::lines::{Line, Lines};
use crate::formats::read::text::plain::plain;
use crate::formats::read::text::statements::said;
use crate::formats::read::text::vocabulary::Role;

/// At most this many lines of rules may stand between a header and its first row.
const MOST_RULES: usize = 4;
/// At most this many cells may span later rows at one time.
const MOST_SPANNING: usize = 64;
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

/// Takes a table if one begins here. `names` are the parameters of the formula above. `aside` is called for the lines
/// inside the table that are not rows.
pub(super) fn take(
    lines: &mut Lines,
    float: Option<usize>,
    names: &[String],
    out: &mut Pieces,
    aside: &mut dyn FnMut(&Line, &mut Pieces) -> bool,
) -> bool {
    let Some((header, count)) = Header::read(lines, names) else { return false };
    let has_row = (count..count + MOST_RULES).any(|ahead| header.rows_at(lines, ahead).is_some());
    let Some(span) = lines.peek(0).map(Span::of).filter(|_| has_row) else { return false };
    lines.pass(count);
    let (table, mut spanning) = (out.tables.len(), Spanning::default());
    out.tables.push((span, float));
    // A line across the table, such as "[40,20,8], Type II", applies to the rows under it.
    let mut section = None;
    while out.has_room()
        && let Some(skipped) = header.interruption(lines)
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
            for mut values in header.rows_in(span.line, &cells) {
                if !finishes_last(table, &values, span, out) {
                    values.extend(section.clone());
                    out.pieces.push(Piece { span, kind: Kind::TableRow { table, values, link: link.take() } });
                }
            }
        }
    }
    true
}
