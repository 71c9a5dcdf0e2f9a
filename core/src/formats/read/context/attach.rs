//! Giving each claim and each unchecked figure of the running text to the codes that it is about.
//!
//! A statement goes to the codes that it names, or else to the code or the table in its paragraph. Between two codes a claim goes
//! the way that claims of its kind go in this text: some programs print the parameters above a matrix and the group below it.

use crate::analysis::{Claim, Quantity, Rule};
use crate::formats::read::finding::{Finding, Findings, Source};
use crate::formats::read::memory;
use crate::formats::read::pieces::{Span, Statement, Topic};
use crate::formats::read::text::statements::Said;
use crate::formats::read::text::vocabulary::tidy_name;
use std::collections::{HashMap, HashSet};
use std::mem::{Discriminant, discriminant};

/// A label stands at most this many lines above its code.
const LABEL_LINES: usize = 3;
/// A range such as `C1, …, C5` names at most this many codes.
const LONGEST_RANGE: usize = 1000;
const UNCHECKED: &str = "this looks like a claim, and was not checked";
const BETWEEN: &str = "claims stand between codes, and nothing tells which way they look; each was taken to be about";

type Kinds = HashSet<Discriminant<Quantity>>;

fn said(statement: &Statement) -> Option<(&Said, bool)> {
    if let Topic::Said { said, is_sentence } = &statement.topic { Some((said, *is_sentence)) } else { None }
}

/// What a statement may be about as a whole: one code, or all the rows of a table.
struct Subject {
    span: Span,
    /// Indices among all codes.
    codes: Vec<usize>,
    is_table: bool,
}

struct Subjects {
    /// In the order of their lines.
    all: Vec<Subject>,
    /// The kinds of claim that are made before the first code, and those made after the last.
    above_first: Kinds,
    below_last: Kinds,
    /// The lines of section headings, across which nothing is near.
    headings: Vec<usize>,
    /// The codes with each name or label, in order, each with its line. `G1` also stands under its number, as `C1` is its code.
    named: HashMap<String, Vec<(usize, usize)>>,
}

fn number(label: &str) -> &str {
    label.trim_start_matches(char::is_alphabetic)
}

fn subjects(codes: &[Finding], tables: &[Span]) -> Vec<Subject> {
    let mut all: Vec<Subject> = Vec::new();
    // A JSON object has its own claims, and no words around it.
    for (index, code) in
        codes.iter().enumerate().filter(|(_, code)| !matches!(code.source, Source::Json | Source::UnknownTable))
    {
        let table = code.table().and_then(|table| tables.get(table)).copied();
        match (all.last_mut(), table) {
            (Some(last), Some(table)) if last.is_table && last.span.line == table.line => last.codes.push(index),
            _ => all.push(Subject { span: table.unwrap_or(code.span), codes: vec![index], is_table: table.is_some() }),
        }
    }
    all
}

impl Subjects {
    fn new(codes: &[Finding], tables: &[Span], statements: &[Statement]) -> Self {
        let kinds = |is_there: &dyn Fn(usize) -> bool| {
            let there = statements.iter().filter(|statement| is_there(statement.span.line)).filter_map(said);
            there.flat_map(|(said, _)| &said.claims).map(|claim| discriminant(&claim.quantity)).collect()
        };
        let (mut named, mut headings) = (HashMap::<String, Vec<(usize, usize)>>::new(), Vec::new());
        for Statement { span, topic } in statements {
            let next = codes.partition_point(|code| code.span.line < span.line);
            match (topic, codes.get(next)) {
                (Topic::Heading, _) => headings.push(span.line),
                (Topic::Label(label), Some(code))
                    if code.table().is_none() && code.span.line <= span.line + LABEL_LINES =>
                {
                    [label, number(label)]
                        .into_iter()
                        .for_each(|key| named.entry(key.into()).or_default().push((code.span.line, next)));
                }
                _ => {}
            }
        }
        for (index, code) in
            codes.iter().enumerate().filter(|(_, code)| code.table().is_some() && !code.found.name.is_empty())
        {
            named.entry(tidy_name(&code.found.name)).or_default().push((code.span.line, index));
        }
        let (first, last) = (codes[0].span.line, codes[codes.len() - 1].span.last_line);
        let (above_first, below_last) = (kinds(&|line| line < first), kinds(&|line| line > last));
        Self { all: subjects(codes, tables), above_first, below_last, headings, named }
    }

