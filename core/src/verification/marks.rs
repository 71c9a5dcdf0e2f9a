//! What became of each line of a text.

use super::row::Row;
use crate::formats::Remark;
use std::collections::BTreeMap;

/// A line with several marks shows the last of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mark {
    /// It gives a code.
    Used,
    /// It makes claims, and they hold.
    Checked,
    /// It has something that was not used, or not checked.
    PassedOver,
    /// It gives no code, or makes a false claim.
    Wrong,
}

/// The marks by line number. A line that has nothing to do with any code has none.
pub fn marks(rows: &[Row], remarks: &[Remark]) -> BTreeMap<usize, Mark> {
    let mut marks = BTreeMap::new();
    let mut add = |line: usize, mark: Mark| {
        let own = marks.entry(line).or_insert(mark);
        *own = mark.max(*own);
    };
    for Row { found, report, .. } in rows {
        found.lines().for_each(|line| add(line, if found.code.is_ok() { Mark::Used } else { Mark::Wrong }));
        let Some(report) = report else { continue };
        found.claim_lines.iter().for_each(|&line| add(line, Mark::Checked));
        for (line, check) in found.claims.checks_by_line(Some(report)) {
            let mark = match (check.holds(), check.differs()) {
                (true, _) => Mark::Checked,
                (_, true) => Mark::Wrong,
                _ => Mark::PassedOver,
            };
            add(if line == 0 { found.line } else { line }, mark);
        }
    }
    remarks.iter().for_each(|remark| add(remark.line, Mark::PassedOver));
    marks
}
