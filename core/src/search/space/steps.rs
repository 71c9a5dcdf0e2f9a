//! Codes two longer or two shorter than a parent.

use super::extent::Extent;
use super::parent::Parent;
use crate::algebra::{Random, Word, ones};
use crate::construction::{Step, StepKind};
use crate::kernel::Lanes;
use crate::search::scan::{Descriptor, Scan};
use serde::{Deserialize, Serialize};

/// Building-up through random vectors of odd weight.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(in crate::search) struct BuildingUp {
    pub(super) parent: Parent,
    pub(super) seed: u64,
}

impl BuildingUp {
    #[inline(always)]
    pub(super) fn scan<L: Lanes>(&self, lanes: L, scan: &mut Scan) {
        let code = &self.parent.code;
        let (k, n, columns) = (code.dimension(), code.length(), code.columns());
        while scan.goes_on() {
            let bits = Random::new(self.seed, scan.next).bits() >> (128 - n);
            let x = bits ^ u128::from(bits.count_ones().is_multiple_of(2));
            let odd_rows = ones(x).fold(0, |sum, j| sum ^ columns[j] as u64);
            let extended = columns.iter().enumerate().map(|(j, &column)| (column | (((x >> j) & 1) << k)) as u64);
            scan.screen.columns.extend([odd_rows | (1 << k), odd_rows]);
            scan.screen.columns.extend(extended);
            if scan.screen.passes(lanes) {
                let text = Word::from_fn(n, |j| (x >> j) & 1 == 1).digits(n);
                scan.keep(Descriptor::Step(Step { kind: StepKind::BuildUp, text }));
            }
            scan.next += 1;
        }
    }
}

/// Subtraction of every pair of coordinates.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(in crate::search) struct Subtractions {
    pub(super) parent: Parent,
}

impl Subtractions {
    pub(super) fn extent(&self) -> Extent {
        Extent::of((self.parent.code.dimension() * (self.parent.code.length() - 1)) as u64)
    }

    /// There are few pairs, so all go on to the exact test.
    pub(super) fn scan(&self, scan: &mut Scan) {
        let length = self.parent.code.length();
        let mut pairs = (1..length).flat_map(|i| (i + 1..=length).map(move |j| (i, j))).skip(scan.next as usize);
        while scan.goes_on()
            && let Some((i, j)) = pairs.next()
        {
            scan.keep(Descriptor::Step(Step { kind: StepKind::Subtract, text: format!("{i},{j}") }));
            scan.next += 1;
        }
    }
}
