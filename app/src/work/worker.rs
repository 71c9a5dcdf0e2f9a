//! The worker's side. It keeps no state, so any request can be put to any worker, or put again.

use gloo_worker::{HandlerId, WorkerScope};
use selfdual_core::atlas::Atlas;
use selfdual_core::formats::{self, Reading, link, records};
use selfdual_core::search::Search;
use selfdual_core::work::{Kernel, Outcome, Unit};
use selfdual_core::{Fields, InputError, Recipe};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// A request, or the response to it, under the request's number.
#[derive(Serialize, Deserialize)]
pub struct Numbered<T> {
    pub(super) number: u64,
    pub(super) body: T,
}

#[derive(Serialize, Deserialize)]
pub enum Request {
    Work(Unit),
    Read(String),
    Import(String),
    Check(String),
    /// A formula, the values to keep, a length and a seed.
    Random(String, Fields, usize, u64),
}

/// Records travel as JSON, because the workers' encoding cannot leave fields out.
#[derive(Serialize, Deserialize)]
pub struct Imported {
    pub(crate) records: Vec<String>,
    pub(crate) problems: Vec<String>,
    /// Whether the file is an atlas or a list of finds, which record no classes.
    pub(crate) lacks_classes: bool,
}

impl Imported {
    /// None if the text is no collection, no output of a search and no file of the atlas's form.
    fn read(text: &str) -> Result<Option<Self>, String> {
        let lacks_classes = Atlas::is_one(text);
        let (records, problems) = if lacks_classes {
            (Atlas::read(text)?.records(), Vec::new())
        } else {
            let Some(read) = records::read(text) else { return Ok(None) };
            ([read.records, read.stones].concat(), read.problems)
        };
        let records = records.iter().filter_map(|record| serde_json::to_string(record).ok()).collect();
        Ok(Some(Self { records, problems, lacks_classes }))
    }
}

#[derive(Serialize, Deserialize)]
pub enum Response {
    Work(Outcome),
    Read(Result<Reading, String>),
    Import(Result<Option<Imported>, String>),
    Check(Option<InputError>),
    Random(Result<Recipe, InputError>),
}

impl Request {
    /// The bytes of text that it carries.
    pub(super) fn size(&self) -> usize {
        match self {
            Self::Read(text) | Self::Import(text) | Self::Check(text) | Self::Random(text, ..) => text.len(),
            Self::Work(_) => 0,
        }
    }

    fn answer(self) -> Response {
        match self {
            Self::Work(unit) => Response::Work(unit.run(Kernel::default())),
            Self::Read(text) => Response::Read(formats::read_text(&text).map_err(String::from)),
            Self::Random(text, fixed, length, seed) => {
                Response::Random(Recipe::random_for(&text, &fixed, length, seed))
            }
            Self::Check(link) => Response::Check(link::read_search(&link).and_then(Search::new).err()),
            Self::Import(text) => Response::Import(Imported::read(&text)),
        }
    }
}

/// The web worker.
pub struct Worker;

impl gloo_worker::Worker for Worker {
    type Message = ();
    /// Shared only on the page's side, which keeps a request until it has been answered.
    type Input = Numbered<Rc<Request>>;
    /// `None` is sent once, to say that the worker has loaded.
    type Output = Option<Numbered<Response>>;

    fn create(_: &WorkerScope<Self>) -> Self {
        Self
    }

    fn update(&mut self, _: &WorkerScope<Self>, (): ()) {}

    fn connected(&mut self, scope: &WorkerScope<Self>, id: HandlerId) {
        scope.respond(id, None);
    }

    fn received(&mut self, scope: &WorkerScope<Self>, request: Self::Input, id: HandlerId) {
        if let Some(body) = Rc::into_inner(request.body) {
            scope.respond(id, Some(Numbered { number: request.number, body: body.answer() }));
        }
    }
}
