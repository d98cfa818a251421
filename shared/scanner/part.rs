//! Counts the tokens of one part of an input, so that several threads can share it.
//!
//! A part's scan starts a little before its share, perhaps inside a token, and has mostly found the
//! true tokens by then. It goes on to the first token after its share. Where that is also the first
//! token in the next part's share, the two scans agree from there on, as both are in the start state:
//!
//! ```text
//! text       x := "a b"⏎+ y
//! shares     ----------|---
//! part 1     x := "a b"⏎+          counts 3, and stops at the +
//! part 2             b"⏎+ y        passes over b and an open string, and starts at the +
//! ```

use std::ops::Range;

use super::batch::Batch;
use super::scan::Scan;
use super::tables::Scanner;
use super::tally::Tally;

pub struct Part {
    tally: Tally,
    /// Where the first token starts that is not before the share, and the first that is after it.
    first: Option<u64>,
    next: Option<u64>,
}

impl Scanner {
    /// Whether it is in the same state before every token. Only then can parts be joined.
    pub fn is_memoryless(&self) -> bool {
        let has_modes = self.kinds.iter().any(|kind| kind.changes_mode);
        !has_modes && self.lexicon.layout.is_none() && self.lazy.is_none()
    }
}

impl Part {
    /// `scan` starts at the input's byte `origin`. `None` if the share has a lexical error, if decoding
    /// moves its offsets, as a CRLF or a byte-order mark does, or once the result is no longer wanted.
    pub fn count(
        mut scan: Scan,
        origin: u64,
        share: Range<u64>,
        is_wanted: impl Fn() -> bool,
    ) -> Option<Self> {
        let scanner = scan.scanner;
        let mut part = Self { tally: Tally::new(scanner), first: None, next: None };
        let mut batch = Batch::default();
        while part.next.is_none() {
            let is_filled = scan.fill(&mut batch).ok()?;
            if !scan.keeps_offsets() || !is_wanted() {
                return None;
            }
            if !is_filled {
                break;
            }
            let starts = &batch.starts[..batch.len];
            let offset = |start: &u32| origin + batch.page.offset + u64::from(*start);
            let from = starts.partition_point(|start| offset(start) < share.start);
            let to = starts.partition_point(|start| offset(start) < share.end);
            part.first = part.first.or(starts.get(from).map(offset));
            part.next = starts.get(to).map(offset);

            let kinds = &batch.kinds[from..to];
            if batch.has_errors && kinds.iter().any(|&kind| scanner.is_error(kind)) {
                return None;
            }
            part.tally.add(kinds);
        }
        Some(part)
    }

    /// The tally of a whole input, if each of its `parts` stops where the next one starts.
    pub fn join(parts: Vec<Self>) -> Option<Tally> {
        let mut parts = parts.into_iter();
        let mut whole = parts.next()?;
        for part in parts {
            if whole.next != part.first {
                return None;
            }
            whole.tally.merge(&part.tally);
            whole.next = part.next;
        }
        Some(whole.tally)
    }
}
