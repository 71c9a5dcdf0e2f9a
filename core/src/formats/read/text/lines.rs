//! A text as lines, each split into its content and its comment.
//!
//! The language is not known, so a mark begins a comment only where it could be little else.

use crate::formats::lines;
use crate::text::is_invisible;
use std::borrow::Cow;
use std::collections::VecDeque;

/// A line that is not blank.
#[derive(Clone, Debug)]
pub(crate) struct Line<'a> {
    pub(crate) number: usize,
    /// The paragraph's number, shared by lines with no blank line between them.
    pub(crate) paragraph: usize,
    pub(crate) raw: &'a str,
    /// The text without comments and prompts, joined with the lines that continue it.
    pub(crate) content: Cow<'a, str>,
    pub(crate) comment: Cow<'a, str>,
}

/// The lines still to be read. Any of them can be looked at before it is taken.
pub(crate) struct Lines<'a> {
    text: &'a str,
    source: Box<dyn Iterator<Item = (&'a str, usize)> + 'a>,
    ahead: VecDeque<Line<'a>>,
    paragraph: usize,
    /// The closing mark of a block comment that began on an earlier line.
    awaited: Option<&'static str>,
}

impl<'a> Lines<'a> {
    pub(crate) fn new(text: &'a str, first_line: usize) -> Self {
        Self {
            text,
            source: Box::new(lines(text).zip(first_line..)),
            ahead: VecDeque::new(),
            paragraph: 0,
            awaited: None,
        }
    }

    /// The rest of the text from `part`, which must be a slice of it.
    pub(crate) fn text_from(&self, part: &str) -> &'a str {
        &self.text[part.as_ptr().addr() - self.text.as_ptr().addr()..]
    }

    pub(crate) fn peek(&mut self, ahead: usize) -> Option<&Line<'a>> {
        while self.ahead.len() <= ahead {
            let line = self.read()?;
            self.ahead.push_back(line);
        }
        self.ahead.get(ahead)
    }

    pub(crate) fn next_if(&mut self, wanted: impl FnOnce(&Line<'a>) -> bool) -> Option<Line<'a>> {
        self.peek(0).is_some_and(wanted).then(|| self.next())?
    }

    pub(crate) fn pass(&mut self, count: usize) {
        self.take(count).for_each(drop);
    }

    fn read(&mut self) -> Option<Line<'a>> {
        let is_blank = |raw: &str| raw.chars().all(|c| c.is_whitespace() || is_invisible(c));
        let mut blanks = 0;
        let (raw, number) = self.source.find(|(raw, _)| {
            blanks += 1;
            !is_blank(raw)
        })?;
        // A LaTeX list is one paragraph, whatever blank lines it has.
        let is_in_list =
            ["\\item", "\\end{itemize", "\\end{enumerate"].iter().any(|start| raw.trim_start().starts_with(start));
        self.paragraph += usize::from(blanks > 1 && !is_in_list);
        let (mut content, comment) = self.split(without_prompt(raw));
        // GAP ends a wrapped line with a backslash. pandas does too, after two spaces, but goes on in another block.
        while content.ends_with('\\') && !content.ends_with("\\\\") && !content.ends_with("  \\") {
            let joined = content.to_mut();
            joined.pop();
            let Some((next, _)) = self.source.next() else { break };
            joined.push_str(&self.split(next).0);
        }
        if !content.is_ascii() && content.contains(is_invisible) {
            content.to_mut().retain(|c| !is_invisible(c));
        }
        Some(Line { number, paragraph: self.paragraph, raw, content, comment })
    }

    /// Splits a line into its content and its comment.
    fn split(&mut self, mut rest: &'a str) -> (Cow<'a, str>, Cow<'a, str>) {
        let (mut content, mut comment) = (Cow::Borrowed(""), Cow::Borrowed(""));
        loop {
            if let Some(end) = self.awaited {
                let Some((inside, after)) = rest.split_once(end) else { return (content, comment + rest) };
                comment += inside;
                (rest, self.awaited) = (after, None);
            }
            match self.comment_start(rest) {
                None => return (content + rest.trim_end(), comment),
                Some((at, None)) => return (content + &rest[..at], comment + &rest[at..]),
                Some((at, end)) => {
                    content += &rest[..at];
                    (rest, self.awaited) = (&rest[at + 2..], end);
                }
            }
        }
    }

    /// The offset of the first comment, and its closing mark if it is a block comment.
    fn comment_start(&self, line: &'a str) -> Option<(usize, Option<&'static str>)> {
        let mut is_quoted = false;
        line.match_indices(['"', '#', '%', '/', '*']).find_map(|(at, mark)| {
            let (before, after) = (&line[..at], &line[at + 1..]);
            is_quoted ^= mark == "\"" && (is_quoted || after.contains('"'));
            let is_comment = match mark {
                _ if is_quoted || before.ends_with('\\') => false,
                "#" => !after.starts_with("/code?") && !before.trim_end().ends_with(['|', '(', ':', '=', '/']),
                "%" => !is_remainder(before, after),
                "/" => after.starts_with('/') && !before.ends_with([':', '/']),
                "*" if before.ends_with('/') => return self.closes(after, "/*", "*/").then_some((at - 1, Some("*/"))),
                "*" if before.ends_with('(') => return self.closes(after, "(*", "*)").then_some((at - 1, Some("*)"))),
                _ => false,
            };
            is_comment.then_some((at, None))
        })
    }

    /// Whether a comment that opens here is closed before the next opens. `f(*args)` closes its bracket first.
    fn closes(&self, after: &str, opening: &str, closing: &str) -> bool {
        let rest = self.text_from(after);
        let before_next = rest.find(opening).map_or(rest, |at| &rest[..at]);
        let Some((inside, _)) = before_next.split_once(closing) else { return false };
        let mut depth = 0;
        opening == "/*"
            || inside.starts_with(' ')
            || inside.bytes().all(|byte| {
                depth += i32::from(byte == b'(') - i32::from(byte == b')');
                depth >= 0
            })
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = Line<'a>;

    fn next(&mut self) -> Option<Line<'a>> {
        self.ahead.pop_front().or_else(|| self.read())
    }
}

/// Whether the percent sign between `before` and `after` is the operator in `(…) % 2`.
fn is_remainder(before: &str, after: &str) -> bool {
    let rest = after.trim_start().strip_prefix('2').map(str::trim_start);
    before.trim_end().ends_with(|c: char| c == ')' || c.is_alphabetic())
        && rest.is_some_and(|rest| !rest.starts_with(char::is_alphanumeric))
}

/// The line without a prompt, such as `Out[5]//MatrixForm=`, `In [2]:`, `...:` or PARI's `%2 =`.
fn without_prompt(line: &str) -> &str {
    let start = line.trim_start();
    let numbered = |rest: &str| {
        rest.starts_with(|c: char| c.is_ascii_digit())
            && rest.trim_start_matches(|c: char| c.is_ascii_digit()).trim_start().starts_with('=')
    };
    let prompted = ["In[", "In [", "Out[", "...:", "....:"].iter().any(|prompt| start.starts_with(prompt))
        || start.strip_prefix('%').is_some_and(numbered);
    let after = prompted.then(|| start.split_once([':', '=']).filter(|(prompt, _)| prompt.len() < 40)).flatten();
    // Python's prompt for a further line. NumPy's dots for rows left out stand alone, or further in.
    let continued = line.strip_prefix("... ").filter(|rest| rest.contains(['[', '(']));
    after.map(|(_, rest)| rest).or(continued).unwrap_or(line)
}
