//! The statements in lines that no piece has taken, and in comments.

use super::links::ROUTE;
use super::piece::{Pieces, Span, Statement, Topic};
use super::program::{Program, is_statement};
use crate::analysis::{Claim, Quantity};
use crate::construction::ALL;
use crate::formats::read::text::distributions::{Counted, begins_with_zero_word, distribution, with_every_figure};
use crate::formats::read::text::lines::Line;
use crate::formats::read::text::plain::plain;
use crate::formats::read::text::sentences::{by_sentence, unfinished};
use crate::formats::read::text::statements::{LONGEST_LINE, Said, is_label, said, searched};

/// A line with more words than this is a sentence, and no title or list of properties.
const MOST_TERSE_WORDS: usize = 7;

/// A line with this many words is running text.
const FEWEST_PROSE_WORDS: usize = 4;
/// Parts of the words by which a text says that it gives a code.
const ANNOUNCING: [&str; 8] =
    ["generat", "circulant", "first row", "self-dual", "spanned", "neighbo", "parity", "code "];
const FLOATS: [&str; 3] = ["{table", "{sidewaystable", "{longtable"];
/// Signs of a program's summary of a matrix, each with how to print the matrix itself.
const SUMMARIES: [(&str, &str); 9] = [
    ("matrix over Finite Field", "in Sage, print(G.str())"),
    ("linear code over GF", "in Sage, print(C.generator_matrix().str())"),
    ("matrix over GF2>", "in GAP, Display(G)"),
    ("GF2 vector of length", "in GAP, Display(G)"),
    ("a linear [", "in GAP, Display(GeneratorMat(C))"),
    ("Linear Code over", "in Magma, print GeneratorMatrix(C)"),
    (" double]", "in MATLAB, disp(G)"),
    (" logical]", "in MATLAB, disp(G)"),
    (" sparse matrix of", "in SciPy, np.savetxt(sys.stdout, G.toarray())"),
];

/// State carried over from earlier lines.
#[derive(Default)]
pub(super) struct Prose {
    /// The line on which the current LaTeX float began.
    pub(super) float: Option<usize>,
    /// The braces still open in a LaTeX caption.
    caption_depth: i32,
    /// The last line of the latest enumerator, and whether its terms count words or shadow vectors.
    enumerator: Option<(usize, Counted)>,
    /// The last line with words, and the sentence that it left unfinished.
    begun: (usize, String),
    program: Program,
}

/// Whether the text is an export's description of how the binary matrix below it was made.
fn describes_construction(text: &str) -> bool {
    ALL.iter().any(|construction| text.strip_prefix(construction.id).is_some_and(|rest| rest.starts_with(" over ")))
}

fn has_entries(comment: &str) -> bool {
    let bits = comment.bytes().filter(|byte| b"01".contains(byte)).count();
    let others = comment.bytes().filter(u8::is_ascii_alphanumeric).count() - bits;
    bits >= 8 && 4 * others < bits || bits >= 16 && comment.contains("[[")
}

fn word_count(text: &str) -> usize {
    text.split(' ')
        .filter(|word| word.len() > 1 && word.trim_end_matches([',', '.', ':']).chars().all(char::is_alphabetic))
        .count()
}

/// Records whether a plain line announces a code, and whether it shows that the text is a document.
pub(super) fn note_signs(text: &str, span: Span, is_content: bool, out: &mut Pieces) {
    let lower = text.to_lowercase();
    let names_matrix = text.split_once('=').is_some_and(|(before, _)| {
        before.trim_end_matches(|c: char| c.is_ascii_digit() || " :".contains(c)).rsplit(' ').next() == Some("G")
    });
    if names_matrix || ANNOUNCING.iter().any(|part| lower.contains(part)) {
        out.statements.push(Statement { span, topic: Topic::Announcement });
    }
    if is_content && !out.has_prose && word_count(text) >= FEWEST_PROSE_WORDS && !is_statement(text) {
        out.has_prose = true;
        out.statements.push(Statement { span, topic: Topic::Prose });
    }
}

