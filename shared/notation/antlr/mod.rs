//! ANTLR 4 grammars, read strictly and translated into the toolkit's own model.
//!
//! `file` and `body` read the text into a `tree`, and `gather` and `imports` join the files. Lexer rules then
//! become `token_rules` under `%lexer antlr`, and parser rules `productions` under `%general`.
//! `docs/antlr.md` says what each construct means.

mod body;
mod characters;
mod code;
mod commands;
mod cursor;
mod file;
mod gather;
mod imports;
mod productions;
mod regex;
mod start;
#[cfg(test)]
mod tests;
mod token_rules;
mod translate;
mod tree;
mod undefined;
mod vocabulary;

pub use file::is_antlr;
pub use gather::gather;
pub use translate::read;
