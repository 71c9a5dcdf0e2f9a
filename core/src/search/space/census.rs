//! Every orbit of the parameter sets of a built-in construction.
//!
//! Each cell of the cell index gets equally many candidate numbers, and its entries are shared evenly among them.
//! So a number holds a few orbits, or none, and each orbit a candidate for each of its borders.

use super::bordering::Bordering;
use super::extent::Extent;
use crate::algebra::Ring;
use crate::construction::census::{Cell, CellIndex, Orbit, Subcase};
use crate::construction::{ALL, Base, Construction, Fields, InputError, Recipe, find};
use crate::job::Cache;
use crate::kernel::Lanes;
use crate::search::scan::{Descriptor, Scan};
use crate::search::setup::MAX_SEARCH_LENGTH;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// Costs, in rough cycles: skipping an empty cell, opening a cell, and testing one of its entries.
const EMPTY_CELL_COST: f64 = 2000.0;
const CELL_COST: f64 = 1e6;
const ENTRY_COST: f64 = 50.0;
/// Shards take turns in about this many stripes.
const STRIPES: u64 = 1 << 14;
const KEPT_CELL_INDICES: usize = 2;

/// The key of a cell index. It includes the distance, which rules out some borders.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Subject {
    id: String,
    ring: Ring,
    size: usize,
    fixed: Fields,
    distance: usize,
}

impl Subject {
    /// Units of work hold no cell index, so the latest ones are cached.
    fn cell_index(&self) -> Result<Arc<CellIndex>, InputError> {
        static LATEST: Cache<Subject, CellIndex> = Cache::new(KEPT_CELL_INDICES);
        LATEST.get_or_make(self, || CellIndex::new(find(&self.id)?, self.ring, self.size, &self.fixed))
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(in crate::search) struct CensusSpace {
    subject: Subject,
    pub(super) length: usize,
    cells: u64,
    /// The count of candidate numbers in each cell.
    width: u64,
    pub(super) denominator: u64,
    pub(in crate::search) parameter_sets: u128,
    /// About how many orbits there are, and how many random candidates take as long to screen.
    pub(in crate::search) orbits: f64,
    pub(in crate::search) cost_in_candidates: f64,
}

impl CensusSpace {
    pub(in crate::search) fn new(
        id: &str,
        ring: Ring,
        length: usize,
        fixed: &Fields,
        distance: usize,
    ) -> Result<Self, InputError> {
        let size =
            find(id)?.size_for(ring, length, MAX_SEARCH_LENGTH).map_err(|cause| InputError::at("length", cause))?;
        let subject = Subject { id: id.into(), ring, size, fixed: fixed.clone(), distance };
        let cell_index = subject.cell_index()?;
        // A parent of the paper's construction has thousands of borders, and over F2+uF2 more of them need screening.
        let candidates_an_orbit = match ring {
            _ if id != ALL[0].id => 1.0,
            Ring::F2 => 4.0,
            Ring::F2u => 500.0,
        };
        Ok(Self {
            subject,
            length,
            cells: cell_index.cells,
            width: cell_index.width(),
            denominator: cell_index.denominator(),
            parameter_sets: cell_index.parameter_sets(),
            orbits: cell_index.orbits(),
            cost_in_candidates: cell_index.orbits() * candidates_an_orbit,
        })
    }

    pub(in crate::search) fn extent(&self) -> Extent {
        let candidates = self.cells * self.width;
        Extent { candidates, stripe: candidates.div_ceil(STRIPES).max(1) }
    }

    pub(super) fn recipe(&self, fields: &Fields) -> Recipe {
        Base::Construction { id: self.subject.id.clone(), ring: self.subject.ring, fields: fields.clone() }.into()
    }

    #[inline(always)]
    pub(super) fn scan<L: Lanes>(&self, lanes: L, scan: &mut Scan) -> Option<()> {
        let (construction, cell_index) = (find(&self.subject.id).ok()?, self.subject.cell_index().ok()?);
        while scan.goes_on() {
            let index = scan.next / self.width;
            let end = scan.end.min((index + 1) * self.width);
            let Some((subcase, cell)) = cell_index.cell(index) else {
                scan.screen.cost += EMPTY_CELL_COST;
                scan.finish_before(end);
                continue;
            };
            scan.screen.cost += CELL_COST;
            let distance = self.subject.distance;
            let bordering =
                subcase.borders(distance).map(|(halves, borders)| Bordering::new(halves, borders, distance));
            let scale = (self.denominator / subcase.images()).into();
            CellScan { construction, subcase, cell: &cell, width: self.width, scale, bordering }
                .run(lanes, scan, end)?;
        }
        Some(())
    }
}

struct CellScan<'a> {
    construction: &'a Construction,
    subcase: &'a Subcase,
    cell: &'a Cell,
    width: u64,
    /// The factor that brings a border's multiplicity to the space's denominator.
    scale: u128,
    bordering: Option<Bordering<'a>>,
}

impl CellScan<'_> {
    /// Scans up to the number `end`, or until the scan pauses. Some work is always done.
    #[inline(always)]
    fn run<L: Lanes>(&mut self, lanes: L, scan: &mut Scan, end: u64) -> Option<()> {
        let (entries, width) = (u128::from(self.cell.positions()), self.width);
        while scan.next < end {
            let first_entry = |number: u64| (entries * u128::from(number) / u128::from(width)) as u64;
            for entry in first_entry(scan.next % width).max(scan.cursor.orbit)..first_entry(scan.next % width + 1) {
                scan.screen.cost += ENTRY_COST;
                if let Some(orbit) = self.cell.orbit(entry)
                    && !self.try_orbit(lanes, scan, &orbit)?
                {
                    scan.cursor.orbit = entry;
                    return Some(());
                }
                (scan.cursor.orbit, scan.cursor.border) = (entry + 1, 0);
                if !scan.goes_on() {
                    return Some(());
                }
            }
            scan.finish_before(scan.next + 1);
        }
        Some(())
    }

    /// Screens the candidates of an orbit. Returns false if the scan paused before the last.
    #[inline(always)]
    fn try_orbit<L: Lanes>(&mut self, lanes: L, scan: &mut Scan, orbit: &Orbit) -> Option<bool> {
        let Self { construction, subcase, .. } = *self;
        let (weight, completions) = (u128::from(orbit.size) * self.scale, subcase.completions(orbit.rows));
        let mut candidates = completions;
        if let Some(bordering) = &mut self.bordering {
            let borders = bordering.borders;
            for (index, ways) in bordering.possible(lanes, orbit.rows, &mut scan.screen.cost) {
                if index < scan.cursor.border {
                    continue;
                }
                let border = &borders.all[index];
                bordering.write_columns(border, &mut scan.screen.columns);
                if scan.screen.passes(lanes) {
                    let fields = construction.write(&subcase.bordered_parameters(orbit.rows, border)?);
                    scan.keep_weighted(Descriptor::Fields(fields), weight * u128::from(ways));
                }
                scan.cursor.border = index + 1;
                if !scan.goes_on() {
                    return Some(false);
                }
            }
            candidates = borders.all.len() as u64;
        } else {
            for parameters in subcase.parameters(orbit.rows) {
                construction.matrix(&parameters).binary_columns(&mut scan.screen.columns);
                if scan.screen.passes(lanes) {
                    scan.keep_weighted(Descriptor::Fields(construction.write(&parameters)), weight);
                }
            }
        }
        scan.cursor.counts.unnumbered += candidates;
        scan.cursor.counts.covered += u128::from(orbit.size) * u128::from(completions);
        Some(true)
    }
}
