//! Binary self-dual codes, and the steps that lead from one to another.

mod halves;
mod hint;
mod invariant_halves;
mod rotation;
mod steps;

pub(crate) use halves::Half;
pub(crate) use hint::Hint;
pub(crate) use rotation::Rotation;

use crate::algebra::{MAX_LENGTH, RowSpace, Word};
use crate::text::{ErrorKind, InputError, counted, invalid};
use serde::{Deserialize, Serialize};
use std::fmt;

/// A binary code that has been checked to equal its dual.
///
/// It is stored in reduced row echelon form, so two codes are `==` exactly if they have the same words. Make one [from
/// rows](Self::from_rows), from a [`Recipe`](crate::Recipe), or by parsing an id, a link or any text with one code.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(try_from = "(usize, Vec<Word>)", into = "(usize, Vec<Word>)")]
pub struct SelfDualCode {
    span: RowSpace,
    pub(crate) hint: Hint,
}

/// Whether every weight is a multiple of 4.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum CodeType {
    /// Singly even.
    I,
    /// Doubly even.
    II,
}

impl fmt::Display for CodeType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

impl std::str::FromStr for CodeType {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.trim().to_uppercase().as_str() {
            "I" | "1" => Ok(Self::I),
            "II" | "2" => Ok(Self::II),
            _ => Err(format!("the type must be I or II, not “{}”", crate::text::excerpt(text))),
        }
    }
}

/// Why some rows do not generate a self-dual code. Rows count from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum NotSelfDual {
    #[error("length {0} is past the limit of {MAX_LENGTH}")]
    TooLong(usize),
    #[error("not self-dual: the length must be even and positive, and it is {0}")]
    OddLength(usize),
    #[error("row {0} is longer than the code")]
    LongRow(usize),
    #[error("not self-dual: row {0} has odd weight")]
    OddRow(usize),
    #[error("not self-dual: rows {0} and {1} are not orthogonal")]
    NotOrthogonal(usize, usize),
    #[error("not self-dual: the rows are self-orthogonal, but have rank {rank} where {needed} is needed")]
    Rank { rank: usize, needed: usize },
}

impl From<NotSelfDual> for InputError {
    fn from(cause: NotSelfDual) -> Self {
        Self::from(cause.to_string()).of_kind(match cause {
            NotSelfDual::TooLong(_) => ErrorKind::Limit,
            NotSelfDual::LongRow(_) => ErrorKind::Invalid,
            _ => ErrorKind::NotSelfDual,
        })
    }
}

impl NotSelfDual {
    /// The last row that the error mentions.
    pub(crate) fn row(&self) -> Option<usize> {
        match *self {
            Self::LongRow(row) | Self::OddRow(row) | Self::NotOrthogonal(_, row) => Some(row),
            _ => None,
        }
    }
}

