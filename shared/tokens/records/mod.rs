//! Token records, `NAME lexeme CATEGORY`: the stream between `lex` and `parse`.

pub mod escape;
pub mod line;
mod newlines;
mod positions;
pub mod read;
#[cfg(test)]
mod tests;
pub mod write;

/// The category of the record that ends a file.
pub const EOF: &str = "EOF";
