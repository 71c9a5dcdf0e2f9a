//! Each table's caption, and what it says of all the rows.

use crate::analysis::Claim;
use crate::formats::read::context::Declared;
use crate::formats::read::finding::Findings;
use crate::formats::read::memory;
use crate::formats::read::pieces::{Span, Statement, Topic};
use crate::formats::read::text::statements::{self, Said, said};

/// A caption in plain text stands at most this many lines from its table.
const FARTHEST: usize = 4;

#[derive(Clone, Default)]
pub(super) struct Caption {
    pub(super) text: String,
    pub(super) claims: Vec<Claim>,
    pub(super) declared: Declared,
}

impl Caption {
    fn new(text: &str, mut said: Said, line: usize, out: &mut Findings) -> Self {
        // What follows "neighbours of" is about their parent.
        let lower = text.to_ascii_lowercase();
        if let Some(at) = ["neighbours of", "neighbors of", "extensions of", "obtained from"]
            .iter()
            .filter_map(|words| lower.find(words))
            .min()
        {
            let own = statements::said(&text[..at]).claims;
            said.is_doubtful |= own.len() < said.claims.len();
            said.claims = own;
        }
        said.drop_contested();
        if said.is_doubtful {
            out.remark(
                line,
                "not all that the caption says could be told to be about the rows, so some of it is not checked",
            );
        }
        Self {
            text: text.into(),
            claims: said.claims,
            declared: Declared { mentioned: [said.declared, said.mentioned].concat(), ..Declared::default() },
        }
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

/// The caption of each table, given its lines and its LaTeX float. A table that is continued keeps its caption.
pub(super) fn captions(tables: &[(Span, Option<usize>)], statements: &[Statement], out: &mut Findings) -> Vec<Caption> {
    let titles: Vec<(Span, &str, Option<usize>)> = statements
        .iter()
        .filter_map(|statement| match &statement.topic {
            Topic::TableCaption { text, float } => Some((statement.span, text.as_str(), *float)),
            _ => None,
        })
        .collect();
    let are_below = titles.first().zip(tables.first()).is_some_and(|(title, table)| title.0.line > table.0.line);
    let mut all: Vec<Caption> = Vec::new();
    for (i, &(span, float)) in tables.iter().enumerate() {
        let next = titles.partition_point(|title| title.0.line < span.line);
        let (above, below) = (next.checked_sub(1).map(|i| &titles[i]), titles.get(next));
        let previous_end = i.checked_sub(1).map_or(0, |i| tables[i].0.last_line);
        let title = match float {
            Some(_) => above.into_iter().chain(below).find(|title| title.2 == float),
            None if are_below => below.filter(|title| title.0.line <= span.last_line + FARTHEST),
            None => above.filter(|title| title.0.last_line + 2 * FARTHEST >= span.line && title.0.line > previous_end),
        };
        let before = statements[..statements.partition_point(|statement| statement.span.line < span.line)].last();
        let before = before.filter(|before| {
            before.span.last_line + FARTHEST >= span.line && before.span.line > previous_end && float.is_none()
        });
        let caption = match (title, before.map(|before| (before.span.line, &before.topic))) {
            _ if out.usage.is_exceeded() => Caption::default(),
            (Some((_, text, _)), _) if text.to_lowercase().contains("continued") && said(text).is_empty() => {
                all.last().cloned().unwrap_or_default()
            }
            (Some((at, text, _)), _) => Caption::new(text, said(text), at.line, out),
            (None, Some((line, Topic::Said { said, .. }))) => Caption::new("", said.clone(), line, out),
            _ => Caption::default(),
        };
        let Caption { text, claims, declared } = &caption;
        out.usage.add_bytes(
            span.line,
            256 + text.len() + memory::of_claims(claims) + memory::of_alphabets(&declared.mentioned),
        );
        all.push(caption);
    }
    all
}
