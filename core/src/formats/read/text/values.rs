//! Claimed values as people write them: `−738`, `2·23`, `2^5`, `W68,2`, `doubly even`.

use crate::analysis::{Claim, NONE, Quantity};
use crate::text::excerpt;
use num_bigint::{BigInt, BigUint};
use num_traits::One;

/// The group of a code of length 256 has fewer digits than this.
const MOST_DIGITS: usize = 600;

/// What may stand between groups of three digits.
const GROUPING: [char; 4] = [',', '.', ' ', '\''];

pub(crate) fn is_dash(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c == '-') || ["n/a", "na", "none"].contains(&text.to_lowercase().as_str())
}

/// A whole number, perhaps in groups of three digits, or with the `.0` that spreadsheets add.
fn whole_number(text: &str) -> Option<BigInt> {
    let text = text.trim().trim_start_matches('+');
    let (sign, digits) = text.strip_prefix('-').map_or((1, text), |digits| (-1, digits.trim_start()));
    let digits = [".0", ".00", ",0", ",00"].iter().find_map(|zero| digits.strip_suffix(zero)).unwrap_or(digits);
    let mut groups = digits.split(GROUPING);
    let is_grouped = groups.clone().count() == 1 || groups.next()?.len() <= 3 && groups.all(|group| group.len() == 3);
    let digits = digits.replace(GROUPING, "");
    let is_number = is_grouped && digits.len() <= MOST_DIGITS && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_number.then(|| digits.parse::<BigInt>().ok().map(|number| sign * number))?
}

/// A product of powers and factorials, such as `2^3 · 5` or `2^47 · 47!`.
fn product(text: &str) -> Option<BigUint> {
    let text = text.replace("**", "^");
    let mut product = BigUint::one();
    for factor in text.split(['·', '*', '×', 'x', '.']).map(str::trim) {
        let small =
            |text: &str| text.trim_matches([' ', '(', ')']).parse::<u16>().ok().filter(|&number| number <= 1000);
        product *= match (factor.split_once('^'), factor.strip_suffix('!')) {
            (Some((base, exponent)), _) => BigUint::from(small(base)?).pow(small(exponent)?.into()),
            (_, Some(top)) => (1..=small(top)?).map(BigUint::from).product(),
            _ => whole_number(factor)?.try_into().ok()?,
        };
        if product.bits() > 4 * MOST_DIGITS as u64 {
            return None;
        }
    }
    Some(product)
}

pub(crate) fn code_type(text: &str) -> Option<&'static str> {
    match text.to_lowercase().replace([' ', '-'], "").trim_start_matches("type") {
        "i" | "1" | "singlyeven" | "se" => Some("I"),
        "ii" | "2" | "doublyeven" | "de" => Some("II"),
        _ => None,
    }
}

/// `W68,2` with any spaces, or only its index `2`, which is completed once the length is known.
fn family(text: &str) -> Option<String> {
    let name = text.replace([' ', '(', ')'], "");
    let numbers = name.strip_prefix(['W', 'w']).unwrap_or(&name);
    let is_number = |part: &str| (1..=3).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_digit());
    let is_index = numbers.len() == 1 || numbers == "II";
    (numbers.split(',').count() <= 2 && numbers.split(',').all(|part| is_number(part) || part == "II"))
        .then(|| if is_index { numbers.into() } else { format!("W{numbers}") })
}

/// The claim in a cell or after an equals sign. A blank claims nothing. A dash claims only that α, β or γ is absent.
pub(crate) fn claim(quantity: Quantity, text: &str) -> Option<Claim> {
    // Asterisks are Markdown's emphasis, or mark a footnote, as a raised letter does.
    let text = text.trim().trim_matches(['"', '\'', '*', '†']);
    let text = text
        .rsplit_once('^')
        .filter(|(_, mark)| mark.len() <= 1 && !mark.contains(|c: char| c.is_ascii_digit()))
        .map_or(text, |(value, _)| value);
    if is_dash(text) {
        return matches!(quantity, Quantity::Letter(_)).then(|| Claim::new(quantity, NONE));
    }
    let value = match quantity {
        _ if text.is_empty() || text == "?" => return None,
        Quantity::Type => code_type(text).map(String::from),
        Quantity::Family => family(text),
        Quantity::Order => {
            whole_number(text).map(|order| order.to_string()).or_else(|| Some(product(text)?.to_string()))
        }
        _ => whole_number(text).map(|number| number.to_string()),
    };
    let is_as_computed = !matches!(quantity, Quantity::Order);
    let written = value
        .clone()
        .filter(|_| is_as_computed)
        .unwrap_or_else(|| if value.is_some() { text.replace(' ', "") } else { excerpt(text) });
    Some(Claim::written(quantity, written, value))
}

/// The claims of `[68,34,12]` or `[68,34]`, given what is between the brackets.
pub(crate) fn parameters(inside: &str) -> Option<Vec<Claim>> {
    let numbers: Vec<u16> = inside.splitn(4, ',').map(|number| number.trim().parse().ok()).collect::<Option<_>>()?;
    let quantities = [Quantity::Length, Quantity::Dimension, Quantity::Distance];
    (2..=3)
        .contains(&numbers.len())
        .then(|| quantities.into_iter().zip(numbers).map(|(what, value)| Claim::new(what, value)).collect())
}

/// The number or product that a value begins with, unless it is the start of a longer expression.
pub(super) fn leading_value(text: &str) -> Option<&str> {
    let is_part = |(at, c): (usize, char)| {
        let rest = &text[at + c.len_utf8()..];
        let groups_digits = rest.bytes().take(4).take_while(u8::is_ascii_digit).count() == 3;
        c.is_ascii_digit() || "^·*×! ".contains(c) || (c == '-' && at == 0) || (c == ',' && groups_digits)
    };
    let end = text.char_indices().find(|&part| !is_part(part)).map_or(text.len(), |(at, _)| at);
    let (value, rest) = text.split_at(end);
    let has_fraction = rest.strip_prefix('.').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    let goes_on = has_fraction
        || rest.starts_with(['+', '-', '/', '…'])
        || (rest.starts_with(char::is_alphabetic) && !value.ends_with(' '));
    (value.contains(|c: char| c.is_ascii_digit()) && !goes_on).then(|| value.trim())
}
