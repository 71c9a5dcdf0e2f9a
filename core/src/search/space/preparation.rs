//! What must be known of a parent before its neighbours can be numbered: its light words, or its group.

use super::candidates::Candidates;
use super::close::Close;
use super::keeping::Keeping;
use super::neighbours::Neighbours;
use crate::algebra::Word;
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
    /// If the close neighbours are wanted, the words are kept for them. Otherwise each is a condition.
    kept: Option<Vec<u128>>,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Prepared(pub(super) Result<Advanced, Setback>);

#[derive(Debug, Serialize, Deserialize)]
pub(in crate::search) enum Advanced {
    Paused(Box<Preparation>),
    Finished(Candidates),
}

impl Preparation {
    pub(super) fn of_light_words(neighbours: Neighbours) -> Self {
        let weights = (2..neighbours.distance.min(HEAVIEST_CONDITION + 1)).step_by(2).rev().collect();
        Self::listing(neighbours, weights, None)
    }

    /// For the close neighbours of a parent that reaches the distance.
    pub(super) fn of_lightest_words(neighbours: Neighbours) -> Self {
        let weights = vec![neighbours.distance.next_multiple_of(2).max(2)];
        Self::listing(neighbours, weights, Some(Vec::new()))
    }

    fn listing(neighbours: Neighbours, weights: Vec<usize>, kept: Option<Vec<u128>>) -> Self {
        Self(Need::LightWords(Box::new(LightWords { neighbours: Box::new(neighbours), weights, listing: None, kept })))
    }

    pub(super) fn of_group(space: Keeping) -> Self {
        // The numbering rests on the generators that are found, so no hint may have a say in them.
        Self(Need::Group(Box::new(Analysis::new(space.parent.clone().with_hint(Hint::None), Depth::Group)), space))
    }

    pub(in crate::search) fn advance(self, kernel: Kernel, cost: &mut f64) -> Result<Advanced, Setback> {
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
                for support in finding.tally.list.take().unwrap_or_default().chunks(weight) {
                    let word = Word::from_support(support.iter().map(|&i| i.into()));
                    let [left, right] =
                        self.neighbours.halves.each_ref().map(|half| word.select(&half.coordinates).low());
                    match &mut self.kept {
                        Some(words) => words.push(left | (right << self.neighbours.dimension())),
                        None => self.neighbours.avoid(right),
                    }
                }
                *cost += finding.cost;
                listing.merge(finding);
            } else if listing.is_covered() {
                (self.listing, _) = (None, self.weights.pop());
            } else {
                return Err(Fault::new(format!("the parent's words of weight {weight} were not all listed")));
            }
        }
        Ok(Advanced::Finished(match self.kept {
            Some(words) => Candidates::Close(Close::new(self.neighbours, &words, cost)),
            None => Candidates::Neighbours(self.neighbours),
        }))
    }
}

impl Work for Preparation {
    fn run(self: Box<Self>, kernel: Kernel) -> Done {
        let mut cost = 0.0;
        let finding = Box::new(Prepared(self.advance(kernel, &mut cost)));
        Done { cost, finding }
    }
}
