//! The job that ties a space, a keeper and a policy together.

use super::checkpoint::{Checkpoint, Covered};
use super::hit::{Hit, Sighting};
use super::keeper::{Criteria, Keeper};
use super::policy::{self, Policy, Turn};
use super::queue::Queue;
use super::setup::{Mode, Setup, Space};
use super::slice::Slice;
use super::space::{self, Candidates, Listed, MOST_BITS, Readiness, Setback};
use crate::analysis::Fault;
use crate::construction::InputError;
use crate::job::{Job, Outcome, StrayOutcome, Unit};
use std::ops::Range;

/// The [`Job`] of searching.
#[derive(Debug)]
pub struct Search {
    pub(super) setup: Setup,
    pub(super) space: Readiness,
    pub(super) keeper: Keeper,
    policy: Box<dyn Policy>,
    queue: Queue,
    checkpoint: Checkpoint,
    hits: Vec<Hit>,
    /// Set if the search ended before its numbers did: the policy had no space left, or there was a setback.
    ended: Option<Result<(), Setback>>,
}

impl Search {
    /// Checks the set-up and plans the search.
    pub fn new(setup: Setup) -> Result<Self, InputError> {
        Self::after(setup, Checkpoint::default(), std::iter::empty::<&Hit>())
    }

    /// Goes on from a checkpoint, given the hits so far in their order.
    pub(crate) fn after<'a, H: Sighting + 'a>(
        setup: Setup,
        checkpoint: Checkpoint,
        hits: impl IntoIterator<Item = &'a H>,
    ) -> Result<Self, InputError> {
        let space = space::open(&setup.space, setup.distance, setup.seed)?;
        setup.check(space.length())?;
        if checkpoint.position.max(checkpoint.tried).max(checkpoint.passed) > 1 << MOST_BITS {
            return Err("the checkpoint is damaged: it lies past every candidate".to_owned().into());
        }
        let criteria = Criteria { distance: setup.distance, filter: setup.filter.clone(), count_only: false };
        let mut search = Self {
            keeper: Keeper::new(criteria, setup.is_exhaustive()),
            policy: policy::of(&setup, space.length()),
            queue: Queue::starting_at(checkpoint.position),
            setup,
            space,
            checkpoint,
            hits: Vec::new(),
            ended: None,
        };
        for hit in hits {
            search.note(hit);
        }
        search.keeper.sightings.begin_run();
        search.take_up_census()?;
        search.enter_leg();
        Ok(search)
    }

    pub(super) fn listed(&self) -> Option<&Listed> {
        if let Readiness::Ready(Candidates::Listed(listed)) = &self.space { Some(listed) } else { None }
    }

    /// A census states totals, so it goes on only from a checkpoint that has them, and with all its hits.
    fn take_up_census(&mut self) -> Result<(), String> {
        let Some(total) = self.listed().map(|listed| listed.parameter_sets) else { return Ok(()) };
        let (is_fresh, held) = (self.checkpoint.position == 0, self.classes() as u64);
        match self.checkpoint.census.or(is_fresh.then(Covered::default)) {
            Some(so_far) if so_far.hits > held => Err(format!(
                "the census had found {} classes, and only {held} are stored; start it afresh",
                so_far.hits
            )),
            Some(so_far) if so_far.reaching <= so_far.covered && so_far.covered <= total => {
                self.checkpoint.census = Some(Covered { hits: held, ..so_far });
                self.check_census();
                Ok(())
            }
            _ => Err("the checkpoint is damaged: it does not tell what the census has covered".into()),
        }
    }

    /// The orbits must add up to the number of parameter sets, which was counted without them.
    fn check_census(&mut self) {
        let Some((listed, so_far)) = self.listed().zip(self.checkpoint.census) else { return };
        let is_whole = self.checkpoint.position >= listed.extent().candidates;
        if so_far.covered > listed.parameter_sets || (is_whole && so_far.covered < listed.parameter_sets) {
            let (covered, total) = (so_far.covered, listed.parameter_sets);
            self.ended = Some(Err(Fault::new(format!(
                "the orbits hold {covered} parameter sets, and there are {total}"
            ))
            .into()));
        }
    }

    /// Stops before candidate number `candidates`, counted over all shards together.
    #[must_use]
    pub fn limited_to(mut self, candidates: u64) -> Self {
        self.policy.limit_to(candidates);
        self
    }

    /// Only counts the candidates that reach the distance, and gives no hits. A walk, a census or a filter
    /// needs its hits, and is not changed.
    #[must_use]
    pub fn counting_only(mut self) -> Self {
        self.keeper.criteria.count_only =
            !self.policy.follows_hits() && !self.setup.is_census() && self.setup.filter.keeps_all();
        self
    }

    /// The hits released since the last call, in the order of their candidates.
    pub fn take_hits(&mut self) -> Vec<Hit> {
        std::mem::take(&mut self.hits)
    }

    /// How far the search has come. Every hit before it has been released.
    pub fn checkpoint(&self) -> Checkpoint {
        self.checkpoint
    }

