//! Matching a text's names for a family and its parameters with Selfdual's.

use super::claims::{Claim, Claimed, NONE, Quantity};
use super::report::Report;
use crate::weights::{FAMILIES, Family, FamilyMatch, PARAMETERS};

impl Claimed {
    /// Whether the claims refer to a cited family, so that a code with no named family is known to contradict them.
    pub(super) fn refers_to_cited_family(&self, report: &Report) -> bool {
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
    pub(super) fn has_other_names(&self, family: &Family) -> bool {
        family.is_recalled && self.value(Quantity::Family).is_some_and(|name| Family::find(name).is_none())
    }

    fn used_letters(&self) -> Vec<usize> {
        let is_used = |&letter: &usize| self.0.iter().any(|claim| claim.quantity == Quantity::Letter(letter));
        (0..PARAMETERS.len()).filter(is_used).collect()
    }

    /// Whether two letters of a recalled family hold only if they are exchanged. That is a typo, or another convention.
    pub(super) fn has_other_order(&self, FamilyMatch { family, values }: &FamilyMatch) -> bool {
        let claimed: Vec<_> =
            self.used_letters().into_iter().map(|letter| self.value(Quantity::Letter(letter))).collect();
        let [first, second] = &values[..] else { return false };
        family.is_recalled && first != second && claimed == [Some(&*second.to_string()), Some(&*first.to_string())]
    }

    /// The index of the parameter that a claim is compared with: one that has the claimed value, or else the likeliest.
    pub(super) fn meaning(&self, claim: &Claim, letter: usize, found: &FamilyMatch) -> usize {
        let all = self.meanings(letter, found.family);
        let holds =
            |&index: &usize| Some(found.values.get(index).map_or(NONE.into(), ToString::to_string)) == claim.value;
        all.iter().copied().find(holds).unwrap_or(all[0])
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
