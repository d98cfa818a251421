//! A tree in each of its formats, written as its events come.

mod json;
mod labels;
mod outline;
mod pictures;

use std::io::Write;

use super::format::Format;
use crate::grammar::Grammar;
use crate::tree::event::Sink;

/// With `spans`, JSON says where each node starts and ends.
pub fn writer<'a>(
    grammar: &'a Grammar,
    format: Format,
    spans: bool,
    out: &'a mut dyn Write,
) -> Box<dyn Sink + 'a> {
    match format {
        Format::Json => Box::new(json::Json::new(grammar, spans, out)),
        Format::Sexp => Box::new(outline::Sexp::new(grammar, out)),
        Format::Latex => Box::new(pictures::Latex::new(grammar, out)),
        Format::Dot => Box::new(pictures::Dot::new(grammar, out)),
        Format::Text | Format::Csv | Format::Markdown => {
            Box::new(outline::Indented::new(grammar, out))
        }
    }
}
