//! The loop that hands each line to a piece.

use super::piece::{Kind, Piece, Pieces, Span, Value};
use super::prose::{Prose, is_caption};
use super::rows::Scanner;
use super::{alist, distribution, headed, headerless, json, links, table, values};
use crate::formats::limits::Usage;
use crate::formats::read::annotations::Annotations;
use crate::formats::read::formulas::{Formulas, Written};
use crate::formats::read::text::lines::Lines;
use crate::text::InputError;

/// The pieces and statements of a text, in line order.
pub(crate) fn split(
    mut lines: Lines,
    is_latex: bool,
    formulas: &Formulas,
    annotations: &Annotations,
    usage: Usage,
) -> Result<Pieces, InputError> {
    let (mut out, mut prose, mut numbers) = (Pieces::new(usage), Prose::default(), Scanner::new(is_latex));
    let mut json = json::Finder::default();
    // The number of steps on the latest consecutive lines, which make one chain.
    let mut chain = 0;
    while let Some(line) = lines.peek(0).cloned() {
        if annotations.is_on(line.number) {
            lines.next();
            numbers.interrupt();
            continue;
        }
        let (before, (directive, end)) = (out.pieces.len(), annotations.around(line.number));
        let directive =
            directive.filter(|directive| out.pieces.last().is_none_or(|last| last.span.line < directive.line));
        let names = match directive.and_then(|directive| Some((directive, directive.template()?))) {
            Some((directive, template)) => Written::of_template(template, directive.line).names(),
            None => formulas.above(line.number).map(|formula| formula.names()).unwrap_or_default(),
        };
        let setting = table::Setting::new(prose.float, names, directive, end)?;
        let is_taken = !is_caption(&line.content)
            && (json.take(&mut lines, &mut out)?
                || headed::take(&mut lines, &mut out)
                || alist::take(&mut lines, &mut out)
                || distribution::take(&mut lines, &mut out)
                || table::take(&mut lines, &setting, &mut out, &mut |line, out| prose.take(line, out))
                || links::take(&mut lines, &mut out)
                || headerless::take(&mut lines, prose.float, &mut out)
                || values::take(&mut lines, &mut out)
                || links::take_id(&mut lines, &mut out));
        if is_taken {
            numbers.interrupt();
            prose.take_comment(&line, &mut out);
        } else {
            lines.next();
            if prose.take(&line, &mut out) { numbers.take(&line, &mut out.usage)? } else { numbers.interrupt() }
        }
        chain = match &out.pieces[before..] {
            [Piece { kind: Kind::Values(values), .. }] => {
                let steps = values.iter().filter_map(Value::step).count();
                let has_base = values.iter().filter(|value| value.is_vector()).count() > steps;
                if has_base { steps } else { chain + steps }
            }
            _ => 0,
        };
        out.usage.note_chain(line.number, chain);
        if !out.has_room() {
            break;
        }
    }
    out.usage.check()?;
    for rows in numbers.finish() {
        out.pieces.push(Piece { span: Span::of_rows(&rows), kind: Kind::Numbers(rows) });
    }
    out.pieces.sort_by_key(|piece| piece.span.line);
    out.statements.sort_by_key(|statement| statement.span.line);
    Ok(out)
}
