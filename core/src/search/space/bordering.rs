//! Ruling out the borders of a parent by the parent's own light words.
//!
//! In the paper's construction a word c of the parent (I | X) gains two coordinates that each hold
//! ⟨c, v⟩. So its weight grows by 2 for each of v and, over F2+uF2, (1 + u)v that its binary image is not
//! orthogonal to. A word that stays below the distance rules the border out. Words are found as the screen
//! finds them, for as long as that is cheaper than screening the borders that are left.

use crate::algebra::{Ring, Symbol, Vector, ones};
use crate::construction::census::{Border, Borders, CHUNK, Chunk, Halves};
use crate::kernel::{Lanes, PADDING, close_pairs};
use crate::search::screen::{
    CANDIDATE_COST, ITERATION_COST, MOST_ITERATIONS, Rows, chance, next_information_set, strip,
};

/// The cost of testing a chunk of borders against a word, in rough cycles.
const CHUNK_COST: f64 = 40.0;
/// Up to this many borders are compared with each other, to join those that give the same code.
const MOST_COMPARED: usize = 16;

pub(super) struct Bordering<'a> {
    halves: Halves,
    pub(super) borders: &'a Borders,
    distance: u32,
    /// After this many iterations, few words can have been missed.
    enough_iterations: usize,
    parent: Rows,
    /// The borders that are still possible.
    open: Vec<(&'a Chunk, [u64; CHUNK / 64])>,
    used: Vec<u128>,
}

impl<'a> Bordering<'a> {
    pub(super) fn new(halves: Halves, borders: &'a Borders, distance: usize) -> Self {
        let images = (halves.period() * halves.ring().bits()) as f64;
        let enough = (3.0 / chance(halves.dimension(), distance) / images).min(MOST_ITERATIONS);
        Self {
            halves,
            borders,
            distance: distance as u32,
            enough_iterations: if distance < 6 { 0 } else { enough as usize + 1 },
            parent: [0; 64 + PADDING],
            open: Vec::new(),
            used: Vec::new(),
        }
    }

    /// Loads a parent, and returns the borders that are not ruled out, in order, each as its index and its
    /// multiplicity.
    #[inline(always)]
    pub(super) fn possible<L: Lanes>(&mut self, lanes: L, rows: [Vector; 3], cost: &mut f64) -> Vec<(usize, u64)> {
        self.halves.write_rows(rows, &mut self.parent);
        self.used.clear();
        self.open.clear();
        self.open.extend(self.borders.chunks.iter().map(|chunk| (chunk, chunk.present)));
        *cost += CANDIDATE_COST / 4.0;
        self.rule_out(lanes, cost);
        let mut possible: Vec<(usize, u64)> = Vec::new();
        for (chunk, bits) in &self.open {
            for (i, &word) in bits.iter().enumerate() {
                let indices = ones(word.into()).map(|bit| chunk.first + 64 * i + bit);
                possible.extend(indices.map(|index| (index, self.borders.all[index].ways)));
            }
        }
        if self.halves.ring() == Ring::F2 && possible.len() <= MOST_COMPARED { self.joined(possible) } else { possible }
    }

    /// Over F2, vectors of odd weight in one coset of the parent give the same code, up to its last two coordinates.
    fn joined(&self, possible: Vec<(usize, u64)>) -> Vec<(usize, u64)> {
        let (mut cosets, mut joined) = (Vec::new(), Vec::<(usize, u64)>::new());
        for (index, ways) in possible {
            let coset = self.meeting(&self.borders.all[index]);
            match cosets.iter().position(|&other| other == coset) {
                Some(at) => joined[at].1 += ways,
                None => {
                    cosets.push(coset);
                    joined.push((index, ways));
                }
            }
        }
        joined
    }

    /// The rows of the parent, taken as (Xᵀ | I), that are not orthogonal to the border's v.
    #[inline(always)]
    fn meeting(&self, border: &Border) -> u64 {
        let v = border.vector;
        if border.half == 1 { v } else { ones(v.into()).fold(0, |sum, i| sum ^ self.parent[i]) }
    }

