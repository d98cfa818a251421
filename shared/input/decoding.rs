//! What is known about an input's encoding before it is read.

use std::str::FromStr;

use encoding_rs::UTF_8;

/// An encoding that the user named.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub(super) &'static encoding_rs::Encoding);

impl Encoding {
    pub fn utf8() -> Self {
        Self(UTF_8)
    }
}

impl FromStr for Encoding {
    type Err = String;

    fn from_str(label: &str) -> Result<Self, String> {
        // The standard knows `latin1`, but not `latin-1`.
        for spelling in [label, &label.replace('-', "")] {
            let found = encoding_rs::Encoding::for_label_no_replacement(spelling.as_bytes());
            if let Some(encoding) = found {
                return Ok(Self(encoding));
            }
        }
        Err("unknown encoding; try utf-8, utf-16, windows-1252 or shift_jis".to_owned())
    }
}

/// How to decode. The default works everything out from the bytes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Decoding {
    /// The input's encoding. Only a byte-order mark overrides it.
    pub encoding: Option<Encoding>,
    /// The input's encoding unless it is UTF-8, as all that ll1kit writes is.
    pub fallback: Option<Encoding>,
    /// `%encoding utf-8`: guess no other encoding.
    pub utf8_only: bool,
    /// Leave carriage returns as they are, for a language that has them in its tokens.
    pub keep_cr: bool,
}
