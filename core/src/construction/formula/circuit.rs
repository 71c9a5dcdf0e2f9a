//! Circuits over F2, in which every gate is a sum of products of two wires.
//!
//! Constants fold, and equal gates are made once. So with every value given nothing is left but 0
//! and 1, and a product of circulants costs one row.

use std::collections::HashMap;

pub(super) type Wire = u32;
pub(super) const ZERO: Wire = 0;
pub(super) const ONE: Wire = 1;
/// The wires of the unknowns begin here, and those of the gates follow.
pub(super) const FIRST_UNKNOWN: usize = 2;

/// A gate that is being made.
#[derive(Default)]
pub(super) struct Terms {
    products: Vec<[Wire; 2]>,
    constant: bool,
}

impl Terms {
    pub(super) fn add(&mut self, a: Wire, b: Wire) {
        match (a.min(b), a.max(b)) {
            (ZERO, _) => {}
            (_, ONE) => self.constant ^= true,
            (low, high) => self.products.push([if low == high { ONE } else { low }, high]),
        }
    }
}

#[derive(Debug, Default)]
pub(super) struct Circuit {
    pub(super) unknowns: usize,
    terms: Vec<[Wire; 2]>,
    /// Where each gate's terms end.
    ends: Vec<usize>,
    known: HashMap<Vec<[Wire; 2]>, Wire>,
}

impl Circuit {
    pub(super) fn new(unknowns: usize) -> Self {
        Self { unknowns, ..Self::default() }
    }

    /// The number of products in all gates.
    pub(super) fn size(&self) -> usize {
        self.terms.len()
    }

    /// Returns the wire that carries `sum`, adding a gate if needed, and empties `sum`.
    pub(super) fn gate(&mut self, sum: &mut Terms) -> Wire {
        let constant = std::mem::take(&mut sum.constant);
        if sum.products.is_empty() {
            return constant.into();
        }
        sum.products.extend(constant.then_some([ONE, ONE]));
        sum.products.sort_unstable();
        let odd: Vec<[Wire; 2]> =
            sum.products.chunk_by(|a, b| a == b).filter(|run| run.len() % 2 == 1).map(|run| run[0]).collect();
        sum.products.clear();
        match odd[..] {
            [] => ZERO,
            [[ONE, wire]] => wire,
            _ => *self.known.entry(odd).or_insert_with_key(|odd| {
                self.terms.extend(odd);
                self.ends.push(self.terms.len());
                (FIRST_UNKNOWN + self.unknowns + self.ends.len() - 1) as Wire
            }),
        }
    }

    pub(super) fn sum(&mut self, wires: impl IntoIterator<Item = Wire>) -> Wire {
        let mut sum = Terms::default();
        wires.into_iter().for_each(|wire| sum.add(ONE, wire));
        self.gate(&mut sum)
    }

    /// Each gate's terms, in the order of their wires.
    pub(super) fn gates(&self) -> impl Iterator<Item = &[[Wire; 2]]> {
        [0].into_iter().chain(self.ends.iter().copied()).zip(&self.ends).map(|(start, &end)| &self.terms[start..end])
    }

    /// Frees the table of known gates, which is only needed while gates are added.
    pub(super) fn close(&mut self) {
        self.known = HashMap::new();
    }

    /// Every wire's value in 64 assignments at once.
    pub(super) fn run(&self, unknowns: &[u64]) -> Vec<u64> {
        let mut values = Vec::with_capacity(FIRST_UNKNOWN + unknowns.len() + self.ends.len());
        values.extend([0, u64::MAX].iter().chain(unknowns));
        for terms in self.gates() {
            values.push(terms.iter().fold(0, |sum, &[a, b]| sum ^ (values[a as usize] & values[b as usize])));
        }
        values
    }
}
