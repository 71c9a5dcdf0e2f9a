//! Directives: comments by which the user says how the next table or matrix is to be read.
//!
//! ```text
//! % selfdual: construction = bordered-double-circulant; ring = F2; columns = name, a, skip, aut
//! ```

use super::text::vocabulary::{Role, role};
use crate::algebra::Alphabet;
use crate::analysis::Quantity;
use crate::construction::ALL;
use crate::construction::StepKind;
use crate::construction::formula::statements::spelt_out;
use crate::construction::formula::{TEMPLATES, Template};
use crate::text::{InputError, excerpt, invalid};

/// The word that begins a directive.
const KEYWORD: &str = "selfdual";
const MOST_COLUMNS: usize = 256;
const KEYS: &str =
    "write construction, ring, columns, radix, parent, matrix or entries with a value, or “no code” or “no claims”";

/// How the rows of a matrix give a code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Rows,
    Columns,
    /// A of (I | A).
    RightHalf,
    /// r_A and r_B of the four circulant construction.
    FirstRows,
}

/// What the numbers of a matrix stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Entries {
    /// Each digit is an entry.
    Digits,
    /// Each number is a row, in this radix.
    Words(u32),
    /// Each row lists the positions of its ones.
    Supports,
}

const SHAPES: [(&str, Shape); 4] = [
    ("rows", Shape::Rows),
    ("columns", Shape::Columns),
    ("right-half", Shape::RightHalf),
    ("first-rows", Shape::FirstRows),
];
const RADICES: [(&str, u32); 5] = [("binary", 2), ("octal", 8), ("decimal", 10), ("hex", 16), ("hexadecimal", 16)];

/// What a directive states. What it leaves out is read as usual.
#[derive(Clone, Debug, Default)]
pub(crate) struct Directive {
    pub(crate) line: usize,
    /// The id of a built-in construction, or of a formula of the gallery.
    pub(crate) construction: Option<&'static str>,
    pub(crate) ring: Option<Alphabet>,
    /// A word for each column of a table.
    pub(crate) columns: Vec<String>,
    /// The radix of first rows that are written as numbers.
    pub(crate) radix: Option<u32>,
    /// The name or catalogue id of the code that a table's steps start from.
    pub(crate) parent: Option<String>,
    pub(crate) shape: Option<Shape>,
    pub(crate) entries: Option<Entries>,
    /// The next piece is no code.
    pub(crate) is_no_code: bool,
    /// The next line claims nothing of any code.
    pub(crate) is_no_claim: bool,
}

/// The settings of a line that is a directive, in any comment syntax.
pub(crate) fn settings_in(line: &str) -> Option<&str> {
    // A spreadsheet may put the line in quotes.
    let line = line.trim_start_matches(crate::text::is_invisible).trim_start_matches('"').trim_start();
    let inside = line.trim_start_matches(['%', '#', '/', '*', '(', '<', '!', '-', ' ', '\t']);
    let is_comment = ["%", "#", "//", "/*", "(*", "<!--"].iter().any(|mark| line.starts_with(mark));
    let (keyword, rest) = inside.split_at_checked(KEYWORD.len())?;
    // The colon may be forgotten, but “Selfdual” also begins plain comments.
    let begins_setting = |rest: &&str| {
        rest.split_once('=').is_some_and(|(key, _)| !key.trim().is_empty() && !key.trim().contains(' '))
            && rest.starts_with(' ')
    };
    let rest = rest.trim_start().strip_prefix(':').or(Some(rest).filter(begins_setting))?;
    // A spreadsheet pads the line with its delimiter.
    let rest = rest.trim_end_matches([',', ';', '"', ' ', '\t']);
    let rest = ["*/", "*)", "-->"].iter().find_map(|end| rest.strip_suffix(end)).unwrap_or(rest);
    (is_comment && keyword.eq_ignore_ascii_case(KEYWORD)).then_some(rest)
}

fn one_of<T: Copy>(key: &str, value: &str, choices: &[(&str, T)]) -> Result<T, InputError> {
    let found = choices.iter().find(|(word, _)| word.eq_ignore_ascii_case(value));
    found.map(|&(_, choice)| choice).ok_or_else(|| {
        let words = Vec::from_iter(choices.iter().map(|&(word, _)| word));
        invalid!("{key} cannot be “{}”", excerpt(value)).hint(format!("write one of {}", words.join(", ")))
    })
}

