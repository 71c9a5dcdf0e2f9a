//! Random parameters of a built-in construction.

use super::extent::STREAM;
use crate::algebra::Ring;
use crate::construction::{Base, Fields, InputError, Recipe, find};
use crate::kernel::Lanes;
use crate::search::scan::{Descriptor, Scan};
use crate::search::setup::MAX_SEARCH_LENGTH;
use serde::{Deserialize, Serialize};

/// The cost of a draw that fails because of the fixed fields, in rough cycles.
const FAILED_DRAW_COST: f64 = 10_000.0;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(in crate::search) struct ConstructionSpace {
    id: String,
    ring: Ring,
    pub(super) length: usize,
    size: usize,
    fixed: Fields,
    seed: u64,
}

impl ConstructionSpace {
    pub(super) fn new(id: &str, ring: Ring, length: usize, fixed: &Fields, seed: u64) -> Result<Self, InputError> {
        let construction = find(id)?;
        let size =
            construction.size_for(ring, length, MAX_SEARCH_LENGTH).map_err(|cause| InputError::at("length", cause))?;
        let mut draw = construction.sampler(ring, size, fixed)?;
        let possible = (0..4).any(|stream| {
            draw.restart(0, stream);
            (0..64).any(|_| draw.next().is_some())
        });
        if !possible {
            let names: Vec<&str> = fixed.keys().map(String::as_str).collect();
            let listed = names.join(", ");
            let message =
                format!("no way was found to meet the conditions with the fixed {listed}; free or change one");
            return Err(InputError::at(names.first().unwrap_or(&""), message));
        }
        Ok(Self { id: id.into(), ring, length, size, fixed: fixed.clone(), seed })
    }

    #[inline(always)]
    pub(super) fn scan<L: Lanes>(&self, lanes: L, scan: &mut Scan) -> Option<()> {
        let construction = find(&self.id).ok()?;
        let mut draw = construction.sampler(self.ring, self.size, &self.fixed).ok()?;
        while scan.goes_on() {
            draw.restart(self.seed, scan.next / STREAM);
            for _ in 0..scan.next % STREAM {
                draw.next();
            }
            for _ in scan.next % STREAM..STREAM {
                if !scan.goes_on() {
                    break;
                }
                match draw.next() {
                    None => scan.screen.cost += FAILED_DRAW_COST,
                    Some(parameters) => {
                        construction.matrix(parameters).binary_columns(&mut scan.screen.columns);
                        if scan.screen.passes(lanes) {
                            scan.keep(Descriptor::Fields(construction.write(parameters)));
                        }
                    }
                }
                scan.next += 1;
            }
        }
        Some(())
    }

    pub(super) fn recipe(&self, fields: &Fields) -> Recipe {
        Base::Construction { id: self.id.clone(), ring: self.ring, fields: fields.clone() }.into()
    }
}
