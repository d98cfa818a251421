//! `é` as one character (NFC), against `e` and a combining accent (NFD).

use crate::shell::Shell;

const COMPOSED: &str = "caf\u{E9}";
const DECOMPOSED: &str = "cafe\u{301}";
const BOTH_WAYS: [(&str, &str); 2] = [(COMPOSED, DECOMPOSED), (DECOMPOSED, COMPOSED)];

#[test]
fn a_literal_matches_in_either_form() {
    for (written, saved) in BOTH_WAYS {
        for grammar in [
            format!("S -> {written} x"),
            format!("S -> {written} id | id +"),
            format!("%token WORD \"{written}\"\nS -> WORD x"),
        ] {
            let shell = Shell::new().file("g", &grammar).file("f", format!("{saved} x"));
            shell.run("parse --source -g g f").clean();
            shell.run("ll1table g > t.csv; lex -g g f | parse --table t.csv").clean();
            assert!(shell.run("lex -g g f").clean().contains(&format!(" {saved} ")), "{grammar}");
        }
    }
}

#[test]
fn a_record_may_name_its_terminal_in_either_form() {
    for (written, saved) in BOTH_WAYS {
        Shell::new()
            .file("g", format!("S -> '{written}'"))
            .file("f", saved)
            .run("parse -g g f")
            .clean();
    }
}

#[test]
fn a_grammar_that_has_both_forms_tells_them_apart() {
    let shell = Shell::new().file("g", format!("S -> '{COMPOSED}' '{DECOMPOSED}'"));
    shell.run(&format!("parse -g g -e '{COMPOSED} {DECOMPOSED}'")).exits(0);
    shell.run(&format!("parse -g g -e '{DECOMPOSED} {COMPOSED}'")).exits(1);
}

#[test]
fn where_a_regex_fails_for_this_cause_the_error_says_so() {
    for (grammar, saved, form) in [
        ("%token W /[a-z\u{E9}]+/\nS -> W", DECOMPOSED, "decomposed (NFD)"),
        ("%token W /\\p{L}+/\n%token ANY /\\S/\nS -> W | ANY", DECOMPOSED, "decomposed (NFD)"),
        ("%token W /caf\u{E9}s?/\nS -> W | id id", DECOMPOSED, "decomposed (NFD)"),
        ("%token W /cafe\u{301}s?/\nS -> W | id id", COMPOSED, "composed (NFC)"),
        ("%token W /[a-z\u{301}]+/\nS -> W", COMPOSED, "composed (NFC)"),
    ] {
        let shell = Shell::new().file("g", grammar).file("f", saved);
        for command in
            ["parse --source -g g f", "lex -g g f | parse -g g", "lex -n -g g f | parse -g g"]
        {
            let run = shell.run(command);
            run.exits(1);
            assert!(
                run.err.contains(&format!("is saved {form}")),
                "{grammar}\n{command}\n{}",
                run.err
            );
        }
    }
}

#[test]
fn an_error_with_another_cause_says_nothing_of_it() {
    for (grammar, saved) in [
        ("%token W /\\p{L}+/\nS -> W", COMPOSED),
        ("%token W /caf\u{E9}s?/\nS -> W | id", COMPOSED),
        ("S -> id", DECOMPOSED),
        ("%token W /[a-z]+/\nS -> cafe | W", COMPOSED),
    ] {
        let run = Shell::new().file("g", grammar).run(&format!("parse -g g -e '{saved} {saved}'"));
        run.exits(1);
        assert!(!run.err.contains("NF"), "{}", run.err);
    }
}
