//! Random solutions of a quadratic system F(x) = 0 over F2.
//!
//! Let B(x, y) = F(x + y) + F(x) + F(y) + F(0), which is bilinear. If B vanishes on a subspace V, then F is
//! affine on each coset x + V, and elimination finds all the solutions there. So a random coset is taken, and a
//! random solution in it if it has one. Every solution lies in some coset, and so can be drawn.
//!
//! The equations of a group ring, vv̄ = 1, have such subspaces of about half their dimension: the multiples of a
//! vector by symmetric central elements. Adding vectors greedily finds them with no knowledge of the group.

use super::polynomial::Polynomial;
use crate::algebra::{Basis, Random, RowSpace, Word, ones};

/// Equations are the bits of a u64. Any more are left to the final check.
const MOST_EQUATIONS: usize = 64;
const MOST_DIRECTIONS: usize = 64;
/// A system with no more unknowns than this has its solutions listed.
const MOST_LISTED: usize = 12;
/// `SUBSPACES` subspaces are found, each is rated on `TRIALS` cosets, and the best `KEPT` are kept.
const SUBSPACES: usize = 10;
const TRIALS: usize = 64;
const KEPT: usize = 3;
/// A coset gives up to 2^`REUSE` candidates, if it holds that many.
const REUSE: usize = 2;

/// All the equations at once, a bit for each, in unknowns that are numbered from 0.
struct Forms {
    constant: u64,
    linear: Vec<u64>,
    /// B on the unit vectors.
    polar: Vec<Vec<u64>>,
}

impl Forms {
    /// F(x) + F(0), where x has this support.
    fn at(&self, support: &[usize]) -> u64 {
        let row = |(count, &i): (usize, &usize)| {
            support[..count].iter().fold(self.linear[i], |sum, &j| sum ^ self.polar[i][j])
        };
        support.iter().enumerate().map(row).fold(0, |sum, row| sum ^ row)
    }

    /// B(x, ·) on the unit vectors.
    fn pairings(&self, x: Word) -> Vec<u64> {
        let mut sums = vec![0; self.linear.len()];
        x.support().for_each(|i| sums.iter_mut().zip(&self.polar[i]).for_each(|(sum, term)| *sum ^= term));
        sums
    }

    /// A basis of a subspace on which B vanishes. It is made as large as it can be within each set of unknowns in turn.
    fn isotropic(&self, stages: &[Vec<usize>], random: &mut Random) -> Vec<Word> {
        let (mut span, mut chosen) = (RowSpace::default(), Vec::<(Word, Vec<u64>)>::new());
        for stage in stages {
            let units = stage.iter().map(|&i| Word::from_support([i])).collect();
            let mut allowed: Vec<Word> =
                chosen.iter().fold(units, |allowed, (_, pairings)| orthogonal(allowed, pairings));
            while chosen.len() < MOST_DIRECTIONS && allowed.iter().any(|&vector| !span.contains(vector)) {
                let picks = random.word();
                let vector = allowed
                    .iter()
                    .enumerate()
                    .filter(|&(i, _)| picks.get(i))
                    .fold(Word::ZERO, |sum, (_, &vector)| sum ^ vector);
                if span.insert(vector) {
                    let pairings = self.pairings(vector);
                    allowed = orthogonal(allowed, &pairings);
                    chosen.push((vector, pairings));
                }
            }
        }
        span.rows().into()
    }
}

/// A basis of the combinations of these vectors on which a linear map vanishes.
fn orthogonal(basis: Vec<Word>, map: &[u64]) -> Vec<Word> {
    let mut images = Basis::<Word>::default();
    let image = |vector: Word| vector.support().fold(0, |sum, i| sum ^ map[i]);
    basis.into_iter().filter_map(|vector| images.insert_tagged(image(vector).into(), vector)).collect()
}

/// A subspace on which the system is affine, with the tables that give each coset's equations.
struct Subspace {
    directions: Vec<Word>,
    /// The unknowns whose values select a coset.
    outside: Word,
    /// F(v) + F(0) for each direction v.
    slopes: Vec<u64>,
    /// For each unknown e, B(e, v) for each direction v.
    corrections: Vec<Vec<u64>>,
}

/// The solutions in one coset. `origin` and the `kernel` are sets of directions.
struct Coset {
    point: Word,
    origin: Option<u64>,
    kernel: Vec<u64>,
}

impl Subspace {
    fn new(forms: &Forms, directions: Vec<Word>) -> Self {
        let pivots = Word::from_support(directions.iter().filter_map(Word::first_one));
        let pairings: Vec<Vec<u64>> = directions.iter().map(|&direction| forms.pairings(direction)).collect();
        Self {
            outside: Word::from_fn(forms.linear.len(), |i| !pivots.get(i)),
            slopes: directions.iter().map(|direction| forms.at(&Vec::from_iter(direction.support()))).collect(),
            corrections: (0..forms.linear.len()).map(|i| pairings.iter().map(|row| row[i]).collect()).collect(),
            directions,
        }
    }

    /// The cost of solving one coset, in rough cycles.
    fn cost(&self) -> f64 {
        (200 + (self.directions.len() + self.outside.weight() / 2).pow(2)) as f64
    }

