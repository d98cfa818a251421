//! What is said about a conflict, and about a `%prefer` or `--resolve` that loses sentences.

use crate::shell::{Run, Shell};

const CALLS: &str = "S -> id A call\nA -> call A | ε\n";
const DANGLING: &str = "S -> if c then S Else | x\nElse -> else S | ε\n";

fn on(grammar: &str, command: &str) -> Run {
    Shell::new().file("g", grammar).run(command)
}

fn advice(grammar: &str) -> String {
    let built = on(grammar, "ll1table g");
    built.exits(1);
    built.err
}

/// The lines of the last cure.
fn cure(grammar: &str) -> String {
    let advice = advice(grammar);
    let (_, cure) = advice.rsplit_once("\n  cure: ").unwrap_or_else(|| panic!("{advice}"));
    let lines = cure.lines().skip(1).take_while(|line| line.starts_with("    "));
    lines.map(|line| format!("{}\n", line.trim())).collect()
}

#[test]
fn a_cure_can_be_pasted() {
    assert_eq!(cure("S -> a b | a c | d"), "S -> a S' | d\nS' -> b | c\n");
    for grammar in
        ["Sum -> Sum + Sum | n", "S -> a S | S b | c", "S -> a S a | a", "S -> a | a", CALLS]
    {
        let shell = Shell::new().file("g", grammar).file("cured", cure(grammar));
        assert!(shell.run("ll1fix g --check cured").clean().contains("\ncured,right,"));
    }
}

#[test]
fn the_cure_of_an_ebnf_rule_replaces_that_rule_whole() {
    let grammar = "list -> 'x' {',' 'x'} [','] ['!']\n";
    assert!(advice(grammar).contains("\n  cure: rewrite with these rules:\n"));
    let shell = Shell::new().file("g", grammar).file("cured", cure(grammar));
    assert!(shell.run("ll1fix g --check cured").exits(0).contains("\ncured,right,"));
}

#[test]
fn factoring_that_leaves_a_dangling_else_comes_with_its_preference() {
    let cured = cure("S -> if S | if S else S | x");
    assert_eq!(cured, "S -> if S S' | x\nS' -> ε | else S\n%prefer S' -> else S\n");
    on(&cured, "ll1table g").clean();
}

#[test]
fn a_preference_that_loses_a_sentence_is_not_suggested() {
    assert!(!advice(CALLS).contains("%prefer"));
    let palindromes = advice("S -> a S a | b S b | ε");
    assert!(!palindromes.contains("%prefer") && !palindromes.contains("cure"));
    assert!(palindromes.contains("always choosing S -> a S a would lose this sentence: a a\n"));
}

#[test]
fn a_written_preference_that_loses_a_sentence_gets_a_warning() {
    let grammar = format!("{CALLS}%prefer A -> call A\n");
    let warning = "g:2:6: warning: %prefer A -> call A makes the parser reject a sentence of the grammar: id call";
    let built = on(&grammar, "ll1table g");
    built.exits(0);
    assert_eq!(built.headlines(), [warning]);
    assert_eq!(on(&grammar, "parse -g g -e 'x call'").headlines()[0], warning);
    assert!(on(&grammar, "firstfollow g | ll1table").err.contains("of the grammar: id call\n"));
    let empty = on(&format!("{DANGLING}%prefer Else -> ε\n"), "ll1table g");
    assert!(empty.err.contains("of the grammar: if c then x else x\n"), "{}", empty.err);
}

#[test]
fn resolving_that_loses_a_sentence_gets_a_warning() {
    for (grammar, lost) in
        [(CALLS, "id call"), ("S -> a b | a c", "a c"), ("E -> n | E - n", "n '-' n")]
    {
        let built = on(grammar, "ll1table --resolve g");
        built.exits(0);
        assert!(
            built.err.contains(&format!("reject a sentence of the grammar: {lost}\n")),
            "{}",
            built.err
        );
    }
}

#[test]
fn the_dangling_else_loses_nothing() {
    on(&format!("{DANGLING}%prefer Else -> else S\n"), "ll1table g").clean();
    assert!(!on(DANGLING, "ll1table --resolve g").err.contains("reject"));
    // Its two forms have a rule each, which takes a search and not just a look.
    let two = "S -> if S A | unless S B | x\nA -> else S | ε\nB -> else S | ε\n";
    assert!(!on(two, "ll1table --resolve g").err.contains("reject"));
}

#[test]
fn only_the_preference_that_is_to_blame_is_named() {
    let grammar = "S -> if C S Else | x\nElse -> else S | ε\nC -> id A call\nA -> call A | ε\n\
        %prefer Else -> else S\n%prefer A -> call A\n";
    let built = on(grammar, "ll1table g");
    assert_eq!(built.headlines().len(), 1);
    assert!(built.headlines()[0].contains("%prefer A -> call A"));
}

#[test]
fn an_ambiguity_shows_its_sentence_and_both_trees() {
    let expected = "  ambiguous: this sentence has two trees: a c b\n    (S a (S (S c) b))\n    (S (S a (S c)) b)\n";
    assert!(advice("S -> a S | S b | c").contains(expected));
    assert!(advice("S -> S S | ( S ) | ε").contains("has two trees: ε\n"));
}

#[test]
fn nothing_is_called_ambiguous_without_a_sentence() {
    for grammar in
        ["E -> E + n | n", "S -> a S a | b S b | ε", "S -> A | B\nA -> a A b | x\nB -> a B c | y"]
    {
        for command in ["ll1table g", "ll1fix --steps g", "parse -g g -e a"] {
            assert!(!on(grammar, command).err.contains("ambiguous"), "{grammar}");
        }
    }
}

#[test]
fn the_lookahead_is_given_up_to_four_tokens() {
    assert!(advice(CALLS).contains("  needs 2 tokens of lookahead: "));
    assert!(
        advice("S -> a b c d | a b c")
            .contains("needs 4 tokens of lookahead: two productions fit a b c\n")
    );
    assert!(advice("S -> a b c d e | a b c d").contains("  no lookahead up to 4 decides it: "));
}

#[test]
fn ll1fix_does_not_advise_itself() {
    for grammar in
        [DANGLING, "S -> a S a | b S b | ε", "S -> A | B\nA -> a A b | x\nB -> a B c | y"]
    {
        let fixed = on(grammar, "ll1fix g");
        fixed.exits(1);
        assert!(!fixed.err.contains("ll1fix"), "{}", fixed.err);
    }
}

#[test]
fn a_rule_with_many_operators_is_shown_to_be_ambiguous() {
    for grammar in [
        "E -> E + E | E - E | E * E | E / E | ( E ) | id | num",
        "E -> E + E | E * E | E ! | - E | ( E ) | n",
        "R -> R + R | R R | R * | ( R ) | c",
    ] {
        assert!(advice(grammar).contains("ambiguous: this sentence has two trees"), "{grammar}");
    }
}
