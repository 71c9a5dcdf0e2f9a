//! Finding each formula's statements: G, all that it needs, and its conditions. All else is left to other readers.

use super::written::Written;
use crate::construction::formula::statements::{
    Statement, is_in_name, is_value, spelt_out, statements, without_comments,
};
use crate::construction::formula::{Formula, LONGEST_FORMULA};
use crate::formats::read::finding::Findings;
use crate::formats::read::pieces::Span;
use crate::formats::read::text::vocabulary::role;
use std::borrow::Cow;
use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

/// A text with one of these has a formula. One without has only if its G is made of several named blocks.
const CALLS: [&str; 6] = ["circ(", "rev(", "sigma(", "σ(", "rep(", "kron("];
const MOST_FORMULAS: usize = 256;
/// These are part of a formula, though G does not name them.
const SETTINGS: [&str; 4] = ["ring", "bits", "require", "n"];

struct Placed<'a> {
    statement: Statement,
    body: &'a str,
    span: Span,
}

impl Placed<'_> {
    fn name(&self) -> &str {
        &self.statement.name
    }

    fn is_value(&self) -> bool {
        is_value(self.name(), self.body) && !["ring", "bits"].contains(&self.name())
    }

    fn has_call(&self) -> bool {
        let begins_word = |(at, _): (usize, &str)| {
            !self.body[..at].trim_end_matches("block").ends_with(|c| is_in_name(c) || c == '.')
        };
        CALLS.iter().any(|call| self.body.match_indices(call).any(begins_word))
    }
}

/// The statements that have names and are no LaTeX, with their lines.
fn placed<'a>(text: &str, bare: &'a str, first_line: usize) -> Vec<Placed<'a>> {
    let (mut starts, mut paragraphs, mut follows_blank) = (Vec::new(), Vec::new(), false);
    for line in text.split('\n') {
        let is_blank = line.trim().is_empty();
        starts.push(line.as_ptr().addr() - text.as_ptr().addr());
        paragraphs.push(paragraphs.last().unwrap_or(&0) + usize::from(follows_blank && !is_blank));
        follows_blank = is_blank;
    }
    let place = |statement: Statement| {
        let [first, last] =
            [statement.place.start, statement.place.end].map(|at| starts.partition_point(|&start| start <= at) - 1);
        let span = Span {
            line: first + first_line,
            last_line: last + first_line,
            paragraph: paragraphs[first],
            last_paragraph: paragraphs[last],
        };
        Placed { body: &bare[statement.body.clone()], statement, span }
    };
    statements(bare)
        .filter(|statement| !statement.name.is_empty())
        .map(place)
        .filter(|placed| !placed.body.contains(['\\', '$']))
        .collect()
}

/// A definition that comes again begins the next formula, with what stands before it in its paragraph.
fn sections<'a, 'b>(all: &'a [Placed<'b>]) -> Vec<&'a [Placed<'b>]> {
    let (mut sections, mut start, mut defined) = (Vec::new(), 0, HashMap::new());
    let is_definition = |placed: &Placed| {
        !placed.is_value()
            && placed.name() != "require"
            && (placed.name() == "ring" || placed.name().starts_with(char::is_uppercase) || placed.body.contains('['))
    };
    for (i, placed) in all.iter().enumerate().filter(|(_, placed)| is_definition(placed)) {
        if let Some(&earlier) = defined.get(placed.name()) {
            let paragraph = start + all[start..i].partition_point(|other| other.span.paragraph < placed.span.paragraph);
            let end =
                if paragraph > earlier && defined.get("G").is_none_or(|&at| at < paragraph) { paragraph } else { i };
            sections.push(&all[start..end]);
            start = end;
            defined.retain(|_, at| *at >= end);
        }
        defined.insert(placed.name(), i);
    }
    sections.push(&all[start..]);
    sections
}

/// The statements of a section that its formula is made of, values too.
fn needed<'a, 'b>(section: &'a [Placed<'b>]) -> Vec<&'a Placed<'b>> {
    let mut by_name: HashMap<&str, Vec<&Placed>> = HashMap::new();
    section.iter().for_each(|placed| by_name.entry(placed.name()).or_default().push(placed));
    let roots = section
        .iter()
        .filter(|placed| if by_name.contains_key("G") { placed.name() == "G" } else { placed.has_call() });
    let mut open: Vec<String> = roots.map(|root| root.name().into()).collect();
    if open.is_empty() {
        return Vec::new();
    }
    open.extend(SETTINGS.map(String::from));
    let mut names = BTreeSet::new();
    while let Some(name) = open.pop() {
        for placed in by_name
            .remove(name.as_str())
            .into_iter()
            .flatten()
            .filter(|placed| !placed.is_value() && !["ring", "bits"].contains(&placed.name()))
        {
            open.extend(
                placed
                    .body
                    .split(|c| !is_in_name(c))
                    .filter(|word| word.starts_with(char::is_alphabetic))
                    .map(spelt_out),
            );
        }
        names.insert(name);
    }
    section.iter().filter(|placed| names.contains(placed.name())).collect()
}

