//! What all programs have in common.

use crate::shell::{Shell, run};

const PROGRAMS: [&str; 7] =
    ["lex", "firstfollow", "ll1table", "parse", "ll1fix", "ll1gen", "ll1view"];

#[test]
fn help_ends_with_two_or_three_examples() {
    for program in PROGRAMS {
        let help = run(&format!("{program} --help"));
        let examples: Vec<&str> =
            help.clean().split_once("\nExamples:\n").unwrap().1.lines().collect();
        assert!(
            (2..=3).contains(&examples.len()) && examples.iter().all(|line| line.contains(program)),
            "{examples:?}"
        );
    }
}

#[test]
fn a_usage_error_is_exit_2() {
    for program in PROGRAMS {
        let mistake = run(&format!("{program} --no-such-flag"));
        assert_eq!(mistake.exits(2), "");
        assert!(mistake.err.starts_with(&format!("{program}: error: ")), "{}", mistake.err);
    }
}

#[test]
fn a_missing_grammar_names_the_built_in_ones() {
    let missing = run("firstfollow nowhere");
    missing.exits(2);
    assert!(
        missing.err.starts_with("nowhere: error: cannot read")
            && missing.err.contains("minic and pl0")
    );
}

#[test]
fn a_file_wins_over_a_built_in_but_a_folder_does_not() {
    let shell = Shell::new().file("expr", "S -> my mine");
    assert!(shell.run("firstfollow expr").clean().contains("mine"));
    assert!(shell.run("mkdir pl0; firstfollow pl0").clean().contains("PROCEDURE"));
}

#[test]
fn a_closed_pipe_ends_a_program_quietly() {
    let shell = Shell::new().file("big.expr", "a + ".repeat(300_000) + "a");
    for command in [
        "lex big.expr",
        "lex -j 2 big.expr big.expr big.expr",
        "lex --tape big.expr",
        "parse --source --tree big.expr",
        "ll1gen expr --count 9999999",
    ] {
        assert_eq!(
            shell
                .run(&format!("({command}; echo $? > code) | head -c 1 > /dev/null; cat code"))
                .clean(),
            "0\n",
            "{command}"
        );
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_failed_write_is_exit_2() {
    for command in
        ["lex -g expr -e a", "firstfollow pl0", "parse -g expr -e a", "ll1fix expr", "lex --help"]
    {
        let full = run(&format!("{command} > /dev/full"));
        full.exits(2);
        assert!(full.err.contains("error: cannot write: No space left"), "{}", full.err);
    }
}

#[test]
fn with_several_files_the_rest_still_run_and_the_worst_code_wins() {
    let shell = Shell::new().file("a.expr", "1").file("b.json", "[").file("c.pl0", ".");
    let all = shell.run("parse --source a.expr gone.expr b.json c.pl0");
    assert_eq!(all.exits(2), "a.expr: accepted\nb.json: rejected\nc.pl0: accepted\n");
    assert_eq!(all.headlines().len(), 2);
}

#[test]
fn text_that_looks_like_a_flag_can_be_given() {
    assert_eq!(run("lex -g expr -e -1").clean(), "- - SYMBOL\nnum 1 NUMBER\n");
    assert_eq!(run("parse -g decl -e ''").clean(), "<text>: accepted\n");
    assert!(run("echo 'S -> a' | firstfollow --arrow '->'").clean().contains("S,false,a,$,a"));
}

/// util-linux's `script` runs a command on a terminal.
#[cfg(target_os = "linux")]
mod terminal {
    use crate::shell::run;

    fn on_terminal(command: &str) -> String {
        run(&format!("TERM=xterm script -qec \"stty cols 80; {command}\" /dev/null < /dev/null"))
            .out
            .replace("\r\n", "\n")
    }

    #[test]
    fn tables_are_aligned_or_listed() {
        assert!(on_terminal("firstfollow expr").starts_with("nonterminal  nullable  first"));
        assert!(on_terminal("ll1table expr").contains("\nEp -> ε         ')' $\n"));
    }

    #[test]
    fn colour_is_only_there_and_never_under_no_color() {
        assert!(on_terminal("NO_COLOR= parse -g expr -e +").contains("\x1b[1;31merror"));
        assert!(!on_terminal("NO_COLOR=1 parse -g expr -e +").contains('\x1b'));
        assert!(!run("parse -g expr -e +").err.contains('\x1b'));
    }

    #[test]
    fn slow_work_shows_progress_only_there() {
        let slow = "(echo a; sleep 2) | parse --source -g expr";
        let shown = on_terminal(slow);
        assert!(
            shown.contains("parse: working, 1 s") && shown.ends_with("\x1b[K<stdin>: accepted\n"),
            "{shown:?}"
        );
        assert_eq!(run(slow).clean(), "<stdin>: accepted\n");
    }
}
