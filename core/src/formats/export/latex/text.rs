//! LaTeX for text, for names, and for the frame of a table.

use crate::formats::export::common::one_line;

/// A table is cut after this many rows, so that each fits a page.
pub(crate) const ROWS_PER_TABLE: usize = 40;
pub(crate) const PREAMBLE: &str = "\\documentclass{article}\n\\usepackage[T1]{fontenc}\n\
    \\usepackage{amsmath,amssymb,booktabs,graphicx}\n\\allowdisplaybreaks\n\\begin{document}\n";
/// The caption suffix of a table that keeps the number of the one before it.
pub(crate) const CONTINUED: &str = " (continued)";
/// The headings of the two columns whose cells wrap, with their widths in characters.
pub(super) const SYMMETRY: (&str, usize) = ("Symmetry", 44);
pub(super) const SPANNING: (&str, usize) = ("Spanning vectors", 66);

/// A user's text as LaTeX text. Letters that plain pdfLaTeX cannot set are shown by their code points.
pub(crate) fn escaped(text: &str) -> String {
    const GREEK: [(char, &str); 6] =
        [('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('λ', "lambda"), ('μ', "mu"), ('ξ', "xi")];
    let escape = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '≠' => "$\\neq$".into(),
        '≥' => "$\\geq$".into(),
        '·' => "$\\cdot$".into(),
        '×' => "$\\times$".into(),
        '~' => "\\textasciitilde{}".into(),
        // After a row's end these would be taken as its arguments.
        '[' | '*' => format!("{{{c}}}"),
        ' '..='~' | 'À'..='Ö' | 'Ø'..='ö' | 'ø'..='ÿ' | '–' | '—' | '‘' | '’' | '“' | '”' => {
            c.to_string()
        }
        _ if "ĄąĆćČčĎďĘęĚěĞğİıŁłŃńŇňŐőŘřŚśŞşŠšŤťŮůŰűŹźŻżŽž".contains(c) => {
            c.to_string()
        }
        _ => GREEK
            .iter()
            .find(|&&(letter, _)| letter == c)
            .map_or_else(|| format!("{{[U+{:04X}]}}", u32::from(c)), |(_, name)| format!("$\\{name}$")),
    };
    one_line(text).chars().map(escape).collect()
}

/// `W94,1` as `W_{94,1}`, `A12` as `A_{12}`, `α` as `\alpha`.
pub(crate) fn symbol(name: &str) -> String {
    let (letter, index) = name.split_at(name.find(|c: char| c.is_ascii_digit()).unwrap_or(name.len()));
    if index.is_empty() { escaped(name).replace('$', "") } else { format!("{letter}_{{{index}}}") }
}

/// A `table` environment. `number` is its index in the document.
pub(crate) fn table(number: usize, caption: &str, headings: &[String], lines: &str) -> String {
    let column = |heading: &String| match [SYMMETRY, SPANNING].into_iter().find(|(other, _)| other == heading) {
        Some(SYMMETRY) if !lines.contains("allowbreak") => "c".into(),
        Some((_, width)) => format!("p{{{}em}}", width * 11 / 20),
        None => "c".into(),
    };
    format!(
        "\n\\begin{{table}}[htbp]\n{}\\caption{{{caption}.}}\n\\centering\\footnotesize\n\
             \\resizebox{{\\ifdim\\width>\\textwidth\\textwidth\\else\\width\\fi}}{{!}}{{%\n\
             \\begin{{tabular}}{{{}}}\\toprule\n{}\\\\\\midrule\n{}\\bottomrule\n\\end{{tabular}}}}\n\\end{{table}}\n{}",
        if caption.ends_with(CONTINUED) { "\\addtocounter{table}{-1}\n" } else { "" },
        String::from_iter(headings.iter().map(column)),
        headings.join(" & "),
        lines,
        // LaTeX holds only so many floats at once.
        if number % 8 == 7 { "\\clearpage\n" } else { "" },
    )
}
