//! Reading every row of every table, as a code or as claims.

use super::captions::{Caption, captions, free_others};
use super::joining::joined;
use super::layouts::{confirm_short_row, doubt_construction, layout, note_assumed};
use super::parents::{Candidate, Parents, Wanted};
use super::row::TableRow;
use super::spanning;
use crate::analysis::Rule;
use crate::formats::export::PARENTS;
use crate::formats::limits::Usage;
use crate::formats::read::binding::Bindings;
use crate::formats::read::context::Alphabets;
use crate::formats::read::finding::{Findings, Source, linked};
use crate::formats::read::formulas::Formulas;
use crate::formats::read::found::Found;
use crate::formats::read::layout::TableLayout;
use crate::formats::read::memory;
use crate::formats::read::parameters::Values;
use crate::formats::read::pieces::{Span, Statement, TableHead, Value};
use crate::formats::read::text::vocabulary::{Role, tidy_name};
use crate::text::excerpt;
use std::collections::{HashMap, HashSet};

/// Each neighbour repeats its parent's name, up to this length.
const LONGEST_NAME: usize = 256;

/// Remarks once for each table on the columns that are not understood.
fn remark_on_columns(rows: &[TableRow], out: &mut Findings) {
    let mut seen = HashSet::new();
    for row in rows {
        for value in
            row.values.iter().filter(|value| value.role.is_none() && !value.is_blank() && !value.is_unknown_vector())
        {
            if seen.insert((row.table, &value.label)) {
                let what = if value.label.is_empty() {
                    "figures with no heading are".into()
                } else {
                    format!("the column “{}” is", excerpt(&value.label))
                };
                out.remark(value.line, format!("{what} not understood, and not checked"));
            }
        }
    }
}

/// The code as a possible parent, which holds a copy of its recipe.
fn candidate(found: &Found, table: Option<usize>, has_stem: bool, usage: &mut Usage) -> Candidate {
    let recipe = found.code.as_ref().map_or(0, |(recipe, _)| memory::of_recipe(recipe));
    usage.add_bytes(found.line, 512 + 3 * found.name.len() + recipe);
    let title = if found.name.is_empty() {
        format!("the code on line {}", found.line)
    } else {
        format!("{} on line {}", &found.name[..found.name.floor_char_boundary(LONGEST_NAME)], found.line)
    };
    Candidate {
        line: found.line,
        table,
        has_stem,
        title,
        code: found.code.as_ref().ok().map(|(recipe, code)| (recipe.clone(), code.length())),
    }
}

/// What the rest of the text says that bears on how tables are read.
#[derive(Clone, Copy)]
pub(crate) struct Surroundings<'a> {
    pub(crate) alphabets: &'a Alphabets,
    pub(crate) formulas: &'a Formulas,
    pub(crate) bindings: &'a Bindings,
}

struct Tables<'a> {
    captions: Vec<Caption>,
    around: Surroundings<'a>,
    heads: &'a [TableHead],
    layouts: Vec<TableLayout>,
    /// The tables of which a row has been read.
    begun: HashSet<usize>,
    parents: Parents,
    /// Whether any row may need a parent. If none does, no parents are kept.
    has_neighbours: bool,
    /// The last symmetry that each table gave. An empty cell stands for it.
    symmetries: HashMap<usize, String>,
}

