//! Tokens as they pass between stages: thousands at a time, as numbers.

use std::ops::Range;
use std::rc::Rc;

use crate::input::Page;

/// Consecutive tokens of one page. The arrays are longer than `len`, so that hot loops can write
/// ahead without growing them.
#[derive(Debug, Default)]
pub struct Batch<'a> {
    pub page: Rc<Page<'a>>,
    pub len: usize,
    pub kinds: Vec<u16>,
    pub starts: Vec<u32>,
    pub ends: Vec<u32>,
    /// Whether any of its tokens is a lexical error.
    pub has_faults: bool,
}

impl<'a> Batch<'a> {
    pub fn restart(&mut self, page: &Rc<Page<'a>>) {
        (self.page, self.len, self.has_faults) = (page.clone(), 0, false);
    }

    pub fn make_room(&mut self, tokens: usize) {
        if self.kinds.len() < self.len + tokens {
            let size = (self.len + tokens).next_multiple_of(256);
            self.kinds.resize(size, 0);
            self.starts.resize(size, 0);
            self.ends.resize(size, 0);
        }
    }

    pub fn push(&mut self, kind: u16, span: Range<usize>) {
        self.make_room(1);
        (self.kinds[self.len], self.starts[self.len], self.ends[self.len]) =
            (kind, span.start as u32, span.end as u32);
        self.len += 1;
    }

    pub fn kinds(&self) -> &[u16] {
        &self.kinds[..self.len]
    }

    /// Where a token lies on the page.
    pub fn span(&self, token: usize) -> Range<usize> {
        self.starts[token] as usize..self.ends[token] as usize
    }

    pub fn text(&self, token: usize) -> &[u8] {
        &self.page.text()[self.span(token)]
    }
}
