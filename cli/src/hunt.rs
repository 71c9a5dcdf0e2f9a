//! The status of a hunt, as text and as JSON.

use selfdual_core::formats::link;
use selfdual_core::search::{Effort, HuntStatus, NearMiss};
use serde_json::{Value, json};

pub(crate) fn status(status: &HuntStatus, hits: &str) -> String {
    let nearest = status.near_misses.first().map(|miss| format!("; nearest miss {}", miss.enumerator));
    format!("{hits}{}; trying {}", nearest.unwrap_or_default(), status.trying)
}

pub(crate) fn lines(status: &HuntStatus) -> Vec<String> {
    let effort = |Effort { kind, legs: rounds, found, best, .. }: &Effort| {
        format!(
            "{rounds:>7} {found:>7}  {kind}{}",
            best.as_ref().map(|best| format!(", most from {best}")).unwrap_or_default()
        )
    };
    let mut lines = Vec::new();
    if status.efforts.iter().any(|effort| effort.legs > 0) {
        lines.push(" rounds   found".into());
        lines.extend(status.efforts.iter().map(effort));
    }
    lines.extend((!status.near_misses.is_empty()).then(|| "Near misses:".into()));
    lines.extend(status.near_misses.iter().map(|miss| format!("{}\n  {}", miss.enumerator, link::write(&miss.recipe))));
    lines
}

/// The JSON fields that a hunt adds to a summary.
pub(crate) fn fields(status: &HuntStatus) -> Value {
    let miss = |miss: &NearMiss| json!({"enumerator": miss.enumerator, "link": link::write(&miss.recipe)});
    json!({"efforts": status.efforts, "near_misses": Vec::from_iter(status.near_misses.iter().map(miss))})
}
