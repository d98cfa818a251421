//! Files and pipes as Windows shells make them. `make test-windows` runs the programs under wine.

use crate::shell::Shell;

/// What Windows PowerShell's `>` and its `|` make of a program's output.
fn through_powershell(output: &str) -> [Vec<u8>; 2] {
    let piped = format!("\u{FEFF}{}", output.replace('\n', "\r\n"));
    [piped.encode_utf16().flat_map(u16::to_le_bytes).collect(), piped.into_bytes()]
}

#[test]
fn every_stage_reads_what_powershell_makes_of_the_one_before() {
    for (writer, reader) in [
        ("ll1fix pl0", "firstfollow"),
        ("firstfollow pl0", "ll1table"),
        ("ll1table expr", "parse -e 'a + 1' --tree --table -"),
        ("ll1table expr", "ll1table expr --check -"),
        ("ll1gen pl0 --count 1", "lex -n -g pl0"),
        ("lex -g json -e '[\"é\"]'", "parse -g json --tree"),
        ("lex -g expr -e 'a + 1' -e 2", "parse -g expr"),
    ] {
        let shell = Shell::new();
        let expected = shell.run(&format!("{writer} | {reader}"));
        for bytes in through_powershell(shell.run(writer).clean()) {
            let found = Shell::new().file("f", bytes).run(&format!("cat f | {reader}"));
            assert_eq!(found.exits(0), expected.exits(0), "{writer} | {reader}");
        }
    }
}

#[test]
fn a_windows_path_survives_in_records() {
    let path = r"C:\new\text files\x41\r.expr";
    let run = Shell::new().file(path, "1   +").run("lex -n C* | parse -g expr");
    assert_eq!(run.exits(1), format!("{path}: rejected\n"));
    assert!(run.err.starts_with(&format!("{path}:1:6: error")) && run.err.contains("1   +"));
}
