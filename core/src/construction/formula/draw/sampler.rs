//! Candidates of a formula in batches of 64, each batch from its own stream of the seed.

use super::compiled::Compiled;
use super::equations::Solutions;
use super::polynomial::{degrees, of_wires};
use crate::algebra::{Random, RowSpace, Word, mix};
use crate::construction::formula::parsed::Formula;
use crate::construction::input::{Fields, InputError};
use crate::job::Latest;
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

pub(crate) const BATCH: u64 = 64;
/// What a batch may spend on solving, in rough cycles. One that has spent it has fewer candidates.
const BUDGET: f64 = 2e7;
/// Twists with λ² ≠ 1 seldom allow a solution, so only one batch in this many has any, and a smaller budget.
const WILD_TWISTS: usize = 32;
/// A guess of more bits than this is seldom met again, so it serves this many batches.
const NARROW_GUESS: usize = 6;
const BATCHES_A_GUESS: u64 = 128;
/// One wide guess in this many is monomial, since a permutation matrix for a factor nearly always leaves solutions.
const MONOMIAL_GUESSES: u64 = 4;
/// Reducing the equations for one guess, in rough cycles.
const CASE_COST: f64 = 2e7;
const KEPT_CASES: usize = 300;
const KEPT_SAMPLERS: usize = 4;
/// A first solution is sought for so many cycles, and in so many batches.
const FIRST_SEARCH: f64 = 3e9;
const MOST_FIRST_BATCHES: u64 = 1 << 14;

type Case = Arc<Option<Solutions>>;

/// Up to 64 sets of values with their matrices.
pub(crate) struct Batch {
    solutions: Vec<Word>,
    /// Those that meet every equation.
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
    pub(crate) fn has(&self, place: usize) -> bool {
        (self.valid >> place) & 1 == 1
    }

    fn span(&self, place: usize) -> RowSpace {
        let parts = self.columns.len() / self.length;
        RowSpace::of(
            (0..64 * parts).map(|i| {
                Word::from_fn(self.length, |j| (self.columns[j * parts + i / 64][place] >> (i % 64)) & 1 == 1)
            }),
        )
    }

    /// Appends the columns of a candidate's binary matrix, whose rank must be at most 64.
    #[inline(always)]
    pub(crate) fn binary_columns(&self, place: usize, out: &mut Vec<u64>) {
        if self.columns.len() == self.length {
            return out.extend(self.columns.iter().map(|column| column[place]));
        }
        let span = self.span(place);
        out.extend(
            (0..self.length)
                .map(|j| span.rows().iter().rev().fold(0, |column, row| (column << 1) | u64::from(row.get(j)))),
        );
    }
}

pub(crate) struct Sampler {
    compiled: Compiled,
    /// The unknowns of the twists, and those that are guessed after them.
    twists: Word,
    guessed: Word,
    /// By the unknowns that are guessed, and their values.
    cases: Mutex<BTreeMap<[Word; 2], Case>>,
}

