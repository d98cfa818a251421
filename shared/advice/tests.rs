//! Each finding against a naive reference, on small random grammars.

use std::collections::{BTreeMap, BTreeSet};

use proptest::collection::vec;
use proptest::prelude::*;

use super::{Advice, Cure, Effort, MAX_LOOKAHEAD, Tree, advise, losses};
use crate::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use crate::notation::write;
use crate::rewrite::rewrite;
use crate::sets::{Shortest, useless};
use crate::table::conflict::{Conflict, conflicts};
use crate::table::{Table, cell_name};
use crate::testing::{grammar, language, names, property, table};

/// Grammars whose rules are all useful, and mostly not left-recursive. Each rule has one body that
/// leads on to the next rule, and the last has one of terminals alone.
fn useful_grammars() -> impl Strategy<Value = String> {
    let terminal = || prop::sample::select(vec!["a", "b", "c"]);
    let symbol = || prop_oneof![5 => terminal(), 2 => prop::sample::select(vec!["S", "A", "B"])];
    let rule = || (vec(terminal(), 0..2), vec(terminal(), 0..3), vec(vec(symbol(), 0..4), 0..3));
    [rule(), rule(), rule()].prop_map(|rules| {
        let mut text = "%notation bnf\n".to_owned();
        for ((head, next), (before, after, mut bodies)) in
            [("S", &["A"][..]), ("A", &["B"]), ("B", &[])].into_iter().zip(rules)
        {
            bodies.push([&before, next, &after].concat());
            let mut spelt: Vec<String> = bodies
                .iter()
                .map(|body| if body.is_empty() { "ε".to_owned() } else { body.join(" ") })
                .collect();
            spelt.sort();
            spelt.dedup();
            text += &format!("{head} -> {}\n", spelt.join(" | "));
        }
        text
    })
}

fn advised(grammar: &Grammar) -> Vec<(Conflict, Advice)> {
    let (sets, table) = table(grammar);
    let conflicts = conflicts(grammar, &sets, &table);
    let advice = advise(grammar, &sets, &table, &conflicts, Effort::Full);
    conflicts.into_iter().zip(advice).collect()
}

fn only_advice(text: &str) -> (Grammar, Advice) {
    let grammar = grammar(text);
    let mut all = advised(&grammar);
    assert_eq!(all.len(), 1, "{text}");
    (grammar, all.remove(0).1)
}

/// The textbook's parser, which takes the first production of each cell.
fn parses(grammar: &Grammar, table: &Table, sentence: &[TerminalId]) -> bool {
    let mut stack = vec![Symbol::Nonterminal(Grammar::START)];
    let mut rest = sentence;
    while let Some(top) = stack.pop() {
        let token = rest.first().copied().unwrap_or(grammar.end());
        match top {
            Symbol::Terminal(expected) if expected == token => rest = &rest[1..],
            Symbol::Terminal(_) => return false,
            Symbol::Nonterminal(head) => {
                let Some(production) = table.production(head, token) else { return false };
                stack.extend(grammar[production].body.iter().rev());
            }
        }
    }
    rest.is_empty()
}

fn sentences(grammar: &Grammar, most: usize) -> Vec<Vec<TerminalId>> {
    let ids = grammar.terminals_by_name();
    let to_ids = |names: &Vec<String>| names.iter().map(|name| ids[name.as_str()]).collect();
    language(grammar, most).iter().map(to_ids).collect()
}

/// For each sentence of up to `most` tokens, whether it has two trees or more.
fn has_two_trees(grammar: &Grammar, most: usize) -> BTreeMap<Vec<TerminalId>, bool> {
    type Counts = BTreeMap<Vec<TerminalId>, u32>;
    let mut counts = vec![Counts::new(); grammar.nonterminals().len()];
    loop {
        let mut next = vec![Counts::new(); counts.len()];
        for id in grammar.productions() {
            let mut starts = vec![(Vec::new(), 1)];
            for &symbol in &grammar[id].body {
                let ends = match symbol {
                    Symbol::Terminal(token) => &Counts::from([(vec![token], 1)]),
                    Symbol::Nonterminal(inner) => &counts[inner.index()],
                };
                let mut longer = Vec::new();
                for (start, ways) in &starts {
                    for (end, more) in
                        ends.iter().filter(|(end, _)| start.len() + end.len() <= most)
                    {
                        longer.push(([&start[..], end].concat(), (ways * more).min(2)));
                    }
                }
                starts = longer;
            }
            for (sentence, ways) in starts {
                let sum = next[grammar[id].head.index()].entry(sentence).or_default();
                *sum = (*sum + ways).min(2);
            }
        }
        if next == counts {
            return next.remove(0).into_iter().map(|(own, ways)| (own, ways > 1)).collect();
        }
        counts = next;
    }
}

