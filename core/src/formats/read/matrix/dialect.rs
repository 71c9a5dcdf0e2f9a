//! Which program a matrix seems to come from. It only words what was recognised.

use crate::formats::lines;
use crate::formats::read::pieces::Span;

/// The bytes that are looked at on each side of a matrix, and at its start.
const NEAR: usize = 200;

const SIGNS: [(&str, &str); 23] = [
    ("LinearCode<", "Magma"),
    ("Linear Code over", "Magma"),
    ("Z(2)", "GAP"),
    ("GeneratorMatCode", "GAP"),
    (":= Matrix(", "Magma"),
    ("matrix(GF(", "Sage"),
    ("\\begin{", "LaTeX"),
    ("array(", "NumPy"),
    ("Matrix{", "Julia"),
    ("Mod(", "PARI"),
    ("[,1]", "R"),
    ("matrix(c(", "R"),
    ("Columns 1 ", "MATLAB or Octave"),
    ("{{", "Mathematica"),
    (" . . ", "GAP"),
    ("[[1.", "NumPy"),
    ("= [[", "nested lists"),
    ("= [", "MATLAB, Octave or Julia"),
    ("[1 ", "bracketed rows"),
    ("[", "nested lists"),
    ("0;", "CSV"),
    ("0,", "CSV"),
    ("", "plain rows"),
];

/// A text that can be cut at its lines.
pub(crate) struct Dialects<'a> {
    text: &'a str,
    first_line: usize,
    starts: Vec<usize>,
}

impl<'a> Dialects<'a> {
    pub(crate) fn new(text: &'a str, first_line: usize) -> Self {
        Self { text, first_line, starts: lines(text).map(|line| line.as_ptr().addr() - text.as_ptr().addr()).collect() }
    }

    /// That of the lines of a matrix and the few around them. Of a long line only the start is looked at.
    pub(crate) fn of(&self, span: Span) -> &'static str {
        let start =
            |line: usize| self.starts.get(line.saturating_sub(self.first_line)).copied().unwrap_or(self.text.len());
        let near = |from: usize, to: usize| {
            &self.text[start(from)..self.text.floor_char_boundary(start(to).min(start(from) + NEAR))]
        };
        let parts = [
            near(span.line.saturating_sub(3), span.line),
            near(span.line, span.line + 2),
            near(span.last_line, span.last_line + 3),
        ];
        // Entries around the matrix are another's.
        let has =
            |sign: &str| parts[1].contains(sign) || sign.len() > 3 && parts.iter().any(|part| part.contains(sign));
        SIGNS.iter().find(|(sign, _)| has(sign)).map_or("", |&(_, name)| name)
    }
}
