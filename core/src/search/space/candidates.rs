//! Every kind of space, behind one interface.

use super::census::Listed;
use super::close::Close;
use super::construction::Drawn;
use super::extent::Extent;
use super::formula::Solved;
use super::invariant::Invariant;
use super::keeping::Keeping;
use super::neighbours::Neighbours;
use super::rows;
use super::steps::{BuildingUp, Subtractions};
use crate::code::SelfDualCode;
use crate::construction::Recipe;
use crate::construction::invariant::PermutationGroup;
use crate::kernel::{Kernel, Lanes, Routine};
use crate::search::scan::{Made, Scan};
use serde::{Deserialize, Serialize};

/// A space that is ready to be scanned.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(in crate::search) enum Candidates {
    Drawn(Drawn),
    Solved(Solved),
    Listed(Listed),
    Invariant(Invariant),
    Keeping(Keeping),
    Neighbours(Box<Neighbours>),
    Close(Close),
    BuildingUp(BuildingUp),
    Subtractions(Subtractions),
}

impl Candidates {
    /// The binary length of the candidates.
    pub(in crate::search) fn length(&self) -> usize {
        match self {
            Self::Drawn(space) => space.length,
            Self::Solved(space) => space.length,
            Self::Listed(space) => space.length,
            Self::Invariant(space) => space.group.length,
            Self::Keeping(space) => space.parent.length(),
            Self::Neighbours(space) | Self::Close(Close { neighbours: space, .. }) => space.parent.code.length(),
            Self::BuildingUp(space) => space.parent.code.length() + 2,
            Self::Subtractions(space) => space.parent.code.length() - 2,
        }
    }

    pub(in crate::search) fn extent(&self) -> Extent {
        match self {
            Self::Drawn(_) | Self::Solved(_) | Self::BuildingUp(_) | Self::Keeping(_) => Extent::ENDLESS,
            Self::Invariant(space) => space.extent(),
            Self::Listed(space) => space.extent(),
            Self::Neighbours(space) => space.extent(),
            Self::Close(space) => Extent::of(space.steps.len() as u64),
            Self::Subtractions(space) => space.extent(),
        }
    }

    /// The candidates that were ruled out before numbers were given.
    pub(in crate::search) fn unnumbered(&self) -> u64 {
        if let Self::Neighbours(space) = self { space.unnumbered() } else { 0 }
    }

    pub(in crate::search) fn remark(&self) -> Option<String> {
        match self {
            Self::Invariant(space) => space.remark(),
            Self::Keeping(space) => space.remark(),
            _ => None,
        }
    }

    fn group(&self, place: usize) -> Option<&PermutationGroup> {
        match self {
            Self::Invariant(space) => Some(&space.group),
            Self::Keeping(space) => space.groups.get(place),
            _ => None,
        }
    }

    /// What the weights of its survivors are to be divided by.
    pub(in crate::search) fn denominator(&self) -> u128 {
        if let Self::Listed(space) = self { space.denominator.into() } else { 1 }
    }

    /// Puts candidates to the scan's screen while it goes on. None if the space is not one that `open` gave.
    pub(in crate::search) fn scan(&self, kernel: Kernel, scan: &mut Scan) -> Option<()> {
        kernel.run(Scanning { space: self, scan })
    }

    pub(in crate::search) fn code(&self, made: &Made) -> Option<SelfDualCode> {
        match (self, made) {
            (Self::Neighbours(space) | Self::Close(Close { neighbours: space, .. }), Made::Neighbour(x)) => {
                space.parent.code.neighbour(*x).ok()
            }
            (_, Made::Rows { rows, group }) => rows::code(self.group(*group)?, rows),
            _ => self.recipe(made)?.build().ok(),
        }
    }

    pub(in crate::search) fn recipe(&self, made: &Made) -> Option<Recipe> {
        match (self, made) {
            (Self::Drawn(space), Made::Fields(fields)) => Some(space.recipe(fields)),
            (Self::Solved(space), Made::Fields(fields)) => Some(space.recipe(fields)),
            (_, Made::Rows { rows, group }) => rows::recipe(self.group(*group)?, rows),
            (Self::Listed(space), Made::Fields(fields)) => Some(space.recipe(fields)),
            (Self::Neighbours(space) | Self::Close(Close { neighbours: space, .. }), Made::Neighbour(x)) => {
                Some(space.recipe(*x))
            }
            (
                Self::BuildingUp(BuildingUp { parent, .. }) | Self::Subtractions(Subtractions { parent }),
                Made::Step(step),
            ) => Some(parent.then(step.clone())),
            _ => None,
        }
    }
}

struct Scanning<'a> {
    space: &'a Candidates,
    scan: &'a mut Scan,
}

impl Routine for Scanning<'_> {
    type Output = Option<()>;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Option<()> {
        match self.space {
            Candidates::Drawn(space) => space.scan(lanes, self.scan)?,
            Candidates::Solved(space) => space.scan(lanes, self.scan)?,
            Candidates::Listed(space) => space.scan(lanes, self.scan)?,
            Candidates::Invariant(space) => space.scan(lanes, self.scan)?,
            Candidates::Keeping(space) => space.scan(lanes, self.scan)?,
            Candidates::Neighbours(space) => space.scan(lanes, self.scan),
            Candidates::Close(space) => space.scan(lanes, self.scan)?,
            Candidates::BuildingUp(space) => space.scan(lanes, self.scan),
            Candidates::Subtractions(space) => space.scan(self.scan),
        }
        Some(())
    }
}
