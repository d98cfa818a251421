use super::check;
use crate::marking::table::mark;
use crate::testing::{grammar, table};

/// Its table is `S,a S,B,B` and `B,,b,ε` under `,a,b,$`.
const PLAIN: &str = "S -> a S | B\nB -> b | ε";

#[track_caller]
fn check_tables(rules: &str, cases: &[(&str, &str)]) {
    let grammar = grammar(rules);
    let table = table(&grammar).1;
    check(cases, |text| mark(text, &grammar, &table, None, &mut Vec::new()));
}

#[test]
fn a_conflict_is_right_with_every_candidate() {
    check_tables(
        "S -> a S | a | B\nB -> b | ε",
        &[
            (",a,b,$\nS,a S | a,B,B\nB,,b,ε", "5 right"),
            (";a;b;$\nS;S->aS, S->a;S->B;S->B\nB;;B->b;B->ε", "5 right"),
            (";a;b;$\nS;aS / a;B;B\nB;;b;ε", "5 right"),
            ("    a    b  $\nS   a S  B  B\n    a\nB        b  ε", "5 right"),
            ("||a|b|$|\n|-|-|-|-|\n|S|S → a S<br>S → a|S → B|S → B|\n|B||B → b|B → ε|", "5 right"),
            (",a,b,$\nS,1/2,3,3\nB,,4,5", "5 right"),
            (",a,b,$\nS,a S,B,\nB,ε,b b,ε", "2 right, wrong: M[S, $] M[S, a] M[B, a] M[B, b]"),
        ],
    );
}

#[test]
fn a_list_leaves_out_what_it_does_not_name() {
    let grammar = grammar(PLAIN);
    let text = "M[S, b] = S -> B\nM[B, $] = B -> ε";
    let marks = mark(text, &grammar, &table(&grammar).1, None, &mut Vec::new()).unwrap();
    assert_eq!(marks.right, 2);
    assert_eq!(marks.left_out, ["M[S, a]", "M[S, $]", "M[B, b]"]);
}

#[test]
fn an_error_entry_has_many_spellings() {
    for entry in
        ["--", "-1", "!", "x", "X", "scan", "pop", "_", "Error", "∅", "None", "NULL", "[]", "~"]
    {
        check_tables(PLAIN, &[(&format!(",a,b,$\nS,a S,B,B\nB,{entry},b,ε"), "5 right")]);
    }
    check_tables(
        PLAIN,
        &[
            (",a,b,$\nS,1,2,2\nB,-1,3,4", "5 right"),
            (",a,b,$\nS,0,1,1\nB,,2,3", "5 right"),
            (",a,b,$\nS,1,2,0\nB,0,3,4", "4 right, wrong: M[S, $]"),
            (",a,b,$\nS,a S,B,B\nB,,b,null", "5 right"),
            (",a,b,$\nS,a S,B,B\nB,error,b,", "5 right"),
            (",a,b,$\nS,a S,B,B\nB,nil,b,nil", "error: nil may mean ε or an error"),
        ],
    );
    check_tables(
        "S -> a B\nB -> b | ε",
        &[
            (",a,b,$\nS,a B,null,null\nB,null,b,!", "3 right"),
            (",a,b,$\nS,a B,!,!\nB,!,b,null", "3 right"),
            (",a,b,$\nS,a B,!,!\nB,!,b,", "3 right"),
            (",a,b,$\nS,S -> a B,,S -> synch\nB,,B -> b,B -> ε", "3 right"),
            (",a,b,$\nS,a B,,\nB,,b,-", "error: - may mean ε or an error"),
        ],
    );
    check_tables(
        "S -> x A\nA -> y | z",
        &[
            (",x,y,z\nS,x A,x,x\nA,x,y,z", "3 right"),
            (",x,y,z\nS,x A,,\nA,,y,x", "2 right, wrong: M[A, z]"),
        ],
    );
}

