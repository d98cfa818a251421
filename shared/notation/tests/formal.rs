//! The notations that have a specification.

use super::{notation, reads, reads_with, refuses, understood};
use crate::notation::{Overrides, read, write};
use crate::testing::grammar;

#[test]
fn the_own_notation_guesses_nothing() {
    reads("%notation bnf\nS -> aS | e | 'x' + ( ;  # a comment", "S -> aS | e | x '+' '(' ';'", "");
    reads("%notation bnf\nS -> \\left x \\middle y", r"S -> '\\left' x '\\middle' y", "");
    reads(
        "%notation bnf\nS -> （ E′ ∣ /* x */\nE′ -> NULL",
        "S -> '（' E′ '∣' '/*' x '*/'; E′ -> NULL",
        "",
    );
    reads("%notation bnf\nS\n  -> a\n     b\n  | c |\nd d\n-> e", "S -> a b | c | d d | e", "");
    reads("%notation ebnf\nS -> a {b}+", "S -> a b S_rep; S_rep -> b S_rep | ε", "");
    refuses("%notation bnf\nTitle\nS -> a", "expected a rule");
    refuses("%notation bnf\nS -> lambda x", "quote it for a terminal");
    refuses("%notation ebnf\nS -> ( a", "this ( is never closed [Notation bnf]");
}

#[test]
fn directives_are_checked() {
    refuses("%tokn A /a/", "unknown directive %tokn");
    refuses("%token A /a/ EOF", "the category EOF is reserved");
    refuses("%token A /a", "a / and a space to end this regex");
    refuses("%prefer S -> b\nS -> a", "a production that S does not have");
    refuses("%start T\nS -> a", "the start symbol T has no rule");
    refuses("%format 2\n%unheard-of", "this file has format 2");
}

#[test]
fn an_alternative_may_end_in_prec() {
    for above in ["", "%notation bnf\n"] {
        let text = format!("{above}%left '-'\n%right NEG\nE -> E '-' E | '-' E %prec NEG | id");
        reads(&text, "E -> E '-' E | '-' E | id", "");
        assert!(write::grammar(&grammar(&text)).contains("%prec NEG E -> '-' E\n"));
        refuses(&text.replace("NEG |", "NEG x |"), "%prec and one name must end an alternative");
    }
}

#[test]
fn regular_grammars_become_tokens() {
    let text = "<s> ::= <n> \"+\"\n*<n> ::= \"1\" <more> | \"0\"\n\
                +<more> ::= \"0\" <more> | \"1\" <more> | \"\"";
    assert!(write::grammar(&grammar(text)).contains("%token n /0|1[01]*/\n"));
    reads(text, "<s> -> n '+'", "");
    refuses("<s> ::= <n>\n*<n> ::= <n> \"1\" | \"1\"", "not right-linear: <n> must come last");
    refuses("<s> ::= <m>\n*<n> ::= \"1\" <m>\n+<m> ::= \"1\"", "a state of a token, not a token");
}

#[test]
fn yacc() {
    let text = r#"%{
int x; /* %% */ char *s = "%}";
%}
%union { int n; }
%token <n> NUM PLUS "+"
%left PLUS
%start list
%%
item: NUM[n] { $$ = '}'; /* } */ } | '(' list ')' %prec PLUS
list : %empty | list "+" item { f("{"); } ;
opt[o]: /* none */
 | <int>{ $$ = 1; } item %dprec 2 ;
%%
int main() {"#;
    let rules = "list -> ε | list PLUS item; item -> NUM | '(' list ')'; opt -> ε | item";
    reads(text, rules, "precedence has no meaning");
}

#[test]
fn yacc_as_bison_reads_it() {
    reads("%token NUM '+' '('\n%%\ne : NUM '+' '(' ;", "e -> NUM '+' '('", "");
    reads("%%\ne : '\\101' ;; | '\\x42' ; f : e", "e -> A | B; f -> e", "");
    reads("/*\n%%\n*/\n%token A\n%%\ns : A ;", "s -> A", "");
    reads("%right EMPTY\n%%\ns : EMPTY | 'x' ;", "s -> 'EMPTY' | x", "precedence");
    reads("%%\ns : \"a b\" t ;\n%token A _(\"a b\");\nt : A ;", "s -> A t; t -> A", "");
    reads("%token END 0 A\n%%\ns : A END | YYEOF ;", "s -> A $ | $", "");
    reads("%token A\n%%\ns : A B ;", "s -> A B", "B has no rule and is not declared");
    reads("%%\nE : E + x | x ;", "E -> E '+' x | x", "passed over");
    refuses("%token A\n%%\ns : A { f(); ;", "this { is never closed");
    refuses("%token A\n%%\ns : A + ;", "expected a name, a quoted character or an action");
}

