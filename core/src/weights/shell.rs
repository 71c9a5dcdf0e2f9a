//! Counting or listing the vectors of one weight in the code or its shadow.
//!
//! A vector of weight w has at most w/2 ones in one half of the code. Each pass takes the vectors
//! with exactly `level` ones in one half; ties go to the first half, so none is met twice.

use super::join::{self, Coset, Piece};
use super::plan::Plan;
use super::sweep::Shape;
use crate::algebra::{RowSpace, Word, mix, ones};
use crate::code::{Circle, Half};
use crate::job::{Done, LARGEST_UNIT, Latest, Work};
use crate::kernel::{Kernel, Lanes, Routine};
use serde::{Deserialize, Serialize};
use std::convert::Infallible;
use std::sync::Arc;

/// A unit that has spent this much on comparisons gives the rest back. With a random code, few do.
pub(super) const MOST_SPENT: f64 = 3.0 * LARGEST_UNIT;
/// The hits of a search all have the same plans, so those of this many shells are kept.
const KEPT_PLANS: usize = 64;

/// The vectors of one weight in the code, or in the shadow of a Type I code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Shell {
    pub(crate) weight: usize,
    pub(crate) shadow: bool,
}

/// The vectors of a shell that have a given number of ones in one half.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Pass {
    pub(super) half: usize,
    pub(super) plan: Plan,
}

impl Shell {
    pub(crate) fn words(weight: usize) -> Self {
        Self { weight, shadow: false }
    }

    /// `A12` for the words of weight 12, `B7` for the shadow vectors of weight 7.
    pub(crate) fn name(self) -> String {
        format!("{}{}", if self.shadow { 'B' } else { 'A' }, self.weight)
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        let shell = Self { weight: name.get(1..)?.parse::<u16>().ok()?.into(), shadow: name.starts_with('B') };
        Some(shell).filter(|shell| shell.name() == name)
    }

    pub(crate) fn cost(self, half: &Half) -> f64 {
        self.passes(half).iter().map(|pass| pass.plan.cost()).sum()
    }

    /// Cheapest first.
    pub(super) fn passes(self, half: &Half) -> Arc<Vec<Pass>> {
        static LATEST: Latest<(Shell, usize, bool, Option<Circle>), Vec<Pass>> = Latest::new(KEPT_PLANS);
        // In a Type I code the weight modulo 4 is a linear function, which halves the buckets or else the sweeps.
        let (k, by_class) = (half.rows.len(), !self.shadow && half.has_both_classes());
        let planned = || Ok::<_, Infallible>(self.plan(k, by_class, half.circle));
        let Ok(passes) = LATEST.get_or_make(&(self, k, by_class, half.circle), planned);
        passes
    }

    fn plan(self, k: usize, by_class: bool, circle: Option<Circle>) -> Vec<Pass> {
        let mut passes = Vec::with_capacity(self.weight + 1);
        for level in (0..=self.weight / 2).filter(|level| self.weight - level <= k) {
            let plan = Plan::cheapest(k, level, self.weight - level, by_class, circle);
            passes.extend((0..if 2 * level == self.weight { 1 } else { 2 }).map(|half| Pass { half, plan }));
        }
        passes
    }
}

/// What is wanted of a shell.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Wanted {
    /// One vector, if there is any.
    Witness,
    /// The number of vectors outside a subspace, and their list unless there are more than `keep`.
    Count { outside: RowSpace, keep: usize },
}

impl Wanted {
    pub(super) fn is_met_before(&self, pass: usize, tally: &Tally) -> bool {
        matches!(self, Self::Witness) && tally.witness.is_some_and(|witness| witness.pass < pass)
    }
}

/// Vectors of one weight, as their coordinates one after another.
pub(crate) type Supports = Vec<u8>;

/// A vector that was met. For given halves, the least is the same whatever the plans and the order of the units.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Witness {
    pass: usize,
    /// Its value in the half that the pass does not run through.
    rest: u128,
    pub(crate) word: Word,
}

/// What some units of a shell have found.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Tally {
    pub(crate) count: u64,
    pub(crate) witness: Option<Witness>,
    #[serde(with = "serde_bytes")]
    pub(crate) list: Option<Supports>,
}

impl Tally {
    pub(super) fn empty() -> Self {
        Self { count: 0, witness: None, list: Some(Vec::new()) }
    }
}

/// A piece of the pass with this number.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Portion {
    pub(super) pass: usize,
    pub(super) half: usize,
    pub(super) piece: Piece,
    /// Its cost by the model.
    pub(super) planned: f64,
}

/// A pass's part of the checksum of a shell, given what `join` has covered of it.
pub(super) fn checksum(pass: usize, covered: u64) -> u64 {
    (mix(pass as u64) | 1).wrapping_mul(covered)
}

