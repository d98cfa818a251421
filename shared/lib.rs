//! The stages of a compiler's front end, behind the ll1kit programs.
//!
//! The public surface is one function for each program, which reads the process's arguments and
//! returns its exit code. Everything else is private, so that it stays free to change.
//! `docs/architecture.md` maps the code.
//!
//! # Glossary
//!
//! - A **terminal** is a symbol with no rule; `$`, the end of input, is the last one.
//! - A **production** is one alternative, `A -> α`. `A` is its **head** and `α` its **body**.
//!   A **rule** is all the productions of one head.
//! - A **helper** is a non-terminal that expanding EBNF or rewriting made.
//! - A **token rule** says what text a token matches. A **lexeme** is the text that one token did
//!   match, and a **record** is that token as a line, `NAME lexeme CATEGORY`.
//! - A **remark** is a finding about a span of a text. A **diagnostic** is a finding whose file,
//!   line and column are known.
//! - A **sheet** is any result that has a header and rows.

mod automaton;
mod cli;
mod diagnostic;
mod generate;
mod grammar;
mod graph;
mod input;
mod lexicon;
mod limits;
mod marking;
mod notation;
mod parser;
mod pipeline;
mod records;
mod render;
mod rewrite;
mod scanner;
mod sets;
mod stored;
mod table;
#[cfg(test)]
mod testing;
mod tokens;
mod vector;
mod view;

pub use diagnostic::{Hint, Setting};

pub use cli::firstfollow::main as firstfollow;
pub use cli::lex::main as lex;
pub use cli::ll1fix::main as ll1fix;
pub use cli::ll1gen::main as ll1gen;
pub use cli::ll1table::main as ll1table;
pub use cli::ll1view::main as ll1view;
pub use cli::parse::main as parse;
