//! Reading and writing codes in one call.

use super::decode::{MAX_FILE, decode};
use super::export::Format;
use super::read::{Found, read_text};
use crate::analysis::{Depth, Error, Record, Report};
use crate::code::SelfDualCode;
use crate::construction::Recipe;
use crate::text::InputError;
use std::io::Read;
use std::path::Path;
use std::str::FromStr;

/// Every code in a text. It fails at the first that is bad; [`read_text`] keeps the others.
pub fn read_codes(text: &str) -> Result<Vec<SelfDualCode>, InputError> {
    read_text(text)?.codes.into_iter().map(Found::into_code).collect()
}

/// Every code in a file, in any usual text encoding.
pub fn read_file(path: impl AsRef<Path>) -> Result<Vec<SelfDualCode>, Error> {
    let (path, mut bytes) = (path.as_ref(), Vec::new());
    let read = std::fs::File::open(path).and_then(|file| file.take(MAX_FILE + 1).read_to_end(&mut bytes));
    read.map_err(|source| Error::File { path: path.into(), source })?;
    Ok(read_codes(&decode(&bytes).map_err(InputError::from)?)?)
}

/// The text of these codes in the [`Format`] with this id, such as `gap`, `magma`, `plain` or `latex`.
///
/// Each code is fully analysed, because the exports state its enumerator and group. [`Format::write`] takes reports of
/// any depth.
pub fn write_codes(format: &str, codes: &[SelfDualCode]) -> Result<String, Error> {
    let format: &Format = format.parse().map_err(InputError::from)?;
    let reports: Vec<Report> = codes.iter().map(|code| code.analysis(Depth::Group)).collect::<Result<_, _>>()?;
    let records: Vec<Record> = reports.iter().map(|report| Record::new(&Recipe::from(&report.code), report)).collect();
    Ok(format.write(&Vec::from_iter(records.iter().zip(&reports))))
}

/// Reads a catalogue id, a link, or any text with exactly one code.
impl FromStr for Recipe {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Self, InputError> {
        let found = Found::only(read_text(text)?.codes)?;
        found.error().map_or_else(|| Ok(found.code?.0), Err)
    }
}

/// Reads a catalogue id, a link, or any text with exactly one code.
impl FromStr for SelfDualCode {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Self, InputError> {
        Found::only(read_text(text)?.codes)?.into_code()
    }
}
