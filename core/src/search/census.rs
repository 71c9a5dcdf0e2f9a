//! What a census has established, in words that a paper can quote.

use super::checkpoint::Covered;
use super::running::Search;
use super::setup::{Keep, Setup, Space};
use super::table::Table;
use crate::atlas::Known;
use crate::construction::{Field, InputError, find};
use crate::text::counted;

/// The result of a census, or of as much of one as has been run.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Census {
    /// The set-up of the census.
    pub setup: Setup,
    /// The number of parameter sets that satisfy the conditions, counted from the structure of the rings.
    pub parameter_sets: u128,
    /// The parameter sets that have been decided, summed over their orbits.
    pub so_far: Covered,
    pub(crate) table: Table,
}

impl Census {
    /// A census with no hits yet, and with the combined coverage of these shards.
    pub(crate) fn of_parts(setup: &Setup, parts: &[Covered]) -> Result<Self, InputError> {
        let search = Search::new(Setup { shard: (1, 1), ..setup.clone() })?;
        let mut census = search.census().ok_or_else(|| "this search is no census".to_owned())?;
        for part in parts {
            census.so_far.covered = census.so_far.covered.saturating_add(part.covered);
            census.so_far.reaching = census.so_far.reaching.saturating_add(part.reaching);
        }
        Ok(census)
    }

    /// Whether the orbits that were decided hold every parameter set.
    pub fn is_complete(&self) -> bool {
        self.so_far.covered == self.parameter_sets
    }

    /// How many of the census's enumerators are not in `known`.
    pub fn enumerators_outside(&self, known: &Known) -> usize {
        self.table.0.keys().filter(|signature| known.holds(signature) != Some(true)).count()
    }

    /// The construction, its ring, and its fixed values.
    fn subject(&self) -> String {
        let Space::Census { id, ring, length, fixed } = &self.setup.space else { return String::new() };
        let Ok(construction) = find(id) else { return String::new() };
        let value = |field: &Field| Some(format!("{} = {}", field.label, field.tidied(fixed, *ring)?));
        let values: Vec<String> = construction.fields.iter().filter_map(value).collect();
        let with = if values.is_empty() { String::new() } else { format!(" with {}", values.join(" and ")) };
        format!("At length {length}, the {} construction over {ring}{with}", construction.title.to_lowercase())
    }

    /// How many parameter sets there are, how many reach the distance, and how many classes they form.
    pub fn statement(&self) -> String {
        let (Covered { covered, reaching, hits }, distance) = (self.so_far, self.setup.distance);
        let total = format!("{} has {}", self.subject(), counted(self.parameter_sets, "parameter set"));
        let mut text = match self.setup.shard {
            _ if self.is_complete() => format!("{total}, and all were covered."),
            (_, 1) => format!("Not complete. {total}, and only {covered} were covered."),
            (index, count) => format!("Not complete. {total}, and shard {index} of {count} covered {covered}."),
        };
        text += &match reaching {
            0 => format!(" None of those gives a code with d ≥ {distance}."),
            1 => format!(" Of those, 1 gives a code with d ≥ {distance}."),
            _ => format!(" Of those, {reaching} give a code with d ≥ {distance}."),
        };
        let classes = counted(hits, "equivalence class");
        let enumerators = counted(self.table.0.len(), "weight enumerator");
        let found = match self.setup.keep {
            Keep::Classes => format!("form {classes}, with {enumerators}"),
            Keep::Enumerators => format!("have {enumerators}; their classes were not counted"),
        };
        // Before the end, hits may come from orbits that are not yet counted as covered.
        match (self.is_complete(), self.setup.filter.in_words()) {
            _ if reaching == 0 && hits == 0 => text,
            (true, None) => format!("{text} These codes {found}."),
            (true, Some(wanted)) => format!("{text} Those with {wanted} {found}."),
            (false, None) => format!("{text} The hits so far {found}."),
            (false, Some(wanted)) => format!("{text} The hits so far with {wanted} {found}."),
        }
    }
}

impl Search {
    /// For a census, what it has established so far.
    pub fn census(&self) -> Option<Census> {
        Some(Census {
            setup: self.setup.clone(),
            parameter_sets: self.census_space()?.parameter_sets,
            so_far: self.checkpoint().census?,
            table: self.state.keeper.table.clone()?,
        })
    }

    /// For a census, the share of this shard's work that is done. It is never 0, so that a time can be estimated.
    #[doc(hidden)]
    pub fn share_covered(&self) -> Option<f64> {
        let (census_space, so_far) = (self.census_space()?, self.checkpoint().census?);
        let share = (so_far.covered as f64 / census_space.parameter_sets as f64).max(0.5 / census_space.orbits);
        Some(if self.is_complete() { 1.0 } else { (share * self.setup.share().count as f64).min(0.999) })
    }
}
