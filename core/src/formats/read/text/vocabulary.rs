//! What a column's heading, or the label before an equals sign, stands for.

use crate::analysis::{Quantity, Rule};
use crate::construction::StepKind;

/// Longer texts are no labels.
const LONGEST_LABEL: usize = 80;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// The code's name or number. A heading such as `C68,i` gives the stem `C68,` of the names.
    Name {
        stem: String,
    },
    /// A construction's field, by its name.
    Field(&'static str),
    /// Several first rows in one column: side by side, or on lines below each other.
    FirstRows,
    /// A parameter of the formula above.
    Parameter(String),
    Step(StepKind),
    /// A neighbour's vector as the coordinates of its ones.
    Support,
    /// Vectors in hexadecimal, whose images under the `Symmetry` column's group span the code.
    Spanning,
    Symmetry,
    /// A cyclic code's generator polynomial.
    Polynomial,
    Parent {
        stem: String,
    },
    Ring,
    Claim(Quantity),
    /// The family; a heading such as `W68,j` gives the stem `W68,`.
    Family {
        stem: String,
    },
    /// `[n,k,d]`.
    Parameters,
    /// Any statements, such as `A12=882 B3=0` or an enumerator.
    Statements,
    Link,
    Note,
    /// A recognised column with nothing to check.
    Ignored,
    /// No column, but a rule that was used to read the row.
    Guess(Rule),
}

/// The label in lower case, with only the characters that carry meaning.
fn normalised(label: &str) -> String {
    label.chars().filter(|&c| c.is_alphanumeric() || c == ',' || c == '*').flat_map(char::to_lowercase).collect()
}

/// A name normalised for comparison: `C_{54,1}^*`, `C* 54,1` and `C54*,1` are all `C54*,1`.
pub(crate) fn tidy_name(name: &str) -> String {
    let name = name.trim().replace("^", "");
    let is_symbolic =
        name.len() <= 24 && name.split(' ').all(|part| part.chars().filter(|c| c.is_alphabetic()).count() <= 2);
    if !is_symbolic || !name.contains([',', '*']) {
        return name;
    }
    let bare = name.replace(['*', ' '], "");
    if !name.contains('*') {
        return bare;
    }
    bare.split_once(',').map_or(format!("{bare}*"), |(before, after)| format!("{before}*,{after}"))
}

/// What stands before the running index in a heading such as `C68,i`, `W_j` or `C_{34,j}^*`.
fn stem(label: &str) -> Option<String> {
    let name = tidy_name(label).replace(' ', "");
    let stem = name.strip_suffix(['i', 'j', 'k']).or_else(|| name.strip_suffix("i*"))?;
    let mut rest = stem.chars().skip(1);
    (stem.starts_with(|c: char| c.is_ascii_uppercase()) && rest.all(|c| c.is_ascii_digit() || c == ',' || c == '*'))
        .then(|| stem.to_owned())
}

fn is_numbered(word: &str, letter: &str) -> bool {
    word.strip_prefix(letter).is_some_and(|number| number.bytes().all(|byte| byte.is_ascii_digit()))
}

/// Labels whose meaning depends on their case, or that follow a pattern.
fn patterned(label: &str, word: &str) -> Option<Role> {
    let weight =
        |letter: char| label.strip_prefix(letter)?.trim_matches([' ', '(', ')']).parse::<u16>().ok().map(usize::from);
    let is_x = word.starts_with('x')
        && word.split(',').all(|coordinate| {
            coordinate.is_empty() || is_numbered(coordinate, "x") || ["xn", "x2n"].contains(&coordinate)
        });
    Some(match (weight('A'), weight('B')) {
        // A1 and B2 are as often the names of matrices.
        (Some(w), _) if w >= 2 && w % 2 == 0 => Role::Claim(Quantity::Words(w)),
        (_, Some(w)) => Role::Claim(Quantity::Shadow(w)),
        _ if word.starts_with("aut") && !word.starts_with("autho") && !word.starts_with("autog") => {
            let is_other = ["autfactors", "autgenerators"].contains(&word);
            // A heading such as |Aut|/19 is another quantity.
            let after = label.rsplit([')', '|']).next().unwrap_or("");
            if after.contains(|c: char| c.is_ascii_digit() || c == '/') {
                return None;
            }
            if is_other { Role::Ignored } else { Role::Claim(Quantity::Order) }
        }
        _ if word.starts_with("supp") && word.len() <= 10 && !word.starts_with("suppo")
            || word.starts_with("support") =>
        {
            Role::Support
        }
        _ if label.starts_with(['x', '(']) && is_x => Role::Step(StepKind::Neighbour),
        _ if label.starts_with('W') && (is_numbered(word, "w") || stem(label).is_some()) => {
            Role::Family { stem: stem(label).unwrap_or_default() }
        }
        _ if label.starts_with('(') && word.starts_with("ξ1,") => Role::Field("xi"),
        _ => return None,
    })
}

