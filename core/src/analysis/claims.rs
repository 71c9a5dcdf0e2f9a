//! What a text says of a code, and how that compares with what is computed.

use super::report::Report;
use super::single::Depth;
use crate::weights::{FAMILIES, Family, FamilyMatch, PARAMETERS};
use serde::{Deserialize, Serialize};

/// Stands for a value that does not exist, such as β in a family that has none.
pub(crate) const NONE: &str = "–";
const NO_FORMULA: &str = "Selfdual has no formula for this family; give A_w to have it checked";

/// Something that can be claimed, in the order in which tables show it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Quantity {
    Length,
    Dimension,
    Distance,
    Type,
    Family,
    /// A family's parameter, by its index in [`PARAMETERS`].
    Letter(usize),
    /// A_w.
    Words(usize),
    /// B_w.
    Shadow(usize),
    Order,
    /// A figure under a heading that is not understood.
    Unknown,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Claim {
    pub(crate) quantity: Quantity,
    /// The value as the text writes it, such as `2·23`.
    pub(crate) written: String,
    /// The value as a report would write it, such as `46`; `None` if it could not be read.
    pub(crate) value: Option<String>,
}

/// All that a text claims of one code.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Claimed(pub(crate) Vec<Claim>);

/// A published value beside the computed one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Check {
    /// The quantity: `parameters`, `family`, `alpha`, `beta` or `aut_order`. A text may also claim `length`,
    /// `dimension`, `distance`, `type`, `gamma`, `weights` (an A_w), `shadow` (a B_w) and `unknown`.
    pub name: &'static str,
    /// The paper's value; `–` where there is none.
    pub published: String,
    /// The computed value, if the analysis has come that far.
    pub computed: Option<String>,
    /// The quantity's heading in a table, such as `α` or `A12`.
    pub label: String,
    /// The value as it was written, such as `2·23` for 46.
    pub written: String,
    /// Why the value cannot be checked, if no analysis could decide it.
    pub obstacle: Option<String>,
}

impl Check {
    /// Whether the value has been computed and agrees.
    pub fn holds(&self) -> bool {
        self.computed.as_ref() == Some(&self.published)
    }

    /// Whether the value has been computed and disagrees.
    pub fn differs(&self) -> bool {
        self.computed.is_some() && !self.holds()
    }
}

impl Quantity {
    fn name_and_label(self) -> (&'static str, String) {
        match self {
            Self::Length => ("length", "n".into()),
            Self::Dimension => ("dimension", "k".into()),
            Self::Distance => ("distance", "d".into()),
            Self::Type => ("type", "Type".into()),
            Self::Family => ("family", "Family".into()),
            Self::Letter(i) => (PARAMETERS[i], Family::letter(PARAMETERS[i]).into()),
            Self::Words(w) => ("weights", format!("A{w}")),
            Self::Shadow(w) => ("shadow", format!("B{w}")),
            Self::Order => ("aut_order", "|Aut|".into()),
            Self::Unknown => ("unknown", "Other".into()),
        }
    }

    fn depth(self) -> Depth {
        match self {
            Self::Length | Self::Dimension | Self::Distance | Self::Type | Self::Unknown => Depth::Distance,
            Self::Order => Depth::Group,
            _ => Depth::Weights,
        }
    }
}

impl Claim {
    pub(crate) fn new(quantity: Quantity, value: impl ToString) -> Self {
        Self { quantity, written: value.to_string(), value: Some(value.to_string()) }
    }
}

impl Claimed {
    /// Whether nothing is claimed.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether the value of a claim could not be read.
    pub fn has_unreadable(&self) -> bool {
        self.0.iter().any(|claim| claim.value.is_none() && claim.quantity != Quantity::Unknown)
    }

    /// Adds claims that are not there already. Two that contradict each other are both kept.
    pub(crate) fn extend(&mut self, claims: impl IntoIterator<Item = Claim>) {
        self.0.extend(claims);
        self.0.sort_by(|a, b| (a.quantity, &a.value).cmp(&(b.quantity, &b.value)));
        self.0.dedup_by(|a, b| a.value.is_some() && (a.quantity, &a.value) == (b.quantity, &b.value));
    }

    /// The claimed value, unless there is none or there are several.
    pub(crate) fn value(&self, quantity: Quantity) -> Option<&str> {
        let mut claims = self.0.iter().filter(|claim| claim.quantity == quantity);
        claims.next().filter(|_| claims.next().is_none())?.value.as_deref()
    }

