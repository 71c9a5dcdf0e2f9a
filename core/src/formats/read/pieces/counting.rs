//! Counting pieces against the limits while the text is being cut.

use super::piece::{Kind, Pieces, Value};
use crate::formats::read::memory;

impl Pieces {
    /// Adds the new pieces and statements to the usage, and returns whether it is still within the limits.
    pub(super) fn has_room(&mut self) -> bool {
        for piece in &self.pieces[self.counted.0..] {
            let is_code = match &piece.kind {
                Kind::Link { .. } | Kind::Id(_) | Kind::Headed { .. } | Kind::Damaged(_) => true,
                Kind::TableRow { values, .. } => values.iter().any(Value::is_vector),
                _ => false,
            };
            if is_code {
                self.usage.add_code(piece.span.line);
            }
            self.usage.add_bytes(piece.span.line, memory::PIECE + memory::inside(piece));
        }
        for statement in &self.statements[self.counted.1..] {
            self.usage.add_bytes(statement.span.line, memory::of_statement(statement));
        }
        for head in &self.tables[self.counted.2..] {
            self.usage.add_bytes(head.span.line, memory::of_table(head));
        }
        self.counted = (self.pieces.len(), self.statements.len(), self.tables.len());
        !self.usage.is_exceeded()
    }
}
