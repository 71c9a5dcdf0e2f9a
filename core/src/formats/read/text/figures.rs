//! The figures in a plain text, and whether its claims account for all of them.
//!
//! This does not rest on knowing what a sentence means. Every numeral is a figure, unless its form shows it to be part of
//! a name, a label, a citation or a matrix.

use crate::analysis::Claim;

/// Words that a number follows as a label.
const LABELS: [&str; 38] = [
    "table",
    "tab",
    "theorem",
    "thm",
    "lemma",
    "section",
    "sect",
    "sec",
    "example",
    "remark",
    "corollary",
    "proposition",
    "prop",
    "definition",
    "figure",
    "fig",
    "equation",
    "eq",
    "chapter",
    "ch",
    "page",
    "p",
    "pp",
    "no",
    "code",
    "row",
    "column",
    "through",
    "matrix",
    "construction",
    "algorithm",
    "appendix",
    "version",
    "ref",
    "vol",
    "case",
    "mod",
    "modulo",
];
/// Those of them that a full stop may follow.
const ABBREVIATED: [&str; 13] = ["tab", "thm", "sect", "sec", "prop", "fig", "eq", "ch", "p", "pp", "no", "ref", "vol"];
const NUMBER_WORDS: [&str; 14] = [
    "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "twelve", "fourteen", "sixteen",
    "eighteen", "twenty",
];
/// A number that is spelt out is a figure after one of these.
const MEASURES: [&str; 8] = ["distance", "weight", "order", "length", "dimension", "radius", "exactly", "is"];
/// The number of an equation follows one of these, or ends its line.
const CITING: [&str; 12] =
    ["by", "in", "from", "see", "and", "to", "using", "equation", "equations", "eq", "formula", "form"];
/// How the names of groups begin, before their numbers.
const GROUPS: [&str; 12] = ["M", "S", "A", "D", "Z", "Q", "PSL", "PGL", "AGL", "GL", "SL", "Sp"];
const TEX_UNITS: [&str; 6] = ["pt", "cm", "mm", "em", "ex", "in"];

fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}

/// The runs of digits in a text, each with its position.
fn numerals(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.split(|c| !is_digit(c))
        .filter(|run| !run.is_empty())
        .map(move |run| (run.as_ptr().addr() - text.as_ptr().addr(), run))
}

/// The last word of a text, in lower case.
fn last_word(text: &str) -> String {
    text.trim_end_matches([' ', '.', '#', '~']).rsplit(|c: char| !c.is_alphabetic()).next().unwrap_or("").to_lowercase()
}

/// Whether a numeral after this text goes on from a name, as in `C1`, `W68,2`, `C54*,1` or `F2^n`.
fn continues_name(before: &str) -> bool {
    let stem = before.trim_end_matches(|c: char| is_digit(c) || ",*^".contains(c));
    let tail = &before[stem.len()..];
    stem.ends_with(char::is_alphabetic)
        && !stem.ends_with('×')
        && (tail.is_empty() || tail.trim_start_matches('*').starts_with(is_digit))
}

/// Whether it is the number of a label, as in `Table 3`, `Theorem 2.1` or `Tables 2 and 3`.
fn continues_label(before: &str) -> bool {
    let is_label = |word: &str| LABELS.contains(&word);
    let numbered = before.trim_end_matches(|c: char| is_digit(c) || ".-".contains(c));
    let listed = before.trim_end().trim_end_matches("and").trim_end_matches(|c: char| is_digit(c) || ", -".contains(c));
    // "No. 3" is a label, and "no 3 words" is not. A full stop after a whole word ends a sentence.
    let word = last_word(numbered);
    let has_stop = numbered.trim_end().ends_with('.') || before[numbered.len()..].starts_with('.');
    is_label(&word)
        && if has_stop { ABBREVIATED.contains(&word.as_str()) } else { !["no", "p"].contains(&word.as_str()) }
        || last_word(listed).strip_suffix('s').is_some_and(|word| is_label(word) && word != "code")
}

/// The innermost brackets around a position: the text before them, the opening one, their inside, and the text after them.
fn enclosing(text: &str, at: usize) -> Option<(&str, char, &str, &str)> {
    let open = text[..at].rfind(['(', '[', ')', ']'])?;
    let bracket = text[open..].chars().next().filter(|c| "([".contains(*c))?;
    let close = at + text[at..].find(['(', '[', ')', ']']).unwrap_or(text.len() - at);
    Some((&text[..open], bracket, &text[open + 1..close], &text[close..]))
}