impl Prose {
    /// Records a line's statements, and returns whether it may also hold rows of a matrix.
    pub(super) fn take(&mut self, line: &Line, out: &mut Pieces) -> bool {
        let mut add = |topic| out.statements.push(Statement { span: Span::of(line), topic });
        if let Some(said) = self.program.answer(line.number, line.raw) {
            add(Topic::Said { said, is_sentence: false });
            return false;
        }
        let declared = Vec::from_iter(self.program.galois_field(&line.content));
        if !declared.is_empty() {
            add(Topic::Said { said: Said { declared, ..Said::default() }, is_sentence: false });
        }
        let start = line.content.trim_start_matches([' ', '>', '$']);
        let name = start[..start.floor_char_boundary(32)]
            .split_once(['=', ':', ';'])
            .map(|(name, _)| plain(name).trim().to_owned());
        name.filter(|name| is_label(name)).into_iter().for_each(|name| add(Topic::Label(name)));
        self.take_comment(line, out);
        let has_float = |command: &str| {
            line.content.split(command).skip(1).any(|rest| FLOATS.iter().any(|name| rest.starts_with(name)))
        };
        if has_float("\\begin") {
            self.float = Some(line.number);
        }
        if ["section{", "section*{", "\\chapter"].iter().any(|command| line.content.contains(command)) {
            out.statements.push(Statement { span: Span::of(line), topic: Topic::Heading });
        }
        let has_rows = !self.take_caption(line, out) && self.take_text(line, &line.content, true, out);
        if has_float("\\end") {
            self.float = None;
        }
        has_rows
    }

    pub(super) fn take_comment(&mut self, line: &Line, out: &mut Pieces) {
        let comment = line.comment.trim_start_matches(['#', '%', '/', ' ']);
        if line.content.trim().is_empty() && is_table_title(comment) {
            let topic = Topic::TableCaption { text: plain(searched(comment)), float: self.float };
            out.statements.push(Statement { span: Span::of(line), topic });
        } else if self.take_text(line, comment, false, out) && has_entries(comment) && !line.raw.contains(ROUTE) {
            out.statements.push(Statement { span: Span::of(line), topic: Topic::CommentedOut });
        }
    }

    fn take_caption(&mut self, line: &Line, out: &mut Pieces) -> bool {
        let span = Span::of(line);
        let depth = |text: &str| text.matches('{').count() as i32 - text.matches('}').count() as i32;
        if let Some(Statement { span: earlier, topic: Topic::TableCaption { text, .. } }) = out.statements.last_mut()
            && earlier.last_line + 1 == line.number
            && text.len() < LONGEST_LINE
            && (self.caption_depth > 0
                || self.float.is_none() && !text.ends_with('.') && line.content.contains(char::is_alphabetic))
        {
            self.caption_depth += depth(&line.content);
            *text += &format!(" {}", plain(searched(&line.content)));
            *earlier = earlier.to(span);
            return true;
        }
        let latex = line.content.find("\\caption").filter(|&at| !line.content[at..].starts_with("\\captionsetup"));
        let Some(start) = latex.or(is_table_title(&line.content).then_some(0)) else { return false };
        self.caption_depth = depth(&line.content[start..]);
        let topic = Topic::TableCaption { text: plain(searched(&line.content[start..])), float: self.float };
        out.statements.push(Statement { span, topic });
        true
    }