impl Tables<'_> {
    fn values(&self, row: &TableRow) -> Values {
        let Caption { text, claims, declared, construction, .. } = self.captions[row.table].clone();
        let span = self.heads[row.table].span;
        let values = Values {
            formula: self.around.formulas.above(row.span.line).cloned(),
            line: row.span.line,
            values: row.values.clone(),
            declared: if declared.mentioned.is_empty() { self.around.alphabets.of(span) } else { declared },
            general_claims: claims,
            caption: text,
            named_construction: construction,
            is_own: row.link().is_some(),
            ..Values::default()
        };
        values.directed(self.around.bindings.of(span))
    }

    /// The index of the code of the formula above, if that has no parameters and this one-row table's caption cites it.
    fn described_by(&self, table: &[TableRow], out: &Findings) -> Option<usize> {
        let [row] = table else { return None };
        let formula = self.around.formulas.above(row.span.line).filter(|formula| formula.parameters().is_empty())?;
        let code = out.codes.iter().position(|code| code.span.line == formula.span.line);
        code.filter(|_| self.captions[row.table].text.contains("formula above"))
    }

    /// The code that the row's own cells give.
    fn printed(&mut self, row: &TableRow, values: &Values) -> Found {
        if let Some(vectors) = row.cell(|role| *role == Role::Spanning) {
            self.symmetries.extend(row.cell(|role| *role == Role::Symmetry).map(|cell| (row.table, cell.text.clone())));
            let symmetry = self.symmetries.get(&row.table).map(String::as_str);
            return spanning::read(values.line, &vectors.text, symmetry, values.steps());
        }
        if values.has_base() {
            return values.read();
        }
        let parent = row.cell(|role| matches!(role, Role::Parent { .. }));
        let stem = if let Some(Value { role: Some(Role::Parent { stem }), .. }) = parent { stem } else { "" };
        let directed = values.directive.parent.as_ref();
        let cell = directed.or(parent.map(|parent| &parent.text)).map(|name| tidy_name(name)).unwrap_or_default();
        let (line, table, caption) = (values.line, row.table, &values.caption);
        self.parents.neighbour(&Wanted {
            line,
            table,
            stem,
            cell: &cell,
            is_directed: directed.is_some(),
            caption,
            steps: values.steps(),
        })
    }

    /// The row's code, by its link if it has one. A link does not spell out a parent or spanning vectors, so those
    /// cells are always read, and the link is used only if it gives the same code.
    fn code(&mut self, row: &TableRow, values: &Values) -> Found {
        let by_link = |link| linked(values.line, "row of a table, by its link", link);
        let has_parent = row.cell(|role| matches!(role, Role::Parent { .. })).is_some() && !values.steps().is_empty();
        if !has_parent && row.cell(|role| *role == Role::Spanning).is_none() {
            return row.link().map_or_else(|| self.printed(row, values), by_link);
        }
        let printed = self.printed(row, values);
        let code = |found: &Found| found.code.as_ref().ok().map(|(_, code)| code.clone());
        let is_same = |linked: &Found| code(linked).is_some() && code(linked) == code(&printed);
        row.link.as_deref().map(by_link).filter(is_same).unwrap_or(printed)
    }

    fn read(&mut self, row: &TableRow, usage: &mut Usage) -> Found {
        let values = self.values(row);
        let found = self.code(row, &values);
        let note = row.cell(|role| *role == Role::Note).map(|note| note.text.clone()).unwrap_or_default();
        let continued: String =
            row.continued_on.iter().take(4).map(|line| format!(", continued on line {line}")).collect();
        let rules = row
            .values
            .iter()
            .filter_map(|value| if let Some(Role::Guess(rule)) = value.role { Some(rule) } else { None });
        let found = found.with_rules(rules.chain((!row.continued_on.is_empty()).then_some(Rule::ContinuedTable)));
        let mut found = Found {
            recognised: found.recognised + &continued,
            name: row.name(),
            note,
            claims: values.claims(),
            ..found
        };
        confirm_short_row(&mut found);
        let layout = &mut self.layouts[row.table];
        note_assumed(layout, values.assumed(&found), self.begun.insert(row.table));
        layout.parameters = values.formula.as_ref().map(|formula| formula.names()).unwrap_or_default();
        let (stem, index) = row.index();
        if row.link().is_none() {
            usage.note_chain(row.span.line, found.steps());
        }
        if self.has_neighbours {
            self.parents.add(&found.name, &index, candidate(&found, Some(row.table), !stem.is_empty(), usage));
        }
        found
    }
}

