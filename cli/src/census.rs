//! The result of a census, as text and as JSON.

use crate::failure::Result;
use selfdual_core::search::{Census, Filter, Keep, Known, Setup, Space};
use selfdual_core::{Base, Depth, analyze, catalogue};
use serde_json::{Value, json};

/// The lines of the table, or none if there is no class.
pub(crate) fn table(census: &Census) -> Vec<String> {
    let rows = census.table();
    let width = rows.iter().map(|row| row.aut_order.len()).fold(5, usize::max);
    let heading = (!rows.is_empty()).then(|| format!(" classes  {:>width$}  enumerator", "|Aut|"));
    let lines = rows.iter().map(|row| format!("{:>8}  {:>width$}  {}", row.classes, row.aut_order, row.enumerator));
    heading.into_iter().chain(lines).collect()
}

pub(crate) fn latex(census: &Census) -> String {
    census.latex().trim_end().into()
}

/// The ids of the paper's codes of this length that are equivalent to a hit, one for each class.
fn catalogued(census: &Census, has_class: impl Fn(&str) -> bool) -> Result<Vec<&'static str>> {
    let Space::Census { length, .. } = census.setup.space else { return Ok(Vec::new()) };
    let (mut ids, mut classes) = (Vec::new(), Vec::new());
    let of_paper = catalogue::entries().iter().filter(|entry| !matches!(entry.recipe.base, Base::Classic(_)));
    for entry in of_paper.filter(|_| census.so_far.hits > 0 && census.setup.keep == Keep::Classes) {
        let code = entry.recipe.build()?;
        if code.length() == length
            && let Some(group) = analyze(&code, Depth::Group)?.group
            && has_class(&group.class)
            && !classes.contains(&group.class)
        {
            ids.push(entry.id.as_str());
            classes.push(group.class);
        }
    }
    Ok(ids)
}

/// The JSON fields that a census adds to a summary.
pub(crate) fn fields(census: &Census, has_class: impl Fn(&str) -> bool) -> Result<Value> {
    Ok(json!({
        "parameter_sets": census.parameter_sets.to_string(),
        "covered": census.so_far.covered.to_string(),
        "reaching": census.so_far.reaching.to_string(),
        "statement": census.statement(),
        "table": census.table(),
        "paper_codes": catalogued(census, has_class)?,
        "enumerators_not_in_paper": census.enumerators_outside(&Known::of_paper()),
    }))
}

/// The suggestion to run this census, with its command.
pub(crate) fn suggestion(setup: &Setup) -> String {
    let Space::Census { id, ring, length, fixed } = &setup.space else { return String::new() };
    let code_type = setup.code_type().map(|code_type| ("type", code_type.to_string()));
    let family = setup.filter.family.clone().map(|family| ("family", family));
    let filter = code_type.into_iter().chain(family).chain(setup.filter.written());
    let options = fixed.iter().map(|(name, text)| (name.as_str(), text.clone())).chain(filter);
    let quoted = |text: String| {
        let is_plain = text.chars().all(|c| c.is_ascii_alphanumeric() || ",.-".contains(c));
        if is_plain { text } else { format!("'{}'", crate::text::inert(&text).replace('\'', "")) }
    };
    format!(
        "A census would be quicker, and finds every class: \
         selfdual census --construction {id} --ring {} --length {length} --distance {}{}",
        ring.id(),
        setup.distance,
        String::from_iter(options.map(|(name, text)| match Filter::is_coefficient(name) {
            true => format!(" --coefficient {name}={}", quoted(text)),
            false => format!(" --{name} {}", quoted(text)),
        }))
    )
}
