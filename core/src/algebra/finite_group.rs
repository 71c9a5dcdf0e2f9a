//! Small permutation groups with a listing of their elements, for group rings.

use super::permutation::{Permutation, composed, identity};
use crate::text::{ErrorKind, InputError, invalid};
use std::collections::HashMap;

/// The limits on a group's order and, below, on its degree.
pub(crate) const MOST_ELEMENTS: usize = 128;
pub(crate) const MOST_POINTS: usize = 256;

/// A group with its elements in order.
#[derive(Clone, Debug)]
pub(crate) struct FiniteGroup {
    pub(crate) generators: Vec<Permutation>,
    pub(crate) elements: Vec<Permutation>,
    /// Each element as a product of generators, given by their indices.
    pub(crate) words: Vec<Vec<usize>>,
    indices: HashMap<Permutation, usize>,
}

impl FiniteGroup {
    /// Lists g₁^i·g₂^j⋯ with i running fastest. Where the powers of a generator do not reach every coset of
    /// the group before it, the other cosets follow in the order in which multiplying by generators meets them.
    pub(crate) fn new(mut generators: Vec<Permutation>) -> Result<Self, InputError> {
        let degree = generators.iter().map(Vec::len).max().unwrap_or(1);
        generators
            .iter_mut()
            .for_each(|generator| generator.extend((generator.len()..degree).map(|point| point as u8)));
        let identity = identity(degree);
        let mut group = Self {
            generators,
            elements: vec![identity.clone()],
            words: vec![Vec::new()],
            indices: [(identity, 0)].into(),
        };
        for latest in 0..group.generators.len() {
            let coset = group.elements.len();
            let mut leader = 0;
            while group.add_coset(coset, leader, latest)? {
                leader += coset;
            }
            let mut leader = 0;
            while leader < group.elements.len() {
                (0..=latest).try_for_each(|generator| group.add_coset(coset, leader, generator).map(drop))?;
                leader += coset;
            }
        }
        Ok(group)
    }

    /// Adds the coset, of the subgroup formed by the first `size` elements, that contains `leader` times a generator.
    /// Returns whether the coset was new.
    fn add_coset(&mut self, size: usize, leader: usize, generator: usize) -> Result<bool, InputError> {
        let new = composed(&self.elements[leader], &self.generators[generator]);
        if self.indices.contains_key(&new) {
            return Ok(false);
        }
        if self.order() + size > MOST_ELEMENTS {
            return Err(
                invalid!("the group has more elements than the limit of {MOST_ELEMENTS}").of_kind(ErrorKind::Limit)
            );
        }
        for i in 0..size {
            let element = composed(&self.elements[i], &new);
            self.words.push([&self.words[i][..], &self.words[leader], &[generator]].concat());
            self.indices.insert(element.clone(), self.elements.len());
            self.elements.push(element);
        }
        Ok(true)
    }

    pub(crate) fn order(&self) -> usize {
        self.elements.len()
    }

    /// The index of hᵢ⁻¹hⱼ, for each i and j.
    pub(crate) fn quotients(&self) -> Vec<Vec<usize>> {
        let row = |h: &Permutation| {
            let mut row = vec![0; self.order()];
            self.elements.iter().enumerate().for_each(|(k, g)| row[self.indices[&composed(h, g)]] = k);
            row
        };
        self.elements.iter().map(row).collect()
    }

    /// The group on the pairs (i, j), which stand for xⁱyʲ, with x^m = 1, y^k = x^s and yx = xʳy.
    fn metacyclic(m: usize, k: usize, r: usize, s: usize) -> Result<Self, InputError> {
        if m.saturating_mul(k) > MOST_ELEMENTS {
            return Err(
                invalid!("the group has more elements than the limit of {MOST_ELEMENTS}").of_kind(ErrorKind::Limit)
            );
        }
        let power = |j: usize| (0..j).fold(1 % m, |power, _| power * (r % m) % m);
        let by = |image: &dyn Fn(usize, usize) -> (usize, usize)| {
            (0..m * k).map(|point| image(point % m, point / m)).map(|(i, j)| (i % m + m * j) as u8).collect()
        };
        let (x, y) = (by(&|i, j| (i + power(j), j)), by(&|i, j| if j + 1 == k { (i + s, 0) } else { (i, j + 1) }));
        Self::new(if k == 1 { vec![x] } else { vec![x, y] })
    }

