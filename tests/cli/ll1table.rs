use crate::shell::{Shell, run};

const DANGLING: &str = "S -> if c then S Else | x\nElse -> ε | else S\n";

#[test]
fn the_table_csv() {
    let expected = "nonterminal,'+',id,'(',')',$\n\
        E,,E -> T Ep,E -> T Ep,,\n\
        Ep,Ep -> '+' T Ep,,,Ep -> ε,Ep -> ε\n\
        T,,T -> id,T -> '(' E ')',,\n";
    assert_eq!(
        run("printf 'E -> T Ep\nEp -> + T Ep | ε\nT -> id | ( E )' | ll1table").clean(),
        expected
    );
}

#[test]
fn going_through_the_sets_changes_no_byte() {
    let own = "%end EOF\n%alias op \"+\" \",\"\n%symbols N\n%token N /[0-9\",\\/]+/\n%comment \"(*\" \"*)\" nested NOTE\n\
        s = N { op ( N | '\"' ) } EOF .\nunused = 'u' .\n";
    let shell = Shell::new().file("own", own);
    for grammar in ["decl", "expr", "json", "let", "minic", "pl0", "own"] {
        assert_eq!(
            shell.run(&format!("firstfollow {grammar} | ll1table")).exits(0),
            shell.run(&format!("ll1table {grammar}")).exits(0)
        );
    }
    let table = shell.run("ll1table own").out;
    assert!(
        table.starts_with("nonterminal,N,\"'\"\"'\",op,u,$\n") && !table.contains("\nunused"),
        "{table}"
    );
}

#[test]
fn given_sets_are_used_with_a_warning() {
    let built = run(
        "printf 'S -> A b\nA -> a | ε' | firstfollow | sed 's/^A,true,a ε,b/A,true,a ε,$/' | ll1table",
    );
    assert!(built.exits(0).ends_with("A,,A -> a,A -> ε\n"));
    assert_eq!(
        built.headlines(),
        ["<stdin>:3:1: warning: FOLLOW(A) is used as given, but the productions make it {b}"]
    );
}

#[test]
fn a_conflict_is_explained_and_its_cure_works() {
    let shell = Shell::new().file("g", DANGLING);
    let built = shell.run("ll1table g | tee t.csv");
    assert!(built.out.contains(",Else -> ε | else S,"));
    assert_eq!(
        built.headlines(),
        [
            "g:2:9: error: FIRST/FOLLOW conflict in M[Else, else]: Else -> ε | else S",
            "g: note: the grammar is not LL(1); --general runs the grammar as it is"
        ]
    );
    assert!(built.err.contains("  example: if c then if c then x • else\n"));
    shell.run("ll1table g").exits(1);
    assert!(shell.run("parse --table t.csv -e x").err.contains("M[Else, else] holds a conflict"));
    shell.run("parse -g g -e x").exits(2);

    let cure = built.err.lines().find(|line| line.contains("%prefer")).unwrap();
    let preferred = shell.file("cured", format!("{cure}\n{DANGLING}")).run("ll1table cured");
    assert!(preferred.clean().contains(",Else -> else S,"));
}

#[test]
fn resolve_warns_and_succeeds() {
    let built = Shell::new().file("g", DANGLING).run("ll1table --resolve g");
    assert!(built.exits(0).contains(",Else -> else S,"));
    assert!(
        built.headlines()[0].starts_with("g:2:9: warning: ")
            && built.headlines()[0].ends_with("resolved to Else -> else S")
    );
}

#[test]
fn cells_with_one_cause_are_one_message_with_the_rewriting() {
    let built = run("printf 'E -> E + T | E - T | T\nT -> id | id ( E ) | num' | ll1table");
    let expected = [
        "<stdin>:1:6: error: left recursion, E -> E, puts a conflict in M[E, id] and M[E, num]",
        "<stdin>:2:6: error: FIRST/FIRST conflict in M[T, id]: T -> id | id '(' E ')'",
        "<stdin>: note: the grammar is not LL(1); --general runs the grammar as it is",
    ];
    assert_eq!(built.headlines(), expected);
    for cure in [
        "    E -> T E'\n    E' -> '+' T E' | '-' T E' | ε\n",
        "    T -> id T' | num\n    T' -> ε | '(' E ')'\n",
    ] {
        assert!(built.err.contains(cure), "{}", built.err);
    }
}

#[test]
fn hidden_left_recursion_shows_its_cycle_and_never_hangs_the_parser() {
    let shell = Shell::new().file("g", "S -> N A | y\nA -> S x\nN -> ε\n");
    assert!(
        shell
            .run("ll1table g")
            .err
            .contains("left recursion, S -> A -> S (hidden behind the nullable N),")
    );
    for command in ["parse -g g --resolve -e y", "ll1table --resolve g | parse --table - -e y"] {
        let parsed = shell.run(command);
        parsed.exits(2);
        assert!(parsed.err.contains("error: M[S, y] would expand for ever"), "{}", parsed.err);
    }
}

#[test]
fn check_names_each_wrong_cell() {
    let shell = Shell::new().file("g", "S -> a S | ε").file("mine.csv", ";a;$\nS;S->ε;\n");
    let marked = shell.run("ll1table g --check mine.csv --format json");
    assert!(marked.exits(1).contains(
        r#""right":0,"wrong":2,"left_out":0,"total":2,"mistakes":["M[S, $]","M[S, a]"]"#
    ));
    assert_eq!(
        marked.headlines()[1],
        "mine.csv:2:3: error: M[S, a] is missing S -> a S, and has S -> ε in excess"
    );
    assert!(
        marked
            .err
            .contains("S -> ε belongs there, since its body can derive ε, and $ is in FOLLOW(S)")
    );
    for format in ["csv", "markdown", "text"] {
        run(&format!("ll1table pl0 --format {format} | ll1table pl0 --check -")).clean();
    }
}
