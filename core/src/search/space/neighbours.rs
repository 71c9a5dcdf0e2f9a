//! The neighbours of a code, by number.
//!
//! With the parent in the form (I | A), each nonzero y of even weight gives two neighbours: side 0
//! holds x = (0, y), and side 1 holds x + c for any codeword c that is not orthogonal to x. A
//! neighbour keeps the codewords that are orthogonal to x, so each word of the parent below the
//! target distance gives the linear condition ⟨c, x⟩ = 1.
//!
//! The constants here and the size of a block fix the numbering, which is part of the checkpoint format.

use super::extent::{Extent, MOST_BITS};
use super::parent::Parent;
use super::sieve::{BLOCK_BITS, LEAST_DIMENSION, Sieve};
use crate::algebra::{Equations, Word, mix};
use crate::code::Half;
use crate::construction::{Recipe, Step, StepKind};
use crate::kernel::Lanes;
use crate::search::scan::{Descriptor, Scan};
use serde::{Deserialize, Serialize};

/// With more conditions than this, running through their solutions is quicker than sieving.
const MOST_SIEVED_CONDITIONS: usize = 6;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(in crate::search) struct Neighbours {
    pub(super) parent: Parent,
    pub(super) distance: usize,
    pub(super) seed: u64,
    pub(super) halves: [Half; 2],
    /// The linear conditions on y: even weight, and one for each light word.
    conditions: Equations,
    /// Whether only side 0 is taken, and written as x₀ for the standard form.
    has_short_steps: bool,
}

/// A permutation of the numbers below 2^`bits`, chosen by `seed`.
fn shuffled(mut number: u64, bits: usize, seed: u64) -> u64 {
    let mask = u64::MAX.unbounded_shr(64 - bits as u32);
    for round in 0..3 {
        let key = mix(mix(seed) ^ round);
        number = number.wrapping_mul(key | 1).wrapping_add(key >> 7) & mask;
        number ^= number >> (bits / 2 + 1);
    }
    number
}

impl Neighbours {
    /// All neighbours of the parent: the only condition so far is that y has even weight.
    pub(super) fn new(parent: Parent, distance: usize, seed: u64) -> Self {
        let mut conditions = Equations::default();
        conditions.add(u128::MAX >> (128 - parent.code.dimension()), false);
        Self { halves: parent.code.halves(), parent, distance, seed, conditions, has_short_steps: false }
    }

    pub(super) fn by_short_steps(self) -> Self {
        Self { has_short_steps: true, ..self }
    }

    pub(super) fn recipe(&self, x: Word) -> Recipe {
        if !self.has_short_steps {
            return self.parent.neighbour(x);
        }
        let (mut recipe, text) =
            (self.parent.recipe.clone(), x.select(&self.halves[1].coordinates).digits(self.dimension()));
        recipe.steps.push(Step { kind: StepKind::StandardNeighbour, text });
        recipe
    }

    /// Leaves out the neighbours that keep the word of the parent with this second half.
    pub(super) fn avoid(&mut self, second_half: u128) {
        self.conditions.add(second_half, true);
    }

    pub(super) fn is_empty(&self) -> bool {
        self.conditions.is_contradictory()
    }

    pub(super) fn dimension(&self) -> usize {
        self.halves[0].rows.len()
    }

    fn is_sieved(&self) -> bool {
        let few = self.conditions.rank() <= 1 + MOST_SIEVED_CONDITIONS && !self.conditions.is_contradictory();
        few && self.dimension() >= LEAST_DIMENSION
    }

    /// The base-2 logarithm of the number of candidates, counting two for y = 0 if that meets the conditions.
    fn bits(&self) -> usize {
        if self.is_sieved() { self.dimension() } else { self.dimension() + 1 - self.conditions.rank() }
    }

    fn candidates(&self) -> u64 {
        if self.conditions.is_contradictory() { 0 } else { 1 << self.bits().min(MOST_BITS) }
    }

