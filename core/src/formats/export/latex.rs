//! Tables in the paper's style, and enumerators.

use super::common::{Item, one_line, terms};
use super::preface::{hexadecimal, preface};
use crate::algebra::Alphabet;
use crate::algebra::Ring;
use crate::atlas::catalogue;
use crate::construction::formula::{Formula, Markup};
use crate::construction::{Base, FieldKind, StepKind, find};
use crate::formats::link;
use crate::weights::{FAMILIES, Family};
use num_bigint::BigUint;

/// A table is cut after this many rows, so that each fits a page.
pub(crate) const ROWS_A_TABLE: usize = 40;
pub(crate) const PREAMBLE: &str = "\\documentclass{article}\n\\usepackage[T1]{fontenc}\n\
    \\usepackage{amsmath,amssymb,booktabs,graphicx}\n\\allowdisplaybreaks\n\\begin{document}\n";
/// The most characters of LaTeX in the vectors of a row that still has room for its properties.
const WIDEST_VECTORS: usize = 96;
/// A line of a box of vectors has at least about this many characters.
const BOX_CHARACTERS: usize = 56;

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

fn ring_symbol(ring: Alphabet) -> String {
    ring.to_string().replace('F', "\\mathbb{F}_").replace('R', "R_")
}

/// The caption of a table, and a row of it as headings with their cells.
type Row = (String, Vec<(String, String)>);

/// One code's row. As in the paper, long vectors leave the properties to a second table.
fn rows(&(record, report): &Item, number: usize) -> Vec<Row> {
    let recipe = link::read(&record.link).recipe;
    let mut caption = format!("Binary self-dual ${}$ codes of Type {}", record.brackets(), record.code_type);
    let label = if record.name.is_empty() { number.to_string() } else { escaped(&record.name) };
    let mut cells = vec![(format!("$\\mathcal{{C}}_{{{},i}}$", record.n), label)];
    if let Base::Construction { id, ring, fields } = &recipe.base
        && let Ok(construction) = find(id)
    {
        caption += &format!(
            " from the {} construction over ${}$",
            construction.title.to_lowercase(),
            ring_symbol((*ring).into())
        );
        for field in construction.fields.iter().filter(|field| field.kind != FieldKind::Unit || *ring != Ring::F2) {
            let value = escaped(fields.get(field.name).map_or("1", String::as_str));
            cells.push(match field.kind {
                FieldKind::Unit => (format!("${}$", symbol(field.label)), format!("\\texttt{{{value}}}")),
                _ => (format!("$\\boldsymbol{{{}}}$", symbol(field.label)), format!("\\texttt{{({value})}}")),
            });
        }
    }
    match &recipe.base {
        Base::Classic(name) => {
            caption += &format!(
                " from {}",
                catalogue::find(name).map_or(String::new(), |entry| entry.title.replacen("The", "the", 1))
            )
        }
        Base::Matrix { .. } => caption += " from generator matrices given separately",
        Base::Invariant { length, vectors, .. } => {
            caption += " that the group above preserves";
            let vectors: Vec<String> = vectors.iter().map(|vector| hexadecimal(vector, *length)).collect();
            cells.push((
                "Spanning vectors".into(),
                format!("\\parbox[t]{{40em}}{{\\raggedright\\ttfamily {}\\strut}}", vectors.join(", ")),
            ));
        }
        Base::Formula { text, fields } if let Ok(formula) = Formula::parse(text) => {
            caption += &format!(" from the formula above over ${}$", ring_symbol(formula.alphabet()));
            for parameter in formula.parameters() {
                let value = escaped(fields.get(&parameter.name).map_or("", String::as_str));
                let value = if value.is_empty() {
                    "1".into()
                } else if value.len() == 1 || parameter.is_size {
                    value
                } else {
                    format!("({value})")
                };
                cells.push((format!("${}$", Markup::Latex.name(&parameter.name)), format!("\\texttt{{{value}}}")));
            }
        }
        Base::Construction { .. } | Base::Formula { .. } => {}
    }
    for step in &recipe.steps {
        let x = if step.text.len() <= record.n / 2 { "$\\boldsymbol{x}_0$" } else { "$\\boldsymbol{x}$" };
        let heading = if step.kind == StepKind::Neighbour { x } else { step.kind.title() };
        cells.push((heading.into(), format!("\\texttt{{({})}}", escaped(&step.text))));
    }
    let made = cells.len();
    let values = record.values();
    if let Some(family) = &record.family {
        cells.push((format!("$W_{{{},j}}$", record.n), family.rsplit(',').next().unwrap_or(family).into()));
        // Families of one length share a table, so a parameter that this one lacks gets a dash.
        let siblings = FAMILIES.iter().filter(|other| other.length == record.n);
        for name in siblings.map(|other| other.parameters).max_by_key(|names| names.len()).unwrap_or(&[]) {
            let letter = Family::letter(name);
            let value =
                values.iter().find(|&&(other, _)| other == letter).map_or("-".into(), |(_, value)| value.to_string());
            cells.push((format!("${}$", symbol(letter)), format!("${value}$")));
        }
    } else {
        cells.extend(values.iter().map(|(name, value)| (format!("${}$", symbol(name)), format!("${value}$"))));
    }
    if let Some(group) = &report.group {
        let power = |(prime, &exponent): (&usize, &u32)| {
            if exponent == 1 { prime.to_string() } else { format!("{prime}^{{{exponent}}}") }
        };
        let order = if group.factors.is_empty() {
            "1".into()
        } else {
            group.factors.iter().map(power).collect::<Vec<_>>().join("\\cdot ")
        };
        cells.push((format!("$|\\mathrm{{Aut}}(\\mathcal{{C}}_{{{},i}})|$", record.n), format!("${order}$")));
    }
    if !record.note.is_empty() {
        cells.push(("Note".into(), escaped(&record.note)));
    }
    let is_boxed = matches!(recipe.base, Base::Invariant { .. }) && recipe.steps.is_empty();
    if is_boxed || cells[1..made].iter().map(|(_, cell)| cell.len()).sum::<usize>() <= WIDEST_VECTORS {
        return vec![(caption, cells)];
    }
    let properties = [&cells[..1], &cells[made..]].concat();
    cells.truncate(made);
    vec![(caption.clone(), cells), (format!("{caption} (continued)"), properties)]
}

