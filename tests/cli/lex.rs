use crate::shell::{Shell, run};

#[test]
fn records_keep_lexemes_as_typed() {
    assert_eq!(
        run("lex -g pl0 -e 'Var Total;'").clean(),
        "VAR Var KEYWORD\nID Total IDENTIFIER\n; ; SYMBOL\n"
    );
}

#[test]
fn a_lexeme_and_a_name_have_escapes() {
    let shell = Shell::new()
        .file("g", "%skip /,/\n%token \"a b\" /[^,]+/ ANY")
        .file("text", " x\ty\\\x01\n z ");
    assert_eq!(shell.run("lex -g g text").clean(), "a\\x20b \\x20x\\ty\\\\\\x01\\n z\\x20 ANY\n");
}

#[test]
fn positions_count_characters_and_each_file_ends() {
    let shell = Shell::new().file("a.pl0", "{é} x\n  .\n").file("b.pl0", "");
    let expected = "a.pl0:1:5\tID x IDENTIFIER\na.pl0:2:3\t. . SYMBOL\na.pl0:2:4\t$ $ EOF\nb.pl0:1:1\t$ $ EOF\n";
    assert_eq!(shell.run("lex a.pl0 b.pl0").clean(), expected);
}

#[test]
fn lexing_goes_on_after_an_error() {
    let lexed = run("lex -g pl0 -e '3x ab&cd c:=@+b { open'");
    let errors: Vec<&str> =
        lexed.exits(1).lines().filter(|line| line.ends_with(" ERROR")).collect();
    assert_eq!(
        errors,
        ["ERROR 3x ERROR", "ERROR ab&cd ERROR", "ERROR @ ERROR", "ERROR { open ERROR"]
    );
    let expected = [
        "<text>:1:1: error: malformed number: '3x'",
        "<text>:1:4: error: malformed word: 'ab&cd'",
        "<text>:1:13: error: unexpected character '@'",
        "<text>:1:17: error: this comment is never closed",
    ];
    assert_eq!(lexed.headlines(), expected);
}

#[test]
fn errors_past_the_limit_are_counted() {
    let shell = Shell::new().file("a.expr", "@ ".repeat(250));
    let lexed = shell.run("lex --count a.expr");
    assert_eq!(lexed.exits(1), "name,count\nERROR,250\n");
    assert_eq!(
        lexed.headlines()[100..],
        ["a.expr: note: 150 more errors not shown, of 250 in all; --max-errors shows more"]
    );
    assert_eq!(shell.run("lex --max-errors 0 a.expr").headlines().len(), 250);
}

#[test]
fn a_failure_fails_the_pipeline() {
    for lex in ["lex gone.decl", "lex -g gone -e x", "lex -n gone.decl", "echo | lex"] {
        assert!(run(&format!("{lex} | parse -g decl")).exits(1).ends_with(": rejected\n"), "{lex}");
    }
}

#[test]
fn faulty_token_rules_are_named() {
    for (rules, code, message) in [
        ("%token A /a*/", 2, "g:1:10: error: the token A matches the empty text"),
        (
            "%token A /(a/",
            2,
            "g:1:10: error: the regex of the token A is malformed: unclosed group",
        ),
        ("%token A /^a/", 2, "g:1:10: error: the regex of the token A has an anchor"),
        (
            "%token A /[a-z]+/\n%token B /ab/",
            0,
            "g:2:10: warning: the token B can never win: the token A takes",
        ),
    ] {
        let lexed = Shell::new().file("g", rules).run("lex -g g -e ab");
        assert!(lexed.code == code && lexed.err.starts_with(message), "{lexed:?}");
    }
}

#[test]
fn a_textbook_grammar_needs_no_token_rules() {
    let shell = Shell::new().file("g", "E -> id '+' num | if 'number'");
    let expected = "id id IDENTIFIER\nid é_1 IDENTIFIER\nnum 4.5 NUMBER\nif if KEYWORD\nnumber number KEYWORD\n+ + SYMBOL\n";
    assert_eq!(shell.run("lex -g g -e 'id é_1 4.5 if number+'").clean(), expected);
}

#[test]
fn symbols_are_numbered_by_first_sight() {
    let expected = "index,lexeme,name,line,column,count\n0,Sum,ID,1,5,2\n1,n,ID,1,10,1\n";
    assert_eq!(run("lex -g pl0 --symbols -e 'var Sum, n; SUM := 1.'").clean(), expected);
}

#[test]
fn the_tapes_state_is_one_that_the_minimal_dfa_accepts_the_token_in() {
    let [tape, states] = ["--tape -e 'b 12 + a b'", "--min-dfa"].map(|flags| {
        serde_json::from_str::<Vec<serde_json::Value>>(
            run(&format!("lex -g expr --format json {flags}")).clean(),
        )
        .unwrap()
    });
    assert!(
        tape.iter()
            .all(|row| states[row["state"].as_u64().unwrap() as usize]["accepts"] == row["name"])
    );
    assert_eq!(
        tape.iter().map(|row| row["symbol"].as_u64()).collect::<Vec<_>>(),
        [Some(0), None, None, Some(1), Some(0)]
    );
}

#[test]
fn one_tokens_automata() {
    let shell = Shell::new().file("g", "%token T /(a|b)*abb/\n%token U /x/\n<s> ::= <n>\n*<n> ::= \"1\" <m>\n+<m> ::= \"1\" <m> | \"\"");
    let minimal =
        "state,start,accepts,a,b,dfa_states\n0,start,,1,0,0 2\n1,,,1,2,1\n2,,,1,3,3\n3,,T,1,0,4\n";
    assert_eq!(shell.run("lex -g g --min-dfa --token T").clean(), minimal);
    assert_eq!(
        shell.run("lex -g g --nfa --token n").clean(),
        "state,start,accepts,1,ε,rule\n0,start,,1,,<n>\n1,,,1,2,<m>\n2,,n,,,\n"
    );
    assert_eq!(
        shell.run("lex -g g --dfa --token n").clean(),
        "state,start,accepts,1,nfa_states\n0,start,,1,0\n1,,n,1,1 2\n"
    );
    assert!(shell.run("lex -g g --dfa --token V").err.contains("no token V; it has T, U, n"));
}

#[test]
fn a_printed_built_in_is_the_same_language() {
    let shell = Shell::new();
    for language in
        shell.run("lex --list").clean().lines().skip(1).map(|line| line.split(',').next().unwrap())
    {
        let own = shell.run(&format!("lex --print-grammar -g {language} > own; ll1table own"));
        assert_eq!(own.clean(), shell.run(&format!("ll1table {language}")).clean());
    }
}

#[test]
fn whoever_meant_flex_is_told() {
    for command in [
        "lex scanner.l",
        "lex -t scanner.l",
        "lex -o out.c",
        "lex --noyywrap",
        "lex -g scanner.l -e x",
    ] {
        let confused = run(command);
        confused.exits(2);
        assert!(
            confused.err.contains("is for flex, but this lex is ll1kit's"),
            "{command}: {}",
            confused.err
        );
    }
}

#[test]
fn tokens_are_passed_on_while_the_input_pauses() {
    for (flags, lines, last) in [("", 1, "ID x IDENTIFIER\n"), ("--tape", 2, "ID,x,1,1,")] {
        // The writer goes on only once the reader has had the first token.
        let command = format!(
            "mkfifo seen; {{ echo 'x := 1'; cat seen; }} | lex -g pl0 {flags} \
             | {{ head -n {lines} | tail -n 1; : > seen; cat > /dev/null; }}"
        );
        assert!(run(&command).clean().starts_with(last));
    }
}
