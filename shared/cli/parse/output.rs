//! Where a tree, or the matches of `--select`, go while the parse runs.

use std::cell::RefCell;
use std::io::{self, Write};

use crate::cli::console::Console;
use crate::cli::source::Source;
use crate::diagnostic::{Position, visible};
use crate::tokens::records::escape;
use crate::tree::event::{Sink, TreeEvent};
use crate::tree::select::Selector;

/// A tree is passed on in pieces of this size. So a small one comes after all its input's errors,
/// and does not have them in the middle of a line.
const PIECE: usize = 64 << 10;

/// The console's output, for a writer that takes turns with the errors.
pub struct TreeOutput<'a, 'b, 'c> {
    console: &'a RefCell<&'b mut Console<'c>>,
    source: &'a Source,
    piece: Vec<u8>,
    /// The input has paused once, so it will most likely do that again.
    has_paused: bool,
}

impl<'a, 'b, 'c> TreeOutput<'a, 'b, 'c> {
    pub fn new(console: &'a RefCell<&'b mut Console<'c>>, source: &'a Source) -> Self {
        Self { console, source, piece: Vec::new(), has_paused: false }
    }

    /// Gives the console what has been written.
    pub fn hand_over(&mut self) -> io::Result<()> {
        self.console.borrow_mut().out.write_all(&self.piece)?;
        self.piece.clear();
        Ok(())
    }
}

impl Write for TreeOutput<'_, '_, '_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.piece.len() + bytes.len() < PIECE {
            self.piece.extend_from_slice(bytes);
        } else {
            self.hand_over()?;
            self.console.borrow_mut().out.write_all(bytes)?;
        }
        Ok(bytes.len())
    }

    /// The tokens so far are used up. Once the input has paused, each call passes on what is held.
    fn flush(&mut self) -> io::Result<()> {
        self.has_paused = self.has_paused || self.source.is_pausing();
        if self.has_paused {
            self.hand_over()?;
            self.console.borrow_mut().out.flush()?;
        }
        Ok(())
    }
}

/// A selector, with the output that it writes its matches to.
pub struct Matches<'a, W> {
    pub selector: Selector<'a>,
    pub out: &'a RefCell<W>,
}

impl<W: Write> Sink for Matches<'_, W> {
    fn take(&mut self, event: TreeEvent) -> io::Result<()> {
        self.selector.take(event)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.borrow_mut().flush()
    }
}

/// `FILE:LINE:COLUMN:TEXT`, with the escapes of a record.
pub fn write_match(
    out: &mut impl Write,
    name: &str,
    position: Position,
    text: &[u8],
) -> io::Result<()> {
    let mut line = format!("{}:{position}:", visible(name)).into_bytes();
    escape::lexeme(text, &mut line);
    line.push(b'\n');
    out.write_all(&line)
}