    /// The code with this name: the last above the line, or else the first.
    fn named(&self, name: &str, line: usize) -> Option<usize> {
        let all =
            self.named.get(name).or_else(|| self.named.get(number(name)).filter(|_| name.starts_with(['C', 'G'])))?;
        all.get(all.partition_point(|&(own, _)| own <= line).saturating_sub(1)).map(|&(_, index)| index)
    }

    /// Whether the statement is in the subject's paragraph or the one beside it, with no heading between.
    fn is_near(&self, at: Span, subject: &Subject) -> bool {
        let (from, to) =
            if at.line < subject.span.line { (at.line, subject.span.line) } else { (subject.span.last_line, at.line) };
        let has_heading =
            self.headings.get(self.headings.partition_point(|&line| line <= from)).is_some_and(|&line| line <= to);
        at.last_paragraph + 1 >= subject.span.paragraph
            && at.paragraph <= subject.span.last_paragraph + 1
            && !has_heading
    }

    /// The subjects above and below a statement. One that it lies inside counts as above.
    fn around(&self, at: Span) -> [Option<&Subject>; 2] {
        let later = self.all.partition_point(|subject| subject.span.line <= at.line);
        [later.checked_sub(1).map(|earlier| &self.all[earlier]), self.all.get(later)]
    }

    /// The subject that a claim is about by its position, and how that was guessed if nothing showed it.
    fn by_position(&self, claim: &Claim, at: Span) -> Option<(&Subject, Option<&'static str>)> {
        let (earlier, later) = match self.around(at) {
            [Some(earlier), Some(later)] => (earlier, later),
            [earlier, later] => return earlier.or(later).map(|only| (only, None)),
        };
        let (before, after, kind) = (earlier.span, later.span, discriminant(&claim.quantity));
        let (is_with_earlier, is_with_later) =
            (at.paragraph == before.last_paragraph, at.last_paragraph == after.paragraph);
        let (looks_ahead, guess) = match (self.above_first.contains(&kind), self.below_last.contains(&kind)) {
            _ if at.line <= before.last_line => (false, None),
            _ if is_with_earlier != is_with_later => (is_with_later, None),
            (true, true) => (after.line - at.line <= at.line - before.last_line, Some("the nearer code")),
            (false, false) => (false, Some("the code above it")),
            (above, _) => (above, None),
        };
        Some((if looks_ahead { later } else { earlier }, guess))
    }

    /// The subjects that an unchecked figure may be about: those in its paragraph, or else those beside that.
    fn beside(&self, at: Span) -> Vec<&Subject> {
        let [earlier, later] = self.around(at);
        let is_inside = earlier.is_some_and(|earlier| at.line <= earlier.span.last_line);
        let near = Vec::from_iter(
            earlier.into_iter().chain(later.filter(|_| !is_inside)).filter(|subject| self.is_near(at, subject)),
        );
        let shares_paragraph =
            |it: &&Subject| at.paragraph <= it.span.last_paragraph && at.last_paragraph >= it.span.paragraph;
        if near.iter().any(shares_paragraph) { near.into_iter().filter(shares_paragraph).collect() } else { near }
    }
}

/// The state of attaching a text's statements.
struct Attaching<'a> {
    subjects: Subjects,
    out: &'a mut Findings,
    /// The first claim whose code was guessed, with how.
    guessed: Option<(usize, &'static str)>,
}

