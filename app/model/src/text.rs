//! Numbers and messages as the page writes them.

use selfdual_core::InputError;

/// A number with its digits in threes. The separator is a narrow space, which no country reads as a decimal point.
pub fn grouped(number: impl Into<u128>) -> String {
    let digits = number.into().to_string();
    let groups: Vec<&str> = digits.as_bytes().rchunks(3).rev().filter_map(|group| str::from_utf8(group).ok()).collect();
    groups.join(if digits.len() > 4 { "\u{202F}" } else { "" })
}

/// "1 code", "2 codes".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count as u64), if count == 1 { "" } else { "s" })
}

/// A message from core as a sentence. One that begins with the name of a field keeps its case.
pub fn sentence(message: &str) -> String {
    let word = message.split([' ', ':']).next().unwrap_or("");
    let (first, rest) = message.split_at(usize::from(word.len() > 1 && word.is_ascii()));
    format!("{}{rest}{}", first.to_uppercase(), if rest.ends_with('.') { "" } else { "." })
}

/// An enumerator's values with proper minus signs.
pub fn with_minus(text: &str) -> String {
    text.replace(" -", " −")
}

/// The line of `text` in which an error lies, with an arrow under its column. None if the error has no column.
pub fn marked_line(text: &str, error: &InputError) -> Option<String> {
    let span = error.span()?;
    let line = text.lines().nth(span.line.checked_sub(1)?)?;
    Some(format!("{}\n{}↑", line.replace('\t', " "), " ".repeat(span.column?.checked_sub(1)?)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use selfdual_core::construction::formula::Formula;

    #[test]
    fn digits_are_grouped_from_five_on() {
        assert_eq!([0u32, 9999, 10_000].map(grouped), ["0", "9999", "10\u{202F}000"]);
        assert_eq!([0, 1, 2].map(|count| counted(count, "code")), ["0 codes", "1 code", "2 codes"]);
    }

    #[test]
    fn a_sentence_keeps_the_case_of_a_field_name() {
        assert_eq!(sentence("give a whole number"), "Give a whole number.");
        assert_eq!(sentence("It is done."), "It is done.");
        assert_eq!(["a has 3 digits", "ξ: too short"].map(sentence), ["a has 3 digits.", "ξ: too short."]);
    }

    #[test]
    fn the_arrow_stands_under_the_error() {
        let text = "% λ\nG =\t[I, circ(a) ?]";
        let error = Formula::parse(text).unwrap_err();
        assert_eq!(marked_line(text, &error).unwrap(), "G = [I, circ(a) ?]\n                ↑");
        assert_eq!(marked_line("one line", &error), None);
    }

    #[test]
    fn a_message_that_only_mentions_a_line_gets_no_arrow() {
        assert_eq!(marked_line("text", &"line 1, column 2: quoted".into()), None);
    }
}
