//! Laying codes out as the paper does: parents first, then neighbours as (i, j, x₀), then the values found.

use super::cells::{self, Cells, Derivation};
use super::enumerators::enumerators;
use super::lineage::{Lineage, Name};
use super::text::{CONTINUED, PREAMBLE, ROWS_PER_TABLE, SPANNING, SYMMETRY, escaped, table};
use super::{preface, values};
use crate::construction::{Base, Recipe, StepKind};
use crate::formats::export::common::{Item, PARENTS, one_line};
use crate::formats::link;
use std::collections::HashMap;

/// The most characters of LaTeX in the vectors of a row that still has room for its properties.
const WIDEST_VECTORS: usize = 96;

/// The sections of the document, in print order. A formula's tables are printed below that formula.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Section {
    Plain,
    Formula(String),
    Steps,
}

struct Table {
    section: Section,
    caption: String,
    /// The index of the first table that this one continues, or else its own index.
    first: usize,
    headings: Vec<String>,
    lines: String,
    /// The height in printed lines.
    height: usize,
    /// The symmetry of its last row.
    symmetry: String,
}

#[derive(Default)]
struct Tables {
    all: Vec<Table>,
    /// Whether every neighbour has an x₀.
    by_halves: bool,
}

/// The lines of print that a cell takes.
fn height((heading, cell): &(String, String)) -> usize {
    let printed = cell.replace("\\allowbreak ", "").replace("\\allowbreak", "");
    let (first, count) = (printed.split(", ").last().map_or(1, str::len), printed.split(", ").count());
    match heading.as_str() {
        heading if heading == SYMMETRY.0 => printed.len().div_ceil(SYMMETRY.1 - 4),
        heading if heading == SPANNING.0 => count.div_ceil((SPANNING.1 / first.saturating_sub(3).max(1)).max(1)),
        _ => 1,
    }
}

impl Tables {
    fn derivation(&self, recipe: &Recipe, parent: Option<Name>, is_parent: bool) -> (Section, Derivation) {
        if let Some((step, parent)) = recipe.steps.last().zip(parent) {
            return (Section::Steps, cells::of_step(step, parent, self.by_halves));
        }
        let derivation = cells::of_base(recipe, is_parent);
        match &recipe.base {
            Base::Formula { text, .. } if derivation.0.contains("formula above") => {
                (Section::Formula(preface::formula(text)), derivation)
            }
            _ => (Section::Plain, derivation),
        }
    }

    /// Adds a row to the last table of its kind if that has room and its index is at least `earliest`, or else to a
    /// new table. Returns the table's index.
    fn add(&mut self, section: Section, caption: String, mut cells: Cells, comment: &str, earliest: usize) -> usize {
        let headings: Vec<String> = cells.iter().map(|(heading, _)| heading.clone()).collect();
        let tallest = |cells: &Cells| cells.iter().map(height).max().unwrap_or(1);
        let last =
            self.all.iter().rposition(|it| it.section == section && it.caption == caption && it.headings == headings);
        let fitting = last.filter(|&at| at >= earliest && self.all[at].height + tallest(&cells) <= ROWS_PER_TABLE);
        let at = fitting.unwrap_or_else(|| {
            // A parent must come after its own parent, so their tables keep their order.
            let first = self.all.iter().position(|it| it.section == section && it.caption == caption);
            self.all.push(Table {
                first: first.filter(|_| !caption.starts_with(PARENTS)).unwrap_or(self.all.len()),
                section,
                caption,
                headings,
                lines: String::new(),
                height: 0,
                symmetry: String::new(),
            });
            self.all.len() - 1
        });
        let table = &mut self.all[at];
        if let Some((_, cell)) = cells.iter_mut().find(|(heading, _)| heading == SYMMETRY.0)
            && std::mem::replace(&mut table.symmetry, cell.clone()) == *cell
            && cell.contains("allowbreak")
        {
            cell.clear();
        }
        table.height += tallest(&cells);
        table.lines +=
            &format!("{comment}{}\\\\\n", Vec::from_iter(cells.into_iter().map(|(_, cell)| cell)).join(" & "));
        at
    }

