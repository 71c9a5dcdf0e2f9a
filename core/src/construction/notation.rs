//! Vectors over any of the rings, as people write them: `0123`, `001+u`, `(1, w, 1+u+uw, w^2)` or `0x1B`.
//!
//! This is the only reader of vectors. Built-in constructions, formulas and steps all go through [`vector`].

use crate::algebra::{Alphabet, MAX_LENGTH, Ring, Symbol, Word};
use crate::text::{ErrorKind, InputError, counted, excerpt, invalid, is_invisible};

/// Stands for w with a bar, which is w², so that it is one character.
const CONJUGATE: char = 'ϖ';

fn is_separator(c: char) -> bool {
    c.is_whitespace() || is_invisible(c) || ",;&|()[]{}".contains(c)
}

/// The digit of a sum of products of basis elements, such as `1+uw` or `w^2`.
fn element(text: &str, ring: &Alphabet) -> Option<u8> {
    let term = |term: &str| {
        let factors = term.replace(CONJUGATE, "ww").replace("w^2", "ww").replace("w²", "ww");
        // `1u` and `uu` are two entries written together, not a product.
        let is_run = factors.len() > 1 && !factors.contains('*') && (factors.contains('1') || factors.contains("uu"));
        let mut letters = factors.chars().filter(|&c| c != '*');
        let product = letters.try_fold(ring.one(), |product, c| Some(ring.times(product, ring.letter(c)?)));
        product.filter(|_| !term.is_empty() && !is_run)
    };
    text.split('+').try_fold(0, |sum, text| Some(sum ^ term(text)?))
}

fn wrong_entry(position: usize, entry: &str, ring: &Alphabet) -> InputError {
    let shown = excerpt(&entry.replace(CONJUGATE, "w\u{304}"));
    let larger_digit = entry.chars().next().filter(|_| entry.len() == 1).and_then(|c| Alphabet::F2U.digit(c));
    let hint = match (ring.ring(), larger_digit) {
        (Some(Ring::F2), Some(digit)) => {
            return invalid!("entry {position} is {digit} ({}), which is not in F2", Symbol::from_digit(digit));
        }
        (Some(Ring::F2), None) => "use 0 and 1".into(),
        (Some(Ring::F2u), _) => "use 0, 1, 2 (u) and 3 (1+u)".into(),
        (None, _) => format!("over {ring} use the digits 0 to {}", Alphabet::character((1 << ring.bits()) - 1)),
    };
    invalid!("entry {position} is “{shown}”").hint(hint)
}

/// Appends entries that are written together, one character each, except for a sum of two letters such as `1+u`.
fn push_run(run: &str, ring: &Alphabet, digits: &mut Vec<u8>) -> Result<(), InputError> {
    let mut rest = run;
    while let Some(c) = rest.chars().next().filter(|_| digits.len() <= MAX_LENGTH) {
        let (entry, mut after) = rest.split_at(c.len_utf8());
        let digit = ring.digit(c).or_else(|| element(entry, ring));
        let mut digit = digit.ok_or_else(|| wrong_entry(digits.len() + 1, entry, ring))?;
        if let Some(other) = after.strip_prefix('+').and_then(|term| term.chars().next()).filter(|&other| other != c)
            && let (Some(first), Some(second)) = (ring.letter(c), ring.letter(other))
        {
            (digit, after) = (first ^ second, &after[1 + other.len_utf8()..]);
        }
        digits.push(digit);
        rest = after;
    }
    Ok(())
}

/// Reads digits or elements, with any brackets and separators, as the ring's digits.
pub(crate) fn vector(text: &str, ring: &Alphabet) -> Result<Vec<u8>, InputError> {
    let mut digits = Vec::new();
    if text.bytes().all(|byte| byte.is_ascii_digit()) {
        push_run(text, ring, &mut digits)?;
    } else {
        let text = text.replace('ω', "w").replace('\u{305}', "\u{304}").replace("w\u{304}", &CONJUGATE.to_string());
        let tight = text.split('+').map(str::trim).collect::<Vec<_>>().join("+");
        let words: Vec<&str> = tight.split(is_separator).filter(|word| !word.is_empty()).take(MAX_LENGTH + 1).collect();
        for word in &words {
            let is_product = words.len() > 1 && ["uv", "vu", "uw", "wu", "uϖ", "ϖu"].contains(word);
            match (is_product || word.contains(['+', '^', '²', '*'])).then(|| element(word, ring)) {
                Some(Some(digit)) => digits.push(digit),
                Some(None) if word.contains(['^', '²', '*']) => return Err(wrong_entry(digits.len() + 1, word, ring)),
                _ => push_run(word, ring, &mut digits)?,
            }
        }
    }
    if digits.len() > MAX_LENGTH {
        return Err(
            invalid!("more than {MAX_LENGTH} entries, which is past the length limit").of_kind(ErrorKind::Limit)
        );
    }
    Ok(digits)
}

