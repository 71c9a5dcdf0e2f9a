//! Finding rows of numbers among brackets and words, and grouping those that stand together.

use super::piece::{Gap, Row};
use crate::formats::limits::{LONGEST_ROW, MOST_NESTED_BRACKETS, Usage, long_row, refusal};
use crate::formats::read::memory;
use crate::formats::read::text::lines::Line;
use crate::formats::read::text::tokens::{Token, tokens};
use crate::text::InputError;

/// A line with more tokens than this is no heading and no single row, so its tokens are not held all at once.
const MOST_HELD_TOKENS: usize = 1 << 18;
/// Numbers with this many digits between them are kept, whatever stands beside them.
const FEWEST_ROW_DIGITS: usize = 8;
/// Brackets that are nested deeper than this are taken as never closed.
const DEEPEST: usize = 32;

struct Bracket {
    column: u32,
    is_call: bool,
    /// The number of rows found before it opened.
    rows_before: usize,
}

/// The cells and words since the last bracket, label or end of a row or line.
#[derive(Default)]
struct Stretch<'a> {
    tokens: Vec<Token<'a>>,
    is_elided: bool,
}

impl<'a> Stretch<'a> {
    fn cells(tokens: &[Token<'a>]) -> impl Iterator<Item = &'a str> {
        tokens.iter().filter_map(|token| if let Token::Cell(cell) = token { Some(*cell) } else { None })
    }

    fn digits(&self) -> usize {
        Self::cells(&self.tokens).map(str::len).sum()
    }

    fn has_words(&self) -> bool {
        self.tokens.iter().any(|token| matches!(token, Token::Word(_)))
    }

    /// The entries of the row. Words before or after them are a label or a remark; among them they are a typo.
    fn entries(&self) -> Vec<&'a str> {
        let text = |token: &Token<'a>| if let Token::Cell(text) | Token::Word(text) = *token { text } else { "" };
        let is_word = |token: &Token| matches!(token, Token::Word(_));
        let is_hexadecimal =
            |token: &Token<'a>| !is_word(token) || text(token).bytes().all(|byte| byte.is_ascii_hexdigit());
        let is_spaced =
            || self.tokens.len() >= 4 && self.tokens.iter().all(|token| text(token).len() == 1) && self.digits() > 0;
        if !self.has_words()
            || self.tokens.iter().all(is_hexadecimal)
                && (self.tokens.iter().all(|token| text(token).len() >= 3) || is_spaced())
        {
            return self.tokens.iter().map(text).collect();
        }
        let longest_run =
            self.tokens.split(is_word).max_by_key(|run| Self::cells(run).map(str::len).sum::<usize>()).unwrap_or(&[]);
        let is_typo = |token: &Token<'a>| !is_word(token) || text(token).chars().count() == 1;
        let start = self.tokens.iter().position(|token| !is_word(token)).unwrap_or(0);
        let (words, inner) = (self.tokens.iter().filter(|token| is_word(token)).count(), &self.tokens[start..]);
        match self.digits() >= FEWEST_ROW_DIGITS {
            true if inner.iter().all(is_typo) && 6 * words <= inner.len() => inner.iter().map(text).collect(),
            true if Self::cells(longest_run).map(str::len).sum::<usize>() >= FEWEST_ROW_DIGITS => {
                Self::cells(longest_run).collect()
            }
            _ => Vec::new(),
        }
    }
}

#[derive(Default)]
pub(super) struct Scanner {
    is_latex: bool,
    rows: Vec<Row>,
    open: Vec<Bracket>,
    /// The lines so far of the innermost bracket's row: one row that was wrapped, or one row each.
    wrapped: Vec<Row>,
    gap: Gap,
    /// The last two numbers that were no row, and their line.
    sizes: ([u16; 2], usize),
    /// The last number of the last heading that numbered columns.
    last_column: usize,
    paragraph: usize,
    /// The estimated memory of the rows that are not yet in the usage.
    uncounted: usize,
}

impl Scanner {
    pub(super) fn new(is_latex: bool) -> Self {
        Self { is_latex, ..Self::default() }
    }

    /// Ends any open matrix, because another kind of piece has begun.
    pub(super) fn interrupt(&mut self) {
        self.end_row();
        self.open.clear();
        self.gap = Gap::Closed;
    }

    fn widen(&mut self, gap: Gap) {
        self.gap = self.gap.max(gap);
    }

