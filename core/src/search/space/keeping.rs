//! Random neighbours of a code that keep a group, or one of several subgroups of its own group.

use super::rows::screen_rows;
use super::walker::UNBALANCED_ONE_IN;
use crate::algebra::Random;
use crate::algebra::permutation::{self, Permutation};
use crate::algebra::primes::prime_factors;
use crate::code::{CodeType, SelfDualCode};
use crate::construction::InputError;
use crate::construction::invariant::{
    Action, CycleType, FIELD, MOST_GENERATORS, NeighbourOptions, PermutationGroup, is_doubly_even,
};
use crate::kernel::Lanes;
use crate::search::scan::Scan;
use crate::search::setup::AUTO;
use crate::symmetry::Group;
use serde::{Deserialize, Serialize};

/// The most cyclic subgroups that `auto` uses, and the random elements that they are chosen from.
const MOST_SUBGROUPS: usize = 8;
const SAMPLED: usize = 400;
/// A group that gives no neighbour in this many cycles, or tries, is taken to give none.
const TRIAL_COST: f64 = 1e8;
const MOST_TRIALS: u64 = 256;
/// From this distance on, a step that unbalances two dual modules is followed by one that restores them.
const BALANCING_DISTANCE: usize = 10;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(in crate::search) struct Keeping {
    pub(super) parent: SelfDualCode,
    /// The groups that the candidates keep, in rotation. Empty until the parent's group is known.
    pub(super) groups: Vec<PermutationGroup>,
    /// The type of the automorphism that is to be looked for in the parent's group; none for `auto`.
    sought: Option<String>,
    /// Whether the groups were left to `auto`.
    is_chosen: bool,
    code_type: Option<CodeType>,
    distance: usize,
    seed: u64,
}

/// The lengths of the cycles of a permutation, as `2^3 4^1`; or its cycle type, if it has one.
fn shape(permutation: &[u8]) -> String {
    let lengths: Vec<usize> = permutation::cycles(permutation).iter().map(Vec::len).collect();
    let count = |length: usize| lengths.iter().filter(|&&other| other == length).count();
    let parts =
        (1..=permutation.len()).filter(|&length| count(length) > 0).map(|length| format!("{length}^{}", count(length)));
    CycleType::of(permutation)
        .map_or_else(|| format!("cycles {}", Vec::from_iter(parts).join(" ")), |it| it.to_string())
}

/// One element of each shape among some random elements and their powers, those of greater order first.
fn representatives(group: &Group) -> Vec<(String, Permutation)> {
    let mut found: Vec<(String, Permutation)> = Vec::new();
    let mut open: Vec<Permutation> = permutation::random_elements(&group.generators).take(SAMPLED).collect();
    while let Some(element) = open.pop() {
        let (shape, order) = (shape(&element), permutation::order(&element));
        if order > 1 && found.iter().all(|(other, _)| *other != shape) {
            open.extend(prime_factors(order).into_iter().map(|prime| permutation::power(&element, prime)));
            found.insert(found.partition_point(|(_, other)| permutation::order(other) >= order), (shape, element));
        }
    }
    found
}

impl Keeping {
    /// `symmetry` is `auto`, generators, or a cycle type that some automorphism has.
    pub(super) fn new(
        parent: SelfDualCode,
        symmetry: &str,
        code_type: Option<CodeType>,
        distance: usize,
        seed: u64,
    ) -> Result<Self, InputError> {
        let is_chosen = symmetry.trim().eq_ignore_ascii_case(AUTO);
        let mut space = Self { parent, groups: Vec::new(), sought: None, is_chosen, code_type, distance, seed };
        if is_chosen {
            return Ok(space);
        }
        let group = PermutationGroup::parse(symmetry, space.parent.length())?;
        match (group.generators.iter().position(|it| !space.parent.is_fixed_by(it)), CycleType::parse(symmetry.trim()))
        {
            (None, _) => space.keep(vec![group])?,
            (Some(_), Some(cycle_type)) => space.sought = Some(cycle_type.to_string()),
            (Some(i), None) => {
                let message = format!(
                    "the symmetry: generator {} does not preserve the parent; `auto` finds some that do",
                    i + 1
                );
                return Err(InputError::at(FIELD, message));
            }
        }
        Ok(space)
    }

