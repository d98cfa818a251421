//! Scripts that complete a program's command line in bash, zsh, fish and elvish.
//!
//! A script is a fixed list of the program's flags, and leaves file names to the shell. It starts
//! no program and evaluates no text, so pressing Tab cannot run any part of the line being typed.
//! (bpaf's own scripts give that line to `eval`.)

mod flags;
mod scripts;

use std::ffi::OsString;
use std::path::Path;

use bpaf::OptionParser;

/// The script that `words` ask for with `--bpaf-complete-style-SHELL`, if they do.
///
/// bpaf would print its own script for such a word anywhere before `--`, so it must never see one.
pub fn script<A>(words: &[OsString], program: &str, parser: &OptionParser<A>) -> Option<String> {
    for word in options(words) {
        let write = match word {
            "--bpaf-complete-style-bash" => scripts::bash,
            "--bpaf-complete-style-zsh" => scripts::zsh,
            "--bpaf-complete-style-fish" => scripts::fish,
            "--bpaf-complete-style-elvish" => scripts::elvish,
            _ => continue,
        };
        return Some(write(&command_name(program), &flags::of(parser)));
    }
    None
}

/// Whether one of bpaf's scripts is asking what may come next. Where bpaf has no answer, as for a
/// word that is not UTF-8, it parses the half-typed line as a command, which must not then be run.
pub fn is_query(words: &[OsString]) -> bool {
    options(words).any(|word| word.starts_with("--bpaf-complete-rev="))
}

/// The words that may be flags.
fn options(words: &[OsString]) -> impl Iterator<Item = &str> {
    words.iter().take_while(|word| *word != "--").filter_map(|word| word.to_str())
}

/// The name that the program was started by, since `lex` is installed as `ll1lex` too. It goes into
/// a script unquoted, so a name with anything but letters and digits gives way to `program`.
fn command_name(program: &str) -> String {
    let path = std::env::args_os().next().unwrap_or_default();
    match Path::new(&path).file_stem().and_then(|stem| stem.to_str()) {
        Some(name) if name.chars().all(|c| c.is_ascii_alphanumeric()) => name.to_owned(),
        _ => program.to_owned(),
    }
}
