//! Parameter values as papers and spreadsheets list them.
//!
//! A misread list would make a known code look unlisted, so whatever is not understood is refused.

use super::limits::{MOST_LIST_TOKENS, MOST_VALUES};
use crate::text::{Interval, counted, excerpt, is_invisible};
use crate::weights::{Family, FamilyMatch, PARAMETERS};
use std::ops::RangeInclusive;

#[derive(Clone, Debug, PartialEq)]
enum Token {
    Name(String),
    Number(i64),
    /// Such as `3..7`.
    Range(RangeInclusive<i64>),
    /// `..` that lacks a number on one side.
    Dots,
    /// Punctuation that may carry a meaning.
    Mark(char),
}

const RANGES: &str = "write whole numbers, 3..7 for a range, or {2z : z = 3..7} for one with a step";

/// The length of `.. 7` or `..-7` at the start of the text after a number.
fn second_end(text: &str) -> Option<usize> {
    let after_dots = text.trim_start().strip_prefix("..")?.trim_start();
    let digits = after_dots.strip_prefix('-').unwrap_or(after_dots).trim_start();
    let after = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    (after.len() < digits.len()).then_some(text.len() - after.len())
}

fn tokens(line: &str) -> Result<Vec<Token>, String> {
    let line = line
        .to_lowercase()
        .replace(['−', '–', '—', '‐', '‑'], "-")
        .replace("\\lb", " ")
        .replace("\\\\", " ")
        .replace("\\,", "");
    let line = line.replace(|c| c == '$' || is_invisible(c), "");
    let is_digit = |c: char| c.is_ascii_digit();
    let (mut tokens, mut rest) = (Vec::new(), line.as_str());
    while let Some(c) = rest.chars().next() {
        let run =
            |from: usize, test: fn(char) -> bool| from + rest[from..].find(|c| !test(c)).unwrap_or(rest.len() - from);
        let (before, mut end) = (&line[..line.len() - rest.len()], c.len_utf8());
        // After a number, a dash is a sign only as in “4646 -92”.
        let is_sign = c == '-'
            && if before.trim_end().ends_with(is_digit) {
                !before.ends_with(is_digit) && rest[1..].starts_with(is_digit)
            } else {
                rest[1..].trim_start().starts_with(is_digit)
            };
        if is_digit(c) || is_sign {
            end = run(if is_sign { run(end, char::is_whitespace) } else { end }, |c| c.is_ascii_digit());
            end += second_end(&rest[end..]).unwrap_or(0);
            let written = rest[..end].replace(char::is_whitespace, "");
            tokens.push(match Interval::<i32>::parse(&written) {
                Some(Interval { low: Some(low), high: Some(high) }) if written.contains("..") => {
                    Token::Range(low.into()..=high.into())
                }
                Some(Interval { low: Some(number), .. }) => Token::Number(number.into()),
                _ if written.contains("..") => return Err(format!("{} is empty or too long", excerpt(&written))),
                _ => return Err(format!("{} is too large", excerpt(&rest[..end]))),
            });
        } else if c.is_alphabetic() {
            end = run(0, char::is_alphabetic);
            tokens.push(Token::Name(rest[..end].into()));
        } else if c == '.' {
            end = run(0, |c| c == '.');
            tokens.push(if end == 2 { Token::Dots } else { Token::Mark('.') });
        } else if !(c.is_whitespace() || ",;=∈{()&|\"'_".contains(c) || (c == '\\' && !rest[1..].starts_with(' '))) {
            tokens.push(Token::Mark(c));
        }
        if tokens.len() > MOST_LIST_TOKENS {
            return Err(format!(
                "there are more than the limit of {MOST_LIST_TOKENS} numbers, words and marks on one line; break the line"
            ));
        }
        rest = &rest[end..];
    }
    Ok(tokens)
}

fn parameter(token: &Token) -> Option<&'static str> {
    let Token::Name(word) = token else { return None };
    PARAMETERS.into_iter().find(|&name| word == name || word == Family::letter(name))
}

fn is_numeric(token: &Token) -> bool {
    matches!(token, Token::Number(_) | Token::Range(_))
}

fn has_numbers(tokens: &[Token]) -> bool {
    tokens.iter().any(is_numeric)
}

/// A line reader, with the state that earlier lines have set.
#[derive(Default)]
pub(super) struct Reader {
    family: Option<&'static Family>,
    /// The parameters in the order of a header line.
    header: Vec<&'static str>,
}

impl Reader {
    /// The values on one line, of which there may be `room` at most.
    pub(super) fn line(&mut self, line: &str, room: usize) -> Result<Vec<FamilyMatch>, String> {
        let line = line.split(['#', '%']).next().unwrap_or(line);
        if ["W80,1", "W80,2", "W_{80,"].iter().any(|name| line.contains(name)) {
            return Err("length 80 has one family, W80; write a space before its values".into());
        }
        let mut tokens = tokens(line)?;
        let names_family = self.take_family(&mut tokens)?;
        if !has_numbers(&tokens) {
            let names: Vec<&str> = tokens.iter().filter_map(parameter).collect();
            if !names.is_empty() {
                self.header = names;
            }
            return Ok(Vec::from_iter(
                self.family
                    .filter(|family| names_family && family.parameters.is_empty())
                    .map(|family| FamilyMatch { family, values: Vec::new() }),
            ));
        }
        let Some(family) = self.family else {
            // Before the first family, only a line that starts with a word can be a title.
            let is_title = matches!(&tokens[0], word @ Token::Name(_) if parameter(word).is_none());
            return if is_title { Ok(Vec::new()) } else { Err("name the family first, as in “W68,2”".into()) };
        };
        let mut rows = vec![Vec::new()];
        for choices in self.columns(family, &tokens, room)? {
            if rows.len().saturating_mul(choices.len()) > room {
                return Err(format!("the list stands for too many values, past the limit of {MOST_VALUES}; split it"));
            }
            rows = rows
                .iter()
                .flat_map(|row: &Vec<i64>| choices.iter().map(move |&value| [row, &[value][..]].concat()))
                .collect();
        }
        Ok(rows.into_iter().map(|values| FamilyMatch { family, values }).collect())
    }

