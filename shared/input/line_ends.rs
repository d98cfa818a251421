//! Turns each CRLF and each lone CR into an LF, whatever the other lines end in.

/// Rewrites `text[start..]` in place. Text with no CR costs one search and is not moved.
pub fn unify(text: &mut Vec<u8>, start: usize) {
    let mut read = start;
    let mut written = start;
    while let Some(distance) = memchr::memchr(b'\r', &text[read..]) {
        let cr = read + distance;
        text.copy_within(read..cr, written);
        written += distance;
        if text.get(cr + 1) != Some(&b'\n') {
            text[written] = b'\n';
            written += 1;
        }
        read = cr + 1;
    }
    text.drain(written..read);
}

/// How many bytes [`unify`] takes out of `text`.
pub fn bytes_saved(text: &[u8]) -> usize {
    memchr::memmem::find_iter(text, b"\r\n").count()
}
