use super::{gather, is_antlr};
use crate::diagnostic::{Remark, Severity};
use crate::grammar::Grammar;
use crate::input::Text;
use crate::notation::{Overrides, read, write};
use crate::testing::grammar;

/// Reads the first of `files`, which can fetch the others. Each remark is `FILE:LINE:COLUMN message`.
fn load(files: &[(&str, &str)]) -> (Option<Grammar>, Vec<String>) {
    let fetch = |wanted: &str| match files.iter().find(|(name, _)| *name == wanted) {
        Some(&(name, content)) => Ok(Text::new(name, content)),
        None => Err("it is not there".to_owned()),
    };
    let mut text = Text::new(files[0].0, files[0].1);
    let mut remarks = Vec::new();
    let result = gather(&mut text, &fetch)
        .and_then(|()| read(&text.content, &Overrides::default(), &mut remarks));
    remarks.extend(result.as_ref().err().cloned());
    let place = |remark: Remark| {
        let found = text.locate(remark);
        format!("{}:{} {}", found.file.unwrap(), found.position.unwrap(), found.message)
    };
    (result.ok(), remarks.into_iter().map(place).collect())
}

fn productions(rules: &str) -> Vec<String> {
    let grammar = grammar(&format!("grammar G; {rules}"));
    grammar.productions().map(|id| grammar.spell_production(id)).collect()
}

/// The lines about tokens that `grammar` is written with.
fn token_lines(grammar: &Grammar) -> Vec<String> {
    let is_about_tokens = |line: &String| {
        ["%token", "%skip", "%define", "%mode"].iter().any(|directive| line.starts_with(directive))
    };
    write::for_tables(grammar).into_iter().filter(is_about_tokens).collect()
}

fn regex(body: &str) -> String {
    let lines = token_lines(&grammar(&format!("lexer grammar L; T {body} ;")));
    lines[0].strip_prefix("%token T ").unwrap().to_owned()
}

#[test]
fn only_a_header_makes_a_text_antlr() {
    assert!(is_antlr("/* c */ // d\nparser  grammar\nP ;"));
    assert!(!is_antlr("grammar : rule grammar | ;"));
    assert!(!is_antlr("grammar -> rule ;"));
    let (_, remarks) = load(&[("G.g4", "s : 'a' ;")]);
    assert!(remarks[0].starts_with("G.g4:1:1 expected the line that starts an ANTLR grammar"));
}

#[test]
fn labels_arguments_options_and_actions_leave_no_trace() {
    let rules = r#"options { language = a.b; } @parser::members { char c = '}'; /* } */ "\"}" }
        s [int[] a] returns [int b] throws E locals [int c] @init { x(); }
            : l=A m+=t[$a] { if (a) { b } } # One
            | ( options { greedy = true; } : <x=y> A<z> ) # Two
            ; catch [E e] { } finally { }
        t : ; A : 'a' ;"#;
    assert_eq!(productions(rules), ["s -> A t", "s -> A", "t -> ε"]);
    let (_, remarks) = load(&[("G.g4", &format!("grammar G; {rules}"))]);
    assert_eq!(remarks, ["G.g4:1:57 this action and 4 others are passed over"]);
}

#[test]
fn the_start_rule_is_the_first_that_ends_in_eof() {
    let start = |rules: &str| productions(rules)[0].split(' ').next().unwrap().to_owned();
    assert_eq!(start("a : 'a' ; b : a EOF ; c : a EOF ;"), "b");
    assert_eq!(start("a : 'a' ('.' | EOF) ; b : a* EOF ;"), "b");
    assert_eq!(start("a : 'a' ; b : (a EOF | EOF) ;"), "b");
    assert_eq!(start("a : 'a' ; b : a EOF? ;"), "b");
    assert_eq!(start("a : b ; b : EOF 'b' ;"), "a");
}

