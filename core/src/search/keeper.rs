//! Which survivors of the screen are analysed, how deeply, and which are kept.

use super::filter::Filter;
use super::hit::Sighting;
use super::setup::{Keep, Setup};
use super::sightings::Sightings;
use super::table::Table;
use crate::analysis::{Analysis, Depth, Report};
use crate::code::SelfDualCode;
use serde::{Deserialize, Serialize};

/// Enumerators, by their fingerprints.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Seen(Vec<u64>);

impl Seen {
    /// Tells whether it was missing.
    pub(super) fn insert(&mut self, fingerprint: u64) -> bool {
        self.0.binary_search(&fingerprint).map_err(|at| self.0.insert(at, fingerprint)).is_err()
    }

    pub(super) fn remove(&mut self, fingerprint: u64) {
        self.0.retain(|&other| other != fingerprint);
    }
}

/// What can be decided from one candidate alone. It travels with every slice.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Criteria {
    pub(super) distance: usize,
    pub(super) filter: Filter,
    pub(super) count_only: bool,
    /// If one code of each enumerator is kept: some of those that earlier candidates had.
    pub(super) seen: Option<Seen>,
}

/// What a finished analysis comes to.
pub(super) enum Verdict {
    /// It is below the distance.
    Short,
    /// It reaches the distance, and is only counted.
    Counted,
    /// It is wanted, but an earlier candidate had the enumerator with this fingerprint.
    Repeated(u64),
    /// It is wanted, and its group must be found.
    Promising,
    Wanted,
}

impl Criteria {
    /// An analysis that goes no deeper than the first decision needs.
    pub(super) fn analysis(&self, code: SelfDualCode) -> Analysis {
        let depth = match (self.count_only, self.filter.keeps_all() && self.seen.is_none()) {
            (true, _) => Depth::Distance,
            (false, false) => Depth::Weights,
            (false, true) => Depth::Group,
        };
        Analysis::with_floor(code, depth, self.distance)
    }

    pub(super) fn judge(&mut self, report: &Report) -> Verdict {
        if report.distance().is_none_or(|distance| distance < self.distance) {
            return Verdict::Short;
        }
        if self.count_only || !self.filter.accepts(report) {
            return Verdict::Counted;
        }
        if report.group.is_some() {
            return Verdict::Wanted;
        }
        let fingerprint = report.signature().fingerprint();
        let is_unseen = self.seen.as_mut().is_none_or(|seen| seen.insert(fingerprint));
        if is_unseen { Verdict::Promising } else { Verdict::Repeated(fingerprint) }
    }
}

/// What depends on the earlier hits.
#[derive(Debug)]
pub(super) struct Keeper {
    pub(super) criteria: Criteria,
    /// Of classes, or of enumerators.
    pub(super) sightings: Sightings,
    /// The kept hits by enumerator and group order, if that is to be told.
    pub(super) table: Option<Table>,
}

impl Keeper {
    pub(super) fn new(setup: &Setup) -> Self {
        let seen = (setup.keep == Keep::Enumerators).then(Seen::default);
        Self {
            criteria: Criteria { distance: setup.distance, filter: setup.filter.clone(), count_only: false, seen },
            sightings: Sightings::default(),
            table: setup.is_exhaustive().then(Table::default),
        }
    }

    /// Notes a hit, and tells whether it is kept.
    pub(super) fn admit(&mut self, hit: &dyn Sighting) -> bool {
        let unseen = match &mut self.criteria.seen {
            None => hit.class().is_some_and(|class| self.sightings.note(class, hit.candidate())),
            Some(seen) => {
                let fingerprint = hit.signature().fingerprint();
                seen.insert(fingerprint);
                self.note_enumerator(fingerprint, hit.candidate())
            }
        };
        if let Some(table) = self.table.as_mut().filter(|_| unseen) {
            table.add(hit);
        }
        unseen
    }

    /// Tells whether it was unseen.
    pub(super) fn note_enumerator(&mut self, fingerprint: u64, candidate: u64) -> bool {
        self.sightings.note(&format!("{fingerprint:x}"), candidate)
    }

    pub(super) fn kept(&self) -> usize {
        self.sightings.classes()
    }
}
