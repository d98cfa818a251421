//! Counts the tokens of one large file on several threads, each with a part of it.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::Path;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::thread;

use crate::cli::activity::Counted;
use crate::cli::jobs::SHARED_FILE;
use crate::input::{Decoder, Decoding};
use crate::scanner::Scanner;
use crate::scanner::part::Part;
use crate::scanner::tally::Tally;

/// The smallest file that is shared has two parts.
const SMALLEST_SHARE: u64 = SHARED_FILE / 2;

/// A part's scan starts about this many bytes before its share.
const RUN_UP: u64 = 16 << 10;

/// `None` where the parts cannot be shown to give the tally of the whole, and for a file with a
/// lexical error. One thread then has to do the work, which reports what there is to report.
pub fn count(scanner: &Scanner, path: &Path, decoding: Decoding, threads: usize) -> Option<Tally> {
    let length = path.metadata().ok()?.len();
    let parts = (length / SMALLEST_SHARE).min(threads as u64);
    if parts < 2 || !scanner.is_memoryless() {
        return None;
    }
    let has_failed = AtomicBool::new(false);
    let count_part = |number: u64| {
        let size = length / parts;
        let end = if number + 1 == parts { u64::MAX } else { (number + 1) * size };
        let part = count_share(scanner, path, decoding, number * size..end, &has_failed);
        has_failed.fetch_or(part.is_none(), Relaxed);
        part
    };
    thread::scope(|scope| {
        let others: Vec<_> =
            (1..parts).map(|number| scope.spawn(move || count_part(number))).collect();
        let mut counted = vec![count_part(0)?];
        for other in others {
            counted.push(other.join().ok()??);
        }
        Part::join(counted)
    })
}

fn count_share(
    scanner: &Scanner,
    path: &Path,
    decoding: Decoding,
    share: Range<u64>,
    has_failed: &AtomicBool,
) -> Option<Part> {
    let mut file = File::open(path).ok()?;
    let origin = if share.start == 0 { 0 } else { likely_start(&mut file, share.start).ok()? };
    file.seek(SeekFrom::Start(origin)).ok()?;
    let scan = scanner.scan(Decoder::new(Box::new(Counted(file)), decoding));
    Part::count(scan, origin, share, || !has_failed.load(Relaxed))
}

/// A place well before `share_start` where a token may start: a line's start, or else a character's.
fn likely_start(file: &mut File, share_start: u64) -> io::Result<u64> {
    let earliest = file.seek(SeekFrom::Start(share_start - RUN_UP))?;
    let mut line = Vec::new();
    BufReader::new(file.take(RUN_UP / 2)).read_until(b'\n', &mut line)?;
    let passed = match line.last() {
        Some(b'\n') => line.len(),
        _ => line.iter().take_while(|&&byte| byte & 0xC0 == 0x80).count(),
    };
    Ok(earliest + passed as u64)
}
