//! A caller's text.

use std::fmt;
use std::io::Read;

use super::error::Error;
use crate::diagnostic::{Diagnostic, Remark};
use crate::input::{Decoder, Decoding, Encoding, Pager, Text};

/// A text to read: a grammar, a table, or source text. A `&str` or a `&[u8]` converts to one.
///
/// Its encoding is worked out as the programs do, and its line ends may be LF, CRLF or CR.
///
/// ```
/// use ll1kit::{Grammar, Input, Lexer};
///
/// let lexer = Lexer::new(&Grammar::builtin("json").unwrap())?;
/// let stream = std::io::Cursor::new("[1, @]");
/// let error = lexer.tokens(Input::reader(stream).name("a.json")).find_map(Result::err).unwrap();
/// assert!(error.to_string().starts_with("a.json:1:5: error: unexpected character '@'"));
/// # Ok::<(), ll1kit::Error>(())
/// ```
pub struct Input<'a> {
    origin: Origin<'a>,
    name: Option<String>,
    /// Not yet checked, so that no method of a chain can fail.
    encoding: Option<String>,
}

enum Origin<'a> {
    Bytes(&'a [u8]),
    Reader(Box<dyn Read + 'a>),
}

impl<'a> Input<'a> {
    /// Bytes in memory, such as a mapped file. Source text that is UTF-8 with LF line ends is scanned
    /// in place, and any other is decoded a page at a time.
    pub fn bytes(bytes: &'a [u8]) -> Self {
        Self { origin: Origin::Bytes(bytes), name: None, encoding: None }
    }

    /// A stream. Source text is read a page at a time, so memory does not grow with it, and the
    /// reader needs no buffer of its own.
    pub fn reader(reader: impl Read + 'a) -> Self {
        Self { origin: Origin::Reader(Box::new(reader)), name: None, encoding: None }
    }

    /// What diagnostics call it.
    #[must_use]
    pub fn name(mut self, name: &str) -> Self {
        self.name = Some(name.to_owned());
        self
    }

    /// Its encoding, by a WHATWG label such as `latin1`, instead of a guess.
    #[must_use]
    pub fn encoding(mut self, label: &str) -> Self {
        self.encoding = Some(label.to_owned());
        self
    }

    pub(crate) fn name_or(&self, default: &str) -> String {
        self.name.as_deref().unwrap_or(default).to_owned()
    }

    /// Source text, which `decoding` says how to decode given the encoding that was named.
    pub(crate) fn pages(
        self,
        decoding: impl FnOnce(Option<Encoding>) -> Decoding,
    ) -> Result<Pager<'a>, Error> {
        let decoding = decoding(self.checked_encoding()?);
        Ok(match self.origin {
            Origin::Bytes(bytes) => Pager::over(bytes, decoding),
            Origin::Reader(reader) => Decoder::new(reader, decoding).into(),
        })
    }

    /// All of it, with the note about its encoding if that was a guess.
    pub(crate) fn whole(self, default_name: &str) -> Result<(Text, Option<Remark>), Error> {
        let name = self.name_or(default_name);
        let decoding = Decoding { encoding: self.checked_encoding()?, ..Decoding::default() };
        let reader = match self.origin {
            Origin::Bytes(bytes) => Box::new(bytes),
            Origin::Reader(reader) => reader,
        };
        Text::read(&name, Decoder::new(reader, decoding)).map_err(|error| Error::new(*error))
    }

    fn checked_encoding(&self) -> Result<Option<Encoding>, Error> {
        let Some(label) = &self.encoding else { return Ok(None) };
        match label.parse() {
            Ok(encoding) => Ok(Some(encoding)),
            Err(why) => Err(Error::new(Diagnostic::error(format!("{label}: {why}")))),
        }
    }
}

impl<'a, T: AsRef<[u8]> + ?Sized> From<&'a T> for Input<'a> {
    fn from(text: &'a T) -> Self {
        Self::bytes(text.as_ref())
    }
}

impl fmt::Debug for Input<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Input")
            .field("name", &self.name)
            .field("encoding", &self.encoding)
            .finish_non_exhaustive()
    }
}
