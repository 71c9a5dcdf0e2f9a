//! Commands, groups and comments in LaTeX source.

use std::ops::Range;

/// A group that is longer than this is taken as never closed, which keeps scanning linear.
const LONGEST_GROUP: usize = 4096;

/// The next command at or after `from`, outside comments: its position, and its name without the backslash.
pub(super) fn next_command(text: &str, mut from: usize) -> Option<(usize, &str)> {
    loop {
        let at = from + text[from..].find(['\\', '%'])?;
        let rest = &text[at + 1..];
        if text[at..].starts_with('%') {
            from = at + 1 + rest.find('\n')?;
            continue;
        }
        let letters = rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len());
        return Some((at, &rest[..if letters > 0 { letters } else { rest.chars().next()?.len_utf8() }]));
    }
}

/// Every command of the text, as [`next_command`] gives them.
pub(super) fn commands(text: &str) -> impl Iterator<Item = (usize, &str)> {
    std::iter::successors(next_command(text, 0), |(at, name)| next_command(text, at + 1 + name.len()))
}

/// The inside of the group that the text begins with after spaces, and the text after it.
pub(super) fn group(text: &str, [open, close]: [u8; 2]) -> Option<(&str, &str)> {
    let text = text.trim_start_matches([' ', '\t']);
    let (mut depth, mut is_escaped) = (0, false);
    let end = text.bytes().take(LONGEST_GROUP).position(|byte| {
        let was_escaped = is_escaped;
        is_escaped = byte == b'\\' && !was_escaped;
        if !was_escaped {
            depth += i32::from(byte == open) - i32::from(byte == close);
        }
        depth <= 0
    })?;
    (text.as_bytes()[0] == open).then(|| (&text[1..end], &text[end + 1..]))
}

/// A macro's argument: a group, a command or one character.
pub(super) fn argument(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start_matches([' ', '\t']);
    match text.chars().next()? {
        '{' => group(text, *b"{}"),
        '\\' => next_command(text, 0).map(|(_, name)| text.split_at(1 + name.len())),
        '}' | '%' | '\n' | '\r' | '&' | '$' => None,
        c => Some(text.split_at(c.len_utf8())),
    }
}

/// The text without these ranges, which are in order. Each line inside one becomes an empty comment, so that no paragraph ends there.
pub(super) fn without(text: &str, ranges: impl IntoIterator<Item = Range<usize>>) -> String {
    let (mut kept, mut copied) = (String::with_capacity(text.len()), 0);
    for range in ranges {
        let start = range.start.max(copied);
        kept += &text[copied..start];
        copied = range.end.max(start);
        text[start..copied].matches('\n').for_each(|_| kept += "%\n");
        // A line that is now empty must not end a paragraph either.
        if (kept.is_empty() || kept.ends_with('\n'))
            && text[copied..].trim_start_matches([' ', '\t', '\r']).starts_with('\n')
        {
            kept.push('%');
        }
    }
    kept + &text[copied..]
}
