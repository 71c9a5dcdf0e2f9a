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
mod typeset;
mod verdict;

pub(crate) use code_box::{CodeBox, Given};
pub(crate) use enumerator::{EnumeratorView, RECALLED};
pub(crate) use form::{Conditions, Form, Theorem, construction_choices, is_twist};
pub(crate) use formula_editor::FormulaEditor;
pub(crate) use group::GroupView;
pub(crate) use keep::{ExportCode, Labels, Save};
pub(crate) use matrix::Matrices;
pub(crate) use pasted::Pasted;
pub(crate) use rings::ring_choices;
pub(crate) use steps::Steps;
pub(crate) use verdict::Verdict;

use crate::address::Change;
use crate::work::Task;
use leptos::prelude::*;
use selfdual_core::construction::Condition;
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

    /// The error that belongs beside this field. A condition on A and B together is told under b, and marks a too.
    fn error(self, field: String) -> Signal<Option<String>> {
        Signal::derive(move || {
            let inspection = self.inspection.read();
            let error = inspection.code.as_ref().err()?;
            let is_shared = |it: &Condition| {
                it.failure.is_some() && it.field == error.field && it.statement.starts_with("AAᵀ + BBᵀ")
            };
            match (field.as_str(), inspection.conditions.iter().any(is_shared)) {
                ("a", true) => Some("the typo may be in a or in b".into()),
                _ => (error.field == field).then(|| error.message.clone()),
            }
        })
    }
}