impl Directive {
    /// Reads what [`settings_in`] gives.
    pub(crate) fn parse(settings: &str, line: usize) -> Result<Self, InputError> {
        let (mut directive, mut keys) = (Self { line, ..Self::default() }, Vec::new());
        let located = |error: InputError| error.prefixed("in the directive, ").on_line(line);
        for setting in settings.split(';').map(str::trim).filter(|setting| !setting.is_empty()) {
            let (key, value) = setting.split_once('=').unwrap_or((setting, ""));
            let key = key.trim().to_lowercase();
            if keys.contains(&key) {
                return Err(located(invalid!("{key} is given twice")));
            }
            directive.set(&key, value.trim()).map_err(located)?;
            keys.push(key);
        }
        if keys.is_empty() {
            return Err(located(invalid!("nothing is stated").hint(KEYS)));
        }
        if keys.len() > 1 && (directive.is_no_code || directive.is_no_claim) {
            return Err(located(invalid!("“no code” and “no claims” must stand alone")));
        }
        Ok(directive)
    }

    fn set(&mut self, key: &str, value: &str) -> Result<(), InputError> {
        match (key, value) {
            ("no code" | "skip", "") => self.is_no_code = true,
            ("no claims", "") => self.is_no_claim = true,
            (_, "") => return Err(invalid!("“{}” is not understood", excerpt(key)).hint(KEYS)),
            ("construction", _) => {
                let ids = Vec::from_iter(TEMPLATES.iter().map(|Template { id, .. }| (*id, *id)));
                self.construction = Some(one_of(key, &value.replace(' ', "-"), &ids)?);
            }
            ("ring", _) => self.ring = Some(value.parse::<Alphabet>()?),
            ("columns", _) => {
                self.columns = value.split(',').take(MOST_COLUMNS + 1).map(|word| word.trim().into()).collect();
                if self.columns.len() > MOST_COLUMNS || self.columns.iter().any(String::is_empty) {
                    return Err(invalid!("columns needs a word for each column, and at most {MOST_COLUMNS}"));
                }
            }
            ("radix", _) => self.radix = Some(one_of(key, value, &RADICES[1..])?),
            ("parent", _) => self.parent = Some(value.into()),
            ("matrix", _) => self.shape = Some(one_of(key, value, &SHAPES)?),
            ("entries", _) => {
                let words = RADICES.map(|(word, radix)| (word, Entries::Words(radix)));
                let choices = [&[("digits", Entries::Digits), ("supports", Entries::Supports)], &words[..]].concat();
                self.entries = Some(one_of(key, value, &choices)?);
            }
            _ => return Err(invalid!("there is no setting “{}”", excerpt(key)).hint(KEYS)),
        }
        Ok(())
    }

    /// The formula of the gallery that it names, unless that is a built-in construction.
    pub(crate) fn template(&self) -> Option<&'static Template> {
        Template::find(self.construction?).filter(|template| ALL.iter().all(|built_in| built_in.id != template.id))
    }

    /// The first of its settings that is about a table's rows or about named vectors.
    pub(crate) fn table_setting(&self) -> Option<&'static str> {
        let given = [
            ("columns", !self.columns.is_empty()),
            ("construction", self.construction.is_some()),
            ("radix", self.radix.is_some()),
            ("parent", self.parent.is_some()),
        ];
        given.into_iter().find(|&(_, is_given)| is_given).map(|(key, _)| key)
    }

    /// The first of its settings that is about a matrix.
    pub(crate) fn matrix_setting(&self) -> Option<&'static str> {
        self.shape.map(|_| "matrix").or(self.entries.map(|_| "entries"))
    }
}