/// The formulas of a text, in order.
#[derive(Default)]
pub(crate) struct Formulas(Vec<Rc<Written>>);

impl Formulas {
    /// Also gives the text with spaces where they stood.
    pub(crate) fn find<'a>(
        text: &'a str,
        first_line: usize,
        out: &mut Findings,
    ) -> Result<(Self, Cow<'a, str>), String> {
        let is_small = text.len() <= 64 * LONGEST_FORMULA;
        if !(CALLS.iter().any(|call| text.contains(call)) || is_small && text.contains('G')) {
            return Ok((Self::default(), text.into()));
        }
        let (bare, mut formulas, mut taken) = (without_comments(text), Vec::new(), Vec::new());
        let all = placed(text, &bare, first_line);
        for section in sections(&all) {
            let needed = needed(section);
            let Some(written) = written(text, &needed) else { continue };
            if formulas.len() == MOST_FORMULAS {
                return Err(format!("the text holds more than the limit of {MOST_FORMULAS} formulas; split it"));
            }
            let names: BTreeSet<&str> = needed.iter().map(|placed| placed.name()).collect();
            for stray in section
                .iter()
                .filter(|placed| placed.is_value() && !names.contains(placed.name()) && role(placed.name()).is_none())
            {
                out.remark(
                    stray.span.line,
                    format!("{} has a value, but G does not use it", crate::text::excerpt(stray.name())),
                );
            }
            taken.extend(needed.iter().map(|placed| placed.statement.place.clone()));
            formulas.push(Rc::new(written));
        }
        let (mut rest, mut at) = (String::new(), 0);
        for place in &taken {
            rest += &text[at..place.start];
            // A comma keeps the line from being blank, which would end a paragraph.
            rest.extend(text[place.clone()].split('\n').map(|_| ",\n"));
            rest.pop();
            at = place.end;
        }
        Ok((Self(formulas), if taken.is_empty() { text.into() } else { (rest + &text[at..]).into() }))
    }

    pub(crate) fn all(&self) -> &[Rc<Written>] {
        &self.0
    }

    /// The last that begins before this line.
    pub(crate) fn above(&self, line: usize) -> Option<&Rc<Written>> {
        self.0[..self.0.partition_point(|formula| formula.span.line <= line)].last()
    }
}

/// The formula that these statements are, unless they are only a program's way to write out a matrix.
fn written(text: &str, needed: &[&Placed]) -> Option<Written> {
    let (values, definitions): (Vec<&Placed>, Vec<&Placed>) = needed.iter().partition(|placed| placed.is_value());
    let has_call = definitions.iter().any(|placed| placed.has_call());
    let matrices = definitions.iter().filter(|placed| !SETTINGS.contains(&placed.name())).count();
    let has_scalars = values.iter().any(|placed| placed.body.len() <= 3 && placed.name() != "n");
    let span = definitions.first()?.span.to(definitions.last()?.span);
    if !has_call && matrices < 3 && !has_scalars {
        return None;
    }
    // Comment lines just above it are its title.
    let before =
        text[..definitions[0].statement.place.start].trim_end_matches([' ', '\t']).strip_suffix('\n').unwrap_or("");
    let title = before
        .rsplit('\n')
        .next()
        .filter(|line| line.starts_with('%') && line.len() < 120 && !line.contains(['=', '[']))
        .map(str::trim_end);
    let lines = title
        .map(|_| span.line - 1)
        .into_iter()
        .chain(definitions.iter().flat_map(|placed| placed.span.line..=placed.span.last_line))
        .collect();
    let source = title
        .into_iter()
        .chain(definitions.iter().map(|placed| &text[placed.statement.place.clone()]))
        .collect::<Vec<_>>()
        .join("\n")
        .replace('\r', "");
    let values: Vec<_> =
        values.iter().map(|placed| (placed.span, placed.name().to_owned(), placed.body.to_owned())).collect();
    let formula = Formula::parse(&source).ok();
    let written = Written {
        span,
        lines,
        has_ring: definitions.iter().any(|placed| placed.name() == "ring"),
        text: source,
        formula,
        values,
    };
    (has_call || written.is_whole()).then_some(written)
}
