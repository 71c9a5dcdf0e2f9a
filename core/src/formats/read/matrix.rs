//! Generator matrices with no header to say where they begin and end.
//!
//! Where a layout allows several readings, they are tried in turn. Entries that are cut into the
//! wrong rows do not make a self-dual code, so that test picks the reading.

use super::assemble::{at_wraps, code, describe, is_numbers, reshaped, trim, unwrap, usual_width};
use super::lexer::Comments;
use super::segments::{Gap, Run, SUBSTANTIAL, Segment, scan};
use super::{Found, MOST_CODES, lines};

/// Text that gives a program away. It only words what was recognised.
const DIALECTS: [(&str, &str); 19] = [
    ("LinearCode<", "Magma"),
    ("Linear Code over", "Magma"),
    ("Z(2)", "GAP"),
    ("GeneratorMatCode", "GAP"),
    (":= Matrix(", "Magma"),
    ("matrix(GF(", "Sage"),
    ("\\begin{", "LaTeX"),
    ("array(", "NumPy"),
    ("Matrix{", "Julia"),
    ("Columns 1 ", "MATLAB or Octave"),
    ("{{", "Mathematica"),
    (" . . ", "GAP"),
    ("[[1.", "NumPy"),
    ("= [", "MATLAB, Octave or Julia"),
    ("[1 ", "bracketed rows"),
    ("[", "nested lists"),
    ("0;", "CSV"),
    ("0,", "CSV"),
    ("", "plain rows"),
];

#[derive(Default)]
struct Matrices {
    /// The segment that later ones may still continue, and whether one already has.
    pending: Option<(Segment, bool)>,
    found: Vec<Found>,
    /// The first run too slight to be a matrix, in case there is nothing else.
    slight: Option<Segment>,
}

pub(super) fn read(text: &str) -> Vec<Found> {
    let mut matrices = Matrices::default();
    scan(text, |segment| matrices.take(segment));
    matrices.flush();
    if let Some(slight) = matrices.slight.take().filter(|_| matrices.found.is_empty() && summary(text).is_none()) {
        matrices.pending = Some((slight, false));
        matrices.flush();
    }
    let dialect = DIALECTS.iter().find(|(sign, _)| text.contains(sign)).map_or("", |&(_, name)| name);
    let other_field = other_field(text).or_else(|| advice(text, &OTHER_LAYOUTS, "this layout is not read"));
    for found in &mut matrices.found {
        found.recognised += &format!(" ({dialect})");
        if let Some(refusal) =
            other_field.clone().filter(|_| found.code.is_err() || found.recognised.contains("F2+uF2"))
        {
            found.code = Err(refusal);
        }
    }
    matrices.found
}

fn is_short_of_rows(runs: &[Run]) -> bool {
    runs.len() < usual_width(runs) / 2
}

impl Matrices {
    fn take(&mut self, mut segment: Segment) {
        trim(&mut segment.runs);
        if let Some((before, merged)) = &mut self.pending {
            if segment.gap == Gap::MoreColumns && segment.runs.len() == before.runs.len() {
                for (row, more) in before.runs.iter_mut().zip(segment.runs) {
                    row.digits.extend(more.digits);
                    row.fault = row.fault.take().or(more.fault);
                }
                return;
            }
            // Blank lines, comments and page headers may stand inside a matrix.
            let width = before.runs[0].digits.len();
            let lacking =
                before.runs.len() < width / 2 || (*merged && segment.gap == Gap::Blank && segment.runs.len() == 1);
            let is_flat = |runs: &[Run]| runs.len() == 1 && width > crate::algebra::MAX_LENGTH;
            // A row of length 8 may by chance be a whole code of length 4 as well.
            let is_whole = || (width > 8 || before.hint == 4) && flat_reading(before).is_some();
            let near = usual_width(&segment.runs).abs_diff(width) <= width / 16 && !is_flat(&segment.runs);
            if near && lacking && is_short_of_rows(&segment.runs) && segment.caption.name.is_empty() && !is_whole() {
                before.runs.append(&mut segment.runs);
                *merged = true;
                return;
            }
        }
        // A line that says only 11 is a number, unless the text holds nothing else.
        let is_aside = |run: &Run| {
            run.labelled
                || run.digits.iter().any(|&digit| digit > 3)
                || run.fault.is_some() && run.tokens <= 4 && run.longest < SUBSTANTIAL
        };
        let slight = |run: &Run| {
            (run.digits != [1, 1] || run.tokens == 1) && run.digits.len() < 4
                || run.digits.len() < 2 * SUBSTANTIAL && is_aside(run)
        };
        if segment.runs.iter().all(slight) && segment.runs.len() < 3 {
            self.slight.get_or_insert(segment);
            return;
        }
        self.flush();
        self.pending = Some((segment, false));
    }

    fn flush(&mut self) {
        let Some((mut segment, _)) = self.pending.take().filter(|_| self.found.len() <= MOST_CODES) else { return };
        unwrap(&mut segment.runs);
        let plain = attempt(&segment.runs);
        let mut found = match plain.code {
            Ok(_) => vec![plain],
            Err(_) => flat_reading(&segment)
                .map(|found| vec![found])
                .or_else(|| stacked(&segment.runs))
                .unwrap_or_else(|| vec![best_failure(&segment, plain)]),
        };
        (found[0].name, found[0].note) = (segment.caption.name, segment.caption.note);
        self.found.append(&mut found);
    }
}

fn attempt(rows: &[Run]) -> Found {
    Found::new(rows[0].line, describe(rows), code(rows, usual_width(rows)))
}

