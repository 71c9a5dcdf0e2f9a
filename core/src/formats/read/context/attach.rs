//! Giving each claim of the running text to its code.
//!
//! A claim goes to the code in its paragraph. Between two codes it goes the way that claims of its
//! kind go in this text: some programs print the parameters above a matrix and the group below it.

use crate::analysis::{Claim, Quantity};
use crate::formats::read::finding::{Finding, Findings, Source};
use crate::formats::read::pieces::{Span, Statement, Topic};
use std::collections::HashSet;
use std::mem::{Discriminant, discriminant};

/// The claims of a statement, and whether it is a sentence. One that gives a quantity two values is about several codes.
fn claims(statement: &Statement) -> (Vec<&Claim>, bool) {
    match &statement.topic {
        Topic::Said { said, is_sentence: true } => {
            let is_contested = |claim: &Claim| {
                said.claims.iter().any(|other| other.quantity == claim.quantity && other.value != claim.value)
            };
            (said.claims.iter().filter(|_| !said.claims.iter().any(is_contested)).collect(), true)
        }
        Topic::Said { said, .. } => (said.claims.iter().collect(), false),
        Topic::Distribution(claims) => (claims.iter().collect(), false),
        _ => (Vec::new(), false),
    }
}

/// The kinds of claim that are made before the first code, and those made after the last.
struct Habits([HashSet<Discriminant<Quantity>>; 2]);

impl Habits {
    fn new(statements: &[Statement], first: Span, last: Span) -> Self {
        let kinds = |is_there: &dyn Fn(Span) -> bool| {
            let there = statements
                .iter()
                .filter(|statement| is_there(statement.span))
                .flat_map(|statement| claims(statement).0);
            there.map(|claim| discriminant(&claim.quantity)).collect()
        };
        Self([kinds(&|span| span.line < first.line), kinds(&|span| span.line > last.last_line)])
    }

    /// Whether a claim between two codes is about the later.
    fn looks_ahead(&self, claim: &Claim, at: Span, earlier: Span, later: Span) -> bool {
        let (is_with_earlier, is_with_later) =
            (at.paragraph == earlier.last_paragraph, at.last_paragraph == later.paragraph);
        match self.0.each_ref().map(|kinds| kinds.contains(&discriminant(&claim.quantity))) {
            _ if at.line <= earlier.last_line => false,
            _ if is_with_earlier != is_with_later => is_with_later,
            [above, below] if above != below => above,
            _ => later.line - at.line <= at.line - earlier.last_line,
        }
    }
}

fn owner(codes: &[Finding], habits: &Habits, at: Span, claim: &Claim) -> usize {
    let later = codes.partition_point(|code| code.span.line <= at.line);
    match (later.checked_sub(1), codes.get(later)) {
        (Some(earlier), Some(next)) if !habits.looks_ahead(claim, at, codes[earlier].span, next.span) => earlier,
        (Some(earlier), None) => earlier,
        _ => later,
    }
}

pub(crate) fn attach(statements: &[Statement], out: &mut Findings) {
    let (Some(first), Some(last)) = (out.codes.first(), out.codes.last()) else { return };
    let habits = Habits::new(statements, first.span, last.span);
    let mut gathered: Vec<Vec<Claim>> = vec![Vec::new(); out.codes.len()];
    for statement in statements {
        let at = statement.span;
        let (claims, is_sentence) = claims(statement);
        for claim in claims {
            let owner = owner(&out.codes, &habits, at, claim);
            let Finding { span, source, .. } = out.codes[owner];
            let is_adjacent = at.last_paragraph + 1 >= span.paragraph && at.paragraph <= span.last_paragraph + 1;
            // A table's claims are in its columns and its caption.
            if !matches!(source, Source::Table | Source::Json) && (is_adjacent || !is_sentence) {
                gathered[owner].push(claim.clone());
            }
        }
    }
    out.codes.iter_mut().zip(gathered).for_each(|(code, claims)| code.found.claims.extend(claims));
}
