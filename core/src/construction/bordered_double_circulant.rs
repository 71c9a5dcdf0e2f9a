//! ```text
//!     ⎛   │ α  β … β ⎞
//! G = ⎜ I │ γ        ⎟
//!     ⎜   │ ⋮    A   ⎟
//!     ⎝   │ γ        ⎠
//! ```
//!
//! with A = circ(a). The three conditions say that the right half is an orthogonal matrix.

use super::draw::Draw;
use super::{Condition, Construction, Field, FieldKind, Parameters};
use crate::algebra::{Circulant, Content, RingMatrix, Symbol, Vector};

pub(super) const CONSTRUCTION: Construction = Construction {
    id: "bordered-double-circulant",
    title: "Bordered double circulant",
    form: "G = (I, X) with X = (α, β … β; γᵀ, A), where A is the circulant of a and the border is αβγ, most often 011.",
    fields: &[Field::new("a", "a", FieldKind::FirstRow), Field::new("border", "αβγ", FieldKind::Symbols(3))],
    smallest_size: 1,
    ring_length: |n| 2 * (n + 1),
    matrix,
    conditions,
    draw,
};

const A: usize = 0;
const BORDER: usize = 1;

fn matrix(p: &Parameters) -> RingMatrix {
    let (n, [alpha, beta, gamma]) = (p.size, p.values[BORDER].symbols());
    let mut g = RingMatrix::zero(p.ring, n + 1, 2 * n + 2);
    g.place("I", 0, 0, Content::Identity(n + 1));
    g.place("α", 0, n + 1, Content::Row(Vector::repeat(alpha, 1)));
    g.place("β", 0, n + 2, Content::Row(Vector::repeat(beta, n)));
    g.place("γ", 1, n + 1, Content::Column(Vector::repeat(gamma, n)));
    g.place("A", 1, n + 2, Content::Circulant(Circulant::new(p.values[A], Symbol::ONE)));
    g
}

/// α² + nβ².
fn top_row_square(n: usize, alpha: Symbol, beta: Symbol) -> Symbol {
    alpha.squared() + Vector::repeat(beta.squared(), n).sum()
}

fn conditions(p: &Parameters) -> Vec<Condition> {
    let (n, a, [alpha, beta, gamma]) = (p.size, p.values[A], p.values[BORDER].symbols());
    vec![
        Condition::identity("AAᵀ + γ²J = I", "a", a.norm(Symbol::ONE) + Vector::repeat(gamma.squared(), n)),
        Condition::equals("α² + nβ² = 1", "border", top_row_square(n, alpha, beta), Symbol::ONE),
        Condition::equals("αγ + β(a₁ + … + aₙ) = 0", "border", alpha * gamma + beta * a.sum(), Symbol::ZERO),
    ]
}

/// Whether the border meets the last two conditions, for a first row with this sum.
pub(super) fn admits(n: usize, [alpha, beta, gamma]: [Symbol; 3], sum: Symbol) -> bool {
    top_row_square(n, alpha, beta) == Symbol::ONE && alpha * gamma == beta * sum
}

fn draw(draw: &mut Draw) -> Option<()> {
    let n = draw.size();
    // For even n the entries of a row of AAᵀ sum to its diagonal entry only if γ² = 0.
    let [.., gamma] = draw.symbols(BORDER, |[.., gamma]: [Symbol; 3]| n % 2 == 1 || !gamma.is_unit())?;
    draw.norms(&[A], Symbol::ONE, Vector::identity(n) + Vector::repeat(gamma.squared(), n))?;
    let sum = draw.value(A).sum();
    draw.symbols(BORDER, |border: [Symbol; 3]| border[2] == gamma && admits(n, border, sum))?;
    Some(())
}
