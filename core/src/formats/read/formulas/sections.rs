//! Which statements make one formula.

use super::placed::{Placed, SETTINGS};
use crate::construction::formula::LONGEST_FORMULA;
use crate::construction::formula::statements::{is_in_name, spelt_out};
use std::collections::{BTreeSet, HashMap};

/// Splits the statements into one section per formula. A repeated definition begins the next section, together with
/// what precedes it in its paragraph.
pub(super) fn sections<'a, 'b>(all: &'a [Placed<'b>]) -> Vec<&'a [Placed<'b>]> {
    let (mut sections, mut start, mut defined) = (Vec::new(), 0, HashMap::new());
    let is_definition = |placed: &Placed| {
        !placed.is_value()
            && !["", "require"].contains(&placed.name())
            && (placed.name() == "ring" || placed.name().starts_with(char::is_uppercase) || placed.body.contains('['))
    };
    for (i, placed) in all.iter().enumerate().filter(|(_, placed)| is_definition(placed)) {
        if let Some(&earlier) = defined.get(placed.name()) {
            let paragraph = start + all[start..i].partition_point(|other| other.span.paragraph < placed.span.paragraph);
            let end =
                if paragraph > earlier && defined.get("G").is_none_or(|&at| at < paragraph) { paragraph } else { i };
            sections.push(&all[start..end]);
            start = end;
            defined.retain(|_, at| *at >= end);
            // `retain` takes time proportional to the capacity.
            defined.shrink_to_fit();
        }
        defined.insert(placed.name(), i);
    }
    sections.push(&all[start..]);
    sections
}

/// Whether the section redefines a block or group of the previous formula.
fn redefines(section: &[Placed], earlier: &[&Placed]) -> bool {
    let old: HashMap<&str, &Placed> = earlier.iter().map(|&placed| (placed.name(), placed)).collect();
    let replaces = |new: &Placed| {
        let is_no_matrix =
            |old: &&Placed| !old.has_own_call() && !old.body.starts_with('[') && !new.body.starts_with('[');
        !SETTINGS.contains(&new.name())
            && old.get(new.name()).is_some_and(|old| new.has_own_call() || is_no_matrix(old))
    };
    old.contains_key("G") && section.iter().any(replaces)
}

/// The names at which the search for dependencies starts: G, or else each matrix with circulant blocks.
fn roots(section: &[Placed], earlier: &[&Placed]) -> Vec<String> {
    if section.iter().any(|placed| placed.name() == "G") || redefines(section, earlier) {
        return vec!["G".into()];
    }
    let blocks: BTreeSet<&str> = section.iter().filter(|placed| placed.has_own_call()).map(Placed::name).collect();
    let is_root = |placed: &&Placed| {
        !placed.name().is_empty()
            && placed.body.starts_with(['[', '('])
            && !blocks.is_empty()
            && (placed.has_own_call() || placed.uses().any(|name| blocks.contains(name.as_str())))
    };
    section.iter().filter(is_root).map(|root| root.name().into()).collect()
}

/// The statements that a section's formula is made of, values included. The ring and names that the section does
/// not define come from the `earlier` definitions.
pub(super) fn needed<'a, 'b>(section: &'a [Placed<'b>], earlier: &[&'a Placed<'b>]) -> Vec<&'a Placed<'b>> {
    let mut open = roots(section, earlier);
    if open.is_empty() {
        return Vec::new();
    }
    let mut by_name: HashMap<&str, Vec<&Placed>> = HashMap::new();
    section.iter().for_each(|placed| by_name.entry(placed.name()).or_default().push(placed));
    let is_kept = |placed: &&Placed| {
        let is_replaced = by_name.contains_key(placed.name()) || placed.is_of_ring() && by_name.contains_key("ring");
        !is_replaced && placed.name() != "require"
    };
    let kept: Vec<&Placed> = earlier.iter().copied().filter(is_kept).collect();
    kept.iter().for_each(|placed| by_name.entry(placed.name()).or_default().push(placed));
    open.extend(SETTINGS.map(String::from));
    let (mut names, mut queued) = (BTreeSet::new(), BTreeSet::new());
    while let Some(name) = open.pop() {
        let used = by_name.remove(name.as_str()).into_iter().flatten().flat_map(Placed::uses);
        open.extend(used.filter(|name| by_name.contains_key(name.as_str()) && queued.insert(name.clone())));
        names.insert(name);
    }
    kept.into_iter().chain(section).filter(|placed| names.contains(placed.name())).collect()
}

/// The names that a formula defines or uses, and the paragraphs that it stands in.
pub(super) struct FormulaScope {
    pub(super) names: BTreeSet<String>,
    pub(super) paragraphs: BTreeSet<usize>,
}

impl FormulaScope {
    pub(super) fn of(needed: &[&Placed]) -> Self {
        // A formula that uses more names than this is refused for its length.
        let used = needed.iter().flat_map(|placed| placed.uses()).take(LONGEST_FORMULA);
        Self {
            names: used.chain(needed.iter().map(|placed| placed.name().into())).collect(),
            paragraphs: needed.iter().map(|placed| placed.span.paragraph).collect(),
        }
    }
}

/// Statements that affect a formula but are neither definitions nor conditions: `A(1,:) = …`, `A*A' = I`.
pub(super) fn unsupported_statements<'a, 'b>(section: &'a [Placed<'b>], needed: &[&Placed]) -> Vec<&'a Placed<'b>> {
    let FormulaScope { names, paragraphs } = FormulaScope::of(needed);
    let is_unsupported = |placed: &&Placed| {
        let (first, rest) = placed.body.split_at(placed.body.find(|c| !is_in_name(c)).unwrap_or(0));
        let index = rest.strip_prefix('(').and_then(|rest| rest.split_once(')'));
        let sets_entries =
            index.is_some_and(|(index, _)| index.chars().all(|c| c.is_ascii_digit() || ":,[] ".contains(c)));
        placed.name().is_empty()
            && !["==", "~=", "!="].iter().any(|comparison| rest.contains(comparison))
            && (sets_entries || paragraphs.contains(&placed.span.paragraph))
            && names.contains(&spelt_out(first))
            && (rest.starts_with(['(', '\'', '^']) || rest.trim_start().starts_with(['*', '+']))
    };
    section.iter().filter(is_unsupported).collect()
}