/// The other ways in which the entries may fall into rows.
fn readings(segment: &Segment) -> impl Iterator<Item = Vec<Run>> {
    let runs = &segment.runs;
    let total: usize = runs.iter().map(|run| run.digits.len()).sum();
    let by_lines =
        runs.iter().any(|run| !run.wraps.is_empty()).then(|| runs.iter().flat_map(at_wraps).collect::<Vec<Run>>());
    let even_lines = by_lines.filter(|rows| rows.len() > runs.len() && rows.len() >= usual_width(rows) / 4);
    // A list of N²/2 entries is a whole generator matrix, whether it is flat or wrapped evenly.
    let square = Some((2 * total).isqrt()).filter(|width| width * width == 2 * total);
    let square = square.filter(|width| runs.len() == 1 || runs.iter().all(|run| run.digits.len() < *width));
    let flat = [segment.hint, runs[0].longest].into_iter().filter(move |_| runs.len() == 1);
    let widths = square.into_iter().chain(flat).filter_map(|width| reshaped(runs, width));
    even_lines.into_iter().chain(widths)
}

fn flat_reading(segment: &Segment) -> Option<Found> {
    (segment.runs.len() <= 4 * crate::algebra::MAX_LENGTH)
        .then(|| readings(segment).map(|rows| attempt(&rows)).find(|found| found.code.is_ok()))?
}

/// Matrices of one size with nothing between them but numbers, or one with page numbers in it.
fn stacked(runs: &[Run]) -> Option<Vec<Found>> {
    let width = runs.iter().map(|run| run.digits.len()).max().filter(|&width| width >= SUBSTANTIAL)?;
    let rows: Vec<Run> = runs.iter().filter(|run| !is_numbers(run) || run.digits.len() > width / 2).cloned().collect();
    let (k, mut rest, mut found) = (usual_width(&rows) / 2, &rows[..], Vec::new());
    if rows.len() < (2 * k).max(1) {
        return rows.first().map(|_| vec![attempt(&rows)]).filter(|only| only[0].code.is_ok());
    }
    while !rest.is_empty() && found.len() <= MOST_CODES {
        // After a bad matrix, which may lack rows, the next good one is sought within the next few.
        let next = rest.windows(k.max(1)).take(4 * k).map(attempt).enumerate().find(|(_, found)| found.code.is_ok());
        let (bad, good) = next.map_or((rest.len(), None), |(skipped, good)| (skipped, Some(good)));
        found.extend(rest[..bad].chunks(k.max(1)).take(MOST_CODES).map(attempt).chain(good));
        rest = rest.get(bad + k..).unwrap_or(&[]);
    }
    (found.iter().filter(|found| found.code.is_ok()).count() >= 2).then_some(found)
}

/// The failure of the reading that the writer most likely meant.
fn best_failure(segment: &Segment, plain: Found) -> Found {
    let lines_differ = segment.runs.len() == 1 && segment.runs[0].digits.len() > 4 * SUBSTANTIAL;
    readings(segment).next().filter(|_| lines_differ).map_or(plain, |rows| attempt(&rows))
}

/// A refusal, if the text names a field or ring that is not ours.
fn other_field(text: &str) -> Option<String> {
    let mut comments = Comments::default();
    lines(text).zip(1..).find_map(|(line, number)| {
        let code = comments.strip(line);
        let size = |name: &str| {
            code.split(name)
                .skip(1)
                .filter_map(|rest| rest.split([')', ',']).next()?.parse::<u32>().ok())
                .find(|&q| q != 2)
        };
        let q = ["GF(", "Z(", "Integers(", "Zmod(", "FiniteField("].into_iter().find_map(size)?;
        Some(format!("line {number}: q = {q}; only binary codes and codes over F2+uF2 are read"))
    })
}

/// Signs of a program's summary of a matrix, each with how to print the matrix itself.
const SUMMARIES: [(&str, &str); 9] = [
    ("matrix over Finite Field", "in Sage, print(G.str())"),
    ("linear code over GF", "in Sage, print(C.generator_matrix().str())"),
    ("matrix over GF2>", "in GAP, Display(G)"),
    ("GF2 vector of length", "in GAP, Display(G)"),
    ("a linear [", "in GAP, Display(GeneratorMat(C))"),
    ("Linear Code over", "in Magma, print GeneratorMatrix(C)"),
    (" double", "in MATLAB, disp(G)"),
    (" logical", "in MATLAB, disp(G)"),
    ("sparse ", "in SciPy, np.savetxt(sys.stdout, G.toarray())"),
];

/// Likewise for layouts that have entries, but not in rows.
const OTHER_LAYOUTS: [(&str, &str); 4] = [
    ("Compressed Column Sparse", "in Octave, disp(full(G))"),
    ("# type: sparse", "in Octave, disp(full(G))"),
    ("# ndims:", "in Octave, disp(double(G))"),
    ("Compressed Sparse", "in SciPy, np.savetxt(sys.stdout, G.toarray())"),
];

fn advice(text: &str, signs: &[(&str, &str)], cause: &str) -> Option<String> {
    let (sign, how) = signs.iter().find(|(sign, _)| text.contains(sign))?;
    let line = 1 + lines(text).position(|line| line.contains(sign))?;
    Some(format!("line {line}: {cause}. Print the matrix itself: {how}"))
}

fn summary(text: &str) -> Option<String> {
    advice(text, &SUMMARIES, "this is a summary with no entries")
}

pub(super) fn why_nothing(text: &str) -> String {
    if text.trim().is_empty() {
        return "the text is empty".into();
    }
    summary(text).unwrap_or_else(|| {
        "no code was found. Give a generator matrix, a row of the paper's tables, a link, or an id such as C94,1 or golay".into()
    })
}
