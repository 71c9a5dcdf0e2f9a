//! A row that gives its code by vectors in hexadecimal, and perhaps a group.

use crate::algebra::{MAX_LENGTH, Word};
use crate::construction::{Base, Recipe, Step};
use crate::formats::read::found::Found;
use crate::text::{ErrorKind, InputError, excerpt, invalid};

const RECOGNISED: &str = "spanning vectors in hexadecimal";

/// The vectors, and the number of digits that each has.
fn vectors(text: &str) -> Result<(Vec<Word>, usize), InputError> {
    let written: Vec<&str> = text.split([',', ' ']).filter(|part| !part.is_empty()).collect();
    let width = written.first().map_or(0, |first| first.len());
    if 4 * width > MAX_LENGTH || written.len() > MAX_LENGTH {
        return Err(invalid!("the vectors are past the limit of {MAX_LENGTH}, in length or in number")
            .of_kind(ErrorKind::Limit));
    }
    let vector = |(text, number): (&&str, usize)| {
        let digits: Option<Vec<u32>> = text.chars().map(|c| c.to_digit(16)).collect();
        let wrong =
            || format!("vector {number}, “{}”, is not {width} hexadecimal digits, as the first is", excerpt(text));
        let digits = digits.filter(|digits| digits.len() == width).ok_or_else(wrong)?;
        Ok(Word::from_fn(4 * width, |i| (digits[i / 4] >> (3 - i % 4)) & 1 == 1))
    };
    Ok((written.iter().zip(1..).map(vector).collect::<Result<_, InputError>>()?, width))
}

/// Reads the row's code. The last digit holds four coordinates or two, and self-duality decides which.
pub(super) fn read(line: usize, text: &str, symmetry: Option<&str>, steps: Vec<Step>) -> Found {
    let (vectors, width) = match vectors(text) {
        Ok(read) => read,
        Err(cause) => return Found::new(line, RECOGNISED, Err(cause)),
    };
    let reading = |length: usize| {
        let base = match symmetry {
            Some(symmetry) => Base::Invariant { symmetry: symmetry.replace(' ', ""), length, vectors: vectors.clone() },
            None => Base::Matrix { length, rows: vectors.clone() },
        };
        Found::built(line, RECOGNISED, Recipe { base, steps: steps.clone() })
    };
    let may_be_short = width > 0 && vectors.iter().all(|vector| vector.support().all(|i| i + 2 < 4 * width));
    let (long, short) = (reading(4 * width), may_be_short.then(|| reading(4 * width - 2)));
    short.filter(|_| long.code.is_err()).unwrap_or(long)
}
