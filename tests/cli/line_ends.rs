//! LF, CRLF and a lone CR each end a line, whether or not the language keeps its CRs.

use crate::shell::{Run, Shell};

/// With the grammar in `g` and the text in `f`.
fn run_on(grammar: &str, text: &str, command: &str) -> Run {
    Shell::new().file("g", grammar).file("f", text).run(command)
}

/// The exit code, which must be the same from source, through the pipe and from the table.
fn verdict(grammar: &str, text: &str) -> i32 {
    let ways = "parse --source -g g f; a=$?; lex -g g f | parse -g g; b=$?; \
        ll1table g > t.csv; parse --source --table t.csv f; [ $a$a = $b$? ] && exit $a; exit 9";
    run_on(grammar, text, ways).code
}

#[test]
fn crlf_reaches_the_tokens_that_need_it_however_they_are_spelt() {
    for line_end in [
        r#"%token NL "\r\n""#,
        r"%token NL /\r\n/",
        r"%token NL /[\r][\n]/",
        r"%token NL /\x0D\x0A/",
        r"%token NL /\r{1}(\n)/",
        r"%token NL /\r\n?/",
        "%token NL /\\r\\n/\n%skip /\\s+/",
        "%token NL /\\r\\n/\n%token LF /\\n/",
        "%token CR /\\r/\n%token LF /\\n/\nNL -> CR LF",
    ] {
        let grammar = format!("%start S\nS -> a NL b NL\n{line_end}");
        assert_eq!(verdict(&grammar, "a\r\nb\r\n"), 0, "{line_end}");
        assert_eq!(verdict(&grammar, "a\r\nb\n"), 1, "{line_end}");
    }
}

#[test]
fn a_cr_is_kept_inside_a_token_alone_and_in_a_context() {
    assert_eq!(verdict("%token LINE /[^\\n]*\\r\\n/\nS -> LINE LINE", "a b\r\nc\r\n"), 0);
    assert_eq!(verdict("%token CR \"\\r\"\nS -> a CR a CR a CR", "a\ra\ra\r"), 0);
    assert_eq!(verdict("%token LAST /a(?=\\r\\n)/\nS -> LAST", "a\r\n"), 0);
}

#[test]
fn a_cr_that_a_pattern_only_allows_is_no_part_of_a_lexeme() {
    for line_end in [r"\n", r"\r?\n", r"\r\n|\n", r"\r\n|\n\r|\r|\n", r"[\r\n]", r"[ \r]*\n"] {
        let grammar = format!("%token NL /{line_end}/\n%token W /[^ \\n]+/\nS -> W NL S | ε");
        let [mixed, clean] =
            ["a\r\nb\rc\n", "a\nb\nc\n"].map(|text| run_on(&grammar, text, "lex -n -g g f"));
        assert_eq!(mixed.clean(), clean.clean(), "{line_end}");
    }
}

#[test]
fn each_line_end_ends_a_comment_and_counts_as_a_line() {
    let words = "%comment \"#\"\nS -> ox em";
    let keeping = format!("{words} | CRLF\n%token CRLF \"!\\r\\n\"");
    // The second is long enough for the fast scanner.
    for (padding, lines) in [(String::new(), 0), ("# a\r# b\r\n# c\n".repeat(2000), 6000)] {
        for (grammar, last) in [(words, "\n"), (words, ""), (&keeping, "\n"), (&keeping, "\r")] {
            let text = format!("{padding}ox # note\rem\r @ {last}");
            for command in ["parse --source -g g f", "lex -n -g g f | parse -g g"] {
                let run = run_on(grammar, &text, command);
                run.exits(1);
                let place = format!("f:{}:2: error", lines + 3);
                assert!(run.headlines().iter().all(|line| line.starts_with(&place)), "{}", run.err);
                assert!(!run.err.contains("\\r") && run.err.contains(" @"), "{}", run.err);
            }
        }
    }
}

#[test]
fn the_halves_of_a_crlf_are_on_one_line() {
    let grammar = "%token CR /\\r/\n%token LF /\\n/\nS -> a CR LF a CR a";
    let places = run_on(grammar, "a\r\na\ra", "lex -n -g g f | cut -f 1 | xargs");
    assert_eq!(places.clean(), "f:1:1 f:1:2 f:1:3 f:2:1 f:2:2 f:3:1 f:3:2\n");
}

#[test]
fn grammars_tables_and_records_may_mix_their_line_ends() {
    for (text, command) in [
        ("S -> a T\n# note\rT -> b\r\nU -> c\r", "firstfollow f"),
        (",a,b\nS,a T,\rT,,b\r\n", "parse --table f -e 'a b'"),
        ("a\nb\rb\r\n", "parse -g g f"),
    ] {
        let clean = text.replace("\r\n", "\n").replace('\r', "\n");
        let [mixed, clean] = [text, &clean].map(|text| run_on("S -> a b b", text, command));
        assert_eq!((mixed.code, &mixed), (0, &clean));
    }
}
