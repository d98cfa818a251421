//! The functions that `page/worker.js` calls. Requests and replies pass through one buffer.

use std::cell::RefCell;

use super::session::Session;

thread_local! {
    static SESSION: RefCell<Session> = RefCell::default();
    static BUFFER: RefCell<Vec<u8>> = RefCell::default();
}

/// Makes the buffer `length` bytes long, for a request.
#[unsafe(no_mangle)]
extern "C" fn reserve(length: usize) {
    BUFFER.set(vec![0; length]);
}

/// Where the buffer lies now. Both other functions move it.
#[unsafe(no_mangle)]
extern "C" fn address() -> *mut u8 {
    BUFFER.with_borrow_mut(|buffer| buffer.as_mut_ptr())
}

/// Replaces the request in the buffer by its reply, and returns the length of that.
#[unsafe(no_mangle)]
extern "C" fn answer() -> usize {
    let reply = SESSION.with_borrow_mut(|session| session.answer(&BUFFER.take()));
    let length = reply.len();
    BUFFER.set(reply.into_bytes());
    length
}
