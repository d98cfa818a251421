//! The library as another crate uses it.

use std::error::Error as _;
use std::io::{self, Read};

use ll1kit::{
    Diagnostic, Error, Event, Grammar, Input, Lexer, Node, Options, Parser, Sets, Severity, Table,
    Token, Tree, Verdict,
};

fn stages(grammar: &Grammar) -> (Table, Lexer) {
    (Table::new(grammar).unwrap(), Lexer::new(grammar).unwrap())
}

fn json() -> (Table, Lexer) {
    stages(&Grammar::builtin("json").unwrap())
}

#[test]
fn threads_share_a_table_and_a_lexer() {
    fn shared<T: Send + Sync>() {}
    fn sent<T: Send>() {}
    shared::<(Grammar, Options, Sets, Table, Lexer, Token, Tree, Node, Verdict, Diagnostic, Error)>(
    );
    sent::<Parser>();

    let (table, lexer) = json();
    let verdicts = std::thread::scope(|scope| {
        let parse = |text| Parser::new(&table, &lexer).unwrap().parse(text).unwrap().is_accepted();
        ["[1]", "[1"]
            .map(|text| scope.spawn(move || parse(text)))
            .map(|thread| thread.join().unwrap())
    });
    assert_eq!(verdicts, [true, false]);
}

#[test]
fn clean_bytes_are_scanned_in_place_and_others_give_the_same_tokens() {
    let lexer = Lexer::new(&Grammar::builtin("pl0").unwrap()).unwrap();
    let text =
        format!("{{ {} }}\n", "é".repeat(200_000)) + &"x1 := (y + 42) { é };\n".repeat(20_000);
    let tokens = |input| lexer.tokens::<Input>(input).map(Result::unwrap).collect::<Vec<Token>>();

    let in_place = tokens(Input::bytes(text.as_bytes()));
    assert_eq!(in_place.len(), 8 * 20_000);
    assert!(
        in_place
            .iter()
            .all(|token| text.as_bytes().as_ptr_range().contains(&token.lexeme().as_ptr()))
    );
    let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    assert!(tokens(Input::bytes(windows.as_bytes())) == in_place);
    assert!(tokens(Input::reader(text.as_bytes())) == in_place);
}

#[test]
fn tokens_go_on_after_a_lexical_error() {
    let (_, lexer) = json();
    let results: Vec<_> =
        lexer.tokens("1 @ 2").map(|token| token.map(|token| token.end().column).ok()).collect();
    assert_eq!(results, [Some(2), None, Some(6)]);
}

#[test]
fn one_call_gives_the_tree_and_all_errors() {
    let (table, lexer) = json();
    let tree = Parser::new(&table, &lexer)
        .unwrap()
        .tree(Input::from("[1 2,\n3 4]").name("a.json"))
        .unwrap();
    let places: Vec<String> = tree
        .verdict()
        .diagnostics()
        .iter()
        .map(|error| error.position.unwrap().to_string())
        .collect();
    assert_eq!(places, ["1:4", "2:3"]);
    assert_eq!(tree.verdict().diagnostics()[0].file.as_deref(), Some("a.json"));
    let symbols: Vec<&str> = tree.root().descendants().map(Node::symbol).collect();
    assert_eq!(symbols, ["Array", "[", "Elements", "Value", "NUMBER"]);
}

#[test]
fn events_nest_and_no_depth_overflows_the_stack() {
    let (table, lexer) = json();
    let mut parser = Parser::new(&table, &lexer).unwrap();
    let text = "[".repeat(100_000) + &"]".repeat(100_000);
    let mut open = Vec::new();
    let verdict = parser.events(&text, |event| match event {
        Event::Enter(name) => open.push(name.to_owned()),
        Event::Exit(name) => assert_eq!(open.pop().unwrap(), name),
        _ => {}
    });
    assert!(verdict.unwrap().is_accepted() && open.is_empty());
    assert_eq!(parser.ast(&text).unwrap().root().descendants().count(), 299_999);
}

#[test]
fn a_conflict_is_refused_with_its_explanation_unless_it_is_resolved() {
    let text = "S -> if S Else | x\nElse -> else S | ε";
    let (table, lexer) = stages(&Grammar::new(text).unwrap());
    let error = Parser::new(&table, &lexer).unwrap_err();
    assert!(error.earlier()[0].message.contains("M[Else, else]"));
    assert!(
        error.to_string().contains("Options::resolve") && !error.to_string().contains("--"),
        "{error}"
    );

    let (table, lexer) =
        stages(&Grammar::with_options(text, &Options::new().resolve(true)).unwrap());
    assert_eq!(table.diagnostics()[0].severity, Severity::Warning);
    assert!(Parser::new(&table, &lexer).unwrap().parse("if if x else x").unwrap().is_accepted());
}

#[test]
fn a_stored_table_is_enough() {
    let table =
        Table::read("nonterminal,num,$\nS,S -> num S,S -> ε\n%token num /[0-7]+/,,\n").unwrap();
    let lexer = Lexer::new(table.grammar()).unwrap();
    let mut parser = Parser::new(&table, &lexer).unwrap().max_errors(1);
    assert!(parser.parse("1 27").unwrap().is_accepted());
    assert_eq!(parser.parse("8 1 9").unwrap().diagnostics().len(), 1);
}

#[test]
fn a_failed_read_is_an_error_with_its_source() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("unplugged"))
        }
    }
    let (table, lexer) = json();
    let error = Parser::new(&table, &lexer).unwrap().parse(Input::reader(Broken)).unwrap_err();
    assert_eq!(error.to_string(), "<text>: error: cannot read: unplugged");
    assert_eq!(error.source().unwrap().to_string(), "unplugged");
    assert_eq!(lexer.tokens(Input::reader(Broken)).count(), 1);
}

#[test]
fn a_wrong_option_is_an_error() {
    assert!(Grammar::with_options("S -> a", &Options::new().notation("klingon")).is_err());
    assert!(Grammar::with_options("S -> a", &Options::new().start("T")).is_err());
    assert!(Grammar::new(Input::from("S -> a").encoding("klingon")).is_err());
    assert!(Sets::new(&Grammar::new("%token a /a/").unwrap()).is_err());
}
