//! What is written reads back, and so does a table in each style that people type.

use proptest::prelude::*;
use proptest::sample::select;

use super::table::Given;
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::notation::write;
use crate::render::tables;
use crate::table::{Table, cell_text};
use crate::testing::{csv, grammar, grammars, property, table};

/// Each filled cell, by names, in an order that no file changes.
fn entries(grammar: &Grammar, table: &Table) -> Vec<String> {
    let cells = table.heads().flat_map(|head| table.cells(head));
    let mut entries: Vec<String> = cells
        .map(|cell| format!("{}: {}", grammar[cell[0].terminal].spelling, cell_text(grammar, cell)))
        .collect();
    entries.sort();
    entries
}

fn usable_table(grammar: &Grammar) -> Option<Table> {
    let (sets, table) = table(grammar);
    let table = table.resolved(grammar, &sets);
    if table.endless_cell(grammar).is_some() || entries(grammar, &table).is_empty() {
        return None;
    }
    Some(table)
}

#[derive(Clone, Debug)]
struct Style {
    delimiter: &'static str,
    /// An arrow, or `rhs`, `list` or `number`.
    cell: &'static str,
    space: &'static str,
    empty: &'static str,
    error: &'static str,
    end: &'static str,
    corner: &'static str,
    title: &'static str,
}

fn styles() -> impl Strategy<Value = Style> {
    let parts = (
        select(vec![",", ";", "\t", ", ", " ; "]),
        select(vec!["->", "→", "::=", "=", "rhs", "list", "number"]),
        select(vec![" ", ""]),
        select(vec!["ε", "epsilon", "λ", "@", "eps"]),
        select(vec!["", "", "-", "error", "synch", "--", "-1", "!", "x", "scan", "pop"]),
        select(vec!["$", "#", "EOF"]),
        select(vec!["", "Non-Terminal", "M"]),
        select(vec!["", "My table\n\n"]),
    );
    parts.prop_map(|(delimiter, cell, space, empty, error, end, corner, title)| Style {
        delimiter,
        cell,
        space,
        empty,
        error,
        end,
        corner,
        title,
    })
}

impl Style {
    fn cell(&self, grammar: &Grammar, id: ProductionId) -> String {
        let name = |&symbol: &Symbol| {
            symbol.terminal().map_or(grammar.spell(symbol), |id| &grammar[id].name).to_owned()
        };
        let mut names: Vec<String> = grammar[id].body.iter().map(name).collect();
        if names.is_empty() {
            names.push(self.empty.to_owned());
        }
        match self.cell {
            "number" => (grammar[id].written_index + 1).to_string(),
            "list" => format!("['{}']", names.join("', '")),
            "rhs" => names.join(self.space),
            arrow => {
                [&grammar[grammar[id].head].name, arrow, &names.join(self.space)].join(self.space)
            }
        }
    }

    fn write(&self, grammar: &Grammar, table: &Table) -> String {
        let field =
            |text: String| if text.contains([',', ';']) { format!("\"{text}\"") } else { text };
        let line = |cells: Vec<String>| {
            cells.into_iter().map(field).collect::<Vec<_>>().join(self.delimiter) + "\n"
        };
        let heading = |id: crate::grammar::TerminalId| {
            if id == grammar.end() { self.end.to_owned() } else { grammar[id].name.clone() }
        };
        let row = |head: NonterminalId| {
            let cells = grammar.terminals().map(|id| {
                table
                    .production(head, id)
                    .map_or(self.error.to_owned(), |id| self.cell(grammar, id))
            });
            line(std::iter::once(grammar[head].name.clone()).chain(cells).collect())
        };
        let header = line(
            std::iter::once(self.corner.to_owned())
                .chain(grammar.terminals().map(heading))
                .collect(),
        );
        format!("{}{header}{}", self.title, table.heads().map(row).collect::<String>())
    }
}

fn written(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// `text` as a spreadsheet may save it: with the columns in reverse, one more column, a capital in
/// the header, and no apostrophe at the start of a cell.
fn through_spreadsheet(text: &str) -> String {
    let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes());
    let mut writer = csv::Writer::from_writer(Vec::new());
    for (number, record) in reader.records().enumerate() {
        let record = record.unwrap();
        let mut cells = vec![if number == 0 { "Seen by" } else { "Ada and Bob" }];
        for cell in record.iter().rev() {
            cells.push(if cell == "nonterminal" {
                "Nonterminal"
            } else {
                cell.strip_prefix('\'').unwrap_or(cell)
            });
        }
        writer.write_record(cells).unwrap();
    }
    String::from_utf8(writer.into_inner().unwrap()).unwrap()
}

