//! The statements in lines that no piece has taken, and in comments.

use super::links::ROUTE;
use super::piece::{Pieces, Span, Statement, Topic};
use super::program::Program;
use crate::analysis::{Claim, Quantity};
use crate::construction::ALL;
use crate::formats::read::text::distributions::{Counted, begins_with_zero_word, distribution};
use crate::formats::read::text::lines::Line;
use crate::formats::read::text::plain::plain;
use crate::formats::read::text::statements::{LONGEST_LINE, Said, is_label, said, searched};

/// A line with more words than this is a sentence, and no title or list of properties.
const MOST_TERSE_WORDS: usize = 7;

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
    program: Program,
}

/// The `name:` or `note:` that exports put above a code. It is the user's text, and is never searched.
fn label(line: &Line) -> Option<Topic> {
    let comment = line.raw.trim().trim_start_matches(['"', '#', '%', '/', ' ']);
    let text = |rest: &str| {
        if line.raw.starts_with('"') { rest.trim_end_matches('"').replace("\"\"", "\"") } else { rest.into() }
    };
    let name = comment.strip_prefix("name: ").map(|name| Topic::Name(text(name)));
    name.or_else(|| comment.strip_prefix("note: ").map(|note| Topic::Note(text(note))))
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

impl Prose {
    /// Records a line's statements, and returns whether it may also hold rows of a matrix.
    pub(super) fn take(&mut self, line: &Line, out: &mut Pieces) -> bool {
        if let Some(topic) = label(line) {
            out.statements.push(Statement { span: Span::of(line), topic });
            return false;
        }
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
        if line.content.contains("\\begin{table") || line.content.contains("\\begin{sidewaystable") {
            self.float = Some(line.number);
        }
        let has_rows = !self.take_caption(line, out) && self.take_text(line, &line.content, out);
        if line.content.contains("\\end{table") || line.content.contains("\\end{sidewaystable") {
            self.float = None;
        }
        has_rows
    }

    pub(super) fn take_comment(&mut self, line: &Line, out: &mut Pieces) {
        let comment = line.comment.trim_start_matches(['#', '%', '/', ' ']);
        if line.content.trim().is_empty() && is_table_title(comment) {
            let topic = Topic::TableCaption { text: plain(searched(comment)), float: self.float };
            out.statements.push(Statement { span: Span::of(line), topic });
        } else if self.take_text(line, comment, out) && has_entries(comment) && !line.raw.contains(ROUTE) {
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
    fn take_text(&mut self, line: &Line, text: &str, out: &mut Pieces) -> bool {
        if !text.contains(|c: char| c.is_alphabetic() || c == '<' || c == '$')
            && (text.len() > 16 || !text.contains('['))
        {
            return true;
        }
        let mut add = |topic| out.statements.push(Statement { span: Span::of(line), topic });
        let text = plain(searched(text));
        if describes_construction(&text) {
            return false;
        }
        if let Some(claims) = self.enumerator(line.number, &text) {
            let is_doubtful = text.contains('(') && text.contains(['α', 'β', 'γ']);
            add(Topic::Said { said: Said { claims, is_doubtful, ..Said::default() }, is_sentence: false });
            return false;
        }
        SUMMARIES.iter().filter(|(sign, _)| text.contains(sign)).take(1).for_each(|(_, how)| add(Topic::Summary(how)));
        let mut said = said(&text);
        let is_word = |word: &&str| word.len() > 1 && word.chars().all(char::is_alphabetic);
        let words = text.split(' ').filter(is_word).count();
        self.program.follow_variables(&text, &mut said);
        // A sentence or a comment only mentions rings, and does not declare them.
        if words > MOST_TERSE_WORDS || (words > 2 && line.content.trim().is_empty()) {
            said.mentioned.append(&mut said.declared);
        }
        if words > MOST_TERSE_WORDS {
            said.drop_contested();
        }
        if !said.is_empty() {
            add(Topic::Said { said, is_sentence: words > MOST_TERSE_WORDS });
        }
        true
    }

    /// The terms of an enumerator that begins or continues here. `W68,1 = …` defines a family, and claims nothing.
    fn enumerator(&mut self, line: usize, text: &str) -> Option<Vec<Claim>> {
        let (label, terms) = text.rsplit_once(['=', ':']).unwrap_or(("", text));
        let terms = terms.trim_start_matches([' ', '&', '[']);
        let goes_on = self.enumerator.take().filter(|&(earlier, _)| earlier + 1 == line && label.is_empty());
        let begins = begins_with_zero_word(terms);
        let is_shadow = label.trim_start().starts_with('S');
        let quantity = match goes_on {
            Some((_, quantity)) => quantity,
            None if is_shadow => Quantity::Shadow,
            None if begins && !label.trim().starts_with(['g', 'h', 'f', 'p']) && !label.contains(',') => {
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
        Some(claims)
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
