//! Giving each directive to the piece below it. One that cannot act there is an error.

use super::directive::Directive;
use super::formulas::Formulas;
use super::pieces::{Kind, Piece, Pieces, Span, Topic};
use crate::text::{InputError, counted, invalid};
use std::collections::BTreeMap;
use std::rc::Rc;

/// A piece this near to a directive is its piece, however small.
const NEAR_LINES: usize = 2;

#[derive(Default)]
pub(super) struct Bindings {
    /// The directives by the first line of their piece.
    by_line: BTreeMap<usize, Rc<Directive>>,
    /// The lines that are said to be no code.
    pub(super) dismissed: Vec<Span>,
}

fn refusal(directive: &Directive, cause: InputError) -> InputError {
    cause.prefixed("the directive cannot be followed: ").on_line(directive.line)
}

/// Why the directive does not suit the piece, if it does not.
fn misfit(directive: &Directive, piece: &Piece, all: &Pieces) -> Option<InputError> {
    let columns = counted(directive.columns.len(), "column");
    let (what, setting) = match &piece.kind {
        Kind::TableRow { table, .. } if !directive.columns.is_empty() && !all.tables[*table].is_directed => {
            let own = all.tables[*table].roles.len();
            return Some(invalid!("it names {columns}, and the table on line {} has {own}", piece.span.line));
        }
        Kind::TableRow { values, .. }
            if directive.parent.is_some() && values.iter().all(|value| value.step().is_none()) =>
        {
            ("table", Some("parent"))
        }
        Kind::TableRow { .. } => ("table", directive.matrix_setting()),
        _ if !directive.columns.is_empty() => {
            return Some(invalid!("it names {columns}, and no table with so many follows"));
        }
        Kind::Values(_) => ("values", directive.matrix_setting().or(directive.parent.as_ref().map(|_| "parent"))),
        Kind::Numbers(_) => ("matrix", directive.table_setting()),
        _ => ("code", directive.table_setting().or(directive.matrix_setting()).or(directive.ring.map(|_| "ring"))),
    };
    setting.map(|setting| invalid!("{setting} does not apply to the {what} on line {}", piece.span.line))
}

/// The lines of the piece at this index, with the rest of its table or of its values.
fn whole_span(pieces: &[Piece], index: usize) -> Span {
    let first = &pieces[index];
    let belongs = |piece: &&Piece| match (&first.kind, &piece.kind) {
        (Kind::TableRow { table, .. }, Kind::TableRow { table: other, .. }) => table == other,
        (Kind::Values(_), Kind::Values(_)) => piece.span.paragraph == first.span.last_paragraph,
        _ => false,
    };
    first.span.to(pieces[index..].iter().take_while(belongs).last().unwrap_or(first).span)
}

/// Drops the claims of the first line below the directive that makes any.
fn silence(directive: &Directive, all: &mut Pieces) -> Result<(), InputError> {
    let start = all.statements.partition_point(|statement| statement.span.line < directive.line);
    let mut is_used = false;
    for statement in
        all.statements[start..].iter_mut().take_while(|statement| statement.span.line == directive.line + 1)
    {
        if let Topic::Said { said, .. } = &mut statement.topic {
            (said.claims, said.about_other, is_used) = (Vec::new(), None, true);
        }
    }
    if is_used {
        Ok(())
    } else {
        Err(refusal(directive, invalid!("the next line is no sentence with a claim or a figure")))
    }
}

impl Bindings {
    /// Also removes the pieces that are said to be no code.
    pub(super) fn new(directives: &[Directive], formulas: &Formulas, all: &mut Pieces) -> Result<Self, InputError> {
        let mut bindings = Self::default();
        directives
            .iter()
            .filter(|directive| directive.is_no_claim)
            .try_for_each(|directive| silence(directive, all))?;
        let mut directives = directives.iter().filter(|directive| !directive.is_no_claim).peekable();
        while let Some(directive) = directives.next() {
            bindings.bind(directive, directives.peek().map_or(usize::MAX, |next| next.line), formulas, all)?;
        }
        all.pieces.retain(|piece| !bindings.is_dismissed(piece.span.line));
        Ok(bindings)
    }

    /// Binds a directive to a piece that begins before the line `end`.
    fn bind(&mut self, directive: &Directive, end: usize, formulas: &Formulas, all: &Pieces) -> Result<(), InputError> {
        let start = all.pieces.partition_point(|piece| piece.span.line < directive.line);
        let is_meant = |piece: &Piece| {
            let has_rows = matches!(&piece.kind, Kind::Numbers(rows) if rows.len() > 1);
            piece.is_substantial()
                || has_rows
                || piece.span.line <= directive.line + NEAR_LINES && directive.table_setting().is_none()
        };
        let index =
            all.pieces[start..].iter().take_while(|piece| piece.span.line < end).position(is_meant).map(|i| start + i);
        let end = index.map_or(end, |index| all.pieces[index].span.line);
        let formula = formulas.above(end).filter(|formula| formula.span.line > directive.line);
        match (formula, index) {
            (Some(formula), _) if directive.is_no_code => self.dismissed.push(formula.span),
            (Some(formula), _) => {
                let cause =
                    invalid!("a formula comes first, on line {}, and states its own reading", formula.span.line);
                return Err(refusal(directive, cause.hint("for its table, put the directive below the formula")));
            }
            (None, None) => return Err(refusal(directive, invalid!("no table, matrix or vector follows it"))),
            (None, Some(index)) if directive.is_no_code => self.dismissed.push(whole_span(&all.pieces, index)),
            (None, Some(index)) => {
                misfit(directive, &all.pieces[index], all).map_or(Ok(()), |cause| Err(refusal(directive, cause)))?;
                self.by_line.insert(all.pieces[index].span.line, Rc::new(directive.clone()));
            }
        }
        Ok(())
    }

    /// The directive of a piece that begins on these lines.
    pub(super) fn of(&self, span: Span) -> Option<&Rc<Directive>> {
        self.by_line.range(span.line..=span.last_line.max(span.line)).next().map(|(_, directive)| directive)
    }

    /// The lines of the directives.
    pub(super) fn lines(&self) -> impl Iterator<Item = usize> {
        self.by_line.values().map(|directive| directive.line)
    }

    pub(super) fn is_dismissed(&self, line: usize) -> bool {
        self.dismissed
            .get(self.dismissed.partition_point(|span| span.last_line < line))
            .is_some_and(|span| span.line <= line)
    }
}
