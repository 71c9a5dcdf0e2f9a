//! A table's rows as the points of a plot: one point for each enumerator, and one plot for each family.

use super::matches::{Cursor, Matches};
use super::row::Row;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// The rows that share one enumerator.
pub struct EnumeratorHits {
    /// The first that passes the filter, or any of them if none does.
    pub row: Arc<Row>,
    /// How many pass the filter.
    pub count: usize,
}

/// Enumerators that the filter hides are kept with a count of 0, so that filtering does not change the axes.
#[derive(Default)]
pub struct PlotPoints {
    /// By family, or by length, distance and type where no family is named; and then by the enumerator's values.
    plots: BTreeMap<String, BTreeMap<Vec<i128>, EnumeratorHits>>,
    cursor: Cursor,
}

impl PlotPoints {
    /// A plot holds no more enumerators than this; later ones are only in the table.
    pub const LIMIT: usize = 4000;

    /// Adds the new matches, or starts afresh if the filter has changed.
    pub fn update(&mut self, matches: &Matches) {
        let (fresh, restarts) = matches.read(&mut self.cursor);
        if restarts {
            self.plots.clear();
        }
        for (row, passes) in fresh.iter().filter(|(row, _)| !row.values.is_empty()) {
            let unnamed = || format!("{} Type {}", row.record.brackets(), row.record.code_type);
            let plot = self.plots.entry(row.record.family.clone().unwrap_or_else(unnamed)).or_default();
            let values: Vec<i128> = row.values.iter().map(|&(_, value)| value).collect();
            if plot.len() < Self::LIMIT || plot.contains_key(&values) {
                let hits = plot.entry(values).or_insert_with(|| EnumeratorHits { row: Arc::clone(row), count: 0 });
                if hits.count == 0 {
                    hits.row = Arc::clone(row);
                }
                hits.count += usize::from(*passes);
            }
        }
    }

    /// Changes whenever the points are made afresh, and not when they only grow.
    pub fn generation(&self) -> u64 {
        self.cursor.generation
    }

    /// The names of the plots.
    pub fn names(&self) -> Vec<String> {
        self.plots.keys().cloned().collect()
    }

    /// The enumerators of one plot, hidden ones included.
    pub fn points(&self, name: &str) -> impl Iterator<Item = (&Vec<i128>, &EnumeratorHits)> + use<'_> {
        self.plots.get(name).into_iter().flatten()
    }

    /// The plot to show: the wanted one if it exists, or else the one with most visible points.
    pub fn choose(&self, wanted: &str) -> Option<&str> {
        let visible = |name: &&String| self.points(name).filter(|(_, hits)| hits.count > 0).count();
        let names = || self.plots.keys();
        names().find(|name| *name == wanted).or_else(|| names().max_by_key(visible)).map(String::as_str)
    }

    pub fn is_full(&self, name: &str) -> bool {
        self.plots.get(name).is_some_and(|plot| plot.len() >= Self::LIMIT)
    }

    /// Whether the plot exists and the filter hides all of it.
    pub fn is_hidden(&self, name: &str) -> bool {
        self.plots.get(name).is_some_and(|plot| plot.values().all(|hits| hits.count == 0))
    }

    /// The indices of the two values that vary most in a plot, in ascending order.
    pub fn axes(&self, name: &str) -> Vec<usize> {
        let variety = |axis: usize| BTreeSet::from_iter(self.points(name).map(|(values, _)| values.get(axis))).len();
        let mut axes: Vec<usize> = (0..self.points(name).next().map_or(0, |(values, _)| values.len())).collect();
        axes.sort_by_cached_key(|&axis| std::cmp::Reverse(variety(axis)));
        axes.truncate(2);
        axes.sort_unstable();
        axes
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{record, rows, unnamed, with_alphas};

    const UNNAMED: &str = "[72,36,12] Type II";

    fn plotted(rows: &[Arc<Row>], passes: impl Fn(&Row) -> bool) -> PlotPoints {
        let (mut matches, mut points) = (Matches::default(), PlotPoints::default());
        matches.update(rows, passes);
        points.update(&matches);
        points
    }

    #[test]
    fn a_point_leads_to_its_first_visible_row() {
        let points = plotted(&with_alphas(&[7, 7, 7, 8]), |row| [2, 3].contains(&row.number));
        assert_eq!(Vec::from_iter(points.points("W68,2").map(|(_, it)| (it.row.number, it.count))), [(2, 2), (4, 0)]);
    }

    #[test]
    fn the_fullest_plot_is_shown_unless_another_is_wanted() {
        let rows = rows([record(1, 0), record(2, 0), unnamed(&[("A12", 1)]), unnamed(&[])]);
        let points = plotted(&rows, |row| row.number > 2);
        assert_eq!(points.names(), ["W68,2", UNNAMED]);
        assert_eq!([points.choose("gone"), points.choose("W68,2")], [Some(UNNAMED), Some("W68,2")]);
        assert!(points.is_hidden("W68,2") && !points.is_hidden(UNNAMED) && !points.is_hidden("gone"));
        assert_eq!(PlotPoints::default().choose(""), None);
    }

    #[test]
    fn the_axes_are_the_values_that_vary_most_whatever_the_filter() {
        let rows = rows((0..4).map(|i| unnamed(&[("A12", i % 2), ("A14", 0), ("A16", i)])));
        assert_eq!(plotted(&rows, |_| false).axes(UNNAMED), [0, 2]);
    }

    #[test]
    fn a_full_plot_still_counts_the_enumerators_that_it_has() {
        let points = plotted(&with_alphas(&Vec::from_iter((0..=PlotPoints::LIMIT as i64).chain([0]))), |_| true);
        assert!(points.is_full("W68,2"));
        assert_eq!(points.points("W68,2").count(), PlotPoints::LIMIT);
        assert_eq!(points.points("W68,2").next().unwrap().1.count, 2);
    }
}
