//! Among sentences, a small matrix or a lone vector is a code only if the words before it say so.

use crate::analysis::Quantity;
use crate::construction::Base;
use crate::formats::read::binding::Bindings;
use crate::formats::read::finding::{Finding, Findings, Source};
use crate::formats::read::pieces::{Statement, Topic};

/// A matrix with this many entries is not self-dual by chance.
const FEWEST_SURE_ENTRIES: usize = 32;
/// One that is not self-dual may be any piece of mathematics, up to this many entries.
const MOST_UNREPORTED_ENTRIES: usize = 50;
/// A first row gives no self-dual code of this length by chance.
const SHORTEST_SURE_LENGTH: usize = 24;
/// The statements above a code that may announce it.
const MOST_LOOKED_AT: usize = 16;

fn needs_evidence(code: &Finding) -> bool {
    let (found, [height, width]) = (&code.found, code.found.matrix_size);
    let has_one_vector = found.recipe().is_none_or(|recipe| {
        matches!(&recipe.base, Base::Construction { fields, .. } if fields.len() == 1) && recipe.steps.is_empty()
    });
    match code.source {
        Source::Matrix if found.code.is_ok() => height * width < FEWEST_SURE_ENTRIES,
        Source::Matrix => height * width <= MOST_UNREPORTED_ENTRIES && height > 0,
        Source::Parameters => {
            let has_claims = found.claims.0.iter().any(|claim| claim.value.is_some());
            has_one_vector && !has_claims && found.length() < Some(SHORTEST_SURE_LENGTH)
        }
        _ => false,
    }
}

/// Whether the words between `after_line` and the end of the code's first line speak of a code, or give its length.
fn is_announced(code: &Finding, after_line: usize, statements: &[Statement]) -> bool {
    let before = &statements[..statements.partition_point(|statement| statement.span.line <= code.span.line)];
    let is_near = |it: &&Statement| it.span.line > after_line && it.span.last_paragraph + 1 >= code.span.paragraph;
    let length = code.found.length().map(|length| length.to_string());
    let mut nearest = before.iter().rev().take(MOST_LOOKED_AT).peekable();
    nearest.peek().is_some_and(|it| it.span.line > after_line && matches!(it.topic, Topic::Name(_) | Topic::Note(_)))
        || nearest.take_while(is_near).any(|statement| match &statement.topic {
            Topic::Announcement => true,
            Topic::Said { said, .. } => {
                said.claims.iter().any(|it| it.quantity == Quantity::Length && it.value == length)
            }
            _ => false,
        })
}

/// Drops what nothing announces, if the text is a document. What would have been a code gets a remark.
pub(crate) fn drop_unannounced(statements: &[Statement], bindings: &Bindings, out: &mut Findings) {
    if !statements.iter().any(|statement| matches!(statement.topic, Topic::Prose)) {
        return;
    }
    let has_evidence = |code: &Finding, after_line| {
        !needs_evidence(code) || bindings.of(code.span).is_some() || is_announced(code, after_line, statements)
    };
    let (mut after_line, mut list_end, mut dropped) = (0, None, Vec::new());
    out.codes.retain(|code| {
        // One announcement holds for a whole list of first rows.
        let is_listed = code.source == Source::Parameters && list_end == Some(code.span.paragraph);
        let is_kept = is_listed || has_evidence(code, after_line.min(code.span.line - 1));
        list_end = (is_kept && code.source == Source::Parameters).then_some(code.span.last_paragraph);
        after_line = code.span.last_line;
        dropped.extend((!is_kept && code.found.length() >= Some(8)).then_some(code.span.line));
        is_kept
    });
    out.fallback.take_if(|code| code.found.code.is_ok() && !has_evidence(code, 0));
    for line in dropped {
        out.remark(line, "nothing says that this is a code; to have it read, put “% selfdual: ring = F2” above it");
    }
}
