//! `--jobs` changes the time that the programs take, and nothing else.

use crate::shell::Shell;

#[test]
fn many_files_give_the_same_output() {
    let shell = Shell::new();
    shell.run("ll1gen pl0 --count 150 --out . && ll1gen json --invalid --count 50 --out . && echo @ > bad.pl0").clean();
    for command in ["lex", "lex --count", "parse --source", "parse --source --tree"] {
        let [one, many] =
            [1, 4].map(|jobs| shell.run(&format!("{command} --jobs {jobs} *.pl0 gone.pl0 *.json")));
        assert!(one == many && one.code == 2 && !one.out.is_empty(), "{command}");
    }
}

/// A program that is large enough to be shared, with `late` near its end.
fn large_program(line_end: &str, late: &[u8]) -> Vec<u8> {
    let line = format!("  x := (y + 12) * z; {{ {} }}{line_end}", "a remark ".repeat(20));
    [b"begin ", line.repeat(8000).as_bytes(), late, line.repeat(50).as_bytes(), b"x := 1 end."]
        .concat()
}

#[test]
fn one_large_file_gives_the_same_output() {
    let long_comment = format!("begin {{ {} }} x := 1 end.", "y := 2;\n".repeat(200_000));
    let files = [
        ("clean", large_program("\n", "{ é }".as_bytes()), 0),
        ("one-line", large_program("", b""), 0),
        ("crlf", large_program("\r\n", b""), 0),
        ("latin1", large_program("\n", b"{ caf\xE9 } x := ; "), 1),
        ("lexical", large_program("\n", b"x := @; "), 1),
        ("comment", long_comment.into_bytes(), 0),
    ];
    for (name, text, code) in files {
        assert!(text.len() > 3 << 19, "{name}");
        let shell = Shell::new().file("p.pl0", text);
        let run = |command: &str| {
            let [one, many] = [1, 3].map(|jobs| shell.run(&format!("{command} -j {jobs} p.pl0")));
            assert!(one == many && !one.out.is_empty(), "{command} on {name}");
            one.code
        };
        run("lex -n");
        run("lex --count");
        assert_eq!(run("parse --source"), code, "{name}");
    }
}

#[test]
fn the_second_thread_stops_when_the_output_is_closed() {
    let shell = Shell::new().file("p.pl0", large_program("\n", b"").repeat(4));
    assert_eq!(shell.run("lex -j 2 p.pl0 | head -n 1").clean(), "BEGIN begin KEYWORD\n");
}
