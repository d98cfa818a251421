use super::check;
use crate::marking::sets::mark;
use crate::testing::{grammar, table};

/// FIRST(S) = {a, b, =}, FIRST(A) = {a, ε}, FOLLOW(S) = {$}, FOLLOW(A) = {b}.
pub const PLAIN: &str = "S -> A b | = c\nA -> a | ε";
/// The marks of a set are terminals here.
pub const BRACES: &str = "S -> { L } | x\nL -> S M | ε\nM -> , S M | ε";

#[track_caller]
pub fn check_named(rules: &str, file_name: &str, epsilon: Option<&str>, cases: &[(&str, &str)]) {
    let grammar = grammar(rules);
    let sets = table(&grammar).0;
    check(cases, |text| mark(text, file_name, &grammar, &sets, epsilon, &mut Vec::new()));
}

#[track_caller]
pub fn check_sets(rules: &str, cases: &[(&str, &str)]) {
    check_named(rules, "answers", None, cases);
}

#[test]
fn marks_that_are_terminals_are_told_from_those_of_a_set() {
    check_sets(
        BRACES,
        &[
            ("FIRST(L) = {{, x, epsilon}\nFOLLOW(S) = {,, }, $}", "2 right"),
            ("First(M)= [',', EPSILON]\nFollow(L)= ['}']", "2 right"),
            (
                "FIRST(M) = { , ε }\nFOLLOW(S) = { $ , } }\nFIRST(S) = { { x }\nFIRST({) = { { }",
                "4 right",
            ),
            ("FIRST(S M) = {x, {}   FOLLOW(L) = {}}", "2 right"),
            ("FIRST sets\nS: { x\nM: , λ\n\nFOLLOW sets\nS -> $ , }", "3 right"),
            ("Follow:\nS:\n    , $ }\nL:\n    }", "2 right"),
            ("S : { x : $ , }\nL : { x eps : }", "4 right"),
            ("===First-sets-begin:\nS -> [ { x ]\nM -> [ , ε ]\n===First-sets-end", "2 right"),
            ("symbol;FIRST;FOLLOW\nS;{ x;$ , }\nL;{ x ε;}", "4 right"),
            ("nonterminal,nullable,first,follow\nL,true,x '{','}'", "3 right"),
            ("| Rule | First |\n| --- | --- |\n| M | {',', Lambda} |\n| S | {x, '{'} |", "2 right"),
            (
                "FIRST(S) = {x; '{'};  // from S\n**FOLLOW(L)** = {'}'} (as in S)\nFollow of M = {'}'}",
                "3 right",
            ),
            ("    FIRST  FOLLOW\nL   x { ε  }", "2 right"),
            ("PRIMEROS(S) = {x, '{'}\nSIGUIENTES(L) = {'}'}", "2 right"),
            ("FOLLOW(S) = { $ , } }", "error: its comma may be a member or a separator"),
            ("FOLLOW(L) = {}", "0 right, wrong: FOLLOW(L)"),
        ],
    );
    check_sets("S -> A ; | A b | A c\nA -> a", &[("Follow\nA: b ; ; ; c ;\nS: $ ;", "2 right")]);
    let operators = "S -> R x\nR -> : | == | = | <";
    check_named(
        operators,
        "first.tsv",
        None,
        &[
            ("S\t:\t==\t=\t<\nR\t==\t:\t=\t<", "2 right"),
            ("R\t:\t==\t=\t<", "1 right"),
            ("R\t==\t:\t<", "0 right, wrong: FIRST(R)"),
            ("S = : == = <\nR = = : == <", "2 right"),
            ("S : : == = <\nR : < : == =", "2 right"),
        ],
    );
    check_sets("S -> { S } | a + b", &[("FOLLOW(S) = { a } + { b }", "error: one set or several")]);
}