/// The words for columns that need no formula, each with its role. The first word of a role is the one that is written.
fn column_words() -> [(&'static str, Option<Role>); 32] {
    let (stem, claim, step) = (String::new, |quantity| Some(Role::Claim(quantity)), |kind| Some(Role::Step(kind)));
    [
        ("name", Some(Role::Name { stem: stem() })),
        ("parent", Some(Role::Parent { stem: stem() })),
        ("a", Some(Role::Field("a"))),
        ("b", Some(Role::Field("b"))),
        ("c", Some(Role::Field("c"))),
        ("xi", Some(Role::Field("xi"))),
        ("lambda", Some(Role::Field("lambda"))),
        ("mu", Some(Role::Field("mu"))),
        ("border", Some(Role::Field("border"))),
        ("first-rows", Some(Role::FirstRows)),
        ("polynomial", Some(Role::Polynomial)),
        ("x", step(StepKind::Neighbour)),
        ("x-standard", step(StepKind::StandardNeighbour)),
        ("supp", Some(Role::Support)),
        ("build-up", step(StepKind::BuildUp)),
        ("subtract", step(StepKind::Subtract)),
        ("extend", step(StepKind::Extend)),
        ("ring", Some(Role::Ring)),
        ("n", claim(Quantity::Length)),
        ("k", claim(Quantity::Dimension)),
        ("d", claim(Quantity::Distance)),
        ("parameters", Some(Role::Parameters)),
        ("type", claim(Quantity::Type)),
        ("family", Some(Role::Family { stem: stem() })),
        ("alpha", claim(Quantity::Letter(0))),
        ("beta", claim(Quantity::Letter(1))),
        ("gamma", claim(Quantity::Letter(2))),
        ("aut", claim(Quantity::Order)),
        ("statements", Some(Role::Statements)),
        ("note", Some(Role::Note)),
        ("skip", Some(Role::Ignored)),
        ("unchecked", None),
    ]
}

/// The words that a menu offers for any column.
pub(crate) fn column_choices() -> impl Iterator<Item = &'static str> {
    column_words().into_iter().map(|(word, _)| word)
}

/// The role of a column that a directive names. `parameters` are those of the formula that the table is for.
/// The role is `None` for a column whose figures are quoted as unchecked.
pub(crate) fn role_of_word(word: &str, parameters: &[String]) -> Result<Option<Role>, InputError> {
    let (spelt, words) = (spelt_out(word), column_words());
    if parameters.contains(&spelt) {
        return Ok(Some(Role::Parameter(spelt)));
    }
    match (words.into_iter().find(|(other, _)| *other == word), word) {
        (Some((_, role)), _) => Ok(role),
        (_, "X") => Ok(Some(Role::Step(StepKind::Neighbour))),
        (_, "spanning") => Ok(Some(Role::Spanning)),
        (_, "symmetry") => Ok(Some(Role::Symmetry)),
        _ => role(word).map(Some).ok_or_else(|| {
            let choices = Vec::from_iter(parameters.iter().cloned().chain(column_choices().map(String::from)));
            invalid!("no column can be “{}”", excerpt(word))
                .hint(format!("write one of {}, A12 or B7", choices.join(", ")))
        }),
    }
}

/// The word that [`role_of_word`] reads as this role.
pub(crate) fn word_of_role(role: Option<&Role>) -> String {
    let is_alike = |other: Option<&Role>| match (role, other) {
        (Some(own @ (Role::Name { .. } | Role::Parent { .. } | Role::Family { .. })), Some(other)) => {
            std::mem::discriminant(own) == std::mem::discriminant(other)
        }
        _ => role == other,
    };
    match role {
        Some(Role::Parameter(name)) => name.clone(),
        Some(Role::Claim(Quantity::Words(weight))) => format!("A{weight}"),
        Some(Role::Claim(Quantity::Shadow(weight))) => format!("B{weight}"),
        Some(Role::Link) => "link".into(),
        Some(Role::Spanning) => "spanning".into(),
        Some(Role::Symmetry) => "symmetry".into(),
        _ => column_words()
            .iter()
            .find(|(_, other)| is_alike(other.as_ref()))
            .map_or("unchecked", |(word, _)| word)
            .into(),
    }
}

/// What a menu calls a column with this word.
pub fn column_title(word: &str) -> String {
    let title = match word {
        "name" => "Name",
        "parent" => "Parent",
        "a" | "b" | "c" => return format!("First row {word}"),
        "xi" => "ξ",
        "lambda" => "λ",
        "mu" => "μ",
        "border" => "Border",
        "first-rows" => "Several first rows",
        "polynomial" => "Generator polynomial",
        "x" => "Neighbour: x",
        "x-standard" => "Neighbour: x, standard form",
        "supp" => "Neighbour: support of x",
        "build-up" => "Building-up: x",
        "subtract" => "Subtraction: coordinates",
        "extend" => "Extension: X",
        "ring" => "Ring",
        "n" => "Length n",
        "k" => "Dimension k",
        "d" => "Distance d",
        "parameters" => "[n,k,d]",
        "type" => "Type",
        "family" => "Family",
        "alpha" => "α",
        "beta" => "β",
        "gamma" => "γ",
        "aut" => "|Aut|",
        "statements" => "Values, as β = 3",
        "note" => "Note",
        "skip" => "Skip: claims nothing",
        "unchecked" => "Not understood",
        other => other,
    };
    title.into()
}
