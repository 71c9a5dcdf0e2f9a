//! Generator matrices in other programs' syntax, with their properties as comments.

use super::common::{Item, one_line, polynomial};
use crate::analysis::Report;
use crate::construction::{Base, Recipe};
use crate::formats::link;

/// The construction's parameters and the steps, as `key = value`.
fn construction(recipe: &Recipe) -> Option<String> {
    let Base::Construction { id, ring, fields } = &recipe.base else { return None };
    let steps = recipe.steps.iter().map(|step| (step.kind.key(), &step.text));
    let values = fields.iter().map(|(name, text)| (name.as_str(), text)).chain(steps);
    Some(format!("{id} over {ring}{}", values.map(|(name, text)| format!(", {name} {text}")).collect::<String>()))
}

/// The code's known properties, one per line.
fn properties(&(record, _): &Item) -> Vec<String> {
    let labelled = |label: &str, text: &str| (!text.is_empty()).then(|| format!("{label}: {}", one_line(text)));
    let enumerator = record.enumerator().replace('α', "alpha").replace('β', "beta").replace('γ', "gamma");
    let lines = [
        labelled("name", &record.name),
        labelled("note", &record.note),
        Some(enumerator),
        record.aut_order.as_ref().map(|order| format!("|Aut| = {order}")),
        record.class.as_ref().map(|class| format!("class {class}")),
        construction(&link::read(&record.link).recipe),
    ];
    lines.into_iter().flatten().collect()
}

fn rows(report: &Report, separator: &str) -> Vec<String> {
    let spaced = |digits: String| digits.chars().map(String::from).collect::<Vec<_>>().join(separator);
    report.code.generator().iter().map(|row| spaced(row.digits(report.code.length()))).collect()
}

/// A script with comments and a `body` for each code. `body` gets the suffix for variable names, empty for one code.
fn script(items: &[Item], comment: &str, body: impl Fn(&Report, &str) -> String) -> String {
    let one = |(item @ &(_, report), number): (&Item, usize)| {
        // GAP and Magma join a line that ends in a backslash to the next.
        let line = |text: &String| format!("{comment} {text}{}\n", if text.ends_with('\\') { "." } else { "" });
        let suffix = if items.len() == 1 { String::new() } else { number.to_string() };
        properties(item).iter().map(line).collect::<String>() + &body(report, &suffix)
    };
    items.iter().zip(1..).map(one).collect::<Vec<_>>().join("\n")
}

fn lists(report: &Report) -> String {
    rows(report, ",").iter().map(|row| format!("  [{row}]")).collect::<Vec<_>>().join(",\n")
}

pub(super) fn magma(items: &[Item]) -> String {
    script(items, "//", |report, i| {
        format!("G{i} := Matrix(GF(2), [\n{}\n]);\nC{i} := LinearCode(G{i});\n", lists(report))
    })
}

pub(super) fn gap(items: &[Item]) -> String {
    let codes = script(items, "#", |report, i| {
        format!("G{i} := [\n{}\n] * Z(2);;\nC{i} := GeneratorMatCode(G{i}, GF(2));;\n", lists(report))
    });
    format!("LoadPackage(\"guava\", false);;\n\n{codes}")
}

pub(super) fn sage(items: &[Item]) -> String {
    // Python takes "coding: …" in the first two lines as a declaration, so no user's text stands there.
    let codes = script(items, "#", |report, i| {
        format!("G{i} = matrix(GF(2), [\n{}\n])\nC{i} = LinearCode(G{i})\n", lists(report))
    });
    format!("# Binary self-dual codes\n\n{codes}")
}

pub(super) fn matlab(items: &[Item]) -> String {
    script(items, "%", |report, i| format!("G{i} = [\n  {}\n];\n", rows(report, " ").join(";\n  ")))
}

/// Bare rows. Comments appear only where there is a name or a note to carry.
fn bare(items: &[Item], separator: &str, comment: impl Fn(String) -> String) -> String {
    let one = |item @ &(record, report): &Item| {
        let captions =
            properties(item).into_iter().filter(|line| line.starts_with("name: ") || line.starts_with("note: "));
        // A line that says only 11 would read back as a page number.
        let separator = if record.n == 2 && separator.is_empty() { " " } else { separator };
        captions.map(&comment).chain(rows(report, separator)).map(|line| line + "\n").collect::<String>()
    };
    items.iter().map(one).collect::<Vec<_>>().join("\n")
}

pub(super) fn plain(items: &[Item]) -> String {
    bare(items, "", |line| format!("# {line}"))
}

pub(super) fn csv(items: &[Item]) -> String {
    bare(items, ",", |line| super::table::cell(&format!("# {line}")))
}

/// Q-extension's format. A question mark begins a matrix there, so comments must not contain one.
pub(super) fn q_extension(items: &[Item]) -> String {
    let one = |(item @ &(record, report), number): (&Item, usize)| {
        let n = record.n;
        let mut lines: Vec<String> = properties(item).iter().map(|line| line.replace('?', "？")).collect();
        lines.push(format!("? {} {n} 2 {number}", n / 2));
        lines.extend(rows(report, ""));
        lines.extend(report.enumerator.iter().map(|all| polynomial(&all.weights).replace(' ', "")));
        lines.join("\n") + "\n"
    };
    items.iter().zip(1..).map(one).collect::<Vec<_>>().join("\n")
}
