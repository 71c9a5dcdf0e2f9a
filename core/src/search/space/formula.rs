//! Random parameters of a formula.

use crate::construction::formula::Formula;
use crate::construction::formula::draw::{BATCH, Sampler};
use crate::construction::{Base, Fields, InputError, Recipe};
use crate::kernel::Lanes;
use crate::search::scan::{Descriptor, Scan};
use crate::search::setup::MAX_SEARCH_LENGTH;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(in crate::search) struct FormulaSpace {
    /// The formula's text, without its values.
    text: String,
    pub(super) length: usize,
    fixed: Fields,
    seed: u64,
}

impl FormulaSpace {
    pub(super) fn new(text: &str, length: usize, fixed: &Fields, seed: u64) -> Result<Self, InputError> {
        let formula = Formula::parse(text)?;
        let space = Self { text: formula.text_without_values(), length, fixed: formula.values_with(fixed), seed };
        // This runs on the text as it was given, so that the spans of errors refer to that.
        formula.lengths(fixed, 0)?;
        if formula.parameters().iter().all(|parameter| space.fixed.contains_key(&parameter.name)) {
            return Err("every parameter of the formula has a value, so nothing is left to draw; take some out"
                .to_owned()
                .into());
        }
        Sampler::shared(&space.text, &space.fixed, length, MAX_SEARCH_LENGTH)?.first(0)?;
        Ok(space)
    }

    /// A number for which no solution was found, or whose matrix has too low a rank, stands for no candidate.
    #[inline(always)]
    pub(super) fn scan<L: Lanes>(&self, lanes: L, scan: &mut Scan) -> Option<()> {
        let sampler = Sampler::shared(&self.text, &self.fixed, self.length, MAX_SEARCH_LENGTH).ok()?;
        while scan.goes_on() {
            let batch = sampler.batch(self.seed, scan.next / BATCH);
            scan.screen.cost += batch.cost;
            // A batch is finished whatever it has cost, or a costly one would be drawn again and again.
            for index in
                (scan.next % BATCH..BATCH.min(scan.next % BATCH + scan.end - scan.next)).map(|index| index as usize)
            {
                if batch.has(index) {
                    batch.binary_columns(index, &mut scan.screen.columns);
                    if scan.screen.passes(lanes) {
                        scan.keep(Descriptor::Fields(sampler.fields(&batch, index)));
                    }
                }
                if !batch.has(index) || scan.screen.lacked_rank {
                    scan.skip(scan.next);
                }
                scan.next += 1;
            }
        }
        Some(())
    }

    pub(super) fn recipe(&self, fields: &Fields) -> Recipe {
        Base::Formula { text: self.text.clone(), fields: fields.clone() }.into()
    }
}
