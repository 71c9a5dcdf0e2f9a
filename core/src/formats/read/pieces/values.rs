//! Lines that give values to a construction's names: `a = (0110), b = (1011)`.

use super::piece::{Kind, Piece, Pieces, Span, Value};
use super::prose::note_signs;
use crate::algebra::Ring;
use crate::construction::notation;
use crate::formats::read::text::lines::{Line, Lines};
use crate::formats::read::text::plain::plain;
use crate::formats::read::text::statements::{Assignment, assignments};
use crate::formats::read::text::vocabulary::Role;

/// A value in brackets may go on for this many lines.
const MOST_WRAPS: usize = 12;
/// No line of values is longer than this.
const LONGEST_LINE: usize = 1 << 16;
/// A vector under a name that is not known matters from this length on.
const SHORTEST_UNKNOWN: usize = 12;

/// Whether the text could be a vector, a number or a polynomial, with a typo or two, and is no matrix or expression.
fn is_literal(text: &str) -> bool {
    let body = ["(octal)", "(oct)", "(hexadecimal)", "(hex)", "(decimal)", "(binary)", "0o"]
        .iter()
        .fold(text.to_lowercase(), |text, word| text.replace(word, ""));
    let (digits, others) = (
        body.matches(|c: char| c.is_ascii_digit() || "uwx".contains(c)).count(),
        body.matches(char::is_alphabetic).count(),
    );
    let is_flat = body.matches(['[', '(']).count() <= 1 && !body.contains(';') && !body.contains('…');
    let is_hexadecimal =
        body.trim().trim_start_matches("0x").chars().all(|c| c.is_ascii_hexdigit()) && (body.len() > 1 || text != body);
    let foreign_characters = others - body.matches(['u', 'w', 'x']).count();
    let has_number = body.contains(|c: char| c.is_ascii_digit())
        || body.chars().all(|c| "uw(), ".contains(c))
        || text.chars().all(|c| ('A'..='F').contains(&c));
    is_flat && has_number && (is_hexadecimal || 5 * foreign_characters <= digits)
}

fn is_parameter(assignment: &Assignment) -> bool {
    let is_long = || assignment.value.matches(|c: char| c.is_alphanumeric()).count() >= 2;
    is_literal(assignment.value)
        && match assignment.role {
            Some(Role::Field("lambda" | "mu")) => {
                (1..=9).contains(&assignment.value.len()) && !assignment.value.contains(['.', '/'])
            }
            Some(Role::Polynomial) => assignment.value.contains('^'),
            // As in x = (0, x0).
            Some(Role::Step(_) | Role::Support) if assignment.value.trim_start_matches("0x").contains('x') => false,
            Some(Role::Field(_) | Role::Step(_) | Role::Support) => is_long(),
            _ => false,
        }
}

fn is_unknown_vector(assignment: &Assignment) -> bool {
    assignment.role.is_none()
        && is_literal(assignment.value)
        && notation::symbols(assignment.value, Ring::F2u).is_ok_and(|symbols| symbols.len() >= SHORTEST_UNKNOWN)
}

/// "The support of x is {1, 2}", or `supp(x)` over a line with the set, as an assignment. Also how many lines it takes.
fn worded_support(text: &str, lines: &mut Lines) -> Option<(String, usize)> {
    let (_, rest) = text.split_once("upp").filter(|(_, rest)| !rest.contains(['=', ':']))?;
    let next = lines
        .peek(1)
        .map(|next| plain(&next.content))
        .filter(|next| text.len() < 16 && next.trim_start().starts_with('{'));
    let (source, count) = next.as_deref().map_or((rest, 1), |next| (next, 2));
    Some((format!("supp = {{{}}}", source.split_once('{')?.1.split_once('}')?.0), count))
}

/// The line with those that finish its open bracket, and how many lines that is. None if they are rows of a matrix.
fn joined(lines: &mut Lines) -> Option<(String, usize)> {
    let mut text = plain(&lines.peek(0).filter(|line| line.content.len() < LONGEST_LINE)?.content);
    if let Some(worded) = worded_support(&text, lines) {
        return Some(worded);
    }
    let is_open = |text: &str| text.rfind(['(', '[', '{']) > text.rfind([')', ']', '}']);
    let mut count = 1;
    while is_open(&text) && text.contains(['=', ':']) {
        let opened = &text[text.rfind(['(', '[', '{'])?..];
        let is_wrapped =
            count == 1 && !opened.contains(' ') || text.trim_end().ends_with(',') || !opened.starts_with('[');
        let next =
            lines.peek(count).filter(|next| is_wrapped && count <= MOST_WRAPS && next.content.len() < LONGEST_LINE)?;
        text += &format!(" {}", plain(&next.content));
        count += 1;
    }
    Some((text, count))
}

pub(super) fn take(lines: &mut Lines, out: &mut Pieces) -> bool {
    let has_label = |line: &&Line| {
        (line.content.contains(['=', ':']) && line.content.contains(char::is_alphabetic))
            || line.content.contains("upp")
    };
    let Some(first) = lines.peek(0).filter(has_label).map(Span::of) else { return false };
    let Some((text, count)) = joined(lines) else { return false };
    let all = assignments(&text);
    let follows_values = matches!(out.pieces.last(), Some(Piece { span, kind: Kind::Values(earlier) })
        if span.last_paragraph == first.paragraph && earlier.iter().any(|value| value.label != "n"));
    let is_size = |assignment: &Assignment| assignment.label == "n" && assignment.value.parse::<u32>().is_ok();
    let is_only_size = text.len() < 40 && all.iter().any(is_size) && !text.contains('[');
    if !all.iter().any(|assignment| is_parameter(assignment) || (follows_values && is_unknown_vector(assignment)))
        && !is_only_size
    {
        return false;
    }
    let is_kept = |assignment: &&Assignment| match assignment.role {
        None => is_unknown_vector(assignment),
        Some(Role::Field(_) | Role::Step(_) | Role::Support | Role::Polynomial) => is_parameter(assignment),
        Some(_) => true,
    };
    let value = |assignment: &Assignment| Value {
        line: first.line,
        label: assignment.label.into(),
        role: assignment.role.clone(),
        text: assignment.value.into(),
    };
    let mut values: Vec<Value> = all.iter().filter(is_kept).map(value).collect();
    // The words around the vectors may claim something too.
    let (mut words, mut copied) = (String::new(), 0);
    for assignment in all.iter().filter(|it| is_parameter(it) || is_unknown_vector(it)) {
        let start = assignment.value.as_ptr().addr() - text.as_ptr().addr();
        words += &text[copied..start];
        copied = start + assignment.value.len();
    }
    words += &text[copied..];
    note_signs(&words, first, true, out);
    values.push(Value { line: first.line, label: String::new(), role: Some(Role::Statements), text: words });
    let span = lines.take(count).fold(first, |span, line| span.to(Span::of(&line)));
    out.pieces.push(Piece { span, kind: Kind::Values(values) });
    true
}
