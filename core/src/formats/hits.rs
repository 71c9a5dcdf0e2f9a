//! A search's hits as records, and back.

use super::{Record, link};
use crate::analysis::Signature;
use crate::construction::{InputError, Recipe};
use crate::search::{Checkpoint, Hit, Search, Setup, Sighting};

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

    fn recipe(&self) -> Recipe {
        link::read(&self.link).recipe
    }
}
