use super::{Token, plain_tokens, scanner, spelt};

#[test]
fn it_backs_up() {
    let rules = "%token I /[0-9]+/\n%token R /[0-9]+\\.[0-9]+/\n%token TO /\\.\\./";
    assert_eq!(spelt(rules, "4..8 4.8"), ["I:4", "TO:..", "I:8", "R:4.8"]);
}

#[test]
fn a_literal_beats_an_earlier_regex() {
    assert_eq!(spelt("%token W /[a-z]+/\n%token IF \"if\"", "if iff"), ["IF:if", "W:iff"]);
}

#[test]
fn case_is_ignored_beyond_ascii() {
    assert_eq!(
        spelt("%ignore-case\n%token T \"então\"\n%token G /[α-ω]+/", "ENTÃO ΛΌ"),
        ["T:ENTÃO", "G:Λ", "ERROR:Ό"]
    );
}

#[test]
fn comments_nest_and_an_open_one_is_one_error() {
    let rules = "%comment \"(*\" \"*)\" nested\n%token P \"(\"\n%token X \"x\"";
    assert_eq!(
        spelt(rules, "(* (* *) x *) x (* (* *) x"),
        ["COMMENT:(* (* *) x *)", "X:x", "ERROR:(* (* *) x"]
    );
}

#[test]
fn the_longer_opening_text_picks_the_comment() {
    let rules = "%comment \"--\"\n%comment \"--[[\" \"]]\"\n%token X \"x\"";
    assert_eq!(
        spelt(rules, "--[[ a ]] x --[ b\nx"),
        ["COMMENT:--[[ a ]]", "X:x", "COMMENT:--[ b", "X:x"]
    );
}

#[test]
fn a_bad_string_is_one_error_unless_a_shorter_token_matches() {
    let rules = "%token S /\"([a-z ]|\\\\n)*\"/\n%token W /[a-z]+/";
    assert_eq!(
        spelt(rules, "\"a\\q b\" c \"d e\nf"),
        ["ERROR:\"a\\q b\"", "W:c", "ERROR:\"d e", "W:f"]
    );
    assert_eq!(spelt(&format!("{rules}\n%token Q '\"'"), "\"d"), ["Q:\"", "W:d"]);
}

#[test]
fn overlong_forms_and_surrogates_are_no_characters() {
    let scanner = scanner("%token ANY /./", false).unwrap();
    for bytes in [
        &b"\xC0\x80"[..],
        b"\xE0\x80\x80",
        b"\xED\xA0\x80",
        b"\xF0\x80\x80\x80",
        b"\xF4\x90\x80\x80",
    ] {
        let found = plain_tokens(&scanner, bytes);
        assert!(
            matches!(&found[..], [Token { lexeme, error: Some(_), .. }] if lexeme == bytes),
            "{found:?}"
        );
    }
}

#[test]
fn a_language_with_crlf_in_its_tokens_gets_it() {
    assert_eq!(
        spelt("%token EOL \"\\r\\n\"\n%token X \"x\"", "x\r\nx"),
        ["X:x", "EOL:\r\n", "X:x"]
    );
    assert_eq!(
        spelt("%token EOL /\\r\\n|\\n/\n%token X \"x\"", "x\r\nx"),
        ["X:x", "EOL:\n", "X:x"]
    );
}

#[test]
fn a_definition_is_one_group_with_no_number() {
    let rules = "%define AB /(a)|b/\n%token T /{AB}+(=*)[{]/ -> until(\"$1}\")";
    assert_eq!(spelt(rules, "ab=={ =} ==}"), ["T:ab=={ =} ==}"]);
}

#[test]
fn braces_of_escapes_and_counts_are_no_definitions() {
    let rules = r"%token T /\p{Lu}\x{E9}{2}[]{L}]\{L}/";
    assert_eq!(spelt(rules, "Aéé]{L}"), ["T:Aéé]{L}"]);
}

#[test]
fn context_may_come_from_a_definition_and_twice() {
    let rules = "%define END /(?![a-z])/\n%token T /[a-z]+{END}(?!!)/\n%token ANY /./";
    assert_eq!(spelt(rules, "ab! c"), ["ANY:a", "ANY:b", "ANY:!", "ANY: ", "T:c"]);
}

#[test]
fn a_dollar_with_no_digit_is_itself() {
    let rules = r#"%token T /\$([a-z]*)\$/ -> until("$$1$")"#;
    assert_eq!(spelt(rules, "$a$ $$ $a$$$ $$"), ["T:$a$ $$ $a$", "T:$$ $$"]);
}

#[test]
fn a_closing_text_follows_ignore_case() {
    let rules = r#"%ignore-case
%token T /<(\w+)>/ -> until("$1$1!")"#;
    assert_eq!(spelt(rules, "<éa>ÉAéÉaéAÉA! <b>b!"), ["T:<éa>ÉAéÉaéAÉA!", "ERROR:<b>b!"]);
}

/// Each of these would take many minutes if it were quadratic.
#[test]
fn near_misses_take_linear_time() {
    const LENGTH: usize = 50_000;
    let text = "a".repeat(LENGTH);
    for rule in ["/a(?=a*b)/", "/a+(?=a*b)/", "/a(?!a*b)/", "/a+?b/", "/aa+?(?=a*b)/"] {
        let rules = format!("%token A \"a\"\n%token T {rule}");
        assert_eq!(plain_tokens(&scanner(&rules, true).unwrap(), text.as_bytes()).len(), LENGTH);
    }
    let rules = "%ignore-case\n%token T /(a+)=/ -> until(\"$1b\")";
    assert_eq!(
        plain_tokens(&scanner(rules, true).unwrap(), format!("{text}={text}{text}").as_bytes())
            .len(),
        1
    );
}
