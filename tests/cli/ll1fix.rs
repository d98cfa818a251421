use crate::shell::{Shell, run};

#[test]
fn it_keeps_the_directives_and_marks_its_helpers() {
    let shell = Shell::new().file("g", "%extension sum\n%token N /[0-9]+/\nE -> E + N | N\n");
    let expected = "%notation bnf\n%extension sum\n%token N /[0-9]+/\n%helper E'\n\nE  -> N E'\nE' -> '+' N E' | ε\n";
    assert_eq!(shell.run("ll1fix g").clean(), expected);
    let tree =
        shell.run("ll1fix g | ll1table > t.csv; parse --table t.csv -e 1+2 --tree --format sexp");
    assert_eq!(tree.clean(), "(E (N \"1\") \"+\" (N \"2\"))\n");
}

#[test]
fn steps_go_to_standard_error() {
    let fixed = run("echo 'S -> a b | a c' | ll1fix --steps");
    assert_eq!(
        fixed.err,
        "Step 1: several productions of S start with a, so that is factored out.\n    S -> a S'\n    S' -> b | c\n"
    );
    assert!(fixed.exits(0).ends_with("S' -> b | c\n"));
}

#[test]
fn it_says_what_it_drops() {
    let fixed = run("printf 'S -> a | L\nL -> L b\nU -> u' | ll1fix");
    assert!(fixed.exits(0).ends_with("\nS -> a\n"));
    let expected = [
        "<stdin>:2:1: note: L is unproductive, so it is dropped, with the productions that use it",
        "<stdin>:3:1: note: U is unreachable, so it is dropped",
    ];
    assert_eq!(fixed.headlines(), expected);
}

#[test]
fn a_start_symbol_that_derives_nothing_is_an_error() {
    let fixed = run("echo 'S -> S a' | ll1fix");
    assert!(
        fixed.exits(2).is_empty() && fixed.err.contains("the start symbol S derives no sentence")
    );
}

#[test]
fn what_cannot_be_fixed_is_left_alone_and_explained() {
    let shell = Shell::new().file("g", "S -> A | B\nA -> a A b | x\nB -> a B c | y\n");
    let fixed = shell.run("ll1fix g");
    assert_eq!(fixed.exits(1), shell.run("firstfollow --print-grammar g").clean());
    assert!(
        fixed.err.starts_with("<output>:3:6: error: FIRST/FIRST conflict in M[S, a]"),
        "{}",
        fixed.err
    );
}

#[test]
fn a_keyword_of_a_dropped_rule_stays_reserved() {
    let shell = Shell::new().file("g", "S -> id\nX -> while S\n");
    assert_eq!(
        shell.run("ll1fix g > fixed; parse -g fixed -e while -e x").exits(1),
        "<text>: rejected\n<text>: accepted\n"
    );
}

#[test]
fn a_dropped_rule_leaves_its_mark_on_the_tokens() {
    for (grammar, text) in [
        ("S -> num\nDead -> .", "1.5"),
        ("S -> = =\nDead -> ==", "=="),
        ("S -> a b\nDead -> id", "ab"),
        ("S -> if\nDead -> If", "If"),
        ("%alias op \"+\"\nS -> op\nDead -> '+'", "+"),
        ("%token ASSIGN \":=\"\nS -> ':='\nDead -> ASSIGN", ":="),
        ("S -> S id | ident", "x"),
    ] {
        let shell = Shell::new().file("g", grammar);
        shell.run("ll1fix g > fixed").exits(0);
        let lexed = |name: &str| shell.run(&format!("lex -g {name} -e '{text}'")).out;
        assert_eq!(lexed("fixed"), lexed("g"), "{grammar}");
        shell.run(&format!("parse -g fixed -e '{text}'")).exits(1);
    }
}

#[test]
fn every_directive_is_carried_through() {
    let grammar = "%define D /[0-9]/\n%token N /{D}+/\n%token OPEN \"<\" -> push(Tag)\n\
        %mode Tag\n%token CLOSE \">\" -> pop\n%token WORD /[a-z]+/\n\
        S -> S N | OPEN WORD CLOSE\nDead -> while\n";
    let shell = Shell::new().file("g", grammar);
    shell.run("ll1fix g > fixed").exits(0);
    assert_eq!(shell.run("parse -g fixed -e '<while> 12'").clean(), "<text>: accepted\n");
    assert_eq!(shell.run("lex -g fixed -e while").clean(), "while while KEYWORD\n");
}

#[test]
fn precedence_that_a_rewriting_undoes_gets_a_warning() {
    let fixed = run("printf '%%nonassoc \"<\"\nE -> E \"<\" E | n' | ll1fix");
    assert!(fixed.exits(0).contains("%nonassoc \"<\"\n"));
    assert!(
        fixed.err.contains("warning: E is rewritten, so precedence no longer"),
        "{}",
        fixed.err
    );
    run("printf '%%general\nS -> a S a | b S b | ε' | ll1fix").exits(1);
}

const EXERCISE: &str = "E -> E + T | T\nT -> n | ( E )\n";
const RIGHT: &str = "E -> T R\nR -> + T R | ε\nT -> n | ( E )\n";

