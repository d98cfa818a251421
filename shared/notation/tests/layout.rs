//! How hand-written rules start and end, and what stands around them.

use super::{reads, refuses, understood};
use crate::notation::Overrides;

#[test]
fn heads_and_arrows() {
    reads("(1) S -> a S\n(2)   -> b\n(3)   | c", "S -> a S | b | c", "");
    reads("Grammar: S -> a B\n(ii) B -> b", "S -> a B; B -> b", "");
    reads("\"S\" -> \"a\" \"S\" | \"\"", "S -> a S | ε", "");
    reads("# S ::= 'a' T\n# T ::= 'b'", "S -> a T; T -> b", "the mark before each rule");
    reads("S-aS|T\nT-b-c", "S -> a S | T; T -> b '-' c", "the first - of each line");
    reads(
        "[S] --> go [T]\n[T] --> [x] [S] | on",
        "S -> go T; T -> '[' x ']' S | on",
        "marking the non",
    );
    reads("S >>> a T\nT >>> b", "S -> a T; T -> b", "the first >>> of each line");
    reads("S 2 a T\nT 1 b\nT 0", "S -> a T; T -> b | ε", "the count before each body");
    reads("S aS bT\nT cT d", "S -> a S | b T; T -> c T | d", "there are no arrows");
    refuses(&("word\n".repeat(11) + "x = y"), "most lines are no rules");
    reads("S\n  T S\n  eps\nT\n  x\n  ||", "S -> T S | ε; T -> x | '||'", "in the margin");
    reads("<_> ::= <s>\n<s> ::= a", "<_> -> <s>; <s> -> a", "");
    refuses("S->aTSb\nT->c\nTS->d", "TS is several symbols");
    reads("S===a T\nT===eps", "S -> a T; T -> ε", "");
    reads(
        "S -> a T\nT -> -> b | T -> T",
        "S -> a T; T -> '->' b | T '->' T",
        "this -> is read as a terminal",
    );
    reads("e : t '+' e\n  : t\nt : 'x'", "e -> t '+' e | t; t -> x", "");
    reads("#<n> ::= 0\n\"<s>\" : \"a\" \"<s>\"\n  | ;", "<s> -> a <s> | ε", "");
    reads("2\nS>a T\nT>b", "S -> a T; T -> b", "the first > of each line");
    reads("S\ta\tT\nT\tb\tS\nT\t~", "S -> a T; T -> b S | ε", "there are no arrows");
    reads(
        "S -> A\n| B\nB : c d\nA -> c d",
        "S -> A | B; B -> c d; A -> c d",
        "has : where the others have ->",
    );
    reads("<s> ::= a\n<t> = <u> <v>", "<s> -> a; <t> -> u v", "has = where the others have ::=");
    refuses("S -> a B\nB = c", "the rule for B has = where the others have ->");
    refuses("S -> a B\na B -> c", "expected one non-terminal before ->");
}

#[test]
fn ends_of_rules() {
    reads("S -> a S (1)\nS -> b (2)", "S -> a S | b", "the number after each rule");
    reads("S -> a A~\nA -> (~", "S -> a A; A -> '('", "the last ~ of each rule");
    reads("S -> a A, A -> b", "S -> a A; A -> b", "");
    reads("s\n  : 'a' t\n  | t\n  ;\nt : 'b' ; u : 'c' ;", "s -> a t | t; t -> b; u -> c", "");
    reads("S -> x = E ;\nE -> x", "S -> x '=' E ';'; E -> x", "");
    reads("S -> [ a T ]\nT -> [ ε ]", "S -> a T; T -> ε", "the [ ] around every rule");
    reads(
        "S -> A end\nS -> b end\nA -> c end\nA -> d end\nA -> end",
        "S -> A | b; A -> c | d | ε",
        "the last end of each rule",
    );
    reads("P -> L EOF\nL -> x L | ε", "P -> L $; L -> x L | ε", "EOF is read as the end of input");
}