/// Rows that only make claims, and continue no row, may be about codes that are named elsewhere in the text.
fn place_claims(rows: &[TableRow], tables: &Tables, counts: &[usize], out: &mut Findings) {
    let named: HashMap<String, usize> =
        out.codes.iter().enumerate().map(|(i, code)| (tidy_name(&code.found.name), i)).collect();
    for table in rows.chunk_by(|a, b| a.table == b.table) {
        let of_formula = tables.described_by(table, out);
        let code_index =
            |row: &TableRow| named.get(&row.name()).filter(|_| !row.name().is_empty()).copied().or(of_formula);
        if table.len() == counts[table[0].table] && table.iter().all(|row| code_index(row).is_none()) {
            out.remark_unchecked(
                table[0].span.line,
                "this table makes claims of codes that the text does not give, so they are not checked",
            );
            continue;
        }
        for row in table {
            if out.usage.is_exceeded() {
                return;
            }
            let claims = tables.values(row).claims();
            if let Some(i) = code_index(row) {
                let all = &mut out.codes[i].found.claims;
                out.usage.free_bytes(memory::of_claims(&all.0));
                all.extend(claims.0);
                out.usage.add_bytes(row.span.line, memory::of_claims(&all.0));
                out.usage.note_claims(row.span.line, all.0.len());
            } else {
                let cause = "this row gives no vectors, and continues no row that does".into();
                out.add(
                    row.span,
                    Source::Table(row.table),
                    Found { name: row.name(), claims, ..Found::new(row.span.line, "row of a table", Err(cause)) },
                );
            }
        }
    }
}

/// Reads all table rows, and returns each table's lines with those of its caption. `out` holds the text's other codes, in order.
pub(crate) fn read(
    rows: Vec<TableRow>,
    mut heads: Vec<TableHead>,
    statements: &mut [Statement],
    around: Surroundings,
    out: &mut Findings,
) -> Vec<Span> {
    let mut counts = vec![0; heads.len()];
    for row in &rows {
        heads[row.table].span = heads[row.table].span.to(row.span);
        counts[row.table] += 1;
    }
    let captions = captions(&heads, &counts, statements, out);
    free_others(&captions, statements);
    let with_caption = |(head, caption): (&TableHead, &Caption)| match caption.span {
        Some(caption) if caption.line < head.span.line => caption.to(head.span),
        caption => head.span.to(caption.unwrap_or(head.span)),
    };
    let spans = heads.iter().zip(&captions).map(with_caption).collect();
    let rows = joined(rows, &captions);
    let directed = |head: &TableHead| TableLayout {
        directive_line: around.bindings.of(head.span).map(|it| it.line),
        ..layout(head)
    };
    let mut tables = Tables {
        captions,
        around,
        heads: &heads,
        layouts: heads.iter().map(directed).collect(),
        begun: HashSet::new(),
        parents: Parents::default(),
        has_neighbours: rows.iter().flat_map(|row| &row.values).any(|value| value.step().is_some()),
        symmetries: HashMap::new(),
    };
    for code in out.codes.iter().filter(|_| tables.has_neighbours) {
        if out.usage.is_exceeded() {
            return spans;
        }
        tables.parents.add(&tidy_name(&code.found.name), "", candidate(&code.found, None, false, &mut out.usage));
    }
    remark_on_columns(&rows, out);
    let (mut codes, claims): (Vec<TableRow>, Vec<TableRow>) = rows.into_iter().partition(TableRow::gives_code);
    // A parent's table may come after its neighbours'.
    codes.sort_by_key(|row| {
        row.values.iter().any(|value| value.step().is_some())
            && row.values.iter().all(|value| !value.is_vector() || value.step().is_some())
    });
    for row in codes {
        if out.usage.is_exceeded() {
            return spans;
        }
        let (is_parent, found) =
            (tables.captions[row.table].text.starts_with(PARENTS), tables.read(&row, &mut out.usage));
        let has_claims =
            row.cell(|role| matches!(role, Role::Claim(_) | Role::Family { .. } | Role::Parameters)).is_some();
        if !is_parent || found.code.is_err() || has_claims {
            out.add(row.span, Source::Table(row.table), found);
        } else {
            out.usage.add_steps(row.span.line, found.steps());
        }
        out.usage.free_bytes(memory::of_values(&row.values));
    }
    place_claims(&claims, &tables, &counts, out);
    for rows in out.codes.chunk_by_mut(|a, b| a.source == b.source) {
        rows[0].table().into_iter().for_each(|table| doubt_construction(rows, &tables.layouts[table]));
    }
    out.tables.extend(tables.layouts.into_iter().zip(counts).filter(|&(_, rows)| rows > 0).map(|(layout, _)| layout));
    spans
}
