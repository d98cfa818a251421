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
        let can_read_on = self
            .open
            .as_ref()
            .is_some_and(|(name, pager)| name == file && pager.page.position(pager.at) <= position);
        if !can_read_on {
            self.open = Some((file.to_owned(), (self.reopen)(file)?.into()));
        }
        let (_, pager) = self.open.as_mut()?;
        seek(pager, position)?;
        let rest = &pager.page.text()[pager.at..];
        if !rest.starts_with(&lexeme[..lexeme.len().min(rest.len())]) {
            return None;
        }
        let mut marked = lexeme.len();
        if side == Side::After {
            seek(pager, position.after(lexeme))?;
            marked = 0;
        }
        Some(Excerpt::new(pager.page.text(), pager.at, pager.at + marked))
    }
}

/// Moves on to `target`. `None` if the text has no such position.
fn seek(pager: &mut Pager, target: Position) -> Option<()> {
    loop {
        let here = pager.page.position(pager.at);
        let ready = pager.ready();
        if here >= target && (pager.at < ready || pager.ended()) {
            return (here == target).then_some(());
        }
        let text = pager.page.text();
        if let Some(distance) = distance_towards(&text[pager.at..ready], here, target) {
            pager.at += distance;
        } else if pager.at < ready {
            // The ready text may end inside a character.
            let is_character_start = |&at: &usize| text[at] & 0xC0 != 0x80;
            pager.at = (ready..text.len()).find(is_character_start).unwrap_or(text.len());
        } else if pager.ended() {
            return None;
        } else {
            pager.turn().ok()?;
        }
    }
}

/// How many bytes of `text`, which starts `here`, lie before the line of `target`; on that line,
/// before its column. `None` if the text ends first.
fn distance_towards(text: &[u8], here: Position, target: Position) -> Option<usize> {
    if here.line < target.line {
        let line_end = memchr::memchr_iter(b'\n', text).nth(target.line - here.line - 1)?;
        return Some(line_end + 1);
    }
    let (start, _, _) = text.char_indices().nth(target.column.saturating_sub(here.column))?;
    Some(start)
}
