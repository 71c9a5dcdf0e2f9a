//! Ordered partitions of the coordinates, and three invariants that split their cells.
//!
//! Invariants are summed as hashes, so no order of vectors or coordinates enters. A collision can
//! only leave a cell unsplit.

use super::markers::Layer;
use super::orbits::Orbits;
use crate::algebra::{mix, ones};
use serde::{Deserialize, Serialize};

fn mix_wide(x: u128) -> u64 {
    mix(mix(x as u64) ^ (x >> 64) as u64)
}

/// After the first layer, pair incidences are not counted in layers with more vectors than this.
const LARGEST_PAIRED: usize = 1 << 16;

/// One value for each possible coordinate, so that indexing by a byte needs no check.
type Keys = [u64; 256];

/// One point from each orbit of some automorphisms that preserve a partition. Every invariant is constant on those
/// orbits, so it need only be computed at these points, from the vectors through them.
pub(super) struct Representatives {
    points: Vec<u8>,
    /// The representative of each point's orbit.
    of: Vec<u8>,
}

impl Representatives {
    /// Returns `None` if there are too many orbits for this to save time.
    pub(super) fn of(orbits: &Orbits, length: usize) -> Option<Self> {
        let of: Vec<u8> = (0..length).map(|point| orbits.of(point as u8)).collect();
        let points: Vec<u8> = (0..length).map(|point| point as u8).filter(|&point| orbits.of(point) == point).collect();
        (8 * points.len() <= length).then_some(Self { points, of })
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Partition {
    /// For each coordinate, the position at which its cell starts.
    pub(super) colours: Vec<u8>,
    cells: usize,
    /// A hash of all that the refinement has seen.
    pub(super) trace: u64,
}

impl Partition {
    pub(super) fn whole(length: usize) -> Self {
        Self { colours: vec![0; length], cells: 1, trace: 0 }
    }

    pub(super) fn is_discrete(&self) -> bool {
        self.cells == self.colours.len()
    }

    fn sizes(&self) -> [usize; 256] {
        let mut sizes = [0; 256];
        self.colours.iter().for_each(|&colour| sizes[usize::from(colour)] += 1);
        sizes
    }

    /// The first of the smallest cells with more than one coordinate.
    pub(super) fn target_cell(&self) -> Vec<u8> {
        let sizes = self.sizes();
        let target = (0..sizes.len()).filter(|&colour| sizes[colour] > 1).min_by_key(|&colour| sizes[colour]);
        (0..self.colours.len()).filter(|&i| Some(self.colours[i].into()) == target).map(|i| i as u8).collect()
    }

    /// The partition with `point` in a cell of its own, before the rest of its cell.
    pub(super) fn individualised(&self, point: u8) -> Self {
        let colour = self.colours[usize::from(point)];
        let mut colours: Vec<u8> = self.colours.iter().map(|&other| other + u8::from(other == colour)).collect();
        colours[usize::from(point)] = colour;
        Self { colours, cells: self.cells + 1, trace: self.trace }
    }

    /// Splits cells until no invariant splits them further, cheapest invariant first. Returns the cost in rough cycles.
    ///
    /// `layers` may have been narrowed, and `whole` holds the originals of those that were. Narrowed layers can have
    /// far more symmetry than the code, as the flats through a plane have in a Reed–Muller code, so the originals are
    /// the last resort.
    pub(super) fn refine(
        &mut self,
        layers: &[&Layer],
        whole: &[&Layer],
        columns: &[u128],
        representatives: Option<&Representatives>,
    ) -> f64 {
        let is_paired = |i: usize| i == 0 || layers[i].vectors().len() <= LARGEST_PAIRED;
        let paired: Vec<&Layer> = (0..layers.len()).filter(|&i| is_paired(i)).map(|i| layers[i]).collect();
        let through = |&point: &u8| Vec::from_iter(layers.iter().map(|layer| layer.through(point)));
        let stars: Vec<Vec<Layer>> =
            representatives.iter().flat_map(|representatives| &representatives.points).map(through).collect();
        let entries = |layers: &[&Layer]| layers.iter().map(|layer| layer.supports.len() as f64).sum::<f64>();
        let (mut cost, mut invariant) = (0.0, 0);
        while !self.is_discrete() {
            let (keys, work) = match invariant {
                0 | 2 if let Some(representatives) = representatives => {
                    let mut keys: Keys = [0; 256];
                    for (&point, star) in representatives.points.iter().zip(&stars) {
                        let used: Vec<&Layer> =
                            (0..star.len()).filter(|&i| invariant == 0 || is_paired(i)).map(|i| &star[i]).collect();
                        keys[usize::from(point)] =
                            if invariant == 0 { self.incidence(&used) } else { self.pair_incidence(&used, point) };
                    }
                    (
                        std::array::from_fn(|i| {
                            representatives.of.get(i).map_or(0, |&representative| keys[usize::from(representative)])
                        }),
                        entries(layers),
                    )
                }
                0 => (self.incidences(layers), 3.0 * entries(layers)),
                1 => (self.dependencies(columns), 0.0),
                2 => (self.pair_incidences(&paired), 12.0 * entries(&paired)),
                3 if !whole.is_empty() => (self.incidences(whole), 3.0 * entries(whole)),
                _ => break,
            };
            cost += work + (4 * columns.len() * columns.len()) as f64;
            invariant = if self.split(&keys) { 0 } else { invariant + 1 };
        }
        cost
    }

    /// Splits each cell by its keys, and returns whether any cell was split.
    fn split(&mut self, keys: &Keys) -> bool {
        let mut order: Vec<(u8, u64, usize)> =
            self.colours.iter().enumerate().map(|(i, &colour)| (colour, keys[i], i)).collect();
        order.sort_unstable();
        let before = std::mem::take(&mut self.cells);
        let mut start = 0;
        for cell in order.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
            cell.iter().for_each(|&(.., i)| self.colours[i] = start as u8);
            self.trace = mix(self.trace ^ cell[0].1).wrapping_add(cell.len() as u64);
            self.cells += 1;
            start += cell.len();
        }
        self.cells > before
    }

    fn colour_hashes(&self) -> Keys {
        let mut hashes = [0; 256];
        hashes.iter_mut().zip(&self.colours).for_each(|(hash, &colour)| *hash = mix(colour.into()));
        hashes
    }

    /// Calls `visit` with each vector and a hash of its shell and of the colours that it meets.
    fn each_vector(&self, layers: &[&Layer], mut visit: impl FnMut(&[u8], u64)) {
        let hashes = self.colour_hashes();
        for layer in layers {
            let tag = (2 * layer.shell.weight + usize::from(layer.shell.shadow)) as u64;
            for support in layer.vectors() {
                visit(support, mix(support.iter().fold(tag, |sum, &i| sum.wrapping_add(hashes[usize::from(i)]))));
            }
        }
    }

    /// For each coordinate, the sum of the hashes of the vectors through it.
    fn incidences(&self, layers: &[&Layer]) -> Keys {
        let mut keys: Keys = [0; 256];
        self.each_vector(layers, |support, hash| {
            for &i in support {
                keys[usize::from(i)] = keys[usize::from(i)].wrapping_add(hash);
            }
        });
        keys
    }

    /// The key that [`Self::incidences`] gives a point, from the vectors through it.
    fn incidence(&self, star: &[&Layer]) -> u64 {
        let mut key = 0u64;
        self.each_vector(star, |_, hash| key = key.wrapping_add(hash));
        key
    }

    /// The key that [`Self::pair_incidences`] gives a point, from the vectors through it.
    fn pair_incidence(&self, star: &[&Layer], point: u8) -> u64 {
        let (through, hashes) = (self.incidences(star), self.colour_hashes());
        let others = (0..self.colours.len()).filter(|&j| j != usize::from(point));
        others.fold(0, |key, j| key.wrapping_add(mix(u64::from(through[j] as u32) ^ hashes[j])))
    }

    /// For each coordinate, a hash of the vectors through each pair that contains it. This can split a 1-design, where
    /// [`Self::incidences`] cannot.
    fn pair_incidences(&self, layers: &[&Layer]) -> Keys {
        let n = self.colours.len();
        let mut through = vec![[0u32; 256]; n];
        self.each_vector(layers, |support, hash| {
            for (at, &i) in support.iter().enumerate() {
                let row = &mut through[usize::from(i)];
                for &j in &support[..at] {
                    row[usize::from(j)] = row[usize::from(j)].wrapping_add(hash as u32);
                }
            }
        });
        let hashes = self.colour_hashes();
        let mut keys: Keys = [0; 256];
        for (i, j) in (0..n).flat_map(|i| (0..i).map(move |j| (i, j))) {
            let both = u64::from(through[i][j].wrapping_add(through[j][i]));
            keys[i] = keys[i].wrapping_add(mix(both ^ hashes[j]));
            keys[j] = keys[j].wrapping_add(mix(both ^ hashes[i]));
        }
        keys
    }

    /// For each coordinate, a hash of the codewords supported on the singleton cells and at most two other coordinates.
    /// These are the linear relations among columns, and they detect glue that is too heavy to be among the markers.
    fn dependencies(&self, columns: &[u128]) -> Keys {
        let (n, sizes) = (columns.len(), self.sizes());
        let mut fixed: Vec<usize> = (0..n).filter(|&i| sizes[usize::from(self.colours[i])] == 1).collect();
        fixed.sort_by_key(|&i| self.colours[i]);
        // Each column as its residue modulo the fixed columns, and the independent ones that were used.
        let mut reduced: Vec<(u128, u128)> = columns.iter().map(|&column| (column, 0)).collect();
        let mut rank = 0;
        for i in fixed {
            let (pivot, used) = reduced[i];
            let Some(bit) = ones(pivot).next() else { continue };
            for (residue, combination) in reduced.iter_mut().filter(|(residue, _)| (residue >> bit) & 1 == 1) {
                *residue ^= pivot;
                *combination ^= used ^ (1 << rank);
            }
            rank += 1;
        }
        let hashes = self.colour_hashes();
        let mut keys: Keys = [0; 256];
        for (key, &(residue, combination)) in keys.iter_mut().zip(&reduced) {
            let alike = reduced.iter().zip(hashes).filter(|&(other, _)| other.0 == residue);
            *key = match residue {
                0 => mix_wide(combination),
                _ => alike.fold(0, |sum, (other, hash)| sum.wrapping_add(mix(mix_wide(combination ^ other.1) ^ hash))),
            };
        }
        keys
    }
}
