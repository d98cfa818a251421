//! The general parser and ANTLR grammars, beside the parsers that tree-sitter and ANTLR generate.
//! ANTLR's is timed inside one warm JVM, so here the programs run one after another, not in turns.

mod antlr;
mod tree_sitter;

use std::fs;

use crate::timing::{heading, in_turns, verdict};
use crate::{inputs, lua};

const BYTES: usize = 4_000_000;
const ROUNDS: usize = 3;

/// Its texts are `long.NAME`, `line.NAME` and `faulty.NAME`.
struct Language {
    /// tree-sitter's name for it too.
    name: &'static str,
    /// The name and the start rule of its ANTLR grammar.
    grammar: &'static str,
    start: &'static str,
    /// The files that we parse it by.
    ours: &'static [&'static str],
}

const LANGUAGES: [Language; 2] = [
    Language { name: "json", grammar: "Json", start: "text", ours: &["Json.g4"] },
    Language { name: "lua", grammar: "Lua", start: "chunk", ours: &["Lua.g4", "lua.grammar"] },
];

/// Each work, and whether the peers do the same as we, so that our target is to be ahead of them.
const WORKS: [(&str, bool); 4] = [
    ("a verdict on 4 MB", true),
    ("its tree, as an S-expression", true),
    ("the same, while the peers build theirs and write nothing", false),
    ("from the grammar to a verdict on one line", true),
];

/// The milliseconds for each of the `WORKS`, unless it needs a tool that is missing.
type Times = [Option<f64>; WORKS.len()];

pub fn run() {
    write_files();
    let mut notes = Vec::new();
    let peers = [tree_sitter::measure(&mut notes), antlr::measure(&mut notes)];

    let ratio = "times as fast";
    heading(&["grammar", "work", "ms", "tree-sitter, ms", ratio, "ANTLR, ms", ratio, "target"]);
    for (at, language) in LANGUAGES.iter().enumerate() {
        for grammar in language.ours {
            for (work, ours) in measure(language, grammar).into_iter().enumerate() {
                row(grammar, WORKS[work], ours, peers.map(|peer| peer[at][work]));
            }
        }
    }
    println!();
    for note in notes {
        println!("- {note}");
    }
}

fn write_files() {
    fs::write("Json.g4", include_str!("../Json.g4")).unwrap();
    fs::write("Lua.g4", include_str!("../Lua.g4")).unwrap();
    fs::write("lua.grammar", include_str!("../../../grammars/lua/lua.grammar")).unwrap();
    fs::write("long.json", inputs::json(BYTES, true)).unwrap();
    fs::write("line.json", "{\"x\": [1, true]}\n").unwrap();
    fs::write("faulty.json", "{\"x\": [1, true}\n").unwrap();
    fs::write("long.lua", lua::program(1, BYTES)).unwrap();
    fs::write("line.lua", "local x = f(1) + 2\n").unwrap();
    fs::write("faulty.lua", "local x = f(1 + 2\n").unwrap();
}

/// We keep nothing from one run to the next, so every run starts from the grammar's text.
fn measure(Language { name, .. }: &Language, grammar: &str) -> [f64; WORKS.len()] {
    let parse = format!("parse --source -g {grammar}");
    let [verdict, tree, first_verdict, _] = in_turns(
        [
            &format!("{parse} long.{name}"),
            &format!("{parse} --tree --format sexp long.{name}"),
            &format!("{parse} line.{name}"),
            &format!("! {parse} faulty.{name}"),
        ],
        true,
        ROUNDS,
    );
    [verdict, tree, tree, first_verdict]
}

fn row(grammar: &str, (work, has_target): (&str, bool), ours: f64, peers: [Option<f64>; 2]) {
    print!("| `{grammar}` | {work} | {ours:.1} ");
    for theirs in peers {
        match theirs {
            Some(theirs) => print!("| {theirs:.0} | {:.2}× ", theirs / ours),
            None => print!("| | "),
        }
    }
    match peers.into_iter().flatten().min_by(f64::total_cmp) {
        Some(fastest) if has_target => println!("| {} |", verdict("1×", ours <= fastest)),
        _ => println!("| |"),
    }
}
