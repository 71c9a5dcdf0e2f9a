//! The language of a table's filter: families, comparisons such as `alpha=50..70` and `beta>0`, and words.

use super::row::{Row, searchable};
use crate::known::is_published;
use selfdual_core::frontend::Interval;
use selfdual_core::search;
use selfdual_core::weights::{FAMILIES, Family};
use std::sync::Arc;

const SIGNS: [char; 4] = ['<', '>', '=', '!'];

/// A parsed filter. A row must pass every term, so the empty filter passes all.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Filter(Vec<Term>);

impl Filter {
    /// Any text is accepted. A term that makes no sense passes no row, and [`Self::problem`] explains it.
    pub fn parse(text: &str) -> Self {
        Self(terms(text))
    }

    pub fn passes(&self, row: &Row) -> bool {
        self.0.iter().all(|term| term.passes(row))
    }

    /// What to tell the user when none of these rows passes, if a term looks mistaken.
    pub fn problem(&self, rows: &[Arc<Row>]) -> Option<String> {
        self.0.iter().find_map(|term| term.problem(rows.iter().map(Arc::as_ref)))
    }
}

#[derive(Clone, Debug, PartialEq)]
enum Term {
    /// Any of these families.
    Families(Vec<&'static str>),
    Published,
    /// A quantity, by its name in a row, that lies in one of these ranges.
    Within(String, Vec<Interval<i128>>),
    /// Part of a name, a note, an origin, an enumerator or a class.
    Word(String),
    /// What was typed, and what is wrong with it. No row passes.
    Invalid(String, String),
}

/// The name under which [`Row::value`] gives a quantity.
fn quantity(name: &str) -> Option<String> {
    match name {
        "alpha" | "beta" | "gamma" => Some(Family::letter(name).into()),
        "aut" | "order" => Some("aut".into()),
        "n" | "k" | "d" => Some(name.into()),
        _ => Some(name.to_uppercase()).filter(|name| search::Filter::is_coefficient(name)),
    }
}

/// The values that satisfy a comparison with `text`. After `=` it may be a list of ranges, such as `1,3..9,20..`.
fn ranges(sign: &str, text: &str) -> Option<Vec<Interval<i128>>> {
    // A range with no end at all is an unfinished term, not a wish for every value.
    let range = |text| Interval::parse(text).filter(|range| range.low.is_some() || range.high.is_some());
    let at_most = |high| Interval { low: None, high: Some(high) };
    let at_least = |low| Interval { low: Some(low), high: None };
    let number = || text.parse::<i128>().ok();
    Some(match sign {
        "=" | "==" => text.split(',').map(range).collect::<Option<_>>()?,
        "<" => vec![at_most(number()?.checked_sub(1)?)],
        "<=" => vec![at_most(number()?)],
        ">" => vec![at_least(number()?.checked_add(1)?)],
        ">=" => vec![at_least(number()?)],
        "!=" => vec![at_most(number()?.checked_sub(1)?), at_least(number()?.checked_add(1)?)],
        _ => return None,
    })
}

/// The terms of a comparison, or none if the word is not one. `50<alpha<=70` gives two.
fn comparisons(word: &str) -> Option<Vec<Term>> {
    let parts: Vec<&str> = word
        .as_bytes()
        .chunk_by(|a, b| SIGNS.contains(&char::from(*a)) == SIGNS.contains(&char::from(*b)))
        .flat_map(str::from_utf8)
        .collect();
    let reversed = |sign: &str| sign.replace('<', "#").replace('>', "<").replace('#', ">");
    let (name, sides) = match parts[..] {
        [name, sign, text] if quantity(name).is_some() => (name, vec![(sign.to_owned(), text)]),
        [name, sign] => (name, vec![(sign.to_owned(), "")]),
        [text, sign, name] => (name, vec![(reversed(sign), text)]),
        [low, before, name, after, high] => (name, vec![(reversed(before), low), (after.to_owned(), high)]),
        _ => return None,
    };
    let name = quantity(name)?;
    let invalid = || Term::Invalid(word.into(), "write whole numbers, as in alpha=7, alpha=50..70 or beta>0".into());
    let term =
        |(sign, text): (String, &str)| ranges(&sign, text).map_or_else(invalid, |all| Term::Within(name.clone(), all));
    Some(sides.into_iter().map(term).collect())
}

fn family(word: &str) -> Option<Term> {
    let index = word.strip_prefix('w').filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))?;
    match FAMILIES.iter().find(|family| family.name.eq_ignore_ascii_case(word)) {
        Some(family) => Some(Term::Families(vec![family.name])),
        None if index.split_once(',').is_some_and(|(_, index)| !index.is_empty()) => {
            Some(Term::Invalid(word.to_uppercase(), "there is no such family".into()))
        }
        None => None,
    }
}