#[test]
fn a_table_is_read_in_every_layout() {
    let layouts = [
        "S,a,a S\nS,b,B\nS,$,B\nB,b,b\nB,$,ε",
        "nonterminal;terminal;production\nS;a;S -> a S\nS;b;S -> B\nS;$;S -> B\nB;b;B -> b\nB;$;B -> ε",
        "a,S,a S\nb,S,B\n$,S,B\nb,B,b\n$,B,ε",
        "S\nS a\ta S\nS b\tB\nS $\tB\nB b\tb\nB $\te",
        "S [a] aS\nS [b,$] B\nB [b] b\nB [$] ^",
        "('S', 'a'): ['a', 'S']\n(S, b) -> B\nT[S][$] = B\nM[B,b]=B->b\nM[B, $] = ε",
        "S:\n  a: a S\n  b: B\n  $: B\nB:\n  b: b\n  $: ε",
        ",S,B\na,a S,\nb,B,b\n$,B,ε",
        "| | S | B |\n|-|-|-|\n| a | S → a S | |\n| b | S → B | B → b |\n| $ | S → B | B → ε |",
        "NT,First,Follow,a,b,$\nS,a b ε,$,a S,B,B\nB,b ε,$,,b,ε",
        "FIRST,FOLLOW,NT,a,b,$\na b ε,$,S,a S,B,B\nb ε,$,B,,b,ε",
        "$,b,Nonterminal,a,checked\nS -> B,S -> B,S,S -> a S,by Ada\nB -> ε,B -> b,B,,twice",
        ",NT,a,b,$\n0,S,a S,B,B\n1,B,,b,ε",
        "a,b,$\nS,a S,B,B\nB,,b,ε",
        "My table, version 2\n,Input symbol\n,a,b,dollar\nS,a S,B,B\nB,,b,ε\nA blank cell is an error",
        ",a,b,$\nS,a S,B,B\nB,,b,ε\na,pop,,\nb,,pop,\n$,,,accept",
        "  NT         a       b       $\n   S  S -> a S  S -> B  S -> B\n   B            B -> b  B -> ε",
        "NT      a         b        $\nS   S -> a S   S -> B   S -> B\nB              B -> b   B -> ε",
        "\ta\t\tb\t\t$\nS\tS -> a S\tS -> B\t\tS -> B\nB\t\t\tB -> b\t\tB -> ε",
        "       a    b   $\n---------------\nS   | a S | B | B |\nB   |     | b | ε |",
        "M[S, a]\nS -> a S\nM[S, b]\nS -> B\nM[S, $]\nS -> B\n(B, b): ['b'],\n(B, $): ['ε'],",
        ",a,b,$\n->S,a S,B,B\nB,,b,ε",
        "M a b $\nS 1 2 2\nB - 3 4",
        "_\t|\ta\t|\tb\t|\t$\t|\nS\t|\ta S\t|\tB\t|\tB\t|\nB\t|\t_\t|\tb\t|\t^\t|",
        "┌─┬───┬─┬─┐\n│ │a  │b│$│\n├─┼───┼─┼─┤\n│S│a S│B│B│\n│B│   │b│ε│\n└─┴───┴─┴─┘",
        "| | `a` | `b` | `$` |\n|-|-|-|-|\n| **S** | `a S` | `B` | `B` |\n| **B** | | `b` | $\\epsilon$ |",
        "| | a |\n|-|-|\n| S | a S |\n\n| | b | $ |\n|-|-|-|\n| S | B | B |\n| B | b | ε |\n\n| NT | Why |\n|-|-|\n| S | see above |",
        "1. B -> ε\n2. B -> b\n3. S -> B\n4. S -> a S\n\n,a,b,$\nS,4,3,3\nB,,2,1",
        ",a,b,$\nS,\"[a, S]\",[B],[B]\nB,,[b],[ε]",
        ",a,b,$\nS,(1) a S,(2) B,(2) B\nB,,(3) b,(4) ε",
    ];
    check_tables(PLAIN, &layouts.map(|text| (text, "5 right")));
}

#[test]
fn what_cannot_be_accounted_for_gets_no_score() {
    check_tables(
        PLAIN,
        &[
            ("S,a S,B,B\nB,,b,ε", "error: this table has no header"),
            ("S,S -> a S,S -> B,S -> B\nB,,B -> b,B -> ε", "error: this table has no header"),
            (",a,b,$\nS,a S,B,B\nB,??,b,ε", "error: M[B, a] names ??"),
            (",a,b,$\nS,a S (I think),B,B\nB,,b,ε", "error: M[S, a] names (I"),
            (",a,b,$\nS,S -> a Z,S -> B,S -> B\nB,,B -> b,B -> ε", "error: M[S, a] names Z"),
            (",a,b,$\nS,S -> B*,S -> B,S -> B\nB,,B -> b,B -> ε", "error: M[S, a] names B*"),
            ("   a   b   $\nS  S -> a S  S -> B\nB      b   ε", "error: under no terminal"),
            (",a,b,$\nS,#NAME?,B,B\nB,,b,ε", "error: a spreadsheet took the cell for a formula"),
            (",a,b,$\nS,a S,B,B\nB,,b,ε,ε", "error: this cell lies under no terminal"),
            (",a,b,$\nS,a S,B,B\nC,,b,ε", "error: the grammar has no non-terminal C"),
            (",a,c,$\nS,a S,B,B\nB,,b,ε", "error: the grammar has no terminal c"),
            (",a,b,$\nS,a S,B,B\nS,a S,B,B", "error: S has a row already"),
            (",a,b,$\nS,a S,B,B\nB;;b;ε", "error: seems to be part of the table"),
            (",a,b,$\nS,a S,B,B\nM[B, b] = b", "error: seems to be part of the table"),
            (",a,b,$\nS,1,2,2\nB,,3,9", "error: there is no production 9"),
            (",a,b,$\nS,3,4,4\nB,,1,2", "error: another order"),
            ("||a|b|$|\n|-|-|-|-|\n|S|a S|B|B|\n|B||b|ε||", "error: under no terminal"),
        ],
    );
    check_tables("S -> a S b | b a", &[(",a,b\nS,b S a,a b", "error: written backwards")]);
}

