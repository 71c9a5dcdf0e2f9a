//! Generators written one to a line, as Magma and `selfdual analyze` print them.

use crate::text::InputError;
const LABEL: &str = "generator";
const MAGMA: &str = "Permutation group";

fn points(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_digit()).filter(|point| !point.is_empty())
}

fn indent(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

/// The text with commas between its generators. A line break between two cycles may also be one within a
/// generator, as GAP wraps its lines; the text is refused if that is ambiguous.
pub(super) fn with_commas(text: &str) -> Result<String, InputError> {
    let (is_labelled, is_magma) = (text.contains(LABEL), text.contains(MAGMA));
    let is_kept = |line: &&str| match line.trim_start() {
        line if is_labelled => line.starts_with(LABEL),
        line if is_magma && line.starts_with(char::is_alphabetic) => false,
        line => !line.is_empty(),
    };
    let lines: Vec<&str> = text.lines().filter(is_kept).collect();
    let mut parts: Vec<String> = Vec::new();
    for line in &lines {
        let content = line.trim().trim_start_matches(LABEL).trim_start();
        let is_continued = !content.starts_with('(') || (is_magma && indent(line) > indent(lines[0]));
        match parts.last_mut() {
            Some(part) if is_continued || !part.ends_with(')') => *part += &format!(" {content}"),
            _ => parts.push(content.into()),
        }
    }
    let has_commas = parts.iter().any(|part| !part.starts_with('(') || part.replace(' ', "").contains("),("));
    let overlap = |(i, part): (usize, &String)| {
        points(part).any(|point| parts[..i].iter().any(|it| points(it).any(|other| other == point)))
    };
    if is_labelled || is_magma {
        Ok(parts.join(", "))
    } else if has_commas || parts.len() < 2 {
        Ok(text.into())
    } else if parts.iter().enumerate().any(overlap) {
        Ok(parts.join(", "))
    } else {
        Err("these lines may be one generator or several; put commas between generators, or join the lines".into())
    }
}
