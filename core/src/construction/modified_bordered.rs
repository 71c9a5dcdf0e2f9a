//! The construction of Gildea, Korban, Roberts and Tylyshchak (doi:10.3934/amc.2022021).
//!
//! ```text
//!     ⎛  v  │ 0 │ ξ₅  ξ₆ ⎞         ⎛ AC   B  ⎞      v₁ = (ξ₁, …, ξ₁, ξ₂)
//! G = ⎜─────┼───┼────────⎟,    X = ⎝ BᵀC  Aᵀ ⎠,     v₂ = (ξ₃, …, ξ₃, ξ₄, ξ₄),
//!     ⎝ I₂ₙ │ X │ vᵀ  vᵀ ⎠
//! ```
//!
//! with v = (v₁, v₂), A = circ_λ(a), B = circ_λ(b) and C = circ_μ(c). For n ≥ 2, G generates a
//! self-dual code of length 2(2n + 1) if and only if the five conditions below hold.

use super::draw::Draw;
use super::{Condition, Construction, Field, FieldKind, Parameters};
use crate::algebra::{Circulant, Content, RingMatrix, Symbol, Vector};

pub(super) const CONSTRUCTION: Construction = Construction {
    id: "modified-bordered",
    title: "Modified bordered",
    form: "G = (v, 0, ξ₅, ξ₆; I, X, vᵀ, vᵀ) with X = (AC, B; BᵀC, Aᵀ) and v = (ξ₁, …, ξ₁, ξ₂, ξ₃, …, ξ₃, ξ₄, ξ₄). \
           A and B are the λ-circulants of a and b, and C is the μ-circulant of c.",
    fields: &[
        Field::new("lambda", "λ", FieldKind::Unit),
        Field::new("mu", "μ", FieldKind::Unit),
        Field::new("a", "a", FieldKind::FirstRow),
        Field::new("b", "b", FieldKind::FirstRow),
        Field::new("c", "c", FieldKind::FirstRow),
        Field::new("xi", "ξ", FieldKind::Symbols(6)),
    ],
    smallest_size: 2,
    ring_length: |n| 2 * (2 * n + 1),
    matrix,
    conditions,
    draw,
};

const LAMBDA: usize = 0;
const MU: usize = 1;
const A: usize = 2;
const B: usize = 3;
const C: usize = 4;
const XI: usize = 5;

fn circulants(p: &Parameters) -> [Circulant; 3] {
    [p.circulant(A, LAMBDA), p.circulant(B, LAMBDA), p.circulant(C, MU)]
}

pub(super) fn border(n: usize, [xi1, xi2, xi3, xi4, ..]: [Symbol; 6]) -> (Vector, Vector) {
    let run = Vector::repeat;
    (run(xi1, n - 1).join(run(xi2, 1)), run(xi3, n - 2).join(run(xi4, 2)))
}

fn matrix(p: &Parameters) -> RingMatrix {
    let (n, xi) = (p.size, p.values[XI].symbols());
    let [a, b, c] = circulants(p);
    let (v1, v2) = border(n, xi);
    let v = v1.join(v2);
    let mut g = RingMatrix::zero(p.ring, 2 * n + 1, 4 * n + 2);
    g.place("v", 0, 0, Content::Row(v));
    g.place("ξ₅ ξ₆", 0, 4 * n, Content::Row(Vector::from_symbols(&xi[4..])));
    g.place("I", 1, 0, Content::Identity(2 * n));
    g.place("AC", 1, 2 * n, Content::Product(a, c));
    g.place("B", 1, 3 * n, Content::Circulant(b));
    g.place("BᵀC", 1 + n, 2 * n, Content::Product(b.transposed(), c));
    g.place("Aᵀ", 1 + n, 3 * n, Content::Circulant(a.transposed()));
    g.place("vᵀ", 1, 4 * n, Content::Column(v));
    g.place("vᵀ", 1, 4 * n + 1, Content::Column(v));
    g
}

/// ξ_n′² + ξ₂² + ξ₅² + ξ₆², where n′ is 1 for even n and 3 for odd n.
fn squares(n: usize, xi: [Symbol; 6]) -> Symbol {
    (xi[2 * (n % 2)] + xi[1] + xi[4] + xi[5]).squared()
}

/// The first j, from 0, with ξⱼ(ξ₅ + ξ₆ + 1) ≠ 0, and that product. At n = 2, ξ₃ does not occur in G.
fn nonzero_product(n: usize, xi: [Symbol; 6]) -> Option<(usize, Symbol)> {
    let products = (0..4).filter(|&j| n > 2 || j != 2).map(|j| (j, xi[j] * (xi[4] + xi[5] + Symbol::ONE)));
    products.into_iter().find(|&(_, product)| product != Symbol::ZERO)
}

fn conditions(p: &Parameters) -> Vec<Condition> {
    let (n, xi) = (p.size, p.values[XI].symbols());
    let [a, b, _] = circulants(p);
    let (v1, v2) = border(n, xi);
    let last = [
        a.after(v1) + b.transposed().after(v2),
        b.after(v1) + a.transposed().after(v2),
        Vector::from_symbols(&xi[4..]),
    ];
    vec![
        Condition::identity("AAᵀ + BBᵀ = I", "b", p.norm(A, LAMBDA) + p.norm(B, LAMBDA)),
        Condition::identity("CCᵀ = I", "c", p.norm(C, MU)),
        Condition::equals(
            if n % 2 == 0 {
                "ξ₁² + ξ₂² + ξ₅² + ξ₆² = 0"
            } else {
                "ξ₃² + ξ₂² + ξ₅² + ξ₆² = 0"
            },
            "xi",
            squares(n, xi),
            Symbol::ZERO,
        ),
        Condition::new(
            if n == 2 {
                "ξⱼ(ξ₅ + ξ₆ + 1) = 0 for j = 1, 2, 4"
            } else {
                "ξⱼ(ξ₅ + ξ₆ + 1) = 0 for j = 1, …, 4"
            },
            "xi",
            nonzero_product(n, xi).map(|(j, product)| format!("for ξ{} it is {product}", ['₁', '₂', '₃', '₄'][j])),
        ),
        Condition::new(
            "(v₁A + v₂Bᵀ, v₁B + v₂Aᵀ, ξ₅, ξ₆) has free\u{A0}rank\u{A0}1",
            "xi",
            last.iter().all(|part| part.one == 0).then(|| "none of its entries is a unit".into()),
        ),
    ]
}

/// Whether ξ meets the last three conditions, which depend on it alone: if neither ξ₅ nor ξ₆ is a unit the
/// products force v = 0, so the free rank is 1 exactly when one is.
pub(super) fn admits(n: usize, xi: [Symbol; 6]) -> bool {
    squares(n, xi) == Symbol::ZERO && nonzero_product(n, xi).is_none() && (xi[4].is_unit() || xi[5].is_unit())
}

fn draw(draw: &mut Draw) -> Option<()> {
    let n = draw.size();
    let (lambda, mu) = (draw.unit(LAMBDA), draw.unit(MU));
    draw.norms(&[A, B], lambda, Vector::identity(n))?;
    draw.norms(&[C], mu, Vector::identity(n))?;
    draw.symbols(XI, |xi| admits(n, xi))?;
    Some(())
}
