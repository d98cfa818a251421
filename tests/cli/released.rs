//! What users stored with format version 1 still opens, whole, and is still what the programs write.
//!
//! In `tests/released/`, the grammar and the source text were typed. The first release wrote the
//! other files, so they never change.

use crate::shell::{Shell, checkout};

#[track_caller]
fn assert_writes(command: &str, stored: &str) {
    let folder = checkout().join("tests/released");
    let run = Shell::new().run(&format!("cd '{}' && {command}", folder.display()));
    assert_eq!(run.exits(0), std::fs::read_to_string(folder.join(stored)).unwrap(), "{command}");
}

#[test]
fn grammars_and_sets_give_the_stored_table() {
    assert_writes("firstfollow settings.grammar", "sets.csv");
    assert_writes("ll1fix settings.grammar", "fixed.grammar");
    for stored in ["settings.grammar", "fixed.grammar", "sets.csv"] {
        assert_writes(&format!("ll1table {stored}"), "table.csv");
    }
}

#[test]
fn the_source_text_gives_the_stored_records() {
    assert_writes("lex -g settings.grammar a.settings", "records.txt");
    assert_writes("lex -n --comments -g sets.csv a.settings", "placed-records.txt");
}

#[test]
fn the_stored_table_parses_the_stored_records() {
    assert_writes("parse --table table.csv --source --tree --format json a.settings", "tree.json");
    assert_writes("parse --table table.csv --tree --format json placed-records.txt", "tree.json");
    assert_writes("parse --table table.csv -q records.txt && cat records.txt", "records.txt");
}
