//! Removing what is not part of a formula's statements: comments, prompts and continuation marks.

use super::error::Span;

const PROMPTS: [&str; 2] = ["gap>", ">>"];

/// MATLAB's comments from a line `%{` to a line `%}`.
pub(crate) fn block_comments(text: &str) -> Vec<Span> {
    let (mut all, mut opened, mut at) = (Vec::new(), None, 0);
    for line in text.split_inclusive('\n') {
        match line.trim() {
            "%{" => opened = opened.or(Some(at)),
            "%}" => all.extend(opened.take().map(|start| start..at + line.trim_end().len())),
            _ => {}
        }
        at += line.len();
    }
    all
}

/// Where a line's statements end, and whether the next line continues them. The dots of `1, ..., 0` are kept.
fn ending(line: &str) -> (usize, bool) {
    let end = ["%", "#", "//", "..."].iter().filter_map(|mark| line.find(mark)).min().unwrap_or(line.len());
    let Some(rest) = line[end..].strip_prefix("...") else { return (end, false) };
    let is_word = |word: &str| {
        word.len() > 2 && word.contains(|c: char| c.is_alphabetic() && !c.is_ascii_hexdigit() && !"uvwω".contains(c))
    };
    let is_words = rest.starts_with(' ') && !rest.contains([')', ']', '=']) && rest.split(' ').any(is_word);
    if rest.trim().is_empty() || is_words { (end, true) } else { (line.len(), false) }
}

/// The text with comments, prompts and continuation marks replaced by spaces, so that byte offsets are unchanged.
pub(crate) fn without_comments(text: &str) -> String {
    let (mut uncommented, mut blocks) =
        (String::with_capacity(text.len()), block_comments(text).into_iter().peekable());
    for line in text.split_inclusive('\n') {
        let (content, at) = (line.trim_end_matches('\n'), uncommented.len());
        blocks.next_if(|block| block.end <= at);
        let is_commented = blocks.peek().is_some_and(|block| block.start <= at);
        let (end, is_continued) = if is_commented { (0, false) } else { ending(content) };
        let start = PROMPTS.iter().find(|prompt| content[..end].starts_with(**prompt)).map_or(0, |prompt| prompt.len());
        uncommented.extend(std::iter::repeat_n(' ', start));
        uncommented.push_str(&content[start..end]);
        uncommented.extend(std::iter::repeat_n(' ', content.len() - end));
        uncommented.extend((content.len() < line.len()).then_some(if is_continued { ' ' } else { '\n' }));
    }
    // MATLAB's name for a circulant, in as many bytes.
    uncommented.replace("gallery('circul',", "circ(            ")
}
