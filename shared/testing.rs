//! What the unit and property tests of all stages share.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::io::{Cursor, Read};

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::grammar::{Grammar, TerminalId};
use crate::input::{Decoder, Decoding};
use crate::notation::{self, Overrides};
use crate::render::Format;
use crate::render::sheet::Style;
use crate::sets::Sets;
use crate::table::Table;

/// Settings for a property test that tries the same `cases` on every run and writes no files.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// Checks a property on `cases` seeded values. `check` asserts it, and returns whether the value was
/// effective: one that could have shown a fault. At least `least_effective` of them must be.
#[track_caller]
pub fn property<S: Strategy>(
    cases: u32,
    least_effective: u32,
    values: S,
    check: impl Fn(S::Value) -> bool,
) {
    let effective = Cell::new(0);
    let result = TestRunner::new(seeded(cases)).run(&values, |value| {
        effective.set(effective.get() + u32::from(check(value)));
        Ok(())
    });
    if let Err(failure) = result {
        panic!("{failure}");
    }
    let effective = effective.get();
    assert!(effective >= least_effective, "only {effective} of {cases} cases were effective");
}

#[test]
#[should_panic(expected = "only 0 of 10 cases were effective")]
fn a_property_needs_effective_cases() {
    property(10, 1, 0..5, |number| number > 5);
}

/// A grammar that must be readable.
pub fn grammar(text: &str) -> Grammar {
    notation::read(text, &Overrides::default(), &mut Vec::new())
        .unwrap_or_else(|error| panic!("{}\n{text}", error.message))
}

pub fn table(grammar: &Grammar) -> (Sets, Table) {
    let sets = Sets::new(grammar).unwrap();
    let table = Table::new(grammar, &sets).unwrap();
    (sets, table)
}

/// For each non-terminal, its bodies. Numbers below `rules.len()` are non-terminals.
pub type Shape = Vec<Vec<Vec<usize>>>;

/// Small grammars with all that makes trouble: `ε`, cycles, repeats and useless rules.
pub fn shapes() -> impl Strategy<Value = Shape> {
    (1_usize..=5, 1_usize..=4).prop_flat_map(|(rules, terminals)| {
        let symbol = prop_oneof![0..rules, rules..rules + terminals];
        vec(vec(vec(symbol, 0..4), 1..4), rules)
    })
}

/// In the toolkit's own notation, with terminals that are easily taken for something else.
pub fn grammars() -> impl Strategy<Value = String> {
    const TERMINALS: [&str; 8] = ["a", "','", "'|'", "'$'", "b", "'lambda'", "'\\''", "'-'"];
    (shapes(), 0..TERMINALS.len()).prop_map(|(shape, shift)| {
        let symbol = |&number: &usize| match number.checked_sub(shape.len()) {
            Some(terminal) => TERMINALS[(terminal + shift) % TERMINALS.len()].to_owned(),
            None => format!("N{number}"),
        };
        let body = |body: &Vec<usize>| {
            if body.is_empty() {
                "ε".to_owned()
            } else {
                body.iter().map(symbol).collect::<Vec<_>>().join(" ")
            }
        };
        let rule = |(head, bodies): (usize, &Vec<Vec<usize>>)| {
            format!("N{head} -> {}\n", bodies.iter().map(body).collect::<Vec<_>>().join(" | "))
        };
        format!("%notation bnf\n{}", shape.iter().enumerate().map(rule).collect::<String>())
    })
}

/// Grammars that are LL(1), and whose rules all derive a sentence. Productions are offered one at a
/// time, and each is kept if it causes no conflict.
pub fn ll1_grammars() -> impl Strategy<Value = String> {
    const SYMBOLS: [&str; 7] = ["N0", "N1", "N2", "a", "b", "'('", "')'"];
    let production = (0..3, vec(0..SYMBOLS.len(), 0..4));
    vec(production, 12).prop_map(|offers| {
        let mut text = String::from("%notation bnf\nN0 -> N1 N2\nN1 -> a\nN2 -> b N0 | ε\n");
        for (head, body) in offers {
            let body: Vec<&str> = body.into_iter().map(|symbol| SYMBOLS[symbol]).collect();
            let longer = format!("{text}N{head} -> {}\n", body.join(" "));
            let grammar = grammar(&longer);
            let (_, table) = table(&grammar);
            let has_conflict =
                table.heads().any(|head| table.cells(head).any(|cell| cell.len() > 1));
            if !has_conflict {
                text = longer;
            }
        }
        text
    })
}

/// All sentences of up to `most` tokens, as terminals' names, found by plain iteration.
pub fn language(grammar: &Grammar, most: usize) -> BTreeSet<Vec<String>> {
    let mut derived: Vec<BTreeSet<Vec<TerminalId>>> =
        vec![BTreeSet::new(); grammar.nonterminals().len()];
    loop {
        let before: usize = derived.iter().map(BTreeSet::len).sum();
        for production in grammar.productions().map(|id| &grammar[id]) {
            let mut starts = BTreeSet::from([Vec::new()]);
            for &symbol in &production.body {
                let ends = symbol.nonterminal().map_or_else(
                    || symbol.terminal().map(|id| vec![id]).into_iter().collect(),
                    |id| derived[id.index()].clone(),
                );
                let pairs =
                    starts.iter().flat_map(|start| ends.iter().map(move |end| (start, end)));
                starts = pairs
                    .filter(|(start, end)| start.len() + end.len() <= most)
                    .map(|(start, end)| [&start[..], end].concat())
                    .collect();
            }
            derived[production.head.index()].extend(starts);
        }
        if derived.iter().map(BTreeSet::len).sum::<usize>() == before {
            return derived[0].iter().map(|sentence| names(grammar, sentence)).collect();
        }
    }
}

pub fn names(grammar: &Grammar, sentence: &[TerminalId]) -> Vec<String> {
    sentence.iter().map(|&id| grammar[id].name.clone()).collect()
}

/// Every sequence of up to `most` terminals.
pub fn all_inputs(grammar: &Grammar, most: usize) -> Vec<Vec<TerminalId>> {
    let mut inputs = vec![Vec::new()];
    let mut at = 0;
    while let Some(input) = inputs.get(at).filter(|input| input.len() < most).cloned() {
        inputs.extend(
            grammar
                .terminals()
                .filter(|&id| id != grammar.end())
                .map(|id| [&input[..], &[id]].concat()),
        );
        at += 1;
    }
    inputs
}

/// Delivers `bytes` in reads of at most `size`, as a pipe might.
pub fn trickle(bytes: &[u8], size: usize, decoding: Decoding) -> Decoder<'static> {
    struct Trickle(Cursor<Vec<u8>>, usize);
    impl Read for Trickle {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            let size = buffer.len().min(self.1);
            self.0.read(&mut buffer[..size])
        }
    }
    Decoder::new(Box::new(Trickle(Cursor::new(bytes.to_vec()), size)), decoding)
}

pub fn csv() -> Style {
    Style { format: Format::Csv, width: None, guarded: true }
}
