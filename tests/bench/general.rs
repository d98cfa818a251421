//! The general parser: beside `luac`, beside the LL(1) parser, and how its time grows.

use std::fs;

use crate::timing::{heading, in_turns, verdict};
use crate::{lua, pl0};

const BYTES: usize = 64_000_000;
const ROUNDS: usize = 7;

pub fn run() {
    fs::write("big.lua", lua::program(1, BYTES)).unwrap();
    fs::write("big.pl0", pl0::program(1, BYTES)).unwrap();
    fs::write("pl0-general.grammar", general_pl0()).unwrap();
    heading(&["work", "ms", "beside", "ms", "ratio of times", "target"]);

    let times = in_turns(["parse --source big.lua", "luac5.4 -p big.lua"], true, ROUNDS);
    row("a verdict on Lua", "`luac -p`", times, 1.0 / 3.0);

    let pair = ["parse --source -g pl0-general.grammar big.pl0", "parse --source big.pl0"];
    let times = in_turns(pair, true, ROUNDS);
    row("PL/0 with left recursion and precedence", "the built-in", times, 2.0);

    // Each target leaves a fifth for noise over linear or cubic growth.
    let operators = "%left \"+\"\n%right \"^\"\nE -> E \"+\" E | E \"^\" E | \"x\"\n";
    let times =
        growth(operators, |count| "x + x ^ x ^ ".repeat(count / 3) + "x", [1_000_000, 100_000]);
    row("the tree of 1,000,000 operators", "100,000", times, 12.0);

    let times = growth("S -> S S | \"x\"\n", |count| "x ".repeat(count), [300, 150]);
    row("the tree of 300 tokens by `S -> S S \\| x`", "150", times, 9.6);
}

/// The token rules of the built-in PL/0, and other productions.
fn general_pl0() -> String {
    let builtin = include_str!("../../grammars/pl0/pl0.grammar");
    let (token_rules, _) = builtin.split_once("%prefer").unwrap();
    token_rules.to_owned() + include_str!("pl0-general.grammar")
}

fn growth(grammar: &str, text: impl Fn(usize) -> String, sizes: [usize; 2]) -> [f64; 2] {
    fs::write("growth.grammar", format!("%general\n{grammar}")).unwrap();
    fs::write("larger.txt", text(sizes[0])).unwrap();
    fs::write("smaller.txt", text(sizes[1])).unwrap();
    let pair = [
        "parse --source -g growth.grammar --tree --format sexp larger.txt",
        "parse --source -g growth.grammar --tree --format sexp smaller.txt",
    ];
    in_turns(pair, true, ROUNDS)
}

fn row(work: &str, peer: &str, [ours, theirs]: [f64; 2], most: f64) {
    let ratio = ours / theirs;
    let target = verdict(&format!("at most {most:.2}"), ratio <= most);
    println!("| {work} | {ours:.0} | {peer} | {theirs:.0} | {ratio:.2} | {target} |");
}
