//! What must be known of a parent before its neighbours can be numbered: its light words, or its group.

use super::candidates::Candidates;
use super::close::Close;
use super::keeping::Keeping;
use super::neighbours::Neighbours;
use crate::algebra::Word;
use crate::analysis::{Analysis, Depth, Fault};
use crate::code::{Half, Hint};
use crate::construction::InputError;
use crate::job::{LARGEST_UNIT, Work, WorkOutput};
use crate::kernel::Kernel;
use crate::weights::count::ShellCount;
use crate::weights::shell::{Goal, Shell};
use serde::{Deserialize, Serialize};

/// Heavier words are not worth listing for their conditions; the exact test still sees them.
/// The numbering of neighbours depends on this.
const HEAVIEST_CONDITION: usize = 16;

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Preparation(Prerequisite);

#[derive(Debug, Serialize, Deserialize)]
enum Prerequisite {
    /// The parent's words below the distance, each of which is a condition on x₀.
    Conditions(Box<Neighbours>, Listing),
    /// The parent's lightest words, with those that have been listed so far.
    LightestWords(Box<Neighbours>, Listing, Vec<u128>),
    Group(Box<Analysis>, Keeping),
}

/// Why a search cannot go on.
#[derive(Debug, Serialize, Deserialize)]
pub(in crate::search) enum SearchError {
    Fault(Fault),
    Refusal(InputError),
}

impl From<Fault> for SearchError {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

/// A listing of the parent's words of some weights.
#[derive(Debug, Serialize, Deserialize)]
struct Listing {
    /// The weights still to be listed, in reverse order.
    weights: Vec<usize>,
    shell: Option<Box<ShellCount>>,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Prepared(pub(super) Result<Advanced, SearchError>);

#[derive(Debug, Serialize, Deserialize)]
pub(in crate::search) enum Advanced {
    Paused(Box<Preparation>),
    Finished(Candidates),
}

impl Preparation {
    pub(super) fn of_light_words(neighbours: Neighbours) -> Self {
        let weights = (2..neighbours.distance.min(HEAVIEST_CONDITION + 1)).step_by(2).rev().collect();
        Self(Prerequisite::Conditions(Box::new(neighbours), Listing { weights, shell: None }))
    }

    /// Lists the lightest words of a parent that reaches the distance, to find its close neighbours.
    pub(super) fn of_lightest_words(neighbours: Neighbours) -> Self {
        let weights = vec![neighbours.distance.next_multiple_of(2).max(2)];
        Self(Prerequisite::LightestWords(Box::new(neighbours), Listing { weights, shell: None }, Vec::new()))
    }

    pub(super) fn of_group(space: Keeping) -> Self {
        // The numbering depends on which generators are found, so a hint must not influence them.
        Self(Prerequisite::Group(
            Box::new(Analysis::new(space.parent.clone().with_hint(Hint::None), Depth::Group)),
            space,
        ))
    }

    pub(in crate::search) fn advance(self, kernel: Kernel, cost: &mut f64) -> Result<Advanced, SearchError> {
        let paused = |prerequisite| Ok(Advanced::Paused(Box::new(Self(prerequisite))));
        let space = match self.0 {
            Prerequisite::Conditions(mut neighbours, mut listing) => {
                let avoid = |neighbours: &mut Neighbours, [_, right]: [u128; 2]| neighbours.avoid(right);
                if !listing.advance(&mut neighbours, kernel, cost, avoid)? {
                    return paused(Prerequisite::Conditions(neighbours, listing));
                }
                Candidates::Neighbours(neighbours)
            }
            Prerequisite::LightestWords(mut neighbours, mut listing, mut words) => {
                let keep = |neighbours: &mut Neighbours, [left, right]: [u128; 2]| {
                    words.push(left | (right << neighbours.dimension()))
                };
                if !listing.advance(&mut neighbours, kernel, cost, keep)? {
                    return paused(Prerequisite::LightestWords(neighbours, listing, words));
                }
                Candidates::Close(Close::new(neighbours, &words, cost))
            }
            Prerequisite::Group(mut analysis, mut space) => {
                *cost += analysis.advance(kernel, LARGEST_UNIT);
                let Some(group) = &analysis.report()?.group else {
                    return paused(Prerequisite::Group(analysis, space));
                };
                space.choose_in(group).map_err(SearchError::Refusal)?;
                Candidates::Keeping(space)
            }
        };
        Ok(Advanced::Finished(space))
    }
}

impl Listing {
    /// Lists words for one unit's time, calling `visit` on each. Returns true once no more are needed.
    fn advance(
        &mut self,
        neighbours: &mut Neighbours,
        kernel: Kernel,
        cost: &mut f64,
        mut visit: impl FnMut(&mut Neighbours, [u128; 2]),
    ) -> Result<bool, Fault> {
        while !self.weights.is_empty() && !neighbours.is_empty() {
            if *cost >= LARGEST_UNIT {
                return Ok(false);
            }
            self.next_words(&neighbours.halves, kernel, cost)?.into_iter().for_each(|word| visit(neighbours, word));
        }
        Ok(true)
    }

    /// The words that one more unit of work lists, each as its part in either half.
    fn next_words(&mut self, halves: &[Half; 2], kernel: Kernel, cost: &mut f64) -> Result<Vec<[u128; 2]>, Fault> {
        let Some(&weight) = self.weights.last() else { return Ok(Vec::new()) };
        let shell = self.shell.get_or_insert_with(|| {
            let wanted = Goal::Count { outside: Default::default(), keep: u32::MAX as usize };
            Box::new(ShellCount::new(halves, Shell::words(weight), wanted))
        });
        let Some(unit) = shell.next_unit() else {
            if !shell.is_covered() {
                return Err(Fault::new(format!("the parent's words of weight {weight} were not all listed")));
            }
            self.shell = None;
            self.weights.pop();
            return Ok(Vec::new());
        };
        let mut finding = kernel.run(&unit);
        let supports = finding.tally.list.take().unwrap_or_default();
        *cost += finding.cost;
        shell.merge(finding);
        let parts = |support: &[u8]| {
            let word = Word::from_support(support.iter().map(|&i| i.into()));
            halves.each_ref().map(|half| word.select(&half.coordinates).low())
        };
        Ok(supports.chunks(weight).map(parts).collect())
    }
}

impl Work for Preparation {
    fn run(self: Box<Self>, kernel: Kernel) -> WorkOutput {
        let mut cost = 0.0;
        let finding = Box::new(Prepared(self.advance(kernel, &mut cost)));
        WorkOutput { cost, payload: finding }
    }
}
