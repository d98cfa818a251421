//! How hand-written rules start and end, and what stands around them.

use super::{reads, refuses};

#[test]
fn heads_and_arrows() {
    reads("(1) S -> a S\n(2)   -> b\n(3)   | c", "S -> a S | b | c", "");
    reads("Grammar: S -> a B\n(ii) B -> b", "S -> a B; B -> b", "");
    reads("\"S\" -> \"a\" \"S\" | \"\"", "S -> a S | ε", "");
    reads("# S ::= 'a' T\n# T ::= 'b'", "S -> a T; T -> b", "the mark before each rule");
    reads("S-aS|T\nT-b-c", "S -> a S | T; T -> b '-' c", "the first - of each line");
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
    refuses("S -> a B\nB = c", "the rule for B has = where the others have ->");
    refuses("S -> a B\na B -> c", "expected one non-terminal before ->");
}

#[test]
fn ends_of_rules() {
    reads("S -> a S (1)\nS -> b (2)", "S -> a S | b", "the number after each rule");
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
    reads("S \\rightarrow a S \\mid \\middle \\mid \\epsilon", r"S -> a S | '\\middle' | ε", "");
    reads("S - > a S | b", "S -> a S | b", "");
    reads("E -> x E ′\nE ′ -> + E | ε", "E -> x E'; E' -> '+' E | ε", "");
}
