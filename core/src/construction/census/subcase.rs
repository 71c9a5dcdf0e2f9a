//! The parameter sets of a construction that share their twists, or the kind of their border.

use super::borders::{self, Border, Borders};
use super::circulants::{Circulants, Orbit};
use super::halves::Halves;
use super::single_circulant::SingleCirculant;
use super::total::totals;
use super::triples::{Pairs, Triples};
use crate::algebra::{Ring, Symbol, Vector};
use crate::construction::{
    Construction, Parameters, bordered_double_circulant, double_circulant, four_circulant, modified_bordered,
};
use std::sync::OnceLock;

#[derive(Debug)]
enum Shape {
    DoubleCirculant(SingleCirculant),
    /// With the borders αβγ.
    BorderedDoubleCirculant(SingleCirculant, Vec<[Symbol; 3]>),
    FourCirculant(Triples),
    /// With every ξ.
    ModifiedBordered(Triples, Vec<[Symbol; 6]>),
}

#[derive(Debug)]
pub(crate) struct Subcase {
    circulants: Circulants,
    shape: Shape,
    /// Counted without the orbits.
    pub(super) parameter_sets: u128,
    borders: OnceLock<Borders>,
}

/// Places that each hold an orbit or nothing.
#[derive(Debug)]
pub(crate) enum Cell {
    Listed(Vec<Orbit>),
    Paired(Pairs),
}

impl Cell {
    pub(crate) fn positions(&self) -> u64 {
        match self {
            Self::Listed(orbits) => orbits.len() as u64,
            Self::Paired(pairs) => pairs.len(),
        }
    }

    pub(crate) fn orbit(&self, place: u64) -> Option<Orbit> {
        match self {
            Self::Listed(orbits) => Some(orbits[place as usize]),
            Self::Paired(pairs) => pairs.orbit(place),
        }
    }
}

/// Every list of N symbols, or the one that is fixed.
fn tuples<const N: usize>(ring: Ring, fixed: Option<Vector>) -> impl Iterator<Item = [Symbol; N]> {
    let bits = ring.bits();
    let digit = move |number: usize, i: usize| Symbol::from_digit(((number >> (bits * i)) % (1 << bits)) as u8);
    let all = (0..1 << (bits * N)).map(move |number| std::array::from_fn(|i| digit(number, i)));
    all.filter(move |tuple| fixed.is_none_or(|fixed| fixed.symbols() == *tuple))
}

impl Subcase {
    /// `fixed` gives the value of a field that is no first row, by its name. None for a construction that has no census.
    pub(super) fn all(
        construction: &Construction,
        ring: Ring,
        size: usize,
        fixed: &dyn Fn(&str) -> Option<Vector>,
    ) -> Option<Vec<Self>> {
        let rings = |name| {
            let twists = tuples(ring, fixed(name)).filter(|[twist]| twist.is_unit());
            twists.map(move |[twist]| Circulants { ring, size, twist })
        };
        let subcases: Vec<Self> = match construction.id {
            id if id == double_circulant::CONSTRUCTION.id => rings("lambda").map(Self::double_circulant).collect(),
            id if id == four_circulant::CONSTRUCTION.id => rings("lambda").map(Self::four_circulant).collect(),
            id if id == bordered_double_circulant::CONSTRUCTION.id => {
                let circulants = Circulants { ring, size, twist: Symbol::ONE };
                [Symbol::ZERO, Symbol::ONE].map(|square| Self::bordered(circulants, square, fixed("border"))).into()
            }
            id if id == modified_bordered::CONSTRUCTION.id => {
                let pairs = rings("lambda").flat_map(|of_a| rings("mu").map(move |of_c| (of_a, of_c)));
                pairs.map(|(of_a, of_c)| Self::modified(of_a, of_c, fixed("xi"))).collect()
            }
            _ => return None,
        };
        Some(subcases.into_iter().filter(|subcase| subcase.parameter_sets > 0).collect())
    }

    fn new(circulants: Circulants, shape: Shape, parameter_sets: u128) -> Self {
        Self { circulants, shape, parameter_sets, borders: OnceLock::new() }
    }

    fn double_circulant(circulants: Circulants) -> Self {
        let single = SingleCirculant::new(circulants, circulants.one(), circulants.units());
        Self::new(circulants, Shape::DoubleCirculant(single), totals(circulants).unitary)
    }

    /// The borders with this γ². Scalars would change which of them suit a, so the symmetries use none.
    fn bordered(circulants: Circulants, square: Symbol, fixed: Option<Vector>) -> Self {
        let Circulants { ring, size, .. } = circulants;
        // For even n the entries of a row of AAᵀ sum to its diagonal entry, so γ² = 0.
        let square_is_possible = size % 2 == 1 || square == Symbol::ZERO;
        let borders: Vec<[Symbol; 3]> =
            tuples(ring, fixed).filter(|[_, _, gamma]| square_is_possible && gamma.squared() == square).collect();
        // The sum of a has the square 1 + γ², and takes each such value equally often.
        let sums = tuples(ring, None).map(|[sum]| sum).filter(|sum| sum.squared() == Symbol::ONE + square);
        let suited =
            sums.flat_map(|sum| borders.iter().filter(move |&&it| bordered_double_circulant::suits(size, it, sum)));
        let count = suited.count() as u128 * totals(circulants).unitary / circulants.units().len() as u128;
        let target = circulants.one() + Vector::repeat(if square_is_possible { square } else { Symbol::ZERO }, size);
        Self::new(
            circulants,
            Shape::BorderedDoubleCirculant(SingleCirculant::new(circulants, target, &[Symbol::ONE]), borders),
            count,
        )
    }

