//! Token records, `NAME lexeme CATEGORY`: the stream between `lex` and `parse`.

pub mod escape;
pub mod line;
mod line_table;
mod newlines;
mod positions;
pub mod read;
mod short_names;
pub mod templates;
#[cfg(test)]
mod tests;
pub mod write;
