//! A rectangle of entries, and the ways in which it may give a code.

use crate::algebra::{Alphabet, MAX_LENGTH};
use crate::analysis::Rule;
use crate::code::SelfDualCode;
use crate::construction::Recipe;
use crate::formats::read::directive::Shape;
use crate::formats::read::found::Found;
use crate::text::{ErrorKind, InputError, invalid};

pub(super) struct Grid {
    /// Each row's line number and digits.
    pub(super) rows: Vec<(usize, Vec<u8>)>,
    pub(super) width: usize,
    /// The notation that the grid was decoded from, such as `octal words`. Empty for plain entries.
    pub(super) spelling: &'static str,
    /// The ring of the digits, or `None` to infer it from them.
    pub(super) ring: Option<Alphabet>,
}

impl Grid {
    /// The shapes that its sizes allow, the likeliest first.
    pub(super) fn shapes(&self) -> Vec<Shape> {
        let (height, width) = (self.rows.len(), self.width);
        let ring = self.ring.unwrap_or(Alphabet::F2U);
        let is_odd = |row: &[u8]| {
            Some(row.iter().fold(0, |sum, digit| sum ^ digit)).is_some_and(|sum| ring.times(sum, sum) != 0)
        };
        let odd_rows = self.rows.iter().filter(|(_, row)| is_odd(row)).count();
        match height {
            2 if width > 4 && odd_rows > 0 && (odd_rows == 1 || ring.ring().is_none()) => {
                vec![Shape::FirstRows, Shape::Rows]
            }
            _ if height == width && height > 2 && 2 * odd_rows > height => vec![Shape::RightHalf, Shape::Rows],
            _ if height == 2 * width && width > 1 && odd_rows > 0 => vec![Shape::Columns, Shape::Rows],
            _ if height >= width && height <= 2 * width && height > 2 => vec![Shape::Rows, Shape::Columns],
            _ => vec![Shape::Rows],
        }
    }

    /// Whether it has a single one in each row and column.
    pub(super) fn is_permutation(&self) -> bool {
        let is_unit = |entries: &mut dyn Iterator<Item = u8>| entries.map(usize::from).sum::<usize>() == 1;
        self.rows.iter().all(|(_, row)| is_unit(&mut row.iter().copied()))
            && (0..self.width).all(|j| is_unit(&mut self.rows.iter().map(|(_, row)| row[j])))
    }

    /// The line, the position from 1 and the digit of the first entry that is not 0 or 1.
    fn first_of_ring(&self) -> Option<(usize, usize, u8)> {
        self.rows
            .iter()
            .find_map(|(line, row)| row.iter().position(|&digit| digit > 1).map(|at| (*line, at + 1, row[at])))
    }

    fn generators(&self, shape: Shape) -> Vec<Vec<u8>> {
        let identity = if shape == Shape::RightHalf { self.width } else { 0 };
        let row = |(i, (_, row)): (usize, &(usize, Vec<u8>))| {
            (0..identity).map(|j| u8::from(i == j)).chain(row.iter().copied()).collect()
        };
        match shape {
            Shape::Columns => (0..self.width).map(|j| self.rows.iter().map(|(_, row)| row[j]).collect()).collect(),
            _ => self.rows.iter().enumerate().map(row).collect(),
        }
    }

    fn describe(&self, shape: Shape, ring: Alphabet, dialect: &str) -> String {
        let kind = if ring == Alphabet::F2 { "binary matrix".into() } else { format!("matrix over {ring}") };
        let origin = if self.spelling.is_empty() { format!("({dialect})") } else { format!("from {}", self.spelling) };
        let taken = match shape {
            Shape::Rows => "",
            Shape::Columns => ", with the generators as its columns",
            Shape::RightHalf => ", taken as A in (I | A)",
            Shape::FirstRows => ", taken as the first rows r_A and r_B of the four circulant construction",
        };
        format!("{} × {} {kind} {origin}{taken}", self.rows.len(), self.width)
    }

    /// The code in this shape, with the rules that guessed the shape, the spelling and the ring.
    pub(super) fn read(&self, shape: Shape, dialect: &str) -> Found {
        let of_shape = match shape {
            Shape::Rows => None,
            Shape::Columns => Some(Rule::ColumnsAsRows),
            Shape::RightHalf => Some(Rule::RightHalf),
            Shape::FirstRows => Some(Rule::FirstRows),
        };
        let of_spelling = (!self.spelling.is_empty()).then_some(Rule::OtherEntries);
        let of_ring = (self.ring.is_none() && self.first_of_ring().is_some()).then_some(Rule::RingFromDigits);
        let found = Found { matrix_size: [self.rows.len(), self.width], ..self.code(shape, dialect) };
        found.with_rules([of_shape, of_spelling, of_ring].into_iter().flatten())
    }

    /// Over a larger ring than F2 the code is the Gray image.
    fn code(&self, shape: Shape, dialect: &str) -> Found {
        let declared = self.ring;
        let (line, of_ring) = (self.rows.first().map_or(0, |&(line, _)| line), self.first_of_ring());
        let ring = declared.unwrap_or(if of_ring.is_some() { Alphabet::F2U } else { Alphabet::F2 });
        let found = |code| Found::new(line, self.describe(shape, ring, dialect), code);
        if let (Some((line, at, digit)), Alphabet::F2) = (of_ring, ring) {
            return found(
                Err(invalid!("entry {at} is {digit}, but the matrix is declared to be binary").on_line(line)),
            );
        }
        if shape == Shape::FirstRows {
            let text = |(_, row): &(usize, Vec<u8>)| row.iter().copied().map(Alphabet::character).collect();
            let fields = ["a", "b"].map(String::from).into_iter().zip(self.rows.iter().map(text)).collect();
            let recipe = Recipe::over("four-circulant", ring, fields);
            return Found::built(line, self.describe(shape, ring, dialect), recipe);
        }
        let generators = self.generators(shape);
        let length = generators.first().map_or(0, Vec::len) * ring.bits();
        if length > MAX_LENGTH {
            return found(Err(invalid!("length {length} is past the limit of {MAX_LENGTH}").of_kind(ErrorKind::Limit)));
        }
        found(match SelfDualCode::new(length, &ring.binary_rows(&generators)) {
            Ok(code) => Ok((Recipe::from(&code), code)),
            Err(cause) => {
                let row_line = cause.row().and_then(|row| self.rows.get(row - 1)).map_or(line, |&(line, _)| line);
                let error = InputError::from(cause);
                Err(match (of_ring.filter(|_| declared.is_none()), shape) {
                    (Some((line, at, digit)), _) => error
                        .prefixed(format!(
                            "entry {at} is {digit}, so the matrix was read over F2+uF2; its Gray image is "
                        ))
                        .on_line(line),
                    _ if ring != Alphabet::F2 => {
                        error.prefixed(format!("the matrix is over {ring}, and its Gray image is "))
                    }
                    (_, Shape::Columns) => {
                        InputError::from(error.cause().replace("row", "column")).of_kind(error.kind())
                    }
                    (_, Shape::RightHalf) => error.prefixed("(I | A) is ").on_line(row_line),
                    _ => error.on_line(row_line),
                })
            }
        })
    }
}