/// A unit of work on one shell.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct ShellUnit {
    pub(super) halves: [Half; 2],
    pub(super) shell: Shell,
    pub(super) wanted: Wanted,
    pub(super) portions: Vec<Portion>,
}

/// What a [`ShellUnit`] did.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct ShellFinding {
    pub(crate) tally: Tally,
    /// The checksum of all that was looked through.
    pub(super) covered: u64,
    /// What there was no time for.
    pub(super) unfinished: Vec<Portion>,
    /// The planned cost of the portions that were finished.
    pub(crate) planned: f64,
    /// The cost by the plan, or by the meter where that is more.
    pub(crate) cost: f64,
}

impl Work for ShellUnit {
    fn run(self: Box<Self>, kernel: Kernel) -> Done {
        let finding = kernel.run(&*self);
        Done { cost: finding.cost, finding: Box::new(finding) }
    }
}

impl Routine for &ShellUnit {
    type Output = ShellFinding;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> ShellFinding {
        let (mut tally, mut unfinished) = (Tally::empty(), Vec::new());
        let (mut covered, mut planned, mut spent) = (0u64, 0.0, 0.0);
        let starts = [0, 1].map(|half| if self.shell.shadow { self.halves[half].shadow_start() } else { 0 });
        let turn = Half::turn(&self.halves);
        for portion in &self.portions {
            if self.wanted.is_met_before(portion.pass, &tally) {
                continue;
            }
            if spent > MOST_SPENT {
                unfinished.push(portion.clone());
                continue;
            }
            let here = &self.halves[portion.half];
            let class_rows = if self.shell.shadow { 0 } else { here.singly_even_rows() };
            let class = (class_rows != 0).then_some((class_rows, self.shell.weight % 4 == 2));
            let coset = Coset { rows: &here.rows, start: starts[portion.half], class };
            let start = starts[1 - portion.half];
            let effort = join::run(lanes, &coset, &portion.piece, MOST_SPENT - spent, &mut |rest, forced| {
                self.record(&mut tally, portion, Found { rest, start, forced }, &turn);
            });
            covered = covered.wrapping_add(checksum(portion.pass, effort.covered));
            spent += effort.cost;
            match effort.rest {
                Some(piece) => unfinished.push(Portion { piece, ..*portion }),
                None => planned += portion.planned,
            }
        }
        ShellFinding { tally, covered, unfinished, planned, cost: spent.max(planned.min(MOST_SPENT)) }
    }
}

/// A vector that a sweep with these forced rows has met: it is `rest` in the other half, where the coset has this start.
#[derive(Clone, Copy)]
struct Found {
    rest: u128,
    start: u128,
    forced: u128,
}

impl ShellUnit {
    /// Records a vector, or under a circle its whole orbit. `turn` is the automorphism of the circle.
    #[inline(never)]
    fn record(&self, tally: &mut Tally, portion: &Portion, Found { rest, start, forced }: Found, turn: &[u8; 256]) {
        let (pass, here, there) = (portion.pass, &self.halves[portion.half], &self.halves[1 - portion.half]);
        let information = |rest: u128| there.encode(rest) ^ start;
        let orbit = match portion.piece.plan.shape {
            Shape::Halved { circle, .. } => {
                circle.orbit_if_least([information(rest), rest], forced.trailing_zeros() as usize)
            }
            _ => Some((1, rest)),
        };
        let Some((size, rest)) = orbit else { return };
        let word = || here.spread(information(rest)) ^ there.spread(rest);
        // What lighter shells span is kept by every automorphism, so an orbit lies in it or outside.
        let keep = match &self.wanted {
            Wanted::Witness => 0,
            Wanted::Count { outside, .. } if outside.rank() > 0 && outside.contains(word()) => return,
            Wanted::Count { keep, .. } => *keep,
        };
        tally.count += size as u64;
        if tally.witness.is_none_or(|least| (pass, rest) < (least.pass, least.rest)) {
            tally.witness = Some(Witness { pass, rest, word: word() });
        }
        if tally.count > keep as u64 {
            tally.list = None;
        }
        if let Some(list) = &mut tally.list {
            let (end, weight) = (list.len(), self.shell.weight);
            list.resize(end + size * weight, 0);
            let (first, second) = list[end..end + weight].split_at_mut(portion.piece.plan.level);
            for (support, half, bits) in [(first, here, information(rest)), (second, there, rest)] {
                support.iter_mut().zip(ones(bits)).for_each(|(point, i)| *point = half.coordinates[i]);
            }
            let supports = &mut list[end..];
            for i in weight..supports.len() {
                supports[i] = turn[usize::from(supports[i - weight])];
            }
        }
    }
}
