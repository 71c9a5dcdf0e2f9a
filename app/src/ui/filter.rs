//! The language of a table's filter: families, comparisons such as `alpha=50..70` and `beta>0`, and words.

use super::rows::{Row, searchable};
use selfdual_core::atlas::{Atlas, Status};
use selfdual_core::search::Filter;
use selfdual_core::weights::{FAMILIES, Family};
use std::ops::RangeInclusive;

const SIGNS: [char; 4] = ['<', '>', '=', '!'];

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Term {
    /// Any of these families.
    Families(Vec<&'static str>),
    Published,
    /// A quantity, by its name in a row, that lies in one of these ranges.
    Within(String, Vec<RangeInclusive<i128>>),
    /// Part of a name, a note, an origin, an enumerator or a class.
    Word(String),
    /// What was typed, and what is wrong with it. No row passes.
    Unclear(String, String),
}

/// The name that rows have for a quantity.
fn quantity(name: &str) -> Option<String> {
    match name {
        "alpha" | "beta" | "gamma" => Some(Family::letter(name).into()),
        "aut" | "order" => Some("aut".into()),
        "n" | "k" | "d" => Some(name.into()),
        _ => Some(name.to_uppercase()).filter(|name| Filter::is_coefficient(name)),
    }
}

/// The values that stand in this relation to `7`, `3..9` or `1,2,5..`.
fn ranges(sign: &str, text: &str) -> Option<Vec<RangeInclusive<i128>>> {
    let (least, most) = (i128::MIN, i128::MAX);
    let range = |text: &str| {
        let (low, high) = text.split_once("..").unwrap_or((text, text));
        let end = |end: &str, open| if end.is_empty() && text.len() > 2 { Some(open) } else { end.parse().ok() };
        Some(end(low, least)?..=end(high, most)?).filter(|range| !range.is_empty())
    };
    let number = || text.parse::<i128>().ok();
    Some(match sign {
        "=" | "==" => text.split(',').map(range).collect::<Option<_>>()?,
        "<" => vec![least..=number()?.checked_sub(1)?],
        "<=" => vec![least..=number()?],
        ">" => vec![number()?.checked_add(1)?..=most],
        ">=" => vec![number()?..=most],
        "!=" => vec![least..=number()?.checked_sub(1)?, number()?.checked_add(1)?..=most],
        _ => return None,
    })
}

/// `50<alpha<=70` is two terms.
fn comparisons(word: &str) -> Option<Vec<Term>> {
    let parts: Vec<&str> = word
        .as_bytes()
        .chunk_by(|a, b| SIGNS.contains(&char::from(*a)) == SIGNS.contains(&char::from(*b)))
        .flat_map(str::from_utf8)
        .collect();
    let turned = |sign: &str| sign.replace('<', "#").replace('>', "<").replace('#', ">");
    let (name, sides) = match parts[..] {
        [name, sign, text] if quantity(name).is_some() => (name, vec![(sign.to_owned(), text)]),
        [name, sign] => (name, vec![(sign.to_owned(), "")]),
        [text, sign, name] => (name, vec![(turned(sign), text)]),
        [low, before, name, after, high] => (name, vec![(turned(before), low), (after.to_owned(), high)]),
        _ => return None,
    };
    let name = quantity(name)?;
    let unclear = || Term::Unclear(word.into(), "write whole numbers, as in alpha=7, alpha=50..70 or beta>0".into());
    let term =
        |(sign, text): (String, &str)| ranges(&sign, text).map_or_else(unclear, |all| Term::Within(name.clone(), all));
    Some(sides.into_iter().map(term).collect())
}

fn family(word: &str) -> Option<Term> {
    let index = word.strip_prefix('w').filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))?;
    match FAMILIES.iter().find(|family| family.name.eq_ignore_ascii_case(word)) {
        Some(family) => Some(Term::Families(vec![family.name])),
        None if index.split_once(',').is_some_and(|(_, index)| !index.is_empty()) => {
            Some(Term::Unclear(word.to_uppercase(), "there is no such family".into()))
        }
        None => None,
    }
}

/// With spaces for semicolons, and for commas that are not within a list of numbers or a name such as W96,II.
fn parted(text: &str) -> String {
    let begins_term =
        |rest: &str| rest.starts_with(|c: char| c.is_alphabetic() || "|$\\".contains(c)) && !rest.starts_with("ii");
    let spaced = |(at, c): (usize, char)| if c == ';' || (c == ',' && begins_term(&text[at + 1..])) { ' ' } else { c };
    text.char_indices().map(spaced).collect()
}

pub(super) fn terms(text: &str) -> Vec<Term> {
    let mut text = Vec::from_iter(parted(&searchable(text)).split_whitespace()).join(" ");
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
    pub(super) fn admits(&self, row: &Row) -> bool {
        match self {
            Self::Families(names) => row.record.family.as_deref().is_some_and(|name| names.contains(&name)),
            Self::Published => matches!(Status::of(&row.record, &Atlas::default()), Some(Status::Published(_))),
            Self::Within(name, ranges) => {
                row.value(name).is_some_and(|value| ranges.iter().any(|it| it.contains(&value)))
            }
            Self::Word(word) if word.starts_with("type=") => {
                word[5..].eq_ignore_ascii_case(&row.record.code_type.to_string())
            }
            Self::Word(word) => row.text.contains(word),
            Self::Unclear(..) => false,
        }
    }

    /// Why it leaves nothing, if that is not simply that no value is in its range.
    pub(super) fn problem<'a>(&self, mut rows: impl Iterator<Item = &'a Row>) -> Option<String> {
        match self {
            Self::Unclear(word, cause) => Some(format!("“{word}” is not understood: {cause}")),
            Self::Word(word)
                if !["type=i", "type=ii"].contains(&word.as_str()) && !rows.any(|row| self.admits(row)) =>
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