impl SelfDualCode {
    /// The code that some rows span. Each entry is 0 or 1, as a number or as a character. Rows may be dependent.
    ///
    /// ```
    /// use selfdual_core::SelfDualCode;
    ///
    /// let code = SelfDualCode::from_rows([[1, 1, 0, 0], [0, 0, 1, 1]])?;
    /// assert_eq!(code, SelfDualCode::from_rows(["1111", "0011"])?);
    /// assert!(SelfDualCode::from_rows(["1100", "0110"]).is_err());
    /// # Ok::<(), selfdual_core::Error>(())
    /// ```
    pub fn from_rows(rows: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Result<Self, InputError> {
        let (mut words, mut length) = (Vec::new(), None);
        for (row, number) in rows.into_iter().zip(1..) {
            let row = row.as_ref();
            let length = *length.get_or_insert(row.len());
            if length > MAX_LENGTH {
                return Err(NotSelfDual::TooLong(length).into());
            }
            if row.len() != length {
                return Err(invalid!("row {number} has {}, and row 1 has {length}", counted(row.len(), "entry")));
            }
            if let Some(at) = row.iter().position(|entry| !matches!(entry, 0 | 1 | b'0' | b'1')) {
                return Err(invalid!("entry {} of row {number} is neither 0 nor 1", at + 1));
            }
            words.push(Word::from_fn(length, |i| row[i] & 1 == 1));
        }
        Self::from_words(length.ok_or("there are no rows")?, &words)
    }

    /// The code of this length that some words span.
    pub fn from_words(length: usize, words: &[Word]) -> Result<Self, InputError> {
        Ok(Self::new(length, words)?)
    }

    /// Checks that the rows span a self-dual code. Dependent and zero rows are allowed.
    pub(crate) fn new(length: usize, rows: &[Word]) -> Result<Self, NotSelfDual> {
        if length > MAX_LENGTH {
            return Err(NotSelfDual::TooLong(length));
        }
        if length == 0 || length % 2 == 1 {
            return Err(NotSelfDual::OddLength(length));
        }
        let all = Word::from_fn(length, |_| true);
        if let Some(i) = rows.iter().position(|&row| row & all != row) {
            return Err(NotSelfDual::LongRow(i + 1));
        }
        if let Some(i) = rows.iter().position(|row| row.dot(row)) {
            return Err(NotSelfDual::OddRow(i + 1));
        }
        // Only independent rows are compared, which keeps the time linear in the number of rows.
        let mut span = RowSpace::default();
        let mut independent: Vec<usize> = Vec::new();
        for (j, row) in rows.iter().enumerate() {
            if span.insert(*row) {
                if let Some(i) = independent.iter().find(|&&i| rows[i].dot(row)) {
                    return Err(NotSelfDual::NotOrthogonal(i + 1, j + 1));
                }
                independent.push(j);
            }
        }
        if span.rank() != length / 2 {
            return Err(NotSelfDual::Rank { rank: span.rank(), needed: length / 2 });
        }
        Ok(Self::of_span(span))
    }

    fn of_span(span: RowSpace) -> Self {
        Self { span, hint: Hint::None }
    }

    pub(crate) fn with_hint(self, hint: Hint) -> Self {
        Self { hint, ..self }
    }

    /// The length N.
    pub fn length(&self) -> usize {
        2 * self.dimension()
    }

    /// The dimension k = N/2.
    pub fn dimension(&self) -> usize {
        self.span.rank()
    }

    /// The generator matrix in reduced row echelon form, in the code's own coordinates.
    pub fn generator(&self) -> &[Word] {
        self.span.rows()
    }

    /// Type I or Type II.
    pub fn code_type(&self) -> CodeType {
        if self.generator().iter().all(|row| row.weight() % 4 == 0) { CodeType::II } else { CodeType::I }
    }

    /// Whether `word` is a codeword.
    pub fn contains(&self, word: Word) -> bool {
        self.span.contains(word)
    }

    /// The equivalent code with generator (I | A), and the original coordinate, from 0, of each of its columns.
    pub fn standard_form(&self) -> (Self, Vec<u8>) {
        let order = [self.span.pivots(), &self.span.non_pivots(self.length())].concat();
        (Self::of_span(RowSpace::of(self.generator().iter().map(|row| row.select(&order)))), order)
    }

    /// The code with coordinate `i` moved to `image[i]`, if that is a permutation of the coordinates.
    pub fn permuted(&self, image: &[u8]) -> Option<Self> {
        let n = self.length();
        let reached = Word::from_support(image.iter().map(|&i| i.into()));
        (image.len() == n && reached == Word::from_fn(n, |_| true)).then(|| self.moved(image))
    }

    pub(crate) fn moved(&self, image: &[u8]) -> Self {
        Self::of_span(RowSpace::of(self.generator().iter().map(|row| row.moved(image))))
    }

    pub(crate) fn is_fixed_by(&self, image: &[u8]) -> bool {
        self.generator().iter().all(|row| self.contains(row.moved(image)))
    }

    /// The columns of the generator matrix, with row i in bit i.
    pub(crate) fn columns(&self) -> Vec<u128> {
        let mut columns = vec![0; self.length()];
        for (i, row) in self.generator().iter().enumerate() {
            row.support().for_each(|j| columns[j] |= 1 << i);
        }
        columns
    }

    /// The indecomposable direct summands, each with its coordinates.
    ///
    /// They are the connected components of the rows of the echelon form, joined where they overlap.
    pub(crate) fn summands(&self) -> Vec<(Self, Vec<u8>)> {
        let mut supports: Vec<Word> = Vec::new();
        for &row in self.generator() {
            let touched = supports.extract_if(.., |support| *support & row != Word::ZERO);
            let joined = touched.fold(Word::ZERO, |union, support| union ^ support);
            supports.push(joined ^ row ^ (joined & row));
        }
        if supports.len() == 1 {
            return vec![(self.clone(), (0..self.length()).map(|i| i as u8).collect())];
        }
        supports.sort_by_key(Word::first_one);
        let summand = |support: Word| {
            let coordinates: Vec<u8> = support.support().map(|i| i as u8).collect();
            let span = RowSpace::of(self.generator().iter().map(|row| row.select(&coordinates)));
            (Self::of_span(span), coordinates)
        };
        supports.into_iter().map(summand).collect()
    }
}

impl TryFrom<(usize, Vec<Word>)> for SelfDualCode {
    type Error = String;

    fn try_from((length, rows): (usize, Vec<Word>)) -> Result<Self, String> {
        Self::new(length, &rows).map_err(|error| error.to_string())
    }
}

impl From<SelfDualCode> for (usize, Vec<Word>) {
    fn from(code: SelfDualCode) -> Self {
        (code.length(), code.generator().to_vec())
    }
}
