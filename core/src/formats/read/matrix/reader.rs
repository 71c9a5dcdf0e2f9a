//! Trying a block's readings, and diagnosing a block that has no valid one.

use super::cuts::{CUTS, stacked};
use super::grid::Grid;
use super::layouts::{by_cells, column_major, is_figures, reshaped, trimmed, unwrapped, usual_width};
use super::likeness::{FEWEST_REPORTED_ENTRIES, Likeness, MOST_ROWS, likeness, other_spelling, tidied};
use super::spellings::{digits, sparse, supports, words, words_in};
use crate::algebra::{Alphabet, Word};
use crate::analysis::Rule;
use crate::formats::read::directive::{Directive, Entries, Shape};
use crate::formats::read::finding::{Findings, Source};
use crate::formats::read::found::Found;
use crate::formats::read::memory;
use crate::formats::read::pieces::{Row, Span};
use crate::text::invalid;

/// No one matrix has more characters than this.
const MOST_CHARACTERS: usize = 1 << 21;

#[derive(Clone, Copy)]
pub(crate) struct Reader<'a> {
    /// The ring that the text declares.
    pub(crate) ring: Option<Alphabet>,
    pub(crate) dialect: &'a str,
}

impl Reader<'_> {
    /// Every reading, the likeliest first.
    fn grids(&self, rows: &[Row]) -> Vec<Grid> {
        let trimmed = trimmed(rows);
        let (unwrapped, cells, reshaped) =
            (unwrapped(rows).or_else(|| unwrapped(&trimmed)), by_cells(&trimmed), reshaped(&trimmed));
        let is_stated = reshaped.as_ref().is_some_and(|reshaped| reshaped.len() == usize::from(rows[0].sizes[0]));
        let whole = (trimmed.len() != rows.len() || trimmed[0].cells != rows[0].cells).then_some(rows);
        let column_major = column_major(&trimmed).filter(|_| self.dialect == "R");
        let layouts = [
            unwrapped.as_deref(),
            Some(&*trimmed).filter(|_| !is_stated),
            reshaped.as_deref(),
            cells.as_deref(),
            whole,
            column_major.as_deref(),
        ];
        let mut grids: Vec<Grid> =
            layouts.into_iter().flatten().filter_map(|rows| digits(rows, self.ring).ok()).collect();
        if self.ring.is_some_and(|ring| ring != Alphabet::F2) {
            return grids;
        }
        let all_cells = whole.and_then(by_cells);
        grids.extend(
            [cells.as_deref(), Some(&*trimmed), all_cells.as_deref(), whole].into_iter().flatten().flat_map(words),
        );
        grids.extend(
            [Some(rows), whole.and(Some(&*trimmed))]
                .into_iter()
                .flatten()
                .flat_map(|rows| [supports(rows), sparse(rows)])
                .flatten(),
        );
        grids
    }

    fn readings<'a>(&'a self, grid: &'a Grid) -> impl Iterator<Item = (Shape, Found)> {
        let shapes = grid.shapes().into_iter().filter(|&shape| shape != Shape::RightHalf || !grid.is_permutation());
        shapes.map(|shape| (shape, grid.read(shape, self.dialect)))
    }

    /// The code that these rows give when read as one matrix.
    pub(crate) fn code(&self, rows: &[Row]) -> Option<Found> {
        if rows.is_empty()
            || rows.len() > MOST_ROWS
            || rows.iter().any(|row| row.is_elided)
            || rows.iter().map(|row| row.cells.len()).sum::<usize>() > MOST_CHARACTERS
        {
            return None;
        }
        let plain = digits(rows, self.ring).ok().filter(|grid| 2 * grid.rows.len() == grid.width);
        let plain = plain.map(|grid| grid.read(Shape::Rows, self.dialect)).filter(|found| found.code.is_ok());
        plain.or_else(|| {
            let mut all: Vec<(Shape, Found)> = self.grids(rows).iter().flat_map(|grid| self.readings(grid)).collect();
            all.sort_by_key(|(shape, _)| *shape == Shape::Columns);
            Found::chosen(all.into_iter().map(|(_, found)| found)).filter(|found| found.code.is_ok())
        })
    }

    /// Reads rows that a header has declared to be a matrix of plain entries.
    pub(crate) fn headed(&self, line: usize, rows: &[Row]) -> Found {
        let read = digits(rows, self.ring).map(|grid| Found::chosen(self.readings(&grid).map(|(_, found)| found)));
        let failed = |cause| Found::new(line, self.dialect, Err(cause));
        Found { line, ..read.map_or_else(failed, |found| found.unwrap_or_else(|| failed("it has no rows".into()))) }
    }

    /// Reads a block as one matrix, in the way that a directive states. What that leaves open is guessed as usual.
    pub(crate) fn directed(&self, rows: &[Row], directive: &Directive) -> Found {
        let tidy = tidied(rows);
        let failed = |cause| Found::new(rows[0].line, self.dialect, Err(cause));
        if rows.len() > MOST_ROWS || rows.iter().any(|row| row.is_elided) {
            return self.failure(rows);
        }
        let mut grids = match directive.entries {
            None => self.grids(rows),
            Some(Entries::Digits) => Vec::from_iter(digits(&tidy, self.ring)),
            Some(Entries::Supports) => Vec::from_iter(supports(rows)),
            Some(Entries::Words(radix)) => [Some(rows), by_cells(rows).as_deref()]
                .into_iter()
                .flatten()
                .filter_map(|rows| words_in(rows, radix))
                .collect(),
        };
        if grids.is_empty() {
            let is_digits = matches!(directive.entries, None | Some(Entries::Digits));
            let cause = digits(&tidy, self.ring).err().filter(|_| is_digits);
            return failed(
                cause.unwrap_or_else(|| invalid!("the numbers are not the entries that the directive states")),
            );
        }
        grids.retain(|grid| match directive.shape {
            Some(Shape::RightHalf) => grid.rows.len() == grid.width,
            Some(Shape::FirstRows) => grid.rows.len() == 2,
            _ => true,
        });
        let shapes = |grid: &Grid| directive.shape.map_or_else(|| grid.shapes(), |shape| vec![shape]);
        let readings =
            grids.iter().flat_map(|grid| shapes(grid).into_iter().map(|shape| grid.read(shape, self.dialect)));
        let mut found = Found::chosen(readings)
            .unwrap_or_else(|| failed(invalid!("the matrix does not have the shape that the directive states")));
        found.rules.retain(|rule| match rule {
            Rule::OtherEntries => directive.entries.is_none(),
            Rule::RingFromDigits => true,
            _ => directive.shape.is_none(),
        });
        found
    }

    /// Reads a block as one code or several, a bad code, a remark, or numbers of another kind.
    pub(crate) fn read(&self, rows: &[Row], out: &mut Findings) {
        self.read_with_cuts(rows, 0, out);
    }

    fn read_with_cuts(&self, rows: &[Row], first_cut: usize, out: &mut Findings) {
        // The block may begin with the value of a line such as d = 4.
        let is_own = |row: &Row| !is_figures(row) || 2 * row.width() > rows[rows.len() / 2].width();
        let span = Span::of_rows(&rows[rows.iter().position(is_own).unwrap_or(0)..]);
        if let Some(found) = self.code(rows) {
            let add = if may_be_accidental(rows, &found) { Findings::add_fallback } else { Findings::add };
            return add(out, span, Source::Matrix, found);
        }
        let is_code =
            |rows: &[Row]| digits(rows, self.ring).is_ok_and(|grid| grid.read(grid.shapes()[0], "").code.is_ok());
        let mut damaged = None;
        for cut in first_cut..=CUTS.len() {
            let parts = CUTS.get(cut).map_or_else(|| stacked(rows, is_code), |cut| cut(rows));
            let mut tried = out.nested();
            if parts.len() > 1 {
                let copied = parts.iter().map(|part| memory::of_rows(part)).sum();
                tried.usage.add_bytes(span.line, copied);
                for part in &parts {
                    if tried.usage.is_exceeded() {
                        break;
                    }
                    self.read_with_cuts(part, cut + 1, &mut tried);
                }
                tried.usage.free_bytes(copied);
            }
            if tried.usage.is_exceeded() {
                return out.append(tried);
            }
            // In many rows, one may be a small matrix by chance.
            let good = tried.codes.iter().filter(|finding| finding.found.code.is_ok()).count();
            // Most rows must be covered by a finding. Otherwise the codes may be only fragments of a damaged matrix.
            let is_reported = |row: &&Row| {
                let next = tried.codes.partition_point(|finding| finding.span.last_line < row.line);
                tried.codes.get(next).is_some_and(|finding| finding.span.line <= row.line)
            };
            let is_covered = || 4 * rows.iter().filter(is_reported).count() >= 3 * rows.len();
            let is_safe = || cut == 0 || is_covered() || !matches!(self.likeness(rows), Likeness::Code);
            if good > 0 && (parts.len() < rows.len() || 2 * good >= rows.len()) && is_safe() {
                return out.append(tried);
            }
            damaged = damaged.or(Some(tried).filter(|tried| !tried.codes.is_empty()));
        }
        // Other numbers must not hide a bad matrix that stands among them.
        match damaged.filter(|_| !matches!(self.likeness(rows), Likeness::Code)) {
            Some(parts) => out.append(parts),
            None => self.judge(rows, span, out),
        }
    }

    /// Whether the rows are a matrix with digits or letters that F2+uF2 does not have.
    fn has_more_digits(&self, rows: &[Row]) -> bool {
        let is_wide = |row: &Row| {
            (!row.among_words || rows.len() > 2) && row.width() >= 4 && row.width().abs_diff(rows[0].width()) <= 1
        };
        rows.len() > 1
            && rows.iter().all(is_wide)
            && digits(&rows[..1], self.ring).is_ok_and(|grid| grid.ring.is_some_and(|ring| ring.ring().is_none()))
    }

    fn likeness(&self, rows: &[Row]) -> Likeness {
        if self.has_more_digits(rows) { Likeness::Code } else { likeness(rows) }
    }

    fn judge(&self, rows: &[Row], span: Span, out: &mut Findings) {
        let is_schematic = rows.iter().any(|row| row.is_elided) && rows.iter().any(|row| row.is_typeset);
        let (line, failure) = (span.line, || self.failure(rows));
        let first = &rows[rows.iter().position(|row| row.width() >= FEWEST_REPORTED_ENTRIES).unwrap_or(0)];
        match self.likeness(rows) {
            Likeness::Code if !is_schematic => return out.add(span, Source::Matrix, failure()),
            Likeness::Code => out.remark(line, "this matrix has entries left out, and was not read"),
            Likeness::Vector if is_word_of_last(first, out) => out.remark(line, "this is a word of the code before it"),
            Likeness::Vector if !first.among_words => return out.add(span, Source::Matrix, failure()),
            Likeness::Vector => out.remark(
                line,
                format!("this vector of {} entries was not used; for a neighbour, write x = …", first.width()),
            ),
            Likeness::Permutation => out.remark(line, "this is a permutation matrix, and was not taken for a code"),
            Likeness::Doubtful => {}
            Likeness::OtherNumbers => return,
        }
        if out.fallback.is_none() {
            out.add_fallback(span, Source::Matrix, failure());
        }
    }

    /// The failure of the reading that the writer most likely meant.
    fn failure(&self, written: &[Row]) -> Found {
        let rows = &tidied(written)[..];
        let failed = |line, cause| {
            let matrix_size @ [height, width] = [rows.len(), usual_width(rows)];
            Found {
                matrix_size,
                ..Found::new(line, format!("{height} × {width} matrix ({})", self.dialect), Err(cause))
            }
        };
        if let Some(row) = rows.iter().find(|row| row.is_elided) {
            let advice =
                "in NumPy, np.set_printoptions(threshold=sys.maxsize); in Julia, show(stdout, \"text/plain\", G)";
            return failed(
                rows[0].line,
                invalid!("part of the matrix was left out (…). Print all of it: {advice}").on_line(row.line),
            );
        }
        let is_flat = rows.len() == 1 && rows[0].width() >= 32;
        let joined = is_flat.then(|| reshaped(rows).or_else(|| by_cells(rows))).flatten();
        let grid = other_spelling(written)
            .filter(|_| !self.has_more_digits(rows))
            .map_or_else(|| digits(joined.as_deref().unwrap_or(rows), self.ring), Ok);
        grid.map_or_else(
            |cause| failed(rows[0].line, cause),
            |grid| {
                let shape = if grid.is_permutation() { Shape::Rows } else { grid.shapes()[0] };
                grid.read(shape, self.dialect)
            },
        )
    }
}

