//! Which program a matrix seems to come from. This words `Found::recognised`, and lets R's lists be read by columns.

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

/// A text with the byte offsets of its lines.
pub(crate) struct Dialects<'a> {
    text: &'a str,
    first_line: usize,
    starts: Vec<usize>,
}

impl<'a> Dialects<'a> {
    pub(crate) fn new(text: &'a str, first_line: usize) -> Self {
        Self { text, first_line, starts: lines(text).map(|line| line.as_ptr().addr() - text.as_ptr().addr()).collect() }
    }

    /// The dialect of a matrix, judged by its lines and the few around them. Only the start of a long line counts.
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
        // Short signs count only within the matrix, since entries around it belong to another.
        let has =
            |sign: &str| parts[1].contains(sign) || sign.len() > 3 && parts.iter().any(|part| part.contains(sign));
        SIGNS.iter().find(|(sign, _)| has(sign)).map_or("", |&(_, name)| name)
    }
}
