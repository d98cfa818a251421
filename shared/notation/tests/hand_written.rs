//! The bodies of hand-written rules.

use super::{notation, reads, reads_with, refuses};
use crate::notation::Overrides;

#[test]
fn symbols_with_no_spaces() {
    reads(
        "E->TE'\nE'->+TE'|ε\nT->(E)|id",
        "E -> T E'; E' -> '+' T E' | ε; T -> '(' E ')' | id",
        "TE' is read as T E'",
    );
    reads("S -> aSb | ab", "S -> a S b | a b", "[Notation spaced]");
    reads("S->ifEthenS|int\nE->b", "S -> if E then S | int; E -> b", "[Notation spaced]");
    reads("S->SS+|SS*|a", "S -> S S '+' | S S '*' | a", "[Notation spaced]");
    reads(
        "S -> if E then S | AB\nE -> x\nA -> a\nB -> b",
        "S -> if E then S | A B; E -> x; A -> a; B -> b",
        "AB is read as A B",
    );
    reads("<a> ::= <b><a>|\"\"\n<b> ::= x<a>y", "<a> -> <b> <a> | ε; <b> -> x <a> y", "");
}

#[test]
fn words_stay_whole() {
    reads("Answer -> yes | no", "Answer -> yes | no", "");
    reads("S -> SELECT | INSERT", "S -> SELECT | INSERT", "");
    reads("S -> T | SET\nT -> t", "S -> T | SET; T -> t", "");
    reads("S -> ab | ba", "S -> ab | ba", "[Notation compact]");
    reads("S -> I D ID\nI -> i\nD -> d", "S -> I D ID; I -> i; D -> d", "");
    reads(
        "T -> int[] x | else-if | #include stdio.h",
        "T -> 'int[]' x | 'else-if' | '#include' 'stdio.h'",
        "",
    );
    reads("E -> E1 + T | T\nT -> id", "E -> E1 '+' T | T; T -> id", "between E and 1");
    reads(
        "Stmt -> do List | go ListStmt\nList -> x",
        "Stmt -> do List | go ListStmt; List -> x",
        "between List and Stmt",
    );
}

#[test]
fn punctuation_parts_symbols() {
    reads(
        "Sum->Term+Sum|Term\nTerm->num",
        "Sum -> Term '+' Sum | Term; Term -> num",
        "is read as Term + Sum",
    );
    reads("V -> name[num]", "V -> name '[' num ']'", "is read as name [ num ]");
    reads("S -> show( V );\nV -> x", "S -> show '(' V ')' ';'; V -> x", "is read as show (");
    reads(
        "L -> L,E | E\nE -> NUM | STRING",
        "L -> L ',' E | E; E -> NUM | STRING",
        "is read as L , E",
    );
    reads("<e> -> <(> <e> <||> <e> <)>", "<e> -> '(' <e> '||' <e> ')'", "");
    reads("S -> <X> b\nX -> a", "S -> X b; X -> a", "<X> is read as X");
    reads("E → （ E ） ｜ i", "E -> '(' E ')' | i", "full-width");
}

#[test]
fn usual_words_for_empty() {
    reads("S -> a S | \\epsilon", "S -> a S | ε", "");
    reads("<s> ::= a <s> | <empty>", "<s> -> a <s> | ε", "");
    reads("S -> a S | Ɛ", "S -> a S | ε", "Ɛ is read as empty");
    reads("S -> a ε S | b", "S -> a S | b", "stands beside other symbols");
    reads("E -> lambda id . E | id", "E -> 'lambda' id '.' E | id", "stands beside other symbols");
    reads("S -> a S | empty\nempty ->", "S -> a S | empty; empty -> ε", "");
}