    fn random_coset(&self, forms: &Forms, random: &mut Random) -> Coset {
        let (point, count) = (random.word() & self.outside, self.directions.len());
        let support = Vec::from_iter(point.support());
        // `columns` holds each direction's effect on the equations, and then the right-hand side.
        // `sums` records the directions that elimination has added to each column.
        let (mut columns, mut sums) = ([0; MOST_DIRECTIONS + 1], [0; MOST_DIRECTIONS + 1]);
        columns[..count].copy_from_slice(&self.slopes);
        support
            .iter()
            .for_each(|&i| columns.iter_mut().zip(&self.corrections[i]).for_each(|(column, term)| *column ^= term));
        columns[count] = forms.constant ^ forms.at(&support);
        let mut kernel = Vec::new();
        for j in 0..count {
            let (column, sum) = (columns[j], sums[j] | (1 << j));
            if column == 0 {
                kernel.push(sum);
                continue;
            }
            let pivot = column.trailing_zeros();
            for (later, its_sum) in columns[j + 1..=count].iter_mut().zip(&mut sums[j + 1..=count]) {
                let mask = ((*later >> pivot) & 1).wrapping_neg();
                *later ^= column & mask;
                *its_sum ^= sum & mask;
            }
        }
        Coset { point, origin: (columns[count] == 0).then_some(sums[count]), kernel }
    }
}

enum Method {
    Listed(Vec<Word>),
    Cosets(Forms, Vec<Subspace>),
}

/// Equations that share their unknowns.
pub(super) struct System {
    /// The index of each of this system's unknowns among the formula's.
    unknowns: Vec<usize>,
    method: Method,
}

impl System {
    /// Returns `None` if the system is small enough to enumerate and has no solution.
    pub(super) fn new(unknowns: Word, equations: &[Polynomial]) -> Option<Self> {
        let (unknowns, size) = (Vec::from_iter(unknowns.support()), unknowns.weight());
        let mut forms = Forms { constant: 0, linear: vec![0; size], polar: vec![vec![0; size]; size] };
        for (bit, equation) in (0..MOST_EQUATIONS).map(|index| 1 << index).zip(equations) {
            for monomial in &equation.0 {
                match monomial.factors().map(|factor| unknowns.binary_search(&factor?).ok()) {
                    [Some(i), Some(j)] => [(i, j), (j, i)].into_iter().for_each(|(i, j)| forms.polar[i][j] ^= bit),
                    [Some(i), None] => forms.linear[i] ^= bit,
                    _ => forms.constant ^= bit,
                }
            }
        }
        if size > MOST_LISTED {
            let subspaces = best_subspaces(&forms);
            return Some(Self { unknowns, method: Method::Cosets(forms, subspaces) });
        }
        let solutions =
            (0..1 << size).map(|x| Vec::from_iter(ones(x))).filter(|support| forms.at(support) == forms.constant);
        let solutions: Vec<Word> =
            solutions.map(|support| Word::from_support(support.into_iter().map(|i| unknowns[i]))).collect();
        (!solutions.is_empty()).then_some(Self { unknowns, method: Method::Listed(solutions) })
    }

    /// Up to `count` solutions, while `budget` lasts.
    pub(super) fn draw(&self, count: usize, random: &mut Random, budget: &mut f64) -> Vec<Word> {
        let (forms, subspaces) = match &self.method {
            Method::Listed(all) => return (0..count).map(|_| all[random.below(all.len())]).collect(),
            Method::Cosets(forms, subspaces) => (forms, subspaces),
        };
        let mut found = Vec::with_capacity(count);
        while found.len() < count && *budget > 0.0 {
            let subspace = &subspaces[random.below(subspaces.len())];
            *budget -= subspace.cost();
            let Coset { point, origin: Some(origin), kernel } = subspace.random_coset(forms, random) else { continue };
            let (first, sum) = (random.bits(), |set: u128| {
                ones(set).map_while(|i| kernel.get(i)).fold(origin, |sum, more| sum ^ more)
            });
            for step in (0..1 << kernel.len().min(REUSE)).take(count - found.len()) {
                // A coset's solutions differ in the first directions of the kernel, and are independent in the others.
                let set = ((first ^ step) % (1 << REUSE)) | (random.bits() << REUSE);
                let solution = ones(sum(set).into()).fold(point, |sum, j| sum ^ subspace.directions[j]);
                found.push(Word::from_support(solution.support().map(|i| self.unknowns[i])));
            }
        }
        found
    }
}

/// The subspaces whose sampled cosets hold solutions most often. If no coset held one, the subspaces on which
/// the equations have the greatest rank.
fn best_subspaces(forms: &Forms) -> Vec<Subspace> {
    let (size, mut random) = (forms.linear.len(), Random::new(0, 0));
    let rated = |attempt: usize| {
        // Parameters take runs of unknowns, and a ring's bits alternate, so runs and strides are worth filling first.
        let (start, length, stride) = (random.below(size), size / (2 + random.below(3)), 2 + attempt % 4 / 2 * 2);
        let first: Vec<usize> = match attempt % 5 {
            0 | 1 => Vec::new(),
            2 => (0..size).filter(|i| i % stride != start % stride).collect(),
            3 => (0..length).collect(),
            _ => (size - length..size).collect(),
        };
        let subspace = Subspace::new(forms, forms.isotropic(&[first, (0..size).collect()], &mut random));
        let cosets: Vec<Coset> = (0..TRIALS).map(|_| subspace.random_coset(forms, &mut random)).collect();
        let rank: usize = cosets.iter().map(|coset| subspace.directions.len() - coset.kernel.len()).sum();
        ((cosets.iter().filter(|coset| coset.origin.is_some()).count(), rank), subspace)
    };
    let mut all: Vec<_> = (0..SUBSPACES).map(rated).collect();
    all.sort_by_key(|(rating, _)| std::cmp::Reverse(*rating));
    let (best, rank) = all[0].0;
    let is_near =
        |&((own, own_rank), _): &((usize, usize), Subspace)| 2 * own >= best && (best > 0 || own_rank + TRIALS > rank);
    all.into_iter().take(KEPT).take_while(is_near).map(|(_, subspace)| subspace).collect()
}
