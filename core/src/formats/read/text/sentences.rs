//! What each sentence claims, how sure it is that the claim is about the code beside it, and what it leaves unchecked.

use super::distributions::defines_family;
use super::figures::unclaimed;
use super::statements::{Said, is_label, said};
use super::vocabulary::{role, tidy_name};
use crate::analysis::{Claim, Quantity};

/// A line with more sentences than this is quoted, and not read.
const MOST_SENTENCES: usize = 64;
const MOST_NAMES: usize = 16;
/// This much of a sentence is carried over to its next line.
const LONGEST_BEGUN: usize = 400;
const ABBREVIATIONS: [&str; 14] =
    ["al", "cf", "ch", "eq", "fig", "min", "no", "p", "pp", "ref", "resp", "sect", "thm", "vs"];
/// Words that begin a phrase about another code, if a code is named soon after.
const OTHER_CODE: [&str; 14] = [
    " from ",
    " than ",
    "unlike ",
    "another ",
    " other ",
    "neighbour of ",
    "neighbours of ",
    "neighbor of ",
    "neighbors of ",
    "extension of ",
    "extensions of ",
    "subcode of ",
    "compared with ",
    "compared to ",
];
/// One of these makes a text a sentence, and no title or list of properties.
const VERBS: [&str; 12] =
    ["is", "are", "has", "have", "was", "were", "had", "be", "exists", "exist", "gives", "contains"];
/// Without one of these, a sentence about “a code” or “codes” may bring in others.
const DEFINITE: [&str; 9] = ["the", "this", "these", "it", "its", "they", "both", "our", "c"];
/// The words in which one speaks of the code at hand. A sentence with any other may speak of something else.
const PLAIN_WORDS: &str = "a all also an and are as aut automorphism automorphisms be below binary both by calculation can \
    check checked checks code codes codewords computation compute computed computer consequently denote denoted dimension \
    distance distribution doubly doubly-even dual each enumerator enumerators equal equals even exactly extremal family \
    finally follows following found full further furthermore gap generated generator give given gives gray group groups hamming-weight has have having hence \
    here i ii image images in is it its itself length let linear magma matrix min minimal minimum moreover new note now observe obtain \
    obtained of one optimal order our parameters precisely result resulting self-dual show shows singly singly-even size so \
    that the their them then therefore these they this thus to turns type using verified verify we weight weights where which whose with words yields";

/// The sentences of a plain line.
fn sentences(line: &str) -> impl Iterator<Item = &str> {
    let ends = line.match_indices(". ").map(|(at, _)| at).filter(|&at| {
        let word = line[..at].rsplit([' ', '(', '[']).next().unwrap_or("");
        line[at + 1..].trim_start().starts_with(char::is_uppercase)
            && !ABBREVIATIONS.contains(&word.to_lowercase().as_str())
    });
    let mut start = 0;
    let ends = ends.take(MOST_SENTENCES - 1).map(|at| at + 1).chain([line.len()]);
    ends.map(move |end| line[std::mem::replace(&mut start, end)..end].trim())
}

/// The sentence without its phrase about another code, as in "from a code of length 24", and that phrase.
fn without_other_code(sentence: &str) -> (String, &str) {
    let lower = sentence.to_ascii_lowercase();
    let is_code = |word: &str| word.starts_with("code") || word.starts_with('[') && word.matches(',').count() == 2;
    let phrase_end = |start: usize| {
        let mut words = lower[start..].split_inclusive(' ').filter(|word| *word != " ").skip(1).peekable();
        let is_open =
            |word: &&str| !is_code(word) && !word.ends_with(", ") && !["this ", "these ", "our "].contains(word);
        (0..6).for_each(|_| _ = words.next_if(is_open));
        let mut last = words.next().filter(|word| is_code(word))?;
        let goes_on = |word: &&str| {
            word.contains(|c: char| c.is_ascii_digit()) || is_code(word) || ["of ", "length ", "over "].contains(word)
        };
        while !last.ends_with(", ")
            && let Some(word) = words.next_if(goes_on)
        {
            last = word;
        }
        Some(last.as_ptr().addr() - lower.as_ptr().addr() + last.trim_end_matches([' ', '.', ',']).len())
    };
    let phrases =
        OTHER_CODE.iter().filter_map(|words| lower.find(words)).filter_map(|start| Some((start, phrase_end(start)?)));
    phrases.min().map_or((sentence.into(), ""), |(start, end)| {
        (format!("{} {}", &sentence[..start], &sentence[end..]), &sentence[start..end])
    })
}

