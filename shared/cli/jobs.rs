//! Works on several inputs, on several threads if asked to, with the output in the order given.

use std::io::{self, BufWriter, ErrorKind, Write};
use std::sync::Mutex;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::thread;

use super::console::{Console, Failure, Outcome, Screen};
use super::source::Source;

/// How many shares of the inputs, and how many pieces of each one's output, may wait for their turn. Past that
/// a thread waits, which keeps the memory flat.
const WAITING_SHARES: usize = 16;
const WAITING_PIECES: usize = 128;
const MOST_THREADS: usize = 256;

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
    let wanted =
        if jobs == 0 { thread::available_parallelism().map_or(1, usize::from) } else { jobs };
    let threads = wanted.min(sources.len()).min(MOST_THREADS);
    let in_order = |state: &mut State, sources: &[Source], console: &mut Console| {
        sources.iter().try_fold(Outcome::Good, |worst, source| {
            let result = work(state, source, console);
            Ok(worst.max(console.carry_on(result)?))
        })
    };
    if threads <= 1 {
        return in_order(&mut new_state(), sources, console);
    }

    // Handing over a small file costs as much as parsing it, so a thread takes several at a time.
    let share = (sources.len() / (16 * threads)).clamp(1, 64);
    let (announce, announced) = sync_channel(WAITING_SHARES.max(threads));
    // The sender goes when the last input has been taken, or when nobody listens any more.
    let pending = Mutex::new((sources.chunks(share), Some(announce)));
    let take = || {
        let (sources, announce) = &mut *pending.lock().ok()?;
        let (sender, receiver) = sync_channel(WAITING_PIECES);
        let taken = sources
            .next()
            .filter(|_| announce.as_ref().is_some_and(|announce| announce.send(receiver).is_ok()));
        announce.take_if(|_| taken.is_none());
        Some((taken?, sender))
    };
    let screen = console.screen;
    thread::scope(|scope| {
        for _ in 0..threads {
            scope.spawn(|| {
                let mut state = new_state();
                while let Some((sources, sender)) = take() {
                    // An error here only says that the output has been closed.
                    _ = run_share(screen, &sender, |console| {
                        in_order(&mut state, sources, console)
                    });
                }
            });
        }
        pass_on(console, announced)
    })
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
            Piece::Err(bytes) => console.write_err(&bytes),
            Piece::Done(outcome) => worst = worst.max(outcome),
        }
    }
    Ok(worst)
}

struct Channel<'a> {
    sender: &'a SyncSender<Piece>,
    wrap: fn(Vec<u8>) -> Piece,
}

impl Write for Channel<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.sender
            .send((self.wrap)(bytes.to_vec()))
            .map(|()| bytes.len())
            .map_err(|_| ErrorKind::BrokenPipe.into())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
