use crate::shell::{Shell, run};

#[test]
fn the_three_ways_in_give_the_same_errors() {
    let shell = Shell::new().file("a.pl0", "var x\nbegin { é }\tx = (1 + 2;\n  write x\n");
    let from_source = shell.run("parse --source a.pl0");
    assert_eq!((from_source.exits(1), from_source.headlines().len()), ("a.pl0: rejected\n", 4));
    assert_eq!(shell.run("ll1table pl0 > t.csv; lex -n a.pl0 | parse --table t.csv"), from_source);
    assert_eq!(shell.run("parse --source --table t.csv a.pl0"), from_source);
}

#[test]
fn without_positions_it_shows_the_lexemes_around_and_a_hint() {
    let expected = "<stdin>: error: at token 3: expected num, id or '(' after '+', found '+'; delete '+'\n    \
        a + + b\n        ^\n  \
        these records have no positions; with lex -n, errors show their line and column in the source\n";
    assert_eq!(run("lex -g expr -e 'a + + b' | parse -g expr").err, expected);
}

#[test]
fn a_source_file_that_has_changed_is_not_shown() {
    let parsed = Shell::new()
        .file("a.expr", "a b")
        .run("lex -n a.expr > records; echo other > a.expr; parse -g expr records");
    assert!(parsed.err.contains("\n    a b\n") && !parsed.err.contains("other"), "{}", parsed.err);
}

#[test]
fn each_file_of_a_stream_is_judged_by_itself() {
    let shell = Shell::new().file("a.expr", "1 +").file("b b.expr", "2").file("c.expr", "");
    assert_eq!(
        shell.run("lex *.expr | parse -g expr").exits(1),
        "a.expr: rejected\nb b.expr: accepted\nc.expr: rejected\n"
    );
    assert_eq!(shell.run("lex *.expr | parse -q -g expr").exits(1), "");
}

#[test]
fn records_may_be_typed_by_hand() {
    for records in [
        "ID x IDENTIFIER\n+ + SYMBOL\nNum 1 N",
        "  id\tx  \n\n+\nnum\n$\n",
        "id\r\nCOMMENT // a b COMMENT\r\n$ $ EOF\r\n\r\n",
    ] {
        assert_eq!(
            Shell::new().file("r", records).run("parse -g expr r").clean(),
            "r: accepted\n",
            "{records}"
        );
    }
    for (records, message) in [
        ("id\n$\n+\nid", "r:3:1: error: this comes after the mark for the end of input"),
        ("id x ERROR", "r:1:1: error: lexical error: 'x' is no token"),
        (
            "word x",
            "r:1:1: error: expected num, id or '(' at the start, found word 'x', which the grammar does not have",
        ),
        ("id + id", "r:1:1: error: this line is read as one record"),
    ] {
        let parsed = Shell::new().file("r", records).run("parse -g expr r");
        assert!(parsed.err.starts_with(message), "{}", parsed.err);
    }
}

#[test]
fn a_name_matches_exactly_then_by_alias_then_in_any_case() {
    let shell = Shell::new().file("g", "%alias b X\nS -> a A b c");
    shell.run("printf 'a\nA\nX\nC' | parse -g g").clean();
    shell.run("printf 'A\na\nX\nC' | parse -g g").exits(1);
}

#[test]
fn a_language_may_have_a_dollar_and_an_end_of_its_own() {
    let shell = Shell::new().file("g", "%end STOP\nS -> '$' S | x STOP");
    assert_eq!(shell.run("lex -n -g g -e '$ $ x' | parse -g g").clean(), "<text>: accepted\n");
    shell.run("printf '$\nx\nSTOP' | parse -g g").clean();
}

#[test]
fn productions_may_use_a_tokens_text_for_its_name() {
    Shell::new()
        .file("g", "%token ASSIGN \":=\"\nS -> id \":=\" num")
        .run("lex -g g -e 'x := 1' | parse -g g")
        .clean();
}

#[test]
fn comments_count_only_where_the_table_has_a_column() {
    let shell = Shell::new().file("g", "%comment \"#\"\nS -> COMMENT x");
    shell.run("printf '# doc\nx' | lex --comments -g g | parse -g g").clean();
    shell.run("printf '# doc\nx' | parse --source -g g").clean();
    run("lex --comments -g pl0 -e '{ a } .' | parse -g pl0").clean();
}

