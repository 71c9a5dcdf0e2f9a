//! Rows of a table that come without their header, recognised by their shape.
//!
//! | Shape | Read as |
//! |---|---|
//! | `i [λ μ] (a) (b) (c) (ξ) …` | The paper's construction |
//! | `i j (x₀) …` | A neighbour of code j |
//! | `i [λ] (a) (b) …` | Four circulant |
//! | `i j α [β] |Aut|` | The rest of an earlier row of the paper's construction |
//!
//! After the vectors of the paper's shapes, three or four cells are its columns: family, α, β and |Aut|.

use super::piece::{Kind, Piece, Pieces, Span, TableHead, Value};
use crate::algebra::Ring;
use crate::analysis::{Quantity, Rule};
use crate::construction::{StepKind, notation};
use crate::formats::read::text::cells::{self, is_vector};
use crate::formats::read::text::lines::Lines;
use crate::formats::read::text::values::is_dash;
use crate::formats::read::text::vocabulary::Role;

/// A row may be spread over this many lines, as where a PDF copy gives each cell its own.
const MOST_LINES: usize = 7;
const LONGEST_LINE: usize = 2048;

fn is_bracketed(cell: &str) -> bool {
    cell.starts_with(['(', '[']) && is_vector(cell)
}

fn symbols(cell: &str) -> usize {
    notation::written_symbols(cell).map_or(0, |symbols| symbols.len())
}

fn is_small(cell: &str) -> bool {
    cell.len() <= 4 && cell.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_unit(cell: &str) -> bool {
    ["1", "3", "1+u", "u+1"].contains(&cell)
}

/// A number, a product or a dash.
fn is_figure(cell: &str) -> bool {
    is_dash(cell) || (cell.len() < 40 && cell.starts_with(|c: char| c.is_ascii_digit() || c == '-' || c == 'W'))
}

fn cells_at(lines: &mut Lines, ahead: usize) -> Option<Vec<String>> {
    let text = &lines
        .peek(ahead)
        .filter(|line| line.content.len() < LONGEST_LINE && !line.content.contains(['=', ':']))?
        .content;
    let text = text.split("\\\\").next().unwrap_or("");
    let delimiter = ['&', '|', ';'].into_iter().find(|&delimiter| text.contains(delimiter));
    let is_csv = !text.trim().contains(' ') && text.contains(',');
    let mut cells = cells::split(text, delimiter.unwrap_or(if is_csv { ',' } else { ' ' }));
    cells.iter_mut().for_each(|cell| cell.truncate(cell.trim_end_matches(',').len()));
    Some(cells)
}

/// A row's cells before, among and after its vectors.
struct Shape<'a> {
    before: &'a [String],
    vectors: &'a [String],
    after: &'a [String],
}

impl<'a> Shape<'a> {
    fn of(cells: &'a [String]) -> Option<Self> {
        let is_bare_vector =
            |cell: &String| cell.len() >= 6 && is_vector(cell) && !cell.contains(['.', ',', 'x', '^', '·']);
        let has_brackets = cells.iter().any(|cell| is_bracketed(cell));
        let is_one = |cell: &String| if has_brackets { is_bracketed(cell) } else { is_bare_vector(cell) };
        let start = cells.iter().position(is_one)?;
        let count = cells[start..]
            .iter()
            .take(if has_brackets { usize::MAX } else { 4 })
            .take_while(|cell| is_one(cell))
            .count();
        let shape =
            Self { before: &cells[..start], vectors: &cells[start..start + count], after: &cells[start + count..] };
        let is_name = |cell: &String| {
            cell.len() <= 16 && cell.contains(|c: char| c.is_ascii_digit() || c == 'u') && !cell.contains(['(', '['])
        };
        let is_framed = shape.before.len() <= 3
            && shape.before.iter().all(is_name)
            && shape.after.iter().all(|cell| is_figure(cell) || cell.is_empty());
        (is_framed && (has_brackets || shape.is_theorem())).then_some(shape)
    }

    /// Whether the row fits the paper's construction: three vectors of about one length, and ξ. Four vectors of
    /// length 6 with no row number are rows of a matrix.
    fn is_theorem(&self) -> bool {
        let lengths: Vec<usize> = self.vectors.iter().map(|cell| symbols(cell)).collect();
        let is_numbered = !self.before.is_empty() && self.vectors.first().is_some_and(|cell| is_bracketed(cell));
        match lengths[..] {
            [a, b, c, 6] if (a == b || a == c || b == c) => {
                (a != 6 || is_numbered) && self.vectors.iter().all(|cell| !cell.contains(' ') || cell.contains(','))
            }
            // A row with a typo must be reported, and only its number distinguishes it from rows of a matrix.
            [_, _, 5..=7] | [_, _, _, 4..=8] | [_, _, _, _, 6] => is_numbered,
            _ => false,
        }
    }

