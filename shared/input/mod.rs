//! The one way in for bytes: decoding them, and holding the text whole or a page at a time.

mod decode;
mod page;
mod pager;
mod sniff;
mod text;
mod transcript;
mod unreadable;

pub use decode::{Decoder, Decoding, Encoding};
pub use page::Page;
pub use pager::Pager;
pub use text::{Text, too_large};
pub use transcript::Transcript;
pub use unreadable::{cause, unreadable};