    fn four_circulant(circulants: Circulants) -> Self {
        Self::new(circulants, Shape::FourCirculant(Triples::new(circulants, None)), totals(circulants).pairs)
    }

    fn modified(of_a: Circulants, of_c: Circulants, fixed: Option<Vector>) -> Self {
        let xis: Vec<_> = tuples(of_a.ring, fixed).filter(|&xi| modified_bordered::admits(of_a.size, xi)).collect();
        let count = totals(of_a).pairs * totals(of_c).unitary * xis.len() as u128;
        Self::new(of_a, Shape::ModifiedBordered(Triples::new(of_a, Some(of_c)), xis), count)
    }

    /// One answer for either kind of orbit.
    fn either<T>(&self, of_single: impl FnOnce(&SingleCirculant) -> T, of_triples: impl FnOnce(&Triples) -> T) -> T {
        match &self.shape {
            Shape::DoubleCirculant(single) | Shape::BorderedDoubleCirculant(single, _) => of_single(single),
            Shape::FourCirculant(triples) | Shape::ModifiedBordered(triples, _) => of_triples(triples),
        }
    }

    pub(super) fn cells(&self) -> u64 {
        self.either(SingleCirculant::cells, Triples::cells)
    }

    /// About how many places a cell has.
    pub(super) fn width(&self) -> u64 {
        self.either(SingleCirculant::width, Triples::width)
    }

    /// About how many orbits there are.
    pub(super) fn orbits(&self) -> f64 {
        let borders = if let Shape::ModifiedBordered(_, xis) = &self.shape { xis.len() } else { 1 };
        self.parameter_sets as f64
            / borders as f64
            / self.either(SingleCirculant::symmetries, Triples::symmetries) as f64
    }

    pub(super) fn cell(&self, index: u64) -> Option<Cell> {
        self.either(|single| Some(Cell::Listed(single.cell(index))), |triples| triples.cell(index).map(Cell::Paired))
    }

    /// The number of symmetries that the ways of a border are counted over; 1 without such borders.
    pub(crate) fn images(&self) -> u64 {
        if let Shape::ModifiedBordered(triples, _) = &self.shape { borders::images(&triples.symmetries) } else { 1 }
    }

    /// For the paper's construction, the layout of its parents and the borders to try on each.
    /// The distance must be the same at every call.
    pub(crate) fn borders(&self, distance: usize) -> Option<(Halves, &Borders)> {
        let Shape::ModifiedBordered(Triples { symmetries, .. }, xis) = &self.shape else { return None };
        let halves = Halves::new(symmetries.of_a, symmetries.of_c.twist);
        Some((halves, self.borders.get_or_init(|| Borders::new(symmetries, halves, xis, distance))))
    }

    /// How many parameter sets have these first rows.
    pub(crate) fn completions(&self, rows: [Vector; 3]) -> u64 {
        match &self.shape {
            Shape::ModifiedBordered(_, xis) => xis.len() as u64,
            Shape::BorderedDoubleCirculant(..) => self.parameters(rows).len() as u64,
            _ => 1,
        }
    }

    /// The parameter sets with these first rows, for a construction that has no [`Self::borders`].
    pub(crate) fn parameters(&self, [a, b, _]: [Vector; 3]) -> Vec<Parameters> {
        let Circulants { ring, size, twist } = self.circulants;
        let (lambda, with) = (Vector::repeat(twist, 1), |values: &[Vector]| Parameters::new(ring, size, values));
        match &self.shape {
            Shape::DoubleCirculant(_) => vec![with(&[lambda, a])],
            Shape::FourCirculant(_) => vec![with(&[lambda, a, b])],
            Shape::BorderedDoubleCirculant(_, borders) => {
                let suited = borders.iter().filter(|&&border| bordered_double_circulant::suits(size, border, a.sum()));
                suited.map(|border| with(&[a, Vector::from_symbols(border)])).collect()
            }
            Shape::ModifiedBordered(..) => Vec::new(),
        }
    }

    /// Parameters whose code is equivalent to this parent with one of its [`Self::borders`].
    pub(crate) fn bordered_parameters(&self, parent: [Vector; 3], border: &Border) -> Option<Parameters> {
        let Shape::ModifiedBordered(Triples { symmetries, .. }, _) = &self.shape else { return None };
        let [lambda, mu] = [symmetries.of_a, symmetries.of_c].map(|circulants| Vector::repeat(circulants.twist, 1));
        let [a, b, c] = border.rows_for(symmetries, parent);
        let values = [lambda, mu, a, b, c, Vector::from_symbols(&border.xi)];
        Some(Parameters::new(self.circulants.ring, self.circulants.size, &values))
    }
}
