//! The inputs that a command line names.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use super::activity::{self, Counted};
use super::system;
use crate::diagnostic::Diagnostic;
use crate::input::{self, Decoder, Decoding, Encoding};

/// Where an input comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Source {
    Stdin,
    File(PathBuf),
    /// The text of `-e`.
    Argument(Vec<u8>),
}

impl Source {
    /// A command-line operand: `-` is standard input.
    pub fn operand(path: &Path) -> Self {
        if path == Path::new("-") { Self::Stdin } else { Self::File(path.to_owned()) }
    }

    /// What diagnostics and verdicts call this input.
    pub fn name(&self) -> String {
        match self {
            Self::Stdin => "<stdin>".to_owned(),
            Self::File(path) => path.to_string_lossy().into_owned(),
            Self::Argument(_) => "<text>".to_owned(),
        }
    }

    pub fn extension(&self) -> Option<&str> {
        let Self::File(path) = self else { return None };
        path.extension()?.to_str()
    }

    /// Whether reading may have to wait for a writer or a typist. Results are then passed on as they
    /// are made, so that a pipeline flows.
    pub fn can_pause(&self) -> bool {
        match self {
            Self::Stdin => true,
            Self::File(path) => !path.is_file(),
            Self::Argument(_) => false,
        }
    }

    /// Whether the next read has to wait. Where that cannot be told, it is taken to if it can.
    pub fn is_pausing(&self) -> bool {
        match self {
            Self::Stdin => system::is_standard_input_pausing(),
            _ => self.can_pause(),
        }
    }

    /// Its bytes as they are.
    pub fn reader(&self) -> io::Result<Box<dyn Read + '_>> {
        Ok(match self {
            Self::Stdin => {
                activity::note_typing(io::stdin().is_terminal());
                Box::new(Counted(io::stdin()))
            }
            Self::File(path) => Box::new(Counted(File::open(path)?)),
            Self::Argument(bytes) => Box::new(&bytes[..]),
        })
    }

    /// Its encoding, given the one that was `named` for the files. An argument that is valid UTF-8
    /// was typed as that.
    pub fn encoding(&self, named: Option<Encoding>) -> Option<Encoding> {
        match self {
            Self::Argument(bytes) if std::str::from_utf8(bytes).is_ok() => Some(Encoding::utf8()),
            _ => named,
        }
    }

    pub fn open(&self, decoding: Decoding) -> io::Result<Decoder<'_>> {
        let decoding = Decoding { encoding: self.encoding(decoding.encoding), ..decoding };
        Ok(Decoder::new(self.reader()?, decoding))
    }

    pub fn unreadable(&self, error: &io::Error) -> Diagnostic {
        input::unreadable(&self.name(), error)
    }
}

/// Opens a source file that a record names, to show one of its lines. Only an ordinary file will
/// do: a pipe or a device could wait for ever, or lose what is read.
pub fn reopen(name: &str, decoding: Decoding) -> Option<Decoder<'static>> {
    if !Path::new(name).is_file() {
        return None;
    }
    Some(Decoder::new(Box::new(File::open(name).ok()?), decoding))
}
