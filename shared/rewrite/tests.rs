use proptest::prelude::*;

use super::rewrite;
use crate::grammar::Grammar;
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
        let after = fixed(&text);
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
fn an_ll1_grammar_is_left_as_it_is() {
    for language in &crate::grammar::builtin::ALL {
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
