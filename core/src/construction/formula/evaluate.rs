//! A plan's matrices, with a wire for each bit of each entry.

use super::circuit::{Circuit, ONE, Terms, Wire, ZERO};
use super::plan::{Id, Kind, Plan};
use crate::algebra::{Alphabet, MOST_RING_BITS};
use std::rc::Rc;

pub(super) type Entry = [Wire; MOST_RING_BITS];
pub(super) type Matrix = Rc<Vec<Vec<Entry>>>;

const ZERO_ENTRY: Entry = [ZERO; MOST_RING_BITS];

pub(super) fn constant(digit: u8) -> Entry {
    std::array::from_fn(|i| ((digit >> i) & 1).into())
}

/// The digit of an entry that depends on no unknown.
pub(super) fn digit(entry: &Entry) -> u8 {
    entry.iter().rev().fold(0, |digit, &wire| (digit << 1) | u8::from(wire == ONE))
}

fn filled([height, width]: [usize; 2], mut entry: impl FnMut(usize, usize) -> Entry) -> Matrix {
    Rc::new((0..height).map(|i| (0..width).map(|j| entry(i, j)).collect()).collect())
}

pub(super) struct Arithmetic {
    pub(super) ring: Alphabet,
    pub(super) circuit: Circuit,
    /// The ring's structure constants: `[i, j, k]` means that bits i and j of two factors contribute to bit k of
    /// their product.
    structure_constants: Vec<[usize; 3]>,
    sums: [Terms; MOST_RING_BITS],
}

impl Arithmetic {
    pub(super) fn new(ring: Alphabet, unknowns: usize) -> Self {
        let bits = ring.bits();
        let triples = (0..bits * bits * bits).map(|at| [at % bits, at / bits % bits, at / bits / bits]);
        let structure_constants = triples.filter(|&[i, j, k]| (ring.product(i, j) >> k) & 1 == 1).collect();
        Self { ring, circuit: Circuit::new(unknowns), structure_constants, sums: Default::default() }
    }

    /// The sum of the products of these pairs.
    pub(super) fn dot<'a>(&mut self, pairs: impl IntoIterator<Item = (&'a Entry, &'a Entry)>) -> Entry {
        for (a, b) in pairs.into_iter().filter(|(a, b)| **a != ZERO_ENTRY && **b != ZERO_ENTRY) {
            self.structure_constants.iter().for_each(|&[i, j, k]| self.sums[k].add(a[i], b[j]));
        }
        self.sums.each_mut().map(|sum| self.circuit.gate(sum))
    }

    pub(super) fn plus(&mut self, a: &Entry, b: &Entry) -> Entry {
        std::array::from_fn(|i| self.circuit.sum([a[i], b[i]]))
    }

    /// Every node's matrix, given each parameter's entries by its index.
    pub(super) fn evaluate(&mut self, plan: &Plan, parameters: &[Vec<Entry>]) -> Vec<Matrix> {
        let quotients: Vec<Vec<Vec<usize>>> = plan.groups.iter().map(|(_, group)| group.quotients()).collect();
        let mut all: Vec<Matrix> = Vec::with_capacity(plan.nodes.len());
        for (id, node) in plan.nodes.iter().enumerate() {
            let shape @ [height, _] = plan.shape(id);
            let indicator = |is_one: bool| constant(if is_one { self.ring.one() } else { 0 });
            let matrix = match &node.kind {
                Kind::Constant(rows) => filled(shape, |i, j| constant(rows[i][j])),
                &Kind::Parameter(index) => filled(shape, |_, j| parameters[index][j]),
                Kind::Zero => filled(shape, |_, _| ZERO_ENTRY),
                Kind::Ones => filled(shape, |_, _| indicator(true)),
                Kind::Identity => filled(shape, |i, j| indicator(i == j)),
                Kind::Reversal => filled(shape, |i, j| indicator(i + j + 1 == height)),
                &Kind::Same(inner) => Rc::clone(&all[inner]),
                &Kind::Transposed(inner) => filled(shape, |i, j| all[inner][j][i]),
                &Kind::Sum([a, b]) => filled(shape, |i, j| self.plus(&all[a][i][j], &all[b][i][j])),
                &Kind::Product(sides) => self.product(plan, id, sides, &all),
                &Kind::Kronecker([a, b]) => {
                    let [high, wide] = plan.shape(b);
                    filled(shape, |i, j| self.dot([(&all[a][i / high][j / wide], &all[b][i % high][j % wide])]))
                }
                &Kind::Circulant { row, twist, is_reverse } => {
                    self.circulant(&all[row][0], twist.map(|twist| all[twist][0][0]), is_reverse)
                }
                &Kind::GroupRing { row, group } => filled(shape, |i, j| all[row][0][quotients[group][i][j]]),
                &Kind::Repeated(row, _) => filled(shape, |i, j| all[row][i][j % all[row][i].len()]),
                Kind::Entries(row, range) => filled(shape, |_, j| all[*row][0][range.start + j]),
                Kind::Blocks(rows) => {
                    let line = |blocks: &[Id], i: usize| {
                        blocks.iter().flat_map(|&block| all[block][i].iter().copied()).collect()
                    };
                    Rc::new(
                        rows.iter().flat_map(|blocks| (0..plan.shape(blocks[0])[0]).map(|i| line(blocks, i))).collect(),
                    )
                }
            };
            all.push(matrix);
        }
        all
    }

    fn product(&mut self, plan: &Plan, id: Id, [a, b]: [Id; 2], all: &[Matrix]) -> Matrix {
        let (left, right) = (&all[a], &all[b]);
        filled(plan.shape(id), |i, j| match (plan.shape(a), plan.shape(b)) {
            ([1, 1], _) => self.dot([(&left[0][0], &right[i][j])]),
            (_, [1, 1]) => self.dot([(&left[i][j], &right[0][0])]),
            _ => self.dot(left[i].iter().zip(right.iter().map(|row| &row[j]))),
        })
    }

    /// Each row is the one before moved right, or left if it is reverse. What wraps round is multiplied by the twist.
    fn circulant(&mut self, first: &[Entry], twist: Option<Entry>, is_reverse: bool) -> Matrix {
        let n = first.len();
        let wrapped: Vec<Entry> =
            first.iter().map(|entry| twist.map_or(*entry, |twist| self.dot([(&twist, entry)]))).collect();
        let line = if is_reverse { [first, &wrapped].concat() } else { [&wrapped, first].concat() };
        filled([n, n], |i, j| line[if is_reverse { i + j } else { n + j - i }])
    }
}
