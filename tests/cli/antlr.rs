//! ANTLR grammars, from the shell. `make test-antlr` holds many more against ANTLR itself.

use serde_json::Value;

use crate::shell::Shell;

/// A tree in brackets, with the lexemes for its leaves.
fn bracketed(node: &Value) -> Option<String> {
    if let Some(lexeme) = node["lexeme"].as_str() {
        return if lexeme.is_empty() { None } else { Some(lexeme.to_owned()) };
    }
    let mut words = vec![node["symbol"].as_str().unwrap().to_owned()];
    words.extend(node["children"].as_array().unwrap().iter().filter_map(bracketed));
    Some(format!("({})", words.join(" ")))
}

/// The tree of `text`, or `rejected`, which must be the same by each of the three ways in.
fn tree(grammar: &str, text: &str) -> String {
    let shell = Shell::new().file("G.g4", grammar).file("text", text);
    shell.run("firstfollow G.g4 | ll1table > table.csv").exits(0);
    let ways = [
        "parse -g G.g4 --source text",
        "parse --table table.csv --source text",
        "lex -g G.g4 --comments text | parse --table table.csv",
    ];
    let [direct, table, pipe] = ways.map(|way| {
        let run = shell.run(&format!("{way} --tree --format json"));
        match run.code {
            1 => "rejected".to_owned(),
            _ => bracketed(&serde_json::from_str(run.exits(0)).unwrap()).unwrap(),
        }
    });
    assert_eq!((&direct, &direct), (&table, &pipe));
    direct
}

fn combined(rules: &str, text: &str) -> String {
    tree(&format!("grammar G; {rules} SPACE : ' ' -> skip ;"), text)
}

