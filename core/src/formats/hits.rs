//! A search's hits as records, and back.

use super::{Record, link};
use crate::analysis::Signature;
use crate::construction::{InputError, Recipe};
use crate::search::{Census, Checkpoint, Covered, Hit, Search, Setup, Sighting};
use num_bigint::BigUint;

impl Hit {
    /// The hit in brief.
    pub fn record(&self) -> Record {
        Record { candidate: Some(self.candidate), ..Record::new(&self.recipe, &self.report) }
    }
}

impl Search {
    /// Goes on from a checkpoint, given the hits so far in their order. Hits past the checkpoint do no harm.
    pub fn resume<'a>(
        setup: Setup,
        checkpoint: Checkpoint,
        hits: impl IntoIterator<Item = &'a Record>,
    ) -> Result<Self, InputError> {
        Self::after(setup, checkpoint, hits)
    }
}

impl Census {
    /// The census that some shards make together, given what each has covered and one hit of each class.
    pub fn of_shards<'a>(
        setup: &Setup,
        shards: &[Covered],
        hits: impl IntoIterator<Item = &'a Record>,
    ) -> Result<Self, InputError> {
        let mut census = Self::of_parts(setup, shards)?;
        for hit in hits {
            census.table.add(hit);
            census.so_far.hits += 1;
        }
        Ok(census)
    }
}

impl Sighting for Record {
    fn candidate(&self) -> u64 {
        self.candidate.unwrap_or(0)
    }

    fn class(&self) -> Option<&str> {
        self.class.as_deref()
    }

    fn signature(&self) -> Signature {
        Self::signature(self)
    }

    fn order(&self) -> BigUint {
        self.aut_order.as_ref().and_then(|order| order.parse().ok()).unwrap_or_default()
    }

    fn recipe(&self) -> Recipe {
        link::read(&self.link).recipe
    }
}
