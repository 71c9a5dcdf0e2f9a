//! The button on a code's page that starts a search around it.

use super::session::Session;
use leptos::prelude::*;
use selfdual_core::search::{AUTO, Keep, MAX_SEARCH_LENGTH, Setup, Space};
use selfdual_core::{Recipe, Report};

/// A walk through neighbours that keep subgroups of the code's group, or why there can be none.
fn walk(recipe: &Recipe, report: Option<&Report>) -> Result<Setup, &'static str> {
    let found = report.and_then(|report| Some((report, report.group.as_ref()?, report.distance()?)));
    match found.ok_or("The code’s group is not known yet")? {
        (report, ..) if report.code.length() > MAX_SEARCH_LENGTH => Err("The code is too long for a search"),
        (_, group, _) if group.generators.is_empty() => Err("The code has no symmetry to keep"),
        (.., distance) => {
            let space = Space::Keeping { parent: recipe.tidied(), symmetry: AUTO.into(), code_type: None, walks: true };
            let mut setup = Setup::new(space, distance);
            setup.keep = Keep::Enumerators;
            Ok(setup)
        }
    }
}

#[component]
pub(crate) fn Explore(recipe: RwSignal<Recipe>, report: Memo<Option<Report>>) -> impl IntoView {
    let session = expect_context::<Session>();
    let setup = Memo::new(move |_| walk(&recipe.read(), report.read().as_ref()));
    let start = move |_| setup.get().into_iter().for_each(|setup| session.start_and_show(setup));
    let title = move || setup.get().err().unwrap_or("Walk through neighbours that keep some of this code’s symmetry");
    view! {
        <button aria-disabled=move || setup.read().is_err().then_some("true") title=title on:click=start>
            "Explore around it"
        </button>
    }
}