#[test]
fn a_literal_is_its_lexer_rule_or_a_token_that_wins_ties() {
    let combined = grammar("grammar G; s : '+' 'if' 'ID' ID ; ID : [a-z]+ ; PLUS : '+' ;");
    assert_eq!(
        token_lines(&combined),
        [r#"%token if "if""#, r#"%token "'ID'" "ID""#, "%token ID /[a-z]+/", r#"%token PLUS "+""#]
    );
    assert_eq!(productions("s : '+' ; PLUS : '+' ;"), ["s -> PLUS"]);
}

#[test]
fn wildcards_match_the_tokens_that_reach_the_parser() {
    assert_eq!(
        productions("s : . ~A ; A : 'a' ; B : 'b' ; C : 'c' -> skip ; D : 'd' -> type(B) ;"),
        ["s -> any_token other_token2", "any_token -> A", "any_token -> B", "other_token2 -> B"]
    );
}

#[test]
fn a_left_recursive_rule_gets_precedence() {
    let grammar = grammar("grammar G; e : <assoc=right> e '^' e | e ('+' e) | 'x' ;");
    let lines = write::for_tables(&grammar);
    assert!(lines.contains(&"%operators e".to_owned()));
    assert!(lines.contains(&"%prec assoc_right e -> e '^' e".to_owned()));
    assert_eq!(productions("e : e ('+' e) | 'x' ;"), ["e -> e e_alt", "e -> x", "e_alt -> '+' e"]);
}

#[test]
fn lexer_rules_become_regexes() {
    assert_eq!(regex(r": 'ab'* '\n'+? ( . | EOF )?"), r"/(ab)*\n+?(.|\z)?/");
    assert_eq!(regex(r": [-a-c\]\u00E9\u{1F600}-]"), r"/[\-a-c\]\x{E9}\x{1F600}\-]/");
    assert_eq!(regex(r": ~('/' | 'a'..'c' | [\P{Lu}])"), r"/[^\/a-c[^\p{Lu}]]/");
    assert_eq!(
        regex(r": '\uD83D\uDE00' [\uD800-\uDBFF] [\uDC00-\uE001]"),
        r"/\x{1F600}[^\s\S][\x{E000}-\x{E001}]/"
    );
    assert_eq!(regex("options { caseInsensitive = true; } : 'a1' ~[b-d]"), "/[Aa]1[^B-Db-d]/");
}

#[test]
fn commands_become_actions() {
    let lexer = grammar(
        "lexer grammar L; tokens { S } channels { C }
         A : 'a' -> more, pushMode(main) ; B : 'b' -> channel(C) ; W : ' ' -> skip ;
         mode main; E : 'e' -> type(S), popMode, mode(DEFAULT_MODE), channel(0) ;",
    );
    assert_eq!(
        token_lines(&lexer)[3..],
        [
            "%token A /{A}/ -> more, push(_main)",
            r#"%token B "b" -> channel(C)"#,
            "%skip /{W}/",
            "%mode _main",
            "%token S /{E}/ -> pop, mode(main)"
        ]
    );
    let written = write::grammar(&lexer);
    assert_eq!(write::grammar(&grammar(&written)), written);
}

#[test]
fn imports_are_taken_depth_first_and_the_first_rule_of_a_name_wins() {
    let (grammar, remarks) = load(&[
        ("P.g4", "parser grammar P; options { tokenVocab = L; } s : X Y Z ;"),
        ("L.g4", "lexer grammar L; import A, B; X : 'l' ; // no line end"),
        ("A.g4", "lexer grammar A; import C; X : 'a' ;"),
        ("B.g4", "lexer grammar B; import C; Z : 'z' ; Y : 'b' ;"),
        ("C.g4", "lexer grammar C; Y : 'c' ;"),
    ]);
    assert_eq!(remarks, [""; 0]);
    assert_eq!(
        token_lines(&grammar.unwrap()),
        [r#"%token X "l""#, r#"%token Y "c""#, r#"%token Z "z""#]
    );
}

#[test]
fn grammars_can_be_pasted_one_below_the_other() {
    let (parser, lexer) =
        ("parser grammar P; options { tokenVocab = L; } s : 'x' ;", "lexer grammar L; X : 'x' ;");
    for text in [format!("{parser}\n{lexer}"), format!("{lexer}\n{parser}")] {
        assert_eq!(token_lines(&grammar(&text)), [r#"%token X "x""#]);
    }
    let error = read(parser, &Overrides::default(), &mut Vec::new()).unwrap_err();
    assert_eq!(error.message, "the grammar L is not here");
}

#[test]
fn a_mistake_in_another_file_is_shown_there() {
    let error =
        |other: &str| load(&[("G.g4", "grammar G;\nimport H;\ns : t ;"), ("H.g4", other)]).1;
    assert_eq!(error("grammar H;\nt : u ;"), ["H.g4:2:5 the rule u is not defined"]);
    assert_eq!(error("grammar H;\n\n/* t"), ["H.g4:3:1 this comment is never closed"]);
    assert_eq!(
        error("grammar H; import G;"),
        ["H.g4:1:19 the imports form a cycle: G imports H imports G"]
    );
    assert_eq!(error("grammar H; import I;"), ["H.g4:1:19 this needs I.g4: it is not there"]);
    assert_eq!(error("grammar Other;"), ["G.g4:2:8 the grammar in H.g4 is not named H"]);
}

#[test]
fn imported_grammars_may_import_each_other() {
    let (grammar, remarks) = load(&[
        ("G.g4", "grammar G; import A; s : a ;"),
        ("A.g4", "grammar A; import B; a : 'a' b? ;"),
        ("B.g4", "grammar B; import A; b : 'b' a ;"),
    ]);
    assert!(grammar.is_some());
    assert_eq!(remarks, ["B.g4:1:19 the imports form a cycle: A imports B imports A"]);
}

#[test]
fn each_mistake_has_its_place_and_its_cause() {
    for (rules, expected) in [
        ("s : a\nt : b ;", "3:3 expected the ';' that ends the rule s, but found ':'"),
        ("s : ( 'a' ;", "2:5 this '(' is never closed"),
        ("s : 'a ;", "2:5 this literal is not closed on its line"),
        ("s : '' ;", "2:5 a literal cannot be empty"),
        ("s : \"a\" ;", "2:5 ANTLR's literals stand in single quotes"),
        ("s : [a] ;", "2:5 only a lexer rule can match a set of characters"),
        ("s : ; s : ;", "2:7 the rule s is defined twice"),
        (
            "s : 'a' ; A : 'a' ; B : 'a' ;",
            "2:5 both A and B are 'a', so write the one that is meant",
        ),
        ("A : B ;", "2:5 the rule B is not defined"),
        ("A : s ; s : ;", "2:5 the lexer rule A cannot use s, a parser rule"),
        ("A : '\\q' ;", "2:5 ANTLR has no escape \\q here"),
        ("A : [z-a] ;", "2:5 this range is empty: its first character comes after its last"),
        ("A : ~'ab' ;", "2:6 in a lexer rule, ~ takes only single characters, ranges and sets"),
        ("A : 'a' -> pushMode(M) ;", "2:21 the mode M is not defined"),
        ("A : 'a' -> type(B) ;", "2:17 the token B is not defined"),
        ("A : 'a' -> channel(C) ;", "2:20 the channel C is not defined"),
        ("A : 'a' -> drop ;", "2:12 drop is no lexer command, as it is written"),
        (
            "A : 'a' | 'b' -> skip ;",
            "2:15 a rule with a command can have only one outermost alternative",
        ),
        ("mode M;", "2:1 only a lexer grammar can have modes"),
    ] {
        let (grammar, remarks) = load(&[("G.g4", &format!("grammar G;\n{rules}"))]);
        assert!(grammar.is_none(), "{rules}");
        assert_eq!(remarks, [format!("G.g4:{expected}")]);
    }
}

#[test]
fn a_token_that_never_reaches_the_parser_is_told_why() {
    let text =
        "grammar G; s : A B C D D ; fragment A : 'a' ; B : 'b' -> skip ; C : 'c' -> channel(2) ;";
    assert_eq!(
        load(&[("G.g4", text)]).1,
        [
            "G.g4:1:16 the token A can never match: it is a fragment",
            "G.g4:1:18 the token B can never match: its rule skips it",
            "G.g4:1:20 the token C can never match: it goes to the channel CHANNEL_2",
            "G.g4:1:22 the token D can never match: it has no lexer rule",
        ]
    );
}

#[test]
fn predicates_and_super_classes_are_refused_unless_ignored() {
    for (text, first) in [
        ("grammar G; s : {a}? 'a' | {b}? 'b' ;", "{a}?"),
        ("grammar G; options { superClass = Base; } s : {a}? 'a' ;", "superClass"),
    ] {
        let error = read(text, &Overrides::default(), &mut Vec::new()).unwrap_err();
        assert_eq!(
            (error.severity, error.span.of(text), error.hints.len()),
            (Severity::Error, first, 1)
        );
        let overrides = Overrides { ignore_predicates: true, ..Overrides::default() };
        assert!(read(text, &overrides, &mut Vec::new()).is_ok());
    }
}