    pub(super) fn take(&mut self, line: &Line, usage: &mut Usage) -> Result<(), InputError> {
        if std::mem::replace(&mut self.paragraph, line.paragraph) != line.paragraph || line.content.trim().is_empty() {
            self.widen(if self.wrapped.is_empty() { Gap::Open } else { Gap::None });
        }
        let text = without_decimal_commas(&line.content);
        let mut rest = tokens(text.as_deref().unwrap_or(&line.content), self.is_latex);
        let mut all: Vec<Token> = rest.by_ref().take(MOST_HELD_TOKENS).collect();
        let is_whole = all.len() < MOST_HELD_TOKENS;
        if is_whole && self.takes_column_heading(&all) {
            return Ok(());
        }
        // In a spreadsheet's export a semicolon ends a cell. MATLAB ends a line that goes on with three dots.
        if is_whole && self.open.is_empty() && all.split(|token| *token == Token::RowEnd).all(|cell| cell.len() <= 1) {
            all.retain(|token| *token != Token::RowEnd);
        }
        if is_whole
            && all.len() > 1
            && all.iter().position(|token| *token == Token::Ellipsis) == Some(all.len() - 1)
            && (!self.open.is_empty() || line.content.contains('['))
        {
            all.pop();
        }
        let among_words = all
            .iter()
            .any(|token| matches!(token, Token::Word(word) if word.len() > 2 || word.starts_with(['G', 'M'])));
        let (first_row, mut stretch) = (self.rows.len(), Stretch::default());
        let template = Row {
            line: line.number,
            paragraph: line.paragraph,
            among_words,
            is_bare: !line.content.contains(char::is_alphabetic),
            is_typeset: self.is_latex,
            ..Row::default()
        };
        let may_have_index = line.content.contains("]]") && !line.content.contains("([");
        let mut depth = 0usize;
        for token in all.into_iter().chain(rest) {
            match token {
                Token::Cell(_) | Token::Word(_) if stretch.tokens.len() == LONGEST_ROW => {
                    return Err(long_row(line.number));
                }
                Token::Cell(_) | Token::Word(_) => stretch.tokens.push(token),
                Token::Ellipsis => stretch.is_elided = true,
                Token::Label => self.end_label(&mut stretch, &template),
                Token::Open { .. } if depth == MOST_NESTED_BRACKETS => {
                    let advice = "close or remove them";
                    return Err(refusal(line.number, MOST_NESTED_BRACKETS, "brackets inside each other", advice));
                }
                Token::Open { is_call, column } => {
                    depth += 1;
                    self.end_label(&mut stretch, &template);
                    self.end_row();
                    let is_index = self.open.last().is_some_and(|outer| outer.is_call && outer.column + 1 == column)
                        && may_have_index;
                    self.open.drain(..self.open.len().saturating_sub(DEEPEST));
                    self.open.push(Bracket { column, is_call: is_call || is_index, rows_before: self.rows.len() });
                }
                Token::RowEnd => {
                    self.end_stretch(&mut stretch, &template);
                    self.end_row();
                }
                Token::Close => {
                    depth = depth.saturating_sub(1);
                    self.end_stretch(&mut stretch, &template);
                    self.close();
                }
            }
            if self.uncounted > 0 {
                self.count(line.number, usage)?;
            }
        }
        // A sparse matrix has its value after the bracket.
        match (&stretch.tokens[..], self.rows.get_mut(first_row..)) {
            ([Token::Cell(value)], Some([pair])) if pair.column.is_some() && pair.cells().count() == 2 => {
                pair.cells += &format!(" {value}")
            }
            _ => self.end_stretch(&mut stretch, &template),
        }
        self.count(line.number, usage)
    }

    fn count(&mut self, line: usize, usage: &mut Usage) -> Result<(), InputError> {
        usage.add_bytes(line, std::mem::take(&mut self.uncounted));
        usage.check()
    }

    /// Takes "Columns 14 through 26", or a line that numbers columns, such as `0 1 2 3 4` or `V13 V14`.
    fn takes_column_heading(&mut self, tokens: &[Token]) -> bool {
        let number = |token: &Token| match token {
            Token::Cell(text) | Token::Word(text) => {
                text.trim_start_matches(char::is_alphabetic).parse::<usize>().ok().filter(|_| text.len() < 8)
            }
            _ => None,
        };
        let (first, last) = match tokens {
            [Token::Word("Columns" | "Column"), first, ..] => (number(first), None),
            [first, .., last] | [first @ last] if self.open.is_empty() => {
                let counts_up = |from| tokens.iter().zip(from..).all(|(token, wanted)| number(token) == Some(wanted));
                let is_heading = |&from: &usize| {
                    (from <= 1 && tokens.len() > 4 || from > 4 && from == self.last_column + 1) && counts_up(from)
                };
                (number(first).filter(is_heading), number(last))
            }
            _ => (None, None),
        };
        let Some(first) = first else { return false };
        self.last_column = last.unwrap_or(0);
        self.widen(if first > 1 { Gap::MoreColumns } else { Gap::Closed });
        true
    }

    /// What stands before a label or a bracket is a row only if it is substantial. Else it may be sizes.
    fn end_label(&mut self, stretch: &mut Stretch, template: &Row) {
        if stretch.digits() >= FEWEST_ROW_DIGITS || stretch.is_elided {
            self.end_stretch(stretch, template);
        } else {
            self.pass_over(&std::mem::take(stretch), template);
        }
    }

