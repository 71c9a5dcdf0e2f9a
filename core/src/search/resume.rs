//! Resuming a search from its stored [`Record`]s.

use super::census::Census;
use super::checkpoint::{Checkpoint, Covered};
use super::hit::{Hit, HitView};
use super::running::{Search, Stored};
use super::setup::Setup;
use crate::analysis::{Record, Signature};
use crate::atlas::Atlas;
use crate::construction::{InputError, Recipe};
use crate::link;
use num_bigint::BigUint;

fn views<'a>(records: impl IntoIterator<Item = &'a Record>) -> Vec<&'a dyn HitView> {
    records.into_iter().map(|record| record as &dyn HitView).collect()
}

impl Hit {
    /// The hit as a [`Record`]: its link and its main results.
    pub fn record(&self) -> Record {
        Record { candidate: Some(self.candidate), ..Record::new(&self.recipe, &self.report) }
    }
}

impl Search {
    /// Resumes from a checkpoint, given the hits so far in their order. Hits past the checkpoint do no harm.
    pub fn resume<'a>(
        setup: Setup,
        checkpoint: Checkpoint,
        hits: impl IntoIterator<Item = &'a Record>,
    ) -> Result<Self, InputError> {
        Self::after(setup, checkpoint, Stored { hits: views(hits), ..Stored::default() })
    }

    /// As [`Self::resume`]. A hunt also takes its parents, and starts from the atlas of its length unless it is fresh.
    pub fn resume_with<'a>(
        setup: Setup,
        checkpoint: Checkpoint,
        hits: impl IntoIterator<Item = &'a Record>,
        parents: &[Record],
        atlas: &Atlas,
    ) -> Result<Self, InputError> {
        let witnesses = if setup.is_hunt() { atlas.records() } else { Vec::new() };
        let stored = Stored { hits: views(hits), parents: views(parents), witnesses: views(&witnesses) };
        Self::after(setup, checkpoint, stored)
    }
}

impl Census {
    /// The census that some shards make together, given what each has covered and one hit of each class.
    #[doc(hidden)]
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

impl HitView for Record {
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