#[test]
fn the_sets_read_back() {
    property(300, 150, grammars(), |text| {
        let grammar = grammar(&text);
        let sets = table(&grammar).0;
        let own = written(|out| tables::sets(out, csv(), &grammar, &sets));
        for text in [own.clone(), through_spreadsheet(&own)] {
            let read = super::sets::read(&text, None, &mut Vec::new());
            let (read, read_sets) =
                read.unwrap_or_else(|error| panic!("{}\n{text}", error.message));
            assert_eq!(write::grammar(&read), write::grammar(&grammar), "{text}");
            assert_eq!(read_sets, sets, "{text}");
        }
        own.contains(",'")
    });
}

#[track_caller]
fn assert_is_table(text: &str, given: Given, grammar: &Grammar, table: &Table) {
    let read = super::table::read(text, given, &mut Vec::new());
    let (read, read_table) = read.unwrap_or_else(|error| panic!("{}\n{text}", error.message));
    assert_eq!(entries(&read, &read_table), entries(grammar, table), "{text}");
}

#[test]
fn the_table_reads_back() {
    property(500, 200, grammars(), |text| {
        let grammar = grammar(&text);
        let Some(table) = usable_table(&grammar) else { return false };
        let own = written(|out| tables::table(out, csv(), &grammar, &table));
        assert_is_table(&own, Given::default(), &grammar, &table);
        let given = Given { start: Some("N0"), ..Given::default() };
        assert_is_table(&through_spreadsheet(&own), given, &grammar, &table);
        true
    });
}

#[test]
fn a_table_in_any_style_is_the_same_table() {
    property(800, 300, (grammars(), styles()), |(mut text, style)| {
        for (odd, usual) in
            [("'|'", "'+'"), ("'$'", "'('"), ("'lambda'", "id"), ("'\\''", "';'"), ("'-'", "'*'")]
        {
            text = text.replace(odd, usual);
        }
        let grammar = grammar(&text);
        let Some(table) = usable_table(&grammar) else { return false };
        let mut given = Given { start: Some("N0"), ..Given::default() };
        if style.cell == "number" {
            given.grammar = Some(&grammar);
        }
        assert_is_table(&style.write(&grammar, &table), given, &grammar, &table);
        true
    });
}

fn read(text: &str) -> Result<(Vec<String>, Vec<String>), String> {
    let mut remarks = Vec::new();
    let (grammar, table) =
        super::table::read(text, Given::default(), &mut remarks).map_err(|error| error.message)?;
    Ok((entries(&grammar, &table), remarks.into_iter().map(|remark| remark.message).collect()))
}

#[test]
fn a_minus_under_its_own_column_is_a_production() {
    assert_eq!(
        read(",-,x,$\nS,O S,x,-\nO,-,-,-\n").unwrap().0,
        ["'-': O -> '-'", "'-': S -> O S", "x: S -> x"]
    );
    assert_eq!(read(",-,x,$\nS,-,S -> x,-\n").unwrap().0, ["x: S -> x"]);
}

#[test]
fn a_blank_is_empty_where_errors_are_spelt_out() {
    let (entries, notes) = read(",a,b,$\nS,a S,Error,\n").unwrap();
    assert_eq!(entries, ["$: S -> ε", "a: S -> a S"]);
    assert!(notes[0].contains("a blank cell is read as the empty production"));
    assert_eq!(read(",a,b,$\nS,S -> a,-,\n").unwrap().0, ["a: S -> a"]);
    assert_eq!(read(",a,b,$\nS,a,sync,\n").unwrap().0, ["a: S -> a"]);
}

#[test]
fn with_sorted_rows_the_start_symbol_is_found() {
    assert!(read(",a,$\nA,a,\nS,A A,\n").unwrap().1[0].starts_with("S reaches more rows"));
}