    /// Expands a bare family index, such as `2` to `W68,2`, and drops a claimed n that is one of the construction's
    /// `other_sizes` rather than the length.
    pub(crate) fn settle(&mut self, length: Option<usize>, other_sizes: &[usize]) {
        let is_other_size = |claim: &Claim| {
            let size = claim
                .value
                .as_ref()
                .and_then(|value| value.parse().ok())
                .filter(|_| claim.quantity == Quantity::Length);
            size.is_some_and(|size| other_sizes.contains(&size) && Some(size) != length)
        };
        if self.value(Quantity::Dimension).is_none() {
            self.0.retain(|claim| !is_other_size(claim));
        }
        for claim in self.0.iter_mut().filter(|claim| claim.quantity == Quantity::Family) {
            if let (Some(index), Some(length)) = (claim.value.as_ref().filter(|value| !value.starts_with('W')), length)
            {
                *claim = Claim::new(Quantity::Family, format!("W{length},{index}"));
            }
        }
        self.extend([]);
    }

    /// The depth of analysis needed to check every claim.
    pub(crate) fn depth(&self) -> Depth {
        self.0.iter().map(|claim| claim.quantity.depth()).max().unwrap_or(Depth::Distance)
    }

    /// Corrects a claimed group order whose superscripts were lost in copying, as in `22·5` for 2²·5. Returns a
    /// description of the typo and the corrected claims.
    pub(crate) fn with_exponents(&self, report: &Report) -> Option<(String, Self)> {
        let group = report.group.as_ref()?;
        let power = |(prime, &exponent): (&usize, &u32)| {
            if exponent == 1 { prime.to_string() } else { format!("{prime}^{exponent}") }
        };
        let (factors, mut raised) = (group.factors.iter().map(power).collect::<Vec<_>>().join("·"), self.clone());
        let claim = raised.0.iter_mut().find(|claim| {
            claim.quantity == Quantity::Order && claim.written.replace(['*', '×'], "·") == factors.replace('^', "")
        })?;
        let description = format!("{} stood for {factors}, as in a copy from a PDF", claim.written);
        claim.value = Some(group.order().to_string());
        Some((description, raised))
    }

    /// The first two parameters that have claimed values, such as α and β.
    pub(crate) fn letters(&self) -> Vec<String> {
        self.0
            .iter()
            .filter(|claim| matches!(claim.quantity, Quantity::Letter(_)))
            .take(2)
            .map(|claim| claim.quantity.name_and_label().1)
            .collect()
    }

    /// The same claims with the values of the first two parameters exchanged, if there are two.
    pub(crate) fn exchanged(&self) -> Option<Self> {
        let mut exchanged = self.clone();
        let mut letters = exchanged.0.iter_mut().filter(|claim| matches!(claim.quantity, Quantity::Letter(_)));
        let (first, second) = (letters.next()?, letters.next()?);
        std::mem::swap(&mut first.quantity, &mut second.quantity);
        Some(exchanged)
    }

    /// Compares each claim with the report. Without a report, no check has a computed value.
    pub fn check(&self, report: Option<&Report>) -> Vec<Check> {
        let whole = [Quantity::Length, Quantity::Dimension, Quantity::Distance].map(|quantity| self.value(quantity));
        let parameters = whole.into_iter().collect::<Option<Vec<&str>>>().map(|values| {
            let published = format!("[{}]", values.join(","));
            let computed = report.filter(|report| report.distance().is_some()).map(Report::parameters);
            let (label, written) = ("[n,k,d]".into(), published.clone());
            Check { name: "parameters", published, computed, label, written, obstacle: None }
        });
        let rest = self.0.iter().filter(|claim| parameters.is_none() || claim.quantity > Quantity::Distance);
        let rest: Vec<Check> = rest.map(|claim| self.check_one(claim, report)).collect();
        parameters.into_iter().chain(rest).collect()
    }

    fn check_one(&self, claim: &Claim, report: Option<&Report>) -> Check {
        let (name, label) = claim.quantity.name_and_label();
        let outcome = match (&claim.value, report) {
            (None, _) if claim.quantity == Quantity::Unknown => Err("nothing tells what this figure is".into()),
            (None, _) => Err("this value could not be read".into()),
            (_, None) => Ok(None),
            (_, Some(report)) => self.computed(claim, report),
        };
        let published = claim.value.clone().unwrap_or_else(|| claim.written.clone());
        let (computed, obstacle) = outcome.map_or_else(|obstacle| (None, Some(obstacle)), |value| (value, None));
        Check { name, published, computed, label, written: claim.written.clone(), obstacle }
    }

