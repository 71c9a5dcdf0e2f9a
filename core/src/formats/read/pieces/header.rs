//! A table's header, and how it cuts the lines under it into cells.

use super::headings::{Column, has_equation, refine, role_among, two_levels, vectors_among};
use super::links;
use super::piece::{Span, TableHead, Value};
use crate::analysis::{Quantity, Rule};
use crate::construction::StepKind;
use crate::formats::read::text::cells::{self, is_over_ring, is_vector};
use crate::formats::read::text::lines::{Line, Lines};
use crate::formats::read::text::vocabulary::Role;

/// A row may be spread over this many lines, and this many other lines may interrupt a table.
const MOST_LINES: usize = 24;
const LONGEST_LINE: usize = 1 << 19;

pub(super) struct Header {
    columns: Vec<Column>,
    delimiter: char,
    /// The width of a row, where the columns are repeated side by side.
    period: usize,
    names: Vec<String>,
    /// Whether a directive gave the roles.
    is_directed: bool,
}

impl Header {
    /// `names` are the parameters of the formula above, if there is one.
    fn new(mut headings: Vec<String>, delimiter: char, names: &[String]) -> Option<Self> {
        // A PDF copy may separate a subscript from its letter.
        headings.dedup_by(|next, letter| {
            let is_subscript = (letter == "r" && ["A", "B", "C"].contains(&next.as_str()))
                || (letter.len() == 1 && next.starts_with(|c: char| c.is_ascii_digit()));
            (delimiter == ' ' && is_subscript).then(|| letter.push_str(next)).is_some()
        });
        let mut columns: Vec<Column> =
            headings.into_iter().map(|heading| Column { role: role_among(&heading, names), heading }).collect();
        let known = columns.iter().filter(|column| column.role.is_some()).count();
        let width = columns.len();
        let repeats = |&period: &usize| {
            width.is_multiple_of(period) && (period..width).all(|i| columns[i].heading == columns[i - period].heading)
        };
        let period = (if vectors_among(names) == 1 && width == 1 { 1 } else { 2 }..=width).find(repeats)?;
        refine(&mut columns, period);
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
        let is_prose = delimiter == ' ' && (2 * known <= width || known < 2.min(width) || is_title);
        (has_content && !is_prose && 3 * known >= width).then_some(Self {
            columns,
            delimiter,
            period,
            names: names.into(),
            is_directed: false,
        })
    }

    /// The reading of a line as a header by the delimiter that gives the most known columns.
    fn best(text: &str, names: &[String]) -> Option<Self> {
        let all =
            cells::delimiters(text).filter_map(|delimiter| Self::new(cells::split(text, delimiter), delimiter, names));
        let known = |header: &Self| header.columns.iter().filter(|column| column.role.is_some()).count();
        all.reduce(|best, other| if other.delimiter != ' ' && known(&other) > known(&best) { other } else { best })
    }

    /// The table that begins on the next line with the columns that a directive gives, and the lines of its own header.
    pub(super) fn directed(lines: &mut Lines, roles: &[Option<Role>], names: &[String]) -> Option<(Self, usize)> {
        let own = Self::read(lines, names).filter(|(header, _)| header.period == roles.len());
        let (mut header, count) =
            own.or_else(|| Self::of_width(lines, roles.len(), names).map(|header| (header, 1)))?;
        for (column, role) in header.columns.iter_mut().zip(roles.iter().cycle()) {
            // A heading such as `C68,i` still gives its stem.
            let has_stem = matches!(role, Some(Role::Name { .. } | Role::Parent { .. } | Role::Family { .. }));
            if !has_stem
                || column.role.as_ref().map(std::mem::discriminant) != role.as_ref().map(std::mem::discriminant)
            {
                column.role.clone_from(role);
            }
        }
        header.is_directed = true;
        let is_entries = |column: &Column| {
            column.heading.matches(|c: char| c.is_ascii_digit() || c == 'u').count() >= 3
                || column.heading.starts_with(['(', '{']) && is_over_ring(&column.heading)
        };
        let is_filled = |column: &Column| {
            column.holds_vector() && is_entries(column) && !column.heading.contains('x')
                || column.holds_claim() && column.heading.parse::<i64>().is_ok()
                || column.holds_vector() && column.heading.starts_with("0x")
        };
        if !header.columns.iter().any(is_filled) {
            return Some((header, count));
        }
        header.columns.iter_mut().for_each(|column| column.heading.clear());
        Some((header, 0))
    }

