//! Where the atlas is: in this program, or in a folder with a file for each length.

use crate::failure::{Failure, Result};
use crate::source;
use selfdual_core::Record;
use selfdual_core::atlas::{Atlas, Status};
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

macro_rules! bundled {
    ($($length:literal)*) => { &[$(($length, include_str!(concat!("../atlas/", $length, ".tsv")))),*] };
}

const BUNDLED: &[(usize, &str)] = bundled!(52 54 56 58 60 62 64 66 68 70 72 74 76 78 80 82 84 86 88 90 92 94 96);

pub(crate) struct AtlasStore {
    folder: Option<PathBuf>,
    /// The folder's files that `status` has loaded, by length.
    opened: BTreeMap<usize, Atlas>,
}

fn bundled(length: usize) -> Option<&'static str> {
    BUNDLED.iter().find(|&&(other, _)| other == length).map(|&(_, text)| text)
}

pub(crate) fn file_in(folder: &Path, length: usize) -> PathBuf {
    folder.join(format!("{length}.tsv"))
}

impl AtlasStore {
    pub(crate) fn new(folder: Option<&Path>) -> Result<Self> {
        match folder.filter(|folder| !folder.is_dir()) {
            Some(folder) => Err(Failure::file(folder, "--atlas needs a folder, and there is none with this name")),
            None => Ok(Self { folder: folder.map(Path::to_owned), opened: BTreeMap::new() }),
        }
    }

    /// The atlas of one length, which is empty if that length has no file.
    pub(crate) fn atlas(&self, length: usize) -> Result<Atlas> {
        match (self.folder.as_deref().map(|folder| file_in(folder, length)), bundled(length)) {
            (Some(path), _) if path.exists() => {
                let atlas = Atlas::read(&source::file_text(&path)?).map_err(|cause| Failure::file(&path, cause))?;
                match atlas.records().iter().find(|record| record.n != length) {
                    Some(stray) => {
                        Err(Failure::file(&path, format!("{} is not of length {length}", stray.enumerator())))
                    }
                    None => Ok(atlas),
                }
            }
            (None, Some(text)) => Atlas::read(text).map_err(Failure::Input),
            _ => Ok(Atlas::default()),
        }
    }

    /// The status of a record that has an enumerator, and whether that has a witness.
    pub(crate) fn status(&mut self, record: &Record) -> Result<Option<(Status, bool)>> {
        let look_up = |atlas: &Atlas| Some((Status::of(record, atlas)?, atlas.witness(record).is_some()));
        if self.folder.is_none() {
            return Ok(look_up(&Atlas::excerpt(bundled(record.n).unwrap_or(""), record)));
        }
        if !self.opened.contains_key(&record.n) {
            self.opened.insert(record.n, self.atlas(record.n)?);
        }
        Ok(look_up(&self.opened[&record.n]))
    }
}

/// The JSON fields that a status adds to a `code` object.
pub(crate) fn fields(status: Option<&(Status, bool)>) -> Value {
    match status {
        Some((Status::Published(sources), has_witness)) => json!({"in_atlas": has_witness, "published_in": sources}),
        Some((_, has_witness)) => json!({"in_atlas": has_witness}),
        None => json!({}),
    }
}
