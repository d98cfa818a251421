use proptest::collection::vec;
use proptest::prelude::*;
use rustc_hash::FxHashSet;

use super::pipeline::rewrite_within;
use super::rewrite;
use crate::grammar::Grammar;
use crate::lexicon::columns::Columns;
use crate::notation::write;
use crate::sets::Shortest;
use crate::sets::recursion::LeftRecursion;
use crate::testing::{grammar, grammars, language, property, table};

/// The result as a user gets it: written out and read back.
fn fixed(text: &str) -> Grammar {
    grammar(&write::grammar(&rewrite(&grammar(text), &mut Vec::new()).unwrap().grammar))
}

fn is_ll1(grammar: &Grammar) -> bool {
    !table(grammar).1.has_conflicts()
}

fn ebnf() -> impl Strategy<Value = String> {
    let body = || {
        prop::sample::select(vec!["'a'", "'a'", "'b'", "'c'", "S", "T"])
            .prop_map(str::to_owned)
            .prop_recursive(3, 8, 2, |inner| {
                (inner.clone(), inner, 0..5).prop_map(|(a, b, shape)| match shape {
                    0 => format!("({a} | {b})"),
                    1 => format!("[{a}] {b}"),
                    2 => format!("{a} {{{b}}}"),
                    3 => format!("({a})+ {b}"),
                    _ => format!("{a} {b}"),
                })
            })
    };
    (body(), body(), body())
        .prop_map(|(a, b, c)| format!("%notation ebnf\nS -> {a} | {b}\nT -> {c} | 'c'\n"))
}

#[test]
fn the_language_stays_and_left_recursion_goes() {
    property(250, 100, prop_oneof![3 => grammars(), 1 => ebnf()], |text| {
        let before = grammar(&text);
        if Shortest::new(&before).production(Grammar::START).is_none() {
            assert!(rewrite(&before, &mut Vec::new()).is_err());
            return false;
        }
        let rewritten = rewrite_within(&before, 4000, &mut Vec::new()).unwrap();
        let after = grammar(&write::grammar(&rewritten.grammar));
        assert_eq!(language(&after, 4), language(&before, 4));
        let (sets, _) = table(&after);
        let recursion = LeftRecursion::new(&after, &sets);
        assert!(!after.productions().any(|id| recursion.is_recursive(id)));
        assert!(is_ll1(&after) || !is_ll1(&before));
        !is_ll1(&before)
    });
}

#[test]
fn the_classics_come_out_ll1() {
    for text in [
        "E -> E + T | E - T | T\nT -> T * F | F\nF -> ( E ) | id",
        "E -> E + E | E * E | - E | ( E ) | id",
        "S -> S S | a",
        "E -> E ? E : E | id",
        "L -> L , x | x",
        "L -> x , L | x",
        "L -> L x | ε",
        "S -> P u | Q v\nP -> k m\nQ -> k n",
        "S -> A p | q\nA -> S r | s",
        "A -> S r | s\nS -> A p | q",
        "S -> A a | b\nA -> A c | S d | ε",
        "S -> N S x | y\nN -> ε",
        "S -> A a\nA -> a | ε",
        "S -> A x | B y\nA -> a A | ε\nB -> a B | ε",
        "S -> id = E | E\nE -> E + id | id",
        "list = 'x' {',' 'x'} [','] .",
    ] {
        let after = fixed(text);
        assert!(is_ll1(&after), "{text}\n{}", write::grammar(&after));
        assert_eq!(language(&after, 6), language(&grammar(text), 6), "{text}");
    }
}

