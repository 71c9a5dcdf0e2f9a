//! A first code, grown by adding isotropic simple submodules of C⊥/C.
//!
//! All maximal isotropic submodules have one dimension, so no choice is a dead end. Isotropy is a quadratic
//! condition Q(x) = 0. It is met by x + l, where l runs over the multiples of another vector y by the
//! self-adjoint endomorphisms of the module: Q is additive on those, so the equation for l is linear.

use super::action::{Action, Simple};
use crate::algebra::{Basis, Equations, Random, dot, ones};

/// Attempts at finding one submodule. Each succeeds about one time in four.
const TRIES: usize = 8;
/// Passes through the list of simple modules.
const ROUNDS: usize = 128;

/// The bits ⟨x, y⟩ for these y.
fn products(x: u128, vectors: impl IntoIterator<Item = u128>) -> u128 {
    vectors.into_iter().enumerate().fold(0, |bits, (i, y)| bits | (u128::from(dot(x, y)) << i))
}

/// Adds the equations Σ uⱼ·columns[j] = `sum`, one for each of the first `bits` bits.
fn add_sum(equations: &mut Equations, columns: &[u128], sum: u128, bits: usize) {
    (0..bits).for_each(|i| equations.add(products(1 << i, columns.iter().copied()), (sum >> i) & 1 == 1));
}

impl Action {
    /// The rows of a self-dual code that the group preserves. If such a code exists, `None` is very unlikely.
    pub(crate) fn first_code(&self, is_doubly_even: bool, random: &mut Random) -> Option<Vec<u128>> {
        let mut rows = vec![self.all_ones()];
        for simple in self.simples.iter().cycle().take(ROUNDS * self.simples.len()) {
            while 2 * rows.len() < self.length
                && let Some(x) = self.isotropic(simple, &rows, is_doubly_even, random)
            {
                rows.extend(self.spin(simple, x));
            }
        }
        (2 * rows.len() == self.length).then_some(rows)
    }

    fn isotropic(&self, simple: &Simple, rows: &[u128], is_doubly_even: bool, random: &mut Random) -> Option<u128> {
        let code = Basis::of(rows.iter().copied());
        let conditions = self.conditions(simple, &Equations::orthogonal_to(rows).kernel(self.length), rows);
        let defect = |x: u128| products(x, self.spin(simple, x));
        (0..if conditions.rank() + rows.len() < self.length { TRIES } else { 0 }).find_map(|_| {
            let [x, y] = [(); 2].map(|()| conditions.made_orthogonal(random.bits() & self.all_ones()));
            let multiples = self.self_adjoint_multiples(simple, &conditions, y)?;
            let changes: Vec<u128> = multiples.iter().map(|l| defect(x ^ l) ^ defect(x)).collect();
            let mut equations = Equations::default();
            add_sum(&mut equations, &changes, defect(x), simple.dimension());
            let z = ones(equations.solve(changes.len())?.point(0)).fold(x, |z, j| z ^ multiples[j]);
            (code.reduce(z).0 != 0 && defect(z) == 0 && (!is_doubly_even || z.count_ones() % 4 == 0)).then_some(z)
        })
    }

    /// The l among the images of y that meet the conditions too, and have ⟨l, yw⟩ = ⟨y, lw⟩ for every w.
    fn self_adjoint_multiples(&self, simple: &Simple, conditions: &Equations, y: u128) -> Option<Vec<u128>> {
        let (images, mut equations) = (self.spin(simple, y), Equations::default());
        let outside: Vec<u128> = images.iter().map(|&l| l ^ conditions.made_orthogonal(l)).collect();
        let skew = |&l: &u128| products(l, images.iter().copied()) ^ products(y, self.spin(simple, l));
        add_sum(&mut equations, &outside, 0, self.length);
        add_sum(&mut equations, &Vec::from_iter(images.iter().map(skew)), 0, images.len());
        let sum = |&set: &u128| ones(set).fold(0, |sum, j| sum ^ images[j]);
        Some(equations.solve(images.len())?.directions().iter().map(sum).collect())
    }
}