#[test]
fn lines_of_one_rule() {
    reads("S ->\n  | a S\n  | b", "S -> a S | b", "only leading the first alternative");
    reads(
        "S -> a A b\nA A | c\nA -> d",
        "S -> a A b A A | c; A -> d",
        "going on with the rule for S",
    );
    reads("S -> a\n     b", "S -> a b", "[Notation lines]");
    reads("L -> x L\n     x", "L -> x L | x", "each line of a rule is read as an alternative");
}

#[test]
fn the_layout_of_the_c_standard() {
    let text = "(6.8) stmt:\n  expr_opt ;\n  default : stmt\nexpr:\n  x\n  expr | x\n  expr op x\n\
                op: one of\n  * ||\n  | (";
    let rules = "stmt -> stmt_opt ';' | default ':' stmt; stmt_opt -> expr | ε; \
                 expr -> x | expr '|' x | expr op x; op -> '*' | '||' | '|' | '('";
    for suffix in ["_opt", "opt", " opt", "(opt)"] {
        reads(&text.replace("_opt", suffix), rules, "opt is read as making the symbol before it");
    }
}

#[test]
fn what_stands_around_the_rules() {
    reads("S -> a\nwhere S is the start symbol", "S -> a", "passed over");
    reads(
        "Terminals = { a, b }\nStart symbol: S\nA -> a\nS -> A b",
        "S -> A b; A -> a",
        "passed over",
    );
    reads(
        "S = B\nP = {\n A -> a,\n B -> A b,\n B -> c\n}",
        "B -> A b | c; A -> a",
        "taken as the start symbol",
    );
    reads("start: item 'x'\nitem: 'y'", "start -> item x; item -> y", "");
    reads("S -> a\n\nFirst sets\nS -> {a}", "S -> a", "2 lines from here on");
    reads("S -> a\n\n| x | y |\n|---|---|\n| S | a |", "S -> a", "3 lines from here on");
    reads("S -> a S | b\na a b", "S -> a S | b", "passed over");
    reads("Tokens:\nS : a", "S -> a", "passed over");
    reads("S -> N S | ε\nN -> /[0-9]+/", "S -> N S | ε", "");
    reads("S -> n + S | ε\nn -> [+-]?[0-9]+", "S -> n '+' S | ε", "read as a regex");
    reads("%token -> a | b\nS -> a b", "S -> a b", "passed over");
    refuses("S->aSB|a\nB->b\naB->ab", "aB is several symbols");
    refuses("# one\nE -> E + x | x\n\n# two\nS -> E y\nE -> z", "another grammar starts here");
    refuses("", "there is no rule here");
    refuses("name: Ada\nage: 36\ncity: London", "this is no grammar");
}

#[test]
fn pasted_text() {
    reads("- `S -> a T`\n- `T -> b`", "S -> a T; T -> b", "");
    reads("\\<a\\_b> ::= x \\<a\\_b> \\| y", "<a_b> -> x <a_b> | y", "Markdown");
    reads("**E** → **T** + id\n**T** → id", "E -> T '+' id; T -> id", "Markdown");
    reads("**1. E -> T * E**\n\n**2. T -> id**", "E -> T '*' E; T -> id", "Markdown");
    reads(
        "S \\rightarrow a S \\mid \\middle \\mid \\epsilon",
        r"S -> a S | '\\middle' | ε",
        "one terminal",
    );
    reads("S¡úa S|¦Å", "S -> a S | ε", "");
    reads("S -> a S 丨 b", "S -> a S | b", "");
    reads("S - > a S | b", "S -> a S | b", "");
    reads("E -> x E ′\nE ′ -> + E | ε", "E -> x E'; E' -> '+' E | ε", "");
}

#[test]
fn labels_and_sets_beside_the_rules() {
    for (one, two) in [("Rule 1: ", "Rule 2: "), ("p1 ", "p2 "), ("1 - ", "2 - "), ("①", "②")] {
        reads(&format!("{one}S -> a T\n{two}T -> b"), "S -> a T; T -> b", "the label before each");
    }
    reads("1. `S -> a T`\n2. `T -> b`", "S -> a T; T -> b", "");
    reads("S -> a T 1\nT -> b 2\nT -> c 3", "S -> a T; T -> b | c", "the number after each rule");
    reads("S -> a T [1]\nT -> b [2]", "S -> a T; T -> b", "the number after each rule");
    reads("D -> 0\nD -> 1\nD -> 2", "D -> '0' | '1' | '2'", "");
    reads(
        "S -> T c {b, c}\nT -> b T {b}\n  | ε {c}",
        "S -> T c; T -> b T | ε",
        "the set after each alternative",
    );
    refuses("S->a,T\nT->b\nT,S->b", "expected one non-terminal before ->");
}