fn derivation(tree: &Tree) -> Vec<ProductionId> {
    tree.nodes.iter().filter_map(|node| node.production).collect()
}

/// Carries out a leftmost derivation, and checks each step.
fn derive(grammar: &Grammar, productions: &[ProductionId]) -> Vec<TerminalId> {
    let mut form = vec![Symbol::Nonterminal(Grammar::START)];
    for &id in productions {
        let at = form.iter().position(|symbol| symbol.nonterminal().is_some()).unwrap();
        assert_eq!(form[at], Symbol::Nonterminal(grammar[id].head));
        form.splice(at..=at, grammar[id].body.iter().copied());
    }
    form.iter().map(|symbol| symbol.terminal().unwrap()).collect()
}

/// What a user does with a cure: replaces and drops rules, and adds lines.
fn paste(text: &str, cure: &Cure) -> String {
    let mut lines: Vec<String> = text.lines().map(str::to_owned).collect();
    let is_rule = |line: &str, name: &str| line.starts_with(&format!("{name} ->"));
    lines.retain(|line| !cure.dropped.iter().any(|name| is_rule(line, name)));
    for &head in &cure.changed {
        let productions = cure.grammar.productions_of(head);
        let spelt: Vec<String> = productions.map(|id| cure.grammar.spell_production(id)).collect();
        match lines.iter_mut().find(|line| is_rule(line, &cure.grammar[head].name)) {
            Some(line) => *line = spelt.join("\n"),
            None => lines.push(spelt.join("\n")),
        }
    }
    lines.extend(cure.preference_lines());
    lines.join("\n")
}

fn cells_in_conflict(grammar: &Grammar) -> BTreeSet<String> {
    let (_, table) = table(grammar);
    table.conflict_cells().map(|(head, cell)| cell_name(grammar, head, cell[0].terminal)).collect()
}

#[test]
fn pasting_a_cure_keeps_the_language_and_removes_that_conflict() {
    property(40, 15, useful_grammars(), |text| {
        let before = grammar(&text);
        let mut has_cure = false;
        for (conflict, advice) in advised(&before) {
            let Some(cure) = advice.cure else { continue };
            let mut others = cells_in_conflict(&before);
            for &(head, token) in &conflict.cells {
                others.remove(&cell_name(&before, head, token));
            }
            for cured in [paste(&text, &cure), cure.grammar_text()] {
                let after = grammar(&cured);
                assert_eq!(language(&after, 5), language(&before, 5), "{cured}");
                assert!(cells_in_conflict(&after).is_subset(&others), "{cured}");
                let (_, table) = table(&after);
                if !table.has_conflicts() {
                    assert!(sentences(&after, 5).iter().all(|own| parses(&after, &table, own)));
                }
            }
            has_cure = true;
        }
        has_cure
    });
}

#[test]
fn the_cure_of_a_single_conflict_is_what_the_rewriter_does() {
    for text in [
        "Sum -> Sum + Sum | n",
        "S -> a b | a c | d",
        "S -> id A call\nA -> call A | ε",
        "S -> A p | q\nA -> S r | s",
        "S -> P u | Q v\nP -> k m\nQ -> k n",
        "S -> a S | S b | c",
        "S -> a S a | a",
        "S -> S S | ( S ) | ε",
        "list = 'x' {',' 'x'} [','] .",
    ] {
        let (grammar, advice) = only_advice(text);
        let rewritten = rewrite(&grammar, &mut Vec::new()).unwrap().grammar;
        assert_eq!(advice.cure.unwrap().grammar_text(), write::grammar(&rewritten));
    }
}

#[test]
fn an_ambiguity_has_two_true_trees_and_a_shortest_sentence() {
    property(60, 10, useful_grammars(), |text| {
        let grammar = grammar(&text);
        let mut shortest_found = None;
        for (_, advice) in advised(&grammar) {
            let Some(ambiguity) = advice.ambiguity else { continue };
            let [first, second] = ambiguity.trees.each_ref().map(derivation);
            assert_ne!(first, second);
            assert_eq!(derive(&grammar, &first), ambiguity.sentence);
            assert_eq!(derive(&grammar, &second), ambiguity.sentence);
            let length = ambiguity.sentence.len();
            shortest_found = Some(shortest_found.unwrap_or(length).min(length));
        }
        let ambiguous = has_two_trees(&grammar, 5).into_iter().filter(|&(_, has_two)| has_two);
        let shortest = ambiguous.map(|(sentence, _)| sentence.len()).min();
        assert_eq!(shortest_found.filter(|&length| length <= 5), shortest);
        shortest.is_some()
    });
}

