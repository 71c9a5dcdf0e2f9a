//! Dispatching each piece to its reader, and combining the results for the whole text.

use super::context::{Alphabets, Declared, attach, merge_titles, name_codes, note_absent_matrices};
use super::finding::{Finding, Findings, Source, linked};
use super::formulas::Formulas;
use super::found::{Found, Reading};
use super::matrix::{Dialects, Reader, blocks};
use super::memory;
use super::parameters;
use super::pieces::{Caption, Embedded, Kind, Piece, Pieces, Row, Span, Statement, split};
use super::tables::{self, TableRow};
use super::text::lines::Lines;
use super::text::scalars::Scalars;
use crate::algebra::Alphabet;
use crate::atlas::catalogue;
use crate::construction::{Fields, Recipe};
use crate::formats::limits::{LONGEST_ROW, MOST_CODES, Usage, long_row, too_many};
use crate::formats::records;
use crate::text::{InputError, excerpt, invalid};

/// The maximum depth of texts nested in JSON strings.
const DEEPEST: usize = 3;

/// A text, which may lie inside another.
#[derive(Clone)]
struct Text<'a> {
    text: &'a str,
    first_line: usize,
    alphabet: Option<Scalars>,
    depth: usize,
}

pub(super) fn read(text: &str) -> Result<Reading, InputError> {
    if text.trim().is_empty() {
        return Err("the text is empty".into());
    }
    let Findings { codes, fallback, mut remarks, .. } =
        Text { text, first_line: 1, alphabet: None, depth: 0 }.findings(Usage::of(text))?;
    let mut codes: Vec<Found> = codes.into_iter().map(|code| code.found).collect();
    if codes.is_empty() {
        let hint = remarks.first().map(|remark| format!(" ({remark})")).unwrap_or_default();
        codes.push(fallback.ok_or_else(|| format!("no code was found. {}{hint}", advice(text)))?.found);
        remarks.retain(|remark| remark.line != codes[0].line);
    }
    if let Some(extra) = codes.get(MOST_CODES) {
        return Err(too_many(extra.line, MOST_CODES, "codes"));
    }
    codes.iter_mut().for_each(settle_claims);
    remarks.sort();
    Ok(Reading { codes, remarks })
}

/// The hint for a text with no code.
fn advice(text: &str) -> &'static str {
    let output = records::read(text).unwrap_or_default();
    match (output.search, output.stones.is_empty()) {
        (None, _) if text.contains("\"kind\":\"summary\"") => "This is only the summary of a search, with no hits",
        (None, _) => "Give a generator matrix, a row of a table, a link, or an id such as C94,1 or golay",
        (Some(_), true) => "This is the output of a search or hunt that has no hit",
        (Some(_), false) => "This is the output of a hunt that has no hit, only parents that it may go on from",
    }
}

/// Resolves the claims that depend on the code: a family's bare index, and an n that is not the binary length.
fn settle_claims(found: &mut Found) {
    let recipe = found.code.as_ref().ok().map(|(recipe, _)| recipe).or(found.written.as_ref());
    let sizes = recipe.filter(|_| !found.claims.is_empty()).and_then(Recipe::sizes);
    found.claims.settle(found.length(), sizes.as_ref().map_or(&[], |sizes| sizes));
}

fn by_id(line: usize, id: &str) -> Found {
    match catalogue::find(id) {
        Some(entry) => Found {
            name: entry.id.clone(),
            claims: entry.claimed(),
            ..Found::built(line, &entry.title, entry.recipe.clone())
        },
        None => Found {
            name: id.into(),
            ..Found::new(line, "an id", Err(invalid!("no code has the id “{}”", excerpt(id))))
        },
    }
}

fn captioned(mut found: Found, caption: &Caption) -> Found {
    found.claims.extend(caption.claims.iter().cloned());
    let or_own = |given: &String, own: String| if given.is_empty() { own } else { given.clone() };
    Found { name: or_own(&caption.name, found.name), note: or_own(&caption.note, found.note), ..found }
}

