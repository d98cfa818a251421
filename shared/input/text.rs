//! An input that is held whole: a grammar, a table, a set of answers.

use std::sync::OnceLock;

use super::{Decoder, Decoding, Source};
use crate::diagnostic::{Diagnostic, Excerpt, Hint, Position, Remark, Setting, Span};
use crate::limits;

/// Decoded text with `\n` line ends, and the name that diagnostics give it.
#[derive(Debug)]
pub struct Text {
    pub name: String,
    pub content: String,
    /// Offsets with their positions, so that a position costs little even on a very long line.
    waypoints: OnceLock<Vec<(usize, Position)>>,
}

const WAYPOINT_BYTES: usize = 512;

impl Text {
    pub fn new(name: impl Into<String>, content: impl Into<String>) -> Self {
        Self { name: name.into(), content: content.into(), waypoints: OnceLock::new() }
    }

    /// Reads and decodes all of `source`. The remark is the note about a guessed encoding.
    pub fn read(
        source: &Source,
        decoding: Decoding,
    ) -> Result<(Self, Option<Remark>), Box<Diagnostic>> {
        let refuse = |message: String| Diagnostic::error(message).in_file(&source.name());

        let mut decoder = source.open(decoding).map_err(|error| source.unreadable(&error))?;
        let mut bytes = Vec::new();
        while !decoder.ended() {
            let size = bytes.len().clamp(1 << 13, 1 << 16);
            decoder.read(&mut bytes, size).map_err(|error| source.unreadable(&error))?;
            if bytes.len() > limits::TEXT_BYTES {
                let most = limits::TEXT_BYTES >> 20;
                return Err(refuse(format!("this is larger than the limit of {most} MiB")).into());
            }
        }
        let fault = |bytes: &[u8], at: usize, message: &str| {
            let excerpt = Excerpt::new(bytes, at, at + 1);
            refuse(message.to_owned()).at(Position::START.after(&bytes[..at]), Some(excerpt))
        };
        if let Some(at) = memchr::memchr(0, &bytes) {
            return Err(fault(&bytes, at, "this is not a text file: it holds a zero byte").into());
        }
        let content = String::from_utf8(bytes).map_err(|error| {
            fault(error.as_bytes(), error.utf8_error().valid_up_to(), "this byte is not UTF-8")
                .hint(Hint::new(Setting::Encoding, "names the file's encoding"))
        })?;
        let guess = decoder.guessed_at().map(|at| Span::new(at as usize, at as usize));
        let note = guess.map(|span| Remark::note(span, Decoder::GUESS));
        Ok((Self::new(source.name(), content), note))
    }

    pub fn position(&self, offset: usize) -> Position {
        let bytes = self.content.as_bytes();
        let offset = offset.min(bytes.len());
        let waypoints = self.waypoints.get_or_init(|| {
            let next = |&(from, position): &(usize, Position)| {
                let to = (from + WAYPOINT_BYTES..bytes.len())
                    .find(|&to| self.content.is_char_boundary(to))?;
                Some((to, position.after(&bytes[from..to])))
            };
            std::iter::successors(Some((0, Position::START)), next).collect()
        });
        let (from, position) = waypoints[waypoints.partition_point(|&(at, _)| at <= offset) - 1];
        position.after(&bytes[from..offset])
    }

    pub fn locate(&self, remark: Remark) -> Diagnostic {
        let start = remark.span.start.min(self.content.len());
        let excerpt = Excerpt::new(self.content.as_bytes(), start, remark.span.end);
        Diagnostic {
            details: remark.details,
            hints: remark.hints,
            ..Diagnostic::new(remark.severity, remark.message)
        }
        .in_file(&self.name)
        .at(self.position(start), Some(excerpt))
    }
}