/// Replaces with spaces all semicolons, and the commas that are not within a list of numbers or a name such as W96,II.
fn separators_to_spaces(text: &str) -> String {
    let begins_term =
        |rest: &str| rest.starts_with(|c: char| c.is_alphabetic() || "|$\\".contains(c)) && !rest.starts_with("ii");
    let spaced = |(at, c): (usize, char)| if c == ';' || (c == ',' && begins_term(&text[at + 1..])) { ' ' } else { c };
    text.char_indices().map(spaced).collect()
}

fn terms(text: &str) -> Vec<Term> {
    let mut text = Vec::from_iter(separators_to_spaces(&searchable(text)).split_whitespace()).join(" ");
    for (from, to) in [("≤", "<="), ("≥", ">="), ("≠", "!="), ("…", ".."), ("type i", "type=i")] {
        text = text.replace(from, to);
    }
    for sign in ["<", ">", "=", "!"] {
        text = text.replace(&format!(" {sign}"), sign).replace(&format!("{sign} "), sign);
    }
    // A range goes on past a space only to a number, so that `alpha=50.. 0<beta` is two terms.
    let is_number = |word: &str| word.chars().all(|c| c.is_ascii_digit() || "-,.".contains(c));
    let words: Vec<&str> = text.split(' ').collect();
    let joined =
        words.chunk_by(|a, b| b.starts_with("..") || (a.ends_with("..") && is_number(b))).map(<[&str]>::concat);
    let term = |word: &str| {
        let bare = word.replace(['_', '{', '}', '$', '\\', '|'], "");
        let bare = bare.trim_end_matches([',', ':']);
        let other = || {
            family(bare).unwrap_or_else(|| if bare == "published" { Term::Published } else { Term::Word(word.into()) })
        };
        comparisons(bare).unwrap_or_else(|| vec![other()])
    };
    let (mut terms, mut families) = (Vec::new(), Vec::new());
    for term in joined.filter(|word| !word.is_empty()).flat_map(|word| term(&word)) {
        match term {
            Term::Families(names) => families.extend(names),
            other => terms.push(other),
        }
    }
    terms.extend((!families.is_empty()).then_some(Term::Families(families)));
    terms
}

impl Term {
    fn passes(&self, row: &Row) -> bool {
        match self {
            Self::Families(names) => row.record.family.as_deref().is_some_and(|name| names.contains(&name)),
            Self::Published => is_published(&row.record),
            Self::Within(name, ranges) => {
                row.value(name).is_some_and(|value| ranges.iter().any(|it| it.contains(&value)))
            }
            Self::Word(word) if word.starts_with("type=") => {
                word[5..].eq_ignore_ascii_case(&row.record.code_type.to_string())
            }
            Self::Word(word) => row.text.contains(word),
            Self::Invalid(..) => false,
        }
    }

