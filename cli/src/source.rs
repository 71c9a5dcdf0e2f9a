//! A SOURCE argument: a file, standard input, a link or a catalogue id.

use crate::failure::{Failure, Result, warn};
use selfdual_core::formats::{self, Found, MAX_FILE};
use selfdual_core::{Recipe, SelfDualCode, catalogue};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// A code that was read, with what the text said about it.
pub(crate) struct Loaded {
    pub(crate) name: String,
    pub(crate) note: String,
    /// What it was recognised as, and where.
    pub(crate) origin: String,
    pub(crate) recipe: Recipe,
    pub(crate) code: SelfDualCode,
}

impl Loaded {
    pub(crate) fn new(name: &str, recipe: Recipe) -> Result<Self> {
        Ok(Self { name: name.into(), note: String::new(), origin: String::new(), code: recipe.build()?, recipe })
    }
}

fn decoded(reader: impl Read) -> std::result::Result<String, String> {
    let mut bytes = Vec::new();
    reader.take(MAX_FILE + 1).read_to_end(&mut bytes).map_err(|error| error.to_string())?;
    formats::decode(&bytes)
}

pub(crate) fn file_text(path: &Path) -> Result<String> {
    let file = File::open(path).map_err(|error| Failure::file(path, error))?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    formats::check_size(size).and_then(|()| decoded(file)).map_err(|cause| Failure::file(path, cause))
}

/// What a source holds, and how messages name it.
struct Opened {
    found: Vec<Found>,
    /// Such as `codes.txt: `; empty for a text that is the argument itself.
    place: String,
}

fn open(source: &str) -> Result<Opened> {
    let path = Path::new(source);
    let (text, place) = if source == "-" {
        (
            decoded(io::stdin()).map_err(|cause| Failure::Input(format!("standard input: {cause}")))?,
            "standard input: ".to_owned(),
        )
    } else if path.exists() {
        (file_text(path)?, format!("{source}: "))
    } else if source.contains(['#', '(', '=', '[']) || catalogue::find(source).is_some() {
        (source.to_owned(), String::new())
    } else {
        return Err(Failure::file(path, "no such file, and no link or id; `selfdual catalogue` lists the ids"));
    };
    let found = formats::read(&text).map_err(|cause| Failure::Input(format!("{place}{cause}")))?;
    Ok(Opened { found, place })
}

fn load(found: Found, place: &str, is_alone: bool) -> Result<Loaded> {
    let Found { line, name, note, recognised, code, .. } = found;
    let placed = |cause: String| {
        Failure::Input(if place.is_empty() {
            cause.trim_start_matches("line 1: ").into()
        } else {
            format!("{place}{cause}")
        })
    };
    let (recipe, code) = code.map_err(placed)?;
    let origin = if is_alone { recognised } else { format!("line {line}: {recognised}") };
    Ok(Loaded { name, note, origin, recipe, code })
}

/// Every code that can be read, and the failure to end with if some could not. Each of those is reported here.
pub(crate) fn all(source: &str) -> Result<(Vec<Loaded>, Result)> {
    let Opened { mut found, place } = open(source)?;
    let total = found.len();
    if total == 1 {
        return Ok((vec![load(found.remove(0), &place, true)?], Ok(())));
    }
    let loaded: Vec<Loaded> =
        found.into_iter().filter_map(|found| load(found, &place, false).map_err(warn).ok()).collect();
    let refused = total - loaded.len();
    Ok((
        loaded,
        if refused == 0 {
            Ok(())
        } else {
            Err(Failure::Input(format!("{refused} of the {total} codes could not be read")))
        },
    ))
}

pub(crate) fn one(source: &str) -> Result<Loaded> {
    let Opened { found, place } = open(source)?;
    load(Found::only(found).map_err(|cause| Failure::Input(format!("{source}: {cause}")))?, &place, true)
}
