//! Which lines of a long text are shown beside its report.

use std::collections::BTreeSet;

/// A text with no more lines than this is shown whole.
const MOST_WHOLE: usize = 300;
/// Of a longer one, this many lines are shown on each side of a marked line.
const CONTEXT: usize = 2;
const MOST_SHOWN: usize = 1000;

/// The numbers of the lines to show, from 1. If they are too many, those around the selected line are kept.
pub fn shown(total: usize, marked: impl Iterator<Item = usize>, selected: usize) -> Vec<usize> {
    if total <= MOST_WHOLE {
        return (1..=total).collect();
    }
    let around = marked.flat_map(|line| line.saturating_sub(CONTEXT).max(1)..=(line + CONTEXT).min(total));
    let all = Vec::from_iter(around.collect::<BTreeSet<_>>());
    // The lines move in steps, so that selecting a nearby row does not replace them.
    let step = MOST_SHOWN / 2;
    let start = (all.partition_point(|&line| line < selected).saturating_sub(step / 2) / step) * step;
    all.into_iter().skip(start).take(MOST_SHOWN).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_short_text_is_whole_and_a_long_one_shows_its_marked_lines() {
        assert_eq!(shown(3, [2].into_iter(), 0), [1, 2, 3]);
        assert_eq!(shown(900, [1, 500, 900].into_iter(), 0), [1, 2, 3, 498, 499, 500, 501, 502, 898, 899, 900]);
    }

    #[test]
    fn the_selected_line_is_always_shown() {
        for selected in (1..=9000).step_by(97) {
            let lines = shown(9000, 1..=9000, selected);
            assert!(lines.contains(&selected) && lines.len() <= MOST_SHOWN, "{selected}");
        }
    }
}
