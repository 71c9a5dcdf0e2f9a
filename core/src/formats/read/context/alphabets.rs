//! The field or ring that applies to a piece.
//!
//! What a program declares holds until it declares another. What a sentence mentions holds only for
//! what directly follows it, and for later matrices whose entries are not all bits.

use crate::algebra::Alphabet;
use crate::formats::read::pieces::{Span, Statement, Topic};
use crate::formats::read::text::scalars::Scalars;
use crate::text::InputError;

/// The number of nearest statements that are considered for a piece.
const MOST_COMPARED: usize = 4;

fn is_binary(alphabet: &Scalars) -> bool {
    *alphabet == Scalars::Ours(Alphabet::F2)
}

/// What a text says of one piece's alphabet.
#[derive(Clone, Debug, Default)]
pub(crate) struct Declared {
    pub(crate) binding: Option<Scalars>,
    pub(crate) mentioned: Vec<Scalars>,
    /// The nearest mention of a larger alphabet than F2, however far off.
    pub(crate) distant: Option<Scalars>,
}

impl Declared {
    /// The ring, if one is given, or an error if it is unsupported.
    ///
    /// A binary code may be the image of one over a larger ring. So for a matrix the word "binary" overrides other
    /// mentions. For parameters, "binary" together with F2+uF2 leaves the choice to their digits.
    pub(crate) fn ring(&self, is_matrix: bool) -> Result<Option<Alphabet>, InputError> {
        let mut others = self.mentioned.iter().filter(|alphabet| !is_binary(alphabet));
        let only = others.next().filter(|first| others.all(|other| other == *first));
        let is_image =
            self.mentioned.iter().any(is_binary) && (is_matrix || only == Some(&Scalars::Ours(Alphabet::F2U)));
        match self.binding.as_ref().or(only.filter(|_| !is_image)) {
            Some(Scalars::Other(name)) => Err(Scalars::refusal(name).into()),
            Some(Scalars::Ours(ring)) => Ok(Some(*ring)),
            None => Ok(None),
        }
    }
}

pub(crate) struct Alphabets {
    declarations: Vec<(Span, Scalars)>,
    mentions: Vec<(Span, Vec<Scalars>)>,
    /// The first lines of the pieces that are large enough to be codes.
    starts: Vec<usize>,
    /// The alphabet of the JSON object that contains the text.
    outer: Option<Scalars>,
}

impl Alphabets {
    pub(crate) fn new(statements: &[Statement], starts: Vec<usize>, outer: Option<Scalars>) -> Self {
        let (mut declarations, mut mentions) = (Vec::new(), Vec::new());
        for Statement { span, topic } in statements {
            let Topic::Said { said, .. } = topic else { continue };
            declarations.extend(said.declared.iter().map(|alphabet| (*span, alphabet.clone())));
            mentions.extend((!said.mentioned.is_empty()).then(|| (*span, said.mentioned.clone())));
        }
        Self { declarations, mentions, starts, outer }
    }

    fn between(&self, first_line: usize, last_line: usize) -> &[(Span, Scalars)] {
        let from = self.declarations.partition_point(|(span, _)| span.line < first_line);
        &self.declarations[from..self.declarations.partition_point(|(span, _)| span.line <= last_line).max(from)]
    }

    /// Whether this text declares fields after the entries, as GAP's `GeneratorMatCode(G, GF(3))` does.
    fn declares_after(&self) -> bool {
        self.declarations.first().zip(self.starts.first()).is_some_and(|((span, _), &start)| span.line > start)
    }

    /// The alphabet declared on the piece's own lines. A larger one wins, as GAP names F2 inside matrices over it.
    fn inside(&self, piece: Span) -> Option<&Scalars> {
        let mut all = self.between(piece.line, piece.last_line).iter().map(|(_, alphabet)| alphabet);
        all.clone().take(MOST_COMPARED).find(|alphabet| !is_binary(alphabet)).or(all.next())
    }

    /// The alphabet declared between this piece and the next.
    fn after(&self, piece: Span) -> Option<&Scalars> {
        let next = self.starts.get(self.starts.partition_point(|&line| line <= piece.last_line));
        let (span, alphabet) = self.between(piece.last_line + 1, next.map_or(usize::MAX, |line| line - 1)).first()?;
        (self.declares_after() && (span.paragraph == piece.last_paragraph || self.starts.len() == 1))
            .then_some(alphabet)
    }

    /// The alphabet declared since the previous piece, which began on line `previous`. Among several, F2 wins.
    fn before(&self, piece: Span, previous: usize) -> Option<&Scalars> {
        let mut all = self.between(previous + 1, piece.line).iter().rev().map(|(_, alphabet)| alphabet);
        all.clone()
            .take(MOST_COMPARED)
            .find(|alphabet| is_binary(alphabet))
            .or(all.next())
            .filter(|_| !self.declares_after())
    }

    /// The last alphabet declared above the piece, unless that is on the first line of another piece.
    fn lasting(&self, piece: Span) -> Option<&Scalars> {
        let (span, alphabet) = self.between(0, piece.line).last()?;
        (!self.declares_after() && self.starts.binary_search(&span.line).is_err()).then_some(alphabet)
    }

    pub(crate) fn of(&self, piece: Span) -> Declared {
        let previous =
            self.starts[..self.starts.partition_point(|&line| line < piece.line)].last().copied().unwrap_or(0);
        let (above, below) = self.mentions.split_at(self.mentions.partition_point(|(span, _)| span.line <= piece.line));
        let is_near =
            |(span, _): &&(Span, Vec<Scalars>)| span.line > previous && span.last_paragraph + 1 >= piece.paragraph;
        let mentioned: Vec<Scalars> = above
            .iter()
            .rev()
            .take(MOST_COMPARED)
            .take_while(is_near)
            .flat_map(|(_, all)| all.iter().cloned())
            .collect();
        let own = self.inside(piece).or_else(|| self.after(piece)).or_else(|| self.before(piece, previous));
        let binding =
            own.or_else(|| self.lasting(piece).filter(|_| mentioned.is_empty())).or(self.outer.as_ref()).cloned();
        let around = below
            .first()
            .filter(|(span, _)| span.paragraph == piece.last_paragraph)
            .into_iter()
            .chain(above.iter().rev().take(MOST_COMPARED));
        let distant = around.flat_map(|(_, all)| all).find(|alphabet| !is_binary(alphabet)).cloned();
        Declared { binding, mentioned, distant }
    }
}
