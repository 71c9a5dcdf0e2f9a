//! State carried between the lines of a program's transcript: its variables, and the last query that awaits output.

use crate::analysis::{Claim, Quantity};
use crate::formats::read::text::distributions::listed;
use crate::formats::read::text::scalars::Scalars;
use crate::formats::read::text::statements::{Said, assignments, subject};
use crate::formats::read::text::values::claim;
use std::collections::BTreeMap;

const MOST_VARIABLES: usize = 64;
/// Magma prints the order of a group this many lines below the call that names it, at most.
const GROUP_LINES: usize = 3;

enum Question {
    Value(Quantity),
    Distribution,
    Group,
}

#[derive(Default)]
pub(super) struct Program {
    fields: BTreeMap<String, Scalars>,
    /// Small whole numbers, which may be the size of a field.
    sizes: BTreeMap<String, String>,
    /// The last query's line, the query, and the name of the code that it is about.
    asked: Option<(usize, Question, Option<String>)>,
    /// Whether MATLAB's `gf(` is open.
    in_gf: bool,
}

fn question(line: &str) -> Option<Question> {
    let line = line.to_lowercase().replace(['_', ' '], "");
    let has = |signs: &[&str]| signs.iter().any(|sign| line.contains(sign));
    match line.contains("automorphismgroup") {
        true if has(&["sylow", "stabili", "subgroup", "centr", "derived"]) => None,
        true if has(&["#auto", "order(", "size(", "cardinality"]) => Some(Question::Value(Quantity::Order)),
        true => Some(Question::Group),
        false if has(&["minimumweight(", "minimumdistance("]) => Some(Question::Value(Quantity::Distance)),
        false => has(&["weightdistribution", "spectrum("]).then_some(Question::Distribution),
    }
}

impl Program {
    /// What a line claims by answering a question, its own or an earlier line's.
    pub(super) fn answer(&mut self, number: usize, raw: &str) -> Option<Said> {
        let text = raw.trim();
        if text.len() < 512 && text.contains(char::is_alphabetic) && (question(text).is_some() || text.starts_with('>'))
        {
            self.asked = question(text).map(|question| (number, question, subject(text)));
        }
        let (line, question, subject) = self.asked.as_ref().filter(|(line, ..)| line + GROUP_LINES >= number)?;
        let claims: Vec<Claim> = match question {
            Question::Value(quantity) if line + 1 == number => {
                vec![claim(*quantity, text).filter(|claim| claim.value.is_some())?]
            }
            Question::Distribution if line + 1 >= number => listed(text.rsplit(['=', ':']).next()?)?,
            Question::Group => assignments(&format!("Aut{}", text.strip_prefix("Order")?))
                .iter()
                .flat_map(|assignment| assignment.claims())
                .collect(),
            _ => return None,
        };
        Some(Said { claims, names: Vec::from_iter(subject.clone()), ..Said::default() })
    }

    /// Tracks variables that hold fields. Assigning a field only mentions it; using the variable declares it.
    pub(super) fn follow_variables(&mut self, line: &str, said: &mut Said) {
        let mut is_definition = false;
        for (name, value) in line.split(';').take(8).filter_map(|part| part.split_once('=')) {
            let (name, value) =
                (name.split(['<', '.']).next().unwrap_or("").trim_matches([' ', ':', '>']), value.trim());
            if name.is_empty()
                || !name.chars().all(char::is_alphanumeric)
                || self.fields.len() + self.sizes.len() >= MOST_VARIABLES
            {
                continue;
            }
            let is_field = Scalars::begins(value) && value.matches('(').count() == 1 && !value.contains('[');
            if let Some(field) = Scalars::constructed_in(&self.with_sizes(value)).pop().filter(|_| is_field) {
                said.mentioned
                    .extend(Some(field.clone()).filter(|_| !value.contains('^') || matches!(field, Scalars::Ours(_))));
                self.fields.insert(name.into(), field);
                is_definition = true;
            } else if value.parse::<u8>().is_ok() && ["p", "q"].contains(&name) {
                self.sizes.insert(name.into(), value.into());
            }
        }
        if is_definition && !line.contains('[') {
            return said.declared.clear();
        }
        let is_used = |name: &str| {
            line.match_indices(name).any(|(at, _)| {
                line[..at].ends_with(['(', '<', ' ', '[', ','])
                    && line[at + name.len()..].trim_start().starts_with([',', ')', '|', '!', '>'])
            })
        };
        said.declared.extend(self.fields.iter().filter(|(name, _)| is_used(name)).map(|(_, field)| field.clone()));
        said.declared.extend(if self.sizes.is_empty() {
            Vec::new()
        } else {
            Scalars::constructed_in(&self.with_sizes(line))
        });
    }

    fn with_sizes(&self, text: &str) -> String {
        self.sizes
            .iter()
            .fold(text.into(), |text: String, (name, size)| text.replace(&format!("({name})"), &format!("({size})")))
    }

    /// The field of MATLAB's `gf(…, m)`, on the line that closes it.
    pub(super) fn galois_field(&mut self, line: &str) -> Option<Scalars> {
        self.in_gf |= line.contains("gf(");
        let (inside, _) = self.in_gf.then(|| line.rsplit_once(')'))??;
        self.in_gf = false;
        let degree = inside.rsplit_once(',')?.1.trim().parse::<u8>().ok().filter(|&degree| degree > 0)?;
        Scalars::constructed_in(&format!("GF(2^{degree})")).pop()
    }
}

/// Whether a plain line is a statement of a program. Its numbers are then no figures about a code.
pub(super) fn is_statement(line: &str) -> bool {
    let line = line.trim();
    let is_call = |(at, _): (usize, &str)| {
        let name = line[..at].rsplit(|c: char| !c.is_alphanumeric()).next().unwrap_or("");
        name.len() > 2 && !name.ends_with("Aut") && !["supp", "dim", "PSL", "PGL", "AGL"].contains(&name)
    };
    let words = line.split(' ').filter(|word| word.len() > 1 && word.chars().all(char::is_alphabetic)).count();
    let has_sign = line.contains(":=")
        || line.ends_with([';', '[', '{'])
        || line.contains("<-")
        || line.match_indices('(').any(is_call);
    ["> ", ">>", "sage:", "gap>", "julia>", "import ", "for "]
        .iter()
        .any(|start| line.starts_with(start) && (words < 4 || *start != "for "))
        || (has_sign && words < 4)
}
