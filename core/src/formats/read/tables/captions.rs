//! Each table's caption, and what it says of all the rows.

use crate::analysis::Claim;
use crate::formats::read::context::Declared;
use crate::formats::read::finding::Findings;
use crate::formats::read::memory;
use crate::formats::read::pieces::{Span, Statement, TableHead, Topic};
use crate::formats::read::text::sentences::of_caption;
use crate::formats::read::text::statements::{Said, said};

use std::collections::HashSet;

/// A caption in plain text stands at most this many lines from its table.
const FARTHEST: usize = 4;

#[derive(Clone, Default)]
pub(super) struct Caption {
    pub(super) text: String,
    pub(super) claims: Vec<Claim>,
    pub(super) declared: Declared,
    /// The id of the construction that it names.
    pub(super) construction: Option<&'static str>,
    /// Its lines, if it is a caption and no plain sentence.
    pub(super) span: Option<Span>,
}

impl Caption {
    /// What these sentences on this line say of the rows.
    fn new(text: &str, sentences: impl Iterator<Item = Said>, span: Span, out: &mut Findings) -> Self {
        let mut caption = Self { text: text.into(), span: Some(span), ..Self::default() };
        for said in sentences {
            caption.claims.extend(said.claims.into_iter().map(|claim| claim.on_line(span.line)));
            caption.declared.mentioned.extend(said.declared.into_iter().chain(said.mentioned));
            caption.construction = caption.construction.or(said.construction);
            said.about_other.iter().for_each(|words| out.remark_about_other(span.line, words));
        }
        caption
    }

    /// Whether this caption names the other's table, as in "the codes in Table 1".
    pub(super) fn refers_to(&self, other: &Self) -> bool {
        let number = |rest: &str| rest.split(|c: char| !c.is_alphanumeric()).next().unwrap_or("").to_owned();
        let theirs = other.text.trim_start().strip_prefix("Table ").map(number);
        self.text
            .match_indices("Table ")
            .filter(|&(at, _)| at > 0)
            .any(|(at, word)| Some(number(&self.text[at + word.len()..])) == theirs)
    }
}

/// The caption of each table. `counts` are their numbers of rows. A table that is continued keeps its caption.
pub(super) fn captions(
    tables: &[TableHead],
    counts: &[usize],
    statements: &[Statement],
    out: &mut Findings,
) -> Vec<Caption> {
    let titles: Vec<(Span, &str, Option<usize>)> = statements
        .iter()
        .filter_map(|statement| match &statement.topic {
            Topic::TableCaption { text, float } => Some((statement.span, text.as_str(), *float)),
            _ => None,
        })
        .collect();
    let are_below = titles.first().zip(tables.first()).is_some_and(|(title, table)| title.0.line > table.span.line);
    let mut all: Vec<Caption> = Vec::new();
    for (i, &TableHead { span, float, .. }) in tables.iter().enumerate() {
        let next = titles.partition_point(|title| title.0.line < span.line);
        let (above, below) = (next.checked_sub(1).map(|i| &titles[i]), titles.get(next));
        let previous_end = i.checked_sub(1).map_or(0, |i| tables[i].span.last_line);
        let title = match float {
            Some(_) => above.into_iter().chain(below).find(|title| title.2 == float),
            None if are_below => below.filter(|title| title.0.line <= span.last_line + FARTHEST),
            None => above.filter(|title| title.0.last_line + 2 * FARTHEST >= span.line && title.0.line > previous_end),
        };
        let before = &statements[..statements.partition_point(|statement| statement.span.line < span.line)];
        let last = before
            .last()
            .map(|last| last.span)
            .filter(|last| last.last_line + FARTHEST >= span.line && last.line > previous_end && float.is_none());
        let caption = match (title, last) {
            _ if out.usage.is_exceeded() => Caption::default(),
            (Some(&(at, text, _)), _)
                if text.to_lowercase().contains("continued")
                    && of_caption(text, counts[i]).all(|it| it.is_empty())
                    && said(text).is_empty() =>
            {
                Caption { span: Some(at), ..all.last().cloned().unwrap_or_default() }
            }
            (Some(&(at, text, _)), _) => {
                let settings = Said { claims: Vec::new(), ..said(text) };
                Caption::new(text, of_caption(text, counts[i]).chain([settings]), at, out)
            }
            // The line above a table without a caption serves as one.
            (None, Some(last)) => {
                let line = before.iter().rev().take_while(|statement| statement.span.line == last.line);
                let sentences = line
                    .filter_map(|it| if let Topic::Said { said, .. } = &it.topic { Some(said.clone()) } else { None });
                Caption { span: None, ..Caption::new("", sentences.filter(|said| said.names.is_empty()), last, out) }
            }
            _ => Caption::default(),
        };
        let Caption { text, claims, declared, .. } = &caption;
        out.usage.add_bytes(
            span.line,
            256 + text.len() + memory::of_claims(claims) + memory::of_alphabets(&declared.mentioned),
        );
        all.push(caption);
    }
    all
}

/// Turns the captions of no table into sentences. Such a caption may be that of a matrix, or of something else.
pub(super) fn free_others(captions: &[Caption], statements: &mut [Statement]) {
    let used: HashSet<usize> = captions.iter().filter_map(|caption| Some(caption.span?.line)).collect();
    for Statement { span, topic } in statements {
        if let Topic::TableCaption { text, .. } = topic
            && !used.contains(&span.line)
        {
            let claims = of_caption(text, 0).flat_map(|said| said.claims).map(Claim::doubted).collect();
            // It is not about a table that has its own.
            *topic = Topic::Said { said: Said { claims, cites_tables: true, ..Said::default() }, is_sentence: true };
        }
    }
}
