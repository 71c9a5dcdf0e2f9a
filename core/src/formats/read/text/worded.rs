//! Claims and alphabets stated in words, without an equals sign.

use super::scalars::Scalars;
use super::values::{self, leading_value};
use crate::algebra::Alphabet;
use crate::analysis::{Claim, Quantity};

const MOST_WORDS: usize = 400;
/// Words with which a line may deny what it names, or describe something other than the code.
const HEDGES: [&str; 14] = [
    "no", "not", "neither", "nor", "if", "whether", "least", "most", "bound", "shadow", "subcode", "subgroup", "sylow",
    "residue",
];

pub(super) struct Words<'a> {
    line: &'a str,
    written: Vec<&'a str>,
    /// The words in lower case, without the punctuation around them.
    bare: Vec<String>,
}

impl<'a> Words<'a> {
    pub(super) fn new(line: &'a str) -> Self {
        let written: Vec<&str> = line.split([' ', '\t']).filter(|word| !word.is_empty()).take(MOST_WORDS).collect();
        let bare =
            written.iter().map(|word| word.trim_matches(|c: char| !c.is_alphanumeric()).to_lowercase()).collect();
        Self { line, written, bare }
    }

    fn at(&self, index: usize) -> &str {
        self.bare.get(index).map_or("", String::as_str)
    }

    /// The next few words from this one on.
    fn from(&self, index: usize) -> String {
        self.written.iter().skip(index).take(12).copied().collect::<Vec<_>>().join(" ")
    }

    pub(super) fn is_hedged(&self) -> bool {
        // "No. 3" is a number.
        self.written.iter().zip(&self.bare).any(|(written, bare)| {
            HEDGES.contains(&bare.as_str())
                && *written != "No."
                && !(bare == "residue" && self.line.contains("uadratic"))
        })
    }

    fn speaks_of_codes(&self) -> bool {
        self.bare.iter().any(|word| word.starts_with("code"))
    }

    /// `[68,34,12]` wherever it stands, and `(68,34,12)` where codes are spoken of. Other triples of numbers are no claims.
    fn parameters(&self) -> impl Iterator<Item = Claim> {
        let (line, of_codes) = (self.line, self.speaks_of_codes());
        let triples = line
            .match_indices(['[', '('])
            .filter(move |&(at, bracket)| (of_codes || bracket == "[") && !line[..at].ends_with(char::is_alphanumeric));
        let claims = triples.filter_map(move |(at, bracket)| {
            let claims = values::parameters(line[at + 1..line.floor_char_boundary(at + 20)].split_once([']', ')'])?.0)?;
            let [n, k] = [0, 1].map(|i| claims[i].written.parse::<usize>().unwrap_or(0));
            let is_claim = match (claims.len(), bracket) {
                (3, "[") => n == 2 * k || (of_codes && n > k && k > 1),
                (3, _) | (_, "[") => n == 2 * k && of_codes,
                _ => false,
            };
            (is_claim && k > 0).then_some(claims)
        });
        claims.take(16).flatten()
    }

    /// Whether the words before this one are “the order of Aut(C)”, or the like.
    fn ends_with_group(&self, index: usize) -> bool {
        let start = (index.saturating_sub(9)..index).rfind(|&i| ["order", "size"].contains(&self.at(i)));
        start.is_some_and(|start| {
            let is_group = |word: &str| word.starts_with("aut");
            let is_filler = |word: &str| word.len() < 4 || ["full", "group", "code", "this"].contains(&word);
            let words = || (start + 1..index).map(|i| self.at(i));
            words().any(is_group) && words().all(|word| is_group(word) || is_filler(word))
        })
    }

    pub(super) fn claims(&self) -> Vec<Claim> {
        let claim = |i: usize| {
            let (word, next) = (self.at(i), self.at(i + 1));
            let follows = |earlier: &[&str]| i > 0 && earlier.contains(&self.at(i - 1));
            let number = |quantity| {
                values::claim(
                    quantity,
                    leading_value(&self.from(i + 1 + usize::from(["is", "equals"].contains(&next))))?,
                )
            };
            let of_type = |text: &str| values::code_type(text).map(|name| Claim::new(Quantity::Type, name));
            match word {
                "type" if next.starts_with('i') => of_type(next),
                "singly" | "doubly" => of_type(&format!("{word}{next}")),
                "singly-even" | "doubly-even" => of_type(word),
                "length" if self.speaks_of_codes() && !self.line.contains(" over ") => number(Quantity::Length),
                "distance" | "weight" if follows(&["minimum", "minimal", "min"]) => number(Quantity::Distance),
                "order"
                    if (self.line.contains("utomorphism group")
                        || self.line.contains("Aut(")
                        || self.line.contains("group has order"))
                        && follows(&["of", "has"]) =>
                {
                    number(Quantity::Order)
                }
                "is" | "equals" if self.ends_with_group(i) => {
                    values::claim(Quantity::Order, leading_value(&self.from(i + 1))?)
                }
                _ if self.written[i].starts_with('W')
                    && word.contains(',')
                    && !self.from(i).split(' ').take(2).any(|word| word.contains('=')) =>
                {
                    values::claim(Quantity::Family, word)
                }
                _ => None,
            }
        };
        (0..self.bare.len()).filter_map(claim).filter(|claim| claim.value.is_some()).chain(self.parameters()).collect()
    }

    /// The alphabets that the words mention, as in `over F4`, `a Z4-code` and `binary`.
    pub(super) fn alphabets(&self) -> Vec<Scalars> {
        let mentioned = |i: usize| match (self.at(i), self.at(i + 1)) {
            ("over", "the") => Scalars::named(&self.from(i + 3)),
            ("over" | "ring" | "field", _) => Scalars::named(&self.from(i + 1)).filter(|_| self.at(i + 1) != "2"),
            ("binary", _) => Some(Scalars::Ours(Alphabet::F2)),
            ("ternary", _) => Some(Scalars::Other("GF(3)".into())),
            ("quaternary", "hermitian" | "euclidean") => Some(Scalars::Ours(Alphabet::F4)),
            ("quaternary", "code" | "codes" | "self-dual") => {
                Some(Scalars::Other("an alphabet that is only called quaternary".into()))
            }
            (word, _) if word.contains("-code") || word.ends_with("-linear") => {
                Scalars::named(self.written[i].split('-').next()?)
            }
            _ => None,
        };
        (0..self.bare.len()).filter_map(mentioned).collect()
    }
}
