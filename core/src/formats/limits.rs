//! The limits on what is read, which keep reading within 1 GB of memory. `docs/formats.md` lists them.
//!
//! A short text can stand for much data: every neighbour in a table holds a copy of its parent's recipe. So besides
//! the limits on single things, readers add up an estimate of the memory that they hold, in a [`Usage`].

use super::decode::lines;
use crate::text::{ErrorKind, InputError, invalid};

/// Lines in a text, blank ones included.
pub(super) const MOST_LINES: usize = 5_000_000;
/// Codes in a text, good or bad.
pub(super) const MOST_CODES: usize = 200_000;
/// Remarks on a text, or lines of search output that cannot be read.
pub(super) const MOST_REMARKS: usize = 500_000;
/// Steps that lines or table rows give to one code. Searches write at most 10, however long they run.
pub(super) const MOST_STEPS: usize = 10_000;
/// Steps of all the codes of a text. A parent's steps count again for each of its neighbours.
pub(super) const MOST_STEPS_IN_ALL: usize = 2_500_000;
/// Different claims of one code.
pub(super) const MOST_CLAIMS: usize = 10_000;
/// Brackets that one line opens inside each other.
pub(super) const MOST_NESTED_BRACKETS: usize = 1_000;
/// Characters in one row of numbers.
pub(super) const LONGEST_ROW: usize = 2_000_000;
/// Items in one JSON array or object.
pub(super) const MOST_JSON_ITEMS: usize = 1_000_000;
/// Formulas in a text.
pub(super) const MOST_FORMULAS: usize = 256;
/// Statements with an equals sign, in a text that may hold formulas.
pub(super) const MOST_ASSIGNMENTS: usize = 1_000_000;
/// Different values that a list of known values stands for.
pub(super) const MOST_VALUES: usize = 1_000_000;
/// Values that a list of known values stands for, repeats included.
pub(super) const MOST_VALUES_WITH_REPEATS: usize = 5_000_000;
/// Numbers, words and punctuation marks on one line of a list of known values.
pub(super) const MOST_LIST_TOKENS: usize = 2_000_000;
/// The estimated memory for a text and what is read from it, in MB. The rest of 1 GB is for short-lived copies.
pub(super) const MOST_MEGABYTES: usize = 800;

/// The error for a text that exceeds a limit at this line.
pub(super) fn refusal(line: usize, limit: usize, what: &str, advice: &str) -> InputError {
    invalid!("there are more than the limit of {limit} {what}").hint(advice).of_kind(ErrorKind::Limit).on_line(line)
}

/// The error for exceeding a limit on the text as a whole.
pub(super) fn too_many(line: usize, limit: usize, what: &str) -> InputError {
    refusal(line, limit, what, "split the file")
}

pub(super) fn long_row(line: usize) -> InputError {
    refusal(line, LONGEST_ROW, "characters in one row", "give each row of a matrix its own line or brackets")
}

pub(super) fn check_lines(text: &str) -> Result<(), InputError> {
    match lines(text).nth(MOST_LINES) {
        Some(_) => Err(too_many(MOST_LINES + 1, MOST_LINES, "lines")),
        None => Ok(()),
    }
}

/// Checks the length of every JSON array and object before any is parsed. `line` is the text's first line.
pub(super) fn check_json(text: &str, line: usize) -> Result<(), InputError> {
    // The commas in each open bracket. No reader parses JSON that lies deeper than this array is long.
    let (mut commas, mut depth, mut is_quoted, mut is_escaped) = ([0; 64], 0usize, false, false);
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'\\' => is_escaped = true,
            b'"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            b'[' | b'{' => {
                depth += 1;
                commas.get_mut(depth).into_iter().for_each(|count| *count = 0);
            }
            b']' | b'}' => depth = depth.saturating_sub(1),
            b',' if let Some(count) = commas.get_mut(depth) => {
                *count += 1;
                if *count >= MOST_JSON_ITEMS {
                    let line = line + lines(&text[..at]).count() - 1;
                    return Err(refusal(line, MOST_JSON_ITEMS, "items in one JSON array or object", "split it"));
                }
            }
            _ => {}
        }
    }
    Ok(())
}

/// The memory that a typical allocator uses for an allocation of this size.
pub(super) fn allocated(bytes: usize) -> usize {
    if bytes == 0 { 0 } else { (bytes + 8).next_multiple_of(16).max(32) }
}

/// How much of each limit a read has used. The first error is kept, so a loop needs only to stop at
/// [`Self::is_exceeded`] and leave the error to its caller.
///
/// Estimates use the sizes of a 64-bit machine everywhere, so the page and the command accept the same texts.
#[derive(Clone, Default)]
pub(super) struct Usage {
    bytes: usize,
    codes: usize,
    steps: usize,
    remarks: usize,
    refusal: Option<InputError>,
}

impl Usage {
    /// The initial usage, when only the text is in memory.
    pub(super) fn of(text: &str) -> Self {
        Self { bytes: text.len(), ..Self::default() }
    }

    pub(super) fn is_exceeded(&self) -> bool {
        self.refusal.is_some()
    }

    pub(super) fn check(&self) -> Result<(), InputError> {
        self.refusal.clone().map_or(Ok(()), Err)
    }

    fn require(&mut self, holds: bool, refusal: impl FnOnce() -> InputError) {
        if !holds {
            self.refusal.get_or_insert_with(refusal);
        }
    }

    pub(super) fn add_bytes(&mut self, line: usize, bytes: usize) {
        self.bytes = self.bytes.saturating_add(bytes);
        self.require(self.bytes <= MOST_MEGABYTES * 1_000_000, || {
            invalid!("reading would take more than the limit of {MOST_MEGABYTES} MB")
                .hint("split the file")
                .of_kind(ErrorKind::Limit)
                .on_line(line)
        });
    }

    pub(super) fn free_bytes(&mut self, bytes: usize) {
        self.bytes = self.bytes.saturating_sub(bytes);
    }

    /// Counts a code. A title such as an id counts too until it is merged with its matrix, so twice the limit is
    /// allowed.
    pub(super) fn add_code(&mut self, line: usize) {
        self.codes += 1;
        self.require(self.codes <= 2 * MOST_CODES, || too_many(line, MOST_CODES, "codes"));
    }

    pub(super) fn add_remark(&mut self, line: usize, text: &str) {
        self.remarks += 1;
        self.require(self.remarks <= MOST_REMARKS, || {
            refusal(line, MOST_REMARKS, "remarks on text that was not used", "remove that text, or split the file")
        });
        self.add_bytes(line, 64 + allocated(2 * text.len()));
    }

    pub(super) fn add_steps(&mut self, line: usize, steps: usize) {
        self.steps += steps;
        self.require(self.steps <= MOST_STEPS_IN_ALL, || {
            refusal(line, MOST_STEPS_IN_ALL, "steps in all the codes", "give parents as matrices, or split the file")
        });
    }

    /// Checks one code's number of steps against the limit.
    pub(super) fn note_chain(&mut self, line: usize, steps: usize) {
        self.require(steps <= MOST_STEPS, || {
            refusal(line, MOST_STEPS, "steps for one code", "start from the matrix of a later code in the chain")
        });
    }

    /// Checks one code's number of claims against the limit.
    pub(super) fn note_claims(&mut self, line: usize, claims: usize) {
        self.require(claims <= MOST_CLAIMS, || {
            refusal(line, MOST_CLAIMS, "claims of one code", "remove those that are not about it")
        });
    }
}