    fn add_parents(&mut self, lineage: &Lineage) {
        let mut table_indices: Vec<usize> = Vec::new();
        for parent in &lineage.parents {
            let (section, (how, made)) = self.derivation(&parent.recipe, parent.parent, true);
            let name = (format!("$\\mathcal{{C}}_{{{},i}}^*$", parent.name.length), parent.name.number.to_string());
            let earliest = parent.parent.map_or(0, |own| table_indices[own.index]);
            table_indices.push(self.add(
                section,
                format!("{PARENTS}. They are codes{how}"),
                [vec![name], made].concat(),
                "",
                earliest,
            ));
        }
    }

    /// Adds a code's row, with its link above it as a comment. As in the paper, long vectors push the properties into
    /// a second table.
    fn add_code(&mut self, item @ &(record, _): &Item, recipe: &Recipe, parent: Option<Name>, label: String) {
        let (section, (how, made)) = self.derivation(recipe, parent, false);
        let caption = format!("Binary self-dual ${}$ codes of Type {}{how}", record.brackets(), record.code_type);
        let (name, comment) =
            (vec![(format!("$\\mathcal{{C}}_{{{},i}}$", record.n), label)], format!("% {}\n", one_line(&record.link)));
        let is_wide = section != Section::Steps
            && made.iter().all(|(heading, _)| heading != SPANNING.0)
            && made.iter().map(|(_, cell)| cell.len()).sum::<usize>() > WIDEST_VECTORS;
        if is_wide {
            self.add(section.clone(), caption.clone(), [name.clone(), made].concat(), &comment, 0);
            self.add(section, caption, [name, cells::properties(item)].concat(), "", 0);
        } else {
            self.add(section, caption, [name, made, cells::properties(item)].concat(), &comment, 0);
        }
    }

    fn written(mut self) -> String {
        let has =
            |start: &str| self.all.iter().flat_map(|table| &table.headings).any(|heading| heading.starts_with(start));
        let has_neighbours = self.all.iter().any(|table| table.caption.ends_with("as neighbours"));
        let notes = [(has(SPANNING.0), preface::SPANNED), (has_neighbours, preface::NEIGHBOURS)];
        let mut text: String = notes.into_iter().filter(|&(is_needed, _)| is_needed).map(|(_, note)| note).collect();
        self.all.sort_by(|a, b| (&a.section, a.first).cmp(&(&b.section, b.first)));
        for (number, Table { section, caption, headings, lines, .. }) in self.all.iter().enumerate() {
            let before = self.all[..number].last().filter(|before| before.section == *section);
            if let (Section::Formula(formula), None) = (section, before) {
                text += formula;
            }
            let ending = if before.is_some_and(|before| before.caption == *caption) { CONTINUED } else { "" };
            text += &table(number, &format!("{caption}{ending}"), headings, lines);
        }
        text
    }
}

/// What each row is called: its number, or its name. A name that is repeated gets the number too.
fn labels(items: &[Item]) -> Vec<String> {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    items.iter().for_each(|(record, _)| *counts.entry(&record.name).or_default() += 1);
    let label = |((record, _), number): (&Item, usize)| match record.name.as_str() {
        "" => number.to_string(),
        name if counts[name] == 1 => escaped(name),
        name => format!("{number}: {}", escaped(name)),
    };
    items.iter().zip(1..).map(label).collect()
}

/// A whole document, from which tables can be copied. Codes are numbered in their order.
pub(crate) fn document(items: &[Item]) -> String {
    let recipes: Vec<Recipe> = items.iter().map(|(record, _)| link::read(&record.link).recipe).collect();
    let mut lineage = Lineage::default();
    let parents: Vec<Option<Name>> = recipes.iter().map(|recipe| lineage.parent_of(recipe)).collect();
    let all =
        recipes.iter().zip(parents.iter().copied()).chain(lineage.parents.iter().map(|it| (&it.recipe, it.parent)));
    let mut steps = all.filter_map(|(recipe, parent)| recipe.steps.last().zip(parent));
    let is_neighbour = |kind| matches!(kind, StepKind::Neighbour | StepKind::StandardNeighbour);
    let by_halves = steps.all(|(step, parent)| !is_neighbour(step.kind) || cells::is_by_half(step, parent.length));
    let mut tables = Tables { by_halves, ..Tables::default() };
    tables.add_parents(&lineage);
    for (i, label) in labels(items).into_iter().enumerate() {
        tables.add_code(&items[i], &recipes[i], parents[i], label);
    }
    let ending =
        if items.len() == 1 { enumerators(items) } else { values::sentences(items.iter().map(|&(record, _)| record)) };
    format!("{PREAMBLE}{}\n{ending}\n\\end{{document}}\n", tables.written())
}
