//! `--source`, the pipe, `lex -n` and `--table` give one verdict, and source text is never taken for
//! records.

use crate::shell::{Shell, run};

/// Returns for each text whether it is accepted, once all ways agree on that.
#[track_caller]
fn verdicts(grammar: &str, texts: &[String]) -> Vec<bool> {
    let mut shell = Shell::new().file("g", grammar);
    for (number, text) in texts.iter().enumerate() {
        shell = shell.file(&format!("t{number:02}"), text);
    }
    shell.run("ll1table g > g.csv").exits(0);
    let ways = [
        "parse -g g --source t*",
        "parse --table g.csv --source t*",
        "lex -n -g g t* | parse -g g",
        "lex -n --comments -g g t* | parse --table g.csv",
        "for t in t*; do lex -g g $t | parse --table g.csv; done",
    ];
    let verdicts = ways.map(|way| -> Vec<bool> {
        shell.run(way).out.lines().map(|line| line.ends_with("accepted")).collect()
    });
    for (way, found) in ways.iter().zip(&verdicts) {
        assert_eq!(found.len(), texts.len(), "{way}\n{grammar}\n{texts:?}");
        assert_eq!(found, &verdicts[0], "{way}\n{grammar}\n{texts:?}");
    }
    verdicts[0].clone()
}

#[track_caller]
fn accepts(grammar: &str, text: &str) -> bool {
    verdicts(grammar, &[text.to_owned()])[0]
}

#[test]
fn a_keyword_named_comment_does_not_take_the_comments() {
    for rules in [
        "S -> \"comment\" id",
        "S -> comment id",
        "%ignore-case\nS -> \"COMMENT\" id",
        "%token COMMENT \"comment\"\nS -> COMMENT id",
        "%token COMMENT \"comment\"\nS -> \"comment\" id",
    ] {
        let grammar = format!("%comment \"--\"\n{rules}");
        assert!(accepts(&grammar, "comment x -- note"), "{rules}");
        assert!(!accepts(&grammar, "-- note\nx"), "{rules}");
    }
}

#[test]
fn comments_that_the_productions_use_go_down_the_pipe() {
    for rules in ["S -> COMMENT id", "%alias doc COMMENT\nS -> doc id"] {
        let grammar = format!("%comment \"#\"\n{rules}");
        assert!(accepts(&grammar, "# note\nx"), "{rules}");
        assert!(!accepts(&grammar, "x"), "{rules}");
    }
}

#[test]
fn a_record_whose_words_are_all_terminals_is_still_a_record() {
    assert!(accepts("%token W /[A-Z]+/ KEY\nS -> W | a key", "A"));
}

/// Grammars and texts are drawn from names that the tools give a meaning of their own.
#[test]
fn all_ways_agree_on_random_grammars_and_texts() {
    const DIRECTIVES: [&str; 7] = [
        "%comment \"#\"",
        "%comment \"{\" \"}\" NOTE",
        "%ignore-case",
        "%token COMMENT /%[a-z]*/",
        "%token ERROR \"oops\"",
        "%token \"two words\" /<[^>]*>/",
        "%alias keyword a b",
    ];
    const TERMINALS: [(&str, &str); 12] = [
        ("comment", "comment"),
        ("COMMENT", "%c"),
        ("COMMENT", "{c}"),
        ("'COMMENT'", "COMMENT"),
        ("ERROR", "oops"),
        ("'EOF'", "EOF"),
        ("'$'", "$"),
        ("'two words'", "< \\\t\n>"),
        ("keyword", "a"),
        ("id", "Identifier"),
        ("identifier", "identifier"),
        ("'f:1:1'", "f:1:1"),
    ];
    const GAPS: [&str; 6] = [" ", " ", " ", "\r\n", " # c\n", " {c} "];
    let mut random = fastrand::Rng::with_seed(1);
    let mut effective = 0;
    for _ in 0..30 {
        let directives: Vec<&str> = DIRECTIVES.into_iter().filter(|_| random.u8(..4) > 0).collect();
        let body = [(); 2].map(|()| TERMINALS[random.usize(..TERMINALS.len())]);
        let grammar = format!(
            "%notation bnf\n{}\nS -> {} {} S | ε",
            directives.join("\n"),
            body[0].0,
            body[1].0
        );
        let mut texts = Vec::new();
        for length in [2, 2, 2, 3, 4] {
            let words = body.iter().cycle().take(length);
            texts.push(
                words
                    .map(|(_, text)| format!("{text}{}", GAPS[random.usize(..GAPS.len())]))
                    .collect(),
            );
        }
        let verdicts = verdicts(&grammar, &texts);
        effective += usize::from(verdicts.contains(&true) && verdicts.contains(&false));
    }
    assert!(effective >= 15, "only {effective} grammars had texts of both verdicts");
}

#[test]
fn source_text_gets_no_verdict_but_the_flag_that_it_needs() {
    let shell = Shell::new()
        .file("g", "%extension demo\nS -> id id")
        .file("a.demo", "one two\n")
        .file("prog.txt", "{ A note. }\nvar x;\nbegin\n  x := 1\nend.\n")
        .file("line.txt", "begin x := 1 end.");
    for command in [
        "parse -g g a.demo",
        "parse -g pl0 prog.txt",
        "parse -g pl0 < line.txt",
        "ll1table pl0 | parse --table - --tree prog.txt",
        "echo '{\"a\": [1, 2]}' | parse -g json",
        "echo 'a*(b+1)' | parse -g expr",
    ] {
        let parsed = shell.run(command);
        assert!(!parsed.exits(2).contains("rejected"), "{command}");
        assert!(
            matches!(parsed.headlines()[..], [only] if only.contains("not records; --source")),
            "{}",
            parsed.err
        );
    }
}

#[test]
fn what_may_be_records_keeps_its_verdict() {
    let shell =
        Shell::new().file("g", "%extension demo\nS -> id id").file("a.demo", "id one\nid two\n");
    assert_eq!(shell.run("parse -g g a.demo").clean(), "a.demo: accepted\n");

    let unsure = run("echo total | parse -g expr");
    assert!(unsure.exits(1).contains("rejected") && unsure.err.contains("--source"));
    for records in ["id\\n+\\n", "NAME x IDENTIFIER\\n"] {
        let parsed = run(&format!("printf '{records}' | parse -g expr"));
        assert!(parsed.exits(1).contains("rejected") && !parsed.err.contains("--source"));
    }
}