/// The first `k` tokens of each sentence of `symbols`, given those of each non-terminal.
fn first_k(symbols: &[Symbol], sets: &[Strings], after: &Strings, k: usize) -> Strings {
    let mut strings = after.clone();
    for &symbol in symbols.iter().rev() {
        let starts = match symbol {
            Symbol::Terminal(token) => &Strings::from([vec![token]]),
            Symbol::Nonterminal(id) => &sets[id.index()],
        };
        let pairs = starts.iter().flat_map(|start| strings.iter().map(move |end| (start, end)));
        strings =
            pairs.map(|(start, end)| start.iter().chain(end).take(k).copied().collect()).collect();
    }
    strings
}

type Strings = BTreeSet<Vec<TerminalId>>;

/// Aho and Ullman's test, which visits each non-terminal with each of its local FOLLOW sets.
fn is_ll_k(grammar: &Grammar, k: usize) -> bool {
    let empty = Strings::from([Vec::new()]);
    let mut first = vec![Strings::new(); grammar.nonterminals().len()];
    loop {
        let before = first.clone();
        for id in grammar.productions() {
            first[grammar[id].head.index()].extend(first_k(&grammar[id].body, &before, &empty, k));
        }
        if first == before {
            break;
        }
    }
    let mut seen = BTreeSet::new();
    let mut pending = vec![(Grammar::START, empty)];
    while let Some((head, follow)) = pending.pop() {
        if !seen.insert((head, follow.clone())) {
            continue;
        }
        let mut taken = Strings::new();
        for body in grammar.productions_of(head).map(|id| &grammar[id].body) {
            if !first_k(body, &first, &follow, k).into_iter().all(|string| taken.insert(string)) {
                return false;
            }
            for (at, symbol) in body.iter().enumerate() {
                if let Some(inner) = symbol.nonterminal() {
                    pending.push((inner, first_k(&body[at + 1..], &first, &follow, k)));
                }
            }
        }
    }
    true
}

#[test]
fn the_lookahead_is_the_least_k_of_the_textbooks_test() {
    property(60, 10, useful_grammars(), |text| {
        let grammar = grammar(&text);
        let mut needed = Some(1);
        for (_, advice) in advised(&grammar) {
            let own = advice.lookahead.and_then(|lookahead| lookahead.tokens_needed());
            needed = needed.zip(own).map(|(a, b)| a.max(b));
        }
        assert_eq!(needed, (1..=MAX_LOOKAHEAD).find(|&k| is_ll_k(&grammar, k)));
        needed.is_some_and(|k| k > 1)
    });
}

#[test]
fn lookahead_goes_by_the_stack_and_not_by_follow() {
    let needed = |text: &str| only_advice(text).1.lookahead.unwrap().tokens_needed();
    assert_eq!(needed("S -> a A a a | b A b a\nA -> b | ε"), Some(2));
    assert_eq!(needed("S -> a b c | a b"), Some(3));
    assert_eq!(needed("S -> a b c d | a b c e"), Some(4));
    assert_eq!(needed("S -> a b c d e | a b c d f"), None);
    assert_eq!(needed("S -> a S a | a"), None);
}

#[test]
fn a_loss_is_found_just_where_the_parser_rejects_a_sentence() {
    property(150, 30, useful_grammars(), |text| {
        let grammar = grammar(&text);
        let (sets, table) = table(&grammar);
        let resolved = table.resolved(&grammar, &sets);
        if resolved.endless_cell(&grammar).is_some() {
            return false;
        }
        let found = losses(&grammar, &sets, &resolved);
        let language = sentences(&grammar, 6);
        for loss in &found {
            assert!(!parses(&grammar, &resolved, &loss.sentence));
            assert!(loss.sentence.len() > 6 || language.contains(&loss.sentence));
        }
        let lost = language.iter().filter(|sentence| !parses(&grammar, &resolved, sentence));
        let shortest = lost.map(Vec::len).min();
        let shortest_found = found.iter().map(|loss| loss.sentence.len()).min();
        assert_eq!(shortest_found.filter(|&length| length <= 6), shortest);
        shortest.is_some()
    });
}

#[test]
fn the_generator_makes_useful_rules() {
    property(50, 50, useful_grammars(), |text| {
        let grammar = grammar(&text);
        let shortest = Shortest::new(&grammar);
        grammar.nonterminals().all(|id| shortest.production(id).is_some())
            && !useless::reachable(&grammar).contains(&false)
    });
}

#[test]
fn an_example_is_a_shortest_input_that_meets_the_conflict() {
    let example = |text: &str| {
        let (grammar, advice) = only_advice(text);
        let example = advice.example.unwrap();
        names(&grammar, &[example.read, vec![example.next]].concat()).join(" ")
    };
    assert_eq!(example("S -> if c then S E | x\nE -> else S | ε"), "if c then if c then x else");
    assert_eq!(example("S -> p A\nA -> B x | B y\nB -> a | b"), "p a");
    assert_eq!(example("S -> A z\nA -> B | C\nB -> b | ε\nC -> c | ε"), "z");
}
