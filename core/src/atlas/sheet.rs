//! The atlas by family: which points of each parameter space have a witness.

use super::parameter_space::ParameterSpace;
use super::published::Published;
use super::witnesses::Atlas;
use crate::weights::{FAMILIES, Family};
use std::collections::BTreeMap;

/// A parameter space with what is known of its points.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sheet {
    /// The parameter space.
    pub plane: ParameterSpace,
    /// The link of each point that has a witness.
    pub witnesses: BTreeMap<Vec<i64>, String>,
}

impl Atlas {
    /// One sheet for each named family of this length, and for each other parameter space of this length in which the
    /// atlas has a witness.
    pub fn sheets(&self, length: usize) -> Vec<Sheet> {
        let mut families: Vec<&Family> = FAMILIES.iter().filter(|family| family.length == length).collect();
        families.sort_by_key(|family| family.name);
        let mut sheets: Vec<Sheet> = families.into_iter().map(ParameterSpace::of_family).map(Sheet::new).collect();
        for (signature, link) in self.links().filter(|(signature, _)| signature.length == length) {
            if !sheets.iter().any(|sheet| sheet.plane.holds(signature)) {
                sheets.extend(ParameterSpace::of(signature).filter(|space| space.holds(signature)).map(Sheet::new));
            }
            if let Some(sheet) = sheets.iter_mut().find(|sheet| sheet.plane.holds(signature)) {
                sheet.witnesses.extend(signature.point().map(|point| (point, link.clone())));
            }
        }
        sheets
    }
}

impl Sheet {
    /// A sheet with no witnesses.
    pub fn new(plane: ParameterSpace) -> Self {
        Self { plane, witnesses: BTreeMap::new() }
    }

    /// The published values of the sheet's family.
    pub fn published(&self) -> impl Iterator<Item = &'static Published> {
        Published::all().iter().filter(|published| Some(published.family) == self.plane.family)
    }
}
