//! What is known of one indecomposable summand of a code.

use super::fault::Fault;
use crate::algebra::Word;
use crate::code::{CodeType, Half, SelfDualCode};
use crate::symmetry::{Labelled, Labelling};
use crate::weights::Enumerator;
use crate::weights::count::ShellCount;
use crate::weights::gleason::{first_derived_shell, needed_shells};
use crate::weights::shell::{Shell, Tally, Wanted};
use serde::{Deserialize, Serialize};

/// The first derived coefficient is also counted, as a check, where that costs less than this many cycles.
const CHEAP_CHECK: f64 = 1e6;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Summand {
    code: SelfDualCode,
    code_type: CodeType,
    /// Where its coordinates lie in the whole code.
    pub(super) coordinates: Vec<u8>,
    pub(super) halves: [Half; 2],
    counted: Vec<(Shell, Tally)>,
    /// Whether a derived coefficient is to be counted too, where that is cheap.
    is_checked: bool,
    enumerator: Option<Enumerator>,
    pub(super) labelling: Option<Box<Labelling>>,
    pub(super) labelled: Option<Labelled>,
}

impl Summand {
    pub(super) fn new(code: SelfDualCode, coordinates: Vec<u8>, is_checked: bool) -> Self {
        let (halves, code_type) = (code.halves(), code.code_type());
        Self {
            code,
            code_type,
            coordinates,
            halves,
            counted: Vec::new(),
            is_checked,
            enumerator: None,
            labelling: None,
            labelled: None,
        }
    }

    /// The lightest sum of one or two rows of either half: a first upper bound on the distance.
    pub(super) fn light_word(&self) -> Word {
        let (mut least, mut side, mut information) = (u32::MAX, 0, 0u128);
        for (at, half) in self.halves.iter().enumerate() {
            for (i, &row) in half.rows.iter().enumerate() {
                (least, side, information) = (least, side, information).min((1 + row.count_ones(), at, 1 << i));
                for (j, &other) in half.rows[..i].iter().enumerate() {
                    let weight = 2 + (row ^ other).count_ones();
                    if weight < least {
                        (least, side, information) = (weight, at, (1 << i) | (1 << j));
                    }
                }
            }
        }
        let (here, there) = (&self.halves[side], &self.halves[1 - side]);
        (here.spread(information) ^ there.spread(here.encode(information))).moved(&self.coordinates)
    }

    fn tally(&self, shell: Shell) -> Option<&Tally> {
        self.counted.iter().find(|(other, _)| *other == shell).map(|(_, tally)| tally)
    }

    pub(super) fn is_known_empty(&self, shell: Shell) -> bool {
        (self.code_type == CodeType::II && shell.weight % 4 == 2)
            || self.tally(shell).is_some_and(|tally| tally.count == 0)
    }

    pub(super) fn cost(&self, shell: Shell) -> f64 {
        shell.cost(self.code.dimension(), self.code_type == CodeType::II)
    }

    /// The shells that the enumerator still needs.
    pub(super) fn uncounted_shells(&self) -> impl Iterator<Item = Shell> {
        needed_shells(self.code.dimension(), self.code_type).into_iter().filter(|shell| self.tally(*shell).is_none())
    }

    /// A shell that Gleason's theorem will give, if it is still to be counted as a check.
    pub(super) fn shell_to_check(&self) -> Option<Shell> {
        let shell = first_derived_shell(self.code.dimension(), self.code_type);
        let is_due = self.is_checked && shell.weight <= self.code.length() && self.tally(shell).is_none();
        (is_due && self.cost(shell) < CHEAP_CHECK).then_some(shell)
    }

    /// Takes a finished count, and gives a codeword that it met, in the whole code's coordinates.
    pub(super) fn take(&mut self, count: ShellCount) -> Result<Option<Word>, Fault> {
        if !count.is_covered() {
            return Err(Fault::new(format!("part of weight {} was counted twice or not at all", count.shell.weight)));
        }
        let ShellCount { shell, wanted, tally, .. } = count;
        let witness = tally.witness.filter(|_| !shell.shadow).map(|witness| witness.word.moved(&self.coordinates));
        match (&mut self.labelling, &self.enumerator, wanted) {
            (Some(labelling), Some(enumerator), Wanted::Count { outside, .. }) => {
                if outside.rank() == 0 {
                    check(enumerator, shell, &tally)?;
                }
                labelling.supply(tally.list, true);
            }
            (.., Wanted::Witness) if tally.count > 0 => {}
            _ => self.counted.push((shell, tally)),
        }
        Ok(witness)
    }

    /// The enumerator, once no shell is uncounted.
    pub(super) fn solve(&mut self) -> Result<Enumerator, Fault> {
        let count = |shell| self.tally(shell).map_or(0, |tally| tally.count);
        let enumerator = Enumerator::from_counts(self.code.dimension(), self.code_type, count)
            .ok_or_else(|| Fault::new("Gleason's theorem gave a negative coefficient"))?;
        self.counted.iter().try_for_each(|(shell, tally)| check(&enumerator, *shell, tally))?;
        Ok(self.enumerator.insert(enumerator).clone())
    }

    /// Gives the labelling the list that it wants, or else tells which shell must be listed for it.
    pub(super) fn list_for_labelling(&mut self) -> Option<(Shell, Wanted)> {
        let enumerator = self.enumerator.as_ref()?;
        let labelling = self.labelling.get_or_insert_with(|| Box::new(Labelling::new(&self.code, enumerator)));
        let (shell, wanted) = labelling.wanted()?;
        let counted = self.counted.iter_mut().find(|(other, _)| *other == shell);
        let Some(list) = counted.and_then(|(_, tally)| tally.list.take()) else {
            return Some((shell, wanted));
        };
        labelling.supply(Some(list), false);
        None
    }
}

fn check(enumerator: &Enumerator, shell: Shell, tally: &Tally) -> Result<(), Fault> {
    if *enumerator.size(shell) == tally.count.into() {
        Ok(())
    } else {
        Err(Fault::new(format!("the count at weight {} disagrees with Gleason's theorem", shell.weight)))
    }
}
