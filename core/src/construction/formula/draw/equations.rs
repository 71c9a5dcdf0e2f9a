//! Reducing quadratic equations, and drawing their solutions system by system.

use super::polynomial::{Accumulator, Monomial, Polynomial};
use super::system::System;
use crate::algebra::{Random, Word};
use std::collections::BTreeMap;

/// No more independent equations are kept than this. The rest are only checked.
const MOST_EQUATIONS: usize = 192;

/// Independent equations by their leading monomials, none of which occurs in another.
/// Returns `None` if the equations are inconsistent.
fn reduced(mut all: Vec<Polynomial>) -> Option<BTreeMap<Monomial, Polynomial>> {
    all.sort_by(|a, b| (a.0.len(), a).cmp(&(b.0.len(), b)));
    all.dedup();
    let mut basis: BTreeMap<Monomial, Polynomial> = BTreeMap::new();
    for equation in all {
        let rest = equation
            .0
            .iter()
            .filter_map(|monomial| basis.get(monomial))
            .fold(equation.clone(), |rest, other| rest.plus(other));
        match rest.leading_monomial() {
            Some(Monomial::ONE) => return None,
            Some(leading) if basis.len() < MOST_EQUATIONS => {
                basis
                    .values_mut()
                    .filter(|other| other.0.binary_search(&leading).is_ok())
                    .for_each(|other| *other = other.plus(&rest));
                basis.insert(leading, rest);
            }
            Some(_) => break,
            None => {}
        }
    }
    Some(basis)
}

/// An unknown that is the sum of others and a constant.
struct Dependent {
    unknown: usize,
    others: Word,
    constant: bool,
}

/// The solutions of some equations.
pub(super) struct Solutions {
    /// The eliminated unknowns. Each depends on no earlier one.
    dependents: Vec<Dependent>,
    systems: Vec<System>,
    /// The unknowns that no equation constrains.
    free: Word,
}

impl Solutions {
    /// Reduces the equations. Returns `None` if that already shows that they have no solution.
    pub(super) fn new(mut equations: Vec<Polynomial>, unknowns: Word) -> Option<Self> {
        let (mut dependents, mut sum, mut free) = (Vec::new(), Accumulator::new(), unknowns);
        // Substituting a linear equation into the others may make more of them linear.
        loop {
            let (linear, rest): (Vec<Polynomial>, Vec<Polynomial>) =
                reduced(equations)?.into_values().partition(|equation| equation.degree() == 1);
            equations = rest;
            let mut values = BTreeMap::new();
            for mut value in linear {
                let unknown = value.0.pop()?.factors()[0]?;
                dependents.push(Dependent {
                    unknown,
                    others: value.unknowns(),
                    constant: value.0.contains(&Monomial::ONE),
                });
                free.flip(unknown);
                values.insert(unknown, value);
            }
            if values.is_empty() {
                break;
            }
            let value = |factor: Option<usize>| {
                factor.map_or(Polynomial::constant(true), |i| {
                    values.get(&i).cloned().unwrap_or_else(|| Polynomial::unknown(i))
                })
            };
            for equation in &mut equations {
                equation.0.iter().map(|monomial| monomial.factors().map(value)).for_each(|[a, b]| sum.add(&a, &b));
                *equation = sum.take();
            }
        }
        let parts = independent_parts(equations);
        parts.iter().for_each(|(unknowns, _)| free ^= *unknowns);
        let systems =
            parts.iter().map(|(unknowns, equations)| System::new(*unknowns, equations)).collect::<Option<_>>()?;
        Some(Self { dependents, systems, free })
    }

    /// Up to `count` solutions, for about as many cycles as `budget` holds, which is reduced by what was spent.
    pub(super) fn draw(&self, count: usize, random: &mut Random, budget: &mut f64) -> Vec<Word> {
        let mut all: Vec<Word> = (0..count).map(|_| random.word() & self.free).collect();
        for (i, system) in self.systems.iter().enumerate() {
            let mut share = *budget / (self.systems.len() - i) as f64;
            *budget -= share;
            let found = system.draw(all.len(), random, &mut share);
            *budget += share;
            all.truncate(found.len());
            all.iter_mut().zip(found).for_each(|(all, part)| *all ^= part);
        }
        for solution in &mut all {
            for Dependent { unknown, others, constant } in self.dependents.iter().rev() {
                if solution.dot(others) != *constant {
                    solution.flip(*unknown);
                }
            }
        }
        all
    }
}

/// The equations in sets that share no unknown.
fn independent_parts(equations: Vec<Polynomial>) -> Vec<(Word, Vec<Polynomial>)> {
    let mut parts: Vec<(Word, Vec<Polynomial>)> = Vec::new();
    for equation in equations {
        let own = equation.unknowns();
        let (mut unknowns, mut all) = (own, Vec::new());
        for (more, mut others) in parts.extract_if(.., |(other, _)| *other & own != Word::ZERO) {
            unknowns = unknowns ^ more ^ (unknowns & more);
            all.append(&mut others);
        }
        all.push(equation);
        parts.push((unknowns, all));
    }
    parts
}
