use crate::shell::{Shell, run};

const GRAMMAR: &str = "S -> A b | = c\nA -> a | ε\n";

/// Takes the apostrophe off the start of each cell, as a spreadsheet does.
const SPREADSHEET: &str = r#"sed "s/,'/,/g""#;

#[test]
fn a_file_that_cannot_be_read_gets_no_score_and_the_others_do() {
    let shell = Shell::new()
        .file("g", GRAMMAR)
        .file("a.txt", "nullable(S) = banana\n")
        .file("b.txt", "Ada Byron\nFIRST(A) = {a, ε}\n");
    let marked = shell.run("firstfollow g --check a.txt b.txt");
    assert!(marked.exits(2).ends_with("\na.txt,,,,,\nb.txt,1,0,3,4,\n"));
    assert_eq!(
        marked.headlines()[..2],
        [
            "a.txt:1:1: error: nullable(S) cannot be read: expected yes or no, and found 'banana'",
            "b.txt:1:1: note: this line is no answer, so it is passed over"
        ]
    );
}

#[test]
fn the_flag_for_epsilon_is_advised_and_works() {
    let shell = Shell::new()
        .file("g", GRAMMAR)
        .file("sets", "FIRST(A) = {a, zilch}\n")
        .file("table", ",a,b,=\nS,A b,A b,= c\nA,a,zilch,\n")
        .file("whole", ",a,b,=,c\nS,A b,A b,= c,\nA,a,zilch,,\n");
    for command in
        ["firstfollow g --check sets", "ll1table g --check table", "parse --table whole -e b"]
    {
        let refused = shell.run(command);
        refused.exits(2);
        assert!(refused.err.contains("--epsilon zilch makes it spell ε"), "{}", refused.err);
        shell.run(&format!("{command} --epsilon zilch")).exits(0);
    }
}

#[test]
fn our_own_files_survive_a_spreadsheet() {
    let shell = Shell::new();
    shell.run(&format!("ll1table expr | {SPREADSHEET} > t.csv")).clean();
    shell.run(&format!("firstfollow expr | {SPREADSHEET} > s.csv")).clean();
    assert!(shell.run("head -1 t.csv").out.contains(",+',"));
    let whole = run("ll1table expr | ll1table expr --check -").out.replace("<stdin>", "t.csv");
    assert_eq!(shell.run("ll1table expr --check t.csv").clean(), whole);
    assert_eq!(shell.run("parse --table t.csv -e '(a+b)*c'").clean(), "<text>: accepted\n");
    assert!(shell.run("firstfollow expr --check s.csv").clean().ends_with("s.csv,15,0,0,15,\n"));
    assert_eq!(shell.run("ll1table s.csv").clean(), run("ll1table expr").clean());
}

#[test]
fn a_spreadsheets_own_file_gets_the_advice_to_save_it_as_csv() {
    let shell =
        Shell::new().file("t.xlsx", b"PK\x03\x04\x14\0\0\0\x08\0\xA9\xF3xl/workbook.xml").file(
            "t.ods",
            b"PK\x03\x04\x14\0\0\0mimetypeapplication/vnd.oasis.opendocument.spreadsheet",
        );
    for command in [
        "ll1table expr --check t.xlsx",
        "firstfollow expr --check t.ods",
        "parse --table t.ods -e a",
    ] {
        let refused = shell.run(command);
        refused.exits(2);
        assert!(refused.err.contains("save it as CSV"), "{}", refused.err);
    }
}