/// As [`vector`], or a hexadecimal number such as `0x97`, which stands for `length` entries.
pub(crate) fn vector_or_number(text: &str, ring: &Alphabet, length: usize) -> Result<Vec<u8>, InputError> {
    hexadecimal_digits(text).map_or_else(|| vector(text, ring), |digits| hexadecimal(digits, ring, length))
}

/// Digits as one character each.
pub(crate) fn written(digits: &[u8]) -> String {
    digits.iter().copied().map(Alphabet::character).collect()
}

/// A [`vector`] over one of the built-in constructions' rings.
pub(crate) fn symbols(text: &str, ring: Ring) -> Result<Vec<Symbol>, InputError> {
    Ok(vector(text, &ring.into())?.into_iter().map(Symbol::from_digit).collect())
}

/// The digits after `0x`, if the text is hexadecimal.
pub(crate) fn hexadecimal_digits(text: &str) -> Option<&str> {
    let text = text.trim_matches(is_separator);
    text.strip_prefix("0x").or_else(|| text.strip_prefix("0X"))
}

/// Reads a hexadecimal number as `length` entries, the most significant first, padded on the left.
fn hexadecimal(number: &str, ring: &Alphabet, length: usize) -> Result<Vec<u8>, InputError> {
    let mut digits = Vec::new();
    for (i, c) in number.chars().filter(|&c| !is_separator(c)).enumerate() {
        let value =
            c.to_digit(16).ok_or_else(|| invalid!("digit {} is “{}”, not hexadecimal", i + 1, c.escape_debug()))?;
        digits.extend((0..4).step_by(ring.bits()).rev().map(|shift| (value >> shift) as u8 % (1 << ring.bits())));
    }
    let zeros = digits.iter().take_while(|&&digit| digit == 0).count();
    let needed = digits.len() - zeros;
    if needed > length {
        return Err(invalid!("this number needs {}, but n is {length}", counted(needed, "entry")));
    }
    Ok([&vec![0; length - needed], &digits[zeros..]].concat())
}

/// The error for a hexadecimal first row when nothing determines the size of the circulants.
pub(crate) fn missing_size() -> InputError {
    "n is missing: a hexadecimal first row does not show how long it is".into()
}

/// Reads a binary vector, and returns it with its length.
pub(crate) fn word(text: &str) -> Result<(Word, usize), InputError> {
    let bits = symbols(text, Ring::F2)?;
    Ok((Word::from_fn(bits.len(), |i| bits[i].is_unit()), bits.len()))
}

/// Reads 0s and 1s, with any brackets and separators.
impl std::str::FromStr for Word {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Self, InputError> {
        word(text).map(|(word, _)| word)
    }
}

/// The symbols of a vector as they are written, with any that are wrong. None for a number or a support.
pub(crate) fn written_symbols(text: &str) -> Option<Vec<char>> {
    if hexadecimal_digits(text).is_some() || support(text).is_some() {
        return None;
    }
    let read = vector(text, &Alphabet::F2U).map(|digits| written(&digits).chars().collect());
    let as_written = |_| text.chars().filter(|&c| !is_separator(c)).take(MAX_LENGTH + 1).collect();
    Some(read.unwrap_or_else(as_written)).filter(|symbols: &Vec<char>| symbols.len() <= MAX_LENGTH)
}

/// The numbers in a text such as `{33, 34, 37}` or `supp 3 5`, which is a support rather than a binary vector.
pub(crate) fn support(text: &str) -> Option<Vec<usize>> {
    let (text, has_keyword) = text
        .trim()
        .strip_prefix("supp")
        .map_or((text.trim(), false), |rest| (rest.trim_start_matches("(x)").trim_start_matches([' ', '=']), true));
    let parts: Vec<&str> = text.split(is_separator).filter(|part| !part.is_empty()).take(MAX_LENGTH + 1).collect();
    let numbers: Vec<usize> =
        parts.iter().map(|part| part.parse().ok().filter(|_| part.len() <= 3)).collect::<Option<_>>()?;
    let is_set = text.starts_with('{') && numbers.iter().any(|&number| number > 1) && !numbers.contains(&0);
    let cannot_be_vector = numbers.len() > 1
        && numbers.iter().filter(|&&number| number <= 1).count() <= 2
        && text.contains(|c| ('2'..='9').contains(&c));
    (has_keyword || is_set || cannot_be_vector).then_some(numbers)
}
