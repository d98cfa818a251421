//! The programs as a user runs them, with a file for each command or topic.

mod advice;
mod completion;
mod conventions;
mod docs;
mod encodings;
mod firstfollow;
mod formats;
mod install;
mod languages;
mod lex;
mod limits;
mod line_ends;
mod ll1fix;
mod ll1gen;
mod ll1table;
mod ll1view;
mod marking;
mod normal_forms;
mod parse;
mod released;
mod repairs;
mod shell;
mod tokens;
mod trees;
mod ways_in;
mod windows;
