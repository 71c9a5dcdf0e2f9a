//! Accounting for every row of every table.

use super::captions::{Caption, captions};
use super::joining::joined;
use super::parents::{Candidate, Parents, Wanted};
use super::row::TableRow;
use crate::formats::read::context::Alphabets;
use crate::formats::read::finding::{Findings, Source, linked};
use crate::formats::read::formulas::Formulas;
use crate::formats::read::found::Found;
use crate::formats::read::parameters::Values;
use crate::formats::read::pieces::{Span, Statement, Value};
use crate::formats::read::text::vocabulary::{Role, tidy_name};
use crate::text::excerpt;
use std::collections::{HashMap, HashSet};

/// Says once for each table which of its columns are not understood.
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

fn candidate(found: &Found, table: Option<usize>, has_stem: bool) -> Candidate {
    let title = if found.name.is_empty() {
        format!("the code on line {}", found.line)
    } else {
        format!("{} on line {}", found.name, found.line)
    };
    Candidate {
        line: found.line,
        table,
        has_stem,
        title,
        code: found.code.as_ref().ok().map(|(recipe, code)| (recipe.clone(), code.length())),
    }
}

struct Tables<'a> {
    captions: Vec<Caption>,
    alphabets: &'a Alphabets,
    formulas: &'a Formulas,
    spans: &'a [(Span, Option<usize>)],
    parents: Parents,
}

impl Tables<'_> {
    fn values(&self, row: &TableRow) -> Values {
        let Caption { text, claims, declared } = self.captions[row.table].clone();
        let declared =
            if declared.mentioned.is_empty() { self.alphabets.of(self.spans[row.table].0) } else { declared };
        let formula = self.formulas.above(row.span.line).cloned();
        Values {
            formula,
            line: row.span.line,
            values: row.values.clone(),
            declared,
            general_claims: claims,
            caption: text,
        }
    }

    /// The code of the formula above, if that takes no values and this one row's caption points to it.
    fn described_by(&self, table: &[&TableRow], out: &Findings) -> Option<usize> {
        let [row] = table else { return None };
        let formula = self.formulas.above(row.span.line).filter(|formula| formula.parameters().is_empty())?;
        let code = out.codes.iter().position(|code| code.span.line == formula.span.line);
        code.filter(|_| self.captions[row.table].text.contains("formula above"))
    }

    fn read(&mut self, row: &TableRow) -> Found {
        let values = self.values(row);
        let found = match (row.link(), row.cell(|role| matches!(role, Role::Parent { .. }))) {
            (Some(link), _) => linked(values.line, "row of a table, by its link", link),
            _ if values.has_base() => values.read(),
            (_, parent) => {
                let stem = if let Some(Value { role: Some(Role::Parent { stem }), .. }) = parent { stem } else { "" };
                let cell = parent.map(|parent| tidy_name(&parent.text)).unwrap_or_default();
                self.parents.neighbour(&Wanted {
                    line: values.line,
                    table: row.table,
                    stem,
                    cell: &cell,
                    caption: &values.caption,
                    steps: values.steps(),
                })
            }
        };
        let note = row.cell(|role| *role == Role::Note).map(|note| note.text.clone()).unwrap_or_default();
        let continued: String =
            row.continued_on.iter().take(4).map(|line| format!(", continued on line {line}")).collect();
        let found = Found {
            recognised: found.recognised + &continued,
            name: row.name(),
            note,
            claims: values.claims(),
            ..found
        };
        let (stem, index) = row.index();
        self.parents.add(&found.name, &index, candidate(&found, Some(row.table), !stem.is_empty()));
        found
    }
}

/// Rows that only make claims, and continue no row, may be about codes that are named elsewhere in the text.
fn place_claims(rows: &[&TableRow], tables: &Tables, counts: &[usize], out: &mut Findings) {
    let named: HashMap<String, usize> =
        out.codes.iter().enumerate().map(|(i, code)| (tidy_name(&code.found.name), i)).collect();
    for table in rows.chunk_by(|a, b| a.table == b.table) {
        let of_formula = tables.described_by(table, out);
        let place = |row: &TableRow| named.get(&row.name()).filter(|_| !row.name().is_empty()).copied().or(of_formula);
        if table.len() == counts[table[0].table] && table.iter().all(|row| place(row).is_none()) {
            out.remark(
                table[0].span.line,
                "this table makes claims of codes that the text does not give, so they are not checked",
            );
            continue;
        }
        for row in table {
            let claims = tables.values(row).claims();
            if let Some(i) = place(row) {
                out.codes[i].found.claims.extend(claims.0);
            } else {
                let cause = "this row gives no vectors, and continues no row that does".into();
                out.add(
                    row.span,
                    Source::Table,
                    Found { name: row.name(), claims, ..Found::new(row.span.line, "row of a table", Err(cause)) },
                );
            }
        }
    }
}

/// `out` holds the text's other codes, in order. `spans` are the lines and the LaTeX float of each table.
pub(crate) fn read(
    rows: Vec<TableRow>,
    mut spans: Vec<(Span, Option<usize>)>,
    statements: &[Statement],
    alphabets: &Alphabets,
    formulas: &Formulas,
    out: &mut Findings,
) {
    let mut counts = vec![0; spans.len()];
    for row in &rows {
        spans[row.table].0 = spans[row.table].0.to(row.span);
        counts[row.table] += 1;
    }
    let captions = captions(&spans, statements, out);
    let rows = joined(rows, &captions);
    let mut tables = Tables { captions, alphabets, formulas, spans: &spans, parents: Parents::default() };
    for code in out.codes.iter().filter(|_| !rows.is_empty()) {
        tables.parents.add(&tidy_name(&code.found.name), "", candidate(&code.found, None, false));
    }
    let (mut codes, claims): (Vec<&TableRow>, Vec<&TableRow>) = rows.iter().partition(|row| row.gives_code());
    // A parent's table may come after its neighbours'.
    codes.sort_by_key(|row| {
        row.link().is_none() && row.values.iter().all(|value| !value.is_vector() || value.step().is_some())
    });
    for row in codes {
        out.add(row.span, Source::Table, tables.read(row));
    }
    place_claims(&claims, &tables, &counts, out);
    remark_on_columns(&rows, out);
}
