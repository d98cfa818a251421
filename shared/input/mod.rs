//! The one way in for bytes: decoding them, and holding the text whole or a page at a time.

mod decode;
mod decoding;
mod detect;
mod line_ends;
mod page;
mod pager;
mod retired;
mod sniff;
#[cfg(test)]
mod tests;
mod text;
mod transcript;
mod unreadable;
mod western;

pub use decode::Decoder;
pub use decoding::{Decoding, Encoding};
pub use page::Page;
pub use pager::Pager;
pub use retired::Retired;
pub use text::{Text, too_large};
pub use transcript::Transcript;
pub use unreadable::{cause, unreadable};