impl Text<'_> {
    fn findings(&self, usage: Usage) -> Result<Findings, InputError> {
        let is_latex = self.text.contains("\\begin{") || self.text.contains("\\\\");
        let mut out = Findings { usage, ..Findings::default() };
        let (formulas, rest) = Formulas::find(self.text, self.first_line, &mut out)?;
        let names_above = |line| formulas.above(line).map(|formula| formula.names()).unwrap_or_default();
        let Pieces { pieces, mut statements, tables, .. } =
            split(Lines::new(&rest, self.first_line), is_latex, &names_above, out.usage.clone())?;
        let pieces = in_blocks(pieces);
        count_pieces(&pieces, &statements, &mut out.usage)?;
        let starts = pieces.iter().filter(|piece| is_substantial(piece)).map(|piece| piece.span.line).collect();
        let alphabets = Alphabets::new(&statements, starts, self.alphabet.clone());
        let dialects = Dialects::new(self.text, self.first_line);
        let (mut values, mut rows) = (Vec::new(), Vec::new());
        for piece in pieces {
            let is_kept = matches!(piece.kind, Kind::Values(_) | Kind::TableRow { .. });
            let freed = if is_kept { 0 } else { memory::inside(&piece) };
            let Piece { span, kind } = piece;
            match kind {
                Kind::Numbers(rows) => read_numbers(&rows, &alphabets.of(span), dialects.of(span), &mut out),
                Kind::Headed { format, rows } => {
                    let reader = Reader { ring: Some(Alphabet::F2), dialect: format };
                    let found = rows.map_or_else(
                        |cause| Found::new(span.line, format, Err(cause)),
                        |rows| reader.headed(span.line, &rows),
                    );
                    out.add(span, Source::Headed, found);
                }
                Kind::Values(line) => values.push((span, line)),
                Kind::TableRow { table, values, link } => {
                    rows.push(TableRow { span, table, values, link, continued_on: Vec::new() })
                }
                Kind::Link { link, recognised, caption } => {
                    let source = if recognised == "link in a comment" { Source::LinkInComment } else { Source::Link };
                    out.add(span, source, captioned(linked(span.line, recognised, &link), &caption));
                }
                Kind::Id(id) => out.add(span, Source::Id, by_id(span.line, &id)),
                Kind::Embedded(embedded) => self.read_embedded(span, &embedded, &mut out)?,
                Kind::Damaged(cause) => out.add(span, Source::Json, Found::new(span.line, "JSON", Err(cause))),
            }
            out.usage.free_bytes(freed);
            out.usage.check()?;
        }
        read_formulas(&formulas, &rows, &alphabets, &mut out);
        out.usage.check()?;
        statements.extend(parameters::read(values, &alphabets, &mut out));
        out.usage.check()?;
        statements.sort_by_key(|statement| statement.span.line);
        out.codes.sort_by_key(|code| code.span.line);
        merge_titles(&mut out);
        note_absent_matrices(&statements, &mut out);
        if out.codes.is_empty() && rows.is_empty() && self.depth == 0 {
            out.codes.extend(out.fallback.take_if(|fallback| fallback.found.code.is_ok()));
        }
        name_codes(&statements, &mut out);
        tables::read(rows, tables, &statements, &alphabets, &formulas, &mut out);
        out.usage.check()?;
        out.codes.sort_by_key(|code| code.span.line);
        attach(&statements, &mut out);
        out.usage.check()?;
        Ok(out)
    }

    fn read_embedded(&self, span: Span, embedded: &Embedded, out: &mut Findings) -> Result<(), InputError> {
        let Embedded { text, keeps_lines, caption } = embedded;
        if self.depth == DEEPEST {
            out.remark(
                span.line,
                format!("JSON that lies more than {DEEPEST} deep in the strings of other JSON is not read"),
            );
            return Ok(());
        }
        let first_line = if *keeps_lines { span.line } else { 1 };
        let mut inner = Text { text, first_line, alphabet: caption.alphabet.clone(), depth: self.depth + 1 }
            .findings(out.usage.clone())
            .map_err(|cause| if *keeps_lines { cause } else { cause.prefixed("in its text, ").on_line(span.line) })?;
        // A small code is intended if it is the whole of a named array.
        inner.codes.extend(inner.fallback.take_if(|fallback| fallback.found.code.is_ok() && text.contains("[[")));
        let relocate = |Finding { mut found, .. }: Finding| {
            if !keeps_lines {
                found.line = span.line;
                found.error().into_iter().for_each(|error| found.fail(error.prefixed("in its text, ")));
            }
            Finding { span, source: Source::Json, found: captioned(found, caption) }
        };
        // The inner text's pieces are gone, so only its codes and remarks are counted, each code with the caption.
        for Finding { span, source, found } in inner.codes.into_iter().map(relocate) {
            out.add(span, source, found);
            out.usage.check()?;
        }
        inner
            .fallback
            .map(relocate)
            .into_iter()
            .for_each(|fallback| out.add_fallback(fallback.span, fallback.source, fallback.found));
        for remark in inner.remarks {
            out.remark(if *keeps_lines { remark.line } else { span.line }, remark.text);
        }
        Ok(())
    }
}

