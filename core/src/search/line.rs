//! The course of every search but a hunt: one space at a time, through the numbers that its policy picks.

use super::books::Books;
use super::checkpoint::{Checkpoint, Covered};
use super::hit::Sighting;
use super::keeper::Criteria;
use super::policy::{self, Policy, Turn};
use super::queue::Queue;
use super::setup::{Mode, Setup, Space};
use super::slice::Slice;
use super::space::{self, Candidates, Listed, Readiness, Setback};
use crate::analysis::Fault;
use crate::construction::InputError;
use crate::job::{Outcome, StrayOutcome, Unit};
use std::ops::Range;

#[derive(Debug)]
pub(super) struct Line {
    pub(super) space: Readiness,
    pub(super) policy: Box<dyn Policy>,
    queue: Queue,
}

impl Line {
    /// Goes on from the books' checkpoint, given the hits so far in their order.
    pub(super) fn after<'a>(
        setup: &Setup,
        books: &mut Books,
        hits: impl Iterator<Item = &'a dyn Sighting>,
    ) -> Result<Self, InputError> {
        let space = space::open(&setup.space, setup.distance, setup.own_seed())?;
        setup.check(space.length())?;
        let (policy, queue) = (policy::of(setup, space.length()), Queue::starting_at(books.checkpoint.position));
        let mut line = Self { space, policy, queue };
        for hit in hits {
            line.note(hit, books);
        }
        books.keeper.sightings.begin_run();
        line.take_up_census(books)?;
        line.enter_leg(setup, books);
        Ok(line)
    }

    pub(super) fn listed(&self) -> Option<&Listed> {
        if let Readiness::Ready(Candidates::Listed(listed)) = &self.space { Some(listed) } else { None }
    }

    /// A census states totals, so it goes on only from a checkpoint that has them, and with all its hits.
    fn take_up_census(&self, books: &mut Books) -> Result<(), String> {
        let Some(total) = self.listed().map(|listed| listed.parameter_sets) else { return Ok(()) };
        let (is_fresh, held) = (books.checkpoint.position == 0, books.keeper.kept() as u64);
        match books.checkpoint.census.or(is_fresh.then(Covered::default)) {
            Some(so_far) if so_far.hits > held => Err(format!(
                "the census had found {} classes, and only {held} are stored; start it afresh",
                so_far.hits
            )),
            Some(so_far) if so_far.reaching <= so_far.covered && so_far.covered <= total => {
                books.checkpoint.census = Some(Covered { hits: held, ..so_far });
                self.check_census(books);
                Ok(())
            }
            _ => Err("the checkpoint is damaged: it does not tell what the census has covered".into()),
        }
    }

    /// The orbits must add up to the number of parameter sets, which was counted without them.
    fn check_census(&self, books: &mut Books) {
        let Some((listed, so_far)) = self.listed().zip(books.checkpoint.census) else { return };
        let is_whole = books.checkpoint.position >= listed.extent().candidates;
        let (covered, total) = (so_far.covered, listed.parameter_sets);
        if covered > total || (is_whole && covered < total) {
            let fault = Fault::new(format!("the orbits hold {covered} parameter sets, and there are {total}"));
            books.ended = Some(Err(fault.into()));
        }
    }

    /// The consecutive candidates that may be handed out next; none while the space is being prepared.
    fn available(&self) -> Option<Range<u64>> {
        Some(self.policy.stretch(self.queue.issued, self.space.extent()?))
    }

    pub(super) fn is_leg_over(&self) -> bool {
        self.queue.is_empty() && self.available().is_some_and(|candidates| candidates.is_empty())
    }

    fn note(&mut self, hit: &dyn Sighting, books: &mut Books) -> bool {
        let kept = books.keeper.admit(hit);
        if kept {
            self.policy.note(hit);
        }
        kept
    }

    fn release(&mut self, setup: &Setup, books: &mut Books) {
        while let Some(released) = self.queue.release() {
            for (position, mut hit) in released.hits {
                hit.candidate = self.policy.number(position, hit.candidate);
                if self.note(&hit, books) {
                    books.hits.push(hit);
                }
            }
            for repeat in released.repeats {
                books.keeper.note_enumerator(repeat.fingerprint, repeat.candidate);
            }
            books.checkpoint.advance(released.position, released.counts, books.keeper.kept());
        }
        self.check_census(books);
        while books.ended.is_none()
            && self.is_leg_over()
            && let Some(position) = self.policy.next_leg(self.queue.issued)
        {
            (self.queue.issued, books.checkpoint.position) = (position, position);
            self.enter_leg(setup, books);
        }
    }

    /// Takes up the space that the policy picks for the current position.
    fn enter_leg(&mut self, setup: &Setup, books: &mut Books) {
        match self.policy.enter(self.queue.issued, self.space.extent()) {
            Turn::Stay => {}
            Turn::End => books.ended = Some(Ok(())),
            Turn::To(parent) => self.move_to(&setup.space.moved_to(parent), setup, books),
        }
    }

    /// A hit has a neighbour that keeps its group, its own parent, so a space that is refused was damaged in storage.
    fn move_to(&mut self, next: &Space, setup: &Setup, books: &mut Books) {
        match space::open(next, setup.distance, setup.own_seed()) {
            Ok(space) => self.space = space,
            Err(error) => {
                books.ended = Some(Err(Fault::new(format!("a stored hit of the walk is damaged: {error}")).into()))
            }
        }
    }

    /// Neighbours that break a condition get no number, and count as tried from the start, in the first shard.
    fn count_unnumbered(&self, setup: &Setup, checkpoint: &mut Checkpoint) {
        let is_first = setup.share().index == 1 && *checkpoint == Checkpoint::default();
        if let Readiness::Ready(space) = &self.space
            && is_first
            && setup.mode() == Some(Mode::All)
        {
            checkpoint.tried = space.unnumbered();
        }
    }

    pub(super) fn next_unit(&mut self, criteria: &Criteria) -> Option<Unit> {
        let available = self.available();
        match &mut self.space {
            Readiness::Preparing(preparing) => preparing.next_unit(),
            Readiness::Ready(space) => {
                self.queue.next_unit(available?, |candidates| Slice::new(space.clone(), criteria.clone(), candidates))
            }
        }
    }

    pub(super) fn merge(&mut self, outcome: Outcome, setup: &Setup, books: &mut Books) -> Result<(), StrayOutcome> {
        let setback = match &mut self.space {
            Readiness::Ready(_) => self.queue.merge(outcome)?.map(Setback::from),
            Readiness::Preparing(preparing) => match preparing.merge(outcome)? {
                None => None,
                Some(Err(setback)) => Some(setback),
                Some(Ok(space)) => {
                    self.space = Readiness::Ready(space);
                    self.count_unnumbered(setup, &mut books.checkpoint);
                    None
                }
            },
        };
        match setback {
            Some(setback) => books.ended = Some(Err(setback)),
            None => self.release(setup, books),
        }
        Ok(())
    }
}