    fn computed(&self, claim: &Claim, report: &Report) -> Result<Option<String>, String> {
        let count = |counts: &[num_bigint::BigUint], w: usize| counts.get(w).map_or("0".into(), ToString::to_string);
        let all = report.enumerator.as_ref();
        Ok(match (claim.quantity, report.family()) {
            (Quantity::Unknown, _) => None,
            (Quantity::Length, _) => Some(report.code.length().to_string()),
            (Quantity::Dimension, _) => Some(report.code.dimension().to_string()),
            (Quantity::Distance, _) => report.distance().map(|distance| distance.to_string()),
            (Quantity::Type, _) => Some(report.code.code_type().to_string()),
            (Quantity::Words(w), _) => all.map(|all| count(&all.weights, w)),
            (Quantity::Shadow(w), _) => all.map(|all| count(&all.shadow, w)),
            (Quantity::Order, _) => report.group.as_ref().map(|group| group.order().to_string()),
            (Quantity::Family | Quantity::Letter(_), Some(found)) if self.has_other_names(found.family) => {
                return Err(NO_FORMULA.into());
            }
            (Quantity::Letter(_), Some(found)) if self.has_other_order(&found) => {
                let (name, formula) = (found.family.name, found.family.formula());
                return Err(format!(
                    "the two values are exchanged, unless the text’s formula differs from {name} = {formula}"
                ));
            }
            (Quantity::Family, Some(found)) => Some(found.family.name.into()),
            (Quantity::Letter(letter), Some(found)) => {
                let value = |index: usize| found.values.get(index).map_or(NONE.into(), ToString::to_string);
                let values: Vec<String> = self.meanings(letter, found.family).into_iter().map(value).collect();
                values.iter().find(|&value| Some(value) == claim.value.as_ref()).or(values.first()).cloned()
            }
            (Quantity::Family | Quantity::Letter(_), None) if all.is_none() => None,
            (Quantity::Family | Quantity::Letter(_), None) if self.refers_to_cited_family(report) => Some(NONE.into()),
            (Quantity::Letter(_), None) if claim.value.as_deref() == Some(NONE) => Some(NONE.into()),
            (Quantity::Family | Quantity::Letter(_), None) => return Err(NO_FORMULA.into()),
        })
    }

    /// Whether the claims refer to a cited family, so that a code with no named family is known to contradict them.
    fn refers_to_cited_family(&self, report: &Report) -> bool {
        let is_meant = |family: &Family| match self.value(Quantity::Family) {
            Some(name) => family.name == name && !family.is_recalled,
            None => {
                !family.is_recalled
                    && family.length == report.code.length()
                    && report.distance() < Some(family.distance())
            }
        };
        FAMILIES.iter().any(is_meant)
    }

    /// Whether `family` is only recalled, and the text uses a family name that Selfdual lacks. The text's formula may
    /// then differ too.
    fn has_other_names(&self, family: &Family) -> bool {
        family.is_recalled && self.value(Quantity::Family).is_some_and(|name| Family::find(name).is_none())
    }

    fn used_letters(&self) -> Vec<usize> {
        let is_used = |&letter: &usize| self.0.iter().any(|claim| claim.quantity == Quantity::Letter(letter));
        (0..PARAMETERS.len()).filter(is_used).collect()
    }

    /// Whether two letters of a recalled family hold only if they are exchanged. That is a typo, or another convention.
    fn has_other_order(&self, FamilyMatch { family, values }: &FamilyMatch) -> bool {
        let claimed: Vec<_> =
            self.used_letters().into_iter().map(|letter| self.value(Quantity::Letter(letter))).collect();
        let [first, second] = &values[..] else { return false };
        family.is_recalled && first != second && claimed == [Some(&*second.to_string()), Some(&*first.to_string())]
    }

    /// The indices of the family's parameters that a claimed letter may stand for, the likeliest first.
    ///
    /// Papers differ in their letters: others write β for the α of length 54, and (β, γ) for the (α, β) of length 68.
    /// In a family whose letters are only recalled, any two letters stand for its two.
    fn meanings(&self, letter: usize, family: &Family) -> Vec<usize> {
        let used = self.used_letters();
        let is_used = |letter: usize| used.contains(&letter);
        let first_used = used.first().copied().unwrap_or(letter);
        let first_ours = PARAMETERS.iter().position(|name| family.parameters.first() == Some(name)).unwrap_or(0);
        let index = |first: usize| letter.checked_sub(first).unwrap_or(usize::MAX);
        let is_alone = used.len() == 1;
        match (family.parameters.len(), family.length) {
            (2, _) if family.is_recalled && used.len() == 2 => vec![usize::from(letter == used[1])],
            (1, _) if !is_used(first_ours) => vec![index(first_used)],
            (2, 68) if first_used > 0 && is_used(2) => vec![index(1)],
            (2, 68) if is_alone && letter == 1 => vec![0, 1],
            _ => vec![index(first_ours)],
        }
    }
}
