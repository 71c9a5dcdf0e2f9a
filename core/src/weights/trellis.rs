//! The weight distribution of a code that consists of small components with little glue, such as d₉₆⁺.
//!
//! Such a code has far too many light words to count. But in a good order of its coordinates it has a basis in which
//! few rows are *open* at any position, that is, begin before it and end after it. The coefficients of the open rows
//! are the states of a trellis.

use crate::algebra::{RowSpace, Word};
use crate::code::SelfDualCode;

/// A trellis that needs more additions than this is not used.
const MOST_ADDITIONS: usize = 30_000_000;
const MOST_OPEN_ROWS: usize = 12;

/// The column to take next: one that the earlier ones span, or else one that will bring others into their span soonest.
fn next_column(residues: &[(u8, u128)]) -> usize {
    if let Some(position) = residues.iter().position(|&(_, residue)| residue == 0) {
        return position;
    }
    let hash = |residue: u128| residue as u64 ^ ((residue >> 64) as u64).rotate_left(29);
    let hashes: Vec<u64> = residues.iter().map(|&(_, residue)| hash(residue)).collect();
    let most_among = |mut all: Vec<u64>| {
        all.sort_unstable();
        let count =
            |hash: u64| all.partition_point(|&other| other <= hash) - all.partition_point(|&other| other < hash);
        (0..hashes.len())
            .rev()
            .map(|position| (count(hashes[position]), position))
            .max_by_key(|&(count, _)| count)
            .unwrap_or_default()
    };
    match most_among(hashes.clone()) {
        (2.., position) => position,
        _ => most_among(super::sums::subset_sums(&hashes, 2)).1,
    }
}

/// An order of the coordinates that keeps few rows open, if one is found.
fn narrow_order(code: &SelfDualCode) -> Option<Vec<u8>> {
    let mut residues: Vec<(u8, u128)> =
        code.columns().into_iter().enumerate().map(|(j, column)| (j as u8, column)).collect();
    let (mut order, mut rank) = (Vec::new(), 0);
    while !residues.is_empty() {
        let (coordinate, column) = residues.remove(next_column(&residues));
        let pivot = column & column.wrapping_neg();
        residues.iter_mut().filter(|(_, residue)| residue & pivot != 0).for_each(|(_, residue)| *residue ^= column);
        order.push(coordinate);
        rank += usize::from(column != 0);
        // In a self-dual code, this many rows are open here.
        (2 * rank - order.len() <= MOST_OPEN_ROWS).then_some(())?;
    }
    Some(order)
}

/// A minimal-span basis: no two rows begin at the same position, and no two end at the same position.
fn shortest_rows(rows: impl IntoIterator<Item = Word>) -> Vec<Word> {
    let mut shortest: Vec<Word> = Vec::new();
    for mut row in RowSpace::of(rows).rows().iter().rev().copied() {
        while let Some(&later) = shortest.iter().find(|later| later.last_one() == row.last_one()) {
            row ^= later;
        }
        shortest.push(row);
    }
    shortest
}

/// A_w for every w, if the code has a small trellis.
pub(crate) fn weights(code: &SelfDualCode) -> Option<Vec<u128>> {
    let (order, length) = (narrow_order(code)?, code.length());
    let rows = shortest_rows(code.generator().iter().map(|row| row.select(&order)));
    // For each choice of coefficients of the open rows, the words so far by weight.
    let (mut open, mut states, mut additions) = (Vec::<Word>::new(), vec![vec![1u128]], 0);
    for position in 0..length {
        if let Some(&row) = rows.iter().find(|row| row.first_one() == Some(position)) {
            open.push(row);
            states.extend_from_within(..);
        }
        let ones = open.iter().rev().fold(0usize, |set, row| (set << 1) | usize::from(row.get(position)));
        for (state, counts) in states.iter_mut().enumerate() {
            counts.insert(if (state & ones).count_ones() % 2 == 1 { 0 } else { position + 1 }, 0);
        }
        if let Some(ending) = open.iter().position(|row| row.last_one() == Some(position)) {
            open.remove(ending);
            let merged = |state: usize| {
                let [without, with] = [state, state | (1 << ending)].map(|state| &states[state]);
                without.iter().zip(with).map(|(a, b)| a + b).collect()
            };
            states = (0..states.len()).filter(|state| (state >> ending) & 1 == 0).map(merged).collect();
        }
        additions += 2 * states.len() * position;
        (additions <= MOST_ADDITIONS).then_some(())?;
    }
    states.pop()
}
