//! One circulant A with a given AAᵀ, up to shifts and multipliers.
//!
//! A shift permutes and scales the columns of A, and a multiplier its rows and columns together.

use super::circulants::{Circulants, Multiplier, Orbit};
use super::fields::Decomposition;
use super::solutions::Solutions;
use crate::algebra::{Symbol, Vector};

/// A cell holds the orbits whose least member is among this many consecutive solutions.
const CELL: u64 = 1 << 16;

#[derive(Debug)]
pub(super) struct SingleCirculant {
    circulants: Circulants,
    /// The scalars that the symmetries may use.
    units: &'static [Symbol],
    multipliers: Vec<Multiplier>,
    solutions: Solutions,
}

impl SingleCirculant {
    /// The symmetries must fix the target, which must be a unit in every field but F2.
    pub(super) fn new(circulants: Circulants, target: Vector, units: &'static [Symbol]) -> Self {
        let n = circulants.size;
        let substitutions = (1..=n as isize).flat_map(|k| units.iter().map(move |&scale| (k, scale)));
        Self {
            circulants,
            units,
            multipliers: substitutions.filter_map(|(k, scale)| circulants.multiplier(k, scale)).collect(),
            solutions: Solutions::new(circulants, &Decomposition::new(n >> n.trailing_zeros()), target)
                .for_unit_target(),
        }
    }

    pub(super) fn cells(&self) -> u64 {
        self.solutions.numbers().div_ceil(CELL)
    }

    pub(super) fn symmetries(&self) -> u64 {
        (self.circulants.size * self.units.len() * self.multipliers.len()) as u64
    }

    /// About how many orbits a cell has.
    pub(super) fn width(&self) -> u64 {
        self.solutions.numbers().min(CELL).div_ceil(self.symmetries())
    }

    pub(super) fn cell(&self, index: u64) -> Vec<Orbit> {
        let mut orbits = Vec::new();
        let numbers = index * CELL..self.solutions.numbers().min((index + 1) * CELL);
        self.solutions.visit(numbers, &mut |a| orbits.extend(self.orbit(a)));
        orbits
    }

    fn orbit(&self, a: Vector) -> Option<Orbit> {
        let Self { circulants, units, multipliers, .. } = self;
        let (shifts, own, mut fixing) = (circulants.shifts_if_least(a, units)?, circulants.key(a), 0);
        for multiplier in multipliers {
            let key = circulants.least_shift(multiplier.image(a), units);
            if key < own {
                return None;
            }
            fixing += u64::from(key == own);
        }
        Some(Orbit { rows: [a, circulants.one(), circulants.one()], size: shifts * multipliers.len() as u64 / fixing })
    }
}