/// Whether brackets show it to be a citation, an equation's number, a year, a call's argument, or the 0 of `(0, x)`.
fn is_bracketed_aside(text: &str, at: usize, numeral: &str) -> bool {
    let Some((before, bracket, inside, after)) = enclosing(text, at) else { return false };
    let is_value = before.trim_end().ends_with('=') || ["is", "are"].contains(&last_word(before).as_str());
    let is_year = numeral.len() == 4 && (numeral.starts_with("19") || numeral.starts_with("20"));
    if before.ends_with(char::is_alphanumeric) {
        true
    } else if bracket == '[' {
        let names_code = after.split(' ').take(4).any(|word| word.to_lowercase().contains("code"));
        !is_value && !names_code && numerals(inside).count() <= 4 && (numeral.len() <= 3 || is_year)
    } else if inside.contains(char::is_alphabetic) {
        is_year && inside.contains(char::is_uppercase) && !inside.contains('=')
            || is_value && ["0", "1"].contains(&numeral)
    } else if is_year {
        !inside.contains(',')
            && before
                .trim_end()
                .rsplit(' ')
                .next()
                .is_some_and(|word| word.starts_with(char::is_uppercase) || word == "al.")
    } else {
        let is_cited = CITING.contains(&last_word(before).as_str())
            || after.trim_start_matches(')').trim().is_empty() && !before.trim_end().ends_with(char::is_lowercase);
        is_cited && !is_value && !inside.contains(',') && numerals(inside).all(|(_, part)| part.len() <= 2)
    }
}

/// Whether it is among the entries of a matrix or a vector.
fn is_entry(text: &str, at: usize, numeral: &str) -> bool {
    let is_in_run = |c: char| "0123u .,;&|()[]{}".contains(c);
    let (before, after) =
        (&text[text.floor_char_boundary(at.saturating_sub(40))..at], &text[at..text.floor_char_boundary(at + 40)]);
    let (left, right) = (
        &before[before.trim_end_matches(is_in_run).len()..],
        &after[..after.len() - after.trim_start_matches(is_in_run).len()],
    );
    let entries = || numerals(left).chain(numerals(right));
    let is_bits = |run: &str| run.bytes().all(|byte| b"01".contains(&byte));
    (numeral.len() == 1 && entries().filter(|(_, run)| run.len() == 1).count() >= 4 && "0123".contains(numeral))
        || (is_bits(numeral)
            && (numeral.len() >= 8 || numeral.len() >= 4 && entries().filter(|(_, run)| run.len() >= 4).count() > 1))
}

fn is_figure(text: &str, at: usize, numeral: &str) -> bool {
    let (before, after) = (&text[text.floor_char_boundary(at.saturating_sub(80))..at], &text[at + numeral.len()..]);
    let word = format!("{}{}", before.rsplit(' ').next().unwrap_or(""), after.split(' ').next().unwrap_or(""));
    let is_address = ["://", "doi", "arXiv", "#/", "?v=", "v1-", "v-"].iter().any(|sign| word.contains(sign));
    let unit = after.trim_start_matches(|c: char| is_digit(c) || c == '.').split(|c: char| !c.is_alphabetic()).next();
    let is_item =
        before.trim().is_empty() && numeral.len() <= 2 && (after.starts_with(". ") || after.starts_with(") "));
    let is_word_of_matrix = word.trim_start_matches(['(', '[']).starts_with("0x");
    let is_usual_unit = numeral == "1" && before.trim_end_matches([' ', '=']).ends_with(['λ', 'μ']);
    !(continues_name(before)
        || is_word_of_matrix
        || is_usual_unit
        || continues_label(before)
        || is_address
        || is_item
        || unit.is_some_and(|unit| TEX_UNITS.contains(&unit))
        || is_bracketed_aside(text, at, numeral)
        || is_entry(text, at, numeral))
}

