//! What differs between Unix and Windows: streams, terminals and the identity of files.

use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::Path;

use same_file::Handle;

/// The keys that end the input at a terminal.
pub const END_OF_INPUT: &str = if cfg!(windows) { "Ctrl-Z and Enter" } else { "Ctrl-D" };

/// For a terminal that does not tell.
const USUAL_WIDTH: usize = 80;

/// The width of standard output, if it is a terminal.
pub fn terminal_width() -> Option<usize> {
    if !io::stdout().is_terminal() {
        return None;
    }
    match terminal_size::terminal_size_of(io::stdout()) {
        Some((width, _)) => Some(usize::from(width.0)),
        None => Some(USUAL_WIDTH),
    }
}

/// Whether standard error is a terminal that takes escape sequences. A Windows console does once it
/// has been asked to.
pub fn can_draw() -> bool {
    io::stderr().is_terminal() && anstyle_query::windows::enable_ansi_colors() != Some(false)
}

/// Standard output as a plain file, where it can be written as one.
#[cfg(unix)]
pub fn standard_output_file() -> Option<File> {
    use std::os::fd::AsFd;
    io::stdout().as_fd().try_clone_to_owned().ok().map(File::from)
}

/// A Windows console takes UTF-16, and only the standard library's own stream converts to that.
#[cfg(windows)]
pub fn standard_output_file() -> Option<File> {
    use std::os::windows::io::AsHandle;
    if io::stdout().is_terminal() {
        return None;
    }
    io::stdout().as_handle().try_clone_to_owned().ok().map(File::from)
}

/// Equal for all names of one ordinary file, links included. A pipe is not opened, which could wait.
pub fn file_identity(path: &Path) -> Option<Handle> {
    if path.is_file() { Handle::from_path(path).ok() } else { None }
}

pub fn standard_input_identity() -> Option<Handle> {
    Handle::stdin().ok()
}

/// Whether standard input brings nothing for a moment, and does not end either. A writer that is
/// about to finish has time to do so.
#[cfg(unix)]
pub fn is_standard_input_pausing() -> bool {
    use rustix::event::{PollFd, PollFlags, Timespec, poll};

    const MOMENT: Timespec = Timespec { tv_sec: 0, tv_nsec: 150_000_000 };
    let input = io::stdin();
    !matches!(poll(&mut [PollFd::new(&input, PollFlags::IN)], Some(&MOMENT)), Ok(1))
}

/// Windows cannot wait for a pipe with a time limit.
#[cfg(windows)]
pub fn is_standard_input_pausing() -> bool {
    true
}
