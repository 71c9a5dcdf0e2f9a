//! LaTeX, Markdown and the typography of PDF copies, reduced to one plain spelling.

use crate::text::is_invisible;

/// The commands that stand for something. All others are decoration.
const COMMANDS: [(&str, &str); 34] = [
    ("cong", "≅"),
    ("simeq", "≅"),
    ("le", "≤"),
    ("leq", "≤"),
    ("ge", "≥"),
    ("geq", "≥"),
    ("ne", "≠"),
    ("neq", "≠"),
    ("rho", "ρ"),
    ("approx", "≈"),
    ("alpha", "α"),
    ("beta", "β"),
    ("gamma", "γ"),
    ("lambda", "λ"),
    ("mu", "μ"),
    ("xi", "ξ"),
    ("omega", "w"),
    ("cdot", "·"),
    ("times", "×"),
    ("ast", "*"),
    ("star", "*"),
    ("aut", "Aut"),
    ("Aut", "Aut"),
    ("supp", "supp"),
    ("FF", "F"),
    ("F", "F"),
    ("ZZ", "Z"),
    ("Z", "Z"),
    ("in", " ∈ "),
    ("vert", "|"),
    ("lvert", "|"),
    ("rvert", "|"),
    ("textendash", "-"),
    ("textemdash", "-"),
];

/// Commands whose first arguments are not content, with the number of those arguments.
const WITH_ARGUMENTS: [(&str, usize); 36] = [
    ("setlength", 2),
    ("addtolength", 2),
    ("setcounter", 2),
    ("addtocounter", 2),
    ("scalebox", 1),
    ("resizebox", 2),
    ("fontsize", 2),
    ("rule", 2),
    ("specialrule", 3),
    ("eqref", 1),
    ("autoref", 1),
    ("cref", 1),
    ("Cref", 1),
    ("pageref", 1),
    ("citep", 1),
    ("citet", 1),
    ("tag", 1),
    ("url", 1),
    ("includegraphics", 1),
    ("documentclass", 1),
    ("usepackage", 1),
    ("input", 1),
    ("begin", 1),
    ("end", 1),
    ("label", 1),
    ("ref", 1),
    ("cite", 1),
    ("cline", 1),
    ("cmidrule", 1),
    ("hspace", 1),
    ("vspace", 1),
    ("phantom", 1),
    ("rowcolor", 1),
    ("textcolor", 1),
    ("multicolumn", 2),
    ("multirow", 2),
];

/// The text after the group that it begins with, if it begins with one.
pub(crate) fn after_group(text: &str, [open, close]: [u8; 2]) -> &str {
    let mut depth = 0;
    let end = text.bytes().take(1024).position(|byte| {
        depth += i32::from(byte == open) - i32::from(byte == close);
        depth <= 0
    });
    end.filter(|&at| at > 0).map_or(text, |at| &text[at + 1..])
}

/// A command's name and what follows it, without the arguments that are no content. The text is after a backslash.
pub(crate) fn command(text: &str) -> (&str, &str) {
    let (name, mut rest) = text.split_at(text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len()));
    let has_columns = name == "begin"
        && ["{array", "{tabular", "{longtable", "{adjustbox", "{minipage", "{alignat"]
            .iter()
            .any(|kind| rest.starts_with(kind));
    let arguments = WITH_ARGUMENTS.iter().find(|(other, _)| *other == name).map_or(0, |&(_, count)| count);
    let has_width = name == "begin" && (rest.starts_with("{tabularx") || rest.starts_with("{tabular*"));
    for _ in 0..arguments + usize::from(has_columns) + usize::from(has_width) {
        rest = after_group(after_group(after_group(rest, *b"()"), *b"[]"), *b"{}");
    }
    (
        name,
        if ["begin", "addlinespace", "toprule", "midrule", "bottomrule"].contains(&name) {
            after_group(rest, *b"[]")
        } else {
            rest
        },
    )
}

/// `$\mathcal{C}_{68,i}^*$` as `C68,i*`, `2\cdot 3^{2}` and `2·3²` as `2·3^2`, and every dash as `-`.
pub(crate) fn plain(text: &str) -> String {
    // In other text than LaTeX, braces hold a set.
    let is_latex = text.contains(['\\', '$']) || text.contains("_{") || text.contains("^{");
    let (mut out, mut rest, mut is_raised) = (String::with_capacity(text.len()), text, false);
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        let raised = "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == c).filter(|_| !c.is_ascii());
        match c {
            '\\' => rest = write_command(rest, &mut out),
            '{' | '}' if is_latex => {}
            '$' | '_' | '`' => {}
            '^' if rest.trim_start_matches('{').starts_with(['*', '∗', '\\']) => {}
            '*' if rest.starts_with('*')
                && !(out.ends_with(|c: char| c.is_ascii_digit())
                    && rest[1..].starts_with(|c: char| c.is_ascii_digit())) =>
            {
                rest = &rest[1..]
            }
            '−' | '–' | '—' | '‐' | '‑' => out.push('-'),
            '∗' => out.push('*'),
            '⋅' | '∙' => out.push('·'),
            'µ' => out.push('μ'),
            'ω' => out.push('w'),
            '𝔽' => out.push('F'),
            'ℤ' => out.push('Z'),
            '₀'..='₉' => out.extend(char::from_digit(u32::from(c) - u32::from('₀'), 10)),
            '０'..='９' => out.extend(char::from_digit(u32::from(c) - u32::from('０'), 10)),
            '~' => out.push(' '),
            _ if is_invisible(c) => {}
            _ if c.is_whitespace() && c != '\t' => out.push(' '),
            _ => match raised {
                Some(digit) => out += &format!("{}{digit}", if is_raised { "" } else { "^" }),
                None => out.push(c),
            },
        }
        is_raised = raised.is_some();
    }
    out
}

fn write_command<'a>(text: &'a str, out: &mut String) -> &'a str {
    let (name, rest) = command(text);
    if ["bar", "overline"].contains(&name)
        && let Some(after) = ["{\\omega}", "\\omega", "{w}", "w"].iter().find_map(|w| rest.trim_start().strip_prefix(w))
    {
        out.push_str("w\u{304}");
        return after;
    }
    if name == "GF" && rest.starts_with('{') {
        let after = after_group(rest, *b"{}");
        *out += &format!("GF({})", rest[..rest.len() - after.len()].replace(['{', '}'], ""));
        return after;
    }
    if !name.is_empty() {
        let spelling = COMMANDS.iter().find(|(other, _)| *other == name).map(|&(_, spelling)| spelling);
        let dots = name.ends_with("dots").then_some("…");
        out.push_str(spelling.or(dots).unwrap_or(if rest.starts_with(['{', '(', '|']) { "" } else { " " }));
        return rest;
    }
    let Some(c) = rest.chars().next() else { return rest };
    match c {
        ',' | '!' => {}
        '{' | '}' | '&' | '%' | '#' | '_' | '$' | '|' => out.push(c),
        _ => out.push(' '),
    }
    if c == '\\' { after_group(&rest[1..], *b"[]") } else { &rest[c.len_utf8()..] }
}