    /// C_m ⋊ C_k, with y⁻¹xy = xʳ.
    pub(crate) fn semidirect(m: usize, k: usize, r: usize) -> Result<Self, InputError> {
        let power = |j: usize| (0..j.min(MOST_ELEMENTS)).fold(1 % m, |power, _| power * (r % m) % m);
        match (m, k) {
            (0, _) | (_, 0) => Err("a cyclic group has at least one element".into()),
            _ if k <= MOST_ELEMENTS && power(k) != 1 % m => {
                Err(invalid!("there is no such product, as {r}^{k} is not 1 modulo {m}"))
            }
            _ => Self::metacyclic(m, k, power(k - 1), 0),
        }
    }

    pub(crate) fn cyclic(order: usize) -> Result<Self, InputError> {
        Self::semidirect(order, 1, 1)
    }

    pub(crate) fn dihedral(order: usize) -> Result<Self, InputError> {
        match order {
            2.. if order.is_multiple_of(2) => Self::semidirect(order / 2, 2, order / 2 - 1),
            _ => Err(invalid!("a dihedral group is named by its order, which is even, not {order}")),
        }
    }

    /// The dicyclic group, which is the generalised quaternion group where its order is a power of 2.
    pub(crate) fn quaternion(order: usize) -> Result<Self, InputError> {
        match order {
            4.. if order.is_multiple_of(4) => Self::metacyclic(order / 2, 2, order / 2 - 1, order / 4),
            _ => Err(invalid!("a quaternion group is named by its order, which is a multiple of 4, not {order}")),
        }
    }

    /// The symmetric or alternating group, with generators whose powers list its elements.
    pub(crate) fn symmetric(degree: usize, is_even: bool) -> Result<Self, InputError> {
        let generators: &[&[u8]] = match (degree, is_even) {
            (0..=2, true) | (0..=1, false) => &[&[0]],
            (2, false) => &[&[1, 0]],
            (3, _) => &[&[1, 2, 0], &[1, 0]],
            (4, _) => &[&[1, 0, 3, 2], &[2, 3, 0, 1], &[1, 2, 0], &[1, 0]],
            (5, true) => &[&[1, 0, 3, 2], &[2, 3, 0, 1], &[1, 2, 0], &[1, 2, 3, 4, 0]],
            (5, false) => &[&[1, 0, 3, 2], &[2, 3, 0, 1], &[1, 2, 0], &[1, 0], &[1, 2, 3, 4, 0]],
            _ => {
                return Err(
                    invalid!("the group has more elements than the limit of {MOST_ELEMENTS}").of_kind(ErrorKind::Limit)
                );
            }
        };
        Self::new(
            generators
                .iter()
                .filter(|generator| !is_even || generator.len() != 2)
                .map(|generator| generator.to_vec())
                .collect(),
        )
    }

    /// The direct product, with this group's elements running fastest.
    pub(crate) fn times(&self, other: &Self) -> Result<Self, InputError> {
        let shift = self.elements[0].len();
        if shift + other.elements[0].len() > MOST_POINTS {
            return Err(invalid!("the product would act on more than the limit of {MOST_POINTS} points")
                .of_kind(ErrorKind::Limit));
        }
        let moved = |generator: &Permutation| {
            (0..shift)
                .chain(generator.iter().map(|&image| shift + usize::from(image)))
                .map(|point| point as u8)
                .collect()
        };
        Self::new(self.generators.iter().cloned().chain(other.generators.iter().map(moved)).collect())
    }
}