struct Table {
    /// What stands above the tables of one formula or group.
    preface: String,
    caption: String,
    headings: Vec<String>,
    lines: Vec<String>,
    /// In lines of print.
    height: usize,
}

/// The table with this number, from 0, in its document.
pub(crate) fn table(number: usize, caption: &str, headings: &[String], lines: &str) -> String {
    format!(
        "\n\\begin{{table}}[htbp]\n\\caption{{{caption}.}}\n\\centering\\footnotesize\n\
             \\resizebox{{\\ifdim\\width>\\textwidth\\textwidth\\else\\width\\fi}}{{!}}{{%\n\
             \\begin{{tabular}}{{{}}}\\toprule\n{}\\\\\\midrule\n{}\\bottomrule\n\\end{{tabular}}}}\n\\end{{table}}\n{}",
        "c".repeat(headings.len()),
        headings.join(" & "),
        lines,
        // LaTeX holds only so many floats at once.
        if number % 8 == 7 { "\\clearpage\n" } else { "" },
    )
}

/// A whole document, from which tables can be copied. Each row's link stands above it as a comment.
pub(super) fn document(items: &[Item]) -> String {
    let mut tables: Vec<Table> = Vec::new();
    let all = items.iter().zip(1..).flat_map(|(item @ &(record, _), number)| {
        let preface = preface(record);
        rows(item, number)
            .into_iter()
            .zip([format!("% {}\n", one_line(&record.link)), String::new()])
            .map(move |row| (row, preface.clone()))
    });
    for (((caption, cells), comment), preface) in all {
        let (headings, cells): (Vec<String>, Vec<String>) = cells.into_iter().unzip();
        let line = format!("{comment}{}\\\\\n", cells.join(" & "));
        let boxes = cells.iter().filter(|cell| cell.starts_with("\\parbox"));
        let height = boxes.map(|cell| cell.len().div_ceil(BOX_CHARACTERS)).fold(1, usize::max);
        match tables
            .iter_mut()
            .rev()
            .find(|table| table.preface == preface && table.caption == caption && table.headings == headings)
            .filter(|table| table.height + height <= ROWS_A_TABLE)
        {
            Some(table) => {
                table.lines.push(line);
                table.height += height;
            }
            None => tables.push(Table { preface, caption, headings, lines: vec![line], height }),
        }
    }
    let mut text = PREAMBLE.to_owned();
    // A table belongs to the last preface above it.
    tables.sort_by(|a, b| a.preface.cmp(&b.preface));
    for (number, Table { preface, caption, headings, lines, .. }) in tables.iter().enumerate() {
        if number == 0 || *preface != tables[number - 1].preface {
            text += preface;
        }
        text += &table(number, caption, headings, &lines.concat());
    }
    if items.len() == 1 {
        text += &format!("\n{}", enumerators(items));
    }
    text + "\n\\end{document}\n"
}

/// Each code's enumerator and shadow as an `align*` environment.
pub(super) fn enumerators(items: &[Item]) -> String {
    let aligned = |counts: &[BigUint]| {
        let (mut text, mut width) = (String::new(), 0);
        for term in terms(counts, |w| if w == 1 { "x".into() } else { format!("x^{{{w}}}") }) {
            if !text.is_empty() {
                let wraps = width + term.len() > 56;
                text += if wraps { "\\\\\n&\\quad+" } else { "+" };
                width = if wraps { 0 } else { width };
            }
            width += term.len() - term.len().min(1);
            text += &term;
        }
        text
    };
    let one = |&(record, report): &Item| {
        let all = report.enumerator.as_ref()?;
        let title = one_line(&format!("{} {}", record.name, record.brackets()));
        Some(format!(
            "% {title}\n\\begin{{align*}}\nW(x)&={},\\\\\nS(x)&={}.\n\\end{{align*}}\n",
            aligned(&all.weights),
            aligned(&all.shadow)
        ))
    };
    items.iter().filter_map(one).collect::<Vec<_>>().join("\n")
}
