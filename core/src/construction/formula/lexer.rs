//! The tokens of an expression.

use super::error::{Result, Span, fail_at};
use super::statements::is_in_name;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Digits, perhaps with letters among them.
    Number,
    Name,
    Transpose,
    /// Any other sign, in its plainest form.
    Sign(char),
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) span: Span,
    pub(super) follows_space: bool,
}

const TRANSPOSES: [&str; 8] = ["'", ".'", "’", "′", "ᵀ", "^T", "^{T}", "^t"];

/// The tokens of part of a text, and then an end.
pub(super) fn tokens(text: &str, part: &Span) -> Result<Vec<Token>> {
    let (mut all, mut at, mut follows_space) = (Vec::new(), part.start, true);
    while let Some(c) = text[at..part.end].chars().next() {
        let rest = &text[at..part.end];
        let (kind, length) = match c {
            _ if let Some(mark) = TRANSPOSES.iter().find(|mark| rest.starts_with(**mark)) => {
                (Some(Kind::Transpose), mark.len())
            }
            _ if is_in_name(c) => {
                let kind = if c.is_ascii_digit() { Kind::Number } else { Kind::Name };
                (Some(kind), rest.find(|c| !is_in_name(c)).unwrap_or(rest.len()))
            }
            '\n' => (Some(Kind::Sign('\n')), 1),
            '·' | '⋅' | '∗' => (Some(Kind::Sign('*')), c.len_utf8()),
            '−' | '–' => (Some(Kind::Sign('-')), c.len_utf8()),
            _ if "()[]<>,;|+-*/^:=×⊗".contains(c) => (Some(Kind::Sign(c)), c.len_utf8()),
            '\\' if rest.starts_with("\\[") => (None, 1),
            _ if c.is_whitespace() || crate::text::is_invisible(c) => (None, c.len_utf8()),
            _ => return fail_at(&(at..at), format!("“{}” has no meaning in a formula", c.escape_debug())),
        };
        all.extend(kind.map(|kind| Token { kind, span: at..at + length, follows_space }));
        (at, follows_space) = (at + length, kind.is_none());
    }
    all.push(Token { kind: Kind::End, span: part.end..part.end, follows_space });
    Ok(all)
}
