//! The cells of a code's row: how the code is constructed, and its properties.

use super::lineage::Name;
use super::text::{SPANNING, SYMMETRY, escaped, symbol};
use crate::algebra::{Alphabet, Ring, Word};
use crate::atlas::catalogue;
use crate::construction::formula::{Formula, Markup};
use crate::construction::invariant::PermutationGroup;
use crate::construction::{Base, FieldKind, Fields, Recipe, Step, StepKind, find, notation};
use crate::formats::export::common::Item;
use crate::weights::{FAMILIES, Family};

/// Headings, each with its cell.
pub(super) type Cells = Vec<(String, String)>;

/// How a code is made: the end of its table's caption, and its cells.
pub(super) type Derivation = (String, Cells);

fn ring_symbol(ring: Alphabet) -> String {
    ring.to_string().replace('F', "\\mathbb{F}_").replace('R', "R_")
}

/// A vector in hexadecimal, with the first coordinate as the highest bit.
fn hexadecimal(vector: &Word, length: usize) -> String {
    let digit = |first: usize| (first..first + 4).fold(0, |digit, i| 2 * digit + usize::from(vector.get(i)));
    (0..length).step_by(4).map(|first| char::from(b"0123456789ABCDEF"[digit(first)])).collect()
}

fn spanning(vectors: &[Word], length: usize) -> (String, String) {
    let vectors: Vec<String> = vectors.iter().map(|vector| hexadecimal(vector, length)).collect();
    (SPANNING.0.into(), format!("{{\\raggedright\\ttfamily {}\\par}}", vectors.join(", ")))
}

fn symmetry(text: &str, length: usize) -> (String, String) {
    let cell = match PermutationGroup::parse(text, length) {
        Ok(group) if group.standard_type().is_none() => {
            let breakable =
                group.written_generators().replace(", ", ";").replace(',', ",\\allowbreak ").replace(';', ", ");
            format!("{{\\raggedright {}\\par}}", breakable.replace(")(", ")\\allowbreak("))
        }
        group => escaped(&group.map_or(text.into(), |group| group.text())),
    };
    (SYMMETRY.0.into(), cell)
}

fn of_construction(id: &str, ring: Ring, fields: &Fields) -> Option<Derivation> {
    let construction = find(id).ok()?;
    let shown = construction.fields.iter().filter(|field| field.kind != FieldKind::Unit || ring != Ring::F2);
    let cells = shown.map(|field| {
        let value = escaped(fields.get(field.name).map_or("1", String::as_str));
        match field.kind {
            FieldKind::Unit => (format!("${}$", symbol(field.label)), format!("\\texttt{{{value}}}")),
            _ => (format!("$\\boldsymbol{{{}}}$", symbol(field.label)), format!("\\texttt{{({value})}}")),
        }
    });
    let title = construction.title.to_lowercase();
    Some((format!(" from the {title} construction over ${}$", ring_symbol(ring.into())), cells.collect()))
}

fn of_formula(text: &str, fields: &Fields) -> Option<Derivation> {
    let formula = Formula::parse(text).ok()?;
    let cells = formula.parameters().iter().map(|parameter| {
        let value = match escaped(fields.get(&parameter.name).map_or("", String::as_str)) {
            value if value.is_empty() => "1".into(),
            value if value.len() == 1 || parameter.is_size => value,
            value => format!("({value})"),
        };
        (format!("${}$", Markup::Latex.name(&parameter.name)), format!("\\texttt{{{value}}}"))
    });
    Some((format!(" from the formula above over ${}$", ring_symbol(formula.alphabet())), cells.collect()))
}

/// The derivation of a code with no steps. A parent always gets some vectors, so that its row can be named.
pub(super) fn of_base(recipe: &Recipe, is_parent: bool) -> Derivation {
    let derivation = match &recipe.base {
        Base::Construction { id, ring, fields } => of_construction(id, *ring, fields),
        Base::Formula { text, fields } => of_formula(text, fields).filter(|(_, cells)| !is_parent || !cells.is_empty()),
        Base::Invariant { symmetry: text, length, vectors } => {
            Some((" with a symmetry".into(), vec![symmetry(text, *length), spanning(vectors, *length)]))
        }
        Base::Classic(_) | Base::Matrix { .. } => None,
    };
    derivation.unwrap_or_else(|| {
        let title = match &recipe.base {
            Base::Classic(name) => catalogue::find(name).map(|entry| entry.title.replacen("The", "the", 1)),
            _ => None,
        };
        let rows = recipe.build().ok().map(|code| spanning(code.generator(), code.length()));
        (format!(" from {}", title.as_deref().unwrap_or("generator matrices")), Vec::from_iter(rows))
    })
}

/// Whether a step gives only the second half x₀ of a neighbour's vector.
pub(super) fn is_by_half(step: &Step, length: usize) -> bool {
    notation::support(&step.text).is_none() && 2 * step.text.len() == length
}

/// The derivation of a code from its parent by one step. A neighbour's vector is written whole unless `by_halves`, so
/// that all neighbours fit one table.
pub(super) fn of_step(step: &Step, parent: Name, by_halves: bool) -> Derivation {
    let text = match (step.kind, notation::support(&step.text)) {
        (StepKind::Extend, _) => step.text.replacen(',', ", (", 1) + ")",
        (StepKind::Subtract, _) => format!("({})", step.text),
        (_, Some(support)) => {
            format!("({})", Word::from_fn(parent.length, |i| support.contains(&(i + 1))).digits(parent.length))
        }
        _ if by_halves => format!("({})", step.text),
        _ => format!("({:0>1$})", step.text, parent.length),
    };
    let x = if by_halves { "$\\boldsymbol{x}_0$" } else { "$\\boldsymbol{x}$" };
    let (heading, how) = match step.kind {
        StepKind::Neighbour => (x.into(), "as neighbours"),
        StepKind::StandardNeighbour => (format!("{x} (standard form)"), "as neighbours"),
        StepKind::BuildUp => (step.kind.title().into(), "by building-up"),
        StepKind::Subtract => (step.kind.title().into(), "by subtraction"),
        StepKind::Extend => ("Extension".into(), "by extension"),
    };
    let cells = vec![
        (format!("$\\mathcal{{C}}_{{{},j}}^*$", parent.length), parent.number.to_string()),
        (heading, format!("\\texttt{{{}}}", escaped(&text))),
    ];
    (format!(", obtained from the parents {how}"), cells)
}

/// The cells for a code's enumerator, group order and note.
pub(super) fn properties(&(record, report): &Item) -> Cells {
    let (values, mut cells) = (record.values(), Cells::new());
    if let Some(family) = &record.family {
        cells.push(match family.split_once(',') {
            Some((_, index)) if index != "II" => (format!("$W_{{{},k}}$", record.n), index.into()),
            _ => ("Family".into(), format!("${}$", symbol(family))),
        });
        // Families of one length and type share a table, so a parameter that this one lacks gets a dash.
        let siblings = FAMILIES.iter().filter(|other| (other.length, other.code_type) == (record.n, record.code_type));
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
    cells
}
