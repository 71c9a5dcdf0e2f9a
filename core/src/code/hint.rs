//! Likely automorphisms of a code, suggested by its construction. Nothing here is trusted: each is checked before use.

use crate::algebra::permutation::{self, Permutation};
use crate::algebra::primes::prime_factors;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// How many random elements of a group are examined.
const SAMPLED: usize = 24;
/// Automorphisms of smaller order save too little work.
const LEAST_ORDER: usize = 4;
/// A border has at most this many columns for each half.
const WIDEST_BORDER: usize = 3;

/// Where to look for automorphisms. A hint is no part of a code's value, so all hints compare equal.
#[derive(Clone, Debug, Default)]
pub(crate) enum Hint {
    #[default]
    None,
    /// Blocks of circulants or of group ring matrices, perhaps with a border, over a ring with this many bits.
    Blocks {
        planes: usize,
    },
    Generators(Arc<[Permutation]>),
}

impl PartialEq for Hint {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Hint {}

impl PartialOrd for Hint {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Hint {
    fn cmp(&self, _: &Self) -> Ordering {
        Ordering::Equal
    }
}

impl Hash for Hint {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

/// A cyclic shift within each block of columns, in every bit plane of a Gray image.
#[derive(Clone, Copy)]
struct Shift {
    block: usize,
    /// The numbers of fixed columns at the start of a plane and between its halves. Any others are at its end.
    before: usize,
    between: usize,
    moved: usize,
    /// The values XORed into an entry's plane index: `twist` when it wraps around, and `scale` when it does not.
    twist: usize,
    scale: usize,
}

impl Shift {
    fn order(&self) -> usize {
        self.block << usize::from(self.twist != if self.block.is_multiple_of(2) { self.scale } else { 0 })
    }

    fn permutation(&self, length: usize, planes: usize) -> Permutation {
        let (width, mut images) = (length / planes, permutation::identity(length));
        let column = |i: usize| self.before + i + if 2 * i < self.moved { 0 } else { self.between };
        for (plane, i) in (0..planes).flat_map(|plane| (0..self.moved).map(move |i| (plane, i))) {
            let (to, by) =
                if (i + 1) % self.block == 0 { (i + 1 - self.block, self.twist) } else { (i + 1, self.scale) };
            images[plane * width + column(i)] = ((plane ^ by) * width + column(to)) as u8;
        }
        images
    }
}

fn shifts(length: usize, planes: usize) -> Vec<Shift> {
    let (half, mut shifts) = (length / planes / 2, Vec::<Shift>::new());
    for border in 0..=(WIDEST_BORDER / planes).min(half) {
        let layouts = [(0, 0), (border, border), (0, border), (2 * border, 0)];
        for block in (2..=half - border).filter(|&block| (half - border).is_multiple_of(block)) {
            let scaled = (1..planes).filter(|_| block % 2 == 1).map(|unit| (unit, unit));
            for (twist, scale) in (0..planes).map(|twist| (twist, 0)).chain(scaled) {
                for &(before, between) in &layouts[..if border == 0 { 1 } else { 4 }] {
                    let shift = Shift { block, before, between, moved: 2 * (half - border), twist, scale };
                    shifts.insert(shifts.partition_point(|other| other.order() >= shift.order()), shift);
                }
            }
        }
    }
    shifts.retain(|shift| shift.order() >= LEAST_ORDER);
    shifts
}

/// Some elements of the group and their powers, those of greater order first, and no more than two of each order.
fn elements(generators: &[Permutation]) -> Vec<Permutation> {
    let sampled = permutation::random_elements(generators).take(if generators.len() > 1 { SAMPLED } else { 0 });
    let (mut open, mut found): (Vec<Permutation>, Vec<(u64, Permutation)>) = (sampled.collect(), Vec::new());
    open.extend_from_slice(generators);
    while let Some(element) = open.pop() {
        let order = permutation::order(&element);
        if order >= LEAST_ORDER as u64 && found.iter().filter(|(other, _)| *other == order).count() < 2 {
            open.extend(prime_factors(order).into_iter().map(|prime| permutation::power(&element, prime)));
            found.insert(found.partition_point(|(other, _)| *other >= order), (order, element));
        }
    }
    found.into_iter().map(|(_, element)| element).collect()
}

impl Hint {
    /// Candidate automorphisms other than shifts: a group's generators, or else multiplication by units and the
    /// reversal of each half.
    pub(crate) fn others(&self, length: usize) -> Vec<Permutation> {
        let by = |image: &dyn Fn(usize) -> usize| (0..length).map(|point| image(point) as u8).collect();
        match self {
            Self::None => Vec::new(),
            Self::Generators(generators) => generators.to_vec(),
            Self::Blocks { planes } => {
                let (width, half) = (length / planes, (length / planes / 2).max(1));
                let scalars = (1..*planes).map(|unit| by(&|point| ((point / width) ^ unit) * width + point % width));
                scalars.chain([by(&|point| point - point % half + (half - 1 - point % half))]).collect()
            }
        }
    }

    /// Calls `attempt` on candidate automorphisms, greater orders first, and returns its first `Some`.
    pub(crate) fn find_map<T>(&self, length: usize, attempt: impl Fn(&[u8]) -> Option<T>) -> Option<T> {
        match self {
            Self::None => None,
            Self::Blocks { planes } => {
                shifts(length, *planes).iter().find_map(|shift| attempt(&shift.permutation(length, *planes)))
            }
            Self::Generators(generators) => elements(generators).iter().find_map(|element| attempt(element)),
        }
    }
}
