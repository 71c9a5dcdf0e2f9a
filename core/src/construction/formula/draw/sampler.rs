//! Candidates of a formula in batches of 64, each batch from its own stream of the seed.

use super::compiled::Compiled;
use super::equations::Solutions;
use super::polynomial::{degrees, of_wires};
use crate::algebra::{Random, RowSpace, Word, mix};
use crate::construction::formula::parsed::Formula;
use crate::construction::input::{Fields, InputError};
use crate::job::Cache;
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

pub(crate) const BATCH: u64 = 64;
/// A batch's budget for solving, in rough cycles. A batch that exhausts it has fewer candidates.
const BUDGET: f64 = 2e7;
/// Twists with λ² ≠ 1 seldom allow a solution, so only one batch in this many has any, and a smaller budget.
const UNRESTRICTED_TWIST_PERIOD: usize = 32;
/// A guess of more bits than this is called wide.
const NARROW_GUESS: usize = 6;
/// A wide guess seldom recurs, so it is reused for this many batches.
const BATCHES_PER_GUESS: u64 = 128;
/// One wide guess in this many is monomial, since a permutation matrix for a factor nearly always leaves solutions.
const MONOMIAL_GUESSES: u64 = 4;
/// The cost of reducing the equations for one guess, in rough cycles.
const CASE_COST: f64 = 2e7;
const CACHED_CASES: usize = 300;
const CACHED_SAMPLERS: usize = 4;
/// The limits, in rough cycles and in batches, on the search for a first solution.
const FIRST_SOLUTION_BUDGET: f64 = 3e9;
const MOST_FIRST_BATCHES: u64 = 1 << 14;

type Case = Arc<Option<Solutions>>;

/// Up to 64 sets of values with their matrices.
pub(crate) struct Batch {
    solutions: Vec<Word>,
    /// A mask of the candidates that satisfy every equation.
    valid: u64,
    /// For each column of the binary matrix and each 64 of its rows, its bits in each candidate.
    columns: Vec<[u64; 64]>,
    length: usize,
    pub(crate) cost: f64,
}

/// Turns rows of bits into columns.
fn transpose(bits: &mut [u64; 64]) {
    let (mut step, mut mask) = (32, u64::from(u32::MAX));
    while step > 0 {
        for pair in bits.chunks_exact_mut(2 * step) {
            let (low, high) = pair.split_at_mut(step);
            for (low, high) in low.iter_mut().zip(high) {
                let moved = ((*low >> step) ^ *high) & mask;
                *low ^= moved << step;
                *high ^= moved;
            }
        }
        step /= 2;
        mask ^= mask << step;
    }
}

impl Batch {
    pub(crate) fn has(&self, index: usize) -> bool {
        (self.valid >> index) & 1 == 1
    }

    fn row_space(&self, index: usize) -> RowSpace {
        let parts = self.columns.len() / self.length;
        RowSpace::of(
            (0..64 * parts).map(|i| {
                Word::from_fn(self.length, |j| (self.columns[j * parts + i / 64][index] >> (i % 64)) & 1 == 1)
            }),
        )
    }

    /// Appends the columns of a candidate's binary matrix, whose rank must be at most 64.
    #[inline(always)]
    pub(crate) fn binary_columns(&self, index: usize, out: &mut Vec<u64>) {
        if self.columns.len() == self.length {
            return out.extend(self.columns.iter().map(|column| column[index]));
        }
        let row_space = self.row_space(index);
        out.extend(
            (0..self.length)
                .map(|j| row_space.rows().iter().rev().fold(0, |column, row| (column << 1) | u64::from(row.get(j)))),
        );
    }
}

pub(crate) struct Sampler {
    compiled: Compiled,
    /// The unknowns of the twists, which are guessed first.
    twists: Word,
    /// The other unknowns that are guessed.
    guessed: Word,
    /// A cache of reduced equations, keyed by the guessed unknowns and their values.
    cases: Mutex<BTreeMap<[Word; 2], Case>>,
}

impl Sampler {
    /// The sampler for these fixed values and this binary length. The latest few are cached,
    /// as each unit of a search asks again.
    pub(crate) fn shared(text: &str, fixed: &Fields, length: usize, limit: usize) -> Result<Arc<Self>, InputError> {
        static LATEST: Cache<(String, Fields, usize, usize), Sampler> = Cache::new(CACHED_SAMPLERS);
        LATEST.get_or_make(&(text.to_owned(), fixed.clone(), length, limit), || {
            Ok(Self::new(Compiled::new(Formula::parse(text)?, fixed, length, limit)?))
        })
    }

