//! Grammars beyond LL(1), from a shell.

use crate::shell::{Shell, run};

const CALCULATOR: &str = r#"%token id /[a-z]+/
%nonassoc "<"
%left "+" "-"
%left "*"
%right NEG
%right "^"
E -> id | E "<" E | E "+" E | E "-" E | E "*" E | E "^" E | "-" E %prec NEG | "(" E ")"
"#;

/// An S-expression with each leaf as its bare text.
fn bare(tree: &str) -> String {
    let named_leaf = regex_lite::Regex::new(r#"\((id|NUM|Name) "([^"]*)"\)"#).unwrap();
    named_leaf.replace_all(tree.trim(), "$2").replace('"', "")
}

#[test]
fn nothing_turns_it_on_by_itself() {
    let shell = Shell::new().file("g", "E -> E + id | id\n");
    let refused = shell.run("parse -g g -e a");
    assert_eq!(refused.exits(2), "");
    assert!(refused.err.contains("--general runs the grammar as it is"));
    assert_eq!(shell.run("parse -g g --general -e 'a + b'").clean(), "<text>: accepted\n");
    assert!(shell.run("ll1table g --general").clean().ends_with("%general,,,\n"));
    shell.run("ll1table g --general --resolve").exits(2);
    shell.run("ll1table g > t.csv; parse --table t.csv -e 'a + b'").exits(2);
    shell.run("parse --table t.csv --general -e 'a + b'").clean();
    shell.run("firstfollow g | ll1table --general | parse --table - -e 'a + b'").clean();
}

#[test]
fn every_way_in_gives_the_same_tree() {
    // In the table, the later of the two productions of S is met first.
    let by_order = "%general\nT -> b | a | S\nS -> A | B\nA -> c\nB -> b | c\n";
    let by_preference = "%general\n%prefer S -> B\nS -> A | B\nA -> c\nB -> c\n";
    for (grammar, text, tree) in [
        (
            CALCULATOR,
            "a - b - -c ^ d * e",
            "(E (E (E a) - (E b)) - (E (E - (E (E c) ^ (E d))) * (E e)))",
        ),
        (by_order, "c", "(T (S (A c)))"),
        (by_preference, "c", "(S (B c))"),
    ] {
        let shell = Shell::new().file("g", grammar).file("in", text);
        shell
            .run("firstfollow g | ll1table > t.csv && firstfollow g --print-grammar > again")
            .clean();
        for way in [
            "parse --source -g g in",
            "parse --source -g again in",
            "parse --source --table t.csv in",
            "lex -g g in | parse --table t.csv",
        ] {
            assert_eq!(
                bare(shell.run(&format!("{way} --tree --format sexp")).clean()),
                tree,
                "{way}"
            );
        }
    }
}

#[test]
fn a_yacc_file_needs_the_flag_and_then_keeps_its_precedence() {
    let yacc = "%token NUM\n%left '+'\n%left '*'\n%%\ne : e '*' e | e '+' e | NUM ;\n";
    let shell = Shell::new().file("g.y", yacc);
    assert!(!shell.run("ll1table g.y").exits(1).contains('%'));
    shell.run("firstfollow --general g.y | ll1table > t.csv").clean();
    let tree = shell.run("parse --table t.csv -e '1 * 2 + 3' --ast --format sexp");
    assert_eq!(bare(tree.clean()), "(e (e 1 * 2) + 3)");
}

#[test]
fn each_fault_gets_one_message_with_what_could_come() {
    let shell = Shell::new().file("g", CALCULATOR);
    let parsed = shell.run("parse -g g -e '(a < b < c) + a + b + c + (d e) + f'");
    parsed.exits(1);
    let messages = parsed.headlines();
    assert_eq!(messages.len(), 2, "{}", parsed.err);
    assert!(
        messages[0].starts_with("<text>:1:8: error: expected '+', '-', '*', '^' or ')' after 'b'")
    );
    assert!(messages[1].starts_with("<text>:1:30: error: "));
}

#[test]
fn only_the_last_rule_makes_an_ambiguity() {
    let shell = Shell::new()
        .file("calculator", CALCULATOR)
        .file("else", "S -> if S Else | x\nElse -> else S | ε\n")
        .file(
            "preferred",
            "%general\n%prefer Else -> else S\nS -> if S Else | x\nElse -> else S | ε\n",
        );
    shell.run("parse -g calculator --ambiguities -e 'a + b * c - d'").clean();
    shell.run("parse -g preferred --ambiguities -e 'if if x else x'").clean();
    shell.run("parse -g else --general --ambiguities -e 'if x else x'").clean();
    shell.run("parse -g json --ambiguities -e '[1]'").clean();
    for flag in ["--general", "--resolve"] {
        let parsed = shell.run(&format!("parse -g else {flag} --ambiguities -e 'if if x else x'"));
        assert_eq!(parsed.exits(0), "<text>: accepted\n");
        let warning = "<text>:1:9: warning: ambiguous: both Else -> else S and Else -> ε fit here";
        assert_eq!(parsed.headlines().last(), Some(&warning));
    }
}

#[test]
fn depth_and_lookahead_have_no_limit() {
    let shell = Shell::new()
        .file("g", "%general\n%notation bnf\nS -> A x | B y\nA -> ( A ) | a\nB -> ( B ) | a\n")
        .file("in", "(".repeat(20_000) + "a" + &")".repeat(20_000) + "y");
    assert!(shell.run("parse --source -g g in --tree --format sexp").clean().starts_with("(S (B"));
}

#[test]
fn lua_groups_as_its_manual_says() {
    let ast = |text: &str| run(&format!("parse -g lua --ast --format sexp -e '{text}'"));
    assert_eq!(
        bare(ast("x = -a ^ b .. c .. d or e").clean()),
        "(stat x = (exp (exp (exp - (exp a ^ b)) .. (exp c .. d)) or e))"
    );
    assert_eq!(
        run("parse -g lua --select stat -e 'a = f (g):h() b = 1'").clean().lines().count(),
        2
    );
    run("parse -g lua -e 'a = b (c).d = 1'").exits(1);
}

#[test]
fn a_trace_and_a_page_say_how_far_a_decision_looked() {
    let shell = Shell::new().file("g", "%general\nS -> a a a x | a a a y | b\n");
    let trace = shell.run("parse -g g -e 'a a a y' --trace --format csv");
    assert!(trace.clean().lines().nth(1).unwrap().ends_with("S -> a a a y,4"));
    let page = shell.run("ll1view -g g -e 'a a a y'");
    assert!(page.clean().contains("a a a y, after a look at 4 tokens"));
}

#[test]
fn a_page_steps_on_after_a_repair() {
    let page = Shell::new().file("g", CALCULATOR).run("ll1view -g g -e 'a * b c + d'");
    assert!(page.exits(1).contains("general grammar; input rejected: 1 error"));
    assert!(page.out.contains(r#"["accept","#));
}
