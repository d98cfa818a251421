//! flex installs a `lex` too. Whoever meant that one is told so.

use std::ffi::OsString;
use std::path::Path;

use super::arguments::Arguments;
use crate::cli::console::Failure;
use crate::cli::source::Source;
use crate::diagnostic::Diagnostic;

const SHORT_FLAGS: &str = "+78BCFILPRSTXbcdfilopstvw";
const LONG_FLAGS: [&str; 14] = [
    "outfile",
    "stdout",
    "header-file",
    "noyywrap",
    "yylineno",
    "reentrant",
    "bison-bridge",
    "prefix",
    "c++",
    "case-insensitive",
    "lex-compat",
    "posix-compat",
    "noline",
    "nounistd",
];

fn is_specification(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| ["l", "ll", "lex", "flex"].iter().any(|own| extension == *own))
}

fn explanation(what: &str) -> Diagnostic {
    Diagnostic::error(format!("{what} is for flex, but this lex is ll1kit's, which generates no C"))
        .detail("run flex by its own name; with Make, that is make LEX=flex")
        .detail("this lex scans source text by a grammar; see lex --help")
}

/// For a command line that could not be parsed.
pub fn explain(arguments: &[OsString]) -> Option<Diagnostic> {
    let is_flag = |word: &str| match word.strip_prefix("--") {
        Some(name) => LONG_FLAGS.contains(&name.split('=').next().unwrap_or(name)),
        None => word
            .strip_prefix('-')
            .is_some_and(|flags| flags.starts_with(|c| SHORT_FLAGS.contains(c))),
    };
    let mut words = arguments.iter().map(|word| word.to_string_lossy());
    words
        .find(|word| is_flag(word) || is_specification(Path::new(&**word)))
        .map(|word| explanation(&word))
}

/// With a grammar, a `.l` file may well be source text; but it is never a grammar.
pub fn refuse(arguments: &Arguments) -> Result<(), Failure> {
    if let Some(grammar) = &arguments.grammar {
        if grammar.extension().is_some_and(|extension| extension == "l") {
            return Err(explanation(&grammar.to_string_lossy()).into());
        }
        return Ok(());
    }
    for source in &arguments.inputs.sources {
        if let Source::File(path) = source
            && is_specification(path)
        {
            return Err(explanation(&source.name()).into());
        }
    }
    Ok(())
}
