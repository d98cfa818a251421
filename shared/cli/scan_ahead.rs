//! Scans a large file on a thread of its own, while this one parses its tokens or writes them.
//!
//! Parcels travel in *loads*, since waking a thread costs too much to do for each. A few loads go
//! round: full ones down one channel, and spent ones back up the other.

use std::io;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread;

use super::source::Source;
use crate::input::Decoding;
use crate::scanner::relay::{Packer, Parcel, Post, Unpacker};
use crate::scanner::{Batches, Scanner};

/// One is being filled, one is being emptied, and one waits in case either thread is held up.
const LOADS: usize = 3;
/// A parcel has about half a megabyte, so this is kept small.
const PARCELS_IN_A_LOAD: usize = 2;

type Load = Vec<Parcel>;

/// Gives `work` the batches of `source`.
pub fn scan_ahead<'a, T>(
    scanner: &'a Scanner,
    source: &Source,
    decoding: Decoding,
    work: impl FnOnce(Box<dyn Batches<'a> + 'a>) -> T,
) -> T {
    let (send_full, full) = channel();
    let (send_spent, spent) = channel();
    for _ in 0..LOADS {
        _ = send_spent.send(Load::new());
    }
    thread::scope(|scope| {
        scope.spawn(move || match source.open(decoding) {
            Ok(text) => fill_loads(Packer::new(scanner.scan(text)), spent, send_full),
            Err(error) => _ = send_full.send(vec![Parcel::failed(error)]),
        });
        work(Box::new(Unpacker::new(Channels { full, send_spent, load: Load::new(), taken: 0 })))
    })
}

/// It ends with the input, or when the other thread has let go of its channels.
fn fill_loads(mut packer: Packer, spent: Receiver<Load>, send_full: Sender<Load>) {
    for mut load in spent {
        load.resize_with(PARCELS_IN_A_LOAD, Parcel::default);
        let mut has_ended = false;
        for parcel in &mut load {
            packer.pack(parcel);
            has_ended |= parcel.is_last();
        }
        if send_full.send(load).is_err() || has_ended {
            return;
        }
    }
}

struct Channels {
    full: Receiver<Load>,
    send_spent: Sender<Load>,
    load: Load,
    /// How many of its parcels have been handed out.
    taken: usize,
}

impl Post for Channels {
    fn next_parcel(&mut self) -> io::Result<&mut Parcel> {
        if self.taken == self.load.len() {
            if !self.load.is_empty() {
                // Once the input has ended, nobody takes a load back.
                _ = self.send_spent.send(std::mem::take(&mut self.load));
            }
            self.load = self.full.recv().map_err(io::Error::other)?;
            self.taken = 0;
        }
        self.taken += 1;
        Ok(&mut self.load[self.taken - 1])
    }
}