    fn pass_over(&mut self, stretch: &Stretch, template: &Row) {
        for token in &stretch.tokens {
            let (Token::Cell(text) | Token::Word(text)) = token else { continue };
            for number in text.split(['×', 'x']).map_while(|number| number.parse().ok()) {
                let ([_, last], line) = self.sizes;
                self.sizes = ([if line == template.line { last } else { 0 }, number], template.line);
            }
        }
        if stretch.has_words() {
            self.end_row();
            self.widen(Gap::Open);
        }
    }

    fn end_stretch(&mut self, stretch: &mut Stretch, template: &Row) {
        let stretch = std::mem::take(stretch);
        let entries = stretch.entries();
        if entries.is_empty() {
            let last =
                self.wrapped.last_mut().or(self.rows.last_mut()).filter(|last| last.paragraph == template.paragraph);
            last.filter(|_| stretch.is_elided && !stretch.has_words())
                .into_iter()
                .for_each(|last| last.is_elided = true);
            return self.pass_over(&stretch, template);
        }
        let column = self.open.last().map(|bracket| bracket.column);
        let row = Row { is_elided: stretch.is_elided, column, ..template.with(entries) };
        // A row is moved twice more, into its group and its block. After a gap it may begin a piece.
        let begins_piece = self.gap != Gap::None && self.wrapped.is_empty();
        self.uncounted += 112 + memory::of_rows(std::slice::from_ref(&row)) + usize::from(begins_piece) * memory::PIECE;
        self.wrapped.push(row);
        if column.is_none() {
            self.end_row();
        }
    }

    /// Ends the row that is being read. In an outermost bracket, enough lines of one width are a row each.
    fn end_row(&mut self) {
        let mut parts = std::mem::take(&mut self.wrapped);
        let Some(middle) = parts.get(parts.len() / 2) else { return };
        let is_nested = self.open.iter().rev().nth(1).is_some_and(|outer| {
            !outer.is_call && self.rows[outer.rows_before..].iter().take(1).all(|row| row.column.is_some())
        });
        if is_nested || 2 * (parts.len() + 1) < middle.width() {
            let cells = parts.iter().map(|part| part.cells.as_str());
            parts = vec![Row { is_elided: parts.iter().any(|part| part.is_elided), ..parts[0].with(cells) }];
        }
        let (sizes, line) = std::mem::take(&mut self.sizes);
        parts[0].sizes = if line + 2 >= parts[0].line { sizes } else { [0; 2] };
        parts[0].gap = std::mem::take(&mut self.gap);
        self.rows.append(&mut parts);
    }

    fn close(&mut self) {
        // A few numbers after a name are a call or an index, as in `eye(12)` and `G[1,1]`.
        if let ([only], Some(bracket)) = (&self.wrapped[..], self.open.last())
            && bracket.is_call
            && bracket.rows_before == self.rows.len()
            && only.width() < FEWEST_ROW_DIGITS
            && only.cells().count() < 4
        {
            let (only, tokens) = (only.clone(), self.wrapped.remove(0).cells);
            self.pass_over(&Stretch { tokens: tokens.split(' ').map(Token::Cell).collect(), is_elided: false }, &only);
        }
        self.end_row();
        let Some(bracket) = self.open.pop() else { return self.widen(Gap::Open) };
        // `[[1, 1]]` is a whole matrix, though it has one row.
        let is_whole = |row: &Row| row.width() == 2 && !bracket.is_call && row.column != Some(bracket.column);
        if let [first, others @ ..] = &mut self.rows[bracket.rows_before..]
            && (!others.is_empty() || is_whole(first))
        {
            first.gap = first.gap.max(Gap::Closed);
            self.widen(Gap::Closed);
        }
    }

    /// The rows, split into groups at each `Gap::Closed`.
    pub(super) fn finish(mut self) -> Vec<Vec<Row>> {
        self.end_row();
        let mut groups: Vec<Vec<Row>> = Vec::new();
        for row in self.rows {
            match groups.last_mut().filter(|_| row.gap != Gap::Closed) {
                Some(group) => group.push(row),
                None => groups.push(vec![row]),
            }
        }
        groups
    }
}

/// A spreadsheet's line such as `0,0;1,0` with points for its commas.
fn without_decimal_commas(line: &str) -> Option<String> {
    let is_decimal = |cell: &str| {
        cell.trim_matches(['"', ' '])
            .split_once(',')
            .is_some_and(|(whole, rest)| whole.len() == 1 && rest.bytes().all(|byte| byte == b'0'))
    };
    (line.contains(';') && line.split(';').filter(|cell| !cell.trim().is_empty()).all(is_decimal))
        .then(|| line.replace(',', "."))
}