    /// The number of inequivalent hits.
    pub fn classes(&self) -> usize {
        self.keeper.classes()
    }

    /// Whether a hit has this class.
    pub fn has_class(&self, class: &str) -> bool {
        self.keeper.sightings.has(class)
    }

    /// The fault that ended the search, if one did.
    pub fn fault(&self) -> Option<&Fault> {
        if let Some(Err(Setback::Fault(fault))) = &self.ended { Some(fault) } else { None }
    }

    /// What is wrong with the set-up, if that showed only when the parent's group was known. It has ended the search.
    pub fn refusal(&self) -> Option<&InputError> {
        if let Some(Err(Setback::Refusal(error))) = &self.ended { Some(error) } else { None }
    }

    /// What a user should know of the candidates, such as that a bound rules them all out.
    pub fn remark(&self) -> Option<String> {
        if let Readiness::Ready(space) = &self.space { space.remark() } else { None }
    }

    /// How many positions are left, where the search has an end.
    pub fn remaining(&self) -> Option<u64> {
        Some(self.policy.end(self.space.extent())?.saturating_sub(self.checkpoint.position))
    }

    /// Whether every candidate of this shard has been decided.
    pub fn is_complete(&self) -> bool {
        let is_through = |extent| self.policy.has_covered(self.checkpoint.position, extent);
        self.ended.as_ref().map_or_else(|| self.is_done() && self.space.extent().is_some_and(is_through), Result::is_ok)
    }

    /// The consecutive candidates that may be handed out next; none while the space is being prepared.
    fn available(&self) -> Option<Range<u64>> {
        Some(self.policy.stretch(self.queue.issued, self.space.extent()?))
    }

    fn is_leg_over(&self) -> bool {
        self.queue.is_empty() && self.available().is_some_and(|candidates| candidates.is_empty())
    }

    fn note(&mut self, hit: &dyn Sighting) -> bool {
        let kept = self.keeper.admit(hit);
        if kept {
            self.policy.note(hit);
        }
        kept
    }

    fn release(&mut self) {
        while let Some(released) = self.queue.release() {
            for (position, mut hit) in released.hits {
                hit.candidate = self.policy.number(position, hit.candidate);
                if self.note(&hit) {
                    self.hits.push(hit);
                }
            }
            self.checkpoint.advance(released.position, released.counts, self.keeper.classes());
        }
        self.check_census();
        while self.ended.is_none()
            && self.is_leg_over()
            && let Some(position) = self.policy.next_leg(self.queue.issued)
        {
            (self.queue.issued, self.checkpoint.position) = (position, position);
            self.enter_leg();
        }
    }

    /// Takes up the space that the policy picks for the current position.
    fn enter_leg(&mut self) {
        match self.policy.enter(self.queue.issued, self.space.extent()) {
            Turn::Stay => {}
            Turn::End => self.ended = Some(Ok(())),
            Turn::To(parent) => self.move_to(&self.setup.space.moved_to(parent)),
        }
    }

    /// A hit has a neighbour that keeps its group, its own parent, so a space that is refused was damaged in storage.
    fn move_to(&mut self, next: &Space) {
        match space::open(next, self.setup.distance, self.setup.seed) {
            Ok(space) => self.space = space,
            Err(error) => {
                self.ended = Some(Err(Fault::new(format!("a stored hit of the walk is damaged: {error}")).into()))
            }
        }
    }

    /// Neighbours that break a condition get no number, and count as tried from the start, in the first shard.
    fn count_unnumbered(&mut self) {
        let is_first = self.setup.share().index == 1 && self.checkpoint == Checkpoint::default();
        if let Readiness::Ready(space) = &self.space
            && is_first
            && self.setup.mode() == Some(Mode::All)
        {
            self.checkpoint.tried = space.unnumbered();
        }
    }
}

impl Job for Search {
    fn next_unit(&mut self) -> Option<Unit> {
        if self.is_done() {
            return None;
        }
        let available = self.available();
        match &mut self.space {
            Readiness::Preparing(preparing) => preparing.next_unit(),
            Readiness::Ready(space) => self.queue.next_unit(available?, |candidates| {
                Slice::new(space.clone(), self.keeper.criteria.clone(), candidates)
            }),
        }
    }

    fn merge(&mut self, outcome: Outcome) {
        let _refused = self.try_merge(outcome);
    }

    fn try_merge(&mut self, outcome: Outcome) -> Result<(), StrayOutcome> {
        let setback = match &mut self.space {
            Readiness::Ready(_) => self.queue.merge(outcome)?.map(Setback::from),
            Readiness::Preparing(preparing) => match preparing.merge(outcome)? {
                None => None,
                Some(Err(setback)) => Some(setback),
                Some(Ok(space)) => {
                    self.space = Readiness::Ready(space);
                    self.count_unnumbered();
                    None
                }
            },
        };
        match setback {
            Some(setback) => self.ended = Some(Err(setback)),
            None => self.release(),
        }
        Ok(())
    }

    fn is_done(&self) -> bool {
        self.ended.is_some() || self.is_leg_over()
    }
}
