//! What the numbers in rows may mean: entries, packed words, or positions of ones.

use super::grid::Grid;
use super::layouts::usual_width;
use crate::algebra::{Alphabet, MAX_LENGTH};
use crate::formats::read::pieces::Row;
use crate::text::{InputError, counted, excerpt, invalid};
use num_bigint::BigUint;
use std::collections::BTreeSet;

/// Fewer words or lists of positions than this are too likely to be self-dual by chance.
const FEWEST_ROWS: usize = 4;

const RADICES: [(u32, &str); 4] =
    [(2, "binary words"), (16, "hexadecimal words"), (8, "octal words"), (10, "decimal words")];

fn entries(row: &Row, ring: Alphabet) -> Result<Vec<u8>, InputError> {
    let mut entries = Vec::with_capacity(row.cells.len());
    for cell in row.cells() {
        let is_number = cell.starts_with(['-', '−']) || (cell.contains('.') && cell.contains(|c| c != '.' && c != '1'));
        for c in cell.chars() {
            let digit = match c {
                '.' => Some(0),
                'W' => ring.named("w").map(|w| ring.times(w, w)),
                _ => ring.digit(c),
            };
            let Some(digit) = digit.filter(|_| !is_number) else {
                let shown = if c.is_ascii_digit() && !is_number {
                    c.into()
                } else {
                    format!("“{}”", excerpt(&if is_number { cell.into() } else { c.to_string() }))
                };
                let rule = if ring == Alphabet::F2U {
                    "a matrix is over F2 or F2+uF2 unless the text declares another ring".into()
                } else {
                    format!("that is no element of {ring}")
                };
                return Err(invalid!("entry {} is {shown}; {rule}", entries.len() + 1).on_line(row.line));
            };
            entries.push(digit);
        }
    }
    Ok(entries)
}

/// Reads each digit as an entry. With no ring declared, u, 2 and 3 imply F2+uF2, and w implies F4.
pub(super) fn digits(rows: &[Row], declared: Option<Alphabet>) -> Result<Grid, InputError> {
    let has_w = || rows.iter().any(|row| row.cells().any(|cell| cell == "w" || cell == "W"));
    let ring = declared.or_else(|| has_w().then_some(Alphabet::F4));
    let widest = ring.filter(|ring| ring.bits() > 1).unwrap_or(Alphabet::F2U);
    let all: Vec<(usize, Vec<u8>)> =
        rows.iter().map(|row| Ok((row.line, entries(row, widest)?))).collect::<Result<_, InputError>>()?;
    let width = usual_width(rows);
    match all.iter().zip(1..).find(|((_, row), _)| row.len() != width) {
        Some(((line, row), i)) => {
            Err(invalid!("row {i} has {}, the others {width}", counted(row.len(), "entry")).on_line(*line))
        }
        None => Ok(Grid { rows: all, width, spelling: "", ring }),
    }
}

/// The radix that a word states, and its digits.
pub(crate) fn stated_radix(word: &str) -> Option<(u32, &str)> {
    let marks = [("0x", 16), ("0X", 16), ("0b", 2), ("0B", 2), ("0o", 8), ("'h", 16), ("'b", 2)];
    let start = word.find('\'').unwrap_or(0);
    let stated = marks.iter().find_map(|&(mark, radix)| Some((radix, word[start..].strip_prefix(mark)?)));
    // A bare hexadecimal word may begin with 0b.
    stated.filter(|&(radix, digits)| {
        radix != 2
            || !digits.contains(|c: char| ('2'..='9').contains(&c) || ('a'..='f').contains(&c))
            || digits.contains('u')
    })
}

fn value(word: &str, radix: u32) -> Option<BigUint> {
    let digits = stated_radix(word).filter(|&(stated, _)| stated == radix).map_or(word, |(_, digits)| digits);
    let digits = digits.split(['u', 'U', 'l', 'L']).next().filter(|digits| digits.len() <= 2 * MAX_LENGTH)?;
    BigUint::parse_bytes(digits.as_bytes(), radix)
}

