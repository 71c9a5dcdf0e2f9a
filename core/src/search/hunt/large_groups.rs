//! Random actions of large groups that fix few points.
//!
//! Under a large group, light words can come only in a few long orbits, so far more codes have none.
//! An element that fixes many points undoes that.

use super::actions::{add_orbit, by_name, subgroup};
use super::bandit::pick;
use crate::algebra::permutation::Permutation;
use crate::algebra::primes::prime_factors;
use crate::algebra::{FiniteGroup, Random};
use crate::construction::invariant::PermutationGroup;

const LEAST_ORDER: usize = 18;
/// No element but the identity fixes more points than this.
const MOST_FIXED: usize = 8;
/// A group is C_m ⋊ C_k, at times with one of these as a direct factor.
const FACTORS: [(&str, usize); 9] =
    [("C2", 2), ("C2xC2", 4), ("S3", 6), ("Q8", 8), ("C3xC3", 9), ("A4", 12), ("C7:C3:2", 21), ("S4", 24), ("A5", 60)];
/// How many subgroups are drawn as stabilisers, and how many choices of orbits are tried before a group is given up.
const STABILISERS: usize = 48;
const ATTEMPTS: usize = 8;

fn any<T: Copy>(choices: impl Iterator<Item = T>, random: &mut Random) -> Option<T> {
    let choices = Vec::from_iter(choices);
    choices.get(random.below(choices.len().max(1))).copied()
}

/// A random group order such that an element of each prime order dividing it can fix few of the `length` points.
fn random_order(length: usize, random: &mut Random) -> Option<usize> {
    let fits = |&order: &usize| prime_factors(order as u64).into_iter().all(|p| length % p as usize <= MOST_FIXED);
    any((LEAST_ORDER..=length).filter(fits), random)
}

fn random_metacyclic(order: usize, random: &mut Random) -> Option<FiniteGroup> {
    let m = any((2..=order).filter(|&m| order.is_multiple_of(m)), random)?;
    let k = order / m;
    let r = any((1..m).filter(|r| (0..k).fold(1, |power, _| power * r % m) == 1), random)?;
    FiniteGroup::semidirect(m, k, r).ok()
}

fn random_group(length: usize, random: &mut Random) -> Option<FiniteGroup> {
    let order = random_order(length, random)?;
    let factor = any(FACTORS.into_iter().filter(|&(_, own)| order.is_multiple_of(own)), random);
    match factor.filter(|_| random.below(4) == 0) {
        None => random_metacyclic(order, random),
        Some((name, own)) if own == order => by_name(name),
        Some((name, own)) => random_metacyclic(order / own, random)?.times(&by_name(name)?).ok(),
    }
}

/// The cosets of a subgroup.
struct Orbit {
    stabiliser: Vec<usize>,
    /// How many cosets each element fixes. The first element is the identity, so `fixed[0]` is the orbit's length.
    fixed: Vec<usize>,
}

impl Orbit {
    /// An element fixes one coset of H for every |H| ways to write it as x⁻¹h⁻¹x, with h in H.
    fn new(quotients: &[Vec<usize>], stabiliser: Vec<usize>) -> Self {
        let mut fixed = vec![0; quotients.len()];
        for (x, row) in quotients.iter().enumerate() {
            stabiliser.iter().for_each(|&member| fixed[row[quotients[member][x]]] += 1);
        }
        fixed.iter_mut().for_each(|count| *count /= stabiliser.len());
        Self { stabiliser, fixed }
    }
}

/// Orbits that fill the length, with long ones preferred.
fn choose_orbits<'a>(orbits: &'a [Orbit], length: usize, random: &mut Random) -> Option<Vec<&'a Orbit>> {
    let (mut room, mut chosen) = (vec![MOST_FIXED; orbits[0].fixed.len()], Vec::new());
    room[0] = length;
    while room[0] > 0 {
        let fits = |orbit: &&Orbit| orbit.fixed.iter().zip(&room).all(|(fixed, room)| fixed <= room);
        let fitting = Vec::from_iter(orbits.iter().filter(fits));
        let weights = Vec::from_iter(fitting.iter().map(|orbit| orbit.fixed[0].pow(2) as f64));
        let orbit = *fitting.get(pick(&weights, random))?;
        room.iter_mut().zip(&orbit.fixed).for_each(|(room, fixed)| *room -= fixed);
        chosen.push(orbit);
    }
    chosen.sort_by_key(|orbit| orbit.stabiliser.len());
    Some(chosen)
}

/// An action of a random large group on `length` points. None if no action that fixes few points is found for it.
pub(super) fn random_action(length: usize, random: &mut Random) -> Option<PermutationGroup> {
    let group = random_group(length, random)?;
    let (order, quotients) = (group.order(), group.quotients());
    let mut orbits = vec![Orbit::new(&quotients, vec![0]), Orbit::new(&quotients, (0..order).collect())];
    for _ in 0..STABILISERS {
        let generators = Vec::from_iter((0..1 + random.below(3)).map(|_| random.below(order)));
        let orbit = Orbit::new(&quotients, subgroup(&quotients, &generators));
        if orbits.iter().all(|other| other.fixed != orbit.fixed) {
            orbits.push(orbit);
        }
    }
    let mut generators = vec![Permutation::new(); group.generators.len()];
    for orbit in (0..ATTEMPTS).find_map(|_| choose_orbits(&orbits, length, random))? {
        add_orbit(&group, &quotients, &orbit.stabiliser, &mut generators);
    }
    Some(PermutationGroup { length, generators })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_action_is_large_and_fixes_few_points() {
        for length in [40, 76, 92, 128] {
            let actions = Vec::from_iter((0..60).filter_map(|seed| random_action(length, &mut Random::new(seed, 0))));
            assert!(actions.len() > 10, "{length}");
            for action in actions {
                assert_eq!(PermutationGroup::parse(&action.text(), length).as_ref(), Ok(&action));
                let group = FiniteGroup::new(action.generators).unwrap();
                let fixed = |element: &Permutation| (0..length).filter(|&i| usize::from(element[i]) == i).count();
                assert!((LEAST_ORDER..=length).contains(&group.order()));
                assert!(group.elements[1..].iter().all(|element| fixed(element) <= MOST_FIXED));
            }
        }
    }

    #[test]
    fn the_factors_have_their_orders() {
        assert!(FACTORS.iter().all(|&(name, order)| by_name(name).unwrap().order() == order));
    }
}