    /// The next line as headings, if some delimiter cuts it into this many cells.
    fn of_width(lines: &mut Lines, width: usize, names: &[String]) -> Option<Self> {
        let text = lines
            .peek(0)
            .filter(|line| line.content.len() < 4096 && !cells::is_rule(&line.content))?
            .content
            .split("\\\\")
            .next()?;
        let mut all = cells::delimiters(text).chain([' ']).map(|delimiter| (delimiter, cells::split(text, delimiter)));
        let (delimiter, headings) = all.find(|(_, cells)| cells.len() == width)?;
        let columns =
            headings.into_iter().map(|heading| Column { role: role_among(&heading, names), heading }).collect();
        Some(Self { columns, delimiter, period: width, names: names.into(), is_directed: true })
    }

    /// The first heading, if that column was taken for the names only because it comes first.
    pub(super) fn unknown_first_heading(&self) -> Option<&str> {
        let Column { heading, role } = &self.columns[0];
        let is_guessed =
            !self.is_directed && matches!(role, Some(Role::Name { .. })) && role_among(heading, &self.names).is_none();
        (is_guessed && !heading.is_empty() && self.period == self.columns.len()).then_some(heading)
    }

    pub(super) fn head(&self, span: Span, float: Option<usize>, mut first_row: Vec<String>) -> TableHead {
        let (mut headings, mut roles): (Vec<_>, Vec<_>) =
            self.columns[..self.period].iter().map(|column| (column.heading.clone(), column.role.clone())).unzip();
        if self.has_unheaded_number(&first_row) {
            headings.insert(0, String::new());
            roles.insert(0, Some(Role::Name { stem: String::new() }));
        }
        first_row.resize(roles.len(), String::new());
        TableHead { span, float, headings, roles, first_row, is_directed: self.is_directed }
    }

    /// The header on the next lines, and the number of those lines. In a PDF copy each heading may have its own line.
    pub(super) fn read(lines: &mut Lines, names: &[String]) -> Option<(Self, usize)> {
        let first = lines.peek(0)?;
        let text = if first.content.trim().is_empty() { &first.comment } else { &first.content };
        if text.len() > 2048 || !text.contains(char::is_alphabetic) || has_equation(text) {
            return None;
        }
        let text = text.strip_prefix("# ").filter(|_| first.content.is_empty()).unwrap_or(text).to_owned();
        let text = text.split("\\\\").next().unwrap_or("");
        if let Some((headings, count)) = two_levels(text, lines)
            && let Some(header) = Self::new(headings, '&', names)
        {
            return Some((header, count));
        }
        if let Some(header) = Self::best(text, names) {
            return Some((header, 1));
        }
        let heading = |line: &Line| {
            Some(cells::split(&line.content, '\n').pop()?).filter(|heading| role_among(heading, names).is_some())
        };
        let headings: Vec<String> = (0..MOST_LINES).map_while(|i| heading(lines.peek(i)?)).collect();
        let count = headings.len();
        Self::new(headings, ' ', names)
            .filter(|_| count >= 3 || count == vectors_among(names))
            .map(|header| (header, count))
    }

