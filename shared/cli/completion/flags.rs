//! A program's flags, as its `--help` lists them.

use bpaf::{OptionParser, ParseFailure};

pub struct Flag {
    pub short: Option<char>,
    /// Without its dashes.
    pub long: String,
    pub value: Value,
    pub help: String,
}

/// What follows a flag.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Value {
    None,
    File,
    Folder,
    Text,
}

impl Flag {
    /// `-g` and `--grammar`.
    pub fn spellings(&self) -> Vec<String> {
        let mut spellings = Vec::new();
        if let Some(letter) = self.short {
            spellings.push(format!("-{letter}"));
        }
        spellings.push(format!("--{}", self.long));
        spellings
    }
}

/// Wide enough for the help of every flag to stay on one line.
const UNWRAPPED: usize = 10_000;

/// bpaf keeps its list of flags private, so this reads the help.
pub fn of<A>(parser: &OptionParser<A>) -> Vec<Flag> {
    let Err(ParseFailure::Stdout(help, _)) = parser.run_inner(&["--help"]) else {
        return Vec::new();
    };
    format!("{help:UNWRAPPED$}").lines().filter_map(read_line).collect()
}

/// Reads a line such as `-g, --grammar=GRAMMAR  A grammar file`.
fn read_line(line: &str) -> Option<Flag> {
    let (names, help) = line.trim_start().split_once("  ")?;
    let (short, long) = match names.split_once(", ") {
        Some((short, long)) => (short.strip_prefix('-')?.chars().next(), long),
        None => (None, names),
    };
    let long = long.strip_prefix("--")?;
    let (long, value) = match long.split_once('=') {
        None => (long, Value::None),
        Some((long, "FILE" | "GRAMMAR")) => (long, Value::File),
        Some((long, "DIR")) => (long, Value::Folder),
        Some((long, _)) => (long, Value::Text),
    };
    Some(Flag { short, long: long.to_owned(), value, help: help.trim().to_owned() })
}
