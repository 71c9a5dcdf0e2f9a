//! What running text, comments and captions say: claims, the alphabet, and values given to names.

use super::alphabet::Alphabet;
use super::values;
use super::vocabulary::{Role, role};
use crate::algebra::Ring;
use crate::analysis::{Claim, Quantity};

/// A line with more equals signs than this is no list of values.
const MOST_LABELS: usize = 1024;

/// `label = value` or `label: value`.
pub(crate) struct Assignment<'a> {
    pub(crate) label: &'a str,
    pub(crate) role: Option<Role>,
    pub(crate) value: &'a str,
}

/// Where the label that ends this text begins: the most words that have a role, or else the last word.
fn label_start(text: &str) -> Option<(usize, Option<Role>)> {
    let is_break = |c: char| c.is_whitespace() || ",;".contains(c);
    let mut depth = 0;
    let breaks = text.char_indices().rev().take(80).filter(|&(_, c)| {
        depth += i32::from(c == ')') - i32::from(c == '(');
        depth < 0 || (depth == 0 && is_break(c))
    });
    let starts: Vec<usize> = breaks.map(|(at, c)| at + c.len_utf8()).chain([0]).take(4).collect();
    let is_label = |&at: &usize| text[at..].starts_with(|c: char| c.is_alphabetic() || "|#(\"'".contains(c));
    let known = starts.iter().rev().copied().filter(is_label).find_map(|at| Some((at, Some(role(&text[at..])?))));
    known.or_else(|| starts.first().copied().filter(is_label).map(|at| (at, None)))
}

/// The assignments in a plain line.
pub(crate) fn assignments(line: &str) -> Vec<Assignment<'_>> {
    let (mut all, mut value_start, mut searched) = (Vec::<Assignment>::new(), 0, 0);
    for (at, _) in line.match_indices(['=', ':']).take(MOST_LABELS) {
        let before = line[searched..at].trim_end();
        let (offset, is_doubled) = (searched, before.is_empty() && at == searched && !all.is_empty());
        searched = at + 1;
        if is_doubled {
            value_start = searched;
        } else if let Some((start, role)) = label_start(before).filter(|_| !line[..at].ends_with(['<', '>', '!'])) {
            if let Some(last) = all.last_mut() {
                last.value = &line[value_start..offset + start];
            }
            all.push(Assignment { label: &before[start..], role, value: "" });
            value_start = searched;
        }
    }
    if let Some(last) = all.last_mut() {
        last.value = &line[value_start..];
    }
    for assignment in &mut all {
        let value = assignment.value.trim().trim_end_matches("and");
        assignment.value = value.trim_matches([' ', ',', ';', '.', '"', '\'']);
    }
    all
}

/// The number or product that a value begins with, unless an expression goes on from it.
fn leading_value(text: &str) -> Option<&str> {
    let is_part = |(at, c): (usize, char)| {
        let rest = &text[at + c.len_utf8()..];
        let groups_digits = rest.bytes().take(4).take_while(u8::is_ascii_digit).count() == 3;
        c.is_ascii_digit() || "^·*×! ".contains(c) || (c == '-' && at == 0) || (c == ',' && groups_digits)
    };
    let end = text.char_indices().find(|&part| !is_part(part)).map_or(text.len(), |(at, _)| at);
    let (value, rest) = text.split_at(end);
    let goes_on =
        rest.starts_with(['+', '-', '/', '…']) || (rest.starts_with(char::is_alphabetic) && !value.ends_with(' '));
    (value.contains(|c: char| c.is_ascii_digit()) && !goes_on).then(|| value.trim())
}

impl Assignment<'_> {
    /// What it claims. `|Aut| = 1344 = 2^6·21` is two claims.
    pub(crate) fn claims(&self) -> Vec<Claim> {
        let first_word = self.value.split([' ', ';']).next().unwrap_or("").trim_end_matches(',');
        match self.role {
            Some(Role::Claim(Quantity::Type)) => Vec::from_iter(values::claim(Quantity::Type, first_word)),
            Some(Role::Family { .. }) if !self.label.starts_with('W') => {
                Vec::from_iter(values::claim(Quantity::Family, first_word))
            }
            Some(Role::Claim(quantity)) => {
                self.value.split('=').filter_map(|part| values::claim(quantity, leading_value(part.trim())?)).collect()
            }
            _ => Vec::new(),
        }
        .into_iter()
        .filter(|claim| claim.value.is_some())
        .collect()
    }
}

/// What one plain line says.
#[derive(Clone, Debug, Default)]
pub(crate) struct Said {
    pub(crate) claims: Vec<Claim>,
    /// Named as a program names them, or given as `ring = …`.
    pub(crate) declared: Vec<Alphabet>,
    /// Only spoken of, as in `over F4` or `binary`.
    pub(crate) mentioned: Vec<Alphabet>,
}

impl Said {
    pub(crate) fn is_empty(&self) -> bool {
        self.claims.is_empty() && self.declared.is_empty() && self.mentioned.is_empty()
    }
}

