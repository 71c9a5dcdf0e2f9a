//! What must be known of a parent before its neighbours can be numbered: its light words, or its group.

use super::candidates::Candidates;
use super::keeping::Keeping;
use super::neighbours::Neighbours;
use crate::analysis::{Analysis, Depth, Fault};
use crate::code::Hint;
use crate::construction::InputError;
use crate::job::{Done, LARGEST_UNIT, Work};
use crate::kernel::Kernel;
use crate::weights::count::ShellCount;
use crate::weights::shell::{Shell, Wanted};
use serde::{Deserialize, Serialize};

/// Heavier words are not worth listing for their conditions; the exact test still sees them.
/// The numbering of neighbours depends on this.
const HEAVIEST_CONDITION: usize = 16;

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Preparation(Need);

#[derive(Debug, Serialize, Deserialize)]
enum Need {
    LightWords(Box<LightWords>),
    Group(Box<Analysis>, Keeping),
}

/// Why a search cannot go on.
#[derive(Debug, Serialize, Deserialize)]
pub(in crate::search) enum Setback {
    Fault(Fault),
    Refusal(InputError),
}

impl From<Fault> for Setback {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

#[derive(Debug, Serialize, Deserialize)]
struct LightWords {
    neighbours: Box<Neighbours>,
    /// The weights still to be listed, the next last.
    weights: Vec<usize>,
    listing: Option<ShellCount>,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Prepared(pub(super) Result<Advanced, Setback>);

#[derive(Debug, Serialize, Deserialize)]
pub(super) enum Advanced {
    Paused(Box<Preparation>),
    Finished(Candidates),
}

impl Preparation {
    pub(super) fn of_light_words(neighbours: Neighbours) -> Self {
        let weights = (2..neighbours.distance.min(HEAVIEST_CONDITION + 1)).step_by(2).rev().collect();
        Self(Need::LightWords(Box::new(LightWords { neighbours: Box::new(neighbours), weights, listing: None })))
    }

    pub(super) fn of_group(space: Keeping) -> Self {
        // The numbering rests on the generators that are found, so no hint may have a say in them.
        Self(Need::Group(Box::new(Analysis::new(space.parent.clone().with_hint(Hint::None), Depth::Group)), space))
    }

    fn advance(self, kernel: Kernel, cost: &mut f64) -> Result<Advanced, Setback> {
        match self.0 {
            Need::LightWords(listing) => Ok(listing.advance(kernel, cost)?),
            Need::Group(mut analysis, mut space) => {
                *cost += analysis.advance(kernel, LARGEST_UNIT);
                let Some(group) = &analysis.report()?.group else {
                    return Ok(Advanced::Paused(Box::new(Self(Need::Group(analysis, space)))));
                };
                space.choose_in(group).map_err(Setback::Refusal)?;
                Ok(Advanced::Finished(Candidates::Keeping(space)))
            }
        }
    }
}

impl LightWords {
    fn advance(mut self: Box<Self>, kernel: Kernel, cost: &mut f64) -> Result<Advanced, Fault> {
        while let Some(&weight) = self.weights.last().filter(|_| !self.neighbours.is_empty()) {
            if *cost >= LARGEST_UNIT {
                return Ok(Advanced::Paused(Box::new(Preparation(Need::LightWords(self)))));
            }
            let listing = self.listing.get_or_insert_with(|| {
                let wanted = Wanted::Count { outside: Default::default(), keep: u32::MAX as usize };
                ShellCount::new(&self.neighbours.halves, Shell::words(weight), wanted)
            });
            if let Some(unit) = listing.next_unit() {
                let mut finding = kernel.run(&unit);
                finding
                    .tally
                    .list
                    .take()
                    .unwrap_or_default()
                    .chunks(weight)
                    .for_each(|word| self.neighbours.avoid(word));
                *cost += finding.cost;
                listing.merge(finding);
            } else if listing.is_covered() {
                (self.listing, _) = (None, self.weights.pop());
            } else {
                return Err(Fault::new(format!("the parent's words of weight {weight} were not all listed")));
            }
        }
        Ok(Advanced::Finished(Candidates::Neighbours(self.neighbours)))
    }
}

impl Work for Preparation {
    fn run(self: Box<Self>, kernel: Kernel) -> Done {
        let mut cost = 0.0;
        let finding = Box::new(Prepared(self.advance(kernel, &mut cost)));
        Done { cost, finding }
    }
}