/// Whether its claims can only be about the code at hand: it is a title, introduces a generator matrix, or uses only plain words.
fn is_plainly_about_code(text: &str) -> bool {
    let lower = text.to_lowercase();
    let words = || lower.split(|c: char| !c.is_alphanumeric() && c != '-').map(|word| word.trim_matches('-'));
    let is_plain = |word: &str| {
        word.len() < 3
            || word.contains(|c: char| !c.is_ascii_alphabetic() && c != '-')
            || PLAIN_WORDS.split(' ').any(|it| it == word)
    };
    let is_title = !words().any(|word| VERBS.contains(&word)) && !text.ends_with('.');
    let is_indefinite = words().any(|word| word.starts_with("code")) && !words().any(|word| DEFINITE.contains(&word));
    is_title || introduces_matrix(&lower) || (words().all(is_plain) && !is_indefinite)
}

/// Whether a sentence in lower case leads up to a generator matrix.
fn introduces_matrix(sentence: &str) -> bool {
    let last = ["generated by", "generator matrix"].iter().find_map(|words| sentence.rsplit_once(words));
    last.is_some_and(|(_, rest)| !rest.ends_with('.') || rest.contains("follow") || rest.contains("below"))
}

/// The words that may name codes, such as `C1` and `C54*,1`.
pub(crate) fn names(sentence: &str) -> Vec<String> {
    let words = sentence.split(|c: char| !c.is_alphanumeric() && !",*".contains(c)).map(|word| word.trim_matches(','));
    let is_name = |word: &&str| {
        is_label(&word.replace('*', ""))
            && !word.starts_with(['F', 'W', 'Z'])
            && (role(word).is_none()
                || !sentence.contains(&format!("{word}=")) && !sentence.contains(&format!("{word} =")))
    };
    words.filter(is_name).map(tidy_name).take(MOST_NAMES).collect()
}

/// The claims that a sentence makes on this line. It may have begun on an earlier one.
fn claims_after(begun: &str, own: &str) -> Vec<Claim> {
    let (earlier, mut claims) = (said(begun).claims, said(format!("{begun} {own}").trim()).claims);
    claims.retain(|claim| !earlier.contains(claim));
    claims
}

/// Quotes the sentence if its claims leave a figure over. Figures that can only be sizes are settled once the code is known.
fn quotations(sentence: &str, own: &str, claims: &[Claim]) -> Vec<Claim> {
    let is_size = |&(at, figure): &(usize, &str)| {
        let (before, after) = (own[..at].trim_end(), own[at + figure.len()..].trim_start());
        let is_side = before.ends_with('×') || before.ends_with(" x") || after.starts_with(['×', 'x']);
        let is_counted = after.starts_with("rows") || after.starts_with("columns");
        !figure.is_empty() && (is_side || is_counted || before.ends_with("length") && own.contains(" over "))
    };
    let figures = unclaimed(own, claims);
    let size = |&(_, figure): &(usize, &str)| Claim {
        value: Some(figure.into()),
        quantity: Quantity::Size,
        ..Claim::unchecked(sentence)
    };
    if figures.iter().all(is_size) { figures.iter().map(size).collect() } else { vec![Claim::unchecked(sentence)] }
}

