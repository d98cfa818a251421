//! Sets that a careless reading would mark wrongly.

use super::sets::{BRACES, PLAIN, check_named, check_sets};

#[test]
fn what_may_be_meant_otherwise_is_not_marked_wrong() {
    check_sets(
        "S -> a T | b\nT -> - S | c",
        &[
            ("FIRST(S) - a, b", "error: this - may be a member or not"),
            ("FIRST\nS - a b\nT - - c", "error: this - may be a member or not"),
            ("FIRST\nS a b\nT - c", "2 right"),
            ("FIRST\nS: a b\nNastępniki\nS: $\nT: $", "3 right"),
            ("FIRST\nS: a b\nPage two\nT: c", "error: nothing says whether these are FIRST"),
        ],
    );
    check_sets(BRACES, &[("FIRST(L) = x, {, ε\nFOLLOW(S) = $ , }", "error: its comma may be")]);
    check_sets(PLAIN, &[("NT,FIRST,FOLLOW\nS,a b =,$\n,,\nA,a ε,b\n,,\n,,", "4 right")]);
}

#[test]
fn a_list_that_fits_only_as_the_other_kind_gets_no_score() {
    const FOLLOWS: &str = "error: they fit only as FOLLOW sets";
    check_named(PLAIN, "first_try.txt", None, &[("S: $\nA: b", FOLLOWS), ("A: a ε", "1 right")]);
    check_sets(
        PLAIN,
        &[
            ("First assignment\r\nS: $\r\nA: b", FOLLOWS),
            ("My answers follow\nS: a b =\nA: a ε", "error: they fit only as FIRST sets"),
            ("FIRST\nS: $\nA: a ε", "1 right, wrong: FIRST(S)"),
        ],
    );
    check_sets(BRACES, &[("FIRST\nS: x {\n-----\nL: }\nM: }", FOLLOWS)]);
}

#[test]
fn no_answer_is_passed_over_or_given_to_another_name() {
    check_sets(
        PLAIN,
        &[
            ("NT,FIRST,,NT,FOLLOW\nS,a b =,,A,b\nA,a ε,,S,$", "error: may start a second table"),
            ("NT,FIRST,,NT,FOLLOW\nS,a b =,,S,$\nA,a ε,,A,b", "4 right"),
            ("|NT|FOLLOW|FIRST|\n|-|-|-|\n|S|$|a b =|\n\n|A|b|a ε|", "error: may be an answer"),
            ("FOLLOW(S) = {$}\nAll other FOLLOW sets are {b}", "error: may be an answer"),
        ],
    );
}