#[test]
fn other_words_are_empty_by_their_place() {
    for word in ["e", "#", "NULL", "rien", "!"] {
        reads(&format!("L -> x L | {word}"), "L -> x L | ε", "is read as empty [Epsilon ε]");
    }
    reads(
        "E -> x E' T'\nE' -> + E' | nic\nT' -> * T' | nic",
        "E -> x E' T'; E' -> '+' E' | ε; T' -> '*' T' | ε",
        "nic is read as empty",
    );
    reads("L -> x L | zilch", "L -> x L | zilch", "[Epsilon zilch]");
    reads("S -> a S | b", "S -> a S | b", "");
    reads("S -> a S | ' '", "S -> a S | ε", "is read as empty");
    reads("S -> a S | <vazio>\nS -> b | vazio", "S -> a S | ε | b | ε", "is read as empty");
    reads(
        "S -> A B C D H\nA -> ,\nB -> ;\nC -> :\nD -> =\nH -> #",
        "S -> A B C D H; A -> ','; B -> ';'; C -> ':'; D -> '='; H -> '#'",
        "# is read as a terminal",
    );
    reads(
        "V -> true | false | null\nL -> V L |",
        "V -> true | false | null; L -> V L | ε",
        "[Epsilon null]",
    );
    reads("H -> a|b|c|d|e|f", "H -> a | b | c | d | e | f", "e is read as a terminal");
    reads(
        "L -> H L | e\nH -> c | d | e | f",
        "L -> H L | ε; H -> c | d | e | f",
        "e is read as empty",
    );
    reads("S -> a S | e | ε", "S -> a S | e | ε", "");
    reads("S -> i S e S | e", "S -> i S e S | e", "e is read as a terminal");
    reads("Op -> & | ^ | x", "Op -> '&' | '^' | x", "is read as a terminal");
    reads("S -> a S | $", "S -> a S | $", "[Epsilon $]");
    reads("S -> A b\nA -> a | $", "S -> A b; A -> a | ε", "$ is read as empty");
    reads("S -> 'a' S 'b' | 'ε'", "S -> a S b | ε", "ε is read as empty");
}

#[test]
fn terminals_that_look_like_notation() {
    reads("E -> x || E | x && E | x", "E -> x '||' E | x '&&' E | x", "");
    reads("R -> = | # | < | <= | <> | |= | ε", "R -> '=' | '#' | '<' | '<=' | '<>' | '|=' | ε", "");
    reads("S -> ( S ) '|' | '$' | \"S\" | '#'", "S -> '(' S ')' '|' | '$' | 'S' | '#'", "");
    reads("T -> F // T | F # T | F\nF -> x", "T -> F '//' T | F '#' T | F; F -> x", "");
    reads("S -> \"number\" id | <num>", "S -> 'number' id | num", "<num> has no rule");
    reads("<p> ::= <p> -> id | id", "<p> -> <p> '->' id | id", "");
    reads("s ::= '\\' s | '''", "s -> '\\\\' s | '\\''", "");
    reads("S → ‘a’ S | “b”", "S -> a S | b", "");
    reads("Op -> + | - | | | &", "Op -> '+' | '-' | '|' | '&'", "so it is a terminal");
    reads(
        "E -> E | x\nE -> E & x\nE -> x",
        "E -> E '|' x | E '&' x | x",
        "| is read as a terminal",
    );
    reads("C -> ' x ' | y", r"C -> '\'' x '\'' | y", "quotation marks are read as terminals");
    reads(
        "program -> program id ;\nx -> y",
        "program -> 'program' id ';'; x -> y",
        "not as the non-terminal",
    );
}

#[test]
fn slashes() {
    reads("S -> aA/b\nA -> c/ε", "S -> a A | b; A -> c | ε", "/ is read as parting alternatives");
    reads("S -> a S / b", "S -> a S | b", "/ is read as parting alternatives");
    reads("S->aB/b\nB->c/@", "S -> a B | b; B -> c | ε", "/ is read as parting alternatives");
    reads("S -> a / b", "S -> a '/' b", "[Notation slash]");
}

#[test]
fn actions_are_passed_over() {
    reads("S -> id #push = E #assign\nE -> num", "S -> id '=' E; E -> num", "read as an action");
    reads("S ::= a B {S.v = B.v}\nB ::= b", "S -> a B; B -> b", "read as an action");
    reads("E -> E1 + x { print('+') } | x", "E -> E '+' x | x", "E1 is read as E");
    reads("S -> if #save x #if | y #pop", "S -> if x | y", "read as an action");
    reads("S -> a S | b -------- c d", "S -> a S | b", "a row of dashes");
    reads("S -> 'a' S [0.25] | 'b' [0.75]", "S -> a S | b", "read as an action");
    reads("S -> a @open S @close | b", "S -> a S | b", "read as an action");
    reads("S -> a S | b # the usual list", "S -> a S | b", "read as a comment");
    reads("S -> { id = x ; } S | ε", "S -> '{' id '=' x ';' '}' S | ε", "");
}

