//! The policy of a walk, which takes earlier hits as its next parents.
//!
//! A walk is a sequence of rounds, each of a fixed number of candidates around one parent. The parent
//! depends only on the hits of earlier rounds, so a resumed walk recovers its state from its hits.
//! The choices made here are therefore part of the checkpoint format.

use super::interface::{NextSpace, Policy};
use crate::analysis::Signature;
use crate::construction::{Recipe, Step};
use crate::search::hit::HitView;
use crate::search::setup::Shard;
use crate::search::space::{Extent, MOST_BITS};
use std::cmp::Reverse;
use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

/// A hit that a later round may take as its parent.
#[derive(Debug)]
struct Node {
    position: u64,
    /// The hit's recipe without the last step, which the hits of one round share.
    parent: Arc<Recipe>,
    last_step: Option<Step>,
    /// An index into `Walk::enumerators`.
    enumerator: usize,
    rounds: u64,
}

#[derive(Debug, Default)]
struct EnumeratorCounts {
    hits: u64,
    rounds: u64,
}

#[derive(Debug, Default)]
pub(super) struct Walk {
    limit: u64,
    /// The number of walks that share the limit.
    shards: u64,
    round_length: u64,
    /// The number of rounds that exhaust one parent's neighbours.
    rounds_each: u64,
    rounds_begun: u64,
    /// The current round's first position, and the number of its first candidate around its parent.
    round_start: u64,
    first_candidate: u64,
    nodes: Vec<Node>,
    /// How many of the nodes were found before the current round.
    available: usize,
    enumerator_indices: HashMap<Signature, usize>,
    enumerators: Vec<EnumeratorCounts>,
}

impl Walk {
    /// A walk through the 2ᵏ neighbours of each parent.
    pub(super) fn new(dimension: usize) -> Self {
        let all = dimension.min(MOST_BITS);
        Self::with_rounds(all.saturating_sub(9).clamp(8, 26).min(all), all)
    }

    /// A walk through neighbours that keep a group. They are drawn at random, so a parent is never exhausted.
    pub(super) fn keeping(shard: Shard) -> Self {
        Self { shards: shard.count, ..Self::with_rounds(13, MOST_BITS) }
    }

    fn with_rounds(bits: usize, all: usize) -> Self {
        Self { limit: u64::MAX, shards: 1, round_length: 1 << bits, rounds_each: 1 << (all - bits), ..Self::default() }
    }

    /// Replays the choices of all rounds before this one.
    fn skip_to(&mut self, round: u64) {
        let first_hit = self.nodes.first().map_or(round, |node| node.position / self.round_length);
        self.rounds_begun = self.rounds_begun.max(first_hit.min(round));
        while self.rounds_begun < round && (self.begin_round().is_some() || self.available == 0) {}
    }

    /// Picks the next parent: one whose enumerator has had the fewest rounds, then the fewest hits; then the least
    /// used, then the latest.
    fn begin_round(&mut self) -> Option<usize> {
        let start = self.rounds_begun * self.round_length;
        self.rounds_begun += 1;
        while let Some(node) = self.nodes.get(self.available).filter(|node| node.position < start) {
            self.enumerators[node.enumerator].hits += 1;
            self.available += 1;
        }
        let open =
            self.nodes[..self.available].iter_mut().enumerate().filter(|(_, node)| node.rounds < self.rounds_each);
        let (index, node) = open.min_by_key(|(_, node)| {
            let counts = &self.enumerators[node.enumerator];
            (counts.rounds, counts.hits, node.rounds, Reverse(node.position))
        })?;
        self.enumerators[node.enumerator].rounds += 1;
        node.rounds += 1;
        Some(index)
    }
}

impl Policy for Walk {
    fn limit_to(&mut self, limit: u64) {
        self.limit = if limit == u64::MAX { limit } else { limit.div_ceil(self.shards) };
    }

    fn candidates_at(&self, position: u64, extent: Extent) -> Range<u64> {
        let first = self.first_candidate + (position - self.round_start);
        let allowed = (self.round_start + self.round_length).min(self.limit).saturating_sub(position);
        first..(first + allowed).min(extent.candidates)
    }

    fn number(&self, position: u64, _: u64) -> u64 {
        position
    }

    fn end(&self, _: Option<Extent>) -> Option<u64> {
        (self.limit < u64::MAX).then_some(self.limit)
    }

    fn has_covered(&self, _: u64, _: Extent) -> bool {
        false
    }

    fn note(&mut self, hit: &dyn HitView) {
        let enumerator = *self.enumerator_indices.entry(hit.signature()).or_insert_with(|| {
            self.enumerators.push(EnumeratorCounts::default());
            self.enumerators.len() - 1
        });
        let mut parent = hit.recipe();
        let last_step = parent.steps.pop();
        let shared = self.nodes.last().filter(|node| *node.parent == parent).map(|node| Arc::clone(&node.parent));
        let parent = shared.unwrap_or_else(|| Arc::new(parent));
        self.nodes.push(Node { position: hit.candidate(), parent, last_step, enumerator, rounds: 0 });
    }

    fn next_round(&self, position: u64) -> Option<u64> {
        (position < self.limit).then_some(self.round_start + self.round_length)
    }

    fn enter(&mut self, position: u64, extent: Option<Extent>) -> NextSpace {
        let round = position / self.round_length;
        self.skip_to(round);
        (self.round_start, self.first_candidate) = (round * self.round_length, round * self.round_length);
        match self.begin_round().map(|index| &self.nodes[index]) {
            Some(node) => {
                self.first_candidate = (node.rounds - 1) * self.round_length;
                let mut recipe = Recipe::clone(&node.parent);
                recipe.steps.extend(node.last_step.clone());
                NextSpace::Around(recipe)
            }
            // Until something is found, the walk stays where it began.
            None if self.available == 0 && extent.is_none_or(|extent| self.round_start < extent.candidates) => {
                NextSpace::Same
            }
            None => NextSpace::End,
        }
    }
}
