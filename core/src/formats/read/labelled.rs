//! A construction's parameters as `a = …, b = …`.

use super::table_row::{found, plain, ring_of};
use super::{Found, MOST_CODES, lines};
use crate::algebra::Ring;
use crate::construction::{ALL, Base, Construction, FieldKind, Fields, Recipe, Step, StepKind, notation};
use crate::text::excerpt;

struct Pair {
    line: usize,
    paragraph: usize,
    /// The field, `x`, `ring` or `n`; else the label that is not known.
    name: Result<&'static str, String>,
    value: String,
}

/// Splits the text before an equals sign into the previous value and this label.
fn split_label(text: &str) -> (&str, Result<&'static str, String>) {
    let text = text.trim_end_matches([' ', '}']);
    // x₀ and x₁ are written with every kind of subscript.
    let unindexed = text.trim_end_matches(|c: char| c.is_numeric()).trim_end_matches([' ', '{', '}']);
    let value = [unindexed, text].map(|text| text.trim_end_matches(char::is_alphanumeric));
    if ["x", "neighbour", "neighbor"].contains(&&unindexed[value[0].len()..]) {
        return (value[0], Ok("x"));
    }
    let label = &text[value[1].len()..];
    let fields = ALL.iter().flat_map(|construction| construction.fields).map(|field| (field.name, field.label));
    let known =
        fields.chain([("n", "n"), ("ring", "R"), ("mu", "µ")]).find(|&(name, other)| label == name || label == other);
    (value[1], known.map(|(name, _)| name).ok_or_else(|| excerpt(label)))
}

fn pairs(text: &str) -> Vec<Pair> {
    let (mut pairs, mut paragraph, mut is_open) = (Vec::<Pair>::new(), 0, false);
    for (raw, line) in lines(text).zip(1..) {
        paragraph += usize::from(raw.trim().is_empty());
        if pairs.len() > 8 * MOST_CODES || !(is_open || raw.contains(['=', ':'])) {
            continue;
        }
        let text = plain(raw).replace(":=", "=");
        let mut parts = text.split(['=', ':']).take(1024).peekable();
        while let Some(part) = parts.next() {
            let (value, name) = parts.peek().map(|_| split_label(part)).unzip();
            let value = value.unwrap_or(part);
            if let Some(pair) = pairs.last_mut().filter(|_| is_open) {
                pair.value += value.trim().trim_end_matches("and").trim_matches([' ', ',', ';', '.', '"', '\'']);
                // A value in brackets may go on in the next line.
                is_open =
                    pair.value.len() < 4096 && pair.value.contains(['(', '[']) && !pair.value.contains([')', ']']);
            }
            if let Some(name) = name {
                pairs.push(Pair { line, paragraph, name, value: String::new() });
                is_open = true;
            }
        }
    }
    // Of labels that are not known, only those of vectors matter: leaving one out could change the code.
    pairs.retain(|pair| {
        pair.name.is_ok() || notation::symbols(&pair.value, Ring::F2).is_ok_and(|symbols| symbols.len() >= 12)
    });
    pairs
}

/// The codes of a text. Each needs ξ, or else `least` fields.
pub(super) fn read(text: &str, least: usize) -> Vec<Found> {
    let (pairs, mut codes) = (pairs(text), Vec::new());
    let mut rest = &pairs[..];
    while let Some(first) = rest.first() {
        // A field that comes again belongs to the next code, and so does the rest of its paragraph or line.
        let mut seen = Vec::new();
        let again = rest.iter().position(|pair| {
            let Some(name) = pair.name.as_ref().ok().filter(|&&name| name != "x") else { return false };
            seen.push(name);
            seen[..seen.len() - 1].contains(&name)
        });
        let end = again.map_or(rest.len(), |at| match &rest[at] {
            next if next.paragraph > first.paragraph
                && rest[..at].iter().all(|pair| pair.paragraph < next.paragraph || is_optional(pair)) =>
            {
                rest.partition_point(|pair| pair.paragraph < next.paragraph)
            }
            next if next.line > first.line => rest.partition_point(|pair| pair.line < next.line),
            _ => at,
        });
        codes.extend(code(&rest[..end], least));
        rest = &rest[end..];
    }
    codes
}

fn is_optional(pair: &Pair) -> bool {
    let mut needed =
        ALL.iter().flat_map(|construction| construction.fields).filter(|field| field.kind != FieldKind::Unit);
    needed.all(|field| pair.name != Ok(field.name))
}

fn code(pairs: &[Pair], least: usize) -> Option<Found> {
    let (mut fields, mut steps, mut stated) = (Fields::new(), Vec::new(), None);
    for pair in pairs {
        match pair.name {
            Ok("x") => steps.push(Step { kind: StepKind::Neighbour, text: pair.value.clone() }),
            Ok("ring") => stated = Some(pair.value.parse()),
            Ok(name) => drop(fields.insert(name.into(), pair.value.clone())),
            Err(_) => {}
        }
    }
    let has = |name: &str| fields.contains_key(name);
    let takes_all = |construction: &&Construction| {
        fields.keys().all(|name| name == "n" || construction.fields.iter().any(|field| field.name == name))
    };
    let lacking = |construction: &&Construction| {
        construction.fields.iter().filter(|field| field.kind != FieldKind::Unit && !has(field.name)).count()
    };
    let construction = ALL
        .iter()
        .copied()
        .filter(takes_all)
        .min_by_key(lacking)
        .filter(|_| has("a") && (fields.len() >= least || has("xi")))?;
    if let Some((line, label)) = pairs.iter().find_map(|pair| Some((pair.line, pair.name.as_ref().err()?))) {
        return Some(Found::new(
            line,
            "parameters",
            Err(format!("the vector “{label}” is not understood; for a neighbour, write x = …")),
        ));
    }
    if fields.values().all(|text| notation::hexadecimal_digits(text).is_none()) {
        fields.remove("n");
    }
    let ring = stated
        .unwrap_or_else(|| Ok(ring_of(fields.iter().filter(|(name, _)| *name != "n").map(|(_, text)| text.as_str()))));
    Some(match ring {
        Ok(ring) => found(
            pairs[0].line,
            Recipe { base: Base::Construction { id: construction.id.into(), ring, fields }, steps },
        ),
        Err(cause) => Found::new(pairs[0].line, "parameters", Err(cause)),
    })
}
