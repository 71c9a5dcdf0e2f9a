//! Drawing parameters that satisfy a construction's conditions.
//!
//! Search checkpoints name candidates by number, so the sequence drawn from a seed is part of the
//! checkpoint format: a change to it needs a new format version.

use super::norm;
use super::parameters::{MAX_FIELDS, Parameters};
use crate::algebra::{Random, Ring, Symbol, Vector};

/// Attempts at a norm equation before it is abandoned for this stream.
const ATTEMPTS: usize = 256;
/// A solved equation serves this many candidates, its vectors multiplied by unitary elements.
const REUSES: usize = 32;
/// How many unitary elements are kept for each twist, to multiply reused solutions by.
const UNITARIES: usize = 4;

/// A norm equation that has been seen before, with its latest solution.
struct Solved {
    equation: (usize, Symbol, Vector),
    solution: Option<Vec<Vector>>,
    uses: usize,
}

/// A stream of parameter sets. A construction's `draw` makes its choices through this.
pub(crate) struct Draw {
    choose: fn(&mut Self) -> Option<()>,
    parameters: Parameters,
    fixed: [bool; MAX_FIELDS],
    random: Random,
    solved: Vec<Solved>,
    unitaries: [Vec<Vector>; 2],
}

impl Draw {
    /// A stream that calls `choose` for circulants of this size, and keeps the values that are fixed.
    pub(super) fn new(
        choose: fn(&mut Self) -> Option<()>,
        ring: Ring,
        size: usize,
        fixed: [Option<Vector>; MAX_FIELDS],
    ) -> Self {
        Self {
            choose,
            parameters: Parameters { ring, size, values: fixed.map(Option::unwrap_or_default) },
            fixed: fixed.map(|value| value.is_some()),
            random: Random::new(0, 0),
            solved: Vec::new(),
            unitaries: Default::default(),
        }
    }

    /// Starts a stream whose draws depend on these two numbers alone.
    pub(crate) fn restart(&mut self, seed: u64, stream: u64) {
        self.random = Random::new(seed, stream);
        self.solved.clear();
        self.unitaries = Default::default();
    }

    /// The next parameters; none if the fixed fields admit none with the choices made.
    pub(crate) fn next(&mut self) -> Option<&Parameters> {
        (self.choose)(self)?;
        Some(&self.parameters)
    }

    pub(super) fn size(&self) -> usize {
        self.parameters.size
    }

    pub(super) fn value(&self, field: usize) -> Vector {
        self.parameters.values[field]
    }

    pub(super) fn unit(&mut self, field: usize) -> Symbol {
        if !self.fixed[field] {
            let u = self.parameters.ring == Ring::F2u && self.random.below(2) == 1;
            self.parameters.values[field] = Vector::new(1, 1, u.into());
        }
        self.value(field).get(0)
    }

    /// Chooses a few symbols that `accept` accepts.
    pub(super) fn symbols<const N: usize>(
        &mut self,
        field: usize,
        accept: impl Fn([Symbol; N]) -> bool,
    ) -> Option<[Symbol; N]> {
        if self.fixed[field] {
            return Some(self.value(field).symbols()).filter(|&symbols| accept(symbols));
        }
        let mask = if self.parameters.ring == Ring::F2 { 1 } else { 3 };
        for _ in 0..4096 {
            let bits = self.random.few_bits();
            let symbols = std::array::from_fn(|i| Symbol::from_digit((bits >> (2 * i)) as u8 & mask));
            if accept(symbols) {
                self.parameters.values[field] = Vector::from_symbols(&symbols);
                return Some(symbols);
            }
        }
        None
    }

    /// Chooses first rows whose circulants M have Σ MMᵀ equal to the circulant of `target`.
    pub(super) fn norms(&mut self, fields: &[usize], twist: Symbol, target: Vector) -> Option<()> {
        let fixed = self.fixed;
        let free = || fields.iter().copied().filter(|&field| !fixed[field]);
        let rest = fields
            .iter()
            .filter(|&&field| fixed[field])
            .fold(target, |rest, &field| rest + self.value(field).norm(twist));
        let Some(first) = free().next() else { return (rest.one | rest.u == 0).then_some(()) };

        let equation = (first, twist, rest);
        let at = self.solved.iter().position(|solved| solved.equation == equation).unwrap_or_else(|| {
            self.solved.push(Solved { equation, solution: Some(Vec::new()), uses: 0 });
            self.solved.len() - 1
        });
        let mut solution = self.solved[at].solution.take()?;
        if self.solved[at].uses.is_multiple_of(REUSES) {
            solution = self.solve(twist, rest, free().count())?;
        } else {
            for q in &mut solution {
                *q = self.unitary(twist).times(*q, twist);
            }
        }
        free().zip(&solution).for_each(|(field, &q)| self.parameters.values[field] = q);
        self.solved[at].solution = Some(solution);
        self.solved[at].uses += 1;
        Some(())
    }

    fn solve(&mut self, twist: Symbol, target: Vector, count: usize) -> Option<Vec<Vector>> {
        (0..ATTEMPTS).find_map(|_| norm::attempt(self.parameters.ring, twist, target, count, &mut self.random))
    }

    /// An element w with ww̄ = 1; multiplying by it changes no norm.
    fn unitary(&mut self, twist: Symbol) -> Vector {
        let (pool, identity) = (usize::from(twist.has_u()), Vector::identity(self.size()));
        while self.unitaries[pool].len() < UNITARIES {
            let found = self.solve(twist, identity, 1).map_or(identity, |solution| solution[0]);
            self.unitaries[pool].push(found);
        }
        self.unitaries[pool][self.random.below(UNITARIES)]
    }
}
