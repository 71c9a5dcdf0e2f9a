//! The `--out` file of a search: hits, and the checkpoints that it resumes from.
//!
//! A checkpoint is written only after the hits before it are on disk. So a crash can leave a torn
//! last line or hits past the last checkpoint, and resuming copes with both.

use crate::failure::{Failure, Result};
use crate::json;
use selfdual_core::formats::link;
use selfdual_core::formats::records::{self, Records};
use selfdual_core::search::{Checkpoint, Setup};
use serde_json::json;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

/// No line of ours is near this long.
const LONGEST_LINE: u64 = 1 << 22;

/// Calls `visit` with each line and its number. Returns the bytes in complete lines, and any unterminated last line.
pub(crate) fn each_line(file: &File, path: &Path, mut visit: impl FnMut(&str, usize)) -> Result<(u64, String)> {
    let (mut reader, mut line, mut whole) = (BufReader::new(file), Vec::new(), 0);
    for number in 1.. {
        line.clear();
        let read = reader
            .by_ref()
            .take(LONGEST_LINE)
            .read_until(b'\n', &mut line)
            .map_err(|error| Failure::file(path, error))? as u64;
        if read == LONGEST_LINE {
            return Err(Failure::file(path, format!("line {number} is too long to be the output of a search")));
        }
        if line.last() != Some(&b'\n') {
            break;
        }
        whole += read;
        visit(String::from_utf8_lossy(&line).trim_start_matches('\u{FEFF}').trim_end(), number);
    }
    Ok((whole, String::from_utf8_lossy(&line).into_owned()))
}

const IN_USE: &str = "another search is writing to this file";

/// Opens a file that others may read, but that no other search may write to.
#[cfg(not(windows))]
fn open_alone(path: &Path) -> io::Result<File> {
    // Where there are no locks, as on some cluster file systems, appending keeps the lines of two writers apart.
    let file = File::options().read(true).append(true).create(true).open(path)?;
    match file.try_lock() {
        Err(std::fs::TryLockError::WouldBlock) => Err(io::Error::other(IN_USE)),
        _ => Ok(file),
    }
}

/// Windows cannot truncate a file that is open for appending, and its locks would keep readers out too.
#[cfg(windows)]
fn open_alone(path: &Path) -> io::Result<File> {
    use std::os::windows::fs::OpenOptionsExt;
    const FILE_SHARE_READ: u32 = 1;
    const ERROR_SHARING_VIOLATION: i32 = 32;
    let opened =
        File::options().read(true).write(true).create(true).truncate(false).share_mode(FILE_SHARE_READ).open(path);
    opened.map_err(|error| match error.raw_os_error() {
        Some(ERROR_SHARING_VIOLATION) => io::Error::other(IN_USE),
        _ => error,
    })
}

pub(crate) struct Journal {
    file: File,
    path: PathBuf,
}

impl Journal {
    /// Opens or creates the file, and returns what it already holds. A file that belongs to anything else is left
    /// untouched.
    pub(crate) fn open(path: &Path, setup: &Setup) -> Result<(Self, Records)> {
        let refuse = |cause: &dyn std::fmt::Display| Failure::file(path, cause);
        let mut file = open_alone(path).map_err(|error| refuse(&error))?;
        if !file.metadata().is_ok_and(|metadata| metadata.is_file()) {
            return Err(refuse(&"--out needs a regular file; for a stream, use --json"));
        }
        let mut held = Records::default();
        let (whole, torn) = each_line(&file, path, |line, number| held.read_line(line, number))?;
        let header = records::header_line(setup);
        match (&held.search, held.problems.first()) {
            (None, _) if whole == 0 && header.starts_with(&torn) => {}
            (None, None) => return Err(refuse(&"this is not the --out file of a search; choose another name")),
            (_, Some(problem)) => return Err(refuse(&format!("{problem}; mend it, or choose another name"))),
            (Some(other), None) if link::read_search(other) != link::read_search(&link::write_search(setup)) => {
                return Err(refuse(&format!("this file belongs to another search, {other}; choose another name")));
            }
            (Some(_), None) => {}
        }
        file.set_len(whole).and_then(|()| file.seek(SeekFrom::End(0))).map_err(|error| refuse(&error))?;
        let mut journal = Self { file, path: path.into() };
        if whole == 0 {
            journal.append(&header)?;
        }
        Ok((journal, held))
    }

    pub(crate) fn append(&mut self, line: &str) -> Result {
        self.file.write_all(format!("{line}\n").as_bytes()).map_err(|error| self.failure(&error))
    }

    /// Appends a checkpoint. `limit` is `--candidates`, by which `merge` detects a shard that was cut off.
    pub(crate) fn checkpoint(&mut self, checkpoint: Checkpoint, limit: Option<u64>) -> Result {
        self.file.sync_data().map_err(|error| self.failure(&error))?;
        let limit = limit.map_or(json!({}), |limit| json!({"candidates": limit}));
        self.append(&json::with_fields(&records::checkpoint_line(checkpoint), limit))
    }

    fn failure(&self, error: &io::Error) -> Failure {
        Failure::Output(io::Error::other(format!("{}: {error}", self.path.display())))
    }
}
