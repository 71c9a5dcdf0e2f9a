//! A search's set-up in one line.

use super::form;
use selfdual_core::Recipe;
use selfdual_core::construction::formula::Formula;
use selfdual_core::search::{Filter, Mode, Setup, Space};
use selfdual_core::weights::Family;

fn name(parent: &Recipe) -> String {
    let id = selfdual_core::catalogue::identify(parent).map(|entry| entry.id.clone());
    id.unwrap_or_else(|| format!("a code of length {}", parent.build().map_or(0, |code| code.length())))
}

fn keeping(symmetry: &str) -> String {
    let shown: String = symmetry.chars().take(40).chain(symmetry.chars().nth(40).map(|_| '…')).collect();
    format!(", symmetry {shown}")
}

pub(super) fn describe(setup: &Setup) -> String {
    let space = match &setup.space {
        Space::Construction { id, ring, length, fixed } | Space::Census { id, ring, length, fixed } => {
            let fixed: String = fixed.iter().map(|(name, text)| format!(", {name} = {text}")).collect();
            let start = if setup.is_census() { "Census at length" } else { "Length" };
            format!("{start} {length}, {} over {ring}{fixed}", id.replace('-', " "))
        }
        Space::Around(parent, mode) => format!("{} of {}", form::mode_title(*mode), name(parent)),
        Space::Symmetric { symmetry, length, .. } => format!("Length {length}{}", keeping(symmetry)),
        Space::Keeping { parent, symmetry, walks, .. } => {
            let title = form::mode_title(if *walks { Mode::Walk } else { Mode::Random });
            format!("{title} of {}{}", name(parent), keeping(symmetry))
        }
        Space::Formula { text, length, fixed } => {
            let fixed: String = fixed.iter().map(|(name, text)| format!(", {name} = {text}")).collect();
            let title = text
                .lines()
                .find_map(|line| line.strip_prefix("% "))
                .or_else(|| text.lines().find(|line| line.starts_with('G')));
            let ring = Formula::parse(text).map(|formula| format!(" over {}", formula.alphabet())).unwrap_or_default();
            format!(
                "Length {length}, the formula “{}”{ring}{fixed}",
                String::from_iter(title.unwrap_or("").chars().take(60))
            )
        }
        Space::Hunt { length, is_fresh, .. } => {
            format!("{} at length {length}", if *is_fresh { "A fresh hunt" } else { "A hunt" })
        }
        _ => String::new(),
    };
    let code_type = setup.code_type().map(|code_type| format!(", Type {code_type}")).unwrap_or_default();
    let label = |name| if name == Filter::AUT { "|Aut|" } else { Family::letter(name) };
    let ranges = setup.filter.written().map(|(name, range)| format!(", {} = {range}", label(name)));
    let filter: String = setup.filter.family.iter().map(|family| format!(", {family}")).chain(ranges).collect();
    let seed = if setup.is_census() { String::new() } else { format!(", seed {}", setup.seed) };
    format!("{space}{code_type}, d ≥ {}{filter}{seed}", setup.distance)
}