#[test]
fn lists_of_symbols_above_rules_with_no_arrows() {
    let rules = "S -> a T; T -> b T | c";
    reads("S T\na b c\nS a T\nT b T\nT c", rules, "2 lines from here on");
    reads("3\na\nb\nc\n2\nT\nS\nS\n3\nT b T\nT c\nS a T", rules, "taken as the start symbol");
    reads("S a T\nT b T\nT c", rules, "there are no arrows");
}

#[test]
fn the_first_rule_stays_the_start_symbol_though_it_is_part_of_a_later_one() {
    let text = "sign -> + | -\nbit -> 0 | 1\nbits -> bit bits | bit\nvalue -> sign bits\n\
                row -> value row | ε\ntable -> row ; table | ε";
    assert!(understood(text, &Overrides::default()).unwrap().0.starts_with("sign ->"));
}

#[test]
fn rules_that_define_tokens() {
    for regex in ["^[a-z]+$", r"\d+", r"[0-9]+(\.[0-9]+)?", r"[ \t]"] {
        reads(&format!("s ::= 'x' n\nn ::= {regex}"), "s -> x n", "read as a regex");
    }
    for words in
        ["any letter except x", "any character but (\")", "/// all the digits", "/* any digit */"]
    {
        reads(
            &format!("s ::= 'x' n?\nn ::= {words}"),
            "s -> x s_opt; s_opt -> n | ε",
            "so n is a terminal",
        );
    }
    reads("s -> x m y\nm -> /* empty */", "s -> x m y; m -> ε", "");
    reads("q -> x t\nt -> any q | all", "q -> x t; t -> any q | all", "");
}

#[test]
fn other_tools_are_named() {
    refuses("sum -> sum \"+\" n {% d => d[0] + d[2] %}", "a nearley grammar");
    refuses("\\begin{align}\nS &\\to a S \\\\\n\\end{align}", "a LaTeX environment");
}

#[test]
fn lists_that_look_like_rules() {
    reads("VN: S A\nVT: a b\nS: a A\nA: b", "S -> a A; A -> b", "lists of the symbols");
    reads("T = {a,b}\nV = {S,A}\nS = a A\nA = b", "S -> a A; A -> b", "lists of the symbols");
    reads("S A\na b\nS\nS = a A\nA = b", "S -> a A; A -> b", "passed over");
    reads("S: A B\nA: a\nB: b", "S -> A B; A -> a; B -> b", "");
}

#[test]
fn a_grammar_and_its_next_version() {
    let (before, after) = ("L -> L x | I\nI -> i", "L -> I R\nR -> x R | ε\nI -> i");
    refuses(&format!("{before}\nWithout left recursion\n{after}"), "another grammar starts here");
    reads(
        &format!("{before}\n\n{after}"),
        "L -> L x | I | I R; I -> i | i; R -> x R | ε",
        "another grammar seems to start here",
    );
    reads("S -> A\nA -> a\nS -> b\nA -> c", "S -> A | b; A -> a | c", "");
}

#[test]
fn what_follows_a_rule() {
    reads(
        "S -> N go 1.0\nN -> we 0.4\nN -> you 0.6",
        "S -> N go; N -> we | you",
        "the number after",
    );
    reads("S -> a T    r1\nT -> b      r2", "S -> a T r1; T -> b r2", "this stands apart");
    reads("S ->\ta\tT\tc\nT ->\tb\td", "S -> a T c; T -> b d", "");
    reads("# S = 'a'\nT# T = 'b'", "S -> a T; T -> b", "the mark before each rule");
    refuses("Sum = Term (. n++;.) .\nTerm = 'x' .", "Coco/R");
}
