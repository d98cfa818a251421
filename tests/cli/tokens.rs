//! Named patterns, context, modes, `until` and indentation, in every program.

use crate::shell::Shell;

/// It has each feature, and skipped text that changes the mode.
const ALL: &str = r##"%notation ebnf
%indent NEWLINE INDENT DEDENT "(" ")"
%define WORD /[a-z]+/
%skip  /[ ]+/
%skip  /<!--(?s:.*?)-->/
%token CALLEE /{WORD}(?=\()/
%token NAME   /{WORD}/
%token LONG   /\[(=*)\[/ STRING -> until("]$1]")
%token QUOTE  "\"" -> push(Text)
%token CLOSE  "}"  -> pop
%skip  "@" -> push(Flag)

%mode Text
%token CHARS /[^"$]+/
%token OPEN  "${" -> push(main)
%token QUOTE "\"" -> pop

%mode Flag
%token FLAG /[0-9]/ -> pop

Block -> Line { Line }
Line  -> Value ( NEWLINE | ":" NEWLINE INDENT Block DEDENT )
Value -> NAME | LONG | FLAG | CALLEE "(" { Value } ")" | QUOTE [ CHARS ] { OPEN Value CLOSE } QUOTE
"##;

const GOOD: &str = "f(a <!-- ) -->\n@1):\n  [=[ ]] ]=]\n  \"x ${g()}\"";

fn shell() -> Shell {
    let shell = Shell::new().file("g", ALL).file("good", GOOD);
    shell.run("firstfollow g | ll1table > t.csv && ll1fix g > fixed").exits(0);
    shell
}

#[test]
fn every_way_in_gives_the_same_tree() {
    let shell = shell();
    let direct = shell.run("parse -g g --source --tree good");
    for command in [
        "parse --table t.csv --source --tree good",
        "lex -g g good | parse --table t.csv --tree",
        "lex -n -g fixed good | parse -g g --tree",
    ] {
        assert_eq!(shell.run(command).clean(), direct.clean(), "{command}");
    }
    assert_eq!(
        shell.run("lex -g g good | cut -d' ' -f1 | xargs").clean(),
        "CALLEE ( NAME FLAG ) : NEWLINE INDENT LONG NEWLINE QUOTE CHARS OPEN CALLEE ( ) CLOSE \
         QUOTE NEWLINE DEDENT\n"
    );
}

#[test]
fn lexical_errors_have_their_place_directly_and_through_the_pipe() {
    for (text, place, message) in [
        ("a\n\"x ${\"y", "2:6", "this is never closed: the input ends in the mode Text"),
        ("a }", "1:3", "'}' closes nothing: there is no mode to return to"),
        ("a\n[=[ ]]", "2:1", "this is never closed: no ']=]' follows"),
        ("a:\n    b\n  c", "3:3", "this line's indentation matches no open level"),
        ("\"a $b\"", "1:4", "unexpected character '$' in the mode Text"),
    ] {
        let shell = Shell::new().file("g", ALL).file("bad", text);
        let expected = format!("bad:{place}: error: {message}");
        for command in ["lex -g g bad", "parse -g g --source bad"] {
            let run = shell.run(command);
            assert!(run.code == 1 && run.err.starts_with(&expected), "{command}: {run:?}");
        }
        let piped = shell.run("lex -n -g g bad 2> /dev/null | parse -g g");
        assert!(piped.code == 1 && piped.err.starts_with(&format!("bad:{place}: ")), "{piped:?}");
        assert!(!piped.err.contains("expected"), "{piped:?}");
    }
}

#[test]
fn a_push_is_found_again_many_pages_later() {
    let text = format!("a\n\"{}", "${a} b\n".repeat(100_000));
    let run = Shell::new().file("g", ALL).file("bad", text).run("lex --count -g g bad");
    assert!(run.err.starts_with("bad:2:1: error: this is never closed"), "{}", run.err);
}

#[test]
fn modes_and_indentation_nest_up_to_the_limit() {
    let rules = "%indent N I D\n%token OPEN \"{\" -> push(main)\n%token CLOSE \"}\" -> pop";
    for (levels, code) in [(10_000, 0), (10_001, 2)] {
        // A tab stands for eight columns, which keeps the file small.
        let line = |column: usize| "\t".repeat(column / 8) + &" ".repeat(column % 8) + "{}\n";
        let shell = Shell::new()
            .file("g", rules)
            .file("modes", "{".repeat(levels) + &"}".repeat(levels))
            .file("indentation", (0..=levels).map(line).collect::<String>());
        for what in ["modes", "indentation"] {
            let run = shell.run(&format!("lex --count -g g {what}"));
            assert_eq!(run.code, code, "{}", run.err);
            let limit = format!("levels of {what} than the limit of 10000");
            assert_eq!(run.err.contains(&limit), code == 2, "{}", run.err);
        }
    }
}

#[test]
fn mistakes_are_named_at_their_line() {
    for (rules, code, message) in [
        ("%token A /{X}/", 2, "2:10: error: {X} is not defined"),
        ("%define X /{Y}/\n%define Y /a{X}/", 2, "3:11: error: the definition of X is circular"),
        ("%define X /a/\n%define X /b/", 2, "3:11: error: X is defined already"),
        ("%define X /(a/", 2, "2:11: error: the regex of X is malformed"),
        ("%token A /a/ -> push(M)", 2, "2:10: error: unknown mode M"),
        ("%token A /a/ -> shift", 2, "2:17: error: unknown action shift"),
        ("%token A /a(?=b)c/", 2, "2:10: error: the regex of the token A has (?=…) or (?!…) in"),
        ("%token A /a|b(?=c)/", 2, "2:10: error: the regex of the token A has (?=…) or (?!…) in"),
        ("%token A /a(?!b*)/", 2, "2:10: error: the regex of the token A has context that"),
        ("%token A /(?<=a)b/", 2, "2:10: error: the regex of the token A looks behind"),
        (
            "%token A /(a)/ -> until(\"$2\")",
            2,
            "2:10: error: until names $2, but the token A has 1",
        ),
        ("%indent N I D\n%token N \";\"", 2, "3:10: error: %indent makes the token N"),
        ("%indent N I D \"|\" \"|\"", 2, "2:15: error: a bracket cannot both open and close"),
        ("%mode M\n%token A /a/", 0, "2:7: warning: nothing enters the mode M"),
        (r"%token A /[0-9]+/\.\./", 0, "2:10: warning: the / inside this regex matches a slash"),
        ("%define X /a/\n%token A /[{X}b]/", 0, "3:10: warning: in a class, {X} is just those"),
    ] {
        let shell = Shell::new().file("g", format!("S -> x\n{rules}"));
        for command in ["lex -g g -e x", "firstfollow g"] {
            let run = shell.run(command);
            assert!(run.code == code && run.err.starts_with(&format!("g:{message}")), "{run:?}");
        }
    }
}

#[test]
fn the_scanner_says_what_layout_lacks() {
    for (rules, code, message) in [
        ("S -> x | INDENT S DEDENT", 0, "1:10: warning: INDENT matches only its own spelling"),
        ("%indent N I D\n%skip /#.*\\n/\nS -> x", 0, "2:7: warning: this %skip takes the line end"),
        ("%indent N I D \"(\" \")\"\nS -> x", 2, "1:9: error: the bracket '(' is no token"),
    ] {
        let run = Shell::new().file("g", rules).run("lex -g g -e x");
        assert!(run.code == code && run.err.starts_with(&format!("g:{message}")), "{run:?}");
    }
}

#[test]
fn each_mode_has_its_automata() {
    let shell = Shell::new().file("g", ALL);
    let main = shell.run("lex -g g --min-dfa");
    assert_eq!(main.err, "lex: note: this is the mode main; --mode shows Text or Flag\n");
    assert!(main.exits(0).contains(r"CALLEE (?=\(), else NAME") && !main.out.contains("CHARS"));
    for stage in ["--nfa", "--dfa", "--min-dfa"] {
        let text = shell.run(&format!("lex -g g {stage} --mode Text"));
        assert!(text.clean().contains("CHARS") && !text.out.contains("NAME"));
    }
    assert_eq!(shell.run("lex -g g --dfa --mode Txt").code, 2);
}

#[test]
fn the_viewer_steps_through_every_mode() {
    let shell = Shell::new().file("g", ALL).file("good", GOOD);
    let page = shell.run("ll1view -g g good");
    for part in [r#""role":"layout""#, r#""mode":1"#, r#""mode":2"#, "input accepted"] {
        assert!(page.clean().contains(part), "{part}");
    }
}

#[test]
fn generated_text_lexes_back() {
    let shell = Shell::new().file("g", ALL);
    shell.run("ll1gen g --cover --out good && ll1gen g --count 30 --out good").clean();
    shell.run("ll1gen g --invalid --out bad").clean();
    assert!(shell.run("parse -g g --source good/*").clean().lines().count() > 30);
    assert_eq!(shell.run("parse -g g --source bad/* | grep -c rejected").out, "10\n");
    let names = shell.run("lex -g g --count good/*");
    for name in ["CALLEE", "LONG", "FLAG", "OPEN", "INDENT"] {
        assert!(names.clean().contains(name), "{name}");
    }
}

#[test]
fn the_generator_says_when_no_text_lexes_back() {
    let rules =
        "%token A \"a\"\n%token IN \"<\" -> push(M)\n%mode M\n%token B \"b\" -> pop\nS -> A B";
    let run = Shell::new().file("g", rules).run("ll1gen g");
    assert!(run.code == 2 && run.err.contains("whose text lexes back"), "{run:?}");
}
