use crate::shell::{Shell, run};

const TEXTBOOK: &str = "E -> T Ep\nEp -> + T Ep | ε\nT -> id | ( E )\n";

#[test]
fn the_sets_csv() {
    let expected = "nonterminal,nullable,first,follow,productions\n\
        E,false,id '(',')' $,T Ep\n\
        Ep,true,'+' ε,')' $,'+' T Ep | ε\n\
        T,false,id '(','+' ')' $,id | '(' E ')'\n";
    assert_eq!(Shell::new().file("g", TEXTBOOK).run("firstfollow g").clean(), expected);
}

#[test]
fn terminals_that_could_be_misread_are_quoted() {
    let sets = run(
        r#"echo "S -> ',' | '|' | '$' | 'lambda' | error | 'number' | 'S' | num | é" | firstfollow"#,
    );
    assert!(
        sets.clean().contains(r#""',' '|' '$' 'lambda' 'error' 'number' 'S' num é""#),
        "{}",
        sets.out
    );
}

#[test]
fn useless_rules_get_warnings_and_a_better_start_is_suggested() {
    let shell = Shell::new()
        .file("g", "<atom> ::= x\n<list> ::= <atom> <list> | <loop>\n<loop> ::= y <loop>\n");
    let expected = [
        "g:2:1: warning: <list> is unreachable from the start symbol <atom>; --start list may be what you meant",
        "g:2:1: warning: <list> is unproductive: no derivation from it ever ends",
        "g:3:1: warning: <loop> is unreachable from the start symbol <atom>",
        "g:3:1: warning: <loop> is unproductive: no derivation from it ever ends",
    ];
    assert_eq!(shell.run("firstfollow g").headlines(), expected);
    assert!(shell.run("firstfollow g --start list").exits(0).contains("productions\n<list>,"));
}

#[test]
fn why_gives_a_chain_for_each_member() {
    let expected = "set,member,production,reason\n\
        FIRST(A),a,A -> a,FIRST(A) has a\n\
        FIRST(A),ε,A -> B,\"A is nullable, as B is\"\n\
        FIRST(A),ε,B -> ε,B is nullable\n\
        FOLLOW(A),$,S -> A B,\"FOLLOW(A) includes FOLLOW(S), as B is nullable\"\n\
        FOLLOW(A),$,,\"S is the start symbol, so $ follows it\"\n";
    assert_eq!(
        Shell::new().file("g", "S -> A B\nA -> a | B\nB -> ε").run("firstfollow g --why A").clean(),
        expected
    );
}

#[test]
fn check_marks_a_class() {
    let shell = Shell::new()
        .file("g", TEXTBOOK)
        .file("right.txt", "FIRST(Ep) = {+, epsilon}\nFOLLOW(T) = FOLLOW(E) + {+}\n")
        .file("wrong.txt", "FIRST(E) = {id, (}\nFOLLOW(Ep) = {$, +}\n");
    let right = shell.run("firstfollow g --check right.txt");
    right.exits(0);
    assert_eq!(
        right.headlines(),
        ["right.txt:1:1: note: 4 answers left out: FIRST(E), FIRST(T), FOLLOW(E), FOLLOW(Ep)"]
    );

    let all = shell.run("firstfollow g --check *.txt");
    assert_eq!(
        all.exits(1),
        "file,right,wrong,left_out,total,mistakes\nright.txt,2,0,4,6,\nwrong.txt,1,1,4,6,FOLLOW(Ep)\n"
    );
    assert_eq!(
        all.headlines()[1],
        "wrong.txt:2:1: error: FOLLOW(Ep) is missing ')', and has '+' in excess"
    );
    assert!(all.err.contains("    T -> '(' E ')': FOLLOW(E) has ')'\n"), "{}", all.err);
    assert!(
        shell
            .run("firstfollow g --check /dev/null --check right.txt")
            .exits(2)
            .ends_with("/dev/null,,,,,\nright.txt,2,0,4,6,\n")
    );
}

#[test]
fn its_own_output_passes_the_check_in_each_readable_format() {
    for format in ["csv", "markdown", "text"] {
        let marked =
            run(&format!("firstfollow expr --format {format} | firstfollow expr --check -"));
        assert!(marked.clean().ends_with("<stdin>,15,0,0,15,\n"), "{format}: {}", marked.out);
    }
}
