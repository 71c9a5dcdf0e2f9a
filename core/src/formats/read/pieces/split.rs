//! The loop that hands each line to a piece.

use super::piece::{Kind, Piece, Pieces, Span};
use super::prose::{Prose, is_caption};
use super::rows::Scanner;
use super::{headed, headerless, json, links, table, values};
use crate::formats::read::text::lines::Lines;

/// No text may fall into more pieces and statements than this, which bounds the memory that reading takes.
const MOST_PIECES: usize = 1 << 21;

/// The pieces and statements of a text, each in the order of their lines. `names_above` gives a line's formula's parameters.
pub(crate) fn split(
    mut lines: Lines,
    is_latex: bool,
    names_above: &dyn Fn(usize) -> Vec<String>,
) -> Result<Pieces, String> {
    let (mut out, mut prose, mut numbers) = (Pieces::default(), Prose::default(), Scanner::new(is_latex));
    let mut json = json::Finder::default();
    while let Some(line) = lines.peek(0).cloned() {
        let is_taken = !is_caption(&line.content)
            && (json.take(&mut lines, &mut out)
                || headed::take(&mut lines, &mut out)
                || table::take(&mut lines, prose.float, &names_above(line.number), &mut out, &mut |line, out| {
                    prose.take(line, out)
                })
                || links::take(&mut lines, &mut out)
                || headerless::take(&mut lines, prose.float, &mut out)
                || values::take(&mut lines, &mut out)
                || links::take_id(&mut lines, &mut out));
        if is_taken {
            numbers.interrupt();
            prose.take_comment(&line, &mut out);
        } else {
            lines.next();
            if prose.take(&line, &mut out) { numbers.take(&line)? } else { numbers.interrupt() }
        }
        if out.pieces.len() + out.statements.len() > MOST_PIECES {
            return Err(format!("the text has more than the limit of {MOST_PIECES} parts; split it"));
        }
    }
    for rows in numbers.finish() {
        out.pieces.push(Piece { span: Span::of_rows(&rows), kind: Kind::Numbers(rows) });
    }
    out.pieces.sort_by_key(|piece| piece.span.line);
    out.statements.sort_by_key(|statement| statement.span.line);
    Ok(out)
}