    /// Seeks light words of the parent, and applies each to the open borders. A word's first half is its low 64 bits.
    #[inline(always)]
    fn rule_out<L: Lanes>(&mut self, lanes: L, cost: &mut f64) {
        let (k, mut rows, mut random_state) = (self.halves.dimension(), self.parent, 0);
        // The coordinate of each row's own 1, and of each bit of the rows.
        let mut of_rows: [u8; 64] = std::array::from_fn(|i| i as u8);
        let mut of_bits: [u8; 64] = std::array::from_fn(|i| 64 + i as u8);
        let (strip, mut idle, mut pairs) = (strip(k), 0, Vec::new());
        let mut idle_limit = self.idle_limit();
        while idle < idle_limit {
            *cost += ITERATION_COST;
            idle += 1;
            close_pairs(lanes, (&rows, strip), &rows[strip..k], 0, self.distance - 4, |i, j| {
                pairs.push((i, strip + j))
            });
            for (i, j) in pairs.drain(..) {
                let coordinates = ones((rows[i] ^ rows[j]).into()).map(|bit| of_bits[bit]);
                let word = coordinates.fold((1u128 << of_rows[i]) | (1 << of_rows[j]), |word, at| word | (1 << at));
                if !self.used.contains(&word) {
                    self.used.push(word);
                    self.apply(word, cost);
                    let before = std::mem::replace(&mut idle_limit, self.idle_limit());
                    idle = if idle_limit < before { 0 } else { idle };
                    if idle_limit == 0 {
                        return;
                    }
                }
            }
            next_information_set(&mut rows, k, &mut random_state, |row, bit| {
                std::mem::swap(&mut of_rows[row], &mut of_bits[bit])
            });
        }
    }

    /// How many fruitless iterations to allow: as many as cost the same as screening the borders that are left.
    #[inline(always)]
    fn idle_limit(&self) -> usize {
        let (mut left, each) = (0, (CANDIDATE_COST / ITERATION_COST) as usize);
        for (_, bits) in &self.open {
            left += bits.iter().map(|word| word.count_ones() as usize).sum::<usize>();
            if left * each >= self.enough_iterations {
                break;
            }
        }
        (left * each).min(self.enough_iterations)
    }

    /// Rules out the borders that leave this word, or a shift of it, too light.
    #[inline(always)]
    fn apply(&mut self, word: u128, cost: &mut f64) {
        let (halves, lacking) = (self.halves, (self.distance - word.count_ones()) as usize / 2);
        if lacking > halves.ring().bits() {
            return self.open.clear();
        }
        let mut parts = [word as u64, (word >> 64) as u64];
        for _ in 0..halves.period() {
            *cost += CHUNK_COST * self.open.len() as f64;
            let scaled = if halves.ring() == Ring::F2 { [0; 2] } else { parts.map(|part| halves.scaled(part)) };
            let mut kept = 0;
            for at in 0..self.open.len() {
                let (chunk, mut bits) = self.open[at];
                let (first, second) = (chunk.meeting(parts[chunk.half]), chunk.meeting(scaled[chunk.half]));
                for i in 0..bits.len() {
                    bits[i] &= if lacking == 1 { first[i] | second[i] } else { first[i] & second[i] };
                }
                self.open[kept] = (chunk, bits);
                kept += usize::from(bits.iter().fold(0, |any, word| any | word) != 0);
            }
            self.open.truncate(kept);
            if kept == 0 {
                break;
            }
            parts = parts.map(|part| halves.shifted(part));
        }
    }

    /// The binary generator of the parent with this border. The parent is taken as (Xᵀ | I).
    #[inline(always)]
    pub(super) fn write_columns(&self, border: &Border, columns: &mut Vec<u64>) {
        let (k, is_binary) = (self.halves.dimension(), self.halves.ring() == Ring::F2);
        let (v, scaled) = (border.vector, if is_binary { 0 } else { self.halves.scaled(border.vector) });
        let first_rows = |half: usize, i: usize| {
            if half == border.half { (((v >> i) & 1) << k) | (((scaled >> i) & 1) << (k + 1)) } else { 0 }
        };
        columns.extend((0..k).map(|i| (1 << i) | first_rows(1, i)));
        columns.extend((0..k).map(|i| self.parent[i] | first_rows(0, i)));
        let meeting = self.meeting(border);
        for &xi in &border.xi[4..] {
            let [first, second] = [xi.has_u(), (xi * Symbol::ONE_PLUS_U).has_u()].map(u64::from);
            if is_binary {
                columns.push(meeting | (second << k));
            } else {
                columns.push(self.halves.scaled(meeting) | (first << k) | (second << (k + 1)));
                columns.push(meeting | (second << k) | (first << (k + 1)));
            }
        }
    }
}
