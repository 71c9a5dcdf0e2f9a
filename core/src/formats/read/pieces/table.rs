//! Tables under a header, in LaTeX, Markdown, CSV or plain text.

use super::links;
use super::piece::{Kind, Piece, Pieces, Span, Value};
use crate::analysis::Quantity;
use crate::formats::read::text::cells::{self, is_vector};
use crate::formats::read::text::lines::{Line, Lines};
use crate::formats::read::text::vocabulary::{Role, column_role};

/// A row may be spread over this many lines, and as many that are no rows may interrupt a table.
const MOST_LINES: usize = 24;
const LONGEST_LINE: usize = 1 << 19;

#[derive(Clone)]
struct Column {
    heading: String,
    role: Option<Role>,
}

impl Column {
    fn holds_vector(&self) -> bool {
        matches!(&self.role, Some(Role::Field(name)) if !["lambda", "mu"].contains(name))
            || matches!(self.role, Some(Role::Step(_) | Role::Support | Role::Polynomial | Role::Link))
    }

    fn holds_claim(&self) -> bool {
        matches!(self.role, Some(Role::Claim(_) | Role::Family { .. } | Role::Parameters | Role::Statements))
    }
}

struct Header {
    columns: Vec<Column>,
    delimiter: char,
    /// The width of a row, where the columns are repeated side by side.
    period: usize,
}

impl Header {
    fn new(headings: Vec<String>, delimiter: char) -> Option<Self> {
        let mut columns: Vec<Column> =
            headings.into_iter().map(|heading| Column { role: column_role(&heading), heading }).collect();
        let width = columns.len();
        let repeats = |&period: &usize| {
            width.is_multiple_of(period) && (period..width).all(|i| columns[i].heading == columns[i - period].heading)
        };
        let period = (2..=width).find(repeats)?;
        let has_step = columns.iter().any(|column| matches!(column.role, Some(Role::Step(_) | Role::Support)));
        let has_field = columns.iter().any(|column| matches!(column.role, Some(Role::Field(_))));
        for (i, column) in columns.iter_mut().enumerate() {
            column.role = match (i % period, column.role.take()) {
                (0, None) if !is_vector(&column.heading) => Some(Role::Name { stem: String::new() }),
                (1.., Some(Role::Name { stem })) if has_step && !has_field => Some(Role::Parent { stem }),
                (1, None) if has_step && !has_field => Some(Role::Parent { stem: String::new() }),
                (_, role) => role,
            };
        }
        let known = columns.iter().filter(|column| column_role(&column.heading).is_some()).count();
        let has_name = matches!(columns[0].role, Some(Role::Name { .. }));
        let has_content =
            columns.iter().any(Column::holds_vector) || has_name && columns.iter().any(Column::holds_claim);
        let is_word =
            |column: &Column| column.heading.len() > 2 && column.heading.bytes().all(|byte| byte.is_ascii_alphabetic());
        let has_article = |pair: &[Column]| {
            pair[0].heading.eq_ignore_ascii_case("a")
                && is_word(&pair[1])
                && matches!(pair[1].role, None | Some(Role::Name { .. } | Role::Note | Role::Ring | Role::Ignored))
        };
        let is_title = columns.windows(2).any(has_article) || columns[0].heading == "A" && is_word(&columns[1]);
        let is_prose = delimiter == ' ' && (2 * known <= width || known < 2 || is_title);
        (has_content && !is_prose && 3 * known >= width).then_some(Self { columns, delimiter, period })
    }

