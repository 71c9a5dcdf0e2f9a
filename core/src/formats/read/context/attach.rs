//! Attaching each claim in running text to its code.
//!
//! A claim goes to the code that it names, or else to the one in its paragraph. Between two codes it goes in the same
//! direction as other claims of its kind: some programs print the parameters above a matrix and the group below it.

use crate::analysis::{Claim, Quantity};
use crate::formats::read::finding::{Finding, Findings, Source};
use crate::formats::read::pieces::{Span, Statement, Topic};
use crate::formats::read::text::statements::Said;
use std::collections::{HashMap, HashSet};
use std::mem::{Discriminant, discriminant};

/// A label stands at most this many lines above its code.
const LABEL_LINES: usize = 3;
const UNCHECKED: &str = "this looks like a claim, and was not checked";
const BETWEEN: &str = "claims stand between codes, and nothing tells which way they look; each was taken to be about";

type Kinds = HashSet<Discriminant<Quantity>>;

fn said(statement: &Statement) -> Option<(&Said, bool)> {
    if let Topic::Said { said, is_sentence } = &statement.topic { Some((said, *is_sentence)) } else { None }
}

struct Owners<'a> {
    codes: &'a [Finding],
    /// The kinds of claim that are made before the first code, and those made after the last.
    above_first: Kinds,
    below_last: Kinds,
    /// The indices of the codes with each label, in order. `G1` is also listed under `1`, so that `C1` finds it.
    labelled: HashMap<&'a str, Vec<usize>>,
}

fn number(label: &str) -> &str {
    label.trim_start_matches(char::is_alphabetic)
}

impl<'a> Owners<'a> {
    fn new(codes: &'a [Finding], statements: &'a [Statement]) -> Self {
        let kinds = |is_there: &dyn Fn(usize) -> bool| {
            let there = statements.iter().filter(|statement| is_there(statement.span.line)).filter_map(said);
            there.flat_map(|(said, _)| &said.claims).map(|claim| discriminant(&claim.quantity)).collect()
        };
        let mut labelled: HashMap<&str, Vec<usize>> = HashMap::new();
        for Statement { span, topic } in statements {
            let next = codes.partition_point(|code| code.span.line < span.line);
            if let (Topic::Label(label), Some(code)) = (topic, codes.get(next))
                && code.span.line <= span.line + LABEL_LINES
            {
                [label, number(label)].into_iter().for_each(|key| labelled.entry(key).or_default().push(next));
            }
        }
        let (first, last) = (codes[0].span.line, codes[codes.len() - 1].span.last_line);
        Self { codes, above_first: kinds(&|line| line < first), below_last: kinds(&|line| line > last), labelled }
    }

    /// The code with this label: the last above the line, or else the first.
    fn named(&self, subject: &str, line: usize) -> Option<usize> {
        let all = self.labelled.get(subject).or_else(|| self.labelled.get(number(subject)))?;
        all.get(all.partition_point(|&i| self.codes[i].span.line <= line).saturating_sub(1)).copied()
    }

    /// The index of the code that a claim is about, going by its position, and a description of the guess if it is one.
    fn placed(&self, claim: &Claim, at: Span) -> (usize, Option<&'static str>) {
        let later = self.codes.partition_point(|code| code.span.line <= at.line);
        let (Some(earlier), Some(next)) = (later.checked_sub(1), self.codes.get(later)) else {
            return (later.saturating_sub(1), None);
        };
        let (before, after, kind) = (self.codes[earlier].span, next.span, discriminant(&claim.quantity));
        let (is_with_earlier, is_with_later) =
            (at.paragraph == before.last_paragraph, at.last_paragraph == after.paragraph);
        let (looks_ahead, guess) = match (self.above_first.contains(&kind), self.below_last.contains(&kind)) {
            _ if at.line <= before.last_line => (false, None),
            _ if is_with_earlier != is_with_later => (is_with_later, None),
            (true, true) => (after.line - at.line <= at.line - before.last_line, Some("the nearer code")),
            (false, false) => (false, Some("the code above it")),
            (above, _) => (above, None),
        };
        (earlier + usize::from(looks_ahead), guess)
    }
}

pub(crate) fn attach(statements: &[Statement], out: &mut Findings) {
    if out.codes.is_empty() {
        return;
    }
    let (owners, mut gathered) = (Owners::new(&out.codes, statements), vec![Vec::new(); out.codes.len()]);
    let (mut unchecked, mut guessed) = (Vec::new(), None);
    // A table's claims are in its columns and its caption.
    let takes_claims = |code: &Finding| !matches!(code.source, Source::Table | Source::Json);
    for (at, (said, is_sentence)) in statements.iter().filter_map(|statement| Some((statement.span, said(statement)?)))
    {
        let is_adjacent = |code: &Finding| {
            at.last_paragraph + 1 >= code.span.paragraph && at.paragraph <= code.span.last_paragraph + 1
        };
        let named = said.subject.as_ref().and_then(|subject| owners.named(subject, at.line));
        let next = out.codes.partition_point(|code| code.span.line < at.line);
        let heads_code = out.codes.get(next).is_some_and(|code| code.span.line <= at.line + LABEL_LINES);
        let named = named.or((said.is_heading && heads_code).then_some(next));
        for claim in said.claims.iter().filter(|_| heads_code || !said.is_heading) {
            let (owner, guess) = named.map_or_else(|| owners.placed(claim, at), |owner| (owner, None));
            match &out.codes[owner] {
                code if !takes_claims(code) => {}
                code if is_sentence && named.is_none() && !is_adjacent(code) => unchecked.push(at.line),
                _ => {
                    gathered[owner].push(claim.clone());
                    guessed = guessed.or(guess.map(|guess| (at.line, guess)));
                }
            }
        }
        let later = out.codes.partition_point(|code| code.span.line <= at.line);
        let mut near = out.codes.iter().take(later + 1).skip(later.saturating_sub(1));
        unchecked
            .extend((said.is_doubtful && near.any(|code| takes_claims(code) && is_adjacent(code))).then_some(at.line));
    }
    unchecked.dedup();
    unchecked.into_iter().for_each(|line| out.remark(line, UNCHECKED));
    guessed.into_iter().for_each(|(line, guess)| out.remark(line, format!("{BETWEEN} {guess}")));
    for (code, claims) in out.codes.iter_mut().zip(gathered) {
        code.found.claims.extend(claims);
        out.usage.note_claims(code.span.line, code.found.claims.0.len());
    }
}
