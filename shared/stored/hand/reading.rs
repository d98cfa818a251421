//! What a cell says.

use crate::diagnostic::{Hint, Remark, Setting, Span, shorten};
use crate::grammar::Word;
use crate::stored::markup;

/// A cell that is no error entry.
#[derive(Clone)]
pub struct Reading {
    pub row: usize,
    pub column: usize,
    pub span: Span,
    /// Its right sides: several for a conflict.
    pub bodies: Vec<Vec<Word>>,
    pub flaw: Option<Flaw>,
}

#[derive(Clone)]
pub enum Flaw {
    /// It is understood, and cannot be right in this row, for this reason.
    OtherRow(String),
    /// A body has this word, which is no symbol.
    UnknownSymbol {
        name: String,
        /// The cell is written `A -> …`, so it is surely meant for a production.
        has_head: bool,
    },
    /// It is not understood, for this reason.
    Unreadable(String),
}

impl Reading {
    /// The error for this cell's flaw. `cell_name` is `M[A, t]`, and `lack` says what an unknown
    /// symbol lacks.
    pub fn error(&self, cell_name: &str, lack: &str) -> Option<Remark> {
        let error = |message: String| Remark::error(self.span, format!("{cell_name}{message}"));
        let name = match self.flaw.as_ref()? {
            Flaw::OtherRow(reason) | Flaw::Unreadable(reason) => {
                return Some(error(format!(": {reason}")));
            }
            Flaw::UnknownSymbol { name, .. } => name,
        };
        if markup::is_failed_formula(name) {
            let cause = "a spreadsheet took the cell for a formula; start it with an apostrophe";
            return Some(error(format!(" holds {}: {cause}", shorten(name))));
        }
        let error = error(format!(" names {}, which {lack}", shorten(name)));
        if self.bodies.iter().any(|body| matches!(&body[..], [only] if only.name == *name)) {
            return Some(error.hint(Hint::new(Setting::Epsilon, "makes it spell ε").with(name)));
        }
        Some(error)
    }
}
