//! ANTLR grammars: beside the built-in languages, and with `ANTLR_JAR` set, beside ANTLR's own
//! interpreter.

use std::fs;

use crate::timing::{heading, in_turns};
use crate::{inputs, lua};

const BYTES: usize = 32_000_000;
/// ANTLR's interpreter holds all tokens and the whole tree, so it gets less.
const BYTES_FOR_ANTLR: usize = 1_000_000;
const ROUNDS: usize = 5;

pub fn run() {
    fs::write("Json.g4", include_str!("Json.g4")).unwrap();
    fs::write("Lua.g4", include_str!("Lua.g4")).unwrap();
    fs::write("large.json", inputs::json(BYTES, true)).unwrap();
    fs::write("large.lua", lua::program(1, BYTES)).unwrap();
    fs::write("medium.lua", lua::program(1, BYTES_FOR_ANTLR)).unwrap();
    fs::write("line.lua", "local x = f(1) + 2\n").unwrap();

    heading(&["work", "ms", "beside", "ms", "ratio of times"]);
    for (work, command, grammar, file) in [
        ("JSON's tokens, by a whole DFA", "lex --count", "Json.g4", "large.json"),
        ("Lua's tokens, by a lazy DFA", "lex --count", "Lua.g4", "large.lua"),
        ("a verdict on JSON", "parse --source", "Json.g4", "large.json"),
        ("a verdict on Lua", "parse --source", "Lua.g4", "large.lua"),
    ] {
        let ours = format!("{command} -g {grammar} {file}");
        row(work, &ours, "the built-in", &format!("{command} {file}"));
    }

    let Ok(jar) = std::env::var("ANTLR_JAR") else {
        println!("\nSet ANTLR_JAR to the full path of ANTLR's complete jar, to time that too.");
        return;
    };
    for (work, file) in [("one line of Lua", "line.lua"), ("1 MB of Lua", "medium.lua")] {
        let theirs = format!("java -cp {jar} org.antlr.v4.gui.Interpreter Lua.g4 chunk {file}");
        row(work, &format!("parse --source -g Lua.g4 {file}"), "ANTLR's interpreter", &theirs);
    }
}

fn row(work: &str, ours: &str, peer: &str, theirs: &str) {
    let [ours, theirs] = in_turns([ours, theirs], true, ROUNDS);
    println!("| {work} | {ours:.0} | {peer} | {theirs:.0} | {:.3} |", ours / theirs);
}
