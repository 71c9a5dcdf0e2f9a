//! The symmetries of the parents (I | X), X = (AC, B; BᵀC, Aᵀ). With C = I they serve the four circulant codes.
//!
//! Each takes a parent to an equivalent one, by a map of the coordinates that is the same for all
//! parents. Write ā for the first row of Aᵀ, and s, t for monomials.
//!
//! | Symmetry | (a, b, c) becomes | Coordinates | Needs |
//! |---|---|---|---|
//! | Shifts | (sa, t̄b, c), and c times any monomial | each block is shifted | |
//! | Row exchange | (b̄, ā, c) | blocks 1 and 2 are swapped | |
//! | Reversal, x → x⁻¹ | (ā, b̄, c̄) | each block is reversed | |
//! | Alternation, x → (1+u)x | substituted in each | every second coordinate is scaled | n even |
//! | Other multipliers, x → xᵏ | substituted in each | i → ki in each block | λ = μ |
//! | Column exchange | (bc̄, ac, c) | blocks 3 and 4 are swapped | λ = μ |
//! | Transposition | (ā, bc̄, c̄) | the halves are swapped | λ = μ |

use super::circulants::{Circulants, Multiplier};
use crate::algebra::Vector;

/// A symmetry apart from shifts. Its parts are applied in this order.
#[derive(Clone, Copy, Debug)]
pub(super) struct Symmetry {
    /// An index into [`Symmetries::multipliers`].
    pub(super) multiplier: u8,
    transposes: bool,
    exchanges_columns: bool,
    exchanges_rows: bool,
}

impl Symmetry {
    /// Whether the image of a has the norm of a, apart from the multiplier. If not, it has that of b.
    pub(super) fn keeps_norms(self) -> bool {
        self.exchanges_columns == self.exchanges_rows
    }
}

/// One substitution in both rings.
#[derive(Debug)]
pub(super) struct Substitution {
    pub(super) of_a: Multiplier,
    of_c: Multiplier,
    is_reversal: bool,
}

#[derive(Debug)]
pub(super) struct Symmetries {
    /// The ring of a and b, and that of c.
    pub(super) of_a: Circulants,
    pub(super) of_c: Circulants,
    pub(super) multipliers: Vec<Substitution>,
    /// All the symmetries. Modulo shifts they form a group.
    pub(super) all: Vec<Symmetry>,
}

impl Symmetries {
    pub(super) fn new(of_a: Circulants, of_c: Circulants) -> Self {
        let exponents = if of_a == of_c { Vec::from_iter(1..=of_a.size as isize) } else { vec![1, -1] };
        let substitution = |(k, scale)| {
            Some(Substitution {
                of_a: of_a.multiplier(k, scale)?,
                of_c: of_c.multiplier(k, scale)?,
                is_reversal: k < 0,
            })
        };
        let pairs = exponents.into_iter().flat_map(|k| of_a.units().iter().map(move |&scale| (k, scale)));
        let multipliers: Vec<Substitution> = pairs.filter_map(substitution).collect();
        let with_exchanges = |multiplier| {
            (0..if of_a == of_c { 8 } else { 2 }).map(move |bits| Symmetry {
                multiplier,
                exchanges_rows: bits & 1 != 0,
                exchanges_columns: bits & 2 != 0,
                transposes: bits & 4 != 0,
            })
        };
        Self { of_a, of_c, all: (0..multipliers.len() as u8).flat_map(with_exchanges).collect(), multipliers }
    }

    pub(super) fn image_of_c(&self, symmetry: Symmetry, c: Vector) -> Vector {
        let c = self.multipliers[usize::from(symmetry.multiplier)].of_c.image(c);
        if symmetry.transposes { c.conjugate(self.of_c.twist) } else { c }
    }

    pub(super) fn image(&self, symmetry: Symmetry, [a, b, c]: [Vector; 3]) -> [Vector; 3] {
        let (twist, multiplier) = (self.of_a.twist, &self.multipliers[usize::from(symmetry.multiplier)].of_a);
        let (mut a, mut b, c) = (multiplier.image(a), multiplier.image(b), self.image_of_c(symmetry, c));
        if symmetry.transposes {
            (a, b) = (a.conjugate(twist), b.times(c, twist));
        }
        if symmetry.exchanges_columns {
            (a, b) = (b.times(c.conjugate(twist), twist), a.times(c, twist));
        }
        if symmetry.exchanges_rows {
            (a, b) = (b.conjugate(twist), a.conjugate(twist));
        }
        [a, b, c]
    }

    /// The parent with the rows of X shifted by s and t.
    pub(super) fn shifted(&self, [s, t]: [Vector; 2], [a, b, c]: [Vector; 3]) -> [Vector; 3] {
        let twist = self.of_a.twist;
        [s.times(a, twist), t.conjugate(twist).times(b, twist), c]
    }

    /// Maps a vector in the first half of a parent's image (under the symmetry, then the shifts) back to the parent.
    /// Returns the half that it lies in there, and its two blocks.
    pub(super) fn preimage(
        &self,
        symmetry: Symmetry,
        [s, t]: [Vector; 2],
        [v1, v2]: [Vector; 2],
    ) -> (usize, [Vector; 2]) {
        let Circulants { size, twist, .. } = self.of_a;
        let Substitution { of_a, is_reversal, .. } = &self.multipliers[usize::from(symmetry.multiplier)];
        let mut blocks = [v1.times(s, twist), v2.times(t, twist)];
        if symmetry.exchanges_rows {
            blocks.reverse();
        }
        // Only the reversal i → n − 1 − i suits circulants of both twists.
        let last = Vector::new(size, 1 << (size - 1), 0);
        let back = |v| if *is_reversal { of_a.preimage(v).times(last, twist) } else { of_a.preimage(v) };
        (symmetry.transposes.into(), blocks.map(back))
    }
}