impl Attaching<'_> {
    fn give(&mut self, claim: &Claim, codes: &[usize], at: Span) {
        for &index in codes {
            if self.out.usage.is_exceeded() {
                return;
            }
            let found = &mut self.out.codes[index].found;
            let is_kept = found.add_claim(claim.clone().on_line(at.line));
            // A quotation that is dropped counts too, which bounds the time.
            self.out
                .usage
                .add_bytes(at.line, 32 + if is_kept { memory::of_claims(std::slice::from_ref(claim)) } else { 0 });
        }
    }

    fn statement(&mut self, at: Span, said: &Said, is_sentence: bool) {
        if said.claims.is_empty() && said.about_other.is_none() || self.out.usage.is_exceeded() {
            return;
        }
        let mut named = Vec::from_iter(said.names.iter().filter_map(|name| self.subjects.named(name, at.line)));
        named.sort_unstable();
        named.dedup();
        if let (true, &[first, .., last]) = (said.is_range, &named[..]) {
            named = Vec::from_iter((first..=last).take(LONGEST_RANGE));
        }
        let next = self.out.codes.partition_point(|code| code.span.line < at.line);
        let heads_code = self.out.codes.get(next).is_some_and(|code| code.span.line <= at.line + LABEL_LINES);
        if said.is_heading {
            if !heads_code {
                return;
            }
            named = vec![next];
        }
        // A sentence that surveys several tables is about none of them.
        let applies = |subject: &Subject| !(subject.is_table && said.cites_tables);
        let beside = Vec::from_iter(
            self.subjects.beside(at).into_iter().filter(|it| applies(it)).flat_map(|it| it.codes.iter().copied()),
        );
        self.out.usage.add_bytes(at.line, beside.len());
        let mut is_dropped = false;
        for claim in &said.claims {
            if !named.is_empty() {
                self.give(&Claim { is_doubtful: claim.is_doubtful || named.len() > 1, ..claim.clone() }, &named, at);
            } else if matches!(claim.quantity, Quantity::Unknown | Quantity::Size) {
                self.give(claim, &beside, at);
            } else if let Some((subject, guess)) =
                self.subjects.by_position(claim, at).filter(|(subject, _)| applies(subject))
            {
                if (is_sentence || subject.is_table) && !self.subjects.is_near(at, subject) {
                    is_dropped |= !subject.is_table;
                    continue;
                }
                // Words beside a table may be about only some of its rows.
                let is_doubtful = claim.is_doubtful
                    || (subject.is_table && subject.codes.len() > 1 && !said.speaks_of_all)
                    || (said.needs_name && !said.names.is_empty());
                let codes = subject.codes.clone();
                self.give(&Claim { is_doubtful, ..claim.clone() }, &codes, at);
                if let Some(guess) = guess {
                    self.guessed.get_or_insert((at.line, guess));
                    codes.iter().for_each(|&index| self.out.codes[index].found.note_rule(Rule::NearestCode));
                }
            }
        }
        if is_dropped {
            self.out.remark_unchecked(at.line, UNCHECKED);
        }
        if let Some(phrase) = said.about_other.as_ref().filter(|_| !beside.is_empty() || !named.is_empty()) {
            self.out.remark_about_other(at.line, phrase);
        }
    }
}

/// `tables` are the lines of each table, with its caption.
pub(crate) fn attach(statements: &[Statement], tables: &[Span], out: &mut Findings) {
    if out.codes.is_empty() {
        return;
    }
    let mut attaching = Attaching { subjects: Subjects::new(&out.codes, tables, statements), out, guessed: None };
    for statement in statements {
        said(statement)
            .into_iter()
            .for_each(|(said, is_sentence)| attaching.statement(statement.span, said, is_sentence));
    }
    let Attaching { out, guessed, .. } = attaching;
    guessed.into_iter().for_each(|(line, guess)| out.remark(line, format!("{BETWEEN} {guess}")));
    for Finding { found, .. } in &mut out.codes {
        found.claims.extend([]);
        out.usage.note_claims(found.line, found.claims.0.len());
    }
}
