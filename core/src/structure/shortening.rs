//! Shortening a code at one coordinate, which gives the check matrix of a quantum CSS code.

use super::words::WordList;
use crate::algebra::{RowSpace, Word};
use crate::analysis::Report;
use crate::code::SelfDualCode;
use crate::job::Job;
use crate::kernel::Kernel;

/// A basis of the words with a 0 at this coordinate, with the coordinate deleted.
pub(crate) fn shortened(code: &SelfDualCode, coordinate: usize) -> Vec<Word> {
    let kept = Vec::from_iter((0..code.length()).filter(|&other| other != coordinate).map(|other| other as u8));
    RowSpace::of(code.orthogonal_to(Word::from_support([coordinate])).map(|row| row.select(&kept))).rows().to_vec()
}

/// For each of these orbits of coordinates, the least weight of a word with a 1 there. `None` if the distance is unknown.
pub(crate) fn least_weights_through(report: &Report, orbits: &[Vec<u8>]) -> Option<Vec<usize>> {
    let mut least = vec![None; report.code.length()];
    let witness = report.witness()?;
    witness.support().for_each(|point| least[point] = Some(witness.weight()));
    let of_orbit = |least: &[Option<usize>], orbit: &Vec<u8>| orbit.iter().find_map(|&point| least[usize::from(point)]);
    for (summand, coordinates) in report.code.summands() {
        let is_open = |least: &[Option<usize>]| {
            orbits.iter().any(|orbit| coordinates.contains(&orbit[0]) && of_orbit(least, orbit).is_none())
        };
        let mut weight = witness.weight();
        while is_open(&least) {
            let mut list = WordList::new(&summand, weight, false).ok()?;
            while is_open(&least)
                && let Some(unit) = list.next_unit()
            {
                list.merge(unit.run(Kernel::default()));
                mark(&mut least, &list.take_words(), &coordinates);
            }
            mark(&mut least, &list.take_words(), &coordinates);
            weight += 2;
        }
    }
    orbits.iter().map(|orbit| of_orbit(&least, orbit)).collect()
}

/// Notes the weight of these words of a summand at each coordinate that no lighter word holds.
fn mark(least: &mut [Option<usize>], words: &[Word], coordinates: &[u8]) {
    for word in words {
        word.support().for_each(|point| _ = least[usize::from(coordinates[point])].get_or_insert(word.weight()));
    }
}
