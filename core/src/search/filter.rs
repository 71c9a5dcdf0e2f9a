//! Which codes a search keeps: by enumerator, type and group order.

use crate::analysis::Report;
use crate::atlas::ParameterSpace;
use crate::code::CodeType;
use crate::construction::InputError;
use crate::text::{Interval, excerpt, invalid};
use crate::weights::shell::Shell;
use crate::weights::{FAMILIES, Family, PARAMETERS};
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// A wanted family, ranges of its parameters, a type and a range of group orders. The default keeps everything.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Filter {
    /// The family's name.
    pub family: Option<String>,
    /// The least and greatest value of parameters, by name, or of coefficients such as `A12` and `B7`.
    pub ranges: BTreeMap<String, (i64, i64)>,
    /// The type. For a search, set it with [`Setup::limit_type`](super::Setup::limit_type).
    #[serde(default)]
    pub code_type: Option<CodeType>,
    /// The orders of the automorphism group.
    #[serde(default)]
    pub(super) orders: Option<Interval<BigUint>>,
}

impl Filter {
    /// The parameters that can be given ranges.
    pub const PARAMETERS: [&str; 3] = PARAMETERS;

    /// The name under which [`Self::limit`] takes the order of the automorphism group.
    pub const AUT: &str = "aut";

    /// Whether this is the name of a coefficient, such as `A12` or `B7`.
    #[doc(hidden)]
    pub fn is_coefficient(name: &str) -> bool {
        Shell::named(name).is_some()
    }

    /// Limits a parameter, a coefficient or [`Self::AUT`] to `7`, `-5..20`, `..20` or `-5..`; both ends are included.
    pub fn limit(&mut self, name: &str, text: &str) -> Result<(), InputError> {
        let refusal = |label: &str, examples: &str| {
            InputError::at(
                name,
                invalid!("{label}: “{}” is no range", excerpt(text)).hint(format!("write one like {examples}")),
            )
        };
        if name == Self::AUT {
            let orders = Interval::parse(text);
            if orders.as_ref().is_some_and(|orders| orders.high == Some(BigUint::ZERO)) {
                return Err(InputError::at(name, invalid!("|Aut|: a group's order is at least 1")));
            }
            self.orders = Some(orders.ok_or_else(|| refusal("|Aut|", "1, 2..8 or 3.."))?);
        } else {
            let range = Interval::parse(text).ok_or_else(|| refusal(Family::letter(name), "7, -5..20 or ..20"))?;
            self.ranges.insert(name.into(), range.into());
        }
        Ok(())
    }

    /// Each range as [`Self::limit`] reads it.
    #[doc(hidden)]
    pub fn written(&self) -> impl Iterator<Item = (&str, String)> {
        let ranges = self.ranges.iter().map(|(name, &range)| (name.as_str(), Interval::from(range).to_string()));
        ranges.chain(self.orders.iter().map(|orders| (Self::AUT, orders.to_string())))
    }

    /// Whether a code passes. It does not if the report lacks an enumerator or a group that the filter asks about.
    pub fn accepts(&self, report: &Report) -> bool {
        let has_order =
            |orders: &Interval<BigUint>| report.group.as_ref().is_some_and(|it| orders.contains(&it.order()));
        self.accepts_enumerator(report) && self.orders.as_ref().is_none_or(has_order)
    }

    /// What the filter asks for, such as `Type II and |Aut| at least 3`. None if it keeps everything.
    pub(super) fn in_words(&self) -> Option<String> {
        let code_type = self.code_type.map(|code_type| format!("Type {code_type}"));
        let family = self.family.iter().map(|family| format!("enumerator {family}"));
        let ranges = self.ranges.iter().map(|(name, &range)| Interval::from(range).in_words(Family::letter(name)));
        let orders = self.orders.iter().map(|orders| orders.in_words("|Aut|"));
        code_type.into_iter().chain(family).chain(ranges).chain(orders).reduce(|all, next| format!("{all} and {next}"))
    }

    pub(super) fn keeps_all(&self) -> bool {
        *self == Self::default()
    }

    /// Whether the filter names a family, or a range of a parameter or a coefficient.
    pub(super) fn limits_values(&self) -> bool {
        self.family.is_some() || !self.ranges.is_empty()
    }

    pub(super) fn accepts_type(&self, code_type: CodeType) -> bool {
        self.code_type.is_none_or(|wanted| wanted == code_type)
    }

    fn admits(&self, family: &Family) -> bool {
        self.family.as_ref().is_none_or(|name| name == family.name)
            && self.ranges.keys().all(|name| family.parameters.contains(&name.as_str()) || Self::is_coefficient(name))
    }

    fn needs_family(&self) -> bool {
        self.family.is_some() || !self.ranges.keys().all(|name| Self::is_coefficient(name))
    }

    /// Whether an enumerator with this family and these values passes. `count` returns the size of any shell.
    fn accepts_values(&self, family: Option<&Family>, values: &[i64], count: impl Fn(Shell) -> Option<i128>) -> bool {
        let parameter = |name: &str| Some(values[family?.parameters.iter().position(|&other| other == name)?].into());
        let is_within = |(name, &(low, high)): (&String, &(i64, i64))| {
            let value = Shell::named(name).map_or_else(|| parameter(name), &count);
            value.is_some_and(|value| value >= low.into() && (value <= high.into() || high == i64::MAX))
        };
        self.family.as_ref().is_none_or(|name| family.is_some_and(|family| family.name == name))
            && self.ranges.iter().all(is_within)
    }

    /// Whether a code passes all but the range of group orders.
    pub(super) fn accepts_enumerator(&self, report: &Report) -> bool {
        if !self.accepts_type(report.code.code_type()) {
            return false;
        }
        let Some(all) = report.enumerator.as_ref().filter(|_| self.limits_values()) else {
            return !self.limits_values();
        };
        let (family, values) = all.family().map(|found| (found.family, found.values)).unzip();
        self.accepts_values(family, &values.unwrap_or_default(), |shell| {
            if shell.weight > all.length() { Some(0) } else { all.size(shell).try_into().ok() }
        })
    }

    pub(super) fn accepts_point(&self, space: &ParameterSpace, values: &[i64]) -> bool {
        self.accepts_values(space.family, values, |shell| Some(space.count(shell, values)))
    }

    /// The parameter spaces in which the ranges lie. For ranges of coefficients alone, only those of exactly this
    /// distance.
    pub(super) fn parameter_spaces(&self, length: usize, distance: usize) -> Vec<ParameterSpace> {
        if self.needs_family() {
            Self::families(length, distance)
                .filter(|family| self.admits(family))
                .map(ParameterSpace::of_family)
                .collect()
        } else {
            let types = [CodeType::I, CodeType::II].into_iter().filter(|_| self.limits_values());
            types.filter_map(|code_type| ParameterSpace::unnamed(length, code_type, distance)).collect()
        }
    }

    fn families(length: usize, distance: usize) -> impl Iterator<Item = &'static Family> + Clone {
        FAMILIES.iter().filter(move |family| family.length == length && family.distance() >= distance)
    }

    /// Refuses a filter that no hit could pass.
    pub(super) fn check(&self, length: usize, distance: usize) -> Result<(), InputError> {
        let possible = Self::families(length, distance).filter(|family| self.accepts_type(family.code_type));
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
