//! One message for each fault, with its repair.

use crate::shell::Shell;

/// The end of each message: its position and its repair.
fn repairs(language: &str, flags: &str, text: &str) -> Vec<String> {
    let parsed =
        Shell::new().file("f", text).run(&format!("parse --source -g {language} {flags} f"));
    parsed.exits(1);
    let summary = |line: &&str| {
        let (place, message) = line.split_once(": ").unwrap();
        format!("{} {}", place.trim_start_matches("f:"), message.rsplit("; ").next().unwrap())
    };
    parsed.headlines().iter().map(summary).collect()
}

#[test]
fn each_kind_of_repair() {
    for (text, repair) in [
        ("begin a := 1 b := 2 end.", "1:14 insert ';'"),
        ("a := (1 + 2)) * 3.", "1:13 delete ')'"),
        ("a = 1.", "1:3 replace '=' with ':='"),
        ("whle a < 1 do a := 1.", "1:6 replace 'whle' at 1:1 with the keyword 'WHILE'"),
        ("if a < 1 thn a := 1.", "1:10 replace 'thn' with the keyword 'THEN'"),
        ("begin\n  a := (1 + (2 * 3);\nend.", "2:20 insert ')' to close the '(' at 2:8"),
        ("begin\n  a := 1.", "2:9 insert 'END' to close the 'BEGIN' at 1:1"),
        ("const a = 1; b = 2; .", "1:16 replace ';' at 1:12 with ','"),
        ("procedure p(); ; .", "1:12 delete '(' ')'"),
    ] {
        assert_eq!(repairs("pl0", "", text), [repair], "{text}");
    }
}

#[test]
fn faults_close_together_each_get_their_own() {
    let expected =
        ["1:14 insert ';'", "1:21 insert '=', or else insert '#'", "1:30 replace '=' with ':='"];
    assert_eq!(repairs("pl0", "", "begin call p if sum 5 then x = 1 end."), expected);
    assert_eq!(
        repairs("pl0", "", "begin x := 3x + 1\n y := (x * 2;\n whle x < y do x := 1 end.").len(),
        4
    );
}

#[test]
fn an_opening_bracket_is_found_however_far_back() {
    let text = format!("{{\"a\":\n [{}1}}", "[1, 2], ".repeat(40_000));
    assert_eq!(repairs("json", "", &text), ["2:320004 insert ']' to close the '[' at 2:2"]);
}

#[test]
fn a_lexical_error_causes_no_second_one() {
    assert_eq!(repairs("pl0", "", "begin f@t := 1; a := b $ c; a := @ end {").len(), 4);
    assert_eq!(repairs("minic", "", "main() {\n  println(\"oops);\n  x = 1;\n}").len(), 1);
}

#[test]
fn past_junk_it_finds_the_next_fault() {
    let found = repairs(
        "pl0",
        "",
        "begin a := 1; ) ) ) then do , , = = ; b := 2; c := 3; d := 4; e = 5 end.",
    );
    assert_eq!(
        found,
        ["1:15 no small edit repairs this, so text is skipped", "1:65 replace '=' with ':='"]
    );
}

#[test]
fn max_errors_stops_it() {
    let text = "begin a = 1; b = 2; c = 3; d = 4 end.";
    assert_eq!(repairs("pl0", "", text).len(), 4);
    assert_eq!(repairs("pl0", "--max-errors 1", text), ["1:9 replace '=' with ':='"]);
    assert_eq!(repairs("pl0", "--max-errors 2", text)[2], "f --max-errors shows more");
}

/// What `--repair` makes of a text that needs it.
fn repaired(language: &str, text: &str) -> String {
    let parsed =
        Shell::new().file("f", text).run(&format!("parse --source --repair -g {language} f"));
    parsed.exits(1).to_owned()
}

#[test]
fn the_repair_is_the_one_that_was_meant() {
    for (language, text, meant) in [
        ("json", "[1, 2,]", "[1, 2]"),
        ("json", "{\"a\": tru}", "{\"a\": true}"),
        (
            "json",
            "{\n  \"a\": {\n    \"b\": 1,\n  \"c\": 2\n}",
            "{\n  \"a\": {\n    \"b\": 1},\n  \"c\": 2\n}",
        ),
        ("pl0", "BEGIN WHLE a < 1 DO { é } a=1 END.", "BEGIN WHILE a < 1 DO { é } a:=1 END."),
        ("lua", "if a != b && c then f() end", "if a ~= b and c then f() end"),
    ] {
        assert_eq!(repaired(language, text), meant);
    }
    let lacks_begin =
        "begin\n  while x < 3 do\n    x := x + 1;\n    write x\n  end;\n  write 0\nend.";
    let words = repaired("pl0", lacks_begin).split_whitespace().collect::<Vec<_>>().join(" ");
    assert_eq!(words, "begin while x < 3 do begin x := x + 1; write x end; write 0 end.");
}

