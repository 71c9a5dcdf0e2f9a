//! Which survivors of the screen are analysed, how deeply, and which are kept.

use super::filter::Filter;
use super::hit::Sighting;
use crate::analysis::{Analysis, Depth, Report, Signature};
use crate::code::SelfDualCode;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, HashSet};

/// What can be decided from one candidate alone. It travels with every slice.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Criteria {
    pub(super) distance: usize,
    pub(super) filter: Filter,
    pub(super) count_only: bool,
}

/// What a finished analysis comes to.
pub(super) enum Verdict {
    /// It is below the distance.
    Short,
    /// It reaches the distance, and is only counted.
    Counted,
    /// It is wanted, and its group must be found.
    Promising,
    Wanted,
}

impl Criteria {
    /// An analysis that goes no deeper than the first decision needs.
    pub(super) fn analysis(&self, code: SelfDualCode) -> Analysis {
        let depth = match (self.count_only, self.filter.keeps_all()) {
            (true, _) => Depth::Distance,
            (false, false) => Depth::Weights,
            (false, true) => Depth::Group,
        };
        Analysis::with_floor(code, depth, self.distance)
    }

    pub(super) fn judge(&self, report: &Report) -> Verdict {
        if report.distance().is_none_or(|distance| distance < self.distance) {
            Verdict::Short
        } else if self.count_only || !self.filter.accepts(report.family()) {
            Verdict::Counted
        } else if report.group.is_none() {
            Verdict::Promising
        } else {
            Verdict::Wanted
        }
    }
}

/// What depends on the earlier hits.
#[derive(Debug)]
pub(super) struct Keeper {
    pub(super) criteria: Criteria,
    classes: HashSet<String>,
    /// How many classes have each enumerator, if that is to be told.
    enumerators: Option<BTreeMap<Signature, u64>>,
}

impl Keeper {
    pub(super) fn new(criteria: Criteria, tells_enumerators: bool) -> Self {
        Self { criteria, classes: HashSet::new(), enumerators: tells_enumerators.then(BTreeMap::new) }
    }

    /// Notes a hit, and tells whether it is kept.
    pub(super) fn admit(&mut self, hit: &dyn Sighting) -> bool {
        let unseen = hit.class().is_some_and(|class| self.classes.insert(class.into()));
        if let Some(enumerators) = self.enumerators.as_mut().filter(|_| unseen) {
            *enumerators.entry(hit.signature()).or_default() += 1;
        }
        unseen
    }

    pub(super) fn classes(&self) -> usize {
        self.classes.len()
    }

    pub(super) fn enumerators(&self) -> impl Iterator<Item = (&Signature, &u64)> {
        self.enumerators.iter().flatten()
    }
}
