//! Works on several inputs, on several threads if asked to, with the output in the order given.
//!
//! A thread takes the next *share* of the inputs, and sends its output, in pieces, down a channel of
//! that share's own. The channels are announced in the order of the shares. So the main thread keeps
//! the order by emptying one channel after another.

use std::fs::Metadata;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::slice::Chunks;
use std::sync::Mutex;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::thread;

use super::console::{Console, Failure, Outcome, Screen};
use super::source::Source;

/// How many shares, and how many pieces of each one's output, may wait for their turn. Past that a
/// thread waits, which keeps the memory flat.
const WAITING_SHARES: usize = 16;
const WAITING_PIECES: usize = 128;

/// More threads would only cost memory, whatever was asked for.
const MOST_THREADS: usize = 256;

/// Handing over a small file costs as much as parsing it, so a share has several. But each thread
/// gets many shares, so that all of them finish at about the same time.
const SHARES_FOR_A_THREAD: usize = 16;
const LARGEST_SHARE: usize = 64;

/// From this many bytes on, a file repays a second thread.
pub const SHARED_FILE: u64 = 1 << 20;

/// How many threads `--jobs` asks for.
fn threads(jobs: usize) -> usize {
    let wanted =
        if jobs == 0 { thread::available_parallelism().map_or(1, usize::from) } else { jobs };
    wanted.min(MOST_THREADS)
}

/// How many threads may work on `source` alone, where it is one of `sources`.
pub fn threads_for(source: &Source, sources: &[Source], jobs: usize) -> usize {
    let Source::File(path) = source else { return 1 };
    let has_spare_jobs = jobs == 0 || jobs >= 2 * sources.len();
    let is_large = |file: Metadata| file.is_file() && file.len() >= SHARED_FILE;
    if has_spare_jobs && path.metadata().is_ok_and(is_large) {
        (threads(jobs) / sources.len()).max(1)
    } else {
        1
    }
}

enum Piece {
    Out(Vec<u8>),
    Err(Vec<u8>),
    Done(Outcome),
}

/// Calls `work` for each source, and returns the worst outcome. Each thread has a state of its own.
pub fn each<State>(
    console: &mut Console,
    jobs: usize,
    sources: &[Source],
    new_state: impl Fn() -> State + Sync,
    work: impl Fn(&mut State, &Source, &mut Console) -> Result<Outcome, Failure> + Sync,
) -> io::Result<Outcome> {
    let in_order = |state: &mut State, sources: &[Source], console: &mut Console| {
        let mut worst = Outcome::Good;
        for source in sources {
            let result = work(state, source, console);
            worst = worst.max(console.carry_on(result)?);
        }
        Ok(worst)
    };
    let threads = threads(jobs).min(sources.len());
    if threads <= 1 {
        return in_order(&mut new_state(), sources, console);
    }

    let share_size = (sources.len() / (SHARES_FOR_A_THREAD * threads)).clamp(1, LARGEST_SHARE);
    let (announce, announced) = sync_channel(WAITING_SHARES.max(threads));
    let shares = Mutex::new(Shares { left: sources.chunks(share_size), announce: Some(announce) });
    let next_share = || shares.lock().ok()?.take();
    let screen = console.screen;
    thread::scope(|scope| {
        for _ in 0..threads {
            scope.spawn(|| {
                let mut state = new_state();
                while let Some((share, sender)) = next_share() {
                    // An error here only says that the output has been closed.
                    _ = run_share(screen, &sender, |console| in_order(&mut state, share, console));
                }
            });
        }
        pass_on(console, announced)
    })
}

struct Shares<'a> {
    left: Chunks<'a, Source>,
    /// Dropping it tells the main thread that no more will come.
    announce: Option<SyncSender<Receiver<Piece>>>,
}

impl<'a> Shares<'a> {
    /// The next share, and the channel for its output. `None` when all are taken, or when nobody
    /// listens any more.
    fn take(&mut self) -> Option<(&'a [Source], SyncSender<Piece>)> {
        let announce = self.announce.take()?;
        let share = self.left.next()?;
        let (sender, receiver) = sync_channel(WAITING_PIECES);
        announce.send(receiver).ok()?;
        self.announce = Some(announce);
        Some((share, sender))
    }
}

fn run_share(
    screen: Screen,
    sender: &SyncSender<Piece>,
    work: impl FnOnce(&mut Console) -> io::Result<Outcome>,
) -> io::Result<()> {
    let mut out = BufWriter::new(Channel { sender, wrap: Piece::Out });
    let mut console =
        Console { out: &mut out, err: &mut Channel { sender, wrap: Piece::Err }, screen };
    let outcome = work(&mut console)?;
    console.out.flush()?;
    sender.send(Piece::Done(outcome)).map_err(|_| ErrorKind::BrokenPipe.into())
}

fn pass_on(console: &mut Console, announced: Receiver<Receiver<Piece>>) -> io::Result<Outcome> {
    let mut worst = Outcome::Good;
    for piece in announced.into_iter().flatten() {
        match piece {
            Piece::Out(bytes) => console.out.write_all(&bytes)?,
            Piece::Err(bytes) => console.write_rendered(&bytes),
            Piece::Done(outcome) => worst = worst.max(outcome),
        }
    }
    Ok(worst)
}

/// A stream whose bytes go down a share's channel.
struct Channel<'a> {
    sender: &'a SyncSender<Piece>,
    wrap: fn(Vec<u8>) -> Piece,
}

impl Write for Channel<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self.sender.send((self.wrap)(bytes.to_vec())) {
            Ok(()) => Ok(bytes.len()),
            Err(_) => Err(ErrorKind::BrokenPipe.into()),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