    fn new(compiled: Compiled) -> Self {
        let of_twists =
            compiled.formula.parameters.iter().zip(&compiled.unknowns).filter(|(parameter, _)| parameter.is_twist);
        let twists = Word::from_support(of_twists.flat_map(|(_, unknowns)| unknowns.clone()));
        let mut sampler = Self { compiled, twists, guessed: Word::ZERO, cases: Mutex::default() };
        // Equations past degree 2 often follow from the conditions. If they do not, more must be guessed.
        let trials: Vec<Batch> = (0..4).map(|number| sampler.batch(0, number)).collect();
        let valid: u32 = trials.iter().map(|batch| batch.valid.count_ones()).sum();
        if 16 * valid as usize <= trials.iter().map(|batch| batch.solutions.len()).sum() {
            sampler.guessed = sampler.unknowns_to_guess();
        }
        sampler
    }

    /// The unknowns of a greedily chosen set of parameters which, once guessed, leave the equations quadratic.
    fn unknowns_to_guess(&self) -> Word {
        let Compiled { circuit, equations, unknowns, .. } = &self.compiled;
        let excess = |guessed: Word| {
            let degrees = degrees(circuit, guessed ^ self.twists);
            equations.iter().map(|&wire| usize::from(degrees[wire as usize].saturating_sub(2))).sum::<usize>()
        };
        let mut guessed = Word::ZERO;
        while excess(guessed) > 0 {
            let unguessed = unknowns
                .iter()
                .map(|range| Word::from_support(range.clone()))
                .filter(|&own| own != Word::ZERO && own & (guessed ^ self.twists) == Word::ZERO);
            let Some(next) = unguessed.min_by_key(|&own| (excess(guessed ^ own), own.weight())) else { break };
            guessed ^= next;
        }
        guessed
    }

    fn case(&self, guessed: Word, guess: Word, cost: &mut f64) -> Case {
        let cases = || self.cases.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(case) = cases().get(&[guessed, guess]) {
            return Arc::clone(case);
        }
        *cost += CASE_COST;
        let Compiled { circuit, equations, .. } = &self.compiled;
        let mut wires = of_wires(circuit, guessed, guess);
        let equations = equations.iter().filter_map(|&wire| wires[wire as usize].take()).collect();
        let case = Arc::new(Solutions::new(equations, Word::from_fn(circuit.unknowns, |i| !guessed.get(i))));
        let mut cases = cases();
        if cases.len() >= CACHED_CASES {
            cases.clear();
        }
        cases.insert([guessed, guess], Arc::clone(&case));
        case
    }

    fn draw_twists(&self, is_unrestricted: bool, random: &mut Random) -> Word {
        let (ring, mut twists) = (self.compiled.formula.ring, Word::ZERO);
        let allowed: Vec<u8> =
            (0..1 << ring.bits()).filter(|&x| is_unrestricted || ring.times(x, x) == ring.one()).collect();
        for first in self.twists.support().step_by(ring.bits()) {
            let digit = allowed[random.below(allowed.len())];
            twists ^= Word::from_support((0..ring.bits()).filter(|i| (digit >> i) & 1 == 1).map(|i| first + i));
        }
        twists
    }

    /// For each parameter that is guessed, a 1 at one random position.
    fn draw_monomials(&self, random: &mut Random) -> Word {
        let ring = self.compiled.formula.ring;
        let guessed = self.compiled.unknowns.iter().filter(|range| !range.is_empty() && self.guessed.get(range.start));
        guessed.fold(Word::ZERO, |guess, range| {
            let entry = range.start + ring.bits() * random.below(range.len() / ring.bits());
            guess ^ Word::from_support([entry + ring.one().ilog2() as usize])
        })
    }

