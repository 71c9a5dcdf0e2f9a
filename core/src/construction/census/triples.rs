//! The triples (a, b, c) with aā + bb̄ = 1 and cc̄ = 1, up to their [`Symmetries`].
//!
//! Exactly one of a and b has entries that sum to a unit; an exchange makes it a. A cell fixes t = aā and
//! c, and pairs each a of norm t with each b of norm 1 + t, all three up to shifts. The symmetries
//! permute the cells. Only the least cell of each orbit is used, and in it the least pairs under its stabiliser.

use super::circulants::{Circulants, Orbit};
use super::fields::Decomposition;
use super::solutions::{Solutions, traces};
use super::symmetries::{Symmetries, Symmetry};
use crate::algebra::{Vector, ones};

/// The solutions of one norm equation up to shifts.
#[derive(Debug)]
struct Necklaces {
    circulants: Circulants,
    /// The least key of each necklace, in increasing order.
    keys: Vec<u64>,
}

impl Necklaces {
    fn new(circulants: Circulants, fields: &Decomposition, target: Vector) -> Self {
        let (solutions, mut keys) = (Solutions::new(circulants, fields, target), Vec::new());
        solutions.visit(0..solutions.numbers(), &mut |q| {
            keys.extend(circulants.shifts_if_least(q, circulants.units()).map(|_| circulants.key(q)));
        });
        keys.sort_unstable();
        Self { circulants, keys }
    }

    fn get(&self, index: usize) -> Vector {
        self.circulants.element(self.keys[index])
    }

    fn size(&self, index: usize) -> u64 {
        self.circulants.shifts_if_least(self.get(index), self.circulants.units()).unwrap_or(0)
    }

    /// The index of each necklace's image under a map of the solutions.
    fn permuted(&self, map: impl Fn(Vector) -> Vector) -> Vec<u32> {
        let key = |index| self.circulants.least_shift(map(self.get(index)), self.circulants.units());
        (0..self.keys.len()).map(key).map(|image| self.keys.partition_point(|&key| key < image) as u32).collect()
    }
}

#[derive(Debug)]
pub(super) struct Triples {
    pub(super) symmetries: Symmetries,
    fields: Decomposition,
    traces: Vec<Vector>,
    /// The choices for c, or `None` if the construction has c = 1.
    c_necklaces: Option<Necklaces>,
}

impl Triples {
    pub(super) fn new(of_a: Circulants, of_c: Option<Circulants>) -> Self {
        let fields = Decomposition::new(of_a.size >> of_a.size.trailing_zeros());
        Self {
            symmetries: Symmetries::new(of_a, of_c.unwrap_or(of_a)),
            c_necklaces: of_c.map(|of_c| Necklaces::new(of_c, &fields, of_c.one())),
            traces: traces(of_a),
            fields,
        }
    }

    pub(super) fn cells(&self) -> u64 {
        self.c_necklaces.as_ref().map_or(1, |c_necklaces| c_necklaces.keys.len() as u64) << self.traces.len()
    }

    pub(super) fn symmetries(&self) -> u64 {
        let shifts = self.symmetries.of_a.monomials().count() as u64;
        shifts.pow(if self.c_necklaces.is_some() { 3 } else { 2 }) * self.symmetries.all.len() as u64
    }

    /// About how many pairs a cell has.
    pub(super) fn width(&self) -> u64 {
        let of_a = self.symmetries.of_a;
        let rows = 1u64 << (of_a.size * of_a.ring.bits() - 1 - self.traces.len());
        rows.div_ceil(of_a.monomials().count() as u64).pow(2)
    }

    /// The pairs of a cell, or `None` if it has none or is not the least cell of its orbit.
    pub(super) fn cell(&self, index: u64) -> Option<Pairs> {
        let Symmetries { of_a, of_c, .. } = self.symmetries;
        let t = ones(index.into()).map_while(|i| self.traces.get(i)).fold(of_a.one(), |sum, &trace| sum + trace);
        let c_index = (index >> self.traces.len()) as usize;
        let (c, shifts) =
            self.c_necklaces.as_ref().map_or((of_c.one(), 1), |all| (all.get(c_index), all.size(c_index)));
        let stabiliser = self.stabiliser(t, c)?;
        let [a, b] = [t, t + of_a.one()].map(|target| Necklaces::new(of_a, &self.fields, target));
        let action = |&symmetry: &Symmetry| {
            let image = |q| self.symmetries.image(symmetry, [q, q, c]);
            [a.permuted(|q| image(q)[0]), b.permuted(|q| image(q)[1])]
        };
        let stabiliser = stabiliser.iter().map(action).collect();
        Some(Pairs { a, b, c, stabiliser, copies: shifts * self.symmetries.all.len() as u64 }).filter(|it| it.len() > 0)
    }

    /// The symmetries that fix the cell (t, c), or `None` if some symmetry maps it to a smaller cell.
    fn stabiliser(&self, t: Vector, c: Vector) -> Option<Vec<Symmetry>> {
        let Symmetries { of_a, of_c, multipliers, all } = &self.symmetries;
        let mut stabiliser = Vec::new();
        for (substitution, with_substitution) in multipliers.iter().zip(all.chunks(all.len() / multipliers.len())) {
            let image = substitution.of_a.image(t);
            if of_a.key(image) < of_a.key(t) {
                return None;
            }
            for &symmetry in with_substitution.iter().filter(|symmetry| image == t && symmetry.keeps_norms()) {
                let key = of_c.least_shift(self.symmetries.image_of_c(symmetry, c), of_c.units());
                if key < of_c.key(c) {
                    return None;
                }
                stabiliser.extend((key == of_c.key(c)).then_some(symmetry));
            }
        }
        Some(stabiliser)
    }
}

/// The pairs (a, b) of one cell.
#[derive(Debug)]
pub(crate) struct Pairs {
    a: Necklaces,
    b: Necklaces,
    c: Vector,
    /// How each symmetry that fixes the cell permutes the necklaces of a and of b.
    stabiliser: Vec<[Vec<u32>; 2]>,
    /// The number of distinct shifts of c, times the number of symmetries.
    copies: u64,
}

impl Pairs {
    pub(super) fn len(&self) -> u64 {
        self.a.keys.len() as u64 * self.b.keys.len() as u64
    }

    /// The orbit of the pair at this position, or `None` unless that pair is its least member.
    pub(super) fn orbit(&self, position: u64) -> Option<Orbit> {
        let columns = self.b.keys.len() as u64;
        let (i, j, mut fixing) = ((position / columns) as usize, (position % columns) as usize, 0);
        for [of_a, of_b] in &self.stabiliser {
            let image = (of_a[i] as usize, of_b[j] as usize);
            if image < (i, j) {
                return None;
            }
            fixing += u64::from(image == (i, j));
        }
        let size = self.a.size(i) * self.b.size(j) * self.copies / fixing;
        Some(Orbit { rows: [self.a.get(i), self.b.get(j), self.c], size })
    }
}
