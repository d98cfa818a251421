//! A repair, as an editor or a reader needs it.

use super::excerpt::Excerpt;
use super::position::Position;

/// A change to a text, which repairs an error or is part of its repair.
///
/// ```
/// use ll1kit::{Grammar, Lexer, Parser, Table};
///
/// let grammar = Grammar::builtin("json").unwrap();
/// let (table, lexer) = (Table::new(&grammar)?, Lexer::new(&grammar)?);
/// let verdict = Parser::new(&table, &lexer)?.parse("[1, tru]")?;
/// let edit = &verdict.diagnostics()[0].edits[0];
/// assert_eq!((edit.start.column, edit.end.column, edit.text.as_str()), (5, 8, "true"));
/// # Ok::<(), ll1kit::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TextEdit {
    /// The first character that is replaced, in the text as it was parsed.
    pub start: Position,
    /// Just past the last one. For an insertion it is `start`.
    pub end: Position,
    /// What to put there. A line break in it is `\n`, whatever the text's own line ends are.
    pub text: String,
}

/// Shows a repair that lies away from its error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Preview {
    pub line: usize,
    /// It shows the line as it is, with what must go marked. Otherwise it shows the line repaired.
    pub is_deletion: bool,
    pub excerpt: Excerpt,
}
