//! Random grammars, written in random notations, are read as the same grammar.

use proptest::prelude::*;
use proptest::sample::select;

use super::understood;
use crate::notation::Overrides;
use crate::testing::{Shape, grammar, language, property, shapes};

#[derive(Clone, Debug)]
struct Style {
    arrow: &'static str,
    empty: &'static str,
    heads: [&'static str; 5],
    quote: &'static str,
    space: &'static str,
    /// What parts the alternatives; `again` repeats the head.
    bar: &'static str,
    terminator: &'static str,
    numbered: bool,
    above: &'static str,
    between: &'static str,
}

const TERMINALS: [&str; 4] = ["a", "+", "b", "("];

fn styles() -> impl Strategy<Value = Style> {
    let heads = vec![
        ["S", "A", "B'", "C", "D"],
        ["<start>", "<a-b>", "<c d>", "<e'>", "<f>"],
        ["début", "next-one", "Term’", "x_1", "Last"],
    ];
    let parts = (
        select(vec!["->", "-->", "→", "::=", "=", ":", "=>", "===>", ":="]),
        select(vec![
            "ε", "ϵ", "λ", "epsilon", "EPS", "Lambda", "empty", "''", "\"\"", "", "#", "@", "&",
            "^", "~", "e",
        ]),
        select(heads),
        select(vec!["", "", "'", "\""]),
        select(vec![" ", " ", "\t", "\u{A0}", ""]),
        select(vec![" | ", "|", "\n    | ", " |\n    ", "again"]),
        select(vec!["", "", " ;", "."]),
        any::<bool>(),
        select(vec!["", "Grammar 3:\n", "// homework\n", "/* two\n lines */\n", "# Title\n```\n"]),
        select(vec!["\n", "\n\n", "   // some words here\n", "\n# and now\n"]),
    );
    parts.prop_map(
        |(arrow, empty, heads, quote, space, bar, terminator, numbered, above, between)| {
            // Only short names can do without spaces, and `||` or a line that starts with `#`
            // means something else.
            let is_compact =
                space.is_empty() && heads[0] == "S" && quote.is_empty() && empty != "e";
            let space = if space.is_empty() && !is_compact { " " } else { space };
            let bar = if ["", "#"].contains(&empty) && bar != "again" { " | " } else { bar };
            Style { arrow, empty, heads, quote, space, bar, terminator, numbered, above, between }
        },
    )
}

impl Style {
    fn write(&self, shape: &Shape) -> String {
        let symbol = |&number: &usize| match number.checked_sub(shape.len()) {
            Some(terminal) => [self.quote, TERMINALS[terminal], self.quote].concat(),
            None => self.heads[number].to_owned(),
        };
        let body = |body: &Vec<usize>| {
            if body.is_empty() {
                self.empty.to_owned()
            } else {
                body.iter().map(symbol).collect::<Vec<_>>().join(self.space)
            }
        };
        let mut rules = Vec::new();
        for (head, bodies) in self.heads.iter().zip(shape) {
            let bodies: Vec<String> = bodies.iter().map(body).collect();
            let sides = if self.bar == "again" { bodies } else { vec![bodies.join(self.bar)] };
            rules.extend(
                sides
                    .into_iter()
                    .map(|side| [head, self.arrow, &(side + self.terminator)].join(self.space)),
            );
        }
        let label =
            |number: usize| if self.numbered { format!("{number}. ") } else { String::new() };
        self.above.to_owned()
            + &(1..)
                .zip(rules)
                .map(|(number, rule)| label(number) + &rule + self.between)
                .collect::<String>()
    }
}

/// A regular expression over terminals, as each dialect of EBNF writes it and as a regex.
fn expressions() -> impl Strategy<Value = [String; 4]> {
    let leaf = select(vec!["a", "b"])
        .prop_map(|c| [format!("\"{c}\""), format!("'{c}'"), format!("'{c}'"), c.to_owned()]);
    leaf.prop_recursive(3, 8, 2, |inner| {
        (inner.clone(), inner, 0..4_usize).prop_map(|(first, second, shape)| {
            let patterns = [
                ["( 1 | 2 )", "(1 | 2)", "( 1 | 2 )", "(1|2)"],
                ["[ 1 ] 2", "[1], 2", "(1)? 2", "(1)?2"],
                ["1 { 2 }", "1, {2}", "1 (2)*", "1(2)*"],
                ["1 { 1 } 2", "1, {1}, 2", "(1)+ 2", "(1)+2"],
            ];
            std::array::from_fn(|dialect| {
                patterns[shape][dialect]
                    .replace('1', &first[dialect])
                    .replace('2', &second[dialect])
            })
        })
    })
}

#[test]
fn every_notation_gives_the_same_grammar_or_a_note() {
    property(1000, 990, (shapes(), styles()), |(mut shape, style)| {
        // A first production that uses every rule makes it one grammar, and shows how it is spaced.
        let rules = shape.len();
        shape[0].insert(0, (0..rules).chain([rules, 0]).collect());
        let own = Style {
            arrow: "->",
            empty: "ε",
            quote: "'",
            space: " ",
            bar: " | ",
            terminator: "",
            numbered: false,
            above: "%notation bnf\n",
            between: "\n",
            ..style
        };
        let own_text = own.write(&shape).replace('’', "'");
        let (expected, _) = understood(&own_text, &Overrides::default()).unwrap();
        let text = style.write(&shape);
        let (found, notes) = understood(&text, &Overrides::default()).expect(&text);
        // A random grammar may have flaws that make another reading the likelier one.
        let names_a_setting = notes.iter().any(|note| note.ends_with(']'));
        assert!(found == expected || names_a_setting, "{text}\nis read as {found}");
        found == expected
    });
}

/// Every text of `a` and `b` with up to `LONGEST` letters.
fn all_texts() -> Vec<String> {
    let mut texts = vec![String::new()];
    let mut at = 0;
    while texts[at].len() < LONGEST {
        texts.extend(["a", "b"].map(|letter| texts[at].clone() + letter));
        at += 1;
    }
    texts.sort();
    texts
}

const LONGEST: usize = 5;

#[test]
fn every_ebnf_gives_the_same_language() {
    property(100, 60, expressions(), |[wirth, iso, w3c, regex]| {
        let regex = regex_lite::Regex::new(&format!("^{regex}$")).unwrap();
        let mut expected = all_texts();
        expected.retain(|text| regex.is_match(text));
        for text in [
            format!("s = {wirth} ."),
            format!("the start = {iso}, nothing; (* ISO *)\nnothing = ;"),
            format!("[1] s ::= {w3c}"),
            format!("s: {w3c}  # as in Python"),
        ] {
            let sentences = language(&grammar(&text), LONGEST);
            let found: Vec<String> = sentences.iter().map(|sentence| sentence.concat()).collect();
            assert_eq!(found, expected, "{text}");
        }
        expected.len() > 1
    });
}
