//! However a file was saved, it gives the results and positions of the clean one.

use crate::shell::{Shell, run};

fn saved_forms(clean: &str) -> Vec<Vec<u8>> {
    let windows = clean.replace('\n', "\r\n");
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        format!("\u{FEFF}{windows}").encode_utf16().flat_map(bytes).collect()
    };
    vec![
        windows.clone().into(),
        format!("\u{FEFF}{clean}").into(),
        clean.trim_end().into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        windows.chars().map(|c| u8::try_from(c).unwrap()).collect(),
    ]
}

#[test]
fn every_input_in_every_form() {
    for (clean, command) in [
        ("{ é }\nvar x; // né\nbegin x := é end.\n", "lex -n --comments -g pl0"),
        ("{ é }\nvar x\nbegin x := 1\n", "parse --source -g pl0"),
        ("Début -> é Début | x\nAutre -> y\n", "firstfollow"),
        ("nonterminal,nullable,first,follow,productions\nS,false,é,$,é\n", "ll1table"),
        (",é,$\nS,é S,eps\n", "parse -e 'é é x' --table -"),
        ("id é I\n+ + S\n", "parse -g expr"),
        ("Réponses\nFIRST(F) = {num}\n", "firstfollow expr --check -"),
    ] {
        let outcome = |bytes: &[u8]| {
            let run = Shell::new().file("f", bytes).run(&format!("cat f | {command}"));
            let errors: Vec<String> = run
                .headlines()
                .into_iter()
                .filter(|line| !line.contains("Windows-1252"))
                .map(str::to_owned)
                .collect();
            (run.code, errors, run.out)
        };
        let expected = outcome(clean.as_bytes());
        assert!(!expected.2.is_empty());
        for form in saved_forms(clean) {
            assert_eq!(outcome(&form), expected, "{command} on {form:?}");
        }
    }
}

#[test]
fn a_guess_has_a_note_and_a_flag() {
    let guessed = run(r"printf 'x\n{\351}' | lex --comments -g pl0");
    assert_eq!(
        guessed.headlines(),
        [
            "<stdin>:2:2: note: this is not UTF-8, so it is read as Windows-1252; --encoding overrides"
        ]
    );
    assert_eq!(
        run(r"printf '{\351}' | lex --comments -g pl0 --encoding koi8-r").clean(),
        "COMMENT {И} COMMENT\n"
    );
    assert_eq!(
        run(r"printf '{\351}' | lex --comments -g pl0 --encoding utf-8").clean(),
        "COMMENT {\\xE9} COMMENT\n"
    );
}

#[test]
fn the_flag_leaves_a_utf8_grammar_alone() {
    Shell::new()
        .file("g", "S → é | ε")
        .run(r"printf '\351' | parse --source -g g --encoding latin1")
        .clean();
}

#[test]
fn the_flag_never_decodes_utf8_a_second_time() {
    let shell = Shell::new()
        .file("g", b"S -> come\xE7o fim")
        .file("f", b"come\xE7o fim")
        .file("typed", b"come\xE7o\nfim\n");
    for command in [
        "lex -g g f $E | parse -g g $E",
        "lex -n -g g f $E | parse -g g $E",
        "parse -g g $E -e 'começo fim'",
        "parse -g g $E -e \"$(cat f)\"",
        "lex -g g $E -e 'começo fim' | parse -g g $E",
        "parse -g g $E typed",
        "ll1fix g $E | firstfollow $E | ll1table $E > t.csv; parse --source --table t.csv f $E",
    ] {
        let run = shell.run(&format!("E='--encoding latin1'; {command}"));
        assert!(run.clean().ends_with(": accepted\n"), "{command}");
    }
}

#[test]
fn records_lead_back_to_a_source_in_the_named_encoding() {
    let shell = Shell::new().file("g", "S -> да").file("f", b"\xC4\xC1   \xC4\xC1");
    let run = shell.run("lex -n -g g f --encoding koi8-r | parse -g g --encoding koi8-r");
    assert!(run.err.contains("да   да"), "{}", run.err);
}

#[test]
fn a_legacy_encoding_is_detected_and_named() {
    for (words, encoding, name) in [
        ("начало если иначе конец", encoding_rs::WINDOWS_1251, "Windows-1251"),
        ("αρχή αν τότε αλλιώς τέλος", encoding_rs::WINDOWS_1253, "Windows-1253"),
        ("开始 如果 那么 否则 结束", encoding_rs::GBK, "GBK"),
    ] {
        let shell = Shell::new().file("g", format!("S -> {words}"));
        let run = shell.file("f", encoding.encode(words).0).run("parse --source -g g f");
        run.exits(0);
        let note = format!(
            "f:1:1: note: this is not UTF-8, so it is read as {name}; --encoding overrides"
        );
        assert_eq!(run.headlines(), [note]);
    }
}