/// `[68,34,12]` wherever it stands. Other triples of numbers are no claims.
fn bracketed_parameters(line: &str) -> impl Iterator<Item = Claim> {
    let claims = line.match_indices('[').filter_map(|(at, _)| {
        let inside = line[at + 1..line.floor_char_boundary(at + 20)]
            .split_once(']')
            .filter(|_| !line[..at].ends_with(char::is_alphanumeric));
        let claims = values::parameters(inside?.0)?;
        let [n, k] = [0, 1].map(|i| claims[i].written.parse::<usize>().unwrap_or(0));
        let speaks_of_code = claims.len() == 3 && k > 1 && line.contains("code");
        (n == 2 * k && k > 0 && (claims.len() == 3 || line.contains("ode")) || speaks_of_code && n > k)
            .then_some(claims)
    });
    claims.take(16).flatten()
}

/// The claims and alphabets that words make, without an equals sign.
fn worded(line: &str, said: &mut Said) {
    let words: Vec<&str> = line.split([' ', '\t']).filter(|word| !word.is_empty()).take(400).collect();
    let bare = |word: &&str| word.trim_matches(|c: char| !c.is_alphanumeric()).to_lowercase();
    let lower: Vec<String> = words.iter().map(bare).collect();
    for (i, word) in lower.iter().enumerate() {
        let next = lower.get(i + 1).map_or("", String::as_str);
        let number = |quantity| next.parse::<u16>().ok().map(|value| Claim::new(quantity, value));
        let after = |earlier: &[&str]| i > 0 && earlier.contains(&lower[i - 1].as_str());
        let of_type = |text: &str| values::code_type(text).map(|name| Claim::new(Quantity::Type, name));
        said.claims.extend(match word.as_str() {
            "type" if !next.starts_with(|c: char| c.is_ascii_digit()) && next.starts_with('i') => of_type(next),
            "singly" | "doubly" => of_type(&format!("{word}{next}")),
            "singly-even" | "doubly-even" => of_type(word),
            "length" if line.contains("code") && !line.contains(" over ") => number(Quantity::Length),
            "distance" | "weight" if after(&["minimum", "minimal", "min"]) => number(Quantity::Distance),
            "order" if line.contains("utomorphism group") && after(&["of", "has"]) => {
                next.parse::<num_bigint::BigUint>().ok().map(|order| Claim::new(Quantity::Order, order))
            }
            _ if words[i].starts_with('W') && word.contains(',') && !words[i].contains('=') && next != "=" => {
                values::claim(Quantity::Family, word).filter(|claim| claim.value.is_some())
            }
            _ => None,
        });
        said.mentioned.extend(match word.as_str() {
            "over" => Alphabet::named(&words[i + 1..words.len().min(i + 8)].join(" ")),
            "binary" => Some(Alphabet::Ours(Ring::F2)),
            "ternary" => Some(Alphabet::Other("GF(3)".into())),
            _ => None,
        });
    }
}

/// A weight enumerator such as `1 + 759x^8 + …`, or Magma's `<8, 759>`, as A_w or B_w.
pub(crate) fn distribution(text: &str, quantity: fn(usize) -> Quantity) -> Vec<Claim> {
    let term = |term: &str| {
        let term = term.replace([' ', '*', '·'], "");
        let (count, powers) = term.split_at(term.find(|c: char| !c.is_ascii_digit())?);
        // In x^(n − w) y^w the weight is the last exponent.
        let (variables, weight) = powers.trim_end_matches([',', '.', ';', '…']).rsplit_once('^')?;
        let is_term = variables.starts_with(['x', 'y', 'z', 'q', 't', 'X', 'Y']) && variables.len() < 9;
        let count = if count.is_empty() { "1" } else { count };
        values::claim(quantity(weight.parse::<u16>().ok().filter(|_| is_term)?.into()), count)
    };
    let pair = |pair: &str| {
        let (weight, count) = pair.split_once('>')?.0.split_once(',')?;
        values::claim(quantity(weight.trim().parse::<u16>().ok().filter(|&weight| weight > 0)?.into()), count)
    };
    let mut terms = text.split(['+', '&']).map(str::trim).filter(|term| !term.is_empty()).take(300).peekable();
    // The first term is 1, or xⁿ in the homogeneous form.
    let is_homogeneous = text.contains("x^") && text.contains("y^");
    terms.next_if(|first| *first == "1" || (is_homogeneous && !first.contains('y')));
    let claims = terms.map_while(term).chain(text.split('<').skip(1).take(300).map_while(pair));
    claims.filter(|claim| claim.value.is_some()).collect()
}

pub(crate) fn said(line: &str) -> Said {
    let mut said = Said { declared: Alphabet::constructed_in(line), ..Said::default() };
    for assignment in assignments(line) {
        said.claims.extend(assignment.claims());
        let is_size = |value: &str| value.parse::<u32>().is_ok_and(|size| size > 2);
        said.declared.extend(match assignment.role {
            Some(Role::Ring) => Alphabet::named(assignment.value),
            None if assignment.label == "R" => Alphabet::named(assignment.value),
            None if assignment.label == "q" && is_size(assignment.value) => {
                Some(Alphabet::Other(format!("GF({})", assignment.value)))
            }
            _ => None,
        });
    }
    said.claims.extend(bracketed_parameters(line));
    worded(line, &mut said);
    said
}
