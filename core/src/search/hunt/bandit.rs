//! Sharing rounds among the strategies: first among their kinds, then within one, each in proportion to what it has earned lately.

use super::strategy::Strategy;
use crate::algebra::Random;

/// How much of its record a kind, and a single strategy, keeps at each of its rounds.
const KIND_MEMORY: f64 = 0.9;
const STRATEGY_MEMORY: f64 = 0.7;
/// What a round is taken to earn at the least, so that nothing is given up. A kind that has ever earned a reward is given more.
const LEAST_REWARD: f64 = 0.002;
const PROVEN: f64 = 6.0;
/// The share of the best kind's score that every kind is given, and that it is given for each untried strategy.
const COMMON_SHARE: f64 = 0.02;
const UNTRIED_SHARE: f64 = 0.03;
/// How many more times the reward of rounds from parents counts while the hunt steers.
const STEERING: f64 = 2.0;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct History {
    /// Recent reward and recent rounds, each fading.
    reward: f64,
    weight: f64,
    pub(super) planned: u64,
    pub(super) rounds: u64,
    pub(super) finds: u64,
}

impl History {
    fn settle(&mut self, reward: f64, finds: u64, memory: f64) {
        (self.reward, self.weight) = (self.reward * memory + reward, self.weight * memory + 1.0);
        (self.rounds, self.finds) = (self.rounds + 1, self.finds + finds);
    }

    fn recent_reward(&self) -> f64 {
        self.reward / self.weight.max(1.0)
    }

    /// The reward to expect of a round. `prior` is what an untried one is taken to earn.
    fn score(&self, prior: f64) -> f64 {
        let floor = LEAST_REWARD * if self.finds > 0 { PROVEN } else { 1.0 };
        self.recent_reward() + floor + prior / (1 + self.planned * self.planned) as f64
    }
}

#[derive(Debug)]
pub(super) struct Kind {
    pub(super) history: History,
    pub(super) strategies: Vec<(Strategy, History)>,
}

/// A strategy, by its kind and its index there.
#[derive(Clone, Copy, Debug)]
pub(super) struct Arm {
    kind: usize,
    index: usize,
}

#[derive(Debug)]
pub(super) struct Bandit(pub(super) Vec<Kind>);

/// A number from 0 to 1.
pub(super) fn fraction(random: &mut Random) -> f64 {
    f64::from(random.few_bits()) / (f64::from(u32::MAX) + 1.0)
}

/// A index, with a chance in proportion to its weight.
pub(super) fn pick(weights: &[f64], random: &mut Random) -> usize {
    let mut left = fraction(random) * weights.iter().sum::<f64>();
    let found = weights.iter().position(|weight| {
        left -= weight;
        left < 0.0
    });
    found.unwrap_or(0)
}

impl Bandit {
    pub(super) fn new(strategies: &[Strategy]) -> Self {
        let fresh = |strategy: &Strategy| (strategy.clone(), History::default());
        let kind =
            |alike: &[Strategy]| Kind { history: History::default(), strategies: alike.iter().map(fresh).collect() };
        Self(strategies.chunk_by(|a, b| a.kind() == b.kind()).map(kind).collect())
    }

    pub(super) fn strategy(&self, arm: Arm) -> &Strategy {
        &self.0[arm.kind].strategies[arm.index].0
    }

    /// Only a round from a parent can be aimed, so those are favoured while the hunt steers, as long as they earn rewards.
    pub(super) fn choose(
        &mut self,
        is_steering: bool,
        is_possible: impl Fn(&Strategy) -> bool,
        random: &mut Random,
    ) -> Arm {
        let best = self.0.iter().map(|kind| kind.history.score(0.0)).fold(0.0, f64::max);
        let weight = |kind: &Kind| {
            // A kind is not judged until each of its strategies has had a chance.
            let untried = kind.strategies.iter().filter(|(_, history)| history.planned == 0).count().min(4) as f64;
            let score = kind.history.score(best) + best * (COMMON_SHARE + UNTRIED_SHARE * untried);
            let strategy = &kind.strategies[0].0;
            let favour =
                if is_steering && strategy.needs_parent() { STEERING * kind.history.recent_reward() } else { 0.0 };
            if is_possible(strategy) { (score + favour) / strategy.cost_factor() } else { 0.0 }
        };
        let kind = pick(&Vec::from_iter(self.0.iter().map(weight)), random);
        let Kind { history, strategies } = &mut self.0[kind];
        let prior = 4.0 * history.score(0.0);
        let index = pick(&Vec::from_iter(strategies.iter().map(|(_, history)| history.score(prior))), random);
        history.planned += 1;
        strategies[index].1.planned += 1;
        Arm { kind, index }
    }

    pub(super) fn settle(&mut self, arm: Arm, reward: f64, finds: u64) {
        let reward = reward / self.strategy(arm).cost_factor();
        self.0[arm.kind].history.settle(reward, finds, KIND_MEMORY);
        self.0[arm.kind].strategies[arm.index].1.settle(reward, finds, STRATEGY_MEMORY);
    }
}
