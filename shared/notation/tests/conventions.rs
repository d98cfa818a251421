//! Conventions that few authors share, and the notes on what no reading foresees.

use super::{reads, refuses};

#[test]
fn one_bracket_as_terminal_and_as_ebnf() {
    reads(
        "b -> { { s } }\ns -> id [ num ] { , id } | do { s }",
        "b -> '{' b_rep '}'; b_rep -> s b_rep | ε; s -> id '[' num ']' s_rep | do '{' s '}'; \
         s_rep -> ',' id s_rep | ε",
        "this { is read as a terminal and others as EBNF",
    );
    reads(
        "E -> x [(+|-) E]",
        "E -> x E_opt; E_alt -> '+' | '-'; E_opt -> E_alt E | ε",
        "this [ is read as EBNF",
    );
    reads("s -> [LET] (A | B)", "s -> s_opt s_alt; s_opt -> LET | ε; s_alt -> A | B", "as EBNF");
    reads("s ::= go {x}? ;", "s -> go s_opt; s_opt -> x | ε", "at most once");
}

#[test]
fn brackets_around_characters_are_no_options() {
    reads("d ::= 'x' [0..1 | a..b]", "d -> x d_alt; d_alt -> '0' | '1' | a | b", "from 0 to 1");
    reads(
        "d -> 'x' [Arg] [0-9]",
        "d -> x d_opt '[0-9]'; d_opt -> Arg | ε",
        "[0-9] is read as a token",
    );
    reads("d ::= 'x' [0123]", "d -> x '[0123]'", "one character of that set");
}

#[test]
fn terminals_with_marks_of_their_own() {
    reads("E -> <(> E <)> | (<+>| <>=> ) E", "E -> '(' E ')' | E_alt E; E_alt -> '+' | '>='", "");
    reads("E -> t_( E t_) | id", "E -> 't_(' E 't_)' | id", "");
    reads("E->E||T|T\nT->T && x|x", "E -> E '||' T | T; T -> T '&&' x | x", "E || T");
    reads("S -> case x : S | other: S | y", "S -> case x ':' S | other ':' S | y", "other :");
    reads("<s> ::= <all but \"> \"x\"", "<s> -> 'all_but_\"' x", "has no rule");
    reads(
        "C -> \" \" \" T \" \" \"\nT -> x",
        r#"C -> '"' '"' '"' T '"' '"' '"'; T -> x"#,
        "quotation marks are read as terminals",
    );
    refuses("<s> ::= a <rest b\n<rest> ::= c", "this < starts a name");
}

#[test]
fn more_words_for_empty() {
    reads("<l> ::= 'x' <l> | E", "<l> -> x <l> | ε", "E is read as empty");
    reads(
        "S -> a S A | q\nA -> b A B | q\nB -> c C | q\nC -> d D | q\nD -> f f | q",
        "S -> a S A | ε; A -> b A B | ε; B -> c C | ε; C -> d D | ε; D -> f f | ε",
        "q is read as empty",
    );
    reads(
        "S -> a S A | nic\nA -> b B | nic\nB -> c c | nic",
        "S -> a S A | nic; A -> b B | nic; B -> c c | nic",
        "[Epsilon nic]",
    );
    reads(
        "S -> a S A | e\nA -> b B | e\nB -> c C | e\nC -> ε",
        "S -> a S A | ε; A -> b B | ε; B -> c C | ε; C -> ε",
        "e is read as empty",
    );
    reads("l ::= '#' | l m\nm ::= 'x' m | '#'", "l -> ε | l m; m -> x m | ε", "# is read as empty");
    reads("l ::= 'x' l | '#'", "l -> x l | '#'", "# is read as a terminal");
    reads("hex -> C | D | E", "hex -> C | D | E", "E is read as a terminal");
    reads("L -> x L | T_EPSILON", "L -> x L | ε", "is read as empty");
    reads("<l> ::= <vide> ; <l> | <vide>", "<l> -> ';' <l> | ε", "is read as empty");
}

#[test]
fn odd_terminals_get_a_note() {
    reads("S -> id <<push>>", "S -> id '<<push>>'", "<<push>> is read as one terminal");
    reads(r"S -> a \+ b", r"S -> a '\\+' b", "is read as one terminal");
    reads("<cs> ::= '<ds>'\n<ds> ::= x", "<cs> -> '<ds>'; <ds> -> x", "it stands between quotes");
    reads("c -> x | any other mark", "c -> x | any other mark", "each of these words");
    reads("s -> 'a' ~ 'b'", "s -> a '~' b", "means nothing in EBNF");
    reads("S -> a S b | ab", "S -> a S b | ab", "ab is read as one terminal");
    reads("S -> A B\nA -> a | Z\nB -> b | Z", "S -> A B; A -> a | Z; B -> b | Z", "[Epsilon Z]");
    reads("S->k'v'S|v", r"S -> k '\'' v '\'' S | v", "quotation marks are read as terminals");
    reads("s -> 'a' . t\nt -> 'b'", "s -> a '.' t; t -> b", "this . is read as a terminal");
    reads("n -> a (a || b)*", "n -> a n_rep; n_rep -> a '||' b n_rep | ε", "this || is read as a");
    reads("all : one *\none : X", "all -> one '*'; one -> X", "[Notation ebnf]");
    reads("S -> a||b", "S -> a | ε | b", "has nothing on one side");
}

#[test]
fn spaces_between_alternatives() {
    reads("S -> S-A A\nA -> (S) n", "S -> S '-' A | A; A -> '(' S ')' | n", "spaces are read as");
    reads("S -> aB\nB -> bB, c, λ", "S -> a B; B -> b B | c | ε", "spaces are read as");
    reads("S -> f (A)\nA -> n", "S -> f '(' A ')'; A -> n", "is read as ( A )");
}

#[test]
fn a_mark_between_all_symbols() {
    reads("S -> a,S,b | T,T\nT -> c,T | d", "S -> a S b | T T; T -> c T | d", "only parting them");
    reads("L -> L , I | I\nI -> a , b", "L -> L ',' I | I; I -> a ',' b", "");
}