    /// Why this term leaves no row, unless it is simply that no value is in its range.
    fn problem<'a>(&self, mut rows: impl Iterator<Item = &'a Row>) -> Option<String> {
        match self {
            Self::Invalid(word, cause) => Some(format!("“{word}” is not understood: {cause}")),
            Self::Word(word)
                if !["type=i", "type=ii"].contains(&word.as_str()) && !rows.any(|row| self.passes(row)) =>
            {
                Some(format!(
                    "“{word}” is not understood: it is no family, no comparison of alpha, beta, gamma, aut, n, k or d, none of type=I, type=II and published, and in no name or note"
                ))
            }
            Self::Within(name, _) if rows.all(|row| row.value(name).is_none()) => {
                Some(format!("no row has a value of {name}"))
            }
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{record, rows, unnamed};

    fn table() -> Vec<Arc<Row>> {
        let mut named = record(999, 2);
        (named.name, named.note) = ("Mine".into(), "from Tuesday".into());
        rows([record(20, 1), record(-5, 0), named, unnamed(&[("A12", 7), ("B4", 0)])])
    }

    #[track_caller]
    fn check(cases: &[(&str, &[usize])]) {
        for &(text, expected) in cases {
            let filter = Filter::parse(text);
            let passing = Vec::from_iter(table().iter().filter(|row| filter.passes(row)).map(|row| row.number));
            assert_eq!(passing, expected, "{text}");
        }
    }

    fn problem(text: &str) -> String {
        Filter::parse(text).problem(&table()).unwrap_or_default()
    }

    #[test]
    fn an_empty_filter_passes_all() {
        check(&[("", &[1, 2, 3, 4]), (" ; ", &[1, 2, 3, 4])]);
    }

    #[test]
    fn ranges_include_their_ends() {
        check(&[("alpha=20", &[1]), ("alpha=-5..20", &[1, 2]), ("alpha=..19", &[2]), ("alpha=20..", &[1, 3])]);
        check(&[("beta=0,2", &[2, 3]), ("alpha=..0,900..", &[2, 3]), ("α = −5 … 0", &[2])]);
    }

    #[test]
    fn inequalities_read_both_ways() {
        check(&[("alpha<20", &[2]), ("alpha≤20", &[1, 2]), ("20<alpha", &[3]), ("alpha >= 20", &[1, 3])]);
        check(&[("-5<alpha<=20", &[1]), ("beta≠1", &[2, 3])]);
    }

    #[test]
    fn every_quantity_can_be_compared() {
        check(&[("n=72", &[4]), ("k=34 d=12", &[1, 2, 3]), ("|Aut|=2", &[1, 2, 3]), ("a12=7 B_{4}=0", &[4])]);
    }

    #[test]
    fn terms_are_separated_by_spaces_semicolons_or_a_comma_before_a_name() {
        check(&[("alpha=0..;beta=1", &[1]), ("alpha=20,999,beta=2", &[3]), ("alpha=0.. 1<beta", &[3])]);
    }

    #[test]
    fn families_are_alternatives() {
        check(&[("W68,1", &[]), ("w68,1 $W_{68,2}$", &[1, 2, 3]), ("Type II", &[4]), ("type=I", &[1, 2, 3])]);
    }

    #[test]
    fn other_words_are_looked_for_in_names_and_notes() {
        check(&[("mine TUESDAY", &[3]), ("published", &[1])]);
    }

    #[test]
    fn a_malformed_comparison_passes_nothing_and_is_explained() {
        let overflowing = format!("alpha>{}", i128::MAX);
        for text in ["alpha=", "alpha=..", "alpha=9..3", "alpha=1.5", "alpha=1,,2", "alpha<>3", &overflowing] {
            check(&[(text, &[])]);
            assert!(problem(text).contains("write whole numbers"), "{text}");
        }
    }

    #[test]
    fn a_range_that_merely_misses_is_no_problem() {
        assert_eq!(problem("alpha=21"), "");
        assert_eq!(problem("gamma=1"), "no row has a value of γ");
        assert!(problem("W68,9").ends_with("there is no such family"));
        assert!(problem("alhpa=3").starts_with("“alhpa=3” is not understood"));
    }
}