#[test]
fn working_counts_by_its_last_value() {
    check_sets(
        BRACES,
        &[
            ("FOLLOW(M) = FOLLOW(L) = {'}'}\nFOLLOW(S) = FOLLOW(M) + {',', $}", "3 right"),
            ("FOLLOW(S) = FIRST(M) - {ε} ∪ FOLLOW(L) ∪ {$}", "1 right"),
            ("FOLLOW(S) = FIRST(M) U FOLLOW(L) = {',', '}', EOF}", "1 right"),
            ("FOLLOW(S) = (FIRST(M) - {ε}) ∪ FOLLOW(L) ∪ {$}", "1 right"),
            ("FOLLOW(L) = FOLLOW(L)", "0 right, wrong: FOLLOW(L)"),
        ],
    );
    check_sets(
        PLAIN,
        &[
            ("FIRST(S) = FIRST(A)\\{ε} ∪ {b, =}", "1 right"),
            ("FIRST(S) = { FIRST(A) - ε } U { b , = }", "1 right"),
            ("FIRST(A) = {ε} ∪ (FIRST(a) - {ε})", "1 right"),
            ("FIRST(S) =\n    FIRST(A) - {ε}\n  + {b} + {=}\n  = {a, b, =}", "1 right"),
            ("FIRST(S) = FIRST(A b) + FIRST(= c)\n           {a, b}", "0 right, wrong: FIRST(S)"),
            ("FIRST(S) = FIRST(A) = {a, b, =}\nFIRST(A) = {a, ε}", "2 right"),
            ("FIRST(S) = {a,\n  b,\n  =}", "1 right"),
            ("FIRST(A) = {a} {ε}", "error: side by side"),
            ("FIRST(A) = banana = {a, ε}", "error: banana"),
            ("FIRST(A) = FIRST(Q)", "error: the grammar has no symbol Q"),
        ],
    );
}

#[test]
fn no_character_of_an_answer_is_ignored() {
    check_sets(
        PLAIN,
        &[
            ("nullable(S) = yes.", "0 right, wrong: nullable(S)"),
            ("nullable(S) = banana", "error: expected yes or no"),
            ("nullable(S) =", "error: expected yes or no"),
            ("nullable(S) = no, yes", "error: expected yes or no"),
            ("FIRST(A) = {a, ε} ∪ b", "0 right, wrong: FIRST(A)"),
            ("FIRST(A) = {a, ε}, b", "0 right, wrong: FIRST(A)"),
            ("FIRST(A) = {a, ε} b", "error: 'b' is not understood"),
            ("FIRST(A) = {a, ε} and b", "error: not understood"),
            ("FIRST(A) = {a, ε} (and b)", "error: not understood"),
            ("FIRST(A) = {a, ε} (b)", "error: not understood"),
            ("FIRST(A) = {a, ε} ∩ {a}", "error: not understood"),
            ("FIRST(A) = {a, ε} ∪", "error: ends where a set should follow"),
            ("FIRST(A) = {a, ε}}", "error: not understood"),
            ("FIRST(A) = {a, ε", "error: a } is missing"),
            ("FIRST(A) = a ε obviously", "error: obviously"),
            ("FIRST(A) = {a and ε}", "error: and"),
            ("FIRST(A) != {a, ε}", "error: cannot be read"),
            ("FIRST(A) = {a}\nε", "error: may be an answer"),
            ("FIRST(A) = {a, ε}. // from A -> a | ε", "1 right"),
            ("FIRST(A) = {a, ε} because A -> a | ε", "1 right"),
        ],
    );
}

#[test]
fn an_unknown_word_is_a_mistake_only_if_no_meaning_of_it_is_right() {
    check_sets(
        PLAIN,
        &[
            ("FIRST(A) = {a, ε, y}", "0 right, wrong: FIRST(A)"),
            ("FIRST(A) = {b, y}", "0 right, wrong: FIRST(A)"),
            ("FIRST(S) = {A, b, =}", "0 right, wrong: FIRST(S)"),
            ("FIRST(A) = {a, $}", "0 right, wrong: FIRST(A)"),
            ("FOLLOW(A) = {b, ε}", "0 right, wrong: FOLLOW(A)"),
            ("FIRST(A) = {a, zilch}", "error: zilch is no terminal"),
            ("FOLLOW(S) = {stop}", "error: stop is no terminal"),
            ("FOLLOW(Q) = {$}", "error: the grammar has no non-terminal Q"),
        ],
    );
    check_named(PLAIN, "answers", Some("zilch"), &[("FIRST(A) = {a, zilch}", "1 right")]);
    check_named(PLAIN, "answers", Some("$"), &[("FIRST(A) = {a, $}\nFOLLOW(S) = {$}", "2 right")]);
}

