//! Automorphism groups, canonical forms and equivalence.
//!
//! Each indecomposable summand is labelled by individualisation and refinement: light vectors
//! (`markers`) split the coordinates (`refine`), and a search (`tree`) breaks the remaining ties.
//! Leaves are judged by the code itself, so the markers affect the speed and the choice of canonical
//! form, but never the group or whether two forms are equal.
//!
//! Class ids are stored by users. Whatever decides which leaf is least (the markers, the hashes, the
//! order of refinement, the choice of cell) is therefore frozen for ids that begin `v1-`.

mod group;
mod markers;
mod names;
mod orbits;
mod refine;
mod stabilisers;
mod structure;
#[cfg(test)]
mod tests;
mod tree;

pub use group::Group;
pub use structure::Structure;
pub(crate) use tree::Labelled;

use crate::code::SelfDualCode;
use crate::job::{Done, LARGEST_UNIT, Work};
use crate::kernel::Kernel;
use crate::weights::Enumerator;
use crate::weights::shell::{Shell, Supports, Wanted};
use markers::{Layer, Markers};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use tree::Tree;

/// A tree with dear layers sends out a scout once it has this many nodes,
const NODES_BEFORE_SCOUTING: u64 = 12;
/// which may cost this many times its weight: as much as some 150 of its own nodes.
const SCOUTING_ALLOWANCE: f64 = 24.0;

/// A search without the dear layers. It has the same group, and often finds it far sooner.
#[derive(Clone, Debug, Serialize, Deserialize)]
enum Scout {
    Unsent,
    /// With the cycles that it may still spend.
    Out(Box<Tree>, f64),
    Back,
}

/// The labelling of one summand, in progress. It can be put down and sent to another worker.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Labelling {
    code: SelfDualCode,
    /// Automorphisms that are known beforehand. They save work, and change no form.
    known: Vec<Vec<u8>>,
    markers: Markers,
    supplied: Option<(Option<ByteBuf>, bool)>,
    tree: Option<Tree>,
    scout: Scout,
}

impl Labelling {
    pub(crate) fn new(code: &SelfDualCode, enumerator: &Enumerator, known: Vec<Vec<u8>>) -> Self {
        Self {
            code: code.clone(),
            known,
            markers: Markers::new(enumerator),
            supplied: None,
            tree: None,
            scout: Scout::Unsent,
        }
    }

    /// A search that only looks for automorphisms, from these whole shells. Its form is no canonical one.
    pub(crate) fn probe<'a>(code: &SelfDualCode, shells: impl Iterator<Item = (Shell, &'a Supports)>) -> Self {
        let layers =
            shells.filter(|(_, list)| !list.is_empty()).map(|(shell, list)| Layer { shell, supports: list.clone() });
        Self {
            code: code.clone(),
            known: Vec::new(),
            markers: Markers::given(layers.collect()),
            supplied: None,
            tree: None,
            scout: Scout::Back,
        }
    }

    /// Those that have been found so far.
    pub(crate) fn automorphisms(&self) -> &[Vec<u8>] {
        self.tree.as_ref().map_or(&[], |tree| &tree.automorphisms)
    }

    /// The shell that must be listed before the work can go on.
    pub(crate) fn wanted(&self) -> Option<(Shell, Wanted)> {
        self.markers.wanted().filter(|_| self.supplied.is_none())
    }

    /// Gives the wanted list, or none if it was too long. `sifted` tells that it is only the wanted part.
    pub(crate) fn supply(&mut self, list: Option<Supports>, sifted: bool) {
        self.supplied = Some((list.map(ByteBuf::from), sifted));
    }

    /// Works for about `budget` cycles, and gives the cost.
    fn advance(&mut self, budget: f64) -> f64 {
        if let Some((list, sifted)) = self.supplied.take() {
            self.markers.add(list.map(ByteBuf::into_vec), sifted);
        }
        if self.markers.wanted().is_some() {
            return 0.0;
        }
        let tree = self.tree.get_or_insert_with(|| Tree::new(&self.code, self.markers.take_layers(), &self.known));
        if matches!(self.scout, Scout::Unsent) && tree.nodes() >= NODES_BEFORE_SCOUTING {
            let allowance = SCOUTING_ALLOWANCE * tree.weight();
            self.scout = tree.scout().map_or(Scout::Back, |scout| Scout::Out(Box::new(scout), allowance));
        }
        let Scout::Out(scout, left) = &mut self.scout else { return tree.advance(budget) };
        let cost = scout.advance(budget.max(tree.weight()));
        *left -= cost;
        if scout.is_finished() || *left <= 0.0 {
            tree.learn(scout);
            self.scout = Scout::Back;
        }
        cost
    }

    pub(crate) fn nodes(&self) -> u64 {
        self.tree.as_ref().map_or(0, Tree::nodes)
    }

    pub(crate) fn result(&self) -> Option<Labelled> {
        self.tree.as_ref()?.result()
    }
}

impl Work for Labelling {
    fn run(mut self: Box<Self>, _: Kernel) -> Done {
        Done { cost: self.advance(LARGEST_UNIT), finding: self }
    }
}
