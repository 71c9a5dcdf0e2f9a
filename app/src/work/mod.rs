//! Running work in web workers, so that the main thread only hands it out and merges the results.

mod pool;
mod task;
mod thread;
mod worker;

pub(crate) use pool::{Priority, full_speed, most_workers};
pub(crate) use task::Task;
pub(crate) use worker::Imported;
pub use worker::Worker;

use futures::StreamExt;
use futures::stream::FuturesUnordered;
use selfdual_core::formats::Reading;
use selfdual_core::work::Job;
use selfdual_core::{Batch, Depth, Fields, Recipe, Ring};
use std::sync::atomic::{AtomicBool, Ordering};
use wasm_bindgen_futures::spawn_local;
use worker::{Request, Response};

const MISMATCH: &str = "A worker gave an answer of the wrong kind. Reload the page.";

/// Runs a job with at most `width()` units under way, calling `observe` after each unit. Dropping the future stops it.
pub(crate) async fn drive<J: Job>(
    job: &mut J,
    priority: Priority,
    width: impl Fn() -> usize,
    mut observe: impl FnMut(&mut J),
) -> Result<(), String> {
    let _lock = crate::browser::hold_web_lock();
    let mut running = FuturesUnordered::new();
    observe(job);
    while !job.is_done() {
        while running.len() < width()
            && let Some(unit) = job.next_unit()
        {
            running.push(pool::ask(Request::Work(unit), priority));
        }
        let Some(Response::Work(outcome)) = running.next().await.transpose()? else { return Err(MISMATCH.into()) };
        job.try_merge(outcome).map_err(|stray| stray.to_string())?;
        observe(job);
    }
    Ok(())
}

/// Starts the workers, and has each analyse a few random codes. Browsers optimise WebAssembly only once it has run.
pub(crate) fn warm_up() {
    static IS_WARM: AtomicBool = AtomicBool::new(false);
    if IS_WARM.swap(true, Ordering::Relaxed) {
        return;
    }
    let drawn = (0..full_speed() as u64).map(|seed| Recipe::random("four-circulant", Ring::F2, 88, seed)?.build());
    let mut batch = Batch::new(drawn.flatten(), Depth::Group);
    // An error is ignored here: real work would fail too, and report it.
    spawn_local(async move { drop(drive(&mut batch, Priority::Background, most_workers, |_| {}).await) });
}

/// The codes in a text or a file.
pub(crate) async fn read(text: String) -> Result<Reading, String> {
    let Response::Read(found) = pool::ask(Request::Read(text), Priority::Foreground).await? else {
        return Err(MISMATCH.into());
    };
    found
}

/// The records of a collection, of search output or of a file of finds; none for any other file.
pub(crate) async fn import(text: String) -> Result<Option<Imported>, String> {
    let Response::Import(imported) = pool::ask(Request::Import(text), Priority::Foreground).await? else {
        return Err(MISMATCH.into());
    };
    imported
}

/// Why the search with this link cannot start, if it cannot.
pub(crate) async fn check_search(link: String) -> Result<Option<selfdual_core::InputError>, String> {
    let Response::Check(error) = pool::ask(Request::Check(link), Priority::Foreground).await? else {
        return Err(MISMATCH.into());
    };
    Ok(error)
}

/// Random values for a formula that give a code of this length.
pub(crate) async fn random(formula: String, fixed: Fields, length: usize) -> Result<Recipe, String> {
    let request = Request::Random(formula, fixed, length, crate::browser::random_seed());
    let Response::Random(recipe) = pool::ask(request, Priority::Foreground).await? else {
        return Err(MISMATCH.into());
    };
    recipe.map_err(|error| error.message)
}
