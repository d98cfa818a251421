//! Fetches the source line that a record's position points at.

use bstr::ByteSlice;

use super::producer::Side;
use crate::diagnostic::{Excerpt, Position};
use crate::input::{Decoder, Pager};

/// Opens the source file of this name, if that can be done.
pub type Reopen<'a> = &'a dyn Fn(&str) -> Option<Decoder<'static>>;

/// Errors come in order, so one pass over a file serves them all.
pub struct SourceLines<'a> {
    reopen: Reopen<'a>,
    /// The file that was last asked for.
    open: Option<(String, Pager<'static>)>,
}

impl<'a> SourceLines<'a> {
    pub fn new(reopen: Reopen<'a>) -> Self {
        Self { reopen, open: None }
    }

    /// The line with `lexeme` marked, or the place after it. `None` unless `file` still has that
    /// lexeme there.
    pub fn excerpt(
        &mut self,
        file: &str,
        position: Position,
        lexeme: &[u8],
        side: Side,
    ) -> Option<Excerpt> {
        let pager = self.pager_at(file, position)?;
        if !is_at(pager, lexeme) {
            return None;
        }
        let mut marked = lexeme.len();
        if side == Side::After {
            seek(pager, position.after(lexeme), None)?;
            marked = 0;
        }
        Some(Excerpt::new(pager.page.text(), pager.at, pager.at + marked))
    }

    /// The text of `file` from `start` up to a token. `None` unless the file still has that token's
    /// lexeme at its position.
    pub fn text_before(
        &mut self,
        file: &str,
        start: Position,
        position: Position,
        lexeme: &[u8],
    ) -> Option<Vec<u8>> {
        let pager = self.pager_at(file, start)?;
        let mut text = Vec::new();
        seek(pager, position, Some(&mut text))?;
        is_at(pager, lexeme).then_some(text)
    }

    fn pager_at(&mut self, file: &str, position: Position) -> Option<&mut Pager<'static>> {
        let can_read_on = self
            .open
            .as_ref()
            .is_some_and(|(name, pager)| name == file && pager.page.position(pager.at) <= position);
        if !can_read_on {
            self.open = Some((file.to_owned(), (self.reopen)(file)?.into()));
        }
        let (_, pager) = self.open.as_mut()?;
        seek(pager, position, None)?;
        Some(pager)
    }
}

/// Whether the text goes on with `lexeme`, as far as the page shows.
fn is_at(pager: &Pager, lexeme: &[u8]) -> bool {
    let rest = &pager.page.text()[pager.at..];
    rest.starts_with(&lexeme[..lexeme.len().min(rest.len())])
}

/// Moves on to `target`, and appends the text on the way to `passed`. `None` if the text has no
/// such position.
fn seek(pager: &mut Pager, target: Position, mut passed: Option<&mut Vec<u8>>) -> Option<()> {
    loop {
        let here = pager.page.position(pager.at);
        let ready = pager.ready();
        if here >= target && (pager.at < ready || pager.ended()) {
            return (here == target).then_some(());
        }
        let (text, from) = (pager.page.text(), pager.at);
        if let Some(distance) = distance_towards(&text[from..ready], here, target) {
            pager.at += distance;
        } else if from < ready {
            // The ready text may end inside a character.
            let is_character_start = |&at: &usize| text[at] & 0xC0 != 0x80;
            pager.at = (ready..text.len()).find(is_character_start).unwrap_or(text.len());
        } else if pager.ended() {
            return None;
        } else {
            pager.turn().ok()?;
            continue;
        }
        if let Some(passed) = &mut passed {
            passed.extend_from_slice(&text[from..pager.at]);
        }
    }
}

/// How many bytes of `text`, which starts `here`, lie before the line of `target`; on that line,
/// before its column. `None` if the text ends first.
fn distance_towards(text: &[u8], here: Position, target: Position) -> Option<usize> {
    if here.line < target.line {
        let mut line_ends =
            memchr::memchr2_iter(b'\n', b'\r', text).filter(|&at| !text[at..].starts_with(b"\r\n"));
        let line_end = line_ends.nth(target.line - here.line - 1)?;
        return Some(line_end + 1);
    }
    let (start, _, _) = text.char_indices().nth(target.column.saturating_sub(here.column))?;
    Some(start)
}
