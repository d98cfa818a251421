//! Hands the batches of a scan to another thread.
//!
//! A [`Batch`] shares its page with other batches, so it cannot leave its thread. A [`Packer`] puts
//! the tokens of one page in a [`Parcel`], with a copy of that page, and an [`Unpacker`] makes a batch
//! of them again. Parcels go back to be filled anew, so memory stays flat.

use std::io;
use std::rc::Rc;

use super::batch::{Batch, Batches, ErrorPlace};
use super::scan::Scan;
use crate::diagnostic::Diagnostic;
use crate::input::{Page, Retired};

#[derive(Default)]
pub struct Parcel {
    page: Page<'static>,
    kinds: Vec<u16>,
    starts: Vec<u32>,
    ends: Vec<u32>,
    has_errors: bool,
    error_place: Option<Box<ErrorPlace>>,
    /// It came up when the first of these tokens was read.
    note: Option<Diagnostic>,
    /// Set in the last parcel, which has no tokens.
    ending: Option<io::Result<()>>,
    /// Memory for the next copy of a page.
    spare: Vec<u8>,
}

impl Parcel {
    pub fn is_last(&self) -> bool {
        self.ending.is_some()
    }

    /// The only parcel of an input that cannot be opened.
    pub fn failed(error: io::Error) -> Self {
        Self { ending: Some(Err(error)), ..Self::default() }
    }
}

pub struct Packer<'a> {
    scan: Scan<'a>,
    /// The first batch of the next parcel, and what filling it gave.
    batch: Batch<'a>,
    filled: io::Result<bool>,
}

impl<'a> Packer<'a> {
    pub fn new(mut scan: Scan<'a>) -> Self {
        let mut batch = Batch::default();
        let filled = scan.fill(&mut batch);
        Self { scan, batch, filled }
    }

    pub fn pack(&mut self, parcel: &mut Parcel) {
        parcel.note = self.scan.take_note();
        if !matches!(self.filled, Ok(true)) {
            parcel.ending = Some(std::mem::replace(&mut self.filled, Ok(false)).map(drop));
            return;
        }
        let page = self.batch.page.clone();
        parcel.page = page.copy_into(std::mem::take(&mut parcel.spare));
        parcel.kinds.clear();
        parcel.starts.clear();
        parcel.ends.clear();
        parcel.has_errors = false;
        parcel.error_place = self.batch.error_place.take();
        loop {
            let batch = &mut self.batch;
            parcel.kinds.extend_from_slice(batch.kinds());
            parcel.starts.extend_from_slice(&batch.starts[..batch.len]);
            parcel.ends.extend_from_slice(&batch.ends[..batch.len]);
            parcel.has_errors |= batch.has_errors;
            self.filled = self.scan.fill(batch);

            // A token that has an error's place stays alone.
            let is_alone = parcel.error_place.is_some() || batch.error_place.is_some();
            if is_alone || !matches!(self.filled, Ok(true)) || !Rc::ptr_eq(&page, &batch.page) {
                return;
            }
        }
    }
}

/// Where parcels come from, and go back to.
pub trait Post {
    /// The parcel that is next in order. The one before it is spent.
    fn next_parcel(&mut self) -> io::Result<&mut Parcel>;
}

pub struct Unpacker<'a, P> {
    post: P,
    /// The pages that have been handed out.
    pages: Retired<'a>,
    note: Option<Diagnostic>,
    has_ended: bool,
}

impl<P> Unpacker<'_, P> {
    pub fn new(post: P) -> Self {
        Self { post, pages: Retired::default(), note: None, has_ended: false }
    }
}

impl<'a, P: Post> Batches<'a> for Unpacker<'a, P> {
    fn fill(&mut self, batch: &mut Batch<'a>) -> io::Result<bool> {
        if self.has_ended {
            return Ok(false);
        }
        let parcel = self.post.next_parcel()?;
        self.note = self.note.take().or(parcel.note.take());
        if let Some(ending) = parcel.ending.take() {
            self.has_ended = true;
            return ending.map(|()| false);
        }
        batch.page = Rc::new(std::mem::take(&mut parcel.page));
        batch.len = parcel.kinds.len();
        std::mem::swap(&mut batch.kinds, &mut parcel.kinds);
        std::mem::swap(&mut batch.starts, &mut parcel.starts);
        std::mem::swap(&mut batch.ends, &mut parcel.ends);
        batch.has_errors = parcel.has_errors;
        batch.error_place = parcel.error_place.take();

        parcel.spare = self.pages.free_buffer();
        self.pages.add(batch.page.clone());
        Ok(true)
    }

    fn take_note(&mut self) -> Option<Diagnostic> {
        self.note.take()
    }
}