#[test]
fn an_error_names_its_cell() {
    for (text, message) in [
        (",i,$\nF,F=id,\n", "M[F, i] names id, which has no row and no column"),
        (",a,$\nS,A a,\nA,S,\n", "M[S, a] would expand for ever"),
        (",a,$\nS,a,$ S\n", "M[S, $] would expand for ever"),
        (",a,$\nS,S -> a | a a,\n", "M[S, a] holds a conflict"),
        (",a,$\nS,S -> A,\nA,S -> a,\n", "M[A, a]: this is a production of S, in the row of A"),
        (",a,$\nS,1,\n", "the cells are production numbers"),
        (",a,$\nS,a,,a\n", "this cell lies under no terminal"),
        (",a,a,$\nS,a,,\n", "a has a column already"),
        ("nonterminal,a,$\nS,S -> a,\n%format 2,,\n", "this file has format 2"),
        ("\\begin{tabular}{ll}\n & a \\\\\n", "a table in LaTeX cannot be read"),
        ("S,a S,ε\nA,a,\n", "this table has no header"),
        ("S,S -> a A,,S -> ε\nA,A -> a,,\n", "this table has no header"),
        (",x,y,$\nS,x,A,x\nA,x,y,x\n", "x is both a symbol and the error entry"),
        ("A -> b\nB -> c , d\nC -> e\n", "this is no table"),
        ("S,A b,A b,c,,\nA,a,ε,,,\n", "this table has no header"),
        ("S,a A,ε\nA,a,b\n", "this table has no header"),
        ("S,1,1,2\nA,3,4,\n", "this table has no header"),
        ("just words\n", "this is no table"),
    ] {
        let error = read(text).unwrap_err();
        assert!(error.starts_with(message), "{text}: {error}");
    }
}

#[test]
fn a_markdown_table_is_a_table_too() {
    let text = "| M | '\\|' | \\$ |\n| --- | --- | --- |\n| S | S -> '\\|' S | S -> ε |\n";
    assert_eq!(read(text).unwrap().0, ["$: S -> ε", "'|': S -> '|' S"]);
}

#[test]
fn every_layout_is_read_with_no_grammar() {
    for text in [
        "S,a,a S b\nS,b,ε\nS,$,ε",
        "nonterminal,terminal,production\nS,a,S -> a S b\nS,b,S -> ε\nS,$,S -> ε",
        "S a  a S b\nS b  ε\nS $  ε",
        ",S\na,a S b\nb,ε\n$,ε",
        "a,b,$\nS,a S b,ε,ε",
        ",First,Follow,a,b,$\nS,a ε,b $,a S b,ε,ε",
        ",a,b,dollar\nS,a S b,ε,ε",
        ",a,b,$\nS,1,2,2\n1,S -> a S b\n2,S -> ε",
    ] {
        let expected = ["$: S -> ε", "a: S -> a S b", "b: S -> ε"];
        assert_eq!(
            read(text).unwrap_or_else(|error| panic!("{error}\n{text}")).0,
            expected,
            "{text}"
        );
    }
    assert_eq!(read("S,(,( S )\nS,n,n").unwrap().0, ["'(': S -> '(' S ')'", "n: S -> n"]);
    assert_eq!(read("S k K : S\nK k k").unwrap().0, ["k: K -> k", "k: S -> K ':' S"]);
    assert_eq!(read("S,a,A\nA,a,a").unwrap().0, ["a: A -> a", "a: S -> A"]);
    assert_eq!(read(",S,A\na,a A,\nb,,b").unwrap().0, ["a: S -> a A", "b: A -> b"]);
}

#[test]
fn a_terminal_of_ours_may_look_like_a_mark_or_a_heading() {
    let grammar = grammar("%notation bnf\nS -> a null e first 'x S y' T_EMPTY end | x | notes");
    let table = table(&grammar).1;
    let own = written(|out| tables::table(out, csv(), &grammar, &table));
    assert_is_table(&own, Given::default(), &grammar, &table);
}

#[test]
fn a_header_may_be_in_another_case() {
    assert_eq!(
        read("NONTERMINAL,ID,'IF',$\nS,S -> id,S -> 'if' S,").unwrap().0,
        ["id: S -> id", "if: S -> if S"]
    );
    assert_eq!(read("nonterminal,TRUE,$\nS,S -> true,").unwrap().0, ["true: S -> true"]);
}

#[test]
fn a_header_in_capitals_may_spell_the_names_of_rows() {
    let rows = "S,S -> A b,S -> A b,\nA,A -> a,A -> ε,\n";
    let own = read(&format!("nonterminal,a,b,$\n{rows}")).unwrap().0;
    assert_eq!(read(&format!("NONTERMINAL,A,B,$\n{rows}")).unwrap().0, own);
}
