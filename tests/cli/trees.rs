//! `--ast`, `--spans` and `--select`.

use serde_json::{Value, json};

use crate::shell::{Shell, run};

const CALLS: &str = "%comment \"#\"\nCalls -> Call Calls | ε\nCall -> id ( Calls ) | / num\n";

fn calls() -> Shell {
    Shell::new().file("g", CALLS).file("a.txt", "f( # é\n\tg()\n) / 2\n")
}

#[test]
fn an_ast_has_no_tail_no_empty_node_and_no_chain() {
    let ast = |text: &str| {
        run(&format!("parse -g expr --ast --format sexp -e '{text}'")).clean().to_owned()
    };
    assert_eq!(
        ast("a + 2 * b - c"),
        "(E (id \"a\") \"+\" (T (num \"2\") \"*\" (id \"b\")) \"-\" (id \"c\"))\n"
    );
    assert_eq!(ast("a"), "(id \"a\")\n");
    assert_eq!(calls().run("parse -g g --ast --format sexp -e ''").clean(), "(Calls)\n");
}

#[test]
fn an_ast_that_is_one_leaf_is_whole_in_each_format() {
    let ast = |format: &str| {
        run(&format!("parse -g expr --ast --format {format} -e a")).clean().to_owned()
    };
    assert_eq!(ast("text"), "id \"a\"\n");
    assert_eq!(ast("json"), "{\"symbol\":\"id\",\"lexeme\":\"a\",\"line\":1,\"column\":1}\n");
    assert!(ast("dot").starts_with("digraph") && ast("dot").ends_with("];\n}\n"));
    assert!(ast("latex").ends_with("[{id} [{a}, no edge, draw]]\n\\end{forest}\n"));
}

#[test]
fn a_long_list_is_flat() {
    let shell = Shell::new().file("a.json", format!("[{}1]", "1,".repeat(20_000)));
    let ast: Value =
        serde_json::from_str(shell.run("parse --source --ast --format json a.json").clean())
            .unwrap();
    assert_eq!(ast["children"][1]["children"].as_array().unwrap().len(), 40_001);
}

#[test]
fn a_span_ends_just_past_its_last_character() {
    let shell =
        Shell::new().file("g", "%token T /<[^>]*>/\nS -> A T A\nA -> a | ε").file("a", " <\né>a ");
    let tree: Value = serde_json::from_str(
        shell.run("parse -g g --source --tree --spans --format json a").clean(),
    )
    .unwrap();
    let span =
        |node: &Value| json!([node["line"], node["column"], node["end_line"], node["end_column"]]);
    assert_eq!(span(&tree), json!([1, 2, 2, 4]));
    assert_eq!(tree["children"][0], json!({"symbol": "A", "children": []}));
    assert_eq!(span(&tree["children"][1]), json!([1, 2, 2, 3]));
    assert_eq!(span(&tree["children"][2]), json!([2, 3, 2, 4]));
    run("parse -g expr -e a --tree --spans").exits(2);
}

#[test]
fn a_match_has_its_source_text_and_comes_before_those_inside_it() {
    let expected = "a.txt:1:1:f( # é\\n\\tg()\\n)\na.txt:2:2:g()\na.txt:3:3:/ 2\n";
    assert_eq!(calls().run("parse -g g --source --select Call a.txt").clean(), expected);
    assert_eq!(calls().run("lex -n -g g a.txt | parse -g g --select Call").clean(), expected);
}

#[test]
fn records_with_no_source_file_give_the_white_space_that_they_imply() {
    let first = |lex: &str| {
        calls()
            .run(&format!("{lex} -g g < a.txt | parse -g g --select /Calls/Call"))
            .clean()
            .to_owned()
    };
    assert_eq!(first("lex -n"), "<stdin>:1:1:f(\\n g()\\n)\n");
    assert_eq!(first("lex"), "<stdin>:1:1:f ( g ( ) )\n");
}

#[test]
fn a_match_may_span_many_pages() {
    let text = format!("f({}g() #{}\n)", " ".repeat(300_000), "é".repeat(200_000));
    let shell = calls().file("a.txt", &text);
    let expected = format!("a.txt:1:1:{}\n", text.replace('\n', "\\n"));
    for command in ["parse --source a.txt", "lex -n -g g a.txt | parse"] {
        assert!(shell.run(&format!("{command} -g g --select /Calls/Call")).clean() == expected);
    }
}

#[test]
fn a_path_has_children_descendants_and_quoted_terminals() {
    let select =
        |flags: &str| calls().run(&format!("parse -g g --source a.txt {flags}")).clean().to_owned();
    assert_eq!(select("--select Call//Call/id"), "a.txt:2:2:g\n");
    assert_eq!(select("--select \"Call/'/'\""), "a.txt:3:3:/\n");
    assert_eq!(select("--ast --select Call/Call"), "a.txt:2:2:g()\n");
}

#[test]
fn a_path_that_cannot_match_is_explained() {
    let select = |path: &str| calls().run(&format!("parse -g g --source a.txt --select '{path}'"));
    let misspelt = select("Cal/id");
    assert!(
        misspelt.exits(2).is_empty() && misspelt.err.contains("no symbol Cal; did you mean Call?")
    );
    let too_far = select("Calls/id");
    assert!(too_far.exits(0).is_empty() && too_far.err.contains("Calls//id finds it"));
    for malformed in ["", "Call/", "Call///id", "\"id"] {
        select(malformed).exits(2);
    }
}

#[test]
fn only_whole_nodes_before_an_error_are_selected() {
    assert_eq!(
        calls().run("parse -g g --select Call -e 'f(g() 7) h()'").exits(1),
        "<text>:1:3:g()\n"
    );
}

#[test]
fn a_closed_pipe_ends_a_tree_quietly() {
    let shell = Shell::new().file("a.json", format!("[{}1]", "1,".repeat(100_000)));
    assert_eq!(shell.run("parse --source --tree a.json | head -n 1").clean(), "Value\n");
}

#[test]
fn an_ast_is_not_held_back_where_the_production_says_what_follows_a_first_child() {
    for (language, text, first) in [
        ("pl0", "var x; begin x := 1; x := 2;", "(Program (Block (Variables"),
        ("lua", "x = 1; y = 2; z = 3;", "(block (stat (Name \"x\")"),
    ] {
        // The writer ends only once the reader has had the start of the tree.
        let command = format!(
            "mkfifo seen; {{ echo '{text}'; cat seen; }} \
             | parse -g {language} --source --ast --format sexp 2> /dev/null \
             | {{ head -c {}; : > seen; cat > /dev/null; }}",
            first.len()
        );
        assert_eq!(run(&command).out, first);
    }
}