#[test]
fn epsilon_and_the_end_have_many_spellings() {
    check_sets(
        PLAIN,
        &[
            ("FIRST(A) = {a, nil}\nFOLLOW(S) = {dollar}", "2 right"),
            ("FIRST(A) = {a, NULL}\nFOLLOW(S) = {@}", "2 right"),
            ("FIRST(A) = {a, #}\nFOLLOW(S) = {#}", "2 right"),
            ("FIRST(A) = [a, !]\nFOLLOW(S) = [TK_DOLLAR]", "2 right"),
            ("FIRST(A) = {a, ∅}\nFOLLOW(S) = {⊥}", "2 right"),
            ("FIRST(A) = {'a', ''}\nFOLLOW(S) = {'$'}", "2 right"),
            ("FIRST(A) = {a, @}\nFOLLOW(S) = {$}\nFOLLOW(A) = {b, @}", "2 right, wrong: FOLLOW(A)"),
            ("$FIRST(A) = \\{a, \\epsilon\\}$\nFOLLOW(S) = \\{\\$\\}", "2 right"),
            ("FIRST（A）＝｛a，ε｝", "1 right"),
            ("Follow\nS ===> EOF #\nA ===> b #", "2 right"),
        ],
    );
    check_sets("S -> ( S ) | a", &[("FOLLOW(S) = ) #\nFOLLOW(S) = ) #", "1 right")]);
}

#[test]
fn each_set_counts_once() {
    check_sets(
        PLAIN,
        &[
            ("FIRST(A) = {a, ε}\nFIRST(A) = {ε, a}\nFIRST(A) = a ε", "1 right"),
            ("FIRST(A) = {a}\nFIRST(A) = {a}", "0 right, wrong: FIRST(A)"),
            ("FIRST(A) = {a}\nFIRST(A) = {a, ε}", "error: FIRST(A) is given twice"),
            ("nullable(A) = no\nNullable = {A}", "error: nullable(A) is given twice"),
            ("Nullable non-terminals: A", "2 right"),
            ("Nullable = {A, S}", "1 right, wrong: nullable(S)"),
        ],
    );
}

#[test]
fn lists_are_read_in_every_layout() {
    check_sets(
        PLAIN,
        &[
            ("S {a, b, =} {$}\nA {a, ε} {b}", "4 right"),
            ("FOLLOW FIRST\nS {$} {a, b, =}", "2 right"),
            ("S {$} {a, b, =}", "error: which of these sets is FIRST"),
            ("NT,FIRST,FOLLOW\nS,{a,b,=},{$}\nA,{a,ε},{b}", "4 right"),
            ("S\ta b =\t$\nA\ta ε\tb", "4 right"),
            ("S,\"a, b, =\",$\nA,\"a, ε\",b", "4 right"),
            ("S | a b = | $\nA | a ε | b", "4 right"),
            ("NT,FIRST\nS,a,b,=\nA,a,ε,", "2 right"),
            ("FIRST: {'S': {'a', 'b', '='}, 'A': ['a', 'ε']}\nFollow\n{'A': {'b'}}", "3 right"),
            ("NON-TERMINAL: A\nFIRST-SET: a ε\nFOLLOW-SET: b", "2 right"),
            ("S: S a\nS: A\nFirst\nA: a ε\nType a string\nq a", "1 right"),
            ("Symbol Nullable First Follow\nA yes {a,ε} {b}", "3 right"),
            ("| `S` | `{a, b, =}` | `{$}` |\n| A | a ε | b |", "4 right"),
            (
                "{\n\"first\": {\n\"A\": [\"a\", \"ε\"]\n},\n\"follow\": {\n\"A\": [\"b\"]\n}\n}",
                "2 right",
            ),
            ("\\item $\\text{FIRST}(A) = \\{a, \\varepsilon\\}$", "1 right"),
            ("A: FIRST = {a, ε}, FOLLOW = {b}", "2 right"),
            ("Non-terminal: A\n  First: a, ε\n  Follow: b\n  Nullable: yes", "3 right"),
            ("1. First of A is {a, ε}\nb) the FOLLOW set of A = {b}\n- FOLLOW(S): $", "3 right"),
            ("FIRST集：\nA：a ε\nFOLLOW集：\nA：b", "2 right"),
            ("First\nA -> a ε\na -> a\nPredict sets\nA -> a b", "2 right"),
            ("First\n\"A\": [\n  \"a\",\n  \"ε\"\n],\n\"S\": [\"a\", \"b\", \"=\"]", "2 right"),
        ],
    );
}

