//! The keys and values of a link.

use crate::text::excerpt;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

/// Longer links are not read.
pub const MAX_LINK: usize = 1 << 18;
const VERSION: &str = "1";
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.').remove(b',');

/// Builds `#/route?v=1&key=value&…`, with the values escaped.
pub fn with_query<'a>(route: &str, pairs: impl IntoIterator<Item = (&'a str, String)>) -> String {
    let escaped = |text: &str| utf8_percent_encode(text, ESCAPED).to_string();
    let pairs = pairs.into_iter().map(|(key, value)| format!("&{}={}", escaped(key), escaped(&value)));
    format!("#/{route}?v={VERSION}{}", pairs.collect::<String>())
}

/// The keys and values of a link, in order and without `v`, and what is wrong with it as a whole.
pub fn query(link: &str) -> (Vec<(String, String)>, Option<String>) {
    if link.len() > MAX_LINK {
        return (Vec::new(), Some(format!("the link has {} characters, past the limit of {MAX_LINK}", link.len())));
    }
    // Mail and LaTeX wrap lines and escape ampersands.
    let link = link.replace(char::is_whitespace, "").replace("&amp;", "&").replace("\\&", "&");
    let fragment = link.split_once('#').map_or(link.as_str(), |(_, fragment)| fragment);
    let decoded = |text: &str| percent_decode_str(text).decode_utf8_lossy().into_owned();
    let pairs = fragment.split_once('?').map_or("", |(_, query)| query).split('&').filter(|pair| !pair.is_empty());
    let pairs =
        pairs.map(|pair| pair.split_once('=').unwrap_or((pair, ""))).map(|(key, value)| (decoded(key), decoded(value)));
    let (versions, pairs): (Vec<_>, Vec<_>) = pairs.partition(|(key, _)| key == "v");
    let problem = versions.iter().find(|(_, version)| version != VERSION).map(|(_, version)| {
        format!("the link has format version “{}”, and this release reads version {VERSION}", excerpt(version))
    });
    (pairs, problem)
}

/// Removes a key's value, and notes a problem if it was given twice.
pub(crate) fn take(pairs: &mut Vec<(String, String)>, key: &str, problems: &mut Vec<String>) -> Option<String> {
    let mut values =
        pairs.extract_if(.., |(other, _)| other == key).map(|(_, value)| value).collect::<Vec<_>>().into_iter();
    let first = values.next();
    if values.any(|other| Some(other) != first) {
        problems.push(format!("the link gives “{key}” twice; the first was kept"));
    }
    first
}

pub(crate) fn note_leftovers(pairs: &[(String, String)], problems: &mut Vec<String>) {
    problems
        .extend(pairs.first().map(|(key, _)| format!("the link has a part “{}” that is not understood", excerpt(key))));
}