    /// The neighbours that have no number because they break a condition. The dimension is at most [`MOST_BITS`].
    pub(super) fn unnumbered(&self) -> u64 {
        let zero_is_numbered = self.is_sieved() || self.conditions.hold_for(0);
        (1 << self.dimension()) - self.candidates() - if zero_is_numbered { 0 } else { 2 }
    }

    /// A sieve needs stripes of whole blocks.
    pub(super) fn extent(&self) -> Extent {
        let usual = Extent::of(self.candidates());
        let blocks = || Extent { stripe: 1 << self.bits().saturating_sub(10).clamp(BLOCK_BITS, 24), ..usual };
        if self.is_sieved() { blocks() } else { usual }
    }

    #[inline(always)]
    pub(super) fn scan<L: Lanes>(&self, lanes: L, scan: &mut Scan) {
        if self.is_sieved() {
            return self.scan_blocks(lanes, scan);
        }
        let Some(solutions) = self.conditions.solve(self.dimension()) else { return };
        while scan.goes_on() {
            let number = shuffled(scan.next, self.bits(), self.seed);
            match solutions.point((number / 2).into()) as u64 {
                0 => scan.skip(scan.next),
                _ if self.has_short_steps && number % 2 == 1 => scan.skip(scan.next),
                y => self.try_one(lanes, scan, y, number % 2 == 1),
            }
            scan.next += 1;
        }
    }

    #[inline(always)]
    fn scan_blocks<L: Lanes>(&self, lanes: L, scan: &mut Scan) {
        let bits = self.dimension().min(BLOCK_BITS);
        let mut sieve = Sieve::new(&self.halves[0].rows, self.distance);
        while scan.goes_on() {
            let (start, first) = ((scan.next >> bits) << bits, scan.next);
            let end = scan.end.min(start + (1 << bits));
            let high = shuffled(start >> bits, self.dimension() - bits, self.seed);
            let (mut reached, middle) = (end, start + (1 << (bits - 1)));
            let taken = if self.has_short_steps { middle.min(end) } else { end };
            for number in sieve
                .survivors(high)
                .into_iter()
                .map(|offset| start + offset)
                .filter(|number| (first..taken).contains(number))
            {
                scan.next = number;
                if !scan.goes_on() {
                    reached = number;
                    break;
                }
                let y = (high << bits) | ((number % (1 << (bits - 1))) << 1);
                let y = y | u64::from(y.count_ones() % 2);
                if y != 0 && self.conditions.hold_for(y.into()) {
                    self.try_one(lanes, scan, y, (number >> (bits - 1)) & 1 == 1);
                }
            }
            let zeros =
                [start, middle].into_iter().filter(|number| high == 0 && (first..reached.min(taken)).contains(number));
            zeros.for_each(|number| scan.skip(number));
            scan.skip_all(taken.max(first)..reached);
            scan.next = reached;
            scan.screen.cost += sieve.cost();
        }
    }

    #[inline(always)]
    pub(super) fn try_one<L: Lanes>(&self, lanes: L, scan: &mut Scan, y: u64, side: bool) {
        let [left, right] = &self.halves;
        // The rows that are not orthogonal to x have the first of them added, which x then replaces.
        let odd_rows = right.encode(y.into()) as u64;
        let first = odd_rows.trailing_zeros();
        let (x_left, x_right) = if side { (1 << first, y ^ left.rows[first as usize] as u64) } else { (0, y) };
        let replaced = |column: u64, x_bit: u64| {
            let added = odd_rows & ((column >> first) & 1).wrapping_neg();
            (column ^ added) | ((x_bit & 1) << first)
        };
        scan.screen.columns.extend((0..self.dimension()).map(|i| replaced(1 << i, x_left >> i)));
        scan.screen
            .columns
            .extend(right.rows.iter().enumerate().map(|(j, &column)| replaced(column as u64, x_right >> j)));
        if scan.screen.passes(lanes) {
            scan.keep(Descriptor::Neighbour(left.spread(x_left.into()) ^ right.spread(x_right.into())));
        }
    }
}