/// The pieces, with each run of numbers cut into blocks that may be one matrix.
fn in_blocks(pieces: Vec<Piece>) -> Vec<Piece> {
    let block = |rows: Vec<Row>| Piece { span: Span::of_rows(&rows), kind: Kind::Numbers(rows) };
    let mut all = Vec::new();
    for piece in pieces {
        match piece.kind {
            Kind::Numbers(rows) => all.extend(blocks(rows).into_iter().map(block)),
            _ => all.push(piece),
        }
    }
    all.sort_by_key(|piece| piece.span.line);
    all
}

/// Adds the pieces and statements to the usage, and checks the rows, whose wrapped parts have now been joined.
fn count_pieces(pieces: &[Piece], statements: &[Statement], usage: &mut Usage) -> Result<(), InputError> {
    for piece in pieces {
        if let Kind::Numbers(rows) = &piece.kind
            && let Some(row) = rows.iter().find(|row| row.cells.len() > LONGEST_ROW)
        {
            return Err(long_row(row.line));
        }
        usage.add_bytes(piece.span.line, memory::PIECE / 2 + memory::inside(piece));
    }
    statements.iter().for_each(|statement| usage.add_bytes(statement.span.line, memory::of_statement(statement)));
    usage.check()
}

fn is_substantial(piece: &Piece) -> bool {
    match &piece.kind {
        Kind::Numbers(rows) => rows.iter().map(Row::width).sum::<usize>() >= 8,
        Kind::Values(values) => values.iter().any(super::pieces::Value::is_vector),
        _ => true,
    }
}

/// Reads each formula with its own values. If some are missing, the table under it, if any, supplies them.
fn read_formulas(formulas: &Formulas, rows: &[TableRow], alphabets: &Alphabets, out: &mut Findings) {
    for (i, formula) in formulas.all().iter().enumerate() {
        let end = formulas.all().get(i + 1).map_or(usize::MAX, |next| next.span.line);
        let first_row =
            rows.get(rows.partition_point(|row| row.span.line < formula.span.line)).filter(|row| row.span.line < end);
        // A formula with no parameters is skipped if a row with a link repeats it, as in our own export.
        let stands_alone = |fields: &Fields| {
            first_row.is_none_or(|row| formula.is_given_by(fields) && !(fields.is_empty() && row.link.is_some()))
        };
        for (span, fields) in formula.value_sets().filter(|(_, fields)| stands_alone(fields)) {
            if out.usage.is_exceeded() {
                return;
            }
            let ring = if formula.has_ring { Ok(None) } else { alphabets.of(formula.span).ring(false) };
            let found = ring.map_or_else(
                |cause| Found::new(span.line, "a formula", Err(cause)),
                |ring| formula.read(span.line, ring, fields, Vec::new()),
            );
            out.add(span, Source::Parameters, found);
        }
    }
    out.codes.sort_by_key(|code| code.span.line);
}

/// Reads a block of numbers. Entries 2 and 3 are taken to be in F2+uF2 only if no other alphabet is mentioned.
fn read_numbers(rows: &[Row], declared: &Declared, dialect: &str, out: &mut Findings) {
    let distant = Declared { binding: declared.distant.clone(), ..Declared::default() }.ring(true);
    let has_larger_entries = || {
        rows.iter().any(|row| row.cells.contains(['2', '3']))
            && rows.iter().all(|row| row.cells.chars().all(|c| "0123 ".contains(c)))
    };
    let ring =
        declared.ring(true).and_then(|ring| if ring.is_none() && has_larger_entries() { distant } else { Ok(ring) });
    read_over(rows, ring, dialect, out);
}

/// Reads rows over `ring`. If the alphabet is unsupported, whatever looks like a code is reported as an error.
fn read_over(rows: &[Row], ring: Result<Option<Alphabet>, InputError>, dialect: &str, out: &mut Findings) {
    let Err(refusal) = ring else { return Reader { ring: ring.unwrap_or(None), dialect }.read(rows, out) };
    let mut refused = out.nested();
    Reader { ring: None, dialect }.read(rows, &mut refused);
    if refused.codes.is_empty()
        && rows.len() > 1
        && rows.iter().all(|row| row.cells().count() == rows[0].cells().count() && row.width() >= 4)
    {
        refused.add(Span::of_rows(rows), Source::Matrix, Found::new(rows[0].line, "", Err(refusal.clone())));
    }
    for Finding { span, found, .. } in refused.codes.iter_mut().chain(&mut refused.fallback) {
        *found = Found::new(span.line, format!("matrix ({dialect})"), Err(refusal.clone()));
    }
    out.append(refused);
}
