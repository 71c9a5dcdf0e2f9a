//! The parts of the workbench: the form for a code, and each of its results.

mod code_box;
mod enumerator;
mod form;
mod formula;
mod formula_editor;
mod group;
mod keep;
mod matrix;
mod pasted;
mod rings;
mod steps;
mod verdict;

pub(crate) use code_box::{CodeBox, Given};
pub(crate) use enumerator::EnumeratorView;
pub(crate) use form::{Conditions, Form, construction_choices};
pub(crate) use formula_editor::FormulaEditor;
pub(crate) use group::GroupView;
pub(crate) use keep::Keep;
pub(crate) use matrix::Matrices;
pub(crate) use pasted::Pasted;
pub(crate) use rings::ring_choices;
pub(crate) use steps::Steps;
pub(crate) use verdict::Verdict;

use crate::address::Change;
use crate::work::Task;
use leptos::prelude::*;
use selfdual_core::{Inspection, Recipe};

/// The recipe that is being edited.
#[derive(Clone, Copy)]
pub(crate) struct Draft {
    pub(crate) recipe: RwSignal<Recipe>,
    pub(crate) inspection: Memo<Inspection>,
    /// Called after each edit.
    pub(crate) edited: Callback<Change>,
    /// The search for a formula's random parameters. An edit ends it.
    pub(crate) drawing: Task,
}

impl Draft {
    fn edit(self, change: Change, edit: impl FnOnce(&mut Recipe)) {
        self.drawing.clear();
        self.recipe.update(edit);
        self.edited.run(change);
    }

    /// The error that belongs beside this field.
    fn error(self, field: String) -> Signal<Option<String>> {
        Signal::derive(move || {
            self.inspection
                .read()
                .code
                .as_ref()
                .err()
                .filter(|error| error.field == field)
                .map(|error| error.message.clone())
        })
    }
}
