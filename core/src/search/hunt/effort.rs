//! Sharing legs among the tactics: first among their kinds, then within one, each in proportion to what it has paid lately.

use super::tactic::Tactic;
use crate::algebra::Random;

/// How much of its record a kind, and a single tactic, keeps at each of its legs.
const KIND_MEMORY: f64 = 0.9;
const TACTIC_MEMORY: f64 = 0.7;
/// What a leg is taken to pay at the least, so that nothing is given up. A kind that has ever paid is given more.
const LEAST_PAY: f64 = 0.002;
const PROVEN: f64 = 6.0;
/// The share of the best kind's promise that every kind is given, and that it is given for each untried tactic.
const COMMON_SHARE: f64 = 0.02;
const UNTRIED_SHARE: f64 = 0.03;
/// How many more times the pay of legs from stones counts while the hunt steers.
const STEERING: f64 = 2.0;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Account {
    /// Recent pay and recent legs, each fading.
    pay: f64,
    weight: f64,
    pub(super) planned: u64,
    pub(super) legs: u64,
    pub(super) finds: u64,
}

impl Account {
    fn settle(&mut self, pay: f64, finds: u64, memory: f64) {
        (self.pay, self.weight) = (self.pay * memory + pay, self.weight * memory + 1.0);
        (self.legs, self.finds) = (self.legs + 1, self.finds + finds);
    }

    fn recent_pay(&self) -> f64 {
        self.pay / self.weight.max(1.0)
    }

    /// The pay to expect of a leg. `hope` is what an untried one is taken to pay.
    fn promise(&self, hope: f64) -> f64 {
        let floor = LEAST_PAY * if self.finds > 0 { PROVEN } else { 1.0 };
        self.recent_pay() + floor + hope / (1 + self.planned * self.planned) as f64
    }
}

#[derive(Debug)]
pub(super) struct Kind {
    pub(super) account: Account,
    pub(super) tactics: Vec<(Tactic, Account)>,
}

/// A tactic, by its kind and its place there.
#[derive(Clone, Copy, Debug)]
pub(super) struct Arm {
    kind: usize,
    place: usize,
}

#[derive(Debug)]
pub(super) struct Shares(pub(super) Vec<Kind>);

/// A number from 0 to 1.
pub(super) fn fraction(random: &mut Random) -> f64 {
    f64::from(random.few_bits()) / (f64::from(u32::MAX) + 1.0)
}

/// A place, with a chance in proportion to its weight.
pub(super) fn pick(weights: &[f64], random: &mut Random) -> usize {
    let mut left = fraction(random) * weights.iter().sum::<f64>();
    let found = weights.iter().position(|weight| {
        left -= weight;
        left < 0.0
    });
    found.unwrap_or(0)
}

impl Shares {
    pub(super) fn new(tactics: &[Tactic]) -> Self {
        let fresh = |tactic: &Tactic| (tactic.clone(), Account::default());
        let kind = |alike: &[Tactic]| Kind { account: Account::default(), tactics: alike.iter().map(fresh).collect() };
        Self(tactics.chunk_by(|a, b| a.kind() == b.kind()).map(kind).collect())
    }

    pub(super) fn tactic(&self, arm: Arm) -> &Tactic {
        &self.0[arm.kind].tactics[arm.place].0
    }

    /// Only a leg from a stone can be aimed, so those are favoured while the hunt steers, as long as they pay.
    pub(super) fn choose(
        &mut self,
        is_steering: bool,
        is_possible: impl Fn(&Tactic) -> bool,
        random: &mut Random,
    ) -> Arm {
        let best = self.0.iter().map(|kind| kind.account.promise(0.0)).fold(0.0, f64::max);
        let weight = |kind: &Kind| {
            // A kind is not judged until each of its tactics has had a chance.
            let untried = kind.tactics.iter().filter(|(_, account)| account.planned == 0).count().min(4) as f64;
            let promise = kind.account.promise(best) + best * (COMMON_SHARE + UNTRIED_SHARE * untried);
            let tactic = &kind.tactics[0].0;
            let favour = if is_steering && tactic.needs_stone() { STEERING * kind.account.recent_pay() } else { 0.0 };
            if is_possible(tactic) { (promise + favour) / tactic.handicap() } else { 0.0 }
        };
        let kind = pick(&Vec::from_iter(self.0.iter().map(weight)), random);
        let Kind { account, tactics } = &mut self.0[kind];
        let hope = 4.0 * account.promise(0.0);
        let place = pick(&Vec::from_iter(tactics.iter().map(|(_, account)| account.promise(hope))), random);
        account.planned += 1;
        tactics[place].1.planned += 1;
        Arm { kind, place }
    }

    pub(super) fn settle(&mut self, arm: Arm, pay: f64, finds: u64) {
        let pay = pay / self.tactic(arm).handicap();
        self.0[arm.kind].account.settle(pay, finds, KIND_MEMORY);
        self.0[arm.kind].tactics[arm.place].1.settle(pay, finds, TACTIC_MEMORY);
    }
}
