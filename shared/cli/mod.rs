//! The programs: each reads its arguments, calls the stages and hands the results to a renderer.

mod activity;
mod check;
mod completion;
mod console;
pub mod firstfollow;
mod hints;
mod jobs;
mod languages;
pub mod lex;
pub mod ll1fix;
pub mod ll1gen;
pub mod ll1table;
pub mod ll1view;
mod load;
mod options;
pub mod parse;
mod program;
mod progress;
mod scan_ahead;
mod source;
mod system;
mod wildcards;
