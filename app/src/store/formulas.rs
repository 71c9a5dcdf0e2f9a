//! The formulas to choose from: the gallery's, and the user's.

use super::database::{FORMULAS, Operation};
use super::{Deleted, Deletion, NamedText, Store, json};
use leptos::prelude::*;
use selfdual_core::construction::find;
use selfdual_core::construction::formula::{TEMPLATES, Template};
use wasm_bindgen_futures::spawn_local;

/// In a menu, the values of the user's formulas begin with this.
const SAVED: &str = "saved ";

#[derive(Clone, Copy)]
pub(crate) struct Formulas {
    pub(crate) saved: RwSignal<Vec<NamedText>>,
    store: Store,
}

impl Formulas {
    pub(crate) fn provide(store: Store) {
        provide_context(Self { saved: RwSignal::default(), store });
    }

    /// Reads the user's formulas, which another tab may have changed.
    pub(crate) fn refresh(self) {
        spawn_local(async move {
            let stored = self.store.list(FORMULAS, "").await;
            if stored != *self.saved.read_untracked() {
                self.saved.set(stored);
            }
        });
    }

    /// Values and titles for a menu, without the built-in constructions.
    pub(crate) fn choices(self) -> Vec<(String, String)> {
        let gallery = TEMPLATES
            .iter()
            .filter(|template| find(template.id).is_err())
            .map(|template| (template.id.into(), template.title().into()));
        let saved = self
            .saved
            .get()
            .into_iter()
            .map(|saved| (format!("{SAVED}{}", saved.name), format!("Saved: {}", saved.name)));
        gallery.chain(saved).collect()
    }

    /// The formula that a menu's value stands for, with a length that suits it if one is known.
    pub(crate) fn chosen(self, value: &str) -> Option<(String, Option<usize>)> {
        let saved =
            self.saved.get_untracked().into_iter().find(|saved| Some(saved.name.as_str()) == value.strip_prefix(SAVED));
        saved
            .map(|saved| (saved.text, None))
            .or_else(|| Template::find(value).map(|template| (template.text.trim().into(), Some(template.length))))
    }

    /// Returns the name that the formula was saved under, or none if it could not be stored. No other formula
    /// is replaced.
    pub(crate) async fn save(self, name: &str, text: String) -> Option<String> {
        let stored: Vec<NamedText> = self.store.list(FORMULAS, "").await;
        let base = Some(name.trim()).filter(|name| !name.is_empty()).unwrap_or("my formula");
        let mut names = [base.to_owned()].into_iter().chain((2..).map(|number| format!("{base} {number}")));
        let name = names.find(|name| stored.iter().all(|other| other.name != *name || other.text == text))?;
        let saved = json(&NamedText { name: name.clone(), text });
        let is_stored = self.store.write(vec![(FORMULAS, name.clone(), Operation::Put(saved))], &[]).await;
        self.refresh();
        is_stored.then_some(name)
    }

    pub(crate) async fn remove(self, name: String) {
        let mut stored: Vec<NamedText> = self.store.list(FORMULAS, &name).await;
        stored.retain(|formula| formula.name == name);
        let writes = vec![(FORMULAS, name.clone(), Operation::Delete)];
        self.store.delete_undoably(Deleted::Formula(name), &stored, writes).await;
        self.refresh();
    }

    pub(crate) async fn restore(self, deletion: Deletion) {
        let restore = async |mut formulas: Vec<NamedText>| match formulas.pop() {
            Some(NamedText { name, text }) => self.save(&name, text).await.is_some(),
            None => true,
        };
        self.store.undo(deletion, restore).await;
    }
}
