//! Tokens as they pass between stages: thousands at a time, as numbers.

use std::io;
use std::ops::Range;
use std::rc::Rc;

use crate::diagnostic::{Diagnostic, Excerpt, Position};
use crate::input::Page;

/// The arrays grow by at least this many tokens.
const GROWTH: usize = 256;

/// Tokens are copied this many at a time, and the excess is overwritten later. Most lines have
/// fewer, so a line's length decides no branch.
pub(super) const CHUNK: usize = 16;

/// Consecutive tokens of one page. The arrays may be longer than `len`, so that hot loops can write
/// ahead without growing them.
#[derive(Debug, Default)]
pub struct Batch<'a> {
    pub page: Rc<Page<'a>>,
    pub len: usize,
    pub kinds: Vec<u16>,
    pub starts: Vec<u32>,
    pub ends: Vec<u32>,
    /// Whether any of its tokens is a lexical error.
    pub has_errors: bool,
    /// Set if its only token is an error that is reported at an earlier place than its own.
    pub error_place: Option<Box<ErrorPlace>>,
}

/// The batches of one input: a scan, or what another thread relays of one.
pub trait Batches<'a> {
    /// Puts the next tokens in `batch`, or returns false at the end of the input.
    fn fill(&mut self, batch: &mut Batch<'a>) -> io::Result<bool>;

    /// The note about a guessed encoding, once there is one.
    fn take_note(&mut self) -> Option<Diagnostic>;
}

#[derive(Clone, Debug)]
pub struct ErrorPlace {
    pub position: Position,
    pub excerpt: Excerpt,
}

impl<'a> Batch<'a> {
    pub fn restart(&mut self, page: &Rc<Page<'a>>) {
        self.page = page.clone();
        self.len = 0;
        self.has_errors = false;
        self.error_place = None;
    }

    #[inline(always)]
    pub fn make_room(&mut self, tokens: usize) {
        if self.kinds.len() < self.len + tokens {
            self.grow((self.len + tokens).next_multiple_of(GROWTH));
        }
    }

    #[cold]
    fn grow(&mut self, size: usize) {
        self.kinds.resize(size, 0);
        self.starts.resize(size, 0);
        self.ends.resize(size, 0);
    }

    #[inline(always)]
    pub fn push(&mut self, kind: u16, span: Range<usize>) {
        self.make_room(1);
        self.kinds[self.len] = kind;
        self.starts[self.len] = span.start as u32;
        self.ends[self.len] = span.end as u32;
        self.len += 1;
    }

    /// Adds some `tokens` of another batch of the same page, which has room for [`CHUNK`] more.
    #[inline(always)]
    pub(super) fn extend_from(&mut self, other: &Batch, tokens: Range<usize>) {
        self.make_room(tokens.len() + CHUNK);
        let mut to = self.len;
        let mut from = tokens.start;
        while from < tokens.end {
            self.kinds[to..to + CHUNK].copy_from_slice(&other.kinds[from..from + CHUNK]);
            self.starts[to..to + CHUNK].copy_from_slice(&other.starts[from..from + CHUNK]);
            self.ends[to..to + CHUNK].copy_from_slice(&other.ends[from..from + CHUNK]);
            to += CHUNK;
            from += CHUNK;
        }
        self.len += tokens.len();
    }

    pub(super) fn swap_tokens(&mut self, other: &mut Self) {
        std::mem::swap(&mut self.len, &mut other.len);
        std::mem::swap(&mut self.kinds, &mut other.kinds);
        std::mem::swap(&mut self.starts, &mut other.starts);
        std::mem::swap(&mut self.ends, &mut other.ends);
    }

    /// Of the tokens from `first` on, keeps only those whose kind `is_kept`.
    pub(super) fn retain_from(&mut self, first: usize, is_kept: impl Fn(u16) -> bool) {
        let mut kept = first;
        for token in first..self.len {
            self.kinds[kept] = self.kinds[token];
            self.starts[kept] = self.starts[token];
            self.ends[kept] = self.ends[token];
            kept += usize::from(is_kept(self.kinds[token]));
        }
        self.len = kept;
    }

    pub fn kinds(&self) -> &[u16] {
        &self.kinds[..self.len]
    }

    /// Where a token lies on the page.
    pub fn span(&self, token: usize) -> Range<usize> {
        self.starts[token] as usize..self.ends[token] as usize
    }

    #[inline]
    pub fn text(&self, token: usize) -> &[u8] {
        &self.page.text()[self.span(token)]
    }
}