    /// The header that the next lines are, and how many they are. In a PDF copy each heading may have a line.
    fn read(lines: &mut Lines) -> Option<(Self, usize)> {
        let first = lines.peek(0)?;
        let text = if first.content.trim().is_empty() { &first.comment } else { &first.content };
        if text.len() > 2048 || !text.contains(char::is_alphabetic) || text.contains('=') {
            return None;
        }
        let text = text.strip_prefix("# ").filter(|_| first.content.is_empty()).unwrap_or(text).to_owned();
        let text = text.split("\\\\").next().unwrap_or("");
        if let Some(header) =
            cells::delimiters(text).find_map(|delimiter| Self::new(cells::split(text, delimiter), delimiter))
        {
            return Some((header, 1));
        }
        let heading = |line: &Line| {
            Some(cells::split(&line.content, '\n').pop()?).filter(|heading| column_role(heading).is_some())
        };
        let headings: Vec<String> = (0..MOST_LINES).map_while(|i| heading(lines.peek(i)?)).collect();
        let count = headings.len();
        Self::new(headings, ' ').filter(|_| count >= 3).map(|header| (header, count))
    }

    /// Whether these cells begin a row: they have about the vectors that the header promises, or else its numbers.
    fn fits(&self, cells: &[String]) -> bool {
        let columns = &self.columns[..self.period];
        let is_filled = |(column, cell): (&Column, &String)| {
            column.holds_vector() && (is_vector(cell) || cell.contains(links::ROUTE))
        };
        let is_number = |cell: &&String| cell.starts_with(|c: char| c.is_ascii_digit() || c == '-' || c == '[');
        let is_matrix = cells.iter().all(|cell| cell.len() == cells[0].len() && is_vector(cell))
            && !columns.iter().all(Column::holds_vector);
        if is_matrix && (cells.len() == 1 || cells.len() >= self.period && cells[0].len() >= 4) {
            false
        } else if columns.iter().any(Column::holds_vector) {
            let is_long = |cell: &String| is_vector(cell) && cell.len() >= 6;
            columns.iter().zip(cells).any(is_filled)
                && (cells.len() + 2 >= self.period || cells.iter().any(is_long))
                && !cells::is_sentence(cells)
                || cells.len() + 1 >= self.period && cells.iter().any(is_long) && !cells::is_sentence(cells)
        } else {
            let is_whole = if self.delimiter == ' ' {
                cells.len().abs_diff(self.period) <= 1 || cells.len() == self.columns.len()
            } else {
                cells.len() > 1
            };
            is_whole
                && cells.len() > 1
                && cells[1..].iter().any(|cell| is_number(&cell))
                && !cells::is_sentence(cells)
                && cells.iter().all(|cell| cell.len() < 16 || self.delimiter != ' ')
        }
    }

    /// The rows that begin on the line this far ahead, and how many lines they take.
    fn rows_at(&self, lines: &mut Lines, ahead: usize) -> Option<(Vec<Vec<String>>, usize)> {
        let content = |lines: &mut Lines, i| {
            lines.peek(i).filter(|line| line.content.len() < LONGEST_LINE).map(|line| match self.delimiter {
                ',' | ';' | '\t' | '|' if !line.content.trim().is_empty() => line.raw.to_owned(),
                _ => line.content.to_string(),
            })
        };
        let (mut text, mut count) = (content(lines, ahead).filter(|text| !cells::is_rule(text))?, 1);
        if self.delimiter == '&' {
            while !text.contains("\\\\") && text.contains('&') && count < MOST_LINES {
                let Some(more) =
                    content(lines, ahead + count).filter(|more| !cells::is_rule(more) && !more.contains("\\end"))
                else {
                    break;
                };
                (text, count) = (text + " " + &more, count + 1);
            }
            let rows = text.split("\\\\").map(|row| cells::split(row, '&')).filter(|cells| self.fits(cells));
            return Some((rows.collect::<Vec<_>>(), count)).filter(|(rows, _)| !rows.is_empty());
        }
        let mut row = cells::split(&text, self.delimiter);
        while self.delimiter == ' ' && row.len() < self.period && count < MOST_LINES && !cells::is_sentence(&row) {
            let Some(more) = content(lines, ahead + count).map(|more| cells::split(&more, ' ')) else { break };
            if more.is_empty() || row.len() + more.len() > self.period || cells::is_sentence(&more) {
                break;
            }
            row.extend(more);
            count += 1;
        }
        self.fits(&row).then_some((vec![row], count))
    }

