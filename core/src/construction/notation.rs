//! Vectors as people write them: `0123`, `(0, 1, u, 1+u)` or `0x1B`.

use crate::algebra::{MAX_LENGTH, Ring, Symbol, Word};
use crate::text::{counted, is_invisible};

fn is_separator(c: char) -> bool {
    c.is_whitespace() || is_invisible(c) || ",;&|()[]{}".contains(c)
}

/// Reads digits, or entries in terms of u, with any brackets and separators.
pub(crate) fn symbols(text: &str, ring: Ring) -> Result<Vec<Symbol>, String> {
    let mut symbols = Vec::new();
    let mut rest = text.trim_start_matches(is_separator);
    while let Some(c) = rest.chars().next() {
        let position = symbols.len() + 1;
        if position > MAX_LENGTH {
            return Err(format!("more than {MAX_LENGTH} entries, which is past the length limit"));
        }
        rest = &rest[c.len_utf8()..];
        let plus = |term| rest.trim_start().strip_prefix('+')?.trim_start().strip_prefix(term);
        let (digit, after) = match c {
            '1' => plus('u').map_or((1, rest), |after| (3, after)),
            'u' => plus('1').map_or((2, rest), |after| (3, after)),
            '0' | '2' | '3' => (c as u8 - b'0', rest),
            _ => {
                let allowed = if ring == Ring::F2 { "0 and 1" } else { "0, 1, 2 (u) and 3 (1+u)" };
                return Err(format!("entry {position} is “{}”; use {allowed}", c.escape_debug()));
            }
        };
        if digit > 1 && ring == Ring::F2 {
            return Err(format!("entry {position} is {digit} ({}), which is not in F2", Symbol::from_digit(digit)));
        }
        symbols.push(Symbol::from_digit(digit));
        rest = after.trim_start_matches(is_separator);
    }
    Ok(symbols)
}

/// The digits after `0x`, if the text is hexadecimal.
pub(crate) fn hexadecimal_digits(text: &str) -> Option<&str> {
    let text = text.trim_matches(is_separator);
    text.strip_prefix("0x").or_else(|| text.strip_prefix("0X"))
}

/// Reads a hexadecimal number as `len` symbols, the most significant first, padded on the left.
pub(crate) fn hexadecimal(digits: &str, ring: Ring, len: usize) -> Result<Vec<Symbol>, String> {
    let mut symbols = Vec::new();
    for (i, c) in digits.chars().filter(|&c| !is_separator(c)).enumerate() {
        let value =
            c.to_digit(16).ok_or_else(|| format!("digit {} is “{}”, not hexadecimal", i + 1, c.escape_debug()))?;
        let shifts = (0..4).step_by(ring.bits()).rev();
        symbols.extend(shifts.map(|shift| Symbol::from_digit((value >> shift) as u8 % (1 << ring.bits()))));
    }
    let zeros = symbols.iter().take_while(|&&symbol| symbol == Symbol::ZERO).count();
    let needed = symbols.len() - zeros;
    if needed > len {
        return Err(format!("this number needs {}, but n is {len}", counted(needed, "entry")));
    }
    Ok([&vec![Symbol::ZERO; len - needed], &symbols[zeros..]].concat())
}

/// Reads a binary vector, and gives it with its length.
pub(crate) fn word(text: &str) -> Result<(Word, usize), String> {
    let bits = symbols(text, Ring::F2)?;
    Ok((Word::from_fn(bits.len(), |i| bits[i].is_unit()), bits.len()))
}

/// The symbols of a vector as they are written, with any that are wrong. None for a number or a support.
pub(crate) fn written_symbols(text: &str) -> Option<Vec<char>> {
    if hexadecimal_digits(text).is_some() || support(text).is_some() {
        return None;
    }
    let read = symbols(text, Ring::F2u)
        .map(|symbols| symbols.iter().map(|symbol| char::from(b'0' + symbol.digit())).collect());
    let as_written = |_| text.chars().filter(|&c| !is_separator(c)).take(MAX_LENGTH + 1).collect();
    Some(read.unwrap_or_else(as_written)).filter(|symbols: &Vec<char>| symbols.len() <= MAX_LENGTH)
}

/// The numbers in a text such as `{33, 34, 37}` or `supp 3 5`, which is no binary vector.
pub(crate) fn support(text: &str) -> Option<Vec<usize>> {
    let (text, is_said) = text
        .trim()
        .strip_prefix("supp")
        .map_or((text.trim(), false), |rest| (rest.trim_start_matches("(x)").trim_start_matches([' ', '=']), true));
    let parts: Vec<&str> = text.split(is_separator).filter(|part| !part.is_empty()).take(MAX_LENGTH + 1).collect();
    let numbers: Vec<usize> =
        parts.iter().map(|part| part.parse().ok().filter(|_| part.len() <= 3)).collect::<Option<_>>()?;
    let is_set = text.starts_with('{') && numbers.iter().any(|&number| number > 1) && !numbers.contains(&0);
    let is_no_vector = numbers.len() > 1
        && numbers.iter().filter(|&&number| number <= 1).count() <= 2
        && text.contains(|c| ('2'..='9').contains(&c));
    (is_said || is_set || is_no_vector).then_some(numbers)
}
