//! An input that is held whole: a grammar, a table, a set of answers.

use std::sync::OnceLock;

use super::decode::{Decoder, Guess};
use super::unreadable::unreadable;
use crate::diagnostic::{Diagnostic, Excerpt, Hint, Position, Remark, Setting};
use crate::limits;

/// Decoded text with `\n` line ends, and the name that diagnostics give it.
#[derive(Debug)]
pub struct Text {
    pub name: String,
    pub content: String,
    /// The files that were appended: where each starts in `content`, and its name.
    appended: Vec<(usize, String)>,
    /// Offsets with their positions, so that a position costs little even on a very long line.
    waypoints: OnceLock<Vec<(usize, Position)>>,
}

/// Finding a position reads this many bytes at most.
const WAYPOINT_BYTES: usize = 512;

/// Reads grow with the text, so that a small file needs no large buffer.
const SMALLEST_READ: usize = 8 << 10;
const LARGEST_READ: usize = 64 << 10;

impl Text {
    pub fn new(name: impl Into<String>, content: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            content: content.into(),
            appended: Vec::new(),
            waypoints: OnceLock::new(),
        }
    }

    /// Reads all of an input. The remark is the note about a guessed encoding.
    pub fn read(
        name: &str,
        mut decoder: Decoder,
    ) -> Result<(Self, Option<Remark>), Box<Diagnostic>> {
        let mut bytes = Vec::new();
        while !decoder.ended() {
            let size = bytes.len().clamp(SMALLEST_READ, LARGEST_READ);
            decoder.read(&mut bytes, size).map_err(|error| unreadable(name, &error))?;
            if bytes.len() > limits::TEXT_BYTES {
                return Err(too_large(name).into());
            }
        }
        if is_spreadsheet(name, &bytes) {
            let message = "this is a spreadsheet's own file; save it as CSV";
            return Err(Diagnostic::error(message).in_file(name).into());
        }
        if let Some(at) = memchr::memchr(0, &bytes) {
            let message = "this is not a text file: it holds a zero byte";
            return Err(bad_byte(name, &bytes, at, message).into());
        }
        let content = String::from_utf8(bytes).map_err(|error| {
            let at = error.utf8_error().valid_up_to();
            bad_byte(name, error.as_bytes(), at, "this byte is not UTF-8")
                .hint(Hint::new(Setting::Encoding, "names the file's encoding"))
        })?;
        let note = decoder.guess().map(Guess::remark);
        Ok((Self::new(name, content), note))
    }

    /// Adds another file below this one, and returns the offset at which it starts. A remark about
    /// that part is located in that file.
    pub fn append(&mut self, other: Self) -> usize {
        self.content.push('\n');
        let start = self.content.len();
        self.content += &other.content;
        self.appended.push((start, other.name));
        self.waypoints.take();
        start
    }

    /// Where the file that holds `offset` starts, and its name.
    fn file_at(&self, offset: usize) -> (usize, &str) {
        match self.appended.iter().rfind(|&&(start, _)| start <= offset) {
            Some((start, name)) => (*start, name),
            None => (0, &self.name),
        }
    }

    /// The line and column of `offset` in its own file.
    pub fn position(&self, offset: usize) -> Position {
        let Position { line, column } = self.position_in_whole(offset);
        let first_line = self.position_in_whole(self.file_at(offset).0).line;
        Position { line: line - first_line + 1, column }
    }

    fn position_in_whole(&self, offset: usize) -> Position {
        let bytes = self.content.as_bytes();
        let offset = offset.min(bytes.len());
        let waypoints = self.waypoints.get_or_init(|| waypoints(&self.content));
        let (from, position) = waypoints[waypoints.partition_point(|&(at, _)| at <= offset) - 1];
        position.after(&bytes[from..offset])
    }

    pub fn locate(&self, remark: Remark) -> Diagnostic {
        let start = remark.span.start.min(self.content.len());
        let excerpt = Excerpt::new(self.content.as_bytes(), start, remark.span.end);
        let mut diagnostic = Diagnostic::new(remark.severity, remark.message);
        diagnostic.details = remark.details;
        diagnostic.hints = remark.hints;
        let position = self.position(start);
        let marked =
            &self.content.as_bytes()[start..remark.span.end.clamp(start, self.content.len())];
        let diagnostic = diagnostic.in_file(self.file_at(start).1).at(position, Some(excerpt));
        diagnostic.ending_at(position.after(marked))
    }
}

fn waypoints(content: &str) -> Vec<(usize, Position)> {
    let mut waypoints = vec![(0, Position::START)];
    let (mut from, mut position) = waypoints[0];
    while let Some(to) =
        (from + WAYPOINT_BYTES..content.len()).find(|&to| content.is_char_boundary(to))
    {
        position = position.after(&content.as_bytes()[from..to]);
        from = to;
        waypoints.push((from, position));
    }
    waypoints
}

/// The error for an input that is too large to hold whole.
pub fn too_large(name: &str) -> Diagnostic {
    let most = limits::TEXT_BYTES >> 20;
    Diagnostic::error(format!("this is larger than the limit of {most} MiB")).in_file(name)
}

/// An `.xlsx` or `.ods` file is a zip archive, which has the names of its parts in plain text.
fn is_spreadsheet(name: &str, bytes: &[u8]) -> bool {
    let has = |part: &str| memchr::memmem::find(bytes, part.as_bytes()).is_some();
    let is_zipped =
        bytes.starts_with(b"PK\x03\x04") && (has("xl/") || has("opendocument.spreadsheet"));
    let is_old_excel = name.to_lowercase().ends_with(".xls") && bytes.contains(&0);
    is_zipped || is_old_excel
}

fn bad_byte(name: &str, bytes: &[u8], at: usize, message: &str) -> Diagnostic {
    let excerpt = Excerpt::new(bytes, at, at + 1);
    Diagnostic::error(message).in_file(name).at(Position::START.after(&bytes[..at]), Some(excerpt))
}