#[test]
fn each_forgotten_closer_goes_where_the_indentation_shows_even_before_another_repair() {
    let block = "function f()\n  if a then\n    c()\n  end\n  d()\nend\n";
    let spoilt = block.replace("  end\n", "");
    let text = format!("{spoilt}{spoilt}return 1 != 2\n");
    assert_eq!(repaired("lua", &text), format!("{block}{block}return 1 ~= 2\n"));
}

#[test]
fn a_fault_soon_after_a_run_of_stray_tokens_is_found() {
    let shell = Shell::new().file("g", "%token D /[0-9]/\nRow -> [ D Tail ]\nTail -> , D Tail | ε");
    assert_eq!(shell.run("parse -g g -e '[11111111,0,,1]'").headlines().len(), 2);
}

#[test]
fn a_fault_in_the_layout_gets_one_message() {
    let grammar = "%indent NEWLINE INDENT DEDENT '(' ')'\nB -> S B | ε\n\
        S -> while id ':' NEWLINE INDENT B DEDENT | id '(' ')' NEWLINE";
    for text in ["while a:\nf()\n", " f()\nf()\n", "f(\ng()\nh()\nk()\n"] {
        let parsed = Shell::new().file("g", grammar).file("f", text).run("parse --source -g g f");
        assert_eq!(parsed.headlines().len(), 1, "{}", parsed.err);
    }
}

#[test]
fn all_other_bytes_stay_as_they_are() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin1 = |text: &str| text.chars().map(|character| character as u8).collect();
    let utf8 = |text: &str| text.as_bytes().to_vec();
    type Encode = fn(&str) -> Vec<u8>;
    let encodings: [(&str, Encode); 4] =
        [("", utf8), ("\u{FEFF}", utf8), ("\u{FEFF}", utf16), ("", latin1)];
    for (mark, encode) in encodings {
        let meant =
            format!("{mark}var a;\r\nbegin {{ café }} a := 1;\r  a := 2;\n  a := 3\r\nend.");
        let spoilt = meant.replace("1;", "1").replace(":= 3", "= 3");
        let shell = Shell::new().file("meant.pl0", encode(&meant)).file("f.pl0", encode(&spoilt));
        shell.run("parse --repair f.pl0 | cmp - meant.pl0").exits(0);
        shell.run("parse --repair meant.pl0 > out && cmp out meant.pl0").exits(0);
        shell.run("parse --repair --source -g pl0 < f.pl0 | cmp - meant.pl0").exits(0);
        shell.run("lex -n f.pl0 | parse --repair -g pl0 | cmp - meant.pl0").exits(0);
    }
}

#[test]
fn what_cannot_be_repaired_is_not_written() {
    for (command, reason) in [
        ("parse --repair -g json -e '{\"a\": }'", "made up"),
        ("parse --repair -g pl0 -e 'begin a := 1 { open end.'", "cannot repair"),
        ("lex -g json -e '[1 2]' | parse --repair -g json", "lex -n"),
        ("parse --repair a.json b.json", "one input"),
    ] {
        let parsed = Shell::new().run(command);
        assert_eq!(parsed.exits(2), "");
        assert!(parsed.err.contains(reason), "{}", parsed.err);
    }
}

#[test]
fn errors_that_are_not_shown_are_repaired_too() {
    let parsed =
        Shell::new().run("parse --repair --max-errors 1 -g json -e '[[1 2], [3 4], [5 6]]'");
    assert_eq!(parsed.exits(1), "[[1, 2], [3, 4], [5, 6]]");
}

#[test]
fn with_json_standard_error_has_nothing_else() {
    let shell = Shell::new().file("g", "S -> S a | a b | a c\nU -> u");
    for command in [
        "lex -g json -e @",
        "firstfollow g",
        "ll1table g",
        "ll1fix --steps g",
        "ll1gen --no-such-flag",
        "ll1view missing.grammar",
        "parse -g json -e '[1 2]'",
    ] {
        let run = shell.run(&format!("{command} --diagnostics json"));
        assert_ne!(run.err, "", "{command}");
        for line in run.err.lines() {
            let diagnostic: serde_json::Value = serde_json::from_str(line).expect(line);
            let keys: Vec<&str> =
                diagnostic.as_object().unwrap().keys().map(String::as_str).collect();
            assert_eq!(
                keys.join(" "),
                "severity file line column end_line end_column message edits"
            );
        }
    }
}

#[test]
fn a_mark_written_once_for_twice_is_doubled() {
    let repaired = Shell::new().run("parse --repair -g lua -e 'if x = 1 then y() end'");
    assert_eq!(repaired.exits(1), "if x == 1 then y() end");
}