    /// Chooses the groups to keep among the subgroups of the parent's group.
    pub(super) fn choose_in(&mut self, group: &Group) -> Result<(), InputError> {
        let (length, mut elements) = (self.parent.length(), representatives(group));
        let refuse = |message: String| Err(InputError::at(FIELD, message));
        if elements.is_empty() {
            return refuse(
                "the parent has no automorphism but the identity; search its neighbours without a symmetry".into(),
            );
        }
        let is_cyclic = group.order() == permutation::order(&elements[0].1).into();
        if let Some(sought) = &self.sought {
            elements.retain(|(shape, _)| shape == sought);
            if elements.is_empty() {
                let types: Vec<String> =
                    group.structure().cycle_types.iter().take(12).map(CycleType::to_string).collect();
                return refuse(format!(
                    "no automorphism of type {sought} was found in the parent; it has {}",
                    types.join(", ")
                ));
            }
        }
        let has_whole = self.is_chosen && !is_cyclic && group.generators.len() <= MOST_GENERATORS;
        // Of too many shapes, an even spread is taken.
        let cyclic = elements.iter().step_by(elements.len().div_ceil(MOST_SUBGROUPS)).map(|(_, it)| vec![it.clone()]);
        let all = has_whole.then(|| group.generators.clone()).into_iter().chain(cyclic);
        self.keep(all.map(|generators| PermutationGroup { length, generators }).collect())
    }

    /// Adopts each of these groups that some neighbour keeps.
    fn keep(&mut self, groups: Vec<PermutationGroup>) -> Result<(), InputError> {
        let of_type = self.code_type.map(|code_type| format!(" of Type {code_type}")).unwrap_or_default();
        let mut cause = format!("no neighbour{of_type} was found that keeps this symmetry");
        for group in groups {
            let action = Action::shared(&group)?;
            if let Some(reason) = action.against_doubly_even.as_ref().filter(|_| self.code_type == Some(CodeType::II)) {
                cause = format!("this group preserves no Type II code: {reason}");
                continue;
            }
            let is_wanted =
                |rows: Vec<u128>| self.code_type.is_none_or(|it| (it == CodeType::II) == is_doubly_even(&rows));
            let trials = 0..((TRIAL_COST / action.step_cost()) as u64).clamp(16, MOST_TRIALS);
            if trials.filter_map(|number| self.neighbour(&action, number)).any(is_wanted) {
                self.groups.push(group);
            }
        }
        if self.groups.is_empty() { Err(InputError::at(FIELD, cause)) } else { Ok(()) }
    }

    /// Which groups were chosen, where the user did not give them.
    pub(super) fn remark(&self) -> Option<String> {
        let name = |group: &PermutationGroup| match &group.generators[..] {
            [generator] => shape(generator),
            _ => "the whole group".into(),
        };
        let names: Vec<String> = self.groups.iter().map(name).collect();
        self.is_chosen.then(|| format!("The neighbours keep subgroups of the parent's group: {}.", names.join("; ")))
    }

    fn neighbour(&self, action: &Action, number: u64) -> Option<Vec<u128>> {
        let mut random = Random::new(self.seed, number);
        let restores_balance = self.distance >= BALANCING_DISTANCE && random.below(UNBALANCED_ONE_IN) > 0;
        let rows: Vec<u128> = self.parent.generator().iter().map(|row| row.low()).collect();
        action.neighbour(&rows, NeighbourOptions { is_light: false, restores_balance, most_bits: 16 }, &mut random)
    }

    /// A number for which no neighbour was found stands for no candidate.
    #[inline(always)]
    pub(super) fn scan<L: Lanes>(&self, lanes: L, scan: &mut Scan) -> Option<()> {
        let actions: Vec<_> = self.groups.iter().map(|group| Action::shared(group).ok()).collect::<Option<_>>()?;
        while scan.goes_on() {
            let group = scan.next.checked_rem(actions.len() as u64)? as usize;
            scan.screen.cost += actions[group].step_cost();
            screen_rows(lanes, scan, self.neighbour(&actions[group], scan.next).as_deref(), group, self.code_type);
        }
        Some(())
    }
}
