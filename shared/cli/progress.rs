//! A line on the terminal for work that passes a second.

use std::io::{self, IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::{activity, system};

const DELAY: Duration = Duration::from_secs(1);
const INTERVAL: Duration = Duration::from_millis(250);
const ERASE: &str = "\r\x1b[K";

#[derive(PartialEq, Eq)]
enum Line {
    Blank,
    Drawn,
    /// Other text has been written up to the middle of a line, or the work is over.
    Taken,
}

/// Whoever writes holds this, so progress neither cuts into output nor shows while a pager has the
/// screen and the output waits.
static LINE: Mutex<Line> = Mutex::new(Line::Blank);

fn erase() -> MutexGuard<'static, Line> {
    let mut line = LINE.lock().unwrap_or_else(PoisonError::into_inner);
    if *line == Line::Drawn {
        _ = io::stderr().write_all(ERASE.as_bytes());
        *line = Line::Blank;
    }
    line
}

/// Shows progress until it is dropped, if standard error is a terminal.
pub struct Progress;

impl Progress {
    pub fn start(program: &'static str) -> Self {
        if system::can_draw() {
            let started = Instant::now();
            // Without the thread there is no progress, and the work goes on.
            _ = std::thread::Builder::new().spawn(move || {
                std::thread::sleep(DELAY);
                loop {
                    draw(program, started);
                    std::thread::sleep(INTERVAL);
                }
            });
        }
        Self
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        *erase() = Line::Taken;
    }
}

fn draw(program: &str, started: Instant) {
    let mut line = LINE.lock().unwrap_or_else(PoisonError::into_inner);
    if *line != Line::Taken && !activity::is_typed() {
        let megabytes = activity::bytes_read() / 1_000_000;
        let read = if megabytes > 0 { format!(", {megabytes} MB read") } else { String::new() };
        _ = io::stderr().write_all(
            format!("{ERASE}{program}: working, {} s{read}", started.elapsed().as_secs())
                .as_bytes(),
        );
        *line = Line::Drawn;
    }
}

/// An output stream that takes turns with the progress line.
pub struct Sharing<W> {
    stream: W,
    is_terminal: bool,
}

impl<W: IsTerminal> Sharing<W> {
    pub fn new(stream: W) -> Self {
        Self { is_terminal: stream.is_terminal(), stream }
    }
}

impl<W: Write> Write for Sharing<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if !self.is_terminal {
            let _turn = LINE.lock();
            return self.stream.write(bytes);
        }
        let mut line = erase();
        let written = self.stream.write(bytes)?;
        *line = if bytes[..written].ends_with(b"\n") { Line::Blank } else { Line::Taken };
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }
}
