//! Which enumerators a search keeps.

use crate::analysis::Report;
use crate::atlas::Plane;
use crate::code::CodeType;
use crate::construction::InputError;
use crate::text::excerpt;
use crate::weights::shell::Shell;
use crate::weights::{FAMILIES, Family, PARAMETERS};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// A wanted family and ranges of its parameters. The default keeps everything.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Filter {
    /// The family's name.
    pub family: Option<String>,
    /// The least and greatest value of parameters, by name, or of coefficients such as `A12` and `B7`.
    pub ranges: BTreeMap<String, (i64, i64)>,
}

impl Filter {
    /// The parameters that can be given ranges.
    pub const PARAMETERS: [&str; 3] = PARAMETERS;

    /// Whether this is the name of a coefficient, such as `A12` or `B7`.
    pub fn is_coefficient(name: &str) -> bool {
        Shell::named(name).is_some()
    }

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
            && self.ranges.keys().all(|name| family.parameters.contains(&name.as_str()) || Self::is_coefficient(name))
    }

    fn needs_family(&self) -> bool {
        self.family.is_some() || !self.ranges.keys().all(|name| Self::is_coefficient(name))
    }

    /// `count` gives the size of any shell.
    fn accepts_values(&self, family: Option<&Family>, values: &[i64], count: impl Fn(Shell) -> Option<i128>) -> bool {
        let parameter = |name: &str| Some(values[family?.parameters.iter().position(|&other| other == name)?].into());
        let is_within = |(name, &(low, high)): (&String, &(i64, i64))| {
            let value = Shell::named(name).map_or_else(|| parameter(name), &count);
            value.is_some_and(|value| value >= low.into() && (value <= high.into() || high == i64::MAX))
        };
        self.family.as_ref().is_none_or(|name| family.is_some_and(|family| family.name == name))
            && self.ranges.iter().all(is_within)
    }

    pub(super) fn accepts(&self, report: &Report) -> bool {
        let Some(all) = report.enumerator.as_ref().filter(|_| !self.keeps_all()) else { return self.keeps_all() };
        let (family, values) = all.family().map(|found| (found.family, found.values)).unzip();
        self.accepts_values(family, &values.unwrap_or_default(), |shell| {
            if shell.weight > all.length() { Some(0) } else { all.size(shell).try_into().ok() }
        })
    }

    pub(super) fn accepts_point(&self, plane: &Plane, values: &[i64]) -> bool {
        self.accepts_values(plane.family, values, |shell| Some(plane.count(shell, values)))
    }

    /// The planes in which its ranges lie. A filter on coefficients alone has those of this very distance.
    pub(super) fn planes(&self, length: usize, distance: usize) -> Vec<Plane> {
        if self.needs_family() {
            Self::families(length, distance).filter(|family| self.admits(family)).map(Plane::of_family).collect()
        } else {
            let types = [CodeType::I, CodeType::II].into_iter().filter(|_| !self.keeps_all());
            types.filter_map(|code_type| Plane::unnamed(length, code_type, distance)).collect()
        }
    }

    fn families(length: usize, distance: usize) -> impl Iterator<Item = &'static Family> + Clone {
        FAMILIES.iter().filter(move |family| family.length == length && family.distance() >= distance)
    }

    /// Refuses a filter that no hit could pass.
    pub(super) fn check(&self, length: usize, distance: usize) -> Result<(), InputError> {
        let possible = Self::families(length, distance);
        if !self.needs_family() || possible.clone().any(|family| self.admits(family)) {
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
