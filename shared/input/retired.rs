//! Earlier pages, whose memory is used again once nobody holds them.

use std::borrow::Cow;
use std::rc::Rc;

use super::page::Page;

/// A parser holds on to about ten pages at most, so keeping more would gain nothing. Nor is a page
/// kept that grew for one long token.
const MOST_PAGES: usize = 16;
const LARGEST_PAGE: usize = 512 << 10;

#[derive(Default)]
pub struct Retired<'a> {
    pages: Vec<Rc<Page<'a>>>,
}

impl<'a> Retired<'a> {
    pub fn add(&mut self, page: Rc<Page<'a>>) {
        let Cow::Owned(bytes) = &page.bytes else { return };
        if self.pages.len() < MOST_PAGES && bytes.capacity() <= LARGEST_PAGE {
            self.pages.push(page);
        }
    }

    /// An empty buffer, which is that of a page if nobody holds one any more.
    pub fn free_buffer(&mut self) -> Vec<u8> {
        let Some(free) = self.pages.iter().position(|page| Rc::strong_count(page) == 1) else {
            return Vec::new();
        };
        let Some(page) = Rc::into_inner(self.pages.swap_remove(free)) else { return Vec::new() };
        let mut bytes = page.bytes.into_owned();
        bytes.clear();
        bytes
    }
}