    fn is_neighbour(&self) -> bool {
        matches!((self.before, self.vectors), ([_, _], [x]) if symbols(x) >= 8 && !x.starts_with('['))
    }

    fn is_four_circulant(&self) -> bool {
        let is_odd = || self.vectors.iter().map(|cell| cell.matches(['1', '3']).count()).sum::<usize>() % 2 == 1;
        // Two halves of a numbered row of a generator matrix have even weight.
        matches!(self.vectors, [a, b] if symbols(a) >= 4 && symbols(a).abs_diff(symbols(b)) <= 1 && a.starts_with('('))
            && (1..=2).contains(&self.before.len())
            && (is_odd() || !self.after.is_empty() || !is_small(&self.before[0]))
    }

    fn values(&self, line: usize) -> Option<Vec<Value>> {
        let value = |label: &str, role: Option<Role>, text: &String| Value {
            line,
            label: label.into(),
            role,
            text: text.clone(),
        };
        let field = |(name, text): (&'static str, &String)| value(name, Some(Role::Field(name)), text);
        let (mut values, mut before) = (Vec::new(), self.before);
        if self.is_theorem() {
            if let [rest @ .., lambda, mu] = before
                && is_unit(lambda)
                && is_unit(mu)
            {
                values.extend([("lambda", lambda), ("mu", mu)].map(field));
                before = rest;
            }
            let (xi, rows) = self.vectors.split_last()?;
            values.extend(["a", "b", "c"].into_iter().zip(rows).chain([("xi", xi)]).map(field));
            values.extend(rows.get(3).map(|extra| value("fifth vector", None, extra)));
        } else if self.is_neighbour() {
            values.push(value("parent", Some(Role::Parent { stem: String::new() }), &before[1]));
            values.push(value("x", Some(Role::Step(StepKind::Neighbour)), &self.vectors[0]));
            before = &before[..1];
        } else if self.is_four_circulant() {
            values.extend(before.get(1).map(|lambda| field(("lambda", lambda))));
            values.extend(["a", "b"].into_iter().zip(self.vectors).map(field));
            before = &before[..1];
        } else {
            return None;
        }
        let roles = [Some(Role::Name { stem: String::new() })].into_iter().chain(std::iter::repeat(None));
        values.splice(..0, before.iter().zip(roles).map(|(cell, role)| value("", role, cell)));
        values.extend(claims(line, self.after, self.vectors.len() != 2));
        Some(values)
    }
}

/// The cells after a row's vectors, as the paper's columns if they can be those.
fn claims(line: usize, cells: &[String], has_papers_shape: bool) -> Vec<Value> {
    let [alpha, beta, order] = [Quantity::Letter(0), Quantity::Letter(1), Quantity::Order].map(Role::Claim);
    let family = Role::Family { stem: String::new() };
    let is_family = cells.first().is_some_and(|cell| ["1", "2", "3"].contains(&cell.as_str()) || cell.starts_with('W'));
    let roles = match cells.len() {
        3 if has_papers_shape && is_family => vec![family, alpha, order],
        4 if has_papers_shape && is_family => vec![family, alpha, beta, order],
        _ => Vec::new(),
    };
    let value = |(i, text): (usize, &String)| Value {
        line,
        label: String::new(),
        role: roles.get(i).cloned(),
        text: text.clone(),
    };
    let rules = [Rule::ColumnsFromShape].into_iter().chain((roles.len() == 3).then_some(Rule::FamilyWithoutBeta));
    cells.iter().enumerate().map(value).chain(rules.map(|rule| Value::guess(line, rule))).collect()
}

/// The values of the row that begins on the next line, and how many lines it takes.
fn row(lines: &mut Lines, line: usize) -> Option<(Vec<Value>, usize)> {
    let mut cells = cells_at(lines, 0).filter(|cells| cells.iter().any(|cell| !cell.is_empty()))?;
    let values = |cells: &[String]| Shape::of(cells)?.values(line);
    let is_theorem =
        |cells: &[String]| Shape::of(cells).is_some_and(|shape| shape.vectors.len() == 4 && shape.is_theorem());
    let on_one_line = values(&cells);
    let has_ended =
        |cells: &[String]| cells.len() > 8 || cells.iter().any(|cell| !is_bracketed(cell) && cell.len() > 16);
    let mut count = 1;
    while !is_theorem(&cells) && count < MOST_LINES && !has_ended(&cells) {
        let Some(more) = cells_at(lines, count).filter(|more| !is_theorem(more)) else { break };
        cells.extend(more);
        count += 1;
    }
    if count == 1 || !is_theorem(&cells) {
        return on_one_line.map(|values| (values, 1));
    }
    if cells.len() == count {
        // Each cell has a line. Those up to the next row's number, λ and μ are this row's claims.
        let figures = (count..count + 8)
            .map_while(|i| cells_at(lines, i)?.pop().filter(|cell| is_figure(cell) && cell.len() < 12));
        let mut figures: Vec<String> = figures.collect();
        if cells_at(lines, count + figures.len()).is_some_and(|next| next.iter().any(|cell| is_bracketed(cell))) {
            figures.truncate(figures.len().saturating_sub(cells.len() - 4));
        }
        count += figures.len();
        cells.extend(figures);
    }
    values(&cells).map(|values| (values, count))
}

/// A line of figures that continues a row of the previous table, where that row has no claims of its own.
fn continuation(lines: &mut Lines, line: usize, out: &Pieces) -> Option<Vec<Value>> {
    let Some(Piece { kind: Kind::TableRow { values: earlier, .. }, .. }) = out.pieces.last() else { return None };
    let is_claim = |value: &Value| matches!(value.role, Some(Role::Claim(_)));
    let has_xi = earlier.iter().any(|value| value.role == Some(Role::Field("xi")));
    let goes_on =
        if has_xi { !earlier.iter().any(is_claim) } else { earlier.iter().all(|value| value.label.is_empty()) };
    let cells = cells_at(lines, 0).filter(|_| goes_on)?;
    let (index, figures) =
        cells.split_first().filter(|(index, figures)| is_small(index) && figures.iter().all(|cell| is_figure(cell)))?;
    let mut values = claims(line, figures, true);
    let is_matrix = notation::symbols(&cells.concat(), Ring::F2).is_ok();
    values.insert(
        0,
        Value { line, label: String::new(), role: Some(Role::Name { stem: String::new() }), text: index.clone() },
    );
    Some(values).filter(|values| values.iter().any(is_claim) && !is_matrix)
}

/// A quick test that lets the rows of matrices skip the costlier ones.
fn may_begin_row(lines: &mut Lines) -> bool {
    let is_grouped = |text: &str| text.split([' ', '\t', ',', '&', ';']).filter(|cell| cell.len() >= 6).count() >= 4;
    let has_vector = |text: &str| text.contains('(') || text.matches('[').count() >= 4 && !text.contains("[[");
    let Some(first) = lines.peek(0).filter(|line| line.content.len() < LONGEST_LINE) else { return false };
    has_vector(&first.content)
        || is_grouped(&first.content)
        || is_small(first.content.trim())
            && (1..4).any(|ahead| lines.peek(ahead).is_some_and(|line| line.content.starts_with('(')))
}

pub(super) fn take(lines: &mut Lines, float: Option<usize>, out: &mut Pieces) -> bool {
    let Some(first) = lines.peek(0).map(Span::of) else { return false };
    let found = may_begin_row(lines).then(|| row(lines, first.line)).flatten();
    let Some((values, count)) = found.or_else(|| Some((continuation(lines, first.line, out)?, 1))) else {
        return false;
    };
    let span = lines.take(count).fold(first, |span, line| span.to(Span::of(&line)));
    let roles = |values: &[Value]| {
        values.iter().filter(|value| !value.label.is_empty()).map(|value| value.role.clone()).collect::<Vec<_>>()
    };
    let goes_on = matches!(out.pieces.last(), Some(Piece { span: last, kind: Kind::TableRow { values: earlier, .. } })
        if last.last_line + 2 >= span.line && roles(earlier) == roles(&values));
    if !goes_on {
        let cells = values.iter().filter(|value| !matches!(value.role, Some(Role::Guess(_))));
        let (roles, first_row): (Vec<_>, Vec<_>) = cells.map(|value| (value.role.clone(), value.text.clone())).unzip();
        let headings = vec![String::new(); roles.len()];
        out.tables.push(TableHead { span: first, float, headings, roles, first_row, is_directed: false });
    }
    out.pieces.push(Piece { span, kind: Kind::TableRow { table: out.tables.len() - 1, values, link: None } });
    true
}
