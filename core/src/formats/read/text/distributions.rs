//! Weight distributions as polynomials, as pairs and as lists.

use super::plain::plain;
use super::values::claim;
use crate::analysis::{Claim, Quantity};
use crate::weights::Family;

/// Maps a weight to the quantity that a distribution counts: words or shadow vectors.
pub(crate) type Counted = fn(usize) -> Quantity;

/// No distribution has more terms than this.
const MOST_TERMS: usize = 300;

/// The terms between the plus signs that stand outside brackets.
fn terms(text: &str) -> Vec<String> {
    // Magma calls its variables $.1 and $.2.
    let text = if text.contains("*.1^") { text.replace(".1", "x").replace(".2", "y") } else { text.into() };
    let mut depth = 0;
    let parts = text.split(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth <= 0 && (c == '+' || c == '&')
    });
    let tight = |term: &str| term.replace([' ', '*', '·'], "").trim_end_matches([',', '.', ';', '…']).to_owned();
    parts.take(MOST_TERMS).map(tight).filter(|term| !term.is_empty()).collect()
}

/// The weight and the count of a term. In x^(n − w) y^w the weight is y's exponent, and a PDF copy has no `^`.
fn term(term: &str, is_homogeneous: bool) -> Option<(usize, &str)> {
    let (count, powers) = term.split_at(term.find(|c: char| !c.is_ascii_digit()).unwrap_or(term.len()));
    let variables = powers.trim_end_matches(|c: char| c.is_ascii_digit());
    let weight = match &powers[variables.len()..] {
        _ if powers.is_empty() || (is_homogeneous && !powers.contains('y')) => 0,
        exponent => exponent.parse::<u16>().ok()?.into(),
    };
    let is_power = variables.len() < 9 && variables.chars().all(|c| c.is_ascii_digit() || "xyzqtXY^".contains(c));
    is_power.then_some((weight, if count.is_empty() { "1" } else { count }))
}

fn is_homogeneous(terms: &[String]) -> bool {
    terms.iter().any(|term| term.contains('x') && term.contains('y'))
}

/// Whether the text begins as the weights of a code do, with one word of weight 0.
pub(crate) fn begins_with_zero_word(text: &str) -> bool {
    let terms = terms(text);
    text.starts_with("<0, 1>") || terms.len() > 1 && term(&terms[0], is_homogeneous(&terms)) == Some((0, "1"))
}

/// `1 + 759x^8 + …`, or Magma's `<8, 759>`. A term whose coefficient has letters is passed over.
pub(crate) fn distribution(text: &str, quantity: Counted) -> Vec<Claim> {
    fn pair(pair: &str) -> Option<(usize, &str)> {
        let (weight, count) = pair.split_once('>')?.0.split_once(',')?;
        Some((weight.trim().parse::<u16>().ok()?.into(), count))
    }
    let terms = terms(text);
    let counts = terms
        .iter()
        .filter_map(|text| term(text, is_homogeneous(&terms)))
        .chain(text.split('<').skip(1).take(MOST_TERMS).map_while(pair));
    counts
        .filter(|&(weight, _)| weight > 0)
        .filter_map(|(weight, count)| claim(quantity(weight), count))
        .filter(|claim| claim.value.is_some())
        .collect()
}

/// As [`distribution`], with the text's other figures too: the constant term, the degree of terms in x and y, and a
/// quotation of each term that is not understood.
pub(crate) fn with_every_figure(text: &str, quantity: Counted) -> Vec<Claim> {
    let (terms, mut claims) = (terms(text), distribution(text, quantity));
    let is_homogeneous = is_homogeneous(&terms);
    for written in terms.iter().filter(|term| term.contains(|c: char| c.is_ascii_digit()) && !term.contains('<')) {
        let Some((weight, count)) = term(written, is_homogeneous) else {
            claims.push(Claim::unchecked(written));
            continue;
        };
        claims.extend(claim(quantity(0), count).filter(|_| weight == 0 && count != "1"));
        if is_homogeneous {
            let exponent =
                written.split_once('x').map(|(_, rest)| rest.trim_start_matches('^').split('y').next().unwrap_or(""));
            let degree =
                exponent.map_or(Some(0), |exponent| exponent.parse::<u16>().ok()).map(|it| usize::from(it) + weight);
            claims.extend(degree.map(|degree| Claim::new(Quantity::Length, degree)));
        }
    }
    claims
}

/// Whether the text defines a family such as `W54,1` by the same terms as Selfdual does, or by the first of them.
pub(crate) fn defines_family(text: &str) -> bool {
    let spelt = |terms: &str| self::terms(&terms.replace(['y', 'z'], "x"));
    text.split_once('=').is_some_and(|(name, terms)| {
        let family = Family::find(name.trim_matches([' ', '&']));
        family.is_some_and(|family| {
            spelt(&plain(&family.formula())).starts_with(&spelt(terms.trim_start_matches([' ', '&'])))
        })
    })
}

/// `[1, 0, 0, 0, 14, 0, 0, 0, 1]`, the counts of every weight from 0.
pub(crate) fn listed(text: &str) -> Option<Vec<Claim>> {
    let counts: Vec<&str> = text
        .split(|c: char| c.is_whitespace() || ",[]();".contains(c))
        .filter(|count| !count.is_empty())
        .take(MOST_TERMS)
        .collect();
    let claims = counts
        .iter()
        .enumerate()
        .skip(1)
        .map(|(weight, count)| claim(Quantity::Words(weight), count).filter(|claim| claim.value.is_some()));
    counts.starts_with(&["1", "0"]).then(|| claims.collect())?
}
