//! The hot loops of writing and reading records, against their plain twins.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::line::Record;
use super::read::Reader;
use super::write::{Templates, Writer};
use super::*;
use crate::diagnostic::Position;
use crate::input::Decoding;
use crate::lexicon::Lexicon;
use crate::scanner::{Batch, Scanner};
use crate::testing::{grammar, seeded, trickle};
use crate::tokens::Terminals;
use crate::vector::Level;

const GRAMMAR: &str = r#"%notation bnf
%token W /[a-zé]+/ WORD
%token A_NAME_OF_MORE_THAN_16_BYTES /[0-9]+/ AND_A_CATEGORY_OF_MORE_THAN_32_BYTES
%token "two words" /<[^>]*>/
S -> W S | "two words" | "\\" | ";" | ID | '$'
"#;

/// For each input of the stream, each record's kind and line.
fn read(text: &[u8], read_size: usize, level: Option<Level>) -> Vec<Vec<(u16, Vec<u8>)>> {
    let columns = Terminals::new(&grammar(GRAMMAR));
    let mut reader =
        Reader::new(trickle(text, read_size, Decoding::default()).into(), &columns, level);
    let (mut batch, mut inputs) = (Batch::default(), Vec::new());
    while inputs.is_empty() || reader.next_input().unwrap() {
        let mut records = Vec::new();
        while reader.fill(&mut batch).unwrap() {
            records.extend((0..batch.len).map(|at| (batch.kinds[at], batch.text(at).to_vec())));
        }
        inputs.push(records);
    }
    inputs
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_lexeme_reads_back(lexeme in vec(select(b" \t\n\r\\xnA1\x00\x7F\xC2\x85\xC3\xA9\xFF".to_vec()), 1..8)) {
        let mut line = b"N ".to_vec();
        escape::lexeme(&lexeme, &mut line);
        line.extend(b" C");
        prop_assert!(!std::str::from_utf8(&line).unwrap().contains(char::is_control));
        let record = Record::parse(&line).unwrap();
        prop_assert_eq!((record.name, record.lexeme(), record.category), (&b"N"[..], lexeme, &b"C"[..]));
    }

    #[test]
    fn records_are_those_with_positions_less_the_positions(text in "([a-zé]{1,40}|[0-9]{1,3}|<[ a\\n\\\\]{0,4}>|[ ;\\\\\\n@]){0,60}", copies in select(vec![1, 300])) {
        let scanner = Scanner::new(Lexicon::new(&grammar(GRAMMAR)), false, &mut Vec::new()).unwrap();
        let templates = Templates::new(&scanner);
        let [plain, placed] = [None, Some("f")].map(|file| {
            let mut scan = scanner.scan(trickle(text.repeat(copies).as_bytes(), usize::MAX, Decoding::default()));
            let (mut writer, mut batch, mut out, mut positions) = (Writer::new(&templates, file), Batch::default(), Vec::new(), Vec::new());
            while scan.fill(&mut batch).unwrap() {
                positions.extend((0..batch.len).map(|at| batch.page.position(batch.span(at).start)));
                writer.write(&batch, &mut out).unwrap();
            }
            writer.finish(&mut out).unwrap();
            (String::from_utf8(out).unwrap(), positions)
        });
        let expected: Vec<String> = plain.0.lines().zip(&plain.1).map(|(record, position)| format!("f:{position}\t{record}")).collect();
        let mut lines: Vec<&str> = placed.0.lines().collect();
        prop_assert!(lines.pop().unwrap().ends_with("\t$ $ EOF"));
        prop_assert_eq!(plain.0.lines().count(), plain.1.len());
        prop_assert!(lines == expected);
    }

    #[test]
    fn no_level_and_no_cut_changes_what_is_read(
        lines in vec(select(vec![
            "W a WORD", "W a WORD", "w b WORD", "; ; SYMBOL", "ID x IDENTIFIER", "W", "", " W a WORD ", "W a ERROR", "W a ERROR ", "W aERROR", "W a b EOF",
            "$ $ EOF", "$ $ SYMBOL", "COMMENT x COMMENT", "two\\x20words <> TOKEN", "NOBODY x Y", ";", "W  a  WORD",
        ]), 0..300),
        tab in select(vec!["", "f:1:2\tW a WORD\n"]),
        read_size in select(vec![1, 50, usize::MAX]),
    ) {
        let text = format!("{tab}{}", lines.join("\n"));
        let expected = read(text.as_bytes(), usize::MAX, None);
        for (_, level) in Level::available() {
            prop_assert_eq!(&read(text.as_bytes(), read_size, Some(level)), &expected);
        }
    }
}

#[test]
fn a_typed_record_has_its_three_parts() {
    let parts = |line: &'static str| {
        Record::parse(line.as_bytes()).map(|record| {
            [record.name, record.lexeme, record.category]
                .map(|part| std::str::from_utf8(part).unwrap())
        })
    };
    assert_eq!(parts("  TEXT \t\"a  b\"   STRING \t"), Some(["TEXT", "\"a  b\"", "STRING"]));
    assert_eq!(parts("ID\tx"), Some(["ID", "x", ""]));
    assert_eq!(parts("ID\u{A0}x I"), Some(["ID", "x", "I"]));
    assert_eq!(parts("ID"), Some(["ID", "ID", ""]));
    assert_eq!(parts(" \t "), None);
    let placed = Record::parse(b"a:b c.pl0:3:14\tID x I").unwrap();
    assert_eq!(placed.place, Some((&b"a:b c.pl0"[..], Position { line: 3, column: 14 })));
}