/// Reads each row as one number, perhaps in several full-width words, with its first entry most significant.
fn packed(rows: &[Row], radix: u32, spelling: &'static str) -> Option<Grid> {
    let number = |row: &Row| {
        let joined = |number: BigUint, word: &str| {
            let digits = stated_radix(word).map_or(word, |(_, digits)| digits).len();
            Some(number * BigUint::from(radix).pow(digits as u32) + value(word, radix)?)
        };
        let is_short = row.cells.len() <= 4 * MAX_LENGTH && (radix != 10 || !row.cells.contains(' '));
        is_short.then(|| row.cells().try_fold(BigUint::ZERO, joined))?
    };
    let numbers: Vec<BigUint> = rows.iter().map(number).collect::<Option<_>>()?;
    // No self-dual code has a column of zeros, so those at either end are padding.
    let all = numbers.iter().fold(BigUint::ZERO, |all, number| all | number);
    let columns = all.trailing_zeros()?..all.bits();
    let bits =
        |(row, number): (&Row, &BigUint)| (row.line, columns.clone().rev().map(|j| number.bit(j).into()).collect());
    let width = columns.clone().count();
    (width <= MAX_LENGTH).then(|| Grid {
        rows: rows.iter().zip(&numbers).map(bits).collect(),
        width,
        spelling,
        ring: None,
    })
}

/// The rows as words, in the radix that they state, or else in each that their digits allow.
pub(super) fn words(rows: &[Row]) -> Vec<Grid> {
    let cells = || rows.iter().flat_map(Row::cells);
    let stated = cells()
        .filter_map(stated_radix)
        .map(|(radix, _)| radix)
        .next()
        .filter(|_| 2 * cells().filter_map(stated_radix).count() >= cells().count());
    let is_bits = cells().all(|cell| cell.bytes().all(|byte| b"01".contains(&byte)));
    // A spreadsheet drops leading zeros. One row that is short is a typo.
    let lost_zeros =
        || cells().all(|cell| cell.starts_with('1')) && cells().map(str::len).collect::<BTreeSet<_>>().len() > 3;
    let is_allowed = |radix: u32| match stated {
        Some(stated) => radix == stated,
        None if is_bits => radix == 2 && cells().count() == rows.len() && lost_zeros(),
        None => cells().any(|cell| cell.len() > 1),
    };
    let allowed = RADICES.into_iter().filter(|&(radix, _)| rows.len() >= FEWEST_ROWS && is_allowed(radix));
    allowed.filter_map(|(radix, spelling)| packed(rows, radix, spelling)).collect()
}

/// The rows as words in this radix.
pub(super) fn words_in(rows: &[Row], radix: u32) -> Option<Grid> {
    packed(rows, radix, RADICES.iter().find(|&&(other, _)| other == radix)?.1)
}

fn numbers(row: &Row) -> Option<Vec<usize>> {
    row.cells().map(|cell| cell.parse().ok().filter(|&number| number <= MAX_LENGTH)).collect()
}

fn from_positions(rows: Vec<(usize, Vec<usize>)>, spellings: [&'static str; 2]) -> Option<Grid> {
    let all = || rows.iter().flat_map(|(_, positions)| positions).copied();
    let first = all().min()?.min(1);
    let width = all().max()? + 1 - first;
    // Lists that share no position are the cycles of a permutation, or orbits.
    let is_partition = all().collect::<BTreeSet<_>>().len() == all().count();
    let has_repeat =
        rows.iter().any(|(_, positions)| positions.iter().collect::<BTreeSet<_>>().len() < positions.len());
    let bits = |(line, positions): &(usize, Vec<usize>)| {
        (*line, (first..first + width).map(|j| positions.contains(&j).into()).collect())
    };
    let is_matrix = rows.len() >= FEWEST_ROWS && !is_partition && !has_repeat;
    is_matrix.then(|| Grid { rows: rows.iter().map(bits).collect(), width, spelling: spellings[first], ring: None })
}

/// Reads each row as the positions of its ones.
pub(super) fn supports(rows: &[Row]) -> Option<Grid> {
    let lists = rows.iter().map(|row| Some((row.line, numbers(row)?))).collect::<Option<_>>()?;
    from_positions(lists, ["the positions of its ones, counted from 0", "the positions of its ones, counted from 1"])
}

/// Reads each row as the position `i j` of a one, perhaps followed by its value.
pub(super) fn sparse(rows: &[Row]) -> Option<Grid> {
    let mut lists = vec![(0, Vec::new()); MAX_LENGTH + 1];
    for (index, row) in rows.iter().enumerate() {
        match numbers(row).as_deref() {
            Some(&([i, j] | [i, j, 1])) => {
                lists[i].0 = row.line;
                lists[i].1.push(j);
            }
            Some([_, _, 0]) => {}
            // The first row may give the sizes.
            _ if index == 0 => {}
            _ => return None,
        }
    }
    lists.retain(|(_, positions)| !positions.is_empty());
    from_positions(
        lists,
        ["the places (i, j) of its ones, counted from 0", "the places (i, j) of its ones, counted from 1"],
    )
}