/// The role of a label that has been made plain.
pub(crate) fn role(label: &str) -> Option<Role> {
    let label = label.trim().trim_matches(['"', '\'', '*']).trim();
    if label.len() > LONGEST_LABEL {
        return None;
    }
    let word = ["octal", "oct", "hexadecimal", "hex", "decimal"]
        .iter()
        .fold(normalised(label), |word, radix| word.replace(radix, ""));
    let is_lower = !label.starts_with(char::is_uppercase);
    Some(match word.as_str() {
        "a" | "ra" if is_lower => Role::Field("a"),
        "b" | "rb" if is_lower => Role::Field("b"),
        "c" | "rc" if is_lower => Role::Field("c"),
        "firstrowofb" => Role::Field("b"),
        "firstrowofc" => Role::Field("c"),
        "firstrow" | "firstrowr" | "firstrowra" => Role::Field("a"),
        _ if word.strip_prefix("firstrowof").is_some_and(|matrix| matrix.len() == 1) => Role::Field("a"),
        "λ" | "lambda" => Role::Field("lambda"),
        "μ" | "mu" => Role::Field("mu"),
        "ξ" | "xi" => Role::Field("xi"),
        "border" | "borders" | "αβγ" | "α,β,γ" => Role::Field("border"),
        "neighbour" | "neighbor" => Role::Step(StepKind::Neighbour),
        "neighbourinstandardform" | "x0standardform" | "xstandardform" => Role::Step(StepKind::StandardNeighbour),
        "buildingup" => Role::Step(StepKind::BuildUp),
        "subtraction" => Role::Step(StepKind::Subtract),
        "gx" | "generatorpolynomial" => Role::Polynomial,
        "g" if is_lower => Role::Polynomial,
        "parent" | "neighbourof" | "neighborof" | "from" => Role::Parent { stem: String::new() },
        "ring" | "field" | "alphabet" => Role::Ring,
        "n" | "length" => Role::Claim(Quantity::Length),
        "k" | "dim" | "dimension" => Role::Claim(Quantity::Dimension),
        "d" if is_lower => Role::Claim(Quantity::Distance),
        "dmin" | "mind" | "distance" | "mindist" | "mindistance" | "minimumdistance" | "minimumweight"
        | "minweight" => Role::Claim(Quantity::Distance),
        "type" => Role::Claim(Quantity::Type),
        "family" => Role::Family { stem: String::new() },
        "α" | "alpha" => Role::Claim(Quantity::Letter(0)),
        "β" | "beta" => Role::Claim(Quantity::Letter(1)),
        "γ" | "gamma" => Role::Claim(Quantity::Letter(2)),
        "grouporder" | "orderofaut" | "orderofthegroup" | "groupsize" => Role::Claim(Quantity::Order),
        "n,k,d" | "parameters" => Role::Parameters,
        "freeparameters" | "enumerator" | "weightenumerator" | "weightdistribution" => Role::Statements,
        "link" => Role::Link,
        "note" | "notes" | "comment" | "comments" | "remark" | "remarks" => Role::Note,
        "class" | "groupname" | "cycletypes" | "origin" | "ref" | "reference" | "source" => Role::Ignored,
        _ if let Some((own @ ("d" | "dmin" | "dim"), of)) =
            label.strip_suffix(')').and_then(|rest| rest.split_once('('))
            && !of.starts_with('S') =>
        {
            return role(own);
        }
        _ => return patterned(label, &word),
    })
}

/// A heading that ends in a statement, as `|Aut| (d = 10)` does, and that statement.
pub(crate) fn with_statement(heading: &str) -> Option<(&str, &str)> {
    heading
        .trim()
        .strip_suffix(')')?
        .rsplit_once('(')
        .filter(|(bare, inside)| inside.contains('=') && !bare.contains('='))
}

/// The family that a heading names in full, as in `β in W64,2`, and the heading without it.
pub(crate) fn family_in(heading: &str) -> Option<(&str, String)> {
    let (before, rest) = heading.split_at(heading.find('W')?);
    let name = &rest[..1 + rest[1..].find(|c: char| !c.is_ascii_digit() && c != ',').unwrap_or(rest.len() - 1)];
    let is_whole = name[1..].split(',').all(|number| !number.is_empty()) && name.matches(',').count() == 1;
    let before =
        ["in", "for", "of"].iter().fold(before.trim_end_matches([' ', '(']), |text, word| text.trim_end_matches(word));
    is_whole.then(|| (name, format!("{before}{}", &rest[name.len()..]).trim_matches([' ', '(', ')', ',', ':']).into()))
}

/// The role of a column. Headings have more meanings than labels in running text.
pub(crate) fn column_role(heading: &str) -> Option<Role> {
    let nameless = || Role::Name { stem: String::new() };
    if let Some((bare, _)) = with_statement(heading) {
        return column_role(bare);
    }
    if let Some((_, rest)) = family_in(heading) {
        let letter = role(&rest).filter(|role| matches!(role, Role::Claim(Quantity::Letter(_))));
        return letter.or(rest.is_empty().then_some(Role::Statements));
    }
    role(heading).or_else(|| match (heading.trim(), normalised(heading).as_str()) {
        ("A", _) | (_, "ra") => Some(Role::Field("a")),
        ("B", _) | (_, "rb") => Some(Role::Field("b")),
        (_, "firstrows" | "ra,rb" | "rarb" | "a,b" | "ra,rb,rc") => Some(Role::FirstRows),
        (_, "r") if heading.starts_with('r') => Some(Role::Field("a")),
        (_, "rc") => Some(Role::Field("c")),
        (_, "x") => Some(Role::Step(StepKind::Neighbour)),
        (_, "extension") => Some(Role::Step(StepKind::Extend)),
        (_, "spanningvectors") => Some(Role::Spanning),
        (_, "symmetry") => Some(Role::Symmetry),
        (_, "order" | "group") => Some(Role::Claim(Quantity::Order)),
        (heading, word) if word.starts_with('a') && word.len() > 1 && is_numbered(word, "a") => {
            role(&heading.to_uppercase())
        }
        ("R", _) => Some(Role::Ring),
        ("#" | "C" | "D", _) | (_, "i" | "j" | "no" | "nr" | "id" | "code" | "codes" | "name" | "index" | "row") => {
            Some(nameless())
        }
        (heading, _) => stem(heading).map(|stem| Role::Name { stem }),
    })
}