    /// A row's cells under their headings. Where spaces separate cells, a missing one leaves the claims unplaced.
    fn values(&self, line: usize, mut cells: Vec<String>) -> Vec<Value> {
        let columns = &self.columns[..self.period];
        let is_letter = |column: &Column| matches!(column.role, Some(Role::Claim(Quantity::Letter(_))));
        let is_first_family = columns
            .iter()
            .zip(&cells)
            .any(|(column, cell)| matches!(column.role, Some(Role::Family { .. })) && cell.ends_with('1'));
        if let Some(last) =
            columns.iter().rposition(is_letter).filter(|&last| last > 0 && is_letter(&columns[last - 1]))
            && cells.len() + 1 == columns.len()
            && is_first_family
            && self.delimiter == ' '
        {
            cells.insert(last.min(cells.len()), String::new());
        }
        let is_placed = self.delimiter != ' '
            || cells.len() == columns.len()
            || columns.last().is_some_and(|last| last.role == Some(Role::Note)) && cells.len() + 1 >= columns.len();
        let value = |(i, column): (usize, &Column)| {
            let text = match cells.get(i) {
                _ if column.holds_claim() && !is_placed => {
                    format!("{} cells for {} columns", cells.len(), columns.len())
                }
                cell => cell.cloned().unwrap_or_default(),
            };
            Value { line, label: column.heading.clone(), role: column.role.clone(), text }
        };
        columns.iter().enumerate().map(value).collect()
    }

    /// How many lines that are no rows come before the table's next row, if it has one.
    fn interruption(&self, lines: &mut Lines) -> Option<usize> {
        let mut words = 0;
        for ahead in 0..MOST_LINES {
            if self.rows_at(lines, ahead).is_some() {
                return Some(ahead);
            }
            let text = &lines.peek(ahead)?.content;
            // A page's foot and head may interrupt a PDF copy, but not another table's caption or header.
            words += usize::from(!(cells::is_rule(text) || self.delimiter == '&' && text.contains('&')));
            let is_header = cells::delimiters(text)
                .any(|delimiter| text.len() < 2048 && Self::new(cells::split(text, delimiter), delimiter).is_some());
            let is_data = text.matches(|c: char| c.is_ascii_digit()).count() >= 12
                && text.matches(char::is_alphabetic).count() < 12
                || text.contains(['=', '?']);
            if is_header
                || is_data
                || text.contains("\\end{")
                || text.trim_start().starts_with("Table")
                || text.contains(links::ROUTE)
                || words > 3
            {
                return None;
            }
        }
        None
    }
}

/// `aside` is given the lines inside the table that are no rows.
pub(super) fn take(
    lines: &mut Lines,
    float: Option<usize>,
    out: &mut Pieces,
    aside: &mut dyn FnMut(&Line, &mut Pieces) -> bool,
) -> bool {
    let Some((header, count)) = Header::read(lines) else { return false };
    let has_row = (count..count + 4).any(|ahead| header.rows_at(lines, ahead).is_some());
    let Some(span) = lines.peek(0).map(Span::of).filter(|_| has_row) else { return false };
    lines.pass(count);
    let table = out.tables.len();
    out.tables.push((span, float));
    while let Some(skipped) = header.interruption(lines) {
        let mut link = None;
        for line in lines.take(skipped).collect::<Vec<_>>() {
            link = links::first_in(&line.comment).or(link);
            aside(&line, out);
        }
        let Some((rows, count)) = header.rows_at(lines, 0) else { break };
        let Some(span) = lines.take(count).map(|line| Span::of(&line)).reduce(Span::to) else { break };
        let is_repeated = header.period < header.columns.len();
        let parts = rows.iter().flat_map(|row| row.chunks(if is_repeated { header.period } else { row.len() }));
        for cells in parts.filter(|cells| cells.iter().any(|cell| !cell.is_empty())) {
            let values = header.values(span.line, cells.into());
            out.pieces.push(Piece { span, kind: Kind::TableRow { table, values, link: link.take() } });
        }
    }
    true
}
