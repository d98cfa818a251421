use super::why::{Explainer, Named, Step};
use super::{Sets, fixed_point};
use crate::grammar::{Grammar, Symbol, TerminalId};
use crate::testing::{grammar, grammars, property};

/// Sets are only hard where one has several members and a symbol derives `ε`.
fn are_hard(sets: &Sets) -> bool {
    sets.nullable.contains(&true) && sets.follow.iter().any(|set| set.len() > 1)
}

#[test]
fn the_linear_sets_are_the_textbooks_fixed_point() {
    property(1000, 300, grammars(), |text| {
        let grammar = grammar(&text);
        let sets = Sets::new(&grammar).unwrap();
        assert_eq!(sets, fixed_point::sets(&grammar));
        are_hard(&sets)
    });
}

#[test]
fn just_the_members_have_a_chain() {
    property(1000, 300, grammars(), |text| {
        let grammar = grammar(&text);
        let sets = Sets::new(&grammar).unwrap();
        let explainer = Explainer::new(&grammar, &sets);
        let explained = |set: Named| -> Vec<TerminalId> {
            let chains = explainer.chains(set);
            grammar.terminals().filter(|&terminal| !chains.to(terminal).is_empty()).collect()
        };
        for id in grammar.nonterminals() {
            assert_eq!(explained(Named::First(Symbol::Nonterminal(id))), *sets.first[id.index()]);
            assert_eq!(explained(Named::Follow(id)), *sets.follow[id.index()]);
        }
        are_hard(&sets)
    });
}

fn follow(text: &str, name: &str) -> String {
    let grammar = grammar(text);
    let set = &Sets::new(&grammar).unwrap().follow[grammar.find_nonterminal(name).unwrap().index()];
    grammar.spell_all(&set.iter().copied().map(Symbol::Terminal).collect::<Vec<_>>())
}

#[test]
fn follow_sets_that_others_get_wrong() {
    assert_eq!(follow("S -> A x | y B z\nA -> a B | ε\nB -> b A | ε", "A"), "x z");
    assert_eq!(follow("S -> A x A y\nA -> a", "A"), "x y");
    assert_eq!(follow("S -> A B C\nA -> a\nB -> b | ε\nC -> B B", "A"), "b $");
    assert_eq!(follow("S -> A\nA -> A a | ε\nU -> A u", "A"), "a $");
}

#[test]
fn a_chain_is_the_shortest() {
    let grammar = grammar("S -> A | B\nA -> C\nC -> x\nB -> x");
    let sets = Sets::new(&grammar).unwrap();
    let chain = Explainer::new(&grammar, &sets)
        .chains(Named::First(Symbol::Nonterminal(Grammar::START)))
        .to(TerminalId::new(0));
    let productions: Vec<String> = chain
        .iter()
        .map(|step| match step {
            Step::Begins { production, .. } => grammar.spell_production(*production),
            other => panic!("{other:?}"),
        })
        .collect();
    assert_eq!(productions, ["S -> B", "B -> x"]);
}