/// What one sentence says. `is_title` is set for the title of a table, which is always about its rows.
fn account(sentence: &str, begun: &str, is_title: bool) -> Said {
    let (own, other) = without_other_code(sentence);
    let (mut claims, whole) = (claims_after(begun, &own), format!("{begun} {own}"));
    let is_doubtful = !claims.is_empty() && !is_title && !is_plainly_about_code(whole.trim());
    // A quantity with several values in one sentence is of several codes.
    let is_contested =
        |claim: &Claim| claims.iter().any(|other| other.quantity == claim.quantity && other.value != claim.value);
    let is_worded = is_title || own.split(' ').any(|word| VERBS.contains(&word));
    let contested = Vec::from_iter(claims.iter().map(|claim| is_worded && is_contested(claim)));
    claims.iter_mut().zip(contested).for_each(|(claim, is_contested)| claim.is_doubtful = is_doubtful || is_contested);
    let has_other_figures =
        !unclaimed(other, &claims).is_empty() || said(other).claims.iter().any(|it| !claims.contains(it));
    if !defines_family(&own) {
        claims.extend(quotations(sentence, &own, &claims));
    }
    let lower = whole.to_lowercase();
    Said {
        claims,
        names: names(&whole),
        is_range: whole.contains('…') || lower.contains(" to ") || lower.contains(" through "),
        needs_name: is_worded && !is_title && !introduces_matrix(&lower),
        cites_tables: whole.contains("Tables")
            || whole.matches("Table").count() > 1
            || lower.trim_start().starts_with("the tables"),
        speaks_of_all: lower.split(' ').any(|word| ["all", "each", "every", "both"].contains(&word))
            && !lower.contains(" but ")
            && !lower.contains("except"),
        about_other: has_other_figures.then(|| other.trim().into()),
        ..Said::default()
    }
}

/// What each sentence of a plain line says. `begun` is the start of the first, if that began on an earlier line.
pub(crate) fn by_sentence(line: &str, begun: &str) -> impl Iterator<Item = Said> {
    sentences(line)
        .zip([begun].into_iter().chain(std::iter::repeat("")))
        .map(|(sentence, begun)| account(sentence, begun, false))
}

/// The claims of words that belong to one code, with a quotation of each sentence that has any other figure.
pub(crate) fn claims_of(words: &str) -> Vec<Claim> {
    let with_other = |said: Said| said.claims.into_iter().chain(said.about_other.as_deref().map(Claim::unchecked));
    by_sentence(words, "").flat_map(with_other).collect()
}

/// The title without a number that counts its codes rightly, as in “The 14 new codes”.
fn without_count(title: &str, rows: usize) -> String {
    let (mut words, count) = (Vec::from_iter(title.split(' ').filter(|word| !word.is_empty())), rows.to_string());
    let counts_codes = |&i: &usize| {
        let mut phrase =
            words[i + 1..].iter().take(7).take_while(|word| !["of", "with", "and", "in", "for"].contains(word));
        words[i] == count
            && (i == 0 || words[i - 1] != "Table")
            && phrase.any(|word| word.starts_with("codes") || word.starts_with("neighbo"))
    };
    (0..words.len()).find(counts_codes).into_iter().for_each(|i| _ = words.remove(i));
    words.join(" ")
}

/// What each sentence of a caption says. It may count the table's rows.
pub(crate) fn of_caption(text: &str, rows: usize) -> impl Iterator<Item = Said> {
    // The title is the first sentence after the table's number.
    let mut has_title = false;
    sentences(text).map(move |sentence| {
        let is_title = !has_title;
        has_title |= sentence.split(' ').count() > 2;
        let title = is_title.then(|| without_count(sentence.trim_end_matches('.'), rows));
        account(title.as_deref().unwrap_or(sentence), "", is_title)
    })
}

/// The sentence that a line of running text leaves unfinished, if it does.
pub(crate) fn unfinished(line: &str, begun: &str) -> String {
    let (index, last) = sentences(line).enumerate().last().unwrap_or_default();
    let whole = format!("{} {last}", if index == 0 { begun } else { "" });
    let ends_in_word =
        last.rsplit(' ').next().is_some_and(|word| word.trim_end_matches(',').chars().all(char::is_lowercase));
    let is_open = !last.is_empty() && ends_in_word && (index > 0 || whole.split_whitespace().count() >= 4);
    if is_open {
        whole[whole.ceil_char_boundary(whole.len().saturating_sub(LONGEST_BEGUN))..].trim().into()
    } else {
        String::new()
    }
}
