//! How reading is getting on, for the progress line.

use std::io::{self, Read};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

static BYTES_READ: AtomicUsize = AtomicUsize::new(0);
static IS_TYPED: AtomicBool = AtomicBool::new(false);

pub fn bytes_read() -> usize {
    BYTES_READ.load(Relaxed)
}

/// Whether an input comes from the keyboard, where taking long is no work.
pub fn is_typed() -> bool {
    IS_TYPED.load(Relaxed)
}

pub fn note_typing(is_typed: bool) {
    IS_TYPED.store(is_typed, Relaxed);
}

/// A reader whose bytes add to [`bytes_read`].
pub struct Counted<R>(pub R);

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let read = self.0.read(buffer)?;
        BYTES_READ.fetch_add(read, Relaxed);
        Ok(read)
    }
}
