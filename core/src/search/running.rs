//! The job that ties a set-up, its course and its findings together.

use super::books::Books;
use super::checkpoint::Checkpoint;
use super::hit::{Hit, Sighting};
use super::hunt::{Hunt, Outlook};
use super::keeper::Keeper;
use super::line::Line;
use super::setup::{Keep, Setup, Space};
use super::space::{Listed, MOST_BITS, Readiness, Setback};
use crate::analysis::Fault;
use crate::construction::InputError;
use crate::job::{Job, Outcome, StrayOutcome, Unit};

#[derive(Debug)]
pub(super) enum Course {
    Line(Box<Line>),
    Hunt(Box<Hunt>),
}

/// The [`Job`] of searching.
#[derive(Debug)]
pub struct Search {
    pub(super) setup: Setup,
    pub(super) course: Course,
    pub(super) books: Books,
}

/// What a search starts from, besides its checkpoint.
#[derive(Default)]
pub(crate) struct Earlier<'a> {
    /// In their order.
    pub(crate) hits: Vec<&'a dyn Sighting>,
    /// For a hunt.
    pub(crate) stones: Vec<&'a dyn Sighting>,
    pub(crate) witnesses: Vec<&'a dyn Sighting>,
}

impl Search {
    /// Checks the set-up and plans the search. A hunt is given no atlas.
    pub fn new(setup: Setup) -> Result<Self, InputError> {
        Self::after(setup, Checkpoint::default(), Earlier::default())
    }

    pub(crate) fn after(setup: Setup, checkpoint: Checkpoint, earlier: Earlier) -> Result<Self, InputError> {
        if checkpoint.position.max(checkpoint.tried).max(checkpoint.passed) > 1 << MOST_BITS {
            return Err("the checkpoint is damaged: it lies past every candidate".to_owned().into());
        }
        let (mut books, Earlier { hits, stones, witnesses }) = (Books::new(Keeper::new(&setup), checkpoint), earlier);
        let course = match setup.space {
            Space::Hunt { length, is_fresh, .. } => {
                let mut hunt = Hunt::new(&setup, length, if is_fresh { &[] } else { &witnesses })?;
                hunt.take_up(&hits, &stones, &mut books)?;
                Course::Hunt(Box::new(hunt))
            }
            _ => Course::Line(Box::new(Line::after(&setup, &mut books, hits.into_iter())?)),
        };
        Ok(Self { setup, course, books })
    }

    pub(super) fn line(&self) -> Option<&Line> {
        if let Course::Line(line) = &self.course { Some(line) } else { None }
    }

    pub(super) fn hunt(&self) -> Option<&Hunt> {
        if let Course::Hunt(hunt) = &self.course { Some(hunt) } else { None }
    }

    pub(super) fn listed(&self) -> Option<&Listed> {
        self.line()?.listed()
    }

    /// The length of its codes.
    pub fn length(&self) -> usize {
        match &self.course {
            Course::Line(line) => line.space.length(),
            Course::Hunt(hunt) => hunt.length,
        }
    }

    /// Stops before candidate number `candidates`, counted over all shards together. A hunt stops at the
    /// end of the leg in which it has tried its share of that many.
    #[must_use]
    pub fn limited_to(mut self, candidates: u64) -> Self {
        match &mut self.course {
            Course::Line(line) => line.policy.limit_to(candidates),
            Course::Hunt(hunt) => hunt.limit = candidates.div_ceil(self.setup.share().count),
        }
        self
    }

    /// Only counts the candidates that reach the distance, and gives no hits. A walk, a census, a filter
    /// or a search for enumerators needs its hits, and is not changed.
    #[must_use]
    pub fn counting_only(mut self) -> Self {
        let setup = &self.setup;
        self.books.keeper.criteria.count_only =
            !setup.follows_hits() && !setup.is_census() && setup.filter.keeps_all() && setup.keep == Keep::Classes;
        self
    }

    /// The hits released since the last call, in the order of their candidates.
    pub fn take_hits(&mut self) -> Vec<Hit> {
        std::mem::take(&mut self.books.hits)
    }

    /// Likewise for a hunt's stepping stones: codes that are not wanted, and that it may go on from. Resuming needs them.
    pub fn take_stones(&mut self) -> Vec<Hit> {
        std::mem::take(&mut self.books.stones)
    }

    /// How far the search has come. Every hit before it has been released.
    pub fn checkpoint(&self) -> Checkpoint {
        self.books.checkpoint
    }

    /// The number of hits, which are inequivalent.
    pub fn classes(&self) -> usize {
        self.books.keeper.kept()
    }

    /// Where one code of each enumerator is kept, the number of others that passed the filter. A hunt does not tell.
    pub fn repeats(&self) -> Option<u64> {
        let Checkpoint { passed, filtered, .. } = self.checkpoint();
        let rest = passed.saturating_sub(filtered).saturating_sub(self.classes() as u64);
        (self.setup.keep == Keep::Enumerators && !self.setup.is_hunt()).then_some(rest)
    }

    /// Whether a hit has this class, in a search that keeps classes.
    pub fn has_class(&self, class: &str) -> bool {
        self.books.keeper.sightings.has(class)
    }

    /// For a hunt, what it is trying and how near it has come.
    pub fn outlook(&self) -> Option<Outlook> {
        self.hunt().map(Hunt::outlook)
    }

    /// The fault that ended the search, if one did.
    pub fn fault(&self) -> Option<&Fault> {
        if let Some(Err(Setback::Fault(fault))) = &self.books.ended { Some(fault) } else { None }
    }

    /// What is wrong with the set-up, if that showed only when the parent's group was known. It has ended the search.
    pub fn refusal(&self) -> Option<&InputError> {
        if let Some(Err(Setback::Refusal(error))) = &self.books.ended { Some(error) } else { None }
    }

    /// What a user should know of the candidates, such as that a bound rules them all out.
    pub fn remark(&self) -> Option<String> {
        if let Readiness::Ready(space) = &self.line()?.space { space.remark() } else { None }
    }

    /// How many positions are left, where the search has an end.
    pub fn remaining(&self) -> Option<u64> {
        let line = self.line()?;
        Some(line.policy.end(line.space.extent())?.saturating_sub(self.checkpoint().position))
    }

    /// Whether every candidate of this shard has been decided; or, in a hunt, whether all that was wanted is found.
    pub fn is_complete(&self) -> bool {
        let is_through = |line: &Line| {
            line.space.extent().is_some_and(|extent| line.policy.has_covered(self.checkpoint().position, extent))
        };
        self.books.ended.as_ref().map_or_else(|| self.is_done() && self.line().is_some_and(is_through), Result::is_ok)
    }
}

impl Job for Search {
    fn next_unit(&mut self) -> Option<Unit> {
        if self.is_done() {
            return None;
        }
        match &mut self.course {
            Course::Line(line) => line.next_unit(&self.books.keeper.criteria),
            Course::Hunt(hunt) => hunt.next_unit(),
        }
    }

    fn merge(&mut self, outcome: Outcome) {
        let _refused = self.try_merge(outcome);
    }

    fn try_merge(&mut self, outcome: Outcome) -> Result<(), StrayOutcome> {
        match &mut self.course {
            Course::Line(line) => line.merge(outcome, &self.setup, &mut self.books),
            Course::Hunt(hunt) => hunt.merge(outcome, &mut self.books),
        }
    }

    fn is_done(&self) -> bool {
        match &self.course {
            Course::Line(line) => self.books.ended.is_some() || line.is_leg_over(),
            Course::Hunt(hunt) => hunt.is_over(&self.books),
        }
    }
}