#[test]
fn what_is_understood_and_wrong_is_marked_wrong() {
    check_tables(
        PLAIN,
        &[
            (",a,b,$\nS,S -> a S,B -> b,S -> B\nB,,B -> b,B -> ε", "4 right, wrong: M[S, b]"),
            (",a,b,$\nS,S -> b Z,S -> B,S -> B\nB,,B -> b,B -> ε", "4 right, wrong: M[S, a]"),
            (",a,b,$\nS,1,3,2\nB,,3,4", "4 right, wrong: M[S, b]"),
            (",a,b,ε,$\nS,a S,B,,B\nB,,b,ε,ε", "5 right, wrong: M[B, ε]"),
        ],
    );
}

#[test]
fn a_letter_spells_epsilon_only_where_nothing_else_can() {
    check_tables(
        "S -> A B\nA -> a | ε\nB -> b | ε",
        &[
            (",a,b,EMPTY\nS,A B,A B,A B\nA,a,V,V\nB,,b,V", "8 right"),
            (",a,b,$\nS,A B,A B,V\nA,a,V,V\nB,,b,V", "error: names V"),
            (",a,b,$\nS,A B,A B,A B\nA,a,ε,V\nB,,b,V", "error: names V"),
        ],
    );
}

#[test]
fn dashes_and_blanks_that_could_each_be_empty_get_no_score() {
    let grammar = grammar(PLAIN);
    let marked =
        mark(",a,b,$\nS,a S,B,B\nB,,b,-", &grammar, &table(&grammar).1, None, &mut Vec::new());
    assert!(marked.is_err_and(|error| error.message.contains("may mean either")));
}

#[test]
fn a_header_in_capitals_is_marked_in_full() {
    check_tables(
        PLAIN,
        &[("NONTERMINAL,A,B,$\nS,S -> a S,S -> B,S -> B\nB,,B -> b,B -> ε", "5 right")],
    );
}

#[test]
fn an_error_entry_in_a_list_is_an_answer() {
    check_tables(
        PLAIN,
        &[
            ("M[S, a] = a S\nM[S, b] = error\nM[B, a] = error", "1 right, wrong: M[S, b]"),
            ("S,a,a S\nS,b,-\nB,b,b", "2 right, wrong: M[S, b]"),
            ("M[B, $] = ε\nM[S, b] =", "1 right, wrong: M[S, b]"),
            ("M[S, a] = a S\nM[B, $] =", "error: M[B, $] may be meant for ε"),
            ("M[B, b] = b\nM[S, a] = a\n   S", "error: seems to be part of the table"),
        ],
    );
    check_tables("S -> , S | ; S | ε", &[("M[S,,] = , S\nM[S,;] = ; S", "2 right")]);
}

#[test]
fn a_mark_that_may_be_meant_otherwise_gets_no_score() {
    check_tables(
        PLAIN,
        &[
            (",a,b,$\nS,a S,B,B\nB,,b,$", "error: M[B, $] may be meant for ε"),
            (",a,b,$\nS,S -> a S,S -> B,S -> B\nB,,B -> b,B -> $", "error: may be meant for ε"),
            (",a,b,$\nS,a S,B,B\nB,,b,pop", "error: M[B, $] may be meant for ε"),
            (",a,b,$\nS,a S,B,B\nB,,b,.", "error: a blank cell may mean either"),
            (",a,b,$\nS,x,x,x\nB,,x,x", "error: a blank cell may mean either"),
            (",a,b,ε\nS,a S,B,B\nB,,b,ε", "error: ε may mean the end of input"),
            (",a,b,$\nS,a S,B,←\nB,,b,ε", "error: M[S, $] names ←"),
            (",a,b,$\nS,-> a S,-> B,-> B\nB,,-> b,->", "5 right"),
        ],
    );
    check_tables("S -> a b c", &[(",a,b,c,$\nS,a b c,0,0,0", "error: M[S, b] names 0")]);
}

#[test]
fn numbers_follow_the_rules_beside_the_table() {
    let with_table = |rules: &str| format!("{rules}\n\n,a,b,$\nS,2,1,1\nB,,3,4");
    check_tables(
        PLAIN,
        &[
            (&with_table("S -> B (1)\nS -> a S (2)\nB -> b (3)\nB -> ε (4)"), "5 right"),
            (&with_table("S -> B | a S\nB -> b | ε"), "error: may number them in another way"),
            (&with_table("S -> B [1]\nS -> a S [2]"), "error: may number them in another way"),
            (&with_table("Rule 1: S -> B\nRule 2: S -> a S"), "error: may number them in"),
            (&with_table("S -> B\n  | a S"), "error: may number them in"),
            (&with_table("S = B | a S"), "error: may number them in"),
            (&with_table("1. S -> B\n2. S -> a S\n3. B -> b\n3. B -> ε"), "error: the number 3"),
            (
                &with_table("Each production X -> α has its number here."),
                "2 right, wrong: M[S, a] M[S, b] M[S, $]",
            ),
            (&with_table(PLAIN), "2 right, wrong: M[S, a] M[S, b] M[S, $]"),
        ],
    );
}
