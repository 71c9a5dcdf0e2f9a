//! Which survivors of the screen are analysed, how deeply, and which are kept.

use super::filter::Filter;
use super::hit::Sighting;
use super::sightings::Sightings;
use super::table::Table;
use crate::analysis::{Analysis, Depth, Report};
use crate::code::SelfDualCode;
use serde::{Deserialize, Serialize};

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
    pub(super) sightings: Sightings,
    /// The kept hits by enumerator and group order, if that is to be told.
    pub(super) table: Option<Table>,
}

impl Keeper {
    pub(super) fn new(criteria: Criteria, has_table: bool) -> Self {
        Self { criteria, sightings: Sightings::default(), table: has_table.then(Table::default) }
    }

    /// Notes a hit, and tells whether it is kept.
    pub(super) fn admit(&mut self, hit: &dyn Sighting) -> bool {
        let unseen = hit.class().is_some_and(|class| self.sightings.note(class, hit.candidate()));
        if let Some(table) = self.table.as_mut().filter(|_| unseen) {
            table.add(hit);
        }
        unseen
    }

    pub(super) fn classes(&self) -> usize {
        self.sightings.classes()
    }
}