#[test]
fn check_tells_a_right_answer_how_far_it_was_compared() {
    let shell = Shell::new().file("g", EXERCISE).file("mine", RIGHT);
    let marked = shell.run("ll1fix g --check mine");
    let row = marked.clean().lines().nth(1).unwrap();
    let length: usize =
        row.strip_prefix("mine,right,0,").unwrap().split(',').next().unwrap().parse().unwrap();
    assert!(length >= 20 && row.ends_with(&format!("the same sentences up to {length} tokens")));
    let list = run("echo 'L -> L x | x' > g; ll1fix g | ll1fix g --check -");
    assert!(list.clean().ends_with(",right,0,,LL(1); the same sentences at every length\n"));
}

#[test]
fn check_gives_a_wrong_answer_its_conflicts_or_a_shortest_sentence() {
    let shell = Shell::new()
        .file("g", EXERCISE)
        .file("once", RIGHT.replace("+ T R", "+ T"))
        .file("empty", RIGHT.replace("( E )", "( E ) | ( )"));
    let marked = shell.run("ll1fix g --check once empty");
    let expected = "file,verdict,conflicts,compared_up_to,reason\n\
        once,wrong,0,,LL(1); only the original derives this sentence: n '+' n '+' n\n\
        empty,wrong,1,,not LL(1): 1 conflict; only the answer derives this sentence: '(' ')'\n";
    assert_eq!(marked.exits(1), expected);
    assert_eq!(marked.headlines().len(), 3);
    assert!(
        marked.headlines()[1].starts_with("empty:3:10: error: FIRST/FIRST conflict in M[T, '(']")
    );
}

#[test]
fn check_takes_no_directive_for_a_rewriting() {
    let grammar = "S -> A A\nA -> a A | ε\n";
    let shell = Shell::new()
        .file("g", grammar)
        .file("preferring", format!("{grammar}%prefer A -> a A\n"))
        .file("general", format!("%general\n{grammar}"));
    let marked = shell.run("ll1fix g --check preferring general");
    assert_eq!(marked.exits(1).matches(",wrong,1,").count(), 2);
    shell.run("ll1fix preferring --check preferring").clean();
}

#[test]
fn check_marks_the_other_files_when_one_cannot_be_read() {
    let shell =
        Shell::new().file("g", "S -> S a | ε").file("blank", "").file("mine", "S -> a S | ε");
    let marked = shell.run("ll1fix g --check blank missing mine");
    assert!(marked.exits(2).contains("\nblank,,,,\nmissing,,,,\nmine,right,"));
    shell.run("ll1fix g --steps --check mine").exits(2);
    shell.run("ll1fix g --format csv").exits(2);
}

#[test]
fn a_prefer_that_loses_a_sentence_is_dropped_and_its_conflict_rewritten() {
    for (rules, preferred, lost) in [
        ("S -> id A call\nA -> call A | ε", "A -> call A", "id call"),
        ("S -> a | a b", "S -> a", "a b"),
        ("E -> E + n | n", "E -> n", "n + n"),
        ("E -> E + n | n", "E -> E '+' n", "n"),
    ] {
        let shell = Shell::new().file("g", format!("{rules}\n%prefer {preferred}\n"));
        let fixed = shell.run("ll1fix g > fixed");
        fixed.exits(0);
        let warning = format!("warning: %prefer {preferred} is dropped, since");
        assert!(fixed.err.contains(&warning), "{}", fixed.err);
        shell.run(&format!("parse -g fixed -e '{lost}'")).clean();
        assert!(shell.run("ll1fix g --check fixed").exits(0).contains("\nfixed,right,"));
        assert!(shell.run("ll1fix g --check g").exits(1).contains("\ng,wrong,"));
    }
}

#[test]
fn a_harmless_prefer_stays_and_a_harmful_one_hides_no_conflict() {
    let both = "S -> if S E | x L , ;\nE -> else S | ε\nL -> , L | ε\n\
        %prefer E -> else S\n%prefer L -> , L\n";
    let fixed = Shell::new().file("g", both).run("ll1fix g");
    let preferences: Vec<&str> =
        fixed.exits(0).lines().filter(|line| line.starts_with("%prefer")).collect();
    assert_eq!(preferences, ["%prefer E -> else S"]);

    let palindromes = "S -> a S a | b S b | ε\n%prefer S -> a S a\n%prefer S -> b S b\n";
    let fixed = Shell::new().file("g", palindromes).run("ll1fix g");
    assert!(!fixed.exits(1).contains("%prefer"));
}

#[test]
fn new_rules_have_the_first_free_names() {
    let shell = Shell::new().file("g", "Sum -> Sum + Sum | n\n");
    let fixed = shell.run("ll1fix g --steps");
    assert!(fixed.exits(0).ends_with("Sum  -> n Sum'\nSum' -> '+' n Sum' | ε\n"));
    assert!(fixed.err.contains("Sum'' becomes Sum'.\n"), "{}", fixed.err);
    assert!(shell.run("ll1table g").err.contains("    Sum -> n Sum'\n"));
}
