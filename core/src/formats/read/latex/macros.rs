//! The document's own macros: `\newcommand`, `\def` and `\DeclareMathOperator`.

use super::scanning::{argument, commands, group, next_command, without};
use crate::text::{ErrorKind, InputError, invalid};
use std::collections::HashMap;

/// Macros inside macros are followed this deep. One that uses itself is then left as it is.
const DEEPEST: usize = 8;
/// Expansion may write this many bytes more than twice the text's own.
const MOST_GROWTH: usize = 4 << 20;
const MOST_MACROS: usize = 10_000;
const DEFINING: [&str; 7] =
    ["newcommand", "renewcommand", "providecommand", "DeclareRobustCommand", "DeclareMathOperator", "def", "gdef"];
/// A body with one of these programs TeX, and is not expanded.
const PROGRAMMING: [&str; 5] = ["\\def", "\\if", "\\let", "command", "@"];

struct Macro {
    arguments: usize,
    /// The value of the first argument, if that is optional.
    default: Option<String>,
    body: String,
}

/// The name and the macro that a defining command's arguments give, and the text after them.
fn definition<'a>(command: &str, text: &'a str) -> Option<(&'a str, Macro, &'a str)> {
    let (name, mut rest) = argument(text.trim_start_matches('*'))?;
    let (mut arguments, mut default) = (0, None);
    if command.ends_with("def") {
        let (parameters, after) = rest.split_at(rest.bytes().take(40).position(|byte| byte == b'{')?);
        (arguments, rest) = (parameters.matches('#').count(), after);
    } else {
        // A name may hold `@`, which ends it for `argument`.
        rest = rest.trim_start_matches(|c: char| c == '@' || c.is_ascii_alphabetic());
        if let Some((count, after)) = group(rest, *b"[]") {
            (arguments, rest) = (count.trim().parse().ok().filter(|&count| count <= 9)?, after);
        }
        if let Some((value, after)) = group(rest, *b"[]") {
            (default, rest) = (Some(value.replace(['\n', '\r'], " ")), after);
        }
    }
    let (body, rest) = group(rest.trim_start(), *b"{}")?;
    let uncommented =
        |line: &'a str| line.split_once('%').filter(|(code, _)| !code.ends_with('\\')).map_or(line, |(code, _)| code);
    let body = Vec::from_iter(body.lines().map(uncommented)).join(" ");
    Some((name.trim().strip_prefix('\\')?, Macro { arguments, default, body }, rest))
}

impl Macro {
    /// The body with the arguments that the text begins with, and the text after those.
    fn applied<'a>(&self, mut text: &'a str) -> Option<(String, &'a str)> {
        let mut values = Vec::new();
        if let Some(default) = &self.default {
            let (value, rest) = group(text, *b"[]").unwrap_or((default, text));
            values.push(value.to_owned());
            text = rest;
        }
        while values.len() < self.arguments {
            let (value, rest) = argument(text)?;
            values.push(value.into());
            text = rest;
        }
        let mut parts = self.body.split('#');
        let mut body = parts.next().unwrap_or("").to_owned();
        for part in parts {
            let value =
                part.chars().next().and_then(|digit| values.get((digit.to_digit(10)? as usize).checked_sub(1)?));
            body.extend(value.map_or(["#", part], |value| [value, &part[1..]]));
        }
        Some((body, text))
    }
}

struct Expansion {
    macros: HashMap<String, Macro>,
    bytes_left: usize,
}

impl Expansion {
    fn write(&mut self, text: &str, depth: usize, out: &mut String) -> Option<()> {
        self.bytes_left = self.bytes_left.checked_sub(text.len())?;
        let (mut copied, mut from) = (0, 0);
        while let Some((at, name)) = next_command(text, from) {
            from = at + 1 + name.len();
            let own = self.macros.get(name).filter(|_| depth < DEEPEST);
            let Some((body, rest)) = own.and_then(|own| own.applied(&text[from..])) else { continue };
            let end = text.len() - rest.len();
            // An argument that spans lines must keep them, once each.
            let lines = text[at..end].matches('\n').count();
            if body.matches('\n').count() != lines {
                continue;
            }
            out.push_str(&text[copied..at]);
            self.write(&body, depth + 1, out)?;
            // The body may end in a command, which the next letter must not lengthen.
            out.extend(
                (out.ends_with(|c: char| c.is_ascii_alphabetic())
                    && rest.starts_with(|c: char| c.is_ascii_alphabetic()))
                .then_some("{}"),
            );
            (copied, from) = (end, end);
        }
        out.push_str(&text[copied..]);
        Some(())
    }
}

/// The text without its definitions, and with each use of a simple one replaced.
pub(super) fn expanded(text: &str) -> Result<String, InputError> {
    let (mut macros, mut definitions, mut end) = (HashMap::new(), Vec::new(), 0);
    for (at, command) in commands(text).filter(|(_, name)| DEFINING.contains(name)).take(MOST_MACROS) {
        let Some((name, own, rest)) = definition(command, &text[at + 1 + command.len()..]).filter(|_| at >= end) else {
            continue;
        };
        end = text.len() - rest.len();
        definitions.push(at..end);
        if !PROGRAMMING.iter().any(|sign| own.body.contains(sign)) {
            macros.insert(name.to_owned(), own);
        }
    }
    let (bare, mut out) = (without(text, definitions), String::new());
    if macros.is_empty() {
        return Ok(bare);
    }
    let written = Expansion { macros, bytes_left: 2 * text.len() + MOST_GROWTH }.write(&bare, 0, &mut out);
    written.map(|()| out).ok_or_else(|| {
        let cause = invalid!("the document's macros expand past the limit of {} MiB", MOST_GROWTH >> 20);
        cause.of_kind(ErrorKind::Limit).hint("remove the macro that repeats itself")
    })
}