/// Whether the code may well be there by chance.
fn may_be_accidental(rows: &[Row], found: &Found) -> bool {
    let entries: usize = rows.iter().map(Row::width).sum();
    let is_spelt_out = rows
        .iter()
        .all(|row| row.cells.bytes().all(|byte| b"01. ".contains(&byte) || entries >= 12 && b"23uwW".contains(&byte)));
    match found.length().unwrap_or(0) {
        // The plain export writes this code so, on a line of its own.
        2 if rows[0].cells == "1 1" && rows[0].column.is_none() => rows[0].among_words,
        2 => !is_spelt_out || rows[0].column.is_none() || rows[0].among_words && rows[0].sizes != [1, 2],
        4 if is_spelt_out => rows.len() == 1 && rows[0].sizes[1] != 4,
        ..=8 => !is_spelt_out && entries < FEWEST_REPORTED_ENTRIES,
        _ => false,
    }
}

fn is_word_of_last(row: &Row, out: &Findings) -> bool {
    let Some(Ok((_, code))) = out.codes.last().map(|last| &last.found.code) else { return false };
    let bits: Vec<bool> = row.cells.bytes().filter(|&byte| byte != b' ').map(|byte| byte == b'1').collect();
    let word = || Word::from_fn(bits.len(), |i| bits[i]);
    bits.len() == code.length() && code.generator().iter().all(|generator| !generator.dot(&word()))
}
