use super::Table;
use super::conflict::{Kind, conflicts};
use crate::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use crate::sets::{fixed_point, useless};
use crate::testing::{grammar, grammars, property, table};

#[test]
fn a_cell_holds_the_productions_that_predict_its_terminal() {
    property(1000, 400, grammars(), |text| {
        let grammar = grammar(&text);
        let (_, table) = table(&grammar);
        let sets = fixed_point::sets(&grammar);
        let reachable = useless::reachable(&grammar);
        for production in grammar.productions() {
            let head = grammar[production].head;
            let mut predicted = sets.first_of(&grammar[production].body);
            if sets.all_nullable(&grammar[production].body) {
                predicted.extend(sets.follow[head.index()].iter());
            }
            for terminal in grammar.terminals() {
                let cell = table.cell(head, terminal);
                assert_eq!(
                    cell.iter().any(|entry| entry.production == production),
                    reachable[head.index()] && predicted.contains(&terminal)
                );
            }
        }
        table.has_conflicts()
    });
}

#[test]
fn each_cell_in_conflict_is_reported_once_and_can_be_resolved() {
    property(1000, 400, grammars(), |text| {
        let grammar = grammar(&text);
        let (sets, table) = table(&grammar);
        let mut expected = Vec::new();
        for head in grammar.nonterminals() {
            for terminal in grammar.terminals() {
                if table.cell(head, terminal).len() > 1 {
                    expected.push((head, terminal));
                }
            }
        }
        let mut reported = Vec::new();
        for conflict in conflicts(&grammar, &sets, &table) {
            reported.extend(conflict.cells);
        }
        reported.sort();
        assert_eq!(reported, expected);
        assert!(!table.resolved(&grammar, &sets).has_conflicts());
        !expected.is_empty()
    });
}

/// Whether the parser is still expanding after far more steps than so small a grammar needs.
fn runs_on(grammar: &Grammar, table: &Table, head: NonterminalId, lookahead: TerminalId) -> bool {
    let mut stack = vec![Symbol::Nonterminal(head)];
    for _ in 0..2000 {
        let Some(Symbol::Nonterminal(top)) = stack.pop() else { return false };
        let Some(production) = table.production(top, lookahead) else { return false };
        stack.extend(grammar[production].body.iter().rev());
    }
    true
}

#[test]
fn a_cell_is_endless_just_if_the_parser_never_leaves_it() {
    property(1000, 150, grammars(), |text| {
        let grammar = grammar(&text);
        let (sets, table) = table(&grammar);
        let table = table.resolved(&grammar, &sets);
        if let Some((head, lookahead)) = table.endless_cell(&grammar) {
            assert!(runs_on(&grammar, &table, head, lookahead));
            return true;
        }
        for head in table.heads() {
            for lookahead in grammar.terminals() {
                assert!(!runs_on(&grammar, &table, head, lookahead));
            }
        }
        false
    });
}

fn only_conflict(text: &str) -> Kind {
    let grammar = grammar(text);
    let (sets, table) = table(&grammar);
    let [conflict] = &conflicts(&grammar, &sets, &table)[..] else { panic!("not one conflict") };
    conflict.kind.clone()
}

#[test]
fn each_kind_is_told_apart() {
    assert_eq!(only_conflict("S -> if c then S E | x\nE -> else S | ε"), Kind::FirstFollow);
    assert_eq!(only_conflict("S -> p A\nA -> B x | B y\nB -> a | b"), Kind::FirstFirst);
    assert_eq!(only_conflict("S -> A z\nA -> B | C\nB -> b | ε\nC -> c | ε"), Kind::BothNullable);
    let indirect = only_conflict("S -> A p | q\nA -> S r | s");
    assert!(matches!(indirect, Kind::LeftRecursion(cycle) if cycle.len() == 2));
    let hidden = only_conflict("S -> N S x | y\nN -> ε");
    assert!(matches!(hidden, Kind::LeftRecursion(cycle) if cycle[0].position == 1));
}

#[test]
fn consuming_beats_deriving_empty_and_prefer_beats_both() {
    let chosen = |text: &str| {
        let grammar = grammar(text);
        let (sets, table) = table(&grammar);
        let table = table.resolved(&grammar, &sets);
        grammar
            .spell_production(table.production(NonterminalId::new(1), TerminalId::new(0)).unwrap())
    };
    assert_eq!(chosen("S -> A a\nA -> ε | a b | a c"), "A -> a b");
    assert_eq!(chosen("%prefer A -> ε\nS -> A a\nA -> ε | a b | a c"), "A -> ε");
}