/// The number that begins here with its groups of three digits joined, as in `10,200,960`, and where it ends.
fn grouped(text: &str, at: usize, first: &str) -> (String, usize) {
    let (mut digits, mut end) = (first.to_owned(), at + first.len());
    while let Some(rest) = text[end..].strip_prefix([',', '.', ' ', '\''])
        && let Some((0, group)) =
            numerals(&rest[..rest.floor_char_boundary(4)]).next().filter(|(_, group)| group.len() == 3)
    {
        digits += group;
        end += 4;
    }
    (digits, end)
}

/// Whether the text states something in words that stand for a figure: a number that is spelt out, or a group's name.
fn has_worded_figure(text: &str) -> bool {
    let words = Vec::from_iter(text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).take(400));
    let is_spelt_out = (1..words.len()).any(|i| {
        let follows_measure = words[i.saturating_sub(2)..i].iter().any(|word| MEASURES.contains(word));
        NUMBER_WORDS.contains(&words[i]) && follows_measure && words.get(i + 1) != Some(&"circulant")
    });
    let speaks_of_group =
        ["utomorphism", "Aut", "ymmetr", "its group", "Its group"].iter().any(|sign| text.contains(sign));
    let is_group_name = |word: &str| {
        let number = word.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        GROUPS.contains(&&word[..word.len() - number.len()]) && number.trim_start_matches('(').starts_with(is_digit)
    };
    let signs = text.matches('=').count();
    let has_name = text.split('=').enumerate().any(|(i, part)| {
        // The last word before an equals sign is a label, such as A12.
        let part = if i < signs { part.trim_end().rsplit_once(' ').map_or("", |(rest, _)| rest) } else { part };
        part.split([' ', '×']).any(is_group_name)
    });
    let names_group = has_name
        || ["≅", "isomorphic to", "trivial"].iter().any(|sign| text.contains(sign))
        || text
            .split_once("group is ")
            .is_some_and(|(_, rest)| !rest.starts_with(is_digit) && !rest.starts_with("of order"));
    is_spelt_out || (speaks_of_group && names_group)
}

/// The figures of the text that none of these claims was read from, each with its position.
pub(crate) fn unclaimed<'a>(text: &'a str, claims: &[Claim]) -> Vec<(usize, &'a str)> {
    let mut claimed: Vec<&str> = claims.iter().flat_map(|claim| numerals(&claim.written)).map(|(_, run)| run).collect();
    let mut take =
        |digits: &str| claimed.iter().position(|other| *other == digits).map(|i| claimed.swap_remove(i)).is_some();
    let (mut left, mut resumed) = (Vec::new(), 0);
    for (at, numeral) in numerals(text) {
        if at < resumed || !is_figure(text, at, numeral) {
            continue;
        }
        let (whole, end) = grouped(text, at, numeral);
        if take(&whole) {
            resumed = end;
        } else if !take(numeral) {
            left.push((at, numeral));
        }
    }
    left.extend(has_worded_figure(text).then_some((0, "")));
    left
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_labels_and_citations_are_no_figures() {
        for text in [
            "See Theorem 2.1, Tables 2 and 3, and [12, Ch. 7] for C54*,1 and W68,2 over GF(2).",
            "By (3.2) and Conway and Sloane (1990), with x = (0, x0) in F2^68.",
            "1. The code No. 3 of [4-6], doi:10.3934/amc.2022021",
            "G = [[1, 0, 1, 1], [0, 1, 1, 0]] or 001101001110",
        ] {
            assert_eq!(unclaimed(text, &[]), [], "{text}");
        }
    }

    #[test]
    fn any_other_numeral_is_one() {
        for (text, figure) in [
            ("It admits exactly 10200960 symmetries.", "10200960"),
            ("It has 1000 friends", "1000"),
            ("Its covering radius is 4.", "4"),
            ("It is a good code. 12 words are light", "12"),
            ("It has many symmetries (10200960).", "10200960"),
            ("The words of C1 form a 5-design", "5"),
            ("It has minimum distance eight.", ""),
            ("Its minimum distance equals eight.", ""),
            ("Aut(C) = M22", ""),
            ("Number of symmetries: 1000.", "1000"),
            ("Its minimum weight (8) is large.", "8"),
            ("It has many symmetries (2016).", "2016"),
            ("Its automorphism group is M24.", ""),
        ] {
            assert_eq!(Vec::from_iter(unclaimed(text, &[]).into_iter().map(|(_, it)| it)), [figure], "{text}");
        }
    }
}