    /// Records the text's statements. Returns false if it is an enumerator or describes a construction.
    fn take_text(&mut self, line: &Line, source: &str, is_content: bool, out: &mut Pieces) -> bool {
        let goes_on = self.begun.0 + 1 == line.number && !self.begun.1.is_empty();
        let has_letters = source.contains(|c: char| c.is_alphabetic() || c == '<' || c == '$');
        let ends_sentence = goes_on && source.len() < 24 && source.trim_end().ends_with('.');
        if !has_letters && !ends_sentence && (source.len() > 16 || !source.contains('[')) {
            return true;
        }
        let (span, text) = (Span::of(line), plain(searched(source)));
        if describes_construction(&text) {
            return false;
        }
        note_signs(&text, span, is_content, out);
        let mut add = |said: Said, is_sentence| {
            out.statements
                .extend((!said.is_empty()).then_some(Statement { span, topic: Topic::Said { said, is_sentence } }))
        };
        let (words, claims) =
            self.enumerator(line.number, &text).map_or((text.as_str(), None), |(words, claims)| (words, Some(claims)));
        let is_sentence = word_count(words) > MOST_TERSE_WORDS;
        let mut whole = said(words);
        self.program.follow_variables(words, &mut whole);
        // A sentence or a comment only mentions rings, and does not declare them.
        if is_sentence || (word_count(words) > 2 && line.content.trim().is_empty()) {
            whole.mentioned.append(&mut whole.declared);
        }
        let begun = if goes_on { std::mem::take(&mut self.begun.1) } else { String::new() };
        let has_figures =
            (word_count(words) > 0 || source.contains('$') || ends_sentence || words.len() < 40 && words.contains('='))
                && !is_statement(words);
        if has_figures && !whole.is_heading {
            by_sentence(words, &begun).for_each(|said| add(said, is_sentence || goes_on));
            self.begun = (line.number, unfinished(words, &begun));
            whole.claims.clear();
        }
        let names = whole.names.clone();
        add(whole, is_sentence);
        if let Some(claims) = claims {
            add(Said { claims, names, ..Said::default() }, false);
            self.begun.1.clear();
            return false;
        }
        let summary = SUMMARIES.iter().find(|(sign, _)| text.contains(sign));
        out.statements.extend(summary.map(|(_, how)| Statement { span, topic: Topic::Summary(how) }));
        true
    }

    /// The words before an enumerator that begins or continues here, and its claims. `W68,1 = …` defines a family.
    fn enumerator<'a>(&mut self, line: usize, text: &'a str) -> Option<(&'a str, Vec<Claim>)> {
        let (words, terms) = text.rsplit_once(['=', ':']).or_else(|| text.rsplit_once(" is ")).unwrap_or(("", text));
        // The last word, without its variables.
        let label = words
            .trim_end_matches([' ', '&'])
            .rsplit_once('(')
            .filter(|(_, rest)| rest.ends_with(')'))
            .map_or(words, |(name, _)| name);
        let label = label.trim_end_matches([' ', '&']).rsplit(' ').next().unwrap_or("");
        let terms = terms.trim_start_matches([' ', '&', '[']);
        let goes_on = self.enumerator.take().filter(|&(earlier, _)| earlier + 1 == line && words.is_empty());
        let begins = begins_with_zero_word(terms);
        let is_shadow = label.starts_with('S') || label.starts_with("WS") || words.contains("shadow");
        let quantity = match goes_on {
            Some((_, quantity)) => quantity,
            None if is_shadow => Quantity::Shadow,
            None if begins
                && !["g", "h", "f", "p"].contains(&label.trim_end_matches(|c: char| c.is_ascii_digit()))
                && !label.contains(',') =>
            {
                Quantity::Words
            }
            None => return None,
        };
        let claims = distribution(terms, quantity);
        // Other polynomials have terms of odd degree, or no coefficient but 1.
        let is_odd = |claim: &Claim| matches!(claim.quantity, Quantity::Words(w) if w % 2 == 1);
        if claims.is_empty()
            || claims.iter().any(is_odd)
            || (goes_on.is_none() && claims.iter().all(|claim| claim.written == "1"))
        {
            return None;
        }
        self.enumerator = Some((line, quantity));
        let is_of_other = ["subcode", "residue", "another", " not ", "punctured", "shortened"]
            .iter()
            .any(|word| words.contains(word));
        Some((
            words,
            with_every_figure(terms, quantity)
                .into_iter()
                .map(|claim| Claim { is_doubtful: is_of_other, ..claim })
                .collect(),
        ))
    }
}

pub(super) fn is_caption(text: &str) -> bool {
    text.trim_start().starts_with("\\caption") || is_table_title(text)
}

fn is_table_title(text: &str) -> bool {
    let rest = text.trim_start_matches([' ', '*', '"']);
    ["Table ", "TABLE "].iter().any(|word| {
        rest.strip_prefix(word)
            .is_some_and(|number| number.starts_with(|c: char| c.is_ascii_digit() || "IVX".contains(c)))
    })
}
