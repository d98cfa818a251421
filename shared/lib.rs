//! The stages of a compiler's front end, for a grammar that is loaded at run time.
//!
//! A [`Grammar`] gives its [`Sets`], its LL(1) [`Table`] and a [`Lexer`]. A [`Parser`] joins a table
//! and a lexer, and takes an [`Input`] to a [`Verdict`], to [`Event`]s or to a [`Tree`]. Nothing here
//! prints or opens a file: what there is to say comes as [`Diagnostic`]s.
//!
//! # A calculator
//!
//! ```
//! use ll1kit::{Grammar, Lexer, Node, Parser, Table};
//!
//! const ARITHMETIC: &str = r#"
//!     Sum     -> Product { ("+" | "-") Product }
//!     Product -> Atom { ("*" | "/") Atom }
//!     Atom    -> num | "(" Sum ")"
//! "#;
//!
//! fn value(node: Node) -> f64 {
//!     let children: Vec<Node> = node.children().collect();
//!     match node.symbol() {
//!         "num" => node.token().unwrap().text().parse().unwrap(),
//!         "Atom" => value(children[1]),
//!         // A sum or a product: a first operand, then pairs of an operator and an operand.
//!         _ => children[1..].chunks(2).fold(value(children[0]), |left, pair| {
//!             let right = value(pair[1]);
//!             match pair[0].symbol() {
//!                 "+" => left + right,
//!                 "-" => left - right,
//!                 "*" => left * right,
//!                 _ => left / right,
//!             }
//!         }),
//!     }
//! }
//!
//! let grammar = Grammar::new(ARITHMETIC)?;
//! let (table, lexer) = (Table::new(&grammar)?, Lexer::new(&grammar)?);
//! let tree = Parser::new(&table, &lexer)?.ast("10 - 2 * (1.5 + 0.5) - 1")?;
//! assert!(tree.verdict().is_accepted());
//! assert_eq!(value(tree.root()), 5.0);
//! # Ok::<(), ll1kit::Error>(())
//! ```
//!
//! # The programs
//!
//! The default feature `cli` adds a function for each of the seven programs, which reads the
//! process's arguments and returns its exit code. Without that feature the crate needs no operating
//! system, and compiles for `wasm32-unknown-unknown`.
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

#![deny(missing_docs)]
// Marking, rewriting and drawing are for the programs alone, so nothing calls them without `cli`.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod advice;
mod api;
mod automaton;
#[cfg(feature = "cli")]
mod cli;
mod diagnostic;
mod equivalence;
mod generate;
mod grammar;
mod graph;
mod input;
mod lexicon;
mod limits;
mod marking;
mod mend;
mod notation;
mod parser;
#[cfg(any(test, feature = "playground"))]
mod playground;
mod render;
mod rewrite;
mod scanner;
mod sets;
mod stored;
mod table;
#[cfg(test)]
mod testing;
mod tokens;
mod tree;
mod vector;
mod view;

pub use api::{
    Error, Event, Grammar, Input, Lexer, Node, Options, Parser, Sets, Table, Token, Tree, Verdict,
};
#[cfg(feature = "cli")]
pub use cli::{
    firstfollow::main as firstfollow, lex::main as lex, ll1fix::main as ll1fix,
    ll1gen::main as ll1gen, ll1table::main as ll1table, ll1view::main as ll1view,
    parse::main as parse,
};
pub use diagnostic::{Diagnostic, Position, Severity, TextEdit};