    /// Whether there is a cell for each column, with symbols of a ring for the vectors, or anything at all beside a
    /// number for each claim. A row whose vectors cannot be read must be reported, and not passed over.
    fn has_shape_of_row(&self, cells: &[String]) -> bool {
        let under = |is_wanted: fn(&Column) -> bool| {
            self.columns.iter().zip(cells).filter(move |(column, _)| is_wanted(column)).map(|(_, cell)| cell.as_str())
        };
        let is_number = |cell: &str| cell.starts_with(|c: char| c.is_ascii_digit());
        let has_claims = under(Column::holds_claim).next().is_some() && under(Column::holds_claim).all(is_number);
        let is_delimited = self.delimiter != ' ' || cells.first().is_some_and(|cell| is_number(cell));
        [self.period, self.columns.len()].contains(&cells.len())
            && !cells::is_sentence(cells)
            && under(Column::holds_vector)
                .any(|cell| is_over_ring(cell) || is_delimited && has_claims && cell.contains(char::is_alphanumeric))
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
        // These cells need not look like vectors, and no matrix has such a header.
        let is_distinctive = |(column, cell): (&Column, &String)| {
            let has_own_form =
                matches!(column.role, Some(Role::Spanning | Role::Step(StepKind::Subtract | StepKind::Extend)));
            has_own_form && cell.contains(|c: char| c.is_ascii_hexdigit())
        };
        if self.delimiter == '&' && cells.len() == self.period && columns.iter().zip(cells).any(is_distinctive) {
            true
        } else if is_matrix && (cells.len() == 1 || cells.len() >= self.period && cells[0].len() >= 4) {
            false
        } else if columns.iter().any(Column::holds_vector) {
            let is_long = |cell: &String| is_vector(cell) && cell.len() >= 6;
            self.has_shape_of_row(cells)
                || columns.iter().zip(cells).any(is_filled)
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

    /// Splits a line into cells. Where spaces delimit, `C 40,1` is one cell, and so is a support with no brackets.
    fn cells(&self, text: &str) -> Vec<String> {
        let mut cells = cells::split(text, self.delimiter);
        let has_support = self.columns.iter().any(|column| column.role == Some(Role::Support));
        cells.dedup_by(|next, cell| {
            let goes_on = (has_support && cell.ends_with(','))
                || (["C", "D", "N", "W"].contains(&cell.as_str()) && next.contains(','));
            (self.delimiter == ' ' && goes_on && next.starts_with(|c: char| c.is_ascii_digit()))
                .then(|| cell.push_str(next))
                .is_some()
        });
        cells
    }

    /// Parses a line inside this table as a header, if it is one.
    fn header_in(&self, text: &str) -> Option<Self> {
        let text = text
            .split("\\\\")
            .next()
            .filter(|text| text.len() < 2048 && text.matches(char::is_alphabetic).count() > 1)?;
        let header = Self::best(text, &self.names)?;
        (!header
            .columns
            .iter()
            .any(|column| column.heading.len() > 5 && is_vector(&column.heading) && column.role.is_none()))
        .then_some(header)
    }

    /// The rows that begin on the line this far ahead, and how many lines they take.
    pub(super) fn rows_at(&self, lines: &mut Lines, ahead: usize) -> Option<(Vec<Vec<String>>, usize)> {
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
        while self.delimiter == ' '
            && is_unclosed(&text)
            && count < MOST_LINES
            && let Some(more) = content(lines, ahead + count)
        {
            // The row's other cells may stand on the first line of a support, after its last comma.
            let (start, others) = text
                .rsplit_once(", ")
                .filter(|_| !text.trim_end().ends_with(','))
                .unwrap_or((text.trim_end().trim_end_matches(','), ""));
            (text, count) = (
                if text.contains(',') {
                    format!("{start}, {more} {others}")
                } else {
                    format!("{text}{}", more.trim_start())
                },
                count + 1,
            );
        }
        let mut row = self.cells(&text);
        while self.delimiter == ' ' && row.len() < self.period && count < MOST_LINES && !cells::is_sentence(&row) {
            let Some(more) = content(lines, ahead + count)
                .filter(|more| self.header_in(more).is_none())
                .map(|more| self.cells(&more))
            else {
                break;
            };
            if more.is_empty() || row.len() + more.len() > self.period || cells::is_sentence(&more) {
                break;
            }
            row.extend(more);
            count += 1;
        }
        self.fits(&row).then_some((vec![row], count))
    }

    /// The values of a line's cells, for each of the rows that stand side by side on it.
    pub(super) fn rows_in(&self, line: usize, cells: &[String]) -> Vec<Vec<Value>> {
        let parts = cells.chunks(if self.period < self.columns.len() { self.period } else { cells.len() });
        parts
            .filter(|cells| cells.iter().any(|cell| !cell.is_empty()))
            .map(|cells| self.values(line, cells.into()))
            .collect()
    }

    /// Rows may be numbered though the header has no heading for that.
    fn has_unheaded_number(&self, cells: &[String]) -> bool {
        !matches!(self.columns[0].role, Some(Role::Name { .. }))
            && cells.len() == self.period + 1
            && cells[0].parse::<u16>().is_ok()
            && cells[0].len() < 4
            && is_vector(&cells[1])
    }

    /// Where spaces delimit, the position of the last parameter of a family, if the row is one cell short.
    fn absent_letter(&self, cells: &[String]) -> Option<usize> {
        let columns = &self.columns[..self.period];
        let is_letter = |column: &Column| matches!(column.role, Some(Role::Claim(Quantity::Letter(_))));
        let has_family = columns.iter().any(|column| matches!(column.role, Some(Role::Family { .. })));
        let last = columns.iter().rposition(is_letter).filter(|&last| last > 0 && is_letter(&columns[last - 1]));
        last.filter(|_| self.delimiter == ' ' && has_family && cells.len() + 1 == columns.len())
    }

    /// A row's cells under their headings. Where spaces delimit, a missing cell makes the row's claims unreadable.
    fn values(&self, line: usize, mut cells: Vec<String>) -> Vec<Value> {
        let (columns, mut others) = (&self.columns[..self.period], Vec::new());
        let unheaded = |role, text| Value { line, label: String::new(), role, text };
        if self.has_unheaded_number(&cells) {
            others.push(unheaded(Some(Role::Name { stem: String::new() }), cells.remove(0)));
        }
        if let Some(position) = self.absent_letter(&cells) {
            cells.insert(position, String::new());
            others.push(Value::guess(line, Rule::FamilyWithoutBeta));
        }
        let ends_in_note = columns.last().is_some_and(|last| last.role == Some(Role::Note));
        let is_aligned =
            self.delimiter != ' ' || cells.len() == columns.len() || ends_in_note && cells.len() + 1 >= columns.len();
        let count = cells.len();
        let extra = cells.split_off(columns.len().min(count)).join(" ");
        match cells.last_mut() {
            Some(note) if ends_in_note && !extra.is_empty() => *note += &format!(" {extra}"),
            _ => others.extend((!extra.trim().is_empty()).then(|| unheaded(None, extra))),
        }
        let value = |(i, column): (usize, &Column)| {
            let text = match cells.get(i) {
                _ if column.holds_claim() && !is_aligned => {
                    format!("one of {count} cells under {} headings", columns.len())
                }
                cell => cell.cloned().unwrap_or_default(),
            };
            Value { line, label: column.heading.clone(), role: column.role.clone(), text }
        };
        columns.iter().enumerate().map(value).chain(others).collect()
    }

    /// The number of other lines before the table's next row, if it has one before the line `end`.
    pub(super) fn interruption(&self, lines: &mut Lines, end: usize) -> Option<usize> {
        let mut words = 0;
        for ahead in 0..MOST_LINES {
            let headings =
                |header: &Self| header.columns.iter().map(|column| column.heading.clone()).collect::<Vec<_>>();
            match self.header_in(&lines.peek(ahead).filter(|line| line.number < end)?.content) {
                // A header is repeated after a page break.
                Some(header) if headings(&header) == headings(self) => continue,
                Some(_) => return None,
                None if self.rows_at(lines, ahead).is_some() => return Some(ahead),
                None => {}
            }
            let text = &lines.peek(ahead)?.content;
            // A page's footer and header may interrupt a table in a PDF copy, but another table's caption ends it.
            let is_layout =
                cells::is_rule(text) || self.delimiter == '&' && (text.contains('&') || text.contains("\\multicolumn"));
            let is_data = text.matches(|c: char| c.is_ascii_digit()).count() >= 12
                && text.matches(char::is_alphabetic).count() < 12
                || text.contains(['=', '?']);
            words += usize::from(!is_layout);
            let is_end =
                text.contains("\\end{") || text.trim_start().starts_with("Table") || text.contains(links::ROUTE);
            if (is_data && !is_layout) || is_end || words > 3 {
                return None;
            }
        }
        None
    }
}

/// Whether a bracket is left open, as where a long vector is wrapped.
pub(super) fn is_unclosed(text: &str) -> bool {
    text.rfind(['{', '(']) > text.rfind(['}', ')']) && text.contains(|c: char| c.is_ascii_digit())
}
