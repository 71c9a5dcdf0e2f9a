//! Which rows belong together. Blank lines and words end a matrix, unless it still lacks rows.

use super::layouts::{is_figures, usual_width, without_row_numbers};
use crate::formats::read::pieces::{Gap, Row};

/// A row this wide is more likely a whole matrix, written flat.
const FLAT: usize = 288;

fn lacks_rows(rows: &[Row]) -> bool {
    rows.len() < usual_width(rows) / 2
}

/// Whether the rows make one square A of (I | A), whose label stands beside its middle row as in a PDF copy.
fn is_square_with_label(block: &[Row], next: &[Row]) -> bool {
    let is_odd = |row: &Row| row.cells.matches('1').count() % 2 == 1;
    let is_next_line = block[block.len() - 1].line + 1 == next[0].line;
    is_next_line && block.len() + next.len() == block[0].width() && block.iter().chain(next).all(is_odd)
}

/// Whether `next` continues `block`. `is_spaced` says that the block's last paragraph had a single row.
fn goes_on(block: &[Row], is_spaced: bool, next: &[Row]) -> bool {
    let (last, width) = (&block[block.len() - 1], block[block.len() - 1].width());
    let is_near = usual_width(next).abs_diff(width) <= 2 + width / 16 && width < FLAT;
    let is_numbers = |row: &Row| row.cells.contains(|c| !"01. ".contains(c)) && row.cells().any(|cell| cell.len() > 1);
    match next {
        [only] if is_spaced => {
            (is_near || is_numbers(last) && is_numbers(only) && (block.len() > 1 || !is_figures(last)))
                && only.sizes[0] == 0
        }
        _ if is_square_with_label(block, next) => true,
        _ => is_near && 2 * block.len() + 2 <= width && lacks_rows(next),
    }
}

/// Appends further columns to the block's rows, and returns whether the numbers of rows matched.
fn widen(block: &mut [Row], more: &[Row]) -> bool {
    let is_numbered = without_row_numbers(block).is_some();
    let more = without_row_numbers(more).filter(|_| is_numbered).unwrap_or_else(|| more.into());
    let fits = block.len() == more.len();
    if fits {
        block.iter_mut().zip(more).for_each(|(row, more)| row.cells += &format!(" {}", more.cells));
    }
    fits
}

/// The rows of a piece, in blocks that each may be one matrix.
pub(crate) fn blocks(rows: Vec<Row>) -> Vec<Vec<Row>> {
    let (mut all, mut asides, mut is_spaced) = (Vec::<Vec<Row>>::new(), Vec::new(), false);
    let mut rows = rows.into_iter().peekable();
    while let Some(first) = rows.next() {
        let mut next = vec![first];
        next.extend(std::iter::from_fn(|| rows.next_if(|row| row.gap == Gap::None)));
        match all.last_mut() {
            Some(block) if next[0].gap == Gap::MoreColumns => {
                if !widen(block, &next) {
                    all.push(next);
                }
            }
            // A page number may stand inside a matrix.
            Some(block)
                if next.len() == 1
                    && is_figures(&next[0])
                    && 2 * next[0].width() < block[0].width()
                    && !is_figures(&block[0]) =>
            {
                asides.push(next)
            }
            Some(block) if goes_on(block, is_spaced, &next) => {
                is_spaced = next.len() == 1;
                block.append(&mut next);
            }
            _ => {
                is_spaced = next.len() == 1;
                all.push(next);
            }
        }
    }
    all.append(&mut asides);
    all
}
