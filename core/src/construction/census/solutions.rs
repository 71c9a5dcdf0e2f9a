//! All solutions of qq̄ = t in R[x]/(xⁿ − λ), numbered so that any range of them can be visited.
//!
//! They are the solutions over the odd part of n, lifted as in `norm`: from each size to its double,
//! and at last from F2 to F2+uF2. The lifts of one solution form an affine space, or there are none.
//! A number's last bits are its coordinates in that space, so some numbers are unused.

use super::circulants::Circulants;
use super::fields::{Decomposition, Roots};
use crate::algebra::{Ring, Symbol, Vector, ones};
use crate::construction::norm::Lift;
use std::ops::Range;

#[derive(Clone, Debug)]
pub(super) struct Solutions {
    roots: Roots,
    /// The lifts, lowest first, each with how many bits of a solution's number hold its coordinates.
    lifts: Vec<(Lift, u32)>,
}

impl Solutions {
    /// `fields` decomposes the ring for the odd part of n.
    pub(super) fn new(circulants: Circulants, fields: &Decomposition, target: Vector) -> Self {
        let Circulants { ring, size, twist } = circulants;
        let mut lifts = Vec::from_iter((ring == Ring::F2u).then(|| Lift::to_ring(twist, target)));
        let mut below = Vector::new(size, target.one, 0);
        while below.len.is_multiple_of(2) {
            lifts.push(Lift::to_double(below));
            below = below.folded();
        }
        let numbered = |lift: Lift| (lift, lift.shifts as u32);
        Self { roots: fields.roots(below), lifts: lifts.into_iter().rev().map(numbered).collect() }
    }

    /// Leaves fewer numbers unused, for a target that is a unit in every field but F2. The corrections z of
    /// a unit q then have zq̄ symmetric, and the symmetric elements have about half the dimension.
    pub(super) fn for_unit_target(mut self) -> Self {
        self.lifts.iter_mut().for_each(|(_, bits)| *bits = *bits / 2 + 1);
        self
    }

    pub(super) fn numbers(&self) -> u64 {
        self.roots.count() << self.lifts.iter().map(|(_, bits)| bits).sum::<u32>()
    }

    pub(super) fn visit(&self, numbers: Range<u64>, visit: &mut dyn FnMut(Vector)) {
        self.visit_below(self.lifts.len(), numbers, &mut |_, q| visit(q));
    }

    /// Visits the solutions after the first `lifts` lifts, with their numbers.
    fn visit_below(&self, lifts: usize, numbers: Range<u64>, visit: &mut dyn FnMut(u64, Vector)) {
        let Some(&(lift, bits)) = self.lifts[..lifts].last() else { return self.roots.visit(numbers, visit) };
        self.visit_below(lifts - 1, numbers.start >> bits..numbers.end.div_ceil(1 << bits), &mut |below, q| {
            let q = Vector { len: lift.target.len, ..q };
            let Some(space) = lift.corrections(&[q]) else { return };
            let directions: Vec<Vector> = space.directions().iter().map(|&choice| lift.correction(choice)).collect();
            let first = below << bits;
            let coordinates = numbers.start.saturating_sub(first)..(numbers.end - first).min(1 << directions.len());
            let mut lifted = q + lift.correction(space.point(coordinates.start.into()));
            for i in coordinates {
                visit(first + i, lifted);
                let changed = ones((i ^ (i + 1)).into()).map_while(|bit| directions.get(bit));
                lifted = changed.fold(lifted, |sum, &direction| sum + direction);
            }
        });
    }
}

/// A basis of the elements z + z̄. The norm of q is the square of the sum of its entries, plus a
/// combination of these elements.
pub(super) fn traces(circulants: Circulants) -> Vec<Vector> {
    let Circulants { ring, size, twist } = circulants;
    let scalars = &[Symbol::ONE, Symbol::U][..ring.bits()];
    let elements = (1..=size / 2).flat_map(|i| scalars.iter().map(move |&z| Vector::new(size, 1 << i, 0).scaled(z)));
    elements.map(|z| z + z.conjugate(twist)).filter(|trace| trace.one | trace.u != 0).collect()
}
