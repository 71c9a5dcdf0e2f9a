//! A text cut into statements: `name = …` and `require … = …`.

use super::place::Place;

const GREEK: [(&str, &str); 12] = [
    ("alpha", "α"),
    ("beta", "β"),
    ("gamma", "γ"),
    ("delta", "δ"),
    ("epsilon", "ε"),
    ("eta", "η"),
    ("theta", "θ"),
    ("lambda", "λ"),
    ("mu", "μ"),
    ("nu", "ν"),
    ("xi", "ξ"),
    ("sigma", "σ"),
];

/// A name as it is kept: `λ` is `lambda`, and `r_B` and `v₁` are `rB` and `v1`.
pub(crate) fn spelt_out(name: &str) -> String {
    let digit = |c: char| ('₀'..='₉').position(|other| other == c).and_then(|digit| char::from_digit(digit as u32, 10));
    let plain: String = name.replace('µ', "μ").chars().filter(|&c| c != '_').map(|c| digit(c).unwrap_or(c)).collect();
    GREEK.iter().filter(|_| !plain.is_ascii()).fold(plain.clone(), |name, (word, letter)| name.replace(letter, word))
}

/// A name's first letter, in Greek if it is spelt out, and its subscript.
pub(super) fn letter_and_subscript(name: &str) -> (&str, &str) {
    let greek = GREEK.iter().find_map(|(word, letter)| Some((*letter, name.strip_prefix(word)?)));
    greek.unwrap_or_else(|| name.split_at(name.chars().next().map_or(0, char::len_utf8)))
}

pub(crate) fn is_in_name(c: char) -> bool {
    (c.is_alphanumeric() && !"ᵀ²³".contains(c)) || c == '_'
}

/// The text with spaces for its comments and its marks of continuation, so that every place is kept.
pub(crate) fn without_comments(text: &str) -> String {
    let mut bare = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let content = line.trim_end_matches('\n');
        let end = ["%", "#", "//", "..."].iter().filter_map(|mark| content.find(mark)).min().unwrap_or(content.len());
        let goes_on = content[end..].starts_with("...") && content[end + 3..].trim().is_empty();
        let end = if content[end..].starts_with("...") && !goes_on { content.len() } else { end };
        bare.push_str(&content[..end]);
        bare.extend(std::iter::repeat_n(' ', content.len() - end));
        bare.extend((content.len() < line.len()).then_some(if goes_on { ' ' } else { '\n' }));
    }
    bare
}

#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub(crate) place: Place,
    /// `require` for a condition, and empty if it has no equals sign.
    pub(crate) name: String,
    /// What follows the name and its equals sign.
    pub(crate) body: Place,
}

/// The name that a text begins by defining, and where the definition starts.
fn head(text: &str) -> Option<(String, usize)> {
    let (name, rest) = text.split_at(text.find(|c| !is_in_name(c)).unwrap_or(text.len()));
    let after = rest.trim_start_matches([' ', '\t']);
    let body = if name == "require" {
        rest
    } else {
        after.strip_prefix(":=").or_else(|| after.strip_prefix('=')).filter(|body| !body.starts_with('='))?
    };
    name.starts_with(char::is_alphabetic).then(|| (spelt_out(name), text.len() - body.len()))
}

/// The length of the statement that a text begins with. It ends with its line, a semicolon or the next label.
fn extent(text: &str, body: usize, is_condition: bool) -> usize {
    let (mut depth, mut last_break) = (0u32, None);
    for (at, c) in text[body..].char_indices().map(|(at, c)| (body + at, c)) {
        match c {
            '(' | '[' | '{' | '<' => depth += 1,
            ')' | ']' | '}' | '>' => depth = depth.saturating_sub(1),
            // A bracket that is never closed must not swallow the statements after it.
            '\n' if depth == 0
                || head(text[at + 1..].trim_start_matches([' ', '\t'])).is_some()
                || text[at + 1..].starts_with(['\n', '\r']) =>
            {
                return at;
            }
            ';' if depth == 0 => return at,
            ' ' | ',' if depth == 0 && !text[at + 1..].starts_with([' ', '=', ':']) => last_break = Some(at),
            '=' if !is_condition
                && depth == 0
                && let Some(end) = last_break.filter(|&end| end > body) =>
            {
                return end;
            }
            _ => {}
        }
    }
    text.len()
}

/// The statements of a text that has no comments.
pub(crate) fn statements(bare: &str) -> impl Iterator<Item = Statement> {
    let is_gap = |c: char| c.is_whitespace() || crate::text::is_invisible(c) || c == ';' || c == ',';
    let mut at = 0;
    std::iter::from_fn(move || {
        let start = at + bare[at..].find(|c| !is_gap(c))?;
        let rest = &bare[start..];
        let (name, body) = head(rest).unwrap_or_default();
        let length = if name.is_empty() {
            rest.find(['\n', ';']).unwrap_or(rest.len())
        } else {
            extent(rest, body, name == "require")
        };
        at = start + length;
        let end = start + rest[..length].trim_end_matches(is_gap).len();
        let body = end - bare[(start + body).min(end)..end].trim_start().len();
        Some(Statement { place: start..end, name, body: body..end })
    })
}

/// Whether a statement gives digits to a parameter, and no expression.
pub(crate) fn is_value(name: &str, body: &str) -> bool {
    let words: Vec<&str> = body.split(|c| !is_in_name(c)).filter(|word| !word.is_empty()).collect();
    let is_run = |word: &str, letters: &str| word.chars().all(|c| c.is_ascii_digit() || letters.contains(c));
    let is_digits = |word: &&str| {
        word.starts_with(|c: char| c.is_ascii_digit())
            || is_run(word, "uw")
            || (is_run(word, "uv")
                && *word != "v1"
                && (word.len() > 2 || word.contains('u') || *word == "v" && words.len() > 1))
            || is_run(word, "ABCDEFu")
            || (words.len() == 1 && word.len() > 2 && is_run(word, "abcdef"))
    };
    let is_flat =
        !body.contains(['*', '\'', ';', '\n', '/', '-']) || words.len() > 8 && !body.contains(['*', '\'', ';']);
    name.starts_with(char::is_lowercase) && name != "require" && is_flat && words.iter().all(is_digits)
}