#[test]
fn rules_that_are_in_each_others_way_come_out_ll1() {
    for text in [
        "S -> S S | ( S ) | ε",
        "S -> S S | ( S ) | [ S ] | ε",
        "S -> ( S ) S | S ( S ) | ε",
        "S -> S S S | a | b",
        "Seq -> x | Seq ; Seq ;",
        "L -> x | L a b L a",
        "Seq -> x | Seq ; Seq ; | Seq , Seq ,",
        "Pile -> brick | Pile More\nMore -> Pile More | ε",
        "Pile -> a | ( Pile ) | Pile More\nMore -> , Pile More | ε",
        "E -> E + E | E * E | T\nT -> T * T | ( E ) | id",
        "E -> E or E | A\nA -> A and A | N\nN -> not E | ( E ) | t",
        "E -> E + E | E * E | T\nT -> T * T | T / T | F\nF -> ( E ) | id | F ! | - E",
        "S -> A A\nA -> a A | b A | ε",
        "S -> a S a | a",
        "S -> a S a | a a",
    ] {
        let after = fixed(text);
        assert!(is_ll1(&after), "{text}\n{}", write::grammar(&after));
        assert_eq!(language(&after, 6), language(&grammar(text), 6), "{text}");
    }
}

/// Grammars whose terminals get in each other's way in the scanner, and that have useless rules.
fn grammars_with_clashing_tokens() -> impl Strategy<Value = String> {
    const TERMINALS: [&str; 14] = [
        "num", "number", "id", "ident", "'.'", "'='", "'=='", "if", "If", "'id'", "op", "'+'",
        "ASSIGN", "':='",
    ];
    const DIRECTIVES: [&str; 5] = [
        "%ignore-case\n",
        "%alias op \"+\" \"-\"\n",
        "%token ASSIGN \":=\"\n",
        "%token IF /if+/\n",
        "%comment \"--\"\n",
    ];
    let body = || vec(prop::sample::select(&TERMINALS[..]), 1..3).prop_map(|body| body.join(" "));
    (prop::sample::subsequence(&DIRECTIVES[..], 0..3), [body(), body(), body(), body()]).prop_map(
        |(directives, [a, b, c, d])| {
            let rules =
                format!("S -> S {a} | {b} | Endless\nEndless -> {c} Endless\nDead -> {d}\n");
            format!("%notation bnf\n{}{rules}", directives.concat())
        },
    )
}

/// Each token's lexeme and NAME, and its terminal if that is one of `kept`.
fn scanned(grammar: &Grammar, kept: &FxHashSet<String>, text: &str) -> Vec<[String; 3]> {
    let loaded = crate::Grammar::new(write::grammar(grammar).as_str()).unwrap();
    let columns = Columns::new(grammar);
    let mut tokens = Vec::new();
    for token in crate::Lexer::new(&loaded).unwrap().tokens(text) {
        let Ok(token) = token else {
            tokens.push(Default::default());
            continue;
        };
        let terminal = columns.find(token.name()).map(|id| grammar[id].name.clone());
        let terminal = terminal.filter(|name| kept.contains(name)).unwrap_or_default();
        tokens.push([token.text().into(), token.name().into(), terminal]);
    }
    tokens
}

#[test]
fn text_is_cut_into_the_same_tokens() {
    const TEXT: &str = "1.5 7 . = == === if If IF iff id ident num number x op + - := ASSIGN -- c";
    property(40, 25, grammars_with_clashing_tokens(), |text| {
        let before = grammar(&text);
        let after = fixed(&text);
        let kept: FxHashSet<String> = language(&before, 4).into_iter().flatten().collect();
        assert_eq!(scanned(&after, &kept, TEXT), scanned(&before, &kept, TEXT));
        after.directives.rules.len() > before.directives.rules.len()
    });
}

#[test]
fn an_ll1_grammar_is_left_as_it_is() {
    for language in &crate::grammar::builtin::ALL {
        if grammar(language.text).directives.general {
            continue;
        }
        assert_eq!(write::grammar(&fixed(language.text)), write::grammar(&grammar(language.text)));
    }
}

#[test]
fn a_new_name_is_never_a_taken_one() {
    let written = write::grammar(&fixed("E -> E + E' | E'\nE' -> x | \"E''\""));
    assert!(
        written.contains("%helper E'''\n") && written.contains("E    -> E' E'''\n"),
        "{written}"
    );
}

#[test]
fn the_dangling_else_is_factored_and_no_more() {
    let written = write::grammar(&fixed("S -> i S | i S e S | a"));
    assert!(written.ends_with("S  -> i S S' | a\nS' -> ε | e S\n"), "{written}");
}
