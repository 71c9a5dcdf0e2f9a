//! Random permutation groups for a round: actions of a small group, and subgroups of a code's own group.

use crate::algebra::permutation::{self, Permutation};
use crate::algebra::{FiniteGroup, Random};
use crate::code::SelfDualCode;
use crate::construction::formula::group_by_name;
use crate::construction::invariant::PermutationGroup;
use crate::symmetry::Group;

/// Groups that are neither cyclic nor dihedral. `C7:C3:2` is C7 ⋊ C3, where the generator of C3 raises to the power 2.
const OTHERS: [&str; 30] = [
    "C2xC2",
    "C2xC2xC2",
    "C4xC2",
    "Q8",
    "C3xC3",
    "C6xC2",
    "A4",
    "Q12",
    "C4xC4",
    "C8xC2",
    "C4xC2xC2",
    "C2xC2xC2xC2",
    "D8xC2",
    "Q16",
    "C8:C2:3",
    "C8:C2:5",
    "C4:C4:3",
    "C6xC3",
    "C3xS3",
    "C5:C4:2",
    "C7:C3:2",
    "S4",
    "C12xC2",
    "A4xC2",
    "C5xC5",
    "C9:C3:4",
    "C6xC6",
    "A4xC3",
    "C13:C3:3",
    "A5",
];

pub(super) fn by_name(name: &str) -> Option<FiniteGroup> {
    let numbers: Option<Vec<usize>> = name.split(':').map(|part| part.trim_start_matches('C').parse().ok()).collect();
    match numbers.as_deref() {
        Some(&[m, k, r]) => FiniteGroup::semidirect(m, k, r).ok(),
        _ => group_by_name(name).ok(),
    }
}

/// The small groups whose regular orbits can fill most of this length.
pub(super) fn suited_to(length: usize) -> Vec<String> {
    let cyclic = (4..=length / 2).map(|order| (format!("C{order}"), order));
    let dihedral = (6..=length / 2).step_by(2).map(|order| (format!("D{order}"), order));
    let others = OTHERS.into_iter().filter_map(|name| Some((name.into(), by_name(name)?.order())));
    let fits = |&(_, order): &(String, usize)| order <= length && length % order <= length / 8;
    cyclic.chain(dihedral).chain(others).filter(fits).map(|(name, _)| name).collect()
}

/// The subgroup that `generators` generate, all as indices of elements. `quotients[i][j]` is the index of hᵢ⁻¹hⱼ.
pub(super) fn subgroup(quotients: &[Vec<usize>], generators: &[usize]) -> Vec<usize> {
    let (mut members, mut done) = (vec![0], 0);
    while let Some(&member) = members.get(done) {
        for &generator in generators {
            let product = quotients[generator][member];
            members.extend((!members.contains(&product)).then_some(product));
        }
        done += 1;
    }
    members
}

/// Extends the images of the group's generators to further points, which stand for the cosets of a subgroup.
pub(super) fn add_orbit(group: &FiniteGroup, quotients: &[Vec<usize>], members: &[usize], images: &mut [Permutation]) {
    let leader = |j: usize| (0..group.order()).find(|&i| members.contains(&quotients[i][j])).unwrap_or(j);
    let leaders: Vec<usize> = (0..group.order()).filter(|&j| leader(j) == j).collect();
    for (images, generator) in images.iter_mut().zip(&group.generators) {
        let index = group.elements.iter().position(|element| element == generator).unwrap_or(0);
        let (filled, product) = (images.len(), &quotients[quotients[index][0]]);
        let image = |&j: &usize| filled + leaders.partition_point(|&other| other < leader(product[j]));
        images.extend(leaders.iter().map(|j| image(j) as u8));
    }
}

/// An action on `length` points: regular orbits, and for the rest the cosets of random subgroups.
pub(super) fn random_action(group: &FiniteGroup, length: usize, random: &mut Random) -> PermutationGroup {
    let (order, quotients) = (group.order(), group.quotients());
    let regular = (length / order).saturating_sub(usize::from(random.below(4) == 0 && 4 * order <= length));
    let (mut generators, mut filled) = (vec![Permutation::new(); group.generators.len()], 0);
    while filled < length {
        let count = if filled < regular * order { 0 } else { 1 + random.below(3) };
        let mut members = subgroup(&quotients, &Vec::from_iter((0..count).map(|_| random.below(order))));
        if filled + order / members.len() > length {
            members = if random.below(8) == 0 { (0..order).collect() } else { continue };
        }
        add_orbit(group, &quotients, &members, &mut generators);
        filled += order / members.len();
    }
    PermutationGroup { length, generators }
}

/// A random subgroup, with coordinates renumbered so that the cycles of its first generator are consecutive,
/// and the code in those coordinates. That keeps links short. None for the trivial group.
pub(super) fn random_subgroup(
    code: &SelfDualCode,
    group: &Group,
    random: &mut Random,
) -> Option<(SelfDualCode, PermutationGroup)> {
    let elements: Vec<Permutation> = permutation::random_elements(&group.generators).take(64).collect();
    let mut chosen: Vec<Permutation> = Vec::new();
    for _ in 0..[1, 1, 1, 2, 2, 3][random.below(6)] {
        let moving = elements.iter().cycle().skip(random.below(64)).take(64);
        let element = moving.chain(&group.generators).find(|element| permutation::order(element) > 1)?;
        let order = permutation::order(element);
        let exponents: Vec<u64> = (1..order.min(256)).filter(|&exponent| order.is_multiple_of(exponent)).collect();
        let power = permutation::power(element, exponents[random.below(exponents.len())]);
        let is_power_of = |other: &Permutation| (1..256).any(|exponent| permutation::power(other, exponent) == power);
        if !chosen.iter().any(is_power_of) {
            chosen.push(power);
        }
    }
    let mut cycles = permutation::cycles(&chosen[0]);
    cycles.sort_by_key(|cycle| std::cmp::Reverse(cycle.len()));
    let (old, new) = (cycles.concat(), permutation::inverse(&cycles.concat()));
    let renumbered = |generator: &Permutation| permutation::composed(&permutation::composed(&old, generator), &new);
    Some((
        code.moved(&new),
        PermutationGroup { length: code.length(), generators: chosen.iter().map(renumbered).collect() },
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_action_is_one_of_its_group() {
        for (length, seed) in [(24, 1), (68, 2), (72, 3), (82, 4)] {
            for name in suited_to(length) {
                let group = by_name(&name).unwrap();
                let action = random_action(&group, length, &mut Random::new(seed, 0));
                assert!(action.generators.iter().all(|generator| generator.len() == length), "{name}");
                assert_eq!(FiniteGroup::new(action.generators).unwrap().order(), group.order(), "{name}");
            }
        }
        assert!(OTHERS.iter().all(|name| by_name(name).is_some()));
    }
}
