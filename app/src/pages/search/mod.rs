//! Searching: the set-up, the running search, and its hits.

mod conclusion;
mod draft;
mod earlier;
mod explore;
mod form;
mod hits;
mod hunt;
mod lists;
mod session;
mod status;
mod symmetry;

pub(crate) use explore::Explore;
pub(crate) use session::Session;

use crate::address::{self, Address, Change};
use crate::browser;
use crate::ui::{CopyButton, LinkProblem};
use draft::SetupDraft;
use form::SetupForm;
use leptos::prelude::*;
use selfdual_core::formats::link;

#[component]
pub(crate) fn SearchPage() -> impl IntoView {
    let (address, session) = (expect_context::<Address>(), expect_context::<Session>());
    let (pairs, problem) = link::query(&address::current());
    let running = session
        .setup
        .read_untracked()
        .as_ref()
        .filter(|_| pairs.is_empty())
        .map(|setup| link::query(&link::write_search(setup)).0);
    let form = SetupDraft::new(running.unwrap_or(pairs), address);
    if problem.is_none() {
        address.show(&form.link(), Change::Restated);
    }
    if let Ok((setup, limit)) = form.read() {
        session.show_if_stored(setup, limit);
    }
    if std::mem::take(&mut *session.needs_focus.write_value()) {
        request_animation_frame(|| browser::focus("search-status"));
    }
    view! {
        <h1>"Search"</h1>
        <LinkProblem problem />
        <div class="workbench search">
            <section class="inputs" aria-label="Set-up">
                <SetupForm form />
                <div class="row">
                    <button class="primary" on:click=move |_| form.start(session)>
                        "Start"
                    </button>
                    <CopyButton label="Copy link" text=move |()| browser::absolute(&form.link()) />
                </div>
            </section>
            <div class="details">
                <status::Status session form />
                <hits::Hits session />
                <lists::KnownLists />
                <earlier::EarlierSearches />
            </div>
        </div>
    }
}
