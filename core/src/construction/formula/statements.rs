//! A text cut into statements: `name = …` and `require … = …`.

use super::error::Span;

/// Names that mean the same with a capital.
const KEYWORDS: [&str; 3] = ["ring", "bits", "require"];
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

/// A name in its normal form: `λ` is `lambda`, and `r_B` and `v₁` are `rB` and `v1`.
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

#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub(crate) span: Span,
    /// `require` for a condition, and empty if it has no equals sign.
    pub(crate) name: String,
    /// What follows the name and its equals sign.
    pub(crate) body: Span,
}

/// The name that a text begins by defining, and where the definition starts.
fn head(text: &str) -> Option<(String, usize)> {
    let (name, rest) = text.split_at(text.find(|c| !is_in_name(c)).unwrap_or(text.len()));
    let after = rest.trim_start_matches([' ', '\t']);
    let is_sentence = name == "Require" && !rest.split(['\n', ';']).next().unwrap_or("").contains('=');
    let keyword = KEYWORDS.into_iter().find(|keyword| keyword.eq_ignore_ascii_case(name) && !is_sentence);
    let is_given = |body: &&str| {
        let value = body.split(['\n', ';']).next().unwrap_or("");
        name != "n" && value.contains(is_in_name) && !value.contains(':') && is_value(name, value)
    };
    let body = if keyword == Some("require") {
        rest
    } else {
        let defined = after.strip_prefix(":=").or_else(|| after.strip_prefix('='));
        defined.or_else(|| after.strip_prefix(':').filter(is_given)).filter(|body| !body.starts_with('='))?
    };
    let normal_name = || keyword.map_or_else(|| spelt_out(name), String::from);
    name.starts_with(char::is_alphabetic).then(|| (normal_name(), text.len() - body.len()))
}

/// Whether a sum or a product continues over the line break between `before` and `after`.
pub(super) fn continues_on_next_line(before: &str, after: &str) -> bool {
    // An item of a list in Markdown begins with a plus too, but words follow it.
    let is_term = |text: &str| {
        let text = text.trim_start_matches([' ', '\t']);
        let (word, rest) = text.split_at(text.find(|c| !is_in_name(c)).unwrap_or(text.len()));
        let is_name = (1..=3).contains(&word.len()) && !rest.trim_start_matches(' ').starts_with(is_in_name);
        is_name || rest.starts_with(['(', '[']) || !word.is_empty() && rest.starts_with('*')
    };
    let after = after.trim_start_matches([' ', '\t']);
    after.strip_prefix('+').is_some_and(is_term)
        || before.trim_end_matches([' ', '\t', '\r']).ends_with(['+', '*']) && is_term(after) && head(after).is_none()
}

/// The length of the statement that a text begins with. It ends with its line, a semicolon or the next label.
fn statement_length(text: &str, body: usize, is_condition: bool) -> usize {
    let (mut depth, mut last_break) = (0u32, None);
    for (at, c) in text[body..].char_indices().map(|(at, c)| (body + at, c)) {
        match c {
            '(' | '[' | '{' | '<' => depth += 1,
            ')' | ']' | '}' | '>' => depth = depth.saturating_sub(1),
            '\n' if depth == 0 && continues_on_next_line(&text[..at], &text[at + 1..]) => {}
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
pub(crate) fn statements(uncommented: &str) -> impl Iterator<Item = Statement> {
    let is_gap = |c: char| c.is_whitespace() || crate::text::is_invisible(c) || c == ';' || c == ',';
    let mut at = 0;
    std::iter::from_fn(move || {
        let start = at + uncommented[at..].find(|c| !is_gap(c))?;
        let rest = &uncommented[start..];
        let (name, body) = head(rest).unwrap_or_default();
        let length = if name.is_empty() {
            rest.find(['\n', ';']).unwrap_or(rest.len())
        } else {
            statement_length(rest, body, name == "require")
        };
        at = start + length;
        let end = start + rest[..length].trim_end_matches(is_gap).len();
        let body = end - uncommented[(start + body).min(end)..end].trim_start().len();
        Some(Statement { span: start..end, name, body: body..end })
    })
}

/// Whether a statement gives a parameter literal digits rather than an expression.
pub(crate) fn is_value(name: &str, body: &str) -> bool {
    let mut words = body.split(|c| !is_in_name(c)).filter(|word| !word.is_empty());
    // Only whether there are more than one, or more than eight, matters.
    let count = words.clone().take(9).count();
    let is_run = |word: &str, letters: &str| word.chars().all(|c| c.is_ascii_digit() || letters.contains(c));
    let is_digits = |word: &&str| {
        word.starts_with(|c: char| c.is_ascii_digit())
            || is_run(word, "uwω")
            || (is_run(word, "uv")
                && *word != "v1"
                && (word.len() > 2 || word.contains('u') || *word == "v" && count > 1))
            || is_run(word, "ABCDEFu")
            || (count == 1 && word.len() > 2 && is_run(word, "abcdef"))
    };
    let is_flat = !body.contains(['*', '\'', ';', '\n', '/', '-']) || count > 8 && !body.contains(['*', '\'', ';']);
    name.starts_with(char::is_lowercase) && name != "require" && is_flat && words.all(|word| is_digits(&word))
}
