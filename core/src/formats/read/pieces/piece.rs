//! The pieces that a text falls into.

use crate::analysis::{Claim, Rule};
use crate::formats::limits::Usage;
use crate::formats::read::text::lines::Line;
use crate::formats::read::text::scalars::Scalars;
use crate::formats::read::text::statements::Said;
use crate::formats::read::text::vocabulary::Role;
use crate::text::InputError;

/// The lines and paragraphs that something covers, both ends included.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Span {
    pub(crate) line: usize,
    pub(crate) last_line: usize,
    pub(crate) paragraph: usize,
    pub(crate) last_paragraph: usize,
}

impl Span {
    pub(crate) fn of(line: &Line) -> Self {
        Self { line: line.number, last_line: line.number, paragraph: line.paragraph, last_paragraph: line.paragraph }
    }

    /// The span of some rows. Panics if there are none.
    pub(crate) fn of_rows(rows: &[Row]) -> Self {
        let (first, last) = (&rows[0], &rows[rows.len() - 1]);
        Self { line: first.line, last_line: last.line, paragraph: first.paragraph, last_paragraph: last.paragraph }
    }

    pub(crate) fn to(self, last: Self) -> Self {
        Self { last_line: last.last_line, last_paragraph: last.last_paragraph, ..self }
    }
}

/// Something that is, or may be, a code or part of one.
pub(crate) struct Piece {
    pub(crate) span: Span,
    pub(crate) kind: Kind,
}

impl Piece {
    /// Whether it is large enough to be a code.
    pub(crate) fn is_substantial(&self) -> bool {
        match &self.kind {
            Kind::Numbers(rows) => rows.iter().map(Row::width).sum::<usize>() >= 8,
            Kind::Values(values) => values.iter().any(Value::is_vector),
            _ => true,
        }
    }
}

pub(crate) enum Kind {
    /// Rows of numbers that stand together.
    Numbers(Vec<Row>),
    /// A binary matrix under a header that gives its size, or why it does not fit that.
    Headed {
        format: &'static str,
        rows: Result<Vec<Row>, InputError>,
    },
    /// Values given to names, on one line.
    Values(Vec<Value>),
    /// A row of the table with this number, and the link in a comment above it.
    TableRow {
        table: usize,
        values: Vec<Value>,
        link: Option<String>,
    },
    Link {
        link: String,
        recognised: &'static str,
        caption: Caption,
    },
    /// A line that has the shape of a catalogue id.
    Id(String),
    Embedded(Embedded),
    /// Text that is surely meant as a code, with the reason why it cannot be read.
    Damaged(InputError),
}

/// A table's cell or the right side of an equals sign, made plain.
#[derive(Clone, Debug)]
pub(crate) struct Value {
    pub(crate) line: usize,
    pub(crate) label: String,
    pub(crate) role: Option<Role>,
    pub(crate) text: String,
}

impl Value {
    /// Stands among a row's values to say that this rule was used to read it.
    pub(crate) fn guess(line: usize, rule: Rule) -> Self {
        Self { line, label: String::new(), role: Some(Role::Guess(rule)), text: String::new() }
    }
}

/// The top of a table.
pub(crate) struct TableHead {
    /// The lines of its header, or else of its first row.
    pub(crate) span: Span,
    /// The line on which its LaTeX float began.
    pub(crate) float: Option<usize>,
    pub(crate) headings: Vec<String>,
    pub(crate) roles: Vec<Option<Role>>,
    pub(crate) first_row: Vec<String>,
    /// Whether a directive gave the roles.
    pub(crate) is_directed: bool,
}

/// The name, note, claims and alphabet that accompany a code in a JSON object.
#[derive(Clone, Debug, Default)]
pub(crate) struct Caption {
    pub(crate) name: String,
    pub(crate) note: String,
    pub(crate) claims: Vec<Claim>,
    pub(crate) alphabet: Option<Scalars>,
}

/// A text inside JSON, to be read as any other.
pub(crate) struct Embedded {
    pub(crate) text: String,
    /// Whether its line numbers match the file's. The lines of a JSON string all lie on one line of the file.
    pub(crate) keeps_lines: bool,
    pub(crate) caption: Caption,
}

/// What lies between a row and the one before, weakest first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Gap {
    #[default]
    None,
    /// Blank lines or words, which may also stand inside a matrix.
    Open,
    /// A bracket around several rows, or another piece.
    Closed,
    /// A heading such as "Columns 14 through 26": the rows continue those before.
    MoreColumns,
}

/// Numbers that stand on one line, or in one pair of brackets.
#[derive(Clone, Debug, Default)]
pub(crate) struct Row {
    pub(crate) line: usize,
    pub(crate) paragraph: usize,
    /// The cells, separated by single spaces.
    pub(crate) cells: String,
    pub(crate) gap: Gap,
    /// Where on its line its bracket opens, if it has one.
    pub(crate) column: Option<u32>,
    /// The last two numbers written just before it, which may be sizes; 0 for none.
    pub(crate) sizes: [u16; 2],
    /// Whether words stand on its line.
    pub(crate) among_words: bool,
    /// Whether its line has no letter at all.
    pub(crate) is_bare: bool,
    pub(crate) is_elided: bool,
    /// Whether it is in a LaTeX document, where a matrix with dots shows only a pattern.
    pub(crate) is_typeset: bool,
}

impl Row {
    pub(crate) fn cells(&self) -> std::str::SplitAsciiWhitespace<'_> {
        self.cells.split_ascii_whitespace()
    }

    /// The number of characters in its cells.
    pub(crate) fn width(&self) -> usize {
        self.cells.len() - self.cells.bytes().filter(|&byte| byte == b' ').count()
    }

    /// A copy of the row with other cells.
    pub(crate) fn with<'a>(&self, cells: impl IntoIterator<Item = &'a str>) -> Self {
        Self { cells: cells.into_iter().collect::<Vec<_>>().join(" "), ..*self }
    }
}

/// Text that says something about the codes near it.
pub(crate) struct Statement {
    pub(crate) span: Span,
    pub(crate) topic: Topic,
}

pub(crate) enum Topic {
    /// From the `name:` and `note:` comments that exports put above a code.
    Name(String),
    Note(String),
    /// Claims and alphabets. `is_sentence` marks a line that is too long to be a label or a title.
    Said {
        said: Said,
        is_sentence: bool,
    },
    /// A name such as `G1` before an equals sign or a colon.
    Label(String),
    /// A caption in plain text, or of the LaTeX float that began on this line.
    TableCaption {
        text: String,
        float: Option<usize>,
    },
    /// A program's summary of a matrix, with how to print the matrix itself.
    Summary(&'static str),
    /// Entries in a comment.
    CommentedOut,
    /// The heading of a section.
    Heading,
    /// The text's first sentence. It shows that the text is a document, and no file of data.
    Prose,
    /// Words that say that a code is given here, such as “generated by”.
    Announcement,
}

#[derive(Default)]
pub(crate) struct Pieces {
    pub(crate) pieces: Vec<Piece>,
    pub(crate) statements: Vec<Statement>,
    pub(crate) tables: Vec<TableHead>,
    /// Whether [`Topic::Prose`] has been stated.
    pub(super) has_prose: bool,
    pub(super) usage: Usage,
    /// How many of the pieces, the statements and the tables are in the usage.
    pub(super) counted: (usize, usize, usize),
}

impl Pieces {
    pub(super) fn new(usage: Usage) -> Self {
        Self { usage, ..Self::default() }
    }
}