#[test]
fn ebnf_among_unquoted_terminals() {
    let list = "l -> x l_rep; l_rep -> ',' x l_rep | ε";
    reads("l ::= x ( , x )*", list, "[Notation bnf]");
    reads("l -> x { , x }", list, "[Notation bnf]");
    reads(
        "b -> { stmt* }\nstmt -> ( b )",
        "b -> '{' b_rep '}'; b_rep -> stmt b_rep | ε; stmt -> '(' b ')'",
        "this * is read as EBNF",
    );
    reads("b -> begin { s } end", "b -> begin '{' s '}' end", "[Notation ebnf]");
    reads("S -> a L+\nL+ -> , a L+ | ε", "S -> a L+; L+ -> ',' a L+ | ε", "");
}

#[test]
fn ebnf_among_quoted_terminals() {
    reads("l = x {',' x} .", "l -> x l_rep; l_rep -> ',' x l_rep | ε", "");
    reads("s: 'a'\n( WORD\n  'b' )?", "s -> a s_opt; s_opt -> WORD b | ε", "[Notation lines]");
    reads("E -> T + E | 'x'\nT -> 'y'", "E -> T '+' E | x; T -> y", "[Notation ebnf]");
    reads("F -> ( F ) | 'x'", "F -> '(' F ')' | x", "[Notation ebnf]");
    reads("b -> { s }\ns -> id ';' s | ε", "b -> '{' s '}'; s -> id ';' s | ε", "[Notation ebnf]");
    reads("s : op=('+'|'-') ;", "s -> 'op=' s_alt; s_alt -> '+' | '-'", "means nothing in EBNF");
}

#[test]
fn ranges() {
    reads(
        "d = '0' | '1' | ... | '3' | 'a'..'c' ;",
        "d -> '0' | '1' | '2' | '3' | a | b | c",
        "from 1 to 3",
    );
    reads("L -> 'а' | ... | 'г'", "L -> а | б | в | г", "from а to г");
    reads("D -> 0 | . . . | 3", "D -> '0' | '1' | '2' | '3'", "from 0 to 3");
    reads("N -> 'x' 'a'..'b'", "N -> x N_alt; N_alt -> a | b", "from a to b");
    reads("n -> - [0-9] | ε", "n -> '-' '[0-9]' | ε", "one character of that set");
    reads("T -> array [ 1 .. 9 ] | ε", "T -> array '[' '1' '..' '9' ']' | ε", "");
}

#[test]
fn the_user_overrides_a_guess() {
    reads_with(&notation("bnf"), "E -> 'x' + E", "E -> x '+' E", "");
    reads_with(&notation("ebnf"), "S -> a {b}", "S -> a S_rep; S_rep -> b S_rep | ε", "");
    reads_with(&notation("compact"), "S -> ab | if", "S -> a b | i f", "");
    reads_with(&notation("spaced"), "S -> a b | bS", "S -> a b | bS", "is a space missing");
    reads_with(&notation("plain"), "S -> a S ;\nS -> b #go ;", "S -> a S ';' | b '#go' ';'", "");
    reads_with(&notation("lines"), "S -> a | b\n     c", "S -> a '|' b | c", "");
    reads_with(&notation("unquoted"), "S -> ' a", r"S -> '\'' a", "");
    let epsilon = |word: &str| Overrides { epsilon: Some(word.into()), ..Overrides::default() };
    reads_with(&epsilon("ε"), "S -> a S | e", "S -> a S | e", "");
    reads_with(
        &Overrides { arrow: Some("is".into()), ..epsilon("nil") },
        "S is a S | nil",
        "S -> a S | ε",
        "",
    );
}

#[test]
fn mistakes_are_named() {
    refuses("S -> 'a' . 'b' . S . S . S . '.'", "this . is no known operator");
    refuses("<d> ::= <id>+, : <d>", "a list with separators");
    refuses("S -> [A] [B] [S]\nA -> a [B]\nB -> [A] | b", "square brackets seem to mark");
    reads("E -> T | E | T\nT -> x", "E -> T | E '|' T; T -> x", "this | is read as a terminal");
    reads("E -> y | E | T\nT -> x", "E -> y | E | T; T -> x", "quote a | that is a terminal");
    refuses("S -> a B -> c", "a second arrow");
    refuses("S -> \"abc d", "never closed");
    refuses("G = ({S}, {a}, P, S)\nP = { S -> a }", "a second arrow");
}
