//! What the shards of a search have covered between them.

use super::policy::InOrder;
use super::running::Search;
use super::setup::{Mode, Setup, Shard};
use super::space::Extent;
use crate::construction::InputError;
use crate::job::Job;
use crate::kernel::Kernel;
use std::collections::BTreeMap;

/// The candidates that some shards should have tried, and those of them that they have not.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[doc(hidden)]
pub struct Coverage {
    /// The candidates below this number were to be tried.
    pub goal: u64,
    /// The shards that stopped short of the goal.
    pub gaps: Vec<Gap>,
}

/// What one shard has left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[doc(hidden)]
pub struct Gap {
    /// The shard, from 1.
    pub shard: u64,
    /// The number of the shard's first candidate that was not tried.
    pub from: u64,
    /// How many of the shard's candidates are missing.
    pub candidates: u64,
}

impl Coverage {
    /// The coverage of the shards of `setup`. `positions` maps each shard's index to the position of its checkpoint.
    ///
    /// The goal is the `limit` that they ran under. With none it is the end of an exhaustive search,
    /// and otherwise as far as the furthest shard has come.
    pub fn of(setup: &Setup, positions: &BTreeMap<u64, u64>, limit: Option<u64>) -> Result<Self, InputError> {
        let count = setup.share().count;
        if setup.is_hunt() || (setup.follows_hits() && count > 1) {
            // Such shards are independent, so none leaves a gap among the others.
            return Ok(Self { goal: limit.unwrap_or(0), gaps: Vec::new() });
        }
        let extent = extent(setup)?;
        let shards = positions.iter().filter(|(index, _)| (1..=count).contains(index));
        let shards = shards.map(|(&index, &position)| (index, InOrder::new(Shard { index, count }), position));
        let last_tried =
            |(_, shard, position): (u64, InOrder, u64)| Some(shard.candidate(position.checked_sub(1)?, extent));
        let furthest = shards.clone().filter_map(last_tried).max().map_or(0, |last| last.saturating_add(1));
        let wanted = limit.unwrap_or(if setup.is_exhaustive() { u64::MAX } else { 0 });
        let goal = wanted.max(furthest).min(extent.candidates);
        let gaps = shards.map(|(index, shard, position)| Gap {
            shard: index,
            from: shard.candidate(position, extent),
            candidates: shard.positions_below(goal, extent).saturating_sub(position),
        });
        Ok(Self { goal, gaps: gaps.filter(|gap| gap.candidates > 0).collect() })
    }
}

fn extent(setup: &Setup) -> Result<Extent, InputError> {
    let mut search = Search::new(setup.clone())?.limited_to(0);
    search.finish(Kernel::default());
    let extent = search.sequential().and_then(|sequential| sequential.space.extent());
    let extent = extent.ok_or_else(|| "the candidates could not be numbered".to_owned())?;
    // A walk goes on past its first parent's neighbours.
    Ok(if setup.mode() == Some(Mode::Walk) { Extent { candidates: u64::MAX, ..extent } } else { extent })
}
