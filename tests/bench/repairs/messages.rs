//! How often each fault in a program, of any kind at all, gets exactly one message.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::programs::{Token, errors, tokens};
use crate::pl0;
use crate::timing::{heading, output};

const PROGRAMS: usize = 250;
/// How many faults are drawn for one place, to find one that the parser notices.
const DRAWS: usize = 4;

/// In a shorter program, three faults would run into each other.
const FEWEST_TOKENS: usize = 100;

struct Fault<'a> {
    at: usize,
    delete: usize,
    insert: Option<&'a str>,
}

pub fn run() {
    heading(&["language", "bytes, on average", "faults", "programs", "with that many messages"]);
    let generated = |language: &str| {
        let sentences = output(&format!("ll1gen {language} --count {PROGRAMS} --size 1000"));
        sentences.lines().map(str::to_owned).collect()
    };
    let pl0: Vec<String> = (0..PROGRAMS as u64).map(|seed| pl0::program(seed, 3000)).collect();
    for (language, texts) in
        [("pl0", pl0), ("json", generated("json")), ("minic", generated("minic"))]
    {
        let bytes = texts.iter().map(String::len).sum::<usize>() / texts.len();
        let mut programs: Vec<Vec<Token>> =
            texts.iter().map(|text| tokens(language, text)).collect();
        programs.retain(|program| program.len() >= FEWEST_TOKENS);
        for faults in [1, 3] {
            let errors = errors(language, &spoil(language, &programs, faults));
            let right = errors.iter().filter(|errors| errors.len() == faults).count();
            let share = 100.0 * right as f64 / errors.len() as f64;
            println!("| {language} | {bytes} | {faults} | {} | {share:.1}% |", errors.len());
        }
    }
}

/// Each program with `count` faults, of which each alone makes it fail. One fault lies anywhere;
/// three lie in the first, third and last fifth. A new token is of any kind, with equal odds.
fn spoil(language: &str, programs: &[Vec<Token>], count: usize) -> Vec<String> {
    let kinds: BTreeMap<&str, &str> =
        programs.iter().flatten().map(|token| (&*token.name, &*token.lexeme)).collect();
    let lexemes: Vec<&str> = kinds.into_values().collect();
    let mut rng = Rng::with_seed(count as u64);
    let mut spoilt = Vec::new();
    for program in programs {
        let part = program.len() / (2 * count - 1);
        let mut drawn = Vec::new();
        for draw in 0..count * DRAWS {
            let (delete, inserts) = [(1, false), (0, true), (1, true)][rng.usize(..3)];
            let at = 2 * (draw / DRAWS) * part + rng.usize(..part);
            let insert = if inserts { rng.choice(lexemes.iter().copied()) } else { None };
            drawn.push(Fault { at, delete, insert });
        }
        let alone: Vec<String> = drawn.iter().map(|fault| text(program, &[fault])).collect();
        let errors = errors(language, &alone);

        let mut faults = Vec::new();
        for place in 0..count {
            let noticed = (place * DRAWS..(place + 1) * DRAWS).find(|&at| !errors[at].is_empty());
            faults.extend(noticed.map(|at| &drawn[at]));
        }
        if faults.len() == count {
            spoilt.push(text(program, &faults));
        }
    }
    spoilt
}

/// `faults` are in order.
fn text(program: &[Token], faults: &[&Fault]) -> String {
    let mut lexemes: Vec<&str> = program.iter().map(|token| token.lexeme.as_str()).collect();
    for Fault { at, delete, insert } in faults.iter().rev() {
        lexemes.splice(*at..at + delete, *insert);
    }
    lexemes.join(" ")
}
