//! Saying exactly what a search has covered.

use super::checkpoint::Checkpoint;
use super::running::Search;
use super::setup::Mode;
use super::table::Table;

impl Search {
    /// Whether hits are analysed, and not only counted.
    pub fn gives_hits(&self) -> bool {
        !self.keeper.criteria.count_only
    }

    /// What has been covered and what was found, in a few sentences.
    pub fn conclusion(&self) -> String {
        if let Some(census) = self.census() {
            return census.statement();
        }
        let Checkpoint { tried, passed, .. } = self.checkpoint();
        let (length, distance, (shard, shards)) = (self.space.length(), self.setup.distance, self.setup.shard);
        let complete = self.is_complete();
        let part = if shards == 1 { String::new() } else { format!(" in shard {shard} of {shards}") };
        let covered = match self.setup.mode() {
            Some(Mode::All) if complete && shards == 1 => {
                format!("All {tried} = 2^{} − 2 neighbours were covered", length / 2)
            }
            Some(Mode::All) if complete => {
                format!("All {tried} neighbours{part} were covered, out of 2^{} − 2", length / 2)
            }
            Some(Mode::All) => {
                format!("Not exhaustive: only {tried} of the 2^{} − 2 neighbours were covered{part}", length / 2)
            }
            Some(Mode::Subtract) if complete => format!("All {tried} pairs of coordinates{part} were covered"),
            _ if complete => format!("No candidate is left{part} after {tried} were tried"),
            _ => format!("{tried} candidates were tried{part}"),
        };
        let mut text =
            format!("{covered}; {passed} of them {} d ≥ {distance}.", if passed == 1 { "has" } else { "have" });
        if self.gives_hits() && passed > 0 {
            let kept = if self.setup.filter.keeps_all() { "They" } else { "Those that pass the filter" };
            text += &format!(
                " {kept} fall into {} equivalence class{}.",
                self.classes(),
                if self.classes() == 1 { "" } else { "es" }
            );
        }
        text
    }

    /// The enumerators that an exhaustive search has met, each with its number of classes.
    pub fn enumerators(&self) -> Vec<(String, u64)> {
        self.keeper
            .table
            .iter()
            .flat_map(Table::enumerators)
            .map(|(signature, classes)| (signature.to_string(), classes))
            .collect()
    }
}
