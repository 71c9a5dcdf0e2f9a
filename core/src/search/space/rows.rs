//! Candidates that are made as rows, and that a group preserves.

use crate::algebra::Word;
use crate::code::{CodeType, SelfDualCode};
use crate::construction::invariant::{PermutationGroup, is_doubly_even};
use crate::construction::{Base, Recipe};
use crate::kernel::Lanes;
use crate::search::scan::{Descriptor, Scan};

/// Transposes 64 rows of 64 bits, by exchanging ever smaller corner blocks.
#[inline(always)]
fn transpose(block: &mut [u64; 64]) {
    let mut mask = u64::MAX;
    for width in [32, 16, 8, 4, 2, 1] {
        mask ^= mask << width;
        for pair in block.chunks_exact_mut(2 * width) {
            let (upper, lower) = pair.split_at_mut(width);
            for (upper, lower) in upper.iter_mut().zip(lower) {
                let differing = ((*upper >> width) ^ *lower) & mask;
                (*upper, *lower) = (*upper ^ (differing << width), *lower ^ differing);
            }
        }
    }
}

/// Decides the scan's next number. With no rows, or with rows of another type, it stands for no candidate.
#[inline(always)]
pub(super) fn screen_rows<L: Lanes>(
    lanes: L,
    scan: &mut Scan,
    rows: Option<&[u128]>,
    group: usize,
    wanted: Option<CodeType>,
) {
    if let Some(rows) = rows.filter(|rows| wanted.is_none_or(|wanted| (wanted == CodeType::II) == is_doubly_even(rows)))
    {
        for first in (0..2 * rows.len()).step_by(64) {
            let mut block = [0; 64];
            block.iter_mut().zip(rows).for_each(|(bits, row)| *bits = (row >> first) as u64);
            transpose(&mut block);
            scan.screen.columns.extend(&block[..64.min(2 * rows.len() - first)]);
        }
        if scan.screen.passes(lanes) {
            scan.keep(Descriptor::Rows { rows: rows.into(), group });
        }
    } else {
        scan.skip(scan.next);
    }
    scan.next += 1;
}

/// None unless the rows are a self-dual code that the group preserves.
pub(super) fn code(group: &PermutationGroup, rows: &[u128]) -> Option<SelfDualCode> {
    let code = SelfDualCode::new(group.length, &Vec::from_iter(rows.iter().map(|&row| Word::from_low(row)))).ok()?;
    group.generators.iter().all(|generator| code.is_fixed_by(generator)).then(|| code.with_hint(group.hint()))
}

pub(super) fn recipe(group: &PermutationGroup, rows: &[u128]) -> Option<Recipe> {
    Some(
        Base::Invariant { symmetry: group.text(), length: group.length, vectors: group.spanning(&code(group, rows)?) }
            .into(),
    )
}
