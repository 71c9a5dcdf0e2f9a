//! A weight distribution as a small table: a row of weights over a row of counts, or the same as two columns.

use super::piece::{Pieces, Span, Statement, Topic};
use crate::analysis::{Claim, Quantity};
use crate::formats::read::text::cells;
use crate::formats::read::text::distributions::Counted;
use crate::formats::read::text::lines::Lines;
use crate::formats::read::text::statements::Said;
use crate::formats::read::text::values::claim;

const LONGEST_LINE: usize = 8192;
/// This many lines of rules may stand between two rows.
const MOST_RULES: usize = 2;
const MOST_WEIGHTS: usize = 257;

fn word(cell: &str) -> String {
    cell.to_lowercase().replace([' ', '(', ')', ':'], "")
}

fn is_weight_label(cell: &str) -> bool {
    ["i", "j", "w", "wt", "weight", "weights", "weighti", "weightw"].contains(&word(cell).as_str())
}

/// What the counts under or beside this label count.
fn counted(cell: &str) -> Option<Counted> {
    match word(cell).trim_end_matches('c') {
        "ai" | "aj" | "aw" | "number" | "count" | "words" | "codewords" | "numberofwords" | "numberofcodewords"
        | "frequency" => Some(Quantity::Words),
        "bi" | "bj" | "bw" => Some(Quantity::Shadow),
        _ => None,
    }
}

/// The cells of the first line from `ahead` on that is no rule, and how far ahead the line after it is.
fn row(lines: &mut Lines, ahead: usize, delimiter: char) -> Option<(Vec<String>, usize)> {
    (ahead..=ahead + MOST_RULES).find_map(|i| {
        let text = &lines.peek(i).filter(|line| line.content.len() < LONGEST_LINE)?.content;
        (!cells::is_rule(text)).then(|| (cells::split(text.split("\\\\").next().unwrap_or(""), delimiter), i + 1))
    })
}

/// The claims of one cell of counts. A weight such as `8, 16` stands for each of those.
fn claims(quantity: Counted, weights: &str, count: &str) -> Vec<Claim> {
    let one = |weight: &str| {
        claim(quantity(weight.trim().parse::<u16>().ok()?.into()), count).filter(|claim| claim.value.is_some())
    };
    let all: Option<Vec<Claim>> = weights.split([',', '/']).map(one).collect();
    let has_figure = [weights, count].iter().any(|cell| cell.contains(|c: char| c.is_ascii_digit()));
    all.unwrap_or_else(|| Vec::from_iter(has_figure.then(|| Claim::unchecked(&format!("{weights}: {count}")))))
}

/// The claims of the table that begins on the next line, and how many lines it takes.
fn table(lines: &mut Lines, delimiter: char) -> Option<(Vec<Claim>, usize)> {
    let (head, mut end) =
        row(lines, 0, delimiter).filter(|(head, end)| *end == 1 && head.len() > 1 && is_weight_label(&head[0]))?;
    let (mut all, in_columns) = (Vec::new(), head[1..].iter().map(|cell| counted(cell)).collect::<Option<Vec<_>>>());
    for _ in 0..MOST_WEIGHTS {
        let Some((cells, next)) = row(lines, end, delimiter).filter(|(cells, _)| cells.len() == head.len()) else {
            break;
        };
        match (&in_columns, counted(&cells[0])) {
            (Some(quantities), _) if cells[0].starts_with(|c: char| c.is_ascii_digit()) => {
                all.extend(
                    quantities
                        .iter()
                        .zip(&cells[1..])
                        .flat_map(|(&quantity, count)| claims(quantity, &cells[0], count)),
                );
            }
            (None, Some(quantity)) => {
                all.extend(
                    head[1..].iter().zip(&cells[1..]).flat_map(|(weight, count)| claims(quantity, weight, count)),
                );
            }
            _ => break,
        }
        end = next;
    }
    (!all.is_empty()).then_some((all, end))
}

pub(super) fn take(lines: &mut Lines, out: &mut Pieces) -> bool {
    let may_begin =
        |text: &str| text.trim_start_matches([' ', '\t', '|', '$', '"']).starts_with(['i', 'j', 'w', 'W', '\\']);
    let Some(first) = lines.peek(0).filter(|line| line.content.len() < LONGEST_LINE && may_begin(&line.content)) else {
        return false;
    };
    let (span, delimiter) = (Span::of(first), cells::delimiters(&first.content).next());
    let Some((claims, count)) = delimiter.and_then(|delimiter| table(lines, delimiter)) else { return false };
    let span = lines.take(count).fold(span, |span, line| span.to(Span::of(&line)));
    out.statements
        .push(Statement { span, topic: Topic::Said { said: Said { claims, ..Said::default() }, is_sentence: false } });
    true
}
