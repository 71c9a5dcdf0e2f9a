//! Searching: the set-up, the running search, and its hits.

mod conclusion;
mod draft;
mod explore;
mod figures;
mod form;
mod hits;
mod hunt;
mod lists;
mod session;
mod status;
mod symmetry;

pub(crate) use draft::USUAL_KEEP;
pub(crate) use explore::Explore;
pub(crate) use session::Session;

use crate::address::{self, Address, Change};
use crate::browser;
use crate::store::Store;
use crate::ui::{CopyButton, LinkProblem, counted, grouped};
use draft::SetupDraft;
use form::SetupForm;
use leptos::prelude::*;
use selfdual_core::construction::formula::Formula;
use selfdual_core::formats::link;
use selfdual_core::search::{Mode, Setup, Space};
use selfdual_core::weights::Family;
use selfdual_core::{CodeType, Recipe};
use wasm_bindgen_futures::spawn_local;

fn name(parent: &Recipe) -> String {
    let id = selfdual_core::catalogue::identify(parent).map(|entry| entry.id.clone());
    id.unwrap_or_else(|| format!("a code of length {}", parent.build().map_or(0, |code| code.length())))
}

fn keeping(symmetry: &str, code_type: Option<CodeType>) -> String {
    let shown: String = symmetry.chars().take(40).chain(symmetry.chars().nth(40).map(|_| '…')).collect();
    format!(", symmetry {shown}{}", code_type.map(|code_type| format!(", Type {code_type}")).unwrap_or_default())
}

/// A set-up in a line.
fn describe(setup: &Setup) -> String {
    let space = match &setup.space {
        Space::Construction { id, ring, length, fixed } | Space::Census { id, ring, length, fixed } => {
            let fixed: String = fixed.iter().map(|(name, text)| format!(", {name} = {text}")).collect();
            let start = if setup.is_census() { "Census at length" } else { "Length" };
            format!("{start} {length}, {} over {ring}{fixed}", id.replace('-', " "))
        }
        Space::Around(parent, mode) => format!("{} of {}", form::mode_title(*mode), name(parent)),
        Space::Symmetric { symmetry, length, code_type } => format!("Length {length}{}", keeping(symmetry, *code_type)),
        Space::Keeping { parent, symmetry, code_type, walks } => {
            let title = form::mode_title(if *walks { Mode::Walk } else { Mode::Random });
            format!("{title} of {}{}", name(parent), keeping(symmetry, *code_type))
        }
        Space::Formula { text, length, fixed } => {
            let fixed: String = fixed.iter().map(|(name, text)| format!(", {name} = {text}")).collect();
            let title = text
                .lines()
                .find_map(|line| line.strip_prefix("% "))
                .or_else(|| text.lines().find(|line| line.starts_with('G')));
            let ring = Formula::parse(text).map(|formula| format!(" over {}", formula.alphabet())).unwrap_or_default();
            format!(
                "Length {length}, the formula “{}”{ring}{fixed}",
                String::from_iter(title.unwrap_or("").chars().take(60))
            )
        }
        Space::Hunt { length, code_type, is_fresh } => {
            let code_type = code_type.map(|code_type| format!(", Type {code_type}")).unwrap_or_default();
            format!("{} at length {length}{code_type}", if *is_fresh { "A fresh hunt" } else { "A hunt" })
        }
        _ => String::new(),
    };
    let ranges = setup.filter.written().map(|(name, range)| format!(", {} = {range}", Family::letter(name)));
    let filter: String = setup.filter.family.iter().map(|family| format!(", {family}")).chain(ranges).collect();
    let seed = if setup.is_census() { String::new() } else { format!(", seed {}", setup.seed) };
    format!("{space}, d ≥ {}{filter}{seed}", setup.distance)
}

#[component]
fn Earlier() -> impl IntoView {
    let (store, session, saved) = (expect_context::<Store>(), expect_context::<Session>(), RwSignal::new(Vec::new()));
    let refresh = move || spawn_local(async move { drop(saved.try_set(store.searches().await)) });
    Effect::new(move || {
        session.state.track();
        refresh();
    });
    let others = move || {
        let current = session.setup.read().as_ref().map(link::write_search);
        let others = saved.get().into_iter().filter(|saved| Some(&saved.link) != current.as_ref());
        others.filter_map(|saved| Some((link::read_search(&saved.link).ok()?, saved))).collect::<Vec<_>>()
    };
    let item = move |(setup, saved): (Setup, crate::store::SavedSearch)| {
        let done = match saved.checkpoint.census {
            Some(census) => format!("{} parameter sets covered", grouped(census.covered)),
            None => format!("{} tried", grouped(saved.checkpoint.tried)),
        };
        let forget = move |_| {
            let (link, question) =
                (saved.link.clone(), "Forget this search and its hits? Codes in the collection stay.");
            if saved.hits > 0 && !window().confirm_with_message(question).unwrap_or(false) {
                return;
            }
            spawn_local(async move {
                store.forget_search(&link).await;
                refresh();
            });
        };
        view! {
            <li>
                <a href=link::write_search(&setup)>{describe(&setup)}</a>
                {format!(" — {done}, {} ", counted(saved.hits, "hit"))}
                <button on:click=forget>"Forget"</button>
            </li>
        }
    };
    move || {
        Some(others()).filter(|others| !others.is_empty()).map(|others| {
            view! {
                <section>
                    <h2>"Earlier searches"</h2>
                    <ul class="entries">{others.into_iter().map(item).collect_view()}</ul>
                </section>
            }
        })
    }
}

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
    if std::mem::take(&mut *session.is_awaited.write_value()) {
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
                <Earlier />
            </div>
        </div>
    }
}
