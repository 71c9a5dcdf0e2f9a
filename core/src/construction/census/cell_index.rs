//! The cells of all subcases of a construction, in one order.

use super::subcase::{Cell, Subcase};
use crate::algebra::primes::gcd;
use crate::algebra::{Ring, Vector};
use crate::construction::input::given;
use crate::construction::{Construction, FieldKind, Fields, InputError};
use crate::job::Cache;
use std::sync::Arc;

/// How many cells are cached, as consecutive units of work often lie in the same cell.
const CACHED_CELLS: usize = 16;

#[derive(Debug)]
pub(crate) struct CellIndex {
    subcases: Vec<Subcase>,
    pub(crate) cells: u64,
    /// Coprime to the number of cells. Visiting cells at this stride makes every range a fair sample.
    stride: u64,
    latest: Cache<u64, Cell>,
}

/// The values of the fixed fields, none of which may be a first row.
fn read_fixed(
    construction: &Construction,
    ring: Ring,
    size: usize,
    fixed: &Fields,
) -> Result<Vec<(&'static str, Vector)>, InputError> {
    construction.check_fixed(ring, size, fixed)?;
    let mut values = Vec::new();
    for (field, text) in construction.fields.iter().filter_map(|field| Some((field, given(fixed, field.name)?))) {
        if field.kind == FieldKind::FirstRow {
            let message = format!("{}: a census goes through every first row; to fix one, run a search", field.label);
            return Err(InputError::at(field.name, message));
        }
        values.push((field.name, field.read(text, ring, size)?));
    }
    Ok(values)
}

impl CellIndex {
    /// Indexes the cells for circulants of this size. The codes must have at most 128 binary coordinates.
    pub(crate) fn new(
        construction: &Construction,
        ring: Ring,
        size: usize,
        fixed: &Fields,
    ) -> Result<Self, InputError> {
        let values = read_fixed(construction, ring, size, fixed)?;
        let value = |name: &str| values.iter().find(|(other, _)| *other == name).map(|&(_, value)| value);
        let subcases = Subcase::all(construction, ring, size, &value)
            .ok_or_else(|| InputError::at("construction", "this construction has no census"))?;
        if let Some((name, _)) = values.last().filter(|_| subcases.is_empty()) {
            return Err(InputError::at(name, format!("no parameter set meets the conditions with the fixed {name}")));
        }
        let cells: u64 = subcases.iter().map(Subcase::cells).sum();
        // Near the golden section.
        let stride = (cells * 987 / 1597..).find(|&stride| gcd(stride.into(), cells.into()) == 1).unwrap_or(1);
        Ok(Self { subcases, cells, stride, latest: Cache::new(CACHED_CELLS) })
    }

    /// The number of parameter sets, counted from the structure of the rings without listing the orbits.
    pub(crate) fn parameter_sets(&self) -> u128 {
        self.subcases.iter().map(|subcase| subcase.parameter_sets).sum()
    }

    /// About how many orbits there are.
    pub(crate) fn orbits(&self) -> f64 {
        self.subcases.iter().map(Subcase::orbits).sum::<f64>().max(1.0)
    }

    /// About how many positions a cell has.
    pub(crate) fn width(&self) -> u64 {
        self.subcases.iter().map(Subcase::width).fold(1, u64::max)
    }

    /// A multiple of every subcase's number of images.
    pub(crate) fn denominator(&self) -> u64 {
        let images = self.subcases.iter().map(Subcase::images);
        images.fold(1, |product, images| if product % images == 0 { product } else { product * images })
    }

    /// The cell with this number, unless it holds no orbit. Numbers are offset so that the cell of the
    /// simplest rows does not come first.
    pub(crate) fn cell(&self, number: u64) -> Option<(&Subcase, Arc<Cell>)> {
        let mut index = (u128::from(number + 1) * u128::from(self.stride) % u128::from(self.cells)) as u64;
        for subcase in &self.subcases {
            if index < subcase.cells() {
                return Some((subcase, self.latest.get_or_make(&number, || subcase.cell(index).ok_or(())).ok()?));
            }
            index -= subcase.cells();
        }
        None
    }
}
