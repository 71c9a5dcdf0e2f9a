//! Accounting for every row of every table.

use super::captions::{Caption, captions};
use super::parents::{Candidate, Parents, Wanted};
use crate::construction::notation;
use crate::formats::read::context::Alphabets;
use crate::formats::read::finding::{Findings, Source, linked};
use crate::formats::read::found::Found;
use crate::formats::read::parameters::Values;
use crate::formats::read::pieces::{Span, Statement, Value};
use crate::formats::read::text::vocabulary::{Role, tidy_name};
use crate::text::excerpt;
use std::collections::{HashMap, HashSet};

pub(crate) struct TableRow {
    pub(crate) span: Span,
    pub(crate) table: usize,
    pub(crate) values: Vec<Value>,
    /// From a comment above it.
    pub(crate) link: Option<String>,
}

impl TableRow {
    fn cell(&self, is_wanted: impl Fn(&Role) -> bool) -> Option<&Value> {
        self.values.iter().find(|value| value.role.as_ref().is_some_and(&is_wanted) && !value.text.is_empty())
    }

    /// The stem in its heading, and its number or name.
    fn index(&self) -> (&str, String) {
        match self.cell(|role| matches!(role, Role::Name { .. })) {
            Some(Value { role: Some(Role::Name { stem }), text, .. })
                if text.bytes().all(|byte| byte.is_ascii_digit()) =>
            {
                (stem, text.clone())
            }
            Some(value) => ("", if value.label == "name" { value.text.clone() } else { tidy_name(&value.text) }),
            None => ("", String::new()),
        }
    }

    /// Empty for a bare number.
    fn name(&self) -> String {
        match self.index() {
            ("", index) if index.bytes().all(|byte| byte.is_ascii_digit()) => String::new(),
            (stem, index) => format!("{stem}{index}"),
        }
    }

    /// Its link, unless the vectors of the row say something else.
    fn link(&self) -> Option<&str> {
        let link = self.cell(|role| *role == Role::Link).map(|value| value.text.as_str()).or(self.link.as_deref())?;
        let is_in_link = |value: &Value| {
            notation::written_symbols(&value.text).is_none_or(|symbols| link.contains(&String::from_iter(symbols)))
        };
        self.values.iter().filter(|value| value.is_vector()).all(is_in_link).then_some(link)
    }

    fn gives_code(&self) -> bool {
        self.link().is_some() || self.values.iter().any(Value::is_vector)
    }

    /// Whether it gives more of the earlier row, in other columns.
    fn continues(&self, earlier: &Self) -> bool {
        let is_new =
            |value: &Value| earlier.values.iter().all(|other| other.role != value.role) && value.step().is_none();
        let stems = [self.index().0, earlier.index().0];
        self.table != earlier.table
            && self.link().is_none()
            && (stems[0] == stems[1] || stems.contains(&""))
            && self.values.iter().filter(|value| value.is_vector()).all(is_new)
    }
}

/// The rows, each with the values of those that continue it.
fn joined(rows: Vec<TableRow>) -> Vec<TableRow> {
    let (mut all, mut latest) = (Vec::<TableRow>::new(), HashMap::<String, usize>::new());
    for row in rows {
        let keys = [row.name(), row.index().1].into_iter().filter(|key| !key.is_empty());
        if let Some(&earlier) =
            keys.clone().filter_map(|key| latest.get(&key)).find(|&&earlier| row.continues(&all[earlier]))
        {
            all[earlier].values.extend(row.values);
            continue;
        }
        if row.gives_code() {
            latest.extend(keys.map(|key| (key, all.len())));
        }
        all.push(row);
    }
    all
}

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
    spans: &'a [(Span, Option<usize>)],
    parents: Parents,
}

impl Tables<'_> {
    fn values(&self, row: &TableRow) -> Values {
        let Caption { text, claims, declared } = self.captions[row.table].clone();
        let declared =
            if declared.mentioned.is_empty() { self.alphabets.of(self.spans[row.table].0) } else { declared };
        Values { line: row.span.line, values: row.values.clone(), declared, general_claims: claims, caption: text }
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
        let found = Found { name: row.name(), note, claims: values.claims(), ..found };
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
        let place = |row: &TableRow| named.get(&row.name()).filter(|_| !row.name().is_empty()).copied();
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
    out: &mut Findings,
) {
    let mut counts = vec![0; spans.len()];
    for row in &rows {
        spans[row.table].0 = spans[row.table].0.to(row.span);
        counts[row.table] += 1;
    }
    let rows = joined(rows);
    let mut tables =
        Tables { captions: captions(&spans, statements, out), alphabets, spans: &spans, parents: Parents::default() };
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
