//! The field or ring that binds a piece.
//!
//! What a program declares holds until it declares another. What a sentence mentions holds only for
//! what directly follows it.

use crate::algebra::Ring;
use crate::formats::read::pieces::{Span, Statement, Topic};
use crate::formats::read::text::alphabet::Alphabet;

/// What a text says of one piece's alphabet.
#[derive(Clone, Debug, Default)]
pub(crate) struct Declared {
    pub(crate) binding: Option<Alphabet>,
    pub(crate) mentioned: Vec<Alphabet>,
}

impl Declared {
    /// The ring, if one is given, or the refusal of another. A binary code may be the image of one over a larger ring,
    /// so the word "binary" outweighs other mentions for a matrix, and counts for nothing for parameters.
    pub(crate) fn ring(&self, is_matrix: bool) -> Result<Option<Ring>, String> {
        let is_binary = |alphabet: &Alphabet| *alphabet == Alphabet::Ours(Ring::F2);
        let mut others = self.mentioned.iter().filter(|alphabet| !is_binary(alphabet));
        let only = others.next().filter(|first| others.all(|other| other == *first));
        let is_image = self.mentioned.iter().any(is_binary) && (is_matrix || matches!(only, Some(Alphabet::Ours(_))));
        match self.binding.as_ref().or(only.filter(|_| !is_image)) {
            Some(Alphabet::Other(name)) => Err(Alphabet::refusal(name)),
            Some(Alphabet::Ours(ring)) => Ok(Some(*ring)),
            None => Ok(None),
        }
    }
}

pub(crate) struct Alphabets {
    declarations: Vec<(Span, Alphabet)>,
    mentions: Vec<(Span, Vec<Alphabet>)>,
    /// The first lines of the pieces that are large enough to be codes.
    starts: Vec<usize>,
    /// From the JSON object that the text is in.
    outer: Option<Alphabet>,
}

impl Alphabets {
    pub(crate) fn new(statements: &[Statement], starts: Vec<usize>, outer: Option<Alphabet>) -> Self {
        let (mut declarations, mut mentions) = (Vec::new(), Vec::new());
        for Statement { span, topic } in statements {
            let Topic::Said { said, is_sentence } = topic else { continue };
            let (declared, loose) =
                if *is_sentence { (&[][..], &said.declared[..]) } else { (&said.declared[..], &[][..]) };
            declarations.extend(declared.iter().map(|alphabet| (*span, alphabet.clone())));
            mentions.extend(Some((*span, [loose, &said.mentioned].concat())).filter(|(_, all)| !all.is_empty()));
        }
        Self { declarations, mentions, starts, outer }
    }

    fn between(&self, first_line: usize, last_line: usize) -> &[(Span, Alphabet)] {
        let from = self.declarations.partition_point(|(span, _)| span.line < first_line);
        &self.declarations[from..self.declarations.partition_point(|(span, _)| span.line <= last_line).max(from)]
    }

    pub(crate) fn of(&self, piece: Span) -> Declared {
        let earlier = self.starts.partition_point(|&line| line < piece.line);
        let previous = earlier.checked_sub(1).map_or(0, |i| self.starts[i]);
        let next = self
            .starts
            .get(self.starts.partition_point(|&line| line <= piece.last_line))
            .map_or(usize::MAX, |line| line - 1);
        // Of several that are declared together, one of ours is taken to be this piece's.
        let choose = |all: &[(Span, Alphabet)]| {
            let near = || all.iter().rev().take(16).map(|(_, alphabet)| alphabet);
            near().find(|alphabet| matches!(alphabet, Alphabet::Ours(_))).or(near().next()).cloned()
        };
        let declares_after =
            self.declarations.first().zip(self.starts.first()).is_some_and(|((span, _), &start)| span.line > start);
        let after = self
            .between(piece.last_line + 1, next)
            .first()
            .filter(|(span, _)| span.paragraph == piece.last_paragraph || self.starts.len() == 1);
        let own = choose(self.between(piece.line, piece.last_line))
            .or(after.filter(|_| declares_after).map(|(_, alphabet)| alphabet.clone()));
        let own = own.or_else(|| choose(self.between(previous + 1, piece.line)));
        let before = &self.mentions[..self.mentions.partition_point(|(span, _)| span.line <= piece.line)];
        let near = before
            .iter()
            .rev()
            .take(4)
            .take_while(|(span, _)| span.line > previous && span.last_paragraph + 1 >= piece.paragraph);
        let mentioned: Vec<Alphabet> = near.flat_map(|(_, all)| all.iter().cloned()).collect();
        // A declaration on an earlier piece's own lines is that piece's alone.
        let lasting = self.between(0, piece.line).last().filter(|(span, _)| {
            mentioned.is_empty() && !declares_after && self.starts.binary_search(&span.line).is_err()
        });
        Declared {
            binding: own.or_else(|| lasting.map(|(_, alphabet)| alphabet.clone())).or_else(|| self.outer.clone()),
            mentioned,
        }
    }
}
