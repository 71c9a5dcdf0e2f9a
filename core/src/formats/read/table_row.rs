//! A construction's parameters as a row of the paper's tables.

use super::lexer::comment_start;
use super::{Found, MOST_CODES, lines};
use crate::algebra::Ring;
use crate::atlas::catalogue;
use crate::construction::{Base, Recipe, Step, StepKind, notation};
use std::collections::{HashMap, VecDeque};

/// The line without its comment and its LaTeX decoration.
pub(super) fn plain(line: &str) -> String {
    let mut plain = line[..comment_start(line).unwrap_or(line.len())].to_owned();
    for decoration in ["\\texttt", "\\mathbf", "\\boldsymbol", "\\vctg", "\\vct", "\\\\", "\\,", "\\", "$", "_"]
        .into_iter()
        .filter(|_| line.contains(['\\', '$', '_']))
    {
        plain = plain.replace(decoration, if decoration == "_" { "" } else { " " });
    }
    plain.retain(|c| !crate::text::is_invisible(c));
    if line.contains('\\') { plain.replace(['{', '}'], " ") } else { plain }
}

pub(super) fn ring_of<'a>(mut texts: impl Iterator<Item = &'a str>) -> Ring {
    let quaternary = |text: &str| notation::hexadecimal_digits(text).is_none() && text.contains(['2', '3', 'u']);
    if texts.any(quaternary) { Ring::F2u } else { Ring::F2 }
}

pub(super) fn found(line: usize, recipe: Recipe) -> Found {
    let what = match &recipe.base {
        Base::Construction { id, ring, .. } => {
            format!("parameters of the {} construction over {ring}", id.replace('-', " "))
        }
        _ => "parameters".into(),
    };
    Found::built(line, what, recipe)
}

/// A table's cell: a vector in brackets, or a bare word.
#[derive(Clone)]
struct Cell {
    line: usize,
    text: String,
    bracketed: bool,
    /// Its number of symbols; 0 if it is no vector.
    len: usize,
}

impl Cell {
    fn is_number(&self) -> bool {
        !self.bracketed && self.text.len() <= 4 && self.text.bytes().all(|byte| byte.is_ascii_digit())
    }
}

/// The length of a vector with a slip in it, or 0 for a text that is no vector.
fn mistyped_length(text: &str) -> usize {
    let digits = text.bytes().filter(|byte| b"0123".contains(byte)).count();
    if text.len() >= 6 && digits + 1 >= text.len() { text.len() } else { 0 }
}

/// Calls `visit` with the last few cells, as each is read.
fn each_cell(text: &str, mut visit: impl FnMut(&[Cell])) {
    let mut recent: VecDeque<Cell> = VecDeque::new();
    let (mut cell, mut bracketed, mut start) = (String::new(), false, 0);
    for (line, number) in lines(text).zip(1..) {
        for c in plain(line).chars().chain([' ']) {
            let ends = if bracketed {
                "()[]".contains(c) || cell.len() > 4096
            } else {
                c.is_whitespace() || "()[]&|,;".contains(c)
            };
            if !ends {
                if cell.is_empty() {
                    start = number;
                }
                cell.push(c);
                continue;
            }
            if !cell.is_empty() {
                let len = notation::symbols(&cell, Ring::F2u)
                    .map_or_else(|_| mistyped_length(&cell), |symbols| symbols.len());
                if recent.len() == 7 {
                    recent.pop_front();
                }
                recent.push_back(Cell { line: start, text: std::mem::take(&mut cell), bracketed, len });
                visit(recent.make_contiguous());
            }
            bracketed = c == '(' || c == '[';
        }
    }
}

/// Rows of vectors, and rows of neighbours. With `bracketed`, only in a form that no matrix has.
pub(super) fn read(text: &str, bracketed: bool) -> Vec<Found> {
    if (bracketed && !text.contains(['(', '['])) || (!bracketed && text.len() > 1 << 20) {
        return Vec::new();
    }
    // Parents by their number and dimension: the paper's, until the text gives its own.
    let mut parents: HashMap<(String, usize), (String, Recipe)> = HashMap::new();
    for (entry, (_, number)) in
        catalogue::entries().iter().filter_map(|entry| Some((entry, entry.id.split_once("*,")?)))
    {
        parents.extend(entry.recipe.build().map(|code| {
            ((number.into(), code.dimension()), (format!("the paper's {}", entry.id), entry.recipe.clone()))
        }));
    }
    let (mut codes, mut is_table) = (Vec::new(), !bracketed);
    each_cell(text, |cells| {
        if codes.len() > MOST_CODES {
            return;
        }
        if let Some((number, line, recipe)) = vectors(cells, bracketed) {
            // Bracketed rows of length 6 and nothing else are a matrix.
            is_table |= number.is_some() || cells[cells.len() - 4].len != 6;
            let row = found(line, recipe);
            if let (Some(number), Ok((recipe, code))) = (number, &row.code) {
                parents.insert((number.into(), code.dimension()), (format!("the code on line {line}"), recipe.clone()));
            }
            codes.push(row);
        } else if let [.., own, parent, x0] = cells
            && x0.bracketed
            && [own, parent].iter().all(|cell| cell.is_number())
            && let Some((name, recipe)) = parents.get(&(parent.text.clone(), x0.len))
        {
            let steps = vec![Step { kind: StepKind::Neighbour, text: x0.text.clone() }];
            codes.push(Found::built(
                x0.line,
                format!("x₀ for a neighbour of {name}"),
                Recipe { steps, ..recipe.clone() },
            ));
            is_table = true;
        }
    });
    codes.retain(|_| is_table);
    codes
}

/// The row that ends with the last cell, with its number and line: perhaps λ and μ, three vectors of about one length, and ξ.
fn vectors(cells: &[Cell], bracketed: bool) -> Option<(Option<&str>, usize, Recipe)> {
    let [ref before @ .., ref a, ref b, ref c, ref xi] = *cells else { return None };
    let vectors = [a, b, c, xi];
    let alike = a.len == b.len || a.len == c.len || b.len == c.len;
    // A row with a slip in ξ must be reported, and only its layout tells it from rows of a matrix.
    let slipped = bracketed
        && (4..=8).contains(&xi.len)
        && xi.len != a.len
        && xi.line == a.line
        && before.last().is_some_and(Cell::is_number);
    if (xi.len != 6 && !slipped) || !alike || vectors.iter().any(|cell| cell.len < 2 || cell.bracketed != bracketed) {
        return None;
    }
    let mut fields: Vec<(&str, &str)> =
        ["a", "b", "c", "xi"].into_iter().zip(vectors.map(|cell| cell.text.as_str())).collect();
    let ring = |fields: &[(&str, &str)]| ring_of(fields.iter().map(|&(_, text)| text));
    let mut number = before.last();
    if let [earlier @ .., lambda, mu] = before
        && [lambda, mu].iter().all(|cell| ["1", "3", "1+u", "u+1"].contains(&cell.text.as_str()))
        && (lambda.line == a.line || (mu.line != a.line && ring(&fields) == Ring::F2u))
    {
        fields.extend([("lambda", lambda.text.as_str()), ("mu", mu.text.as_str())]);
        number = earlier.last();
    }
    let number = number.filter(|cell| cell.is_number() && cell.line == a.line).map(|cell| cell.text.as_str());
    Some((number, a.line, Recipe::theorem(ring(&fields), fields)))
}
