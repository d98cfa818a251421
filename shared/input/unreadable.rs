//! The words for an input that could not be read.

use std::io;

use crate::diagnostic::Diagnostic;

pub fn unreadable(name: &str, error: &io::Error) -> Diagnostic {
    Diagnostic::error(format!("cannot read: {}", cause(error))).in_file(name)
}

/// An I/O error in words, without the system's number.
pub fn cause(error: &io::Error) -> String {
    let text = error.to_string();
    match text.split_once(" (os error") {
        Some((words, _)) => words.to_owned(),
        None => text,
    }
}