    fn solutions(&self, seed: u64, number: u64, cost: &mut f64) -> Option<Vec<Word>> {
        let batches_per_guess = if self.guessed.weight() > NARROW_GUESS { BATCHES_PER_GUESS } else { 1 };
        let mut outer = Random::new(mix(seed), number / batches_per_guess);
        let is_unrestricted = self.twists != Word::ZERO && outer.below(UNRESTRICTED_TWIST_PERIOD) == 0;
        let mut guess = self.draw_twists(is_unrestricted, &mut outer);
        let draw = |case: Case, count: usize, random: &mut Random, cost: &mut f64| {
            let whole = if is_unrestricted { BUDGET / UNRESTRICTED_TWIST_PERIOD as f64 } else { BUDGET };
            let mut budget = whole;
            let found = (*case).as_ref()?.draw(count, random, &mut budget);
            *cost += whole - budget;
            Some(found)
        };
        if batches_per_guess > 1 && (number / batches_per_guess).is_multiple_of(MONOMIAL_GUESSES) {
            guess ^= self.draw_monomials(&mut outer);
        } else if self.guessed != Word::ZERO {
            guess ^= *draw(self.case(self.twists, guess, cost), 1, &mut outer, cost)?.first()? & self.guessed;
        }
        let case = self.case(self.twists ^ self.guessed, guess, cost);
        // Most wide guesses allow no solution. If a brief try finds none, only the first batch uses its full budget.
        let seems_unsolvable =
            batches_per_guess > 1 && (*case).as_ref()?.draw(1, &mut outer, &mut (BUDGET / 256.0)).is_empty();
        if seems_unsolvable && !number.is_multiple_of(batches_per_guess) {
            *cost += BUDGET / 256.0;
            return None;
        }
        let found = draw(case, BATCH as usize, &mut Random::new(seed, number), cost)?;
        Some(found.into_iter().map(|solution| solution ^ guess).collect())
    }

    /// The candidates from 64 times `number` on. They are self-orthogonal; their rank is still to be tested.
    pub(crate) fn batch(&self, seed: u64, number: u64) -> Batch {
        let (Compiled { circuit, equations, columns, .. }, mut cost) = (&self.compiled, 10_000.0);
        let solutions = self.solutions(seed, number, &mut cost).unwrap_or_default();
        let mut batch = Batch { solutions, valid: 0, columns: Vec::new(), length: columns.len(), cost };
        if batch.solutions.is_empty() {
            return batch;
        }
        let mut unknowns = vec![0; circuit.unknowns];
        for (index, solution) in batch.solutions.iter().enumerate() {
            solution.support().for_each(|i| unknowns[i] |= 1 << index);
        }
        let wires = circuit.run(&unknowns);
        batch.valid = equations
            .iter()
            .fold(u64::MAX >> (64 - batch.solutions.len()), |valid, &wire| valid & !wires[wire as usize]);
        batch.columns.reserve(columns.len());
        for part in columns.iter().flat_map(|column| column.chunks(64)) {
            let mut bits = [0; 64];
            bits.iter_mut().zip(part).for_each(|(bits, &wire)| *bits = wires[wire as usize]);
            transpose(&mut bits);
            batch.columns.push(bits);
        }
        batch.cost += (2 * circuit.size() + 1000 * batch.columns.len()) as f64;
        batch
    }

    pub(crate) fn fields(&self, batch: &Batch, index: usize) -> Fields {
        self.compiled.fields(batch.solutions[index])
    }

    /// The first values from this seed that give a self-dual code, or why there are none.
    pub(crate) fn first(&self, seed: u64) -> Result<Fields, InputError> {
        let (mut spent, length) = (0.0, self.compiled.columns.len());
        if self.case(Word::ZERO, Word::ZERO, &mut spent).is_none()
            || 2 * self.compiled.columns[0].len() < length
            || length % 2 == 1
        {
            let with = if self.compiled.unknowns.iter().any(|range| range.is_empty()) {
                " with the values that are given"
            } else {
                ""
            };
            let meeting =
                if self.compiled.formula.conditions.is_empty() { "" } else { " that meets its “require” lines" };
            return Err(format!(
                "the formula has no solution of length {length}{with}: no choice of parameters{meeting} makes it self-dual"
            )
            .into());
        }
        for number in 0..MOST_FIRST_BATCHES {
            let batch = self.batch(seed, number);
            if let Some(index) =
                (0..BATCH as usize).find(|&index| batch.has(index) && 2 * batch.row_space(index).rank() == length)
            {
                return Ok(self.fields(&batch, index));
            }
            spent += batch.cost + 3e4 * f64::from(batch.valid.count_ones());
            if spent > FIRST_SOLUTION_BUDGET {
                break;
            }
        }
        Err(format!("no solution of length {length} was found for the formula, though it may have some; free a value, or add the theorem's conditions with “require”").into())
    }
}
