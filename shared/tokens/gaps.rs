//! The text between two records' tokens, which the records do not carry.

use super::records::line::Record;
use super::source_lines::{Reopen, SourceLines};
use crate::diagnostic::{Position, readable};

/// A gap that is rebuilt has at most this many line ends and as many spaces, since a position that
/// was typed by hand may be any number.
const LONGEST_REBUILT: usize = 1000;

/// A gap comes from the source file, if the records name one that still has their tokens. Otherwise
/// it is the white space that their positions imply, or one space if they have none.
pub struct Gaps<'a> {
    /// `None` once the file has failed to match.
    source: Option<SourceLines<'a>>,
    /// Just after the last token.
    end: Position,
}

impl<'a> Gaps<'a> {
    pub fn new(reopen: Reopen<'a>) -> Self {
        Self { source: Some(SourceLines::new(reopen)), end: Position::START }
    }

    pub fn append_before(&mut self, record: &Record, gap: &mut Vec<u8>) {
        let Some((file, position)) = record.place else { return gap.push(b' ') };
        let lexeme = record.lexeme();
        // A token that is only the CR of a CRLF seems to end on the next line.
        let start = self.end.min(position);
        self.end = position.after(&lexeme);
        if let Some(source) = &mut self.source
            && let Some(text) = source.text_before(&readable(file), start, position, &lexeme)
        {
            return gap.extend(text);
        }
        self.source = None;
        let line_ends = position.line.saturating_sub(start.line);
        let spaces = position.column.saturating_sub(if line_ends > 0 { 1 } else { start.column });
        gap.extend(std::iter::repeat_n(b'\n', line_ends.min(LONGEST_REBUILT)));
        gap.extend(std::iter::repeat_n(b' ', spaces.min(LONGEST_REBUILT)));
    }
}
