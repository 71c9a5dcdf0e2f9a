//! Which enumerators a search keeps.

use crate::construction::InputError;
use crate::text::excerpt;
use crate::weights::{FAMILIES, Family, FamilyMatch, PARAMETERS};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// A wanted family and ranges of its parameters. The default keeps everything.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Filter {
    /// The family's name.
    pub family: Option<String>,
    /// The least and greatest value of parameters, by name.
    pub ranges: BTreeMap<String, (i64, i64)>,
}

impl Filter {
    /// The parameters that can be given ranges.
    pub const PARAMETERS: [&str; 3] = PARAMETERS;

    /// Limits a parameter to `7`, `-5..20`, `..20` or `-5..`; both ends are included.
    pub fn limit(&mut self, name: &str, text: &str) -> Result<(), InputError> {
        let plain = text.replace(['−', '–'], "-");
        let (low, high) = plain.split_once("..").unwrap_or((&plain, &plain));
        let end = |end: &str, open| if end.trim().is_empty() { Some(open) } else { end.trim().parse().ok() };
        let range = end(low, i64::MIN).zip(end(high, i64::MAX)).filter(|(low, high)| low <= high);
        let message =
            || format!("{}: “{}” is no range; write one like 7, -5..20 or ..20", Family::letter(name), excerpt(text));
        self.ranges.insert(name.into(), range.ok_or_else(|| InputError::at(name, message()))?);
        Ok(())
    }

    /// Each range as [`Self::limit`] reads it.
    pub fn written(&self) -> impl Iterator<Item = (&str, String)> {
        let end = |value: i64| if [i64::MIN, i64::MAX].contains(&value) { String::new() } else { value.to_string() };
        self.ranges.iter().map(move |(name, &(low, high))| {
            (name.as_str(), if low == high { low.to_string() } else { format!("{}..{}", end(low), end(high)) })
        })
    }

    pub(super) fn keeps_all(&self) -> bool {
        self.family.is_none() && self.ranges.is_empty()
    }

    fn admits(&self, family: &Family) -> bool {
        self.family.as_ref().is_none_or(|name| name == family.name)
            && self.ranges.keys().all(|name| family.parameters.contains(&name.as_str()))
    }

    pub(super) fn accepts(&self, found: Option<FamilyMatch>) -> bool {
        let within =
            |(name, value): (&str, i64)| self.ranges.get(name).is_none_or(|&(low, high)| (low..=high).contains(&value));
        self.keeps_all() || found.is_some_and(|found| self.admits(found.family) && found.parameters().all(within))
    }

    /// Refuses a filter that no hit could pass.
    pub(super) fn check(&self, length: usize, distance: usize) -> Result<(), InputError> {
        let possible = FAMILIES.iter().filter(|family| family.length == length && family.distance() >= distance);
        if self.keeps_all() || possible.clone().any(|family| self.admits(family)) {
            return Ok(());
        }
        let names: Vec<String> = possible
            .map(|family| format!("{} ({})", family.name, family.parameters.join(", ")).replace(" ()", ""))
            .collect();
        let known = if names.is_empty() {
            "no family is named".into()
        } else {
            format!("the families are {}", names.join(", "))
        };
        Err(InputError::at(
            "family",
            format!("no code can pass this filter: at length {length} and distance {distance} {known}"),
        ))
    }
}
