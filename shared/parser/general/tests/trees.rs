use proptest::collection::vec;
use proptest::prelude::*;

use super::reference::{Reference, is_cyclic};
use super::verdicts::{recognise, wander};
use super::{any_grammars, derive, planned, sentence, tree};
use crate::grammar::ProductionId;
use crate::parser::event::Event;
use crate::parser::general::{General, ambiguities};
use crate::testing::property;

fn productions(events: &[Event]) -> Vec<ProductionId> {
    let expanded = |event: &Event| if let Event::Expand(id) = *event { Some(id) } else { None };
    events.iter().filter_map(expanded).collect()
}

#[test]
fn the_tree_has_the_earliest_production_at_each_leftmost_choice() {
    let cases =
        (any_grammars(), vec(0..3_usize, 3..7), prop::option::of(0..6_usize), any::<bool>());
    property(600, 40, cases, |(mut text, choices, preferred, has_end)| {
        if has_end {
            text = text.replacen("c\n", "c $\n", 1);
        }
        if let Some(line) = preferred {
            text += &format!("%prefer {}\n", text.lines().nth(line + 1).unwrap());
        }
        let (grammar, plan) = planned(&text);
        let mut input = wander(&grammar, &plan, &choices);
        let events = derive(&grammar, &plan, &input);
        let wanted = Reference::new(&grammar, &input).derivation();
        assert_eq!(events.last() == Some(&Event::Accept), wanted.is_some());
        let Some(wanted) = wanted.filter(|_| !is_cyclic(&grammar)) else { return false };
        assert_eq!(productions(&events), wanted);
        input.push(grammar.end());
        !ambiguities(&grammar, &plan, &input).unwrap().is_empty()
    });
}

#[test]
fn a_derivation_goes_up_to_the_first_error() {
    let declarations =
        prop::sample::select(vec!["", "%left a\n%right b\n%nonassoc c\n", "%operators S A B\n"]);
    let cases = (any_grammars(), declarations, vec(0..3_usize, 0..10), vec(0..3_usize, 0..3));
    property(600, 120, cases, |(rules, declarations, choices, more)| {
        let (grammar, plan) = planned(&format!("{declarations}{rules}"));
        let mut input = wander(&grammar, &plan, &choices);
        input.truncate(choices.len());
        let terminals = more.iter().filter_map(|&index| grammar.terminals().nth(index));
        input.extend(terminals.filter(|&terminal| terminal != grammar.end()));

        let events = derive(&grammar, &plan, &input);
        let matched = events.iter().filter(|event| matches!(event, Event::Match(_))).count();
        let is_accepted = events.last() == Some(&Event::Accept);
        let verdict = recognise(&mut General::new(&plan, false), &input, grammar.end());
        assert_eq!((matched, is_accepted), verdict);
        !is_accepted && matched > 1
    });
}

#[test]
fn a_cycle_is_not_gone_round() {
    for (rules, input, steps) in [
        ("S -> S | a", "a", 1),
        ("S -> S S | a | ε", "a", 1),
        ("S -> A S | ε\nA -> ε | a", "a", 3),
        ("S -> a H\nH -> $ H | ε", "a", 2),
    ] {
        let (grammar, plan) = planned(rules);
        let events = derive(&grammar, &plan, &sentence(&grammar, input));
        assert_eq!(events.last(), Some(&Event::Accept), "{rules}");
        assert_eq!(productions(&events).len(), steps, "{rules}");
    }
}

#[test]
fn a_dangling_else_goes_where_the_grammar_says() {
    let (inner, outer) = ("[if [if x else x]]", "[if [if x] else x]");
    let long_first = "S -> if S else S | if S | x\n";
    let else_wins = "%nonassoc if\n%nonassoc else\n";
    let if_wins = "%nonassoc else\n%nonassoc if\n";
    for (text, wanted) in [
        ("S -> if S | if S else S | x".to_owned(), inner),
        (long_first.to_owned(), outer),
        (format!("{long_first}%prefer S -> if S"), inner),
        (format!("{else_wins}{long_first}"), inner),
        (format!("{if_wins}S -> if S | if S else S | x"), outer),
        (format!("{else_wins}S -> L | I | x\nI -> if S\nL -> if S else S"), inner),
    ] {
        assert_eq!(tree(&text, "if if x else x"), wanted, "{text}");
    }

    let (inner, outer) = ("[if [if x [else x]]]", "[if [if x] [else x]]");
    let optional = "S -> if S O | x\n";
    for (text, wanted) in [
        (format!("{optional}O -> else S | ε"), inner),
        (format!("{optional}O -> ε | else S"), outer),
        (format!("{else_wins}{optional}O -> ε | else S\n%prec if O -> ε"), inner),
        (format!("{if_wins}{optional}O -> else S | ε\n%prec if O -> ε"), outer),
    ] {
        assert_eq!(tree(&text, "if if x else x"), wanted, "{text}");
    }
}

#[test]
fn a_decision_looks_past_the_closing_terminal_where_it_must() {
    let text = "%notation bnf\nS -> P x P\nP -> ( A )\nA -> ε | ) x (\n";
    assert_eq!(tree(text, "( ) x ( )"), "[[( )] x [( )]]");
    assert_eq!(tree(text, "( ) x ( ) x ( )"), "[[( )] x [( [) x (] )]]");
}