#[test]
fn tables_are_read_in_every_layout() {
    check_sets(
        PLAIN,
        &[
            ("FIRST,NT,FOLLOW\na b =,S,$\na ε,A,b", "4 right"),
            (",S,A\nFIRST,a b =,a ε\nFOLLOW,$,b", "4 right"),
            ("        S      A\nFIRST   a b =  a ε\nFOLLOW  $      b", "4 right"),
            ("| | S | A |\n|-|-|-|\n| First | a b = | a ε |\n| Follow | $ | b |", "4 right"),
            (
                "| X | FIRST(X) |\n|---|---|\n| `S` | `{a, b, =}` |\n| **A** | {`a`, `ε`} |",
                "2 right",
            ),
            ("X | First | Follow\n--|--|--\nA -> a \\| ε | a, ε | b", "2 right"),
            (
                "## FIRST\n| NT | Set | Why |\n|---|---|---|\n| A | {a, ε} | FIRST(a) = {a} |",
                "1 right",
            ),
            (
                "    +-----+------+\n    |first|follow|\n+---+-----+------+\n| A |a ε  |b     |",
                "2 right",
            ),
            ("n,NT,nullable,first,mark\n1,S,,a b =,good\n2,A,x,a,fine", "4 right"),
            ("| First | Follow |\n|-|-|\n| FIRST(A) = {a, ε} | FOLLOW(A) = {b} |", "2 right"),
            ("nonterminal,first\nS,=' a b", "1 right"),
            ("NT,FIRST,null?\nA,a,yes", "error: may say what is nullable"),
            ("NT,FIRST\n---,---\nA,a ε", "1 right"),
            ("NT,FIRST,FOLOW\nS,a b =,$", "error: the column FOLOW holds sets"),
            ("NT,FIRST,FOLLOW\nS,a b =,$\nQ,a,b", "error: the grammar has no symbol Q"),
            ("| NT | FIRST |\n|---|---|\n| S | a b = |\n| A | a | ε |", "error: under no heading"),
        ],
    );
}

#[test]
fn rules_and_prose_are_passed_over_only_where_they_cannot_be_answers() {
    check_sets(
        PLAIN,
        &[
            ("S -> A b | = c\nA -> a | ε\n\nFIRST(A) = {a, ε}", "1 right"),
            ("First and follow\nS -> A b\n   | = c\nA -> a\nA -> ε\nFIRST\nA -> a ε", "1 right"),
            ("FIRST\nA -> a", "0 right, wrong: FIRST(A)"),
            (
                "Name: Ada Byron\nA solution to the second exercise\nFIRST(A) = {a, ε}\nThank you",
                "1 right",
            ),
            ("FIRST(A) = {a, ε}\nPREDICT(A -> a) = {a}\n// FIRST(A) = {a}", "1 right"),
            ("FIRST(A) = {a, ε}\nAlso add b to FIRST(A)", "error: may be an answer"),
            ("FIRST(A) = {a, ε}\nWe get {b} as what follows A", "error: may be an answer"),
            ("FIRST(A) = {a, ε}\nS is nullable.", "1 right, wrong: nullable(S)"),
            ("FIRST(A) = {a, ε}\nI think that S is nullable", "error: may be an answer"),
            ("FIRST(A) = {a, ε}\nFOLOW(A) = {b}", "error: FOLOW(A) is neither FIRST nor FOLLOW"),
            ("FIRST\nA: a ε\nZ: a b", "error: the grammar has no symbol Z"),
            ("FIRST(A) = {a, ε}\nFollow: {b}", "error: may be an answer"),
            ("Nothing to see here", "error: there is no answer here"),
        ],
    );
}

#[test]
fn the_files_name_or_the_answers_say_which_sets_they_are() {
    check_named(
        BRACES,
        "x.first.txt",
        None,
        &[("L }\nM }", "error: they fit only as FOLLOW sets")],
    );
    check_sets(
        BRACES,
        &[
            ("L }\nM x", "1 right, wrong: FOLLOW(M)"),
            ("L }\nM , ε", "error: nothing says whether"),
            ("L x", "error: nothing says whether"),
        ],
    );
}

#[test]
fn a_heading_may_stand_above_a_list_in_columns() {
    check_sets(
        PLAIN,
        &[("FOLLOW\nS\t$\nA\tb", "2 right"), ("FIRST sets\nS  a  b  =\nA  a  ε", "2 right")],
    );
}