    /// Removes a family's name from the line, and returns whether there was one.
    fn take_family(&mut self, tokens: &mut Vec<Token>) -> Result<bool, String> {
        let named = (0..tokens.len()).find_map(|at| match &tokens[at..] {
            [Token::Name(w), Token::Number(length), rest @ ..] if w == "w" => match rest.first() {
                _ if Family::find(&format!("W{length}")).is_some() => Some((at, 2, format!("W{length}"))),
                Some(Token::Number(index)) => Some((at, 3, format!("W{length},{index}"))),
                Some(Token::Name(index)) if index == "ii" => Some((at, 3, format!("W{length},II"))),
                _ => None,
            },
            _ => None,
        });
        let Some((at, size, name)) = named else { return Ok(false) };
        self.family = Some(Family::find(&name).ok_or_else(|| format!("there is no family {name}"))?);
        let before = &tokens[..at];
        let start = match (has_numbers(before), before.iter().any(|token| parameter(token).is_some())) {
            (false, _) => 0,
            (true, true) => at,
            (true, false) => return Err("put the family first on its line, or name the values before it".into()),
        };
        tokens.drain(start..at + size + usize::from(tokens.get(at + size) == Some(&Token::Mark('}'))));
        Ok(true)
    }

    /// The values given for each of the family's parameters; every combination is meant.
    fn columns(&self, family: &Family, tokens: &[Token], room: usize) -> Result<Vec<Vec<i64>>, String> {
        let wanted = || format!("{} needs values of {}", family.name, family.parameters.join(" and "));
        let mut names: Vec<&str> = tokens.iter().filter_map(parameter).collect();
        if names.len() > family.parameters.len() {
            return Err(wanted());
        }
        let parts = tokens.split(|token| parameter(token).is_some()).map(|part| numbers(part, room));
        let mut parts: Vec<Vec<i64>> = parts.collect::<Result<_, _>>()?;
        let unnamed = parts.remove(0);
        if names.is_empty() {
            let count = family.parameters.len();
            // Under a header of two parameters, two numbers are not a list of values of one parameter.
            let fills_header = unnamed.len() > 1
                && unnamed.len() == self.header.len()
                && !tokens.iter().any(|token| matches!(token, Token::Range(_)));
            if count == 1 && !fills_header {
                return Ok(vec![unnamed]);
            }
            if unnamed.len() != count {
                return Err(format!("{}, and the line has {}", wanted(), counted(unnamed.len(), "number")));
            }
            names = if self.header.len() == count { self.header.clone() } else { family.parameters.into() };
            parts = unnamed.iter().map(|&value| vec![value]).collect();
        } else if !unnamed.is_empty() {
            return Err(wanted());
        }
        // At length 68 other authors write (β, γ) for (α, β).
        let renamed = family.length == 68
            && !names.contains(&"alpha")
            && (names.contains(&"gamma") || family.parameters.len() == 1);
        let ours = if renamed { &["beta", "gamma"][..family.parameters.len()] } else { family.parameters };
        let column = |name| {
            Some(parts[names.iter().position(|other| other == name)?].clone()).filter(|values| !values.is_empty())
        };
        ours.iter().map(column).collect::<Option<_>>().ok_or_else(wanted)
    }
}

/// Numbers and ranges, all times m after `mz : z =`.
fn numbers(mut tokens: &[Token], room: usize) -> Result<Vec<i64>, String> {
    let (mut values, mut factor) = (Vec::new(), 1);
    let after_numbers = tokens.iter().rev().take_while(|token| !is_numeric(token)).count();
    while let [token, rest @ ..] = tokens {
        tokens = match (token, rest) {
            (&Token::Number(m), [Token::Name(a), Token::Mark(':'), Token::Name(b), after @ ..])
                if a == b && values.is_empty() =>
            {
                factor = m;
                after
            }
            (Token::Range(range), _) => {
                if range.end() - range.start() >= room.saturating_sub(values.len()) as i64 {
                    return Err(format!("{}..{} is empty or too long", range.start(), range.end()));
                }
                values.extend(range.clone().map(|value| value * factor));
                rest
            }
            (&Token::Number(value), _) => {
                values.push(value * factor);
                rest
            }
            (Token::Name(word), _) if ["in", "and", "for", "with"].contains(&word.as_str()) => rest,
            (Token::Name(word), _) => {
                return Err(format!("“{}” is not understood; {RANGES}, and # before a comment", excerpt(word)));
            }
            (Token::Mark(':' | '['), _) if values.is_empty() => rest,
            (Token::Mark('}' | ']' | '.' | '-'), _) if rest.len() < after_numbers => rest,
            (Token::Mark(mark), _) => {
                return Err(format!("“{}” between values is ambiguous; {RANGES}", mark.escape_debug()));
            }
            (Token::Dots, _) => return Err("a range needs a number at each end".into()),
        };
    }
    Ok(values)
}