impl Sampler {
    /// The sampler for these fixed values and this binary length. The latest few are kept, as each unit of a search asks again.
    pub(crate) fn shared(text: &str, fixed: &Fields, length: usize, limit: usize) -> Result<Arc<Self>, InputError> {
        static LATEST: Latest<(String, Fields, usize, usize), Sampler> = Latest::new(KEPT_SAMPLERS);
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
            sampler.guessed = sampler.enough_to_guess();
        }
        sampler
    }

    /// Parameters that leave the equations quadratic, taken greedily.
    fn enough_to_guess(&self) -> Word {
        let Compiled { circuit, equations, unknowns, .. } = &self.compiled;
        let excess = |guessed: Word| {
            let degrees = degrees(circuit, guessed ^ self.twists);
            equations.iter().map(|&wire| usize::from(degrees[wire as usize].saturating_sub(2))).sum::<usize>()
        };
        let mut guessed = Word::ZERO;
        while excess(guessed) > 0 {
            let open = unknowns
                .iter()
                .map(|range| Word::from_support(range.clone()))
                .filter(|&own| own != Word::ZERO && own & (guessed ^ self.twists) == Word::ZERO);
            let Some(next) = open.min_by_key(|&own| (excess(guessed ^ own), own.weight())) else { break };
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
        if cases.len() >= KEPT_CASES {
            cases.clear();
        }
        cases.insert([guessed, guess], Arc::clone(&case));
        case
    }

    fn draw_twists(&self, is_wild: bool, random: &mut Random) -> Word {
        let (ring, mut twists) = (self.compiled.formula.ring, Word::ZERO);
        let allowed: Vec<u8> = (0..1 << ring.bits()).filter(|&x| is_wild || ring.times(x, x) == ring.one()).collect();
        for first in self.twists.support().step_by(ring.bits()) {
            let digit = allowed[random.below(allowed.len())];
            twists ^= Word::from_support((0..ring.bits()).filter(|i| (digit >> i) & 1 == 1).map(|i| first + i));
        }
        twists
    }

    /// For each parameter that is guessed, a 1 at one place.
    fn draw_monomials(&self, random: &mut Random) -> Word {
        let ring = self.compiled.formula.ring;
        let guessed = self.compiled.unknowns.iter().filter(|range| !range.is_empty() && self.guessed.get(range.start));
        guessed.fold(Word::ZERO, |guess, range| {
            let entry = range.start + ring.bits() * random.below(range.len() / ring.bits());
            guess ^ Word::from_support([entry + ring.one().ilog2() as usize])
        })
    }

    fn solutions(&self, seed: u64, number: u64, cost: &mut f64) -> Option<Vec<Word>> {
        let span = if self.guessed.weight() > NARROW_GUESS { BATCHES_A_GUESS } else { 1 };
        let mut outer = Random::new(mix(seed), number / span);
        let is_wild = self.twists != Word::ZERO && outer.below(WILD_TWISTS) == 0;
        let mut guess = self.draw_twists(is_wild, &mut outer);
        let draw = |case: Case, count: usize, random: &mut Random, cost: &mut f64| {
            let whole = if is_wild { BUDGET / WILD_TWISTS as f64 } else { BUDGET };
            let mut budget = whole;
            let found = (*case).as_ref()?.draw(count, random, &mut budget);
            *cost += whole - budget;
            Some(found)
        };
        if span > 1 && (number / span).is_multiple_of(MONOMIAL_GUESSES) {
            guess ^= self.draw_monomials(&mut outer);
        } else if self.guessed != Word::ZERO {
            guess ^= *draw(self.case(self.twists, guess, cost), 1, &mut outer, cost)?.first()? & self.guessed;
        }
        let case = self.case(self.twists ^ self.guessed, guess, cost);
        // Most wide guesses allow no solution. If a brief try finds none, only the first batch tries in earnest.
        let is_barren = span > 1 && (*case).as_ref()?.draw(1, &mut outer, &mut (BUDGET / 256.0)).is_empty();
        if is_barren && !number.is_multiple_of(span) {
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
        for (place, solution) in batch.solutions.iter().enumerate() {
            solution.support().for_each(|i| unknowns[i] |= 1 << place);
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

    pub(crate) fn fields(&self, batch: &Batch, place: usize) -> Fields {
        self.compiled.fields(batch.solutions[place])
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
            if let Some(place) =
                (0..BATCH as usize).find(|&place| batch.has(place) && 2 * batch.span(place).rank() == length)
            {
                return Ok(self.fields(&batch, place));
            }
            spent += batch.cost + 3e4 * f64::from(batch.valid.count_ones());
            if spent > FIRST_SEARCH {
                break;
            }
        }
        Err(format!("no solution of length {length} was found for the formula, though it may have some; free a value, or add the theorem's conditions with “require”").into())
    }
}
