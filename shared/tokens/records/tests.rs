//! The hot loops of writing and reading records, against their plain twins.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::line::Record;
use super::read::Reader;
use super::templates::Templates;
use super::write::Writer;
use super::*;
use crate::diagnostic::Position;
use crate::input::Decoding;
use crate::lexicon::Lexicon;
use crate::scanner::{Batch, Scanner};
use crate::testing::{grammar, property, trickle};
use crate::tokens::Terminals;
use crate::vector::Level;

const GRAMMAR: &str = r#"%notation bnf
%token W /[a-zé]+/ WORD
%token A_NAME_OF_MORE_THAN_16_BYTES /[0-9]+/ AND_A_CATEGORY_OF_MORE_THAN_32_BYTES
%token A_NAME_OF_20_LETTERS /=+/ AND_A_CATEGORY_OF_23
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

#[test]
fn a_lexeme_reads_back() {
    let bytes = b" \t\n\r\\xnA1\x00\x7F\xC2\x85\xC3\xA9\xFF".to_vec();
    property(200, 150, vec(select(bytes), 1..8), |lexeme| {
        let mut line = b"N ".to_vec();
        escape::lexeme(&lexeme, &mut line);
        line.extend(b" C");
        assert!(!std::str::from_utf8(&line).unwrap().contains(char::is_control));
        let record = Record::parse(&line).unwrap();
        assert_eq!((record.name, record.category), (&b"N"[..], &b"C"[..]));
        assert_eq!(record.lexeme(), lexeme);
        record.lexeme != lexeme
    });
}

#[test]
fn the_hot_loop_writes_what_the_plain_way_does() {
    let scanner = Scanner::new(Lexicon::new(&grammar(GRAMMAR)), false, &mut Vec::new()).unwrap();
    let templates = Templates::new(&scanner);
    let texts = "([a-zé]{1,40}|[a-z] |[0-9]{1,3}|=+|<[ a\\n\\\\]{0,4}>|[ ;\\\\\\n@]| {900}){0,60}";
    let files = select(vec![None, Some(1), Some(30), Some(125), Some(300)]);
    property(50, 30, (texts, select(vec![1, 1, 1, 40]), files), |(text, copies, file_length)| {
        let file = file_length.map(|length| "f".repeat(length));
        let mut writer = Writer::new(&templates, file.as_deref());
        let mut twin = Writer::new(&templates, file.as_deref());
        let (mut fast, mut plain) = (Vec::new(), Vec::new());
        let mut scan =
            scanner.scan(trickle(text.repeat(copies).as_bytes(), usize::MAX, Decoding::default()));
        let mut batch = Batch::default();
        let mut tokens = 0;
        while scan.fill(&mut batch).unwrap() {
            writer.write(&batch, &mut fast).unwrap();
            for token in 0..batch.len {
                plain.extend_from_slice(twin.plain_record(&batch, token));
            }
            tokens += batch.len;
        }
        writer.flush(&mut fast).unwrap();
        assert!(fast == plain);
        tokens > 10
    });
}

#[test]
fn no_level_and_no_cut_changes_what_is_read() {
    let records = vec![
        "W a WORD",
        "W a WORD",
        "w b WORD",
        "; ; SYMBOL",
        "ID x IDENTIFIER",
        "W",
        "",
        " W a WORD ",
        "W a ERROR",
        "W a ERROR ",
        "W aERROR",
        "W a b EOF",
        "W a\tEOF",
        "$ $ EOF",
        "$ $ SYMBOL",
        "COMMENT x COMMENT",
        "two\\x20words <> TOKEN",
        "NOBODY x Y",
        ";",
        "W  a  WORD",
    ];
    let places = vec![
        "f:1:2\t",
        "f:1:2\t",
        "f:1234567:12345678\t",
        "W a:1:2\t",
        "a file with a long name:3:4\t",
        "f:1:\t",
        "f:1:2 ",
        "f:é:2\t",
        "",
    ];
    let cases = (
        vec((select(places), select(records)), 0..120),
        any::<bool>(),
        select(vec![1, 50, usize::MAX]),
    );
    property(50, 30, cases, |(lines, has_places, read_size)| {
        let mut text = String::new();
        for (place, record) in lines {
            let place = if has_places { place } else { "" };
            text += &format!("{place}W a WORD\n{place}{record}\n");
        }
        let expected = read(text.trim_end().as_bytes(), usize::MAX, None);
        for (_, level) in Level::available() {
            assert_eq!(read(text.trim_end().as_bytes(), read_size, Some(level)), expected);
        }
        expected.len() > 1
    });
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

#[test]
fn the_list_of_lines_gives_the_positions_that_the_page_does() {
    let scanner = Scanner::new(Lexicon::new(&grammar(GRAMMAR)), false, &mut Vec::new()).unwrap();
    let texts = "(é?[a-z]{1,3} |;|\n{1,12}|<[é\n]{0,4}>){0,300}";
    property(60, 30, (texts, select(vec![50, usize::MAX])), |(text, read_size)| {
        let mut scan = scanner.scan(trickle(text.as_bytes(), read_size, Decoding::default()));
        let (mut batch, mut table) = (Batch::default(), line_table::LineTable::default());
        while scan.fill(&mut batch).unwrap() {
            let mut lines = table.list(&batch, Level::best()).unwrap();
            for start in (0..batch.len).map(|token| batch.span(token).start) {
                let (line, column) = lines.place(start);
                let number = &line.number.to_le_bytes()[..line.number_length.into()];
                let place = format!("{}{column}", String::from_utf8_lossy(number));
                assert_eq!(place, batch.page.position(start).to_string());
            }
        }
        text.lines().count() > 100
    });
}