#[test]
fn precedence_in_yacc_counts_only_for_a_general_parser() {
    let text = "%token MINUS \"-\"\n%left \"-\" '+'\n%precedence NEG\n%%\n\
                e : e \"-\" e | \"-\" e %prec NEG | 'x' ;";
    assert!(!write::grammar(&grammar(text)).contains("%left"));
    let mut remarks = Vec::new();
    let general = Overrides { general: true, ..Overrides::default() };
    let written = write::grammar(&read(text, &general, &mut remarks).unwrap());
    assert!(written.contains("%left MINUS \"+\"\n%precedence NEG\n%prec NEG e -> MINUS e\n"));
    assert_eq!(remarks, []);
}

#[test]
fn w3c() {
    reads("S ::= #x20 | #x9", "S -> '#x20' | '#x9'", "one character of that set");
    reads(r#"S ::= '"' [^"]* '"'"#, r#"S -> '"' S_rep '"'; S_rep -> '[^"]' S_rep | ε"#, "set");
    reads(
        "[1] a ::= 'x'? b [ WFC: Some Rule ]\n[2a] b ::= '\\' /* c */",
        r"a -> a_opt b; a_opt -> x | ε; b -> '\\'",
        "",
    );
    reads(
        "s ::= ('a' | 'b')+ s_rep\ns_rep ::= 'c'",
        "s -> s_alt s_rep2 s_rep; s_alt -> a | b; s_rep2 -> s_alt s_rep2 | ε; s_rep -> c",
        "",
    );
    reads("s ::= 'a'* '\\n'", r"s -> s_rep '\n'; s_rep -> a s_rep | ε", "escape [Notation w3c]");
    reads_with(&notation("w3c"), "s ::= '\\n' [ab]", r"s -> '\\n' '[ab]'", "set");
    refuses("c ::= [a-z] - 'x'", "an exception");
}

#[test]
fn iso() {
    reads(r#"s = "\","a" ;"#, r"s -> '\\' a", "");
    reads("s = {'x'}- ;", "s -> x s_rep; s_rep -> x s_rep | ε", "");
    reads("s = 3 * 'x', 2 * ('a', 'b') ;", "s -> x x x s_alt s_alt; s_alt -> a b", "");
    reads(
        "a b = (/ 'x' /), (: a b :) ! . (* one (* two *) *)",
        "a_b -> a_b_opt a_b_rep | ε; a_b_opt -> x | ε; a_b_rep -> a_b a_b_rep | ε",
        "",
    );
    refuses("a = 'x' , b - 'y' ;\nb = 'z' ;", "an exception");
    refuses("a = 'x' , ? any ? ;", "a special sequence");
    refuses("a = ( 'x' ] ;", "does not match");
    let stopped = |text| understood(text, &notation("iso")).unwrap_err();
    assert!(stopped("a = 'x' 'y' ;").contains("expected a comma"));
    assert!(stopped("a = 999999 * 'x', 2 * 'y' ;").contains("the counts add up"));
}

#[test]
fn wirth_and_go() {
    reads(
        r#"l = "x" {"," "x"} [";"] ."#,
        "l -> x l_rep l_opt; l_rep -> ',' x l_rep | ε; l_opt -> ';' | ε",
        "",
    );
    reads(r#"q = """" "a""b" ."#, r#"q -> '"' 'a"b'"#, "");
    reads(r#"s = "x" "a" … "c" ."#, "s -> x s_alt; s_alt -> a | b | c", "");
    reads(r#"s = "0" … "2" | `\` "\t" ."#, r"s -> '0' | '1' | '2' | '\\' '\t'", "");
    reads(r#"s = "\u0100" … "\u2000" ."#, "s -> '[#x100-#x2000]'", "one character of that set");
    reads("s = \"a\" nl .\nnl = /* the code point U+000A */ .", "s -> a nl", "described in words");
}

#[test]
fn other_notations_are_refused_by_name() {
    refuses("word = 1*ALPHA\nlist = word *(\",\" word)", "this is ABNF");
    refuses("bit = %x30-31", "this is ABNF");
    refuses("list = { item ~ (\",\" ~ item)* }", "a pest grammar");
    refuses("a = { b | \"x\" }\nb = { \"y\"+ }", "a pest grammar");
    refuses("start: sum\n?sum: NUMBER\n%import common.NUMBER", "a lark grammar");
    refuses("COMPILER X\nPRODUCTIONS\nX = \"a\" .\nEND X.", "a Coco/R grammar");
    refuses("terminal A;\nnon terminal s;\ns ::= A:a {: f(a); :};", "a CUP grammar");
    refuses("A <- !B C", "a parsing expression grammar");
    refuses("{\"E\": [\"T\", \"x\"]}", "JSON");
}
