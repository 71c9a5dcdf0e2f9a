//! The tokens of matrices as programs write them.

use super::plain::{after_group, command};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token<'a> {
    /// A number or a run of digits. An entry that is spelt some other way comes as its quaternary digit.
    Cell(&'a str),
    Word(&'a str),
    /// An opening bracket. `is_call` is set if it directly follows a name, as in a call or an index.
    Open {
        is_call: bool,
        column: u32,
    },
    Close,
    /// A semicolon, or LaTeX's end of a row.
    RowEnd,
    /// `=` or `:`.
    Label,
    Ellipsis,
}

/// Other spellings of entries, each with its digit. In F4, W stands for w².
const SPELLINGS: [(&str, &str); 33] = [
    ("0*Z(4)", "0"),
    ("Z(4)^0", "1"),
    ("Z(4)^2", "W"),
    ("Z(4)", "w"),
    ("Z(2^2)^2", "W"),
    ("Z(2^2)", "w"),
    ("z2 + 1", "W"),
    ("z2", "w"),
    ("$.1^2", "W"),
    ("$.1", "w"),
    ("w^2", "W"),
    ("w²", "W"),
    ("w+1", "W"),
    ("w + 1", "W"),
    ("1+w", "W"),
    ("1 + w", "W"),
    ("w", "w"),
    ("ω²", "W"),
    ("ω", "w"),
    ("0*Z(2)", "0"),
    ("Z(2)^0", "1"),
    ("Z(2)", "1"),
    ("1+u", "3"),
    ("1 + u", "3"),
    ("u+1", "3"),
    ("u + 1", "3"),
    ("u", "2"),
    ("True", "1"),
    ("true", "1"),
    ("TRUE", "1"),
    ("False", "0"),
    ("false", "0"),
    ("FALSE", "0"),
];
const DIGITS: [&str; 4] = ["0", "1", "2", "3"];

fn is_inner(c: char) -> bool {
    c.is_alphanumeric() || c == '.' || c == '_'
}

/// The tokens of one line. In LaTeX, environments are brackets and braces are skipped.
pub(crate) fn tokens(line: &str, is_latex: bool) -> impl Iterator<Item = Token<'_>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let (before, rest) = line.split_at(at);
            let (token, length) = match rest.as_bytes() {
                [] => return None,
                [b' ' | b',' | b'\t', ..] => (None, 1),
                [digit @ (b'0' | b'1'), b',' | b']', ..] | [digit @ (b'0' | b'1'), b' ', b'0' | b'1' | b' ', ..] => {
                    (Some(Token::Cell(DIGITS[usize::from(digit - b'0')])), 1)
                }
                _ => next_token(before, rest, is_latex),
            };
            at += length;
            if token.is_some() {
                return token;
            }
        }
    })
}

/// The token that `rest` begins with, if it begins with one, and its length.
fn next_token<'a>(before: &str, rest: &'a str, is_latex: bool) -> (Option<Token<'a>>, usize) {
    let (c, column) = (rest.chars().next().unwrap_or(' '), before.len() as u32);
    let run = |from: usize| from + rest[from..].find(|c| !is_inner(c)).unwrap_or(rest.len() - from);
    let spelt = |&&(text, _): &&(&str, &str)| rest.starts_with(text) && !rest[text.len()..].starts_with(is_inner);
    if let Some(&(text, digit)) = SPELLINGS.iter().find(spelt) {
        return (Some(Token::Cell(digit)), text.len());
    }
    let token = match c {
        '{' | '}' if is_latex => None,
        '[' if let Some((index, length)) = r_index(rest) => return (Some(Token::Cell(index)), length),
        '[' | '(' => {
            Some(Token::Open { is_call: before.ends_with(|c: char| c.is_alphanumeric() || "_)]".contains(c)), column })
        }
        '{' | '⎡' | '⎢' | '⎣' | '⎛' | '⎜' | '⎝' => Some(Token::Open { is_call: false, column }),
        ']' | ')' | '}' | '⎤' | '⎥' | '⎦' | '⎞' | '⎟' | '⎠' => Some(Token::Close),
        // Magma's tuples, as in a weight distribution, are no entries.
        '<' if rest[1..].starts_with(|c: char| c.is_ascii_digit()) => Some(Token::Word("<")),
        '<' if rest.starts_with("<<") => Some(Token::Ellipsis),
        '-' if rest.starts_with("->") => return (None, 2),
        ';' => Some(Token::RowEnd),
        '=' | ':' | '>' => Some(Token::Label),
        '…' | '⋯' | '⋮' | '⋱' | '≪' => Some(Token::Ellipsis),
        '⋅' | '·' => Some(Token::Cell("0")),
        '０'..='３' => Some(Token::Cell(DIGITS[(u32::from(c) - u32::from('０')) as usize])),
        '\\' => return latex(rest, column),
        '-' | '−' if rest[c.len_utf8()..].starts_with(|c: char| c.is_ascii_digit()) => {
            let number = &rest[..run(c.len_utf8())];
            return (Some(Token::Cell(if number.parse() == Ok(0.0) { "0" } else { number })), number.len());
        }
        _ if is_inner(c) => {
            let mut end = run(0);
            let is_exponent = rest[..end].ends_with(['e', 'E']) && rest[end..].starts_with(['+', '-']);
            // Verilog writes 24'h8007ff.
            let has_radix = rest[end..].starts_with("'b") || rest[end..].starts_with("'h");
            if c.is_ascii_digit() && (is_exponent || has_radix) {
                end = run(end + 1);
            }
            return wrapped(&rest[..end], &rest[end..]).unwrap_or((Some(classify(&rest[..end])), end));
        }
        _ => None,
    };
    (token, c.len_utf8())
}

