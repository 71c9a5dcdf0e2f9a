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
enum Kind {
    DoubleCirculant(SingleCirculant),
    /// Also holds the possible borders (α, β, γ).
    BorderedDoubleCirculant(SingleCirculant, Vec<[Symbol; 3]>),
    FourCirculant(Triples),
    /// Also holds every admissible ξ.
    ModifiedBordered(Triples, Vec<[Symbol; 6]>),
}

#[derive(Debug)]
pub(crate) struct Subcase {
    circulants: Circulants,
    kind: Kind,
    /// The number of parameter sets, counted without listing the orbits.
    pub(super) parameter_sets: u128,
    borders: OnceLock<Borders>,
}

/// A list of positions, each of which holds an orbit or nothing.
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

    pub(crate) fn orbit(&self, position: u64) -> Option<Orbit> {
        match self {
            Self::Listed(orbits) => Some(orbits[position as usize]),
            Self::Paired(pairs) => pairs.orbit(position),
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
    /// The nonempty subcases of a construction, or `None` if it has no census.
    /// `fixed` looks up, by name, the value of a fixed field other than a first row.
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

    fn new(circulants: Circulants, kind: Kind, parameter_sets: u128) -> Self {
        Self { circulants, kind, parameter_sets, borders: OnceLock::new() }
    }

    fn double_circulant(circulants: Circulants) -> Self {
        let single = SingleCirculant::new(circulants, circulants.one(), circulants.units());
        Self::new(circulants, Kind::DoubleCirculant(single), totals(circulants).unitary)
    }

    /// The bordered double circulants with γ² = `square`. Scalars would change which borders are valid for a,
    /// so the symmetries use none.
    fn bordered(circulants: Circulants, square: Symbol, fixed: Option<Vector>) -> Self {
        let Circulants { ring, size, .. } = circulants;
        // For even n the entries of a row of AAᵀ sum to its diagonal entry, so γ² = 0.
        let square_is_possible = size % 2 == 1 || square == Symbol::ZERO;
        let borders: Vec<[Symbol; 3]> =
            tuples(ring, fixed).filter(|[_, _, gamma]| square_is_possible && gamma.squared() == square).collect();
        // The sum of the entries of a squares to 1 + γ², and takes each such value equally often.
        let sums = tuples(ring, None).map(|[sum]| sum).filter(|sum| sum.squared() == Symbol::ONE + square);
        let admitted =
            sums.flat_map(|sum| borders.iter().filter(move |&&it| bordered_double_circulant::admits(size, it, sum)));
        let count = admitted.count() as u128 * totals(circulants).unitary / circulants.units().len() as u128;
        let target = circulants.one() + Vector::repeat(if square_is_possible { square } else { Symbol::ZERO }, size);
        Self::new(
            circulants,
            Kind::BorderedDoubleCirculant(SingleCirculant::new(circulants, target, &[Symbol::ONE]), borders),
            count,
        )
    }

    fn four_circulant(circulants: Circulants) -> Self {
        Self::new(circulants, Kind::FourCirculant(Triples::new(circulants, None)), totals(circulants).pairs)
    }

    fn modified(of_a: Circulants, of_c: Circulants, fixed: Option<Vector>) -> Self {
        let xis: Vec<_> = tuples(of_a.ring, fixed).filter(|&xi| modified_bordered::admits(of_a.size, xi)).collect();
        let count = totals(of_a).pairs * totals(of_c).unitary * xis.len() as u128;
        Self::new(of_a, Kind::ModifiedBordered(Triples::new(of_a, Some(of_c)), xis), count)
    }

    /// Calls whichever function matches the way this subcase lists its orbits.
    fn either<T>(&self, of_single: impl FnOnce(&SingleCirculant) -> T, of_triples: impl FnOnce(&Triples) -> T) -> T {
        match &self.kind {
            Kind::DoubleCirculant(single) | Kind::BorderedDoubleCirculant(single, _) => of_single(single),
            Kind::FourCirculant(triples) | Kind::ModifiedBordered(triples, _) => of_triples(triples),
        }
    }

    pub(super) fn cells(&self) -> u64 {
        self.either(SingleCirculant::cells, Triples::cells)
    }

    /// About how many positions a cell has.
    pub(super) fn width(&self) -> u64 {
        self.either(SingleCirculant::width, Triples::width)
    }

    /// About how many orbits there are.
    pub(super) fn orbits(&self) -> f64 {
        let borders = if let Kind::ModifiedBordered(_, xis) = &self.kind { xis.len() } else { 1 };
        self.parameter_sets as f64
            / borders as f64
            / self.either(SingleCirculant::symmetries, Triples::symmetries) as f64
    }

    pub(super) fn cell(&self, index: u64) -> Option<Cell> {
        self.either(|single| Some(Cell::Listed(single.cell(index))), |triples| triples.cell(index).map(Cell::Paired))
    }

    /// The number of symmetries that [`Border::ways`] is counted over; 1 without such borders.
    pub(crate) fn images(&self) -> u64 {
        if let Kind::ModifiedBordered(triples, _) = &self.kind { borders::images(&triples.symmetries) } else { 1 }
    }

    /// For the paper's construction, the layout of its parents and the borders to try on each.
    /// The distance must be the same at every call.
    pub(crate) fn borders(&self, distance: usize) -> Option<(Halves, &Borders)> {
        let Kind::ModifiedBordered(Triples { symmetries, .. }, xis) = &self.kind else { return None };
        let halves = Halves::new(symmetries.of_a, symmetries.of_c.twist);
        Some((halves, self.borders.get_or_init(|| Borders::new(symmetries, halves, xis, distance))))
    }

    /// How many parameter sets have these first rows.
    pub(crate) fn completions(&self, rows: [Vector; 3]) -> u64 {
        match &self.kind {
            Kind::ModifiedBordered(_, xis) => xis.len() as u64,
            Kind::BorderedDoubleCirculant(..) => self.parameters(rows).len() as u64,
            _ => 1,
        }
    }

    /// The parameter sets with these first rows, for a construction that has no [`Self::borders`].
    pub(crate) fn parameters(&self, [a, b, _]: [Vector; 3]) -> Vec<Parameters> {
        let Circulants { ring, size, twist } = self.circulants;
        let (lambda, with) = (Vector::repeat(twist, 1), |values: &[Vector]| Parameters::new(ring, size, values));
        match &self.kind {
            Kind::DoubleCirculant(_) => vec![with(&[lambda, a])],
            Kind::FourCirculant(_) => vec![with(&[lambda, a, b])],
            Kind::BorderedDoubleCirculant(_, borders) => {
                let admitted =
                    borders.iter().filter(|&&border| bordered_double_circulant::admits(size, border, a.sum()));
                admitted.map(|border| with(&[a, Vector::from_symbols(border)])).collect()
            }
            Kind::ModifiedBordered(..) => Vec::new(),
        }
    }

    /// Parameters whose code is equivalent to this parent with one of its [`Self::borders`].
    pub(crate) fn bordered_parameters(&self, parent: [Vector; 3], border: &Border) -> Option<Parameters> {
        let Kind::ModifiedBordered(Triples { symmetries, .. }, _) = &self.kind else { return None };
        let [lambda, mu] = [symmetries.of_a, symmetries.of_c].map(|circulants| Vector::repeat(circulants.twist, 1));
        let [a, b, c] = border.rows_for(symmetries, parent);
        let values = [lambda, mu, a, b, c, Vector::from_symbols(&border.xi)];
        Some(Parameters::new(self.circulants.ring, self.circulants.size, &values))
    }
}
