//! Finding the parent of a row that gives a neighbour.

use crate::analysis::Rule;
use crate::atlas::catalogue::{self, Entry};
use crate::construction::{Base, Recipe, Step, notation};
use crate::formats::read::found::Found;
use crate::text::excerpt;
use std::collections::HashMap;
use std::sync::LazyLock;

/// A row is tried with at most this many of the codes that it may mean.
const MOST_TRIED: usize = 16;

/// A code of the text that a row may name.
pub(super) struct Candidate {
    pub(super) line: usize,
    /// The table that it is a row of.
    pub(super) table: Option<usize>,
    /// Whether the heading of its table gave its name a stem.
    pub(super) has_stem: bool,
    pub(super) title: String,
    /// The recipe and the code's length, or `None` if it gives no code.
    pub(super) code: Option<(Recipe, usize)>,
}

/// What a row says of its parent.
pub(super) struct Wanted<'a> {
    pub(super) line: usize,
    pub(super) table: usize,
    pub(super) stem: &'a str,
    /// The cell that names the parent. Empty if the table has no such column.
    pub(super) cell: &'a str,
    /// Whether a directive names the parent. It may then be any code of the catalogue.
    pub(super) is_directed: bool,
    pub(super) caption: &'a str,
    pub(super) steps: Vec<Step>,
}

#[derive(Default)]
pub(super) struct Parents {
    all: Vec<Candidate>,
    by_name: HashMap<String, Vec<usize>>,
    by_index: HashMap<String, Vec<usize>>,
}

/// The paper's neighbours by their x₀, and by every text that is one typo from it.
static NEIGHBOURS_BY_X0: LazyLock<HashMap<String, &'static Entry>> = LazyLock::new(|| {
    let neighbours = catalogue::entries().iter().filter(|entry| entry.recipe.steps.len() == 1);
    let spellings = |entry: &'static Entry| {
        let recipes =
            entry.recipe.typos().into_iter().map(|typo| typo.recipe).filter(|recipe| recipe.base == entry.recipe.base);
        recipes.map(move |recipe| (recipe.steps[0].text.clone(), entry))
    };
    neighbours.flat_map(spellings).collect()
});

impl Wanted<'_> {
    fn neighbour(&self, title: &str, parent: &Recipe) -> Found {
        let steps = parent.steps.iter().chain(&self.steps).cloned().collect();
        Found::built(self.line, format!("x for a neighbour of {title}"), Recipe { base: parent.base.clone(), steps })
    }

    /// Whether x has about the length for this parent. A support fits any.
    fn fits(&self, candidate: &Candidate) -> bool {
        let entries = notation::word(&self.steps[0].text).ok().map(|(_, entries)| entries);
        let is_near =
            |(entries, length): (usize, usize)| entries.abs_diff(length) < 2 || entries.abs_diff(length / 2) < 2;
        entries.zip(candidate.code.as_ref().map(|&(_, length)| length)).is_none_or(is_near)
    }

    /// The neighbour of a code that the text does not give: a classic by its name, or the paper's parent for its own rows.
    fn of_known(&self) -> Option<Found> {
        if let Some(entry) =
            catalogue::find(self.cell).filter(|entry| self.is_directed || matches!(entry.recipe.base, Base::Classic(_)))
        {
            return Some(self.neighbour(&entry.title, &entry.recipe));
        }
        let own =
            NEIGHBOURS_BY_X0.get(&notation::written_symbols(&self.steps[0].text)?.into_iter().collect::<String>())?;
        let is_parent = |entry: &&Entry| {
            entry.recipe.base == own.recipe.base && entry.recipe.steps.is_empty() && entry.id.contains('*')
        };
        let parent = catalogue::entries().iter().find(is_parent)?;
        ["", "1", &parent.id].contains(&self.cell).then(|| {
            self.neighbour(&format!("the paper's {}", parent.id), &parent.recipe).with_rules([Rule::BundledParent])
        })
    }
}

impl Parents {
    pub(super) fn add(&mut self, name: &str, index: &str, candidate: Candidate) {
        for (key, map) in
            [(name, &mut self.by_name), (index, &mut self.by_index)].into_iter().filter(|(key, _)| !key.is_empty())
        {
            map.entry(key.into()).or_default().push(self.all.len());
        }
        self.all.push(candidate);
    }

    /// The parents that the row may mean, the likeliest first, and the rule if it names none of them.
    fn candidates(&self, wanted: &Wanted) -> (Vec<&Candidate>, Option<Rule>) {
        let listed = |map: &HashMap<String, Vec<usize>>, key: &str| -> Vec<&Candidate> {
            let indices = map.get(key).map_or(&[][..], Vec::as_slice);
            let near = indices.partition_point(|&i| self.all[i].line < wanted.line);
            indices[..near].iter().rev().take(8).chain(indices[near..].iter().take(8)).map(|&i| &self.all[i]).collect()
        };
        let is_index = wanted.cell.bytes().all(|byte| byte.is_ascii_digit());
        let mut found = listed(&self.by_name, &format!("{}{}", if is_index { wanted.stem } else { "" }, wanted.cell));
        if found.is_empty() && is_index {
            found = listed(&self.by_index, wanted.cell);
            found.retain(|other| {
                other.table != Some(wanted.table) && (!other.has_stem || wanted.stem.is_empty()) && wanted.fits(other)
            });
        }
        if found.is_empty() && wanted.cell.is_empty() {
            let names = wanted.caption.split([' ', '(', ')']).map(|word| word.trim_end_matches(['.', ',']));
            found = names
                .take(200)
                .flat_map(|name| listed(&self.by_name, name))
                .filter(|other| other.table != Some(wanted.table))
                .collect();
        }
        // The text's only other code is the parent of a table that names none, or only the first.
        let mut others = self.all.iter().take(2).filter(|other| other.table != Some(wanted.table));
        match (others.next(), others.next()) {
            (Some(only), None)
                if found.is_empty()
                    && wanted.fits(only)
                    && (wanted.cell.is_empty() || only.table.is_none() && wanted.cell == "1") =>
            {
                (vec![only], Some(Rule::OnlyOtherCode))
            }
            _ => (found, None),
        }
    }

    pub(super) fn neighbour(&self, wanted: &Wanted) -> Found {
        let failed = |cause: String| Found::new(wanted.line, "x for a neighbour", Err(cause.into()));
        let reading = |parent: &Candidate| match &parent.code {
            Some((recipe, _)) => wanted.neighbour(&parent.title, recipe),
            None => failed(format!("its parent, {}, gives no code", parent.title)),
        };
        let (candidates, rule) = self.candidates(wanted);
        let mut readings =
            Vec::from_iter(candidates.into_iter().take(MOST_TRIED).map(|it| reading(it).with_rules(rule)));
        // If the row fails with its likeliest parent, that failure is reported and the other parents are ignored.
        if readings.first().is_some_and(|first| first.code.is_err()) {
            readings.truncate(1);
        }
        Found::chosen(readings).or_else(|| wanted.of_known()).unwrap_or_else(|| {
            let name = Some(format!(", {}{},", wanted.stem, excerpt(wanted.cell))).filter(|_| !wanted.cell.is_empty());
            failed(format!(
                "the parent of this neighbour{} is not given; add its row or its matrix",
                name.unwrap_or_default()
            ))
        })
    }
}