/// The names and lexemes of the tokens of `text`.
fn tokens(rules: &str, text: &str) -> String {
    let shell = Shell::new().file("L.g4", format!("lexer grammar L; {rules}")).file("text", text);
    let run = shell.run("lex -g L.g4 text");
    let token = |record: &str| record.rsplit_once(' ').unwrap().0.replacen(' ', ":", 1);
    run.out.lines().map(token).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_small_grammar_is_not_taken_for_loose_ebnf() {
    assert_eq!(tree("grammar T;\ntop : N EOF ;\nN : [0-9]+ ;", "45"), "(top 45)");
}

#[test]
fn the_first_alternative_that_leads_to_a_parse_wins() {
    let rules = "s : (one | two) 'b'? EOF ; one : 'a' ; two : 'a' 'b' ;";
    assert_eq!(combined(rules, "a b"), "(s (one a) b)");
    assert_eq!(combined(rules, "a b b"), "(s (two a b) b)");
}

#[test]
fn parser_loops_are_greedy_unless_marked() {
    let rules = |mark: &str| format!("s : x y EOF ; x : 'a'{mark} ; y : 'a'* ;");
    assert_eq!(combined(&rules("+"), "a a"), "(s (x a a) (y))");
    assert_eq!(combined(&rules("+?"), "a a"), "(s (x a) (y a))");
    assert_eq!(combined(&rules("??"), "a a"), "(s (x) (y a a))");
}

#[test]
fn earlier_operators_bind_tighter() {
    let rules = "e : e '!' | <assoc=right> e '^' e | e '*' e | '-' e | e '+' e | N ; N : [0-9] ;";
    assert_eq!(combined(rules, "1+2*3+4"), "(e (e (e 1) + (e (e 2) * (e 3))) + (e 4))");
    assert_eq!(combined(rules, "1^2^3!"), "(e (e 1) ^ (e (e 2) ^ (e (e 3) !)))");
    assert_eq!(combined(rules, "-1*2+3"), "(e (e - (e (e 1) * (e 2))) + (e 3))");
}

#[test]
fn a_repeated_alternative_has_no_say_in_associativity() {
    let rules = "e : e '-' e | <assoc=right> e '-' e | 'x' ;";
    assert_eq!(combined(rules, "x-x-x"), "(e (e (e x) - (e x)) - (e x))");
}

#[test]
fn eof_can_be_matched_more_than_once() {
    assert_eq!(
        combined("line : 'x' ('.' | EOF) ; s : line+ EOF ;", "x. x"),
        "(s (line x .) (line x))"
    );
    assert_eq!(combined("s : ('x' | EOF)* EOF ;", "x x"), "(s x x)");
}

#[test]
fn wildcards_match_one_token_but_not_the_end() {
    assert_eq!(combined("s : ~A . EOF ; A : 'a' ; B : 'b' ;", "b a"), "(s b a)");
    assert_eq!(combined("s : ~A . EOF ; A : 'a' ; B : 'b' ;", "a a"), "rejected");
    assert_eq!(combined("s : ~A . EOF ; A : 'a' ; B : 'b' ;", "b"), "rejected");
}

#[test]
fn nothing_is_implied() {
    assert_eq!(tree("grammar G; s : 'a' 'a' ;", "a a"), "rejected");
    assert_eq!(combined("s : MISSING | 'a' ;", "MISSING"), "rejected");
    assert_eq!(combined("s : WORD ; WORD : 'a' ; Word : 'b' ;", "b"), "rejected");
    assert_eq!(combined("s : 'a' ; COMMENT : '#' ;", "a #"), "rejected");
    assert_eq!(tree("grammar G; s : 'a' '\\n' ;", "a\r\n"), "rejected");
}

#[test]
fn names_that_mean_something_to_us_are_plain_names() {
    let rules = "s : empty lambda ERROR ID 'ID' '$' ; empty : EPS ; lambda : ;
                 EPS : 'e' ; ERROR : '!' ; ID : '?' ;";
    assert_eq!(combined(rules, "e ! ? ID $"), "(s (empty e) (lambda) ! ? ID $)");
}

#[test]
fn a_hidden_token_stays_from_the_parser_though_others_of_its_type_reach_it() {
    let rules = "s : A A EOF ; A : 'a' ; B : 'b' -> type(A), channel(HIDDEN) ;";
    assert_eq!(combined(rules, "b a b a b"), "(s a a)");
    let shell = Shell::new().file("G.g4", format!("grammar G; {rules}"));
    assert_eq!(shell.run("lex -g G.g4 -e ab").clean(), "A a KEYWORD\n");
    assert_eq!(shell.run("lex -g G.g4 --comments -e ab").clean(), "A a KEYWORD\nA b HIDDEN\n");
}

#[test]
fn the_earlier_lexer_rule_wins_a_tie() {
    assert_eq!(tokens("NAME : [a-z]+ ; IF : 'if' ;", "if"), "NAME:if");
    assert_eq!(tokens("IF : 'if' ; NAME : [a-z]+ ;", "if"), "IF:if");
}

#[test]
fn lexer_rules_can_be_non_greedy_recursive_or_end_in_eof() {
    assert_eq!(tokens("S : '<' .*? '>' ; X : . ;", "<a>b>"), "S:<a> X:b X:>");
    assert_eq!(tokens("B : '(' (B | ~[()])* ')' ; X : . ;", "(a(é))(b"), "B:(a(é)) X:( X:b");
    assert_eq!(tokens("LINE : '#' ~';'* (';' | EOF) ;", "#a;#b"), "LINE:#a; LINE:#b");
}

#[test]
fn case_is_ignored_for_a_grammar_or_a_rule() {
    let rules = "options { caseInsensitive = true; } K : 'ké' ; N : [a-c]+ ;
                 X options { caseInsensitive = false; } : 'x' ; OTHER : [\\p{Lu}] ;";
    assert_eq!(tokens(rules, "KÉaBxX"), "K:KÉ N:aB X:x OTHER:X");
}

#[test]
fn modes_and_more() {
    let rules = "OPEN : '<' -> more, pushMode(IN) ; GO : '!' -> pushMode(IN) ; X : 'x' ;
                 mode IN; TAG : '>' -> popMode ; TEXT : . -> more ;";
    assert_eq!(tokens(rules, "x<ab>x!"), "X:x TAG:<ab> X:x GO:!");
    let empty = "GO : '!' -> pushMode(IN) ; X : 'x' ; mode IN; Y : 'y' ; BACK : -> skip, popMode ;";
    assert_eq!(tokens(empty, "!yx"), "GO:! Y:y X:x");
}

#[test]
fn an_empty_token_reaches_the_parser_by_every_way() {
    let grammar = "parser grammar G; options { tokenVocab = L; } s : GO end X ; end : END ;
        lexer grammar L; GO : '!' -> mode(M) ; X : 'x' ;
        mode M; ASIDE : -> channel(HIDDEN), mode(N) ; mode N; END : -> mode(DEFAULT_MODE) ;";
    assert_eq!(tree(grammar, "!x"), "(s ! (end) x)");
}

#[test]
fn empty_matches_cannot_hang_the_scanner() {
    assert_eq!(tokens("A : 'a'* ;", "ab"), "A:a ERROR:b");
    let circle = "A : -> skip, mode(M) ; mode M; B : -> skip, mode(DEFAULT_MODE) ;";
    assert_eq!(tokens(circle, "x"), "ERROR:x");
}

#[test]
fn other_files_are_found_beside_the_grammar_and_named_in_messages() {
    let shell = Shell::new()
        .file("P.g4", "parser grammar P;\noptions { tokenVocab = L; }\ns : NAME IF? EOF ;")
        .file("L.g4", "lexer grammar L;\nimport K;\nNAME : [a-z]+ ;\nGAP : ' ' -> skip ;")
        .file("K.g4", "lexer grammar K;\n\nIF : 'if' ;\nBLANK : ' ' -> skip ;");
    let run = shell.run("mkdir in && mv *.g4 in && parse -g in/P.g4 -e x");
    run.exits(0);
    assert_eq!(
        run.headlines(),
        [
            "in/K.g4:3:1: warning: the token IF can never match: the token NAME takes its text first",
            "in/K.g4:4:1: warning: the rule BLANK can never match: the rule GAP takes its text first",
        ]
    );
    let run = shell.run("rm in/K.g4; parse -g in/P.g4 -e x");
    run.exits(2);
    assert!(run.err.starts_with("in/L.g4:2:8: error: this needs K.g4: cannot read"), "{}", run.err);
}

#[test]
fn a_left_recursive_lexer_rule_is_an_error() {
    let run =
        Shell::new().file("G.g4", "grammar G; s : A ;\nA : A 'a' | 'a' ;").run("firstfollow G.g4");
    run.exits(2);
    assert!(run.err.starts_with("G.g4:2:1: error: the rule A is left-recursive"), "{}", run.err);
}

#[test]
fn a_predicate_is_refused_with_the_flag_that_runs_it() {
    let shell = Shell::new().file("G.g4", "grammar G;\ns : {no()}? 'a' ;");
    let run = shell.run("parse -g G.g4 -e a");
    run.exits(2);
    assert!(run.err.starts_with("G.g4:2:5: error: ") && run.err.contains("--ignore-predicates"));
    shell.run("parse -g G.g4 -e a --ignore-predicates").clean();
}

#[test]
fn a_dfa_too_large_to_build_is_no_obstacle() {
    // The 21st letter from the end is an `a`, which takes a DFA two million states.
    let rules = format!("W : [ab]* 'a' {} ; X : . ;", "[ab] ".repeat(20));
    let word = format!("ba{}", "b".repeat(20));
    assert_eq!(tokens(&rules, &format!("{word}b")), format!("W:{word} X:b"));
}

#[test]
fn the_other_programs_take_a_recursive_lexer() {
    let grammar = "grammar G; s : (NAME '=' e ';')+ EOF ; e : (NAME | BLOCK) ('+' e)? ;
                   NAME : [a-z]+ ; BLOCK : '{' (BLOCK | ~[{}])* '}' ; SPACE : [ \\n] -> skip ;";
    let shell = Shell::new().file("G.g4", grammar).file("text", "a = {b{c}} + d;");
    let sentences = shell.run("ll1gen G.g4 --count 20");
    assert_eq!(sentences.exits(0).lines().count(), 20);
    for sentence in sentences.out.lines() {
        assert_eq!(
            Shell::new()
                .file("G.g4", grammar)
                .file("s", sentence)
                .run("parse -g G.g4 --source s")
                .code,
            0
        );
    }
    shell.run("ll1view -g G.g4 text -o page.html && grep -q BLOCK page.html").exits(0);
    assert!(shell.run("lex -g G.g4 --min-dfa --token NAME").exits(0).contains("NAME"));
    assert_eq!(
        shell.run("parse -g G.g4 --source --select e/BLOCK text").clean(),
        "text:1:5:{b{c}}\n"
    );
}
