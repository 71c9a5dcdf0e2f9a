//! Vectors over any ring as people write them: `0921`, `u0uu1`, or `(1, w, 1+u+uw, w^2)`.

use crate::algebra::{Alphabet, MAX_LENGTH};
use crate::text::{excerpt, is_invisible};

/// Stands for w with a bar, which is w², so that it is one character.
const CONJUGATE: char = 'ϖ';

/// A sum of products of basis elements, such as `1+uw` or `w^2`.
fn element(text: &str, ring: &Alphabet) -> Option<u8> {
    let term = |term: &str| {
        let mut factors = term
            .replace(CONJUGATE, "ww")
            .replace("w^2", "ww")
            .replace("w²", "ww")
            .replace('*', "")
            .into_bytes()
            .into_iter();
        factors
            .try_fold(ring.one(), |product, c| Some(ring.times(product, ring.named(str::from_utf8(&[c]).ok()?)?)))
            .filter(|_| !term.is_empty())
    };
    text.split('+').try_fold(0, |sum, text| Some(sum ^ term(text)?))
}

pub(super) fn read_digits(text: &str, ring: &Alphabet) -> Result<Vec<u8>, String> {
    let text = text.replace('ω', "w").replace('\u{305}', "\u{304}").replace("w\u{304}", &CONJUGATE.to_string());
    let tight = text.split('+').map(str::trim).collect::<Vec<_>>().join("+");
    let is_separator = |c: char| c.is_whitespace() || is_invisible(c) || ",;&|()[]{}".contains(c);
    let entries: Vec<&str> = tight.split(is_separator).filter(|entry| !entry.is_empty()).take(MAX_LENGTH + 1).collect();
    let mut digits = Vec::new();
    let wrong = |place: usize, entry: &str| {
        let last = Alphabet::character((1 << ring.bits()) - 1);
        format!(
            "entry {} is “{}”; over {ring} use the digits 0 {} {last}",
            place + 1,
            excerpt(&entry.replace(CONJUGATE, "w\u{304}")),
            if last == '1' { "and" } else { "to" }
        )
    };
    for entry in &entries {
        let is_product = ["uv", "vu", "uw", "wu", "uϖ", "ϖu"].contains(entry);
        if entry.contains(['+', '^', '²', '*']) || (entries.len() > 1 && is_product) {
            digits.push(element(entry, ring).ok_or_else(|| wrong(digits.len(), entry))?);
            continue;
        }
        for c in entry.chars().take(MAX_LENGTH + 1) {
            let digit = c
                .to_digit(16)
                .map(|digit| digit as u8)
                .filter(|digit| digit >> ring.bits() == 0)
                .or_else(|| element(&c.to_string(), ring));
            digits.push(digit.ok_or_else(|| wrong(digits.len(), &c.to_string()))?);
        }
    }
    if digits.len() > MAX_LENGTH {
        Err(format!("more than {MAX_LENGTH} entries, which is past the length limit"))
    } else {
        Ok(digits)
    }
}

pub(super) fn write_digits(digits: &[u8]) -> String {
    digits.iter().copied().map(Alphabet::character).collect()
}