/// R numbers its columns `[,1]` and its rows `[1,]`.
fn r_index(rest: &str) -> Option<(&str, usize)> {
    let end = rest.bytes().take(8).position(|byte| byte == b']')?;
    let index = rest[1..end].strip_prefix(',').or_else(|| rest[1..end].strip_suffix(','))?;
    index.parse::<u16>().ok().map(|_| (index, end + 1))
}

/// Skips the name of a field, or unwraps an entry such as `np.int64(1)`, `Mod(1, 2)` or `F!1`.
fn wrapped<'a>(name: &str, after: &'a str) -> Option<(Option<Token<'a>>, usize)> {
    let cast = after.strip_prefix('!').filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    if cast.is_some() || (after.trim_start().starts_with('|') && name.starts_with(char::is_uppercase)) {
        return Some((None, name.len()));
    }
    let group = &after[..after.len() - after_group(after, *b"()").len()];
    let inside = group.get(1..group.len().checked_sub(1)?).filter(|inside| inside.len() < 12)?;
    let length = name.len() + group.len();
    if ["GF", "FiniteField", "GaloisField", "Integers", "Zmod"].contains(&name) {
        let applied = wrapped("", &after[group.len()..]);
        return Some(applied.map_or((None, length), |(entry, more)| (entry, length + more)));
    }
    let entry = inside.split_once(',').filter(|_| name.contains("od")).map_or(inside, |(entry, _)| entry).trim();
    let entry = DIGITS.iter().find(|digit| entry == **digit || entry.strip_suffix(".0") == Some(digit))?;
    Some((Some(Token::Cell(entry)), length))
}

fn latex(rest: &str, column: u32) -> (Option<Token<'_>>, usize) {
    let length = |after: &str| rest.len() - after.len();
    if let Some(after) = rest.strip_prefix("\\\\") {
        return (Some(Token::RowEnd), length(after_group(after, *b"[]")));
    }
    let (name, after) = command(&rest[1..]);
    let is_grid = ["matrix", "array", "tabular"].iter().any(|kind| rest[..length(after)].contains(kind));
    let token = match name {
        "begin" if is_grid => Some(Token::Open { is_call: false, column }),
        "end" if is_grid => Some(Token::Close),
        "begin" | "end" => Some(Token::Word("environment")),
        "cr" => Some(Token::RowEnd),
        "omega" => {
            let squared = after.strip_prefix("^2").or_else(|| after.strip_prefix("^{2}"));
            return (Some(Token::Cell(if squared.is_some() { "W" } else { "w" })), length(squared.unwrap_or(after)));
        }
        "cdot" => Some(Token::Cell("0")),
        _ if name.ends_with("dots") => Some(Token::Ellipsis),
        "" if after.starts_with('{') => return (Some(Token::Open { is_call: false, column }), 2),
        "" if after.starts_with('}') => return (Some(Token::Close), 2),
        "" | "left" | "right" | "hline" | "midrule" | "toprule" | "bottomrule" | "cline" | "hspace" | "quad" => None,
        _ if after.starts_with(['{', ' ', '&', '(', '[']) && name.starts_with(['m', 't', 'b']) => None,
        _ => Some(Token::Word(name)),
    };
    (token, length(after))
}

fn classify(text: &str) -> Token<'_> {
    let all = |allowed: &[u8]| text.bytes().all(|byte| allowed.contains(&byte));
    let is_numeric = text.starts_with(|c: char| c.is_ascii_digit());
    let bits = text.bytes().filter(|byte| b"01".contains(byte)).count();
    if all(b"0123456789")
        || text == "."
        || (all(b"1.") && text.len() >= 4)
        || all(b"0123u")
        || (text.len() >= 8 && all(b"01Ol"))
    {
        Token::Cell(text)
    } else if text == ".." || (text.contains("...") && all(b"01.")) {
        Token::Ellipsis
    } else if let Some(value) = text.parse::<f64>().ok().filter(|_| is_numeric && text.contains(['.', '+'])) {
        Token::Cell((0u8..4).find(|&digit| f64::from(digit) == value).map_or(text, |digit| DIGITS[usize::from(digit)]))
    } else if ["0x00", "0x01"].contains(&text) {
        Token::Cell(&text[3..])
    } else if is_numeric && !text.contains('×') && (text.len() > 2 || all(b"0123456789abcdefABCDEF")) && text.is_ascii()
        || text.len() >= 8 && 4 * bits >= 3 * text.len()
    {
        Token::Cell(text)
    } else {
        Token::Word(text)
    }
}