#[test]
fn a_table_of_numbers_takes_its_productions_from_the_grammar() {
    let shell = Shell::new()
        .file("g", "<s> ::= a <t>\n<t> ::= b\n<s> ::= ε")
        .file("t.csv", ",a,b,$\ns,1,,3\nt,,2,\n");
    assert_eq!(
        shell.run("parse --table t.csv -g g -e 'a b' -e ''").clean(),
        "<text>: accepted\n<text>: accepted\n"
    );
}

#[test]
fn the_trace_has_a_row_for_each_step() {
    let expected = "step,stack,input,action\n1,E $,id $,E -> T Ep\n2,T Ep $,id $,T -> F Tp\n3,F Tp Ep $,id $,F -> id\n\
        4,id Tp Ep $,id $,match id 'a'\n5,Tp Ep $,$,Tp -> ε\n6,Ep $,$,Ep -> ε\n7,$,$,accepted\n";
    assert_eq!(run("parse -g expr -e a --trace").clean(), expected);
    assert!(run("parse -g expr -e 'a b' --trace").exits(1).ends_with("5,Tp Ep $,id $,rejected\n"));
}

#[test]
fn a_traces_rows_do_not_grow_with_the_input() {
    let trace = Shell::new()
        .file("a.expr", "(".repeat(500) + "a" + &")".repeat(500))
        .run("parse --source a.expr --trace");
    assert!(trace.clean().lines().all(|row| row.len() < 150));
}

#[test]
fn the_derivation_is_leftmost() {
    let shell = Shell::new().file("g", "S -> A B\nA -> a\nB -> b B | ε");
    assert_eq!(
        shell.run("parse -g g -e ab --derivation").clean(),
        "S\n=> A B\n=> a B\n=> a b B\n=> a b\n"
    );
}

#[test]
fn a_tree_shows_a_helpers_children_in_its_place() {
    let shell = Shell::new().file("g", "list = item {',' item} end .\nitem = id .\nend = [';'] .");
    assert_eq!(
        shell.run("parse -g g -e 'a, b' --tree").clean(),
        "list\n  item\n    id \"a\"\n  ','\n  item\n    id \"b\"\n  end\n    ε\n"
    );
    let sexp = "ll1table g | parse --table - --tree --format sexp -e";
    assert_eq!(
        shell.run(&format!("{sexp} 'a, b'")).clean(),
        "(list (item (id \"a\")) \",\" (item (id \"b\")) (end))\n"
    );
    assert_eq!(shell.run(&format!("{sexp} 'a,'")).exits(1), "(list (item (id \"a\")) \",\")\n");
    assert_eq!(shell.run(&format!("{sexp} ','")).exits(1), "(list)\n");
}

#[test]
fn source_text_is_not_taken_for_records() {
    let parsed = Shell::new().file("a.pl0", "var x;\n.").run("parse -g pl0 a.pl0");
    assert!(parsed.exits(2).is_empty() && parsed.err.contains("add --source"));
    assert_eq!(run("echo 'id + +' | parse -g expr").exits(1), "<stdin>: rejected\n");
}

#[test]
fn results_are_passed_on_while_the_input_pauses() {
    let shell = Shell::new().file("a.pl0", "x := 1.");
    for (writer, flags, first) in [
        ("lex -n a.pl0", "", "a.pl0: acc"),
        ("echo", "--source a.pl0 -", "a.pl0: acc"),
        ("echo 'begin x := 1;'", "--source --select ID", "<stdin>:1:"),
        ("echo 'begin x := 1;'", "--source --tree", "Program\n  "),
        ("echo 'begin x := 1;' | lex -g pl0", "--tree --format json", "{\"symbol\":"),
    ] {
        // The writer goes on only once the reader has had the first ten bytes.
        let command = format!(
            "rm -f seen; mkfifo seen; {{ {writer}; cat seen; }} | parse -g pl0 {flags} 2> /dev/null \
             | {{ head -c 10; : > seen; cat > /dev/null; }}"
        );
        assert_eq!(shell.run(&command).out, first, "{flags}");
    }
}

#[test]
fn an_unknown_flag_is_named_before_a_missing_grammar() {
    let (unknown, missing) = (run("parse --tabel t.csv"), run("parse"));
    assert!(unknown.exits(2).is_empty() && unknown.err.contains("--tabel"), "{}", unknown.err);
    assert!(missing.exits(2).is_empty() && missing.err.contains("records need --table"));
}
