//! The parents of the exported codes: every proper prefix of their recipes, each listed once.

use crate::construction::Recipe;
use crate::formats::link;
use std::collections::HashMap;

/// A parent's name. Parents are numbered separately for each length.
#[derive(Clone, Copy)]
pub(super) struct Name {
    pub(super) length: usize,
    pub(super) number: usize,
    /// The index in `Lineage::parents`.
    pub(super) index: usize,
}

pub(super) struct Parent {
    pub(super) recipe: Recipe,
    pub(super) name: Name,
    pub(super) parent: Option<Name>,
}

/// All the parents, each listed after its own parent.
#[derive(Default)]
pub(super) struct Lineage {
    pub(super) parents: Vec<Parent>,
    by_link: HashMap<String, Name>,
    counts: HashMap<usize, usize>,
}

impl Lineage {
    /// The parent of a recipe that has steps. It and its own parents are added if they are missing.
    pub(super) fn parent_of(&mut self, recipe: &Recipe) -> Option<Name> {
        let (mut missing, mut known) = (Vec::new(), None);
        for steps in (0..recipe.steps.len()).rev() {
            let ancestor = Recipe { base: recipe.base.clone(), steps: recipe.steps[..steps].into() };
            let link = link::write(&ancestor);
            known = self.by_link.get(&link).copied();
            if known.is_some() {
                break;
            }
            missing.push((link, ancestor));
        }
        for (link, recipe) in missing.into_iter().rev() {
            let length = recipe.build().ok()?.length();
            let count = self.counts.entry(length).or_default();
            *count += 1;
            let name = Name { length, number: *count, index: self.parents.len() };
            self.by_link.insert(link, name);
            self.parents.push(Parent { recipe, name, parent: known.replace(name) });
        }
        known
    }
}
