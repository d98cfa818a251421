//! Whatever the grammar and the style, a score is the true one.

use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::grammar::{Grammar, NonterminalId, TerminalId};
use crate::marking::sets::mark;
use crate::sets::Sets;
use crate::testing::{grammar, grammars, property, table};

/// A way to write sets. In `line`, `§` is the name, `¹` is FIRST and `²` is FOLLOW.
#[derive(Clone, Debug)]
struct Style {
    header: &'static str,
    line: &'static str,
    separator: &'static str,
    empty: &'static str,
    quotes: bool,
}

fn styles() -> impl Strategy<Value = Style> {
    let layouts = select(vec![
        ("", "FIRST(§) = {¹}\nFOLLOW(§) = {²}"),
        ("My answers\n", "First(§): ¹\nFollow(§): ²"),
        ("", "FIRST(§) = [ ¹ ]   FOLLOW(§) = [ ² ]"),
        ("", "§ {¹} {²}"),
        ("", "§ : ¹ : ²"),
        ("NT\tFOLLOW\tFIRST\n", "§\t²\t¹"),
        ("", "§:\n  first: {¹}\n  follow: {²}"),
    ]);
    let parts = (
        layouts,
        select(vec![", ", " ", ",", " , "]),
        select(vec!["ε", "eps", "e"]),
        any::<bool>(),
    );
    parts.prop_map(|((header, line), separator, empty, quotes)| Style {
        header,
        line,
        separator,
        empty,
        quotes,
    })
}

impl Style {
    fn set(&self, grammar: &Grammar, terminals: &[TerminalId], has_empty: bool) -> String {
        let mut members = Vec::new();
        for &id in terminals {
            // With no quotes, these two could not be told from the end of input and from a quote.
            let needs_quotes = ["$", "'"].contains(&grammar[id].name.as_str());
            members.push(if self.quotes || needs_quotes {
                &grammar[id].spelling
            } else {
                grammar[id].name.as_str()
            });
        }
        if has_empty {
            members.push(self.empty);
        }
        members.join(self.separator)
    }

    /// All the sets, with the end of input put into the FOLLOW set of `spoilt`, or taken out of it.
    fn write(&self, grammar: &Grammar, sets: &Sets, spoilt: NonterminalId) -> String {
        let mut text = self.header.to_owned();
        for id in grammar.nonterminals() {
            let mut follow = sets.follow[id.index()].to_vec();
            if id == spoilt && follow.pop_if(|last| *last == grammar.end()).is_none() {
                follow.push(grammar.end());
            }
            let first = self.set(grammar, &sets.first[id.index()], sets.nullable[id.index()]);
            let line = self.line.replace('§', &grammar[id].name).replace('¹', &first);
            text += &line.replace('²', &self.set(grammar, &follow, false));
            text.push('\n');
        }
        text
    }
}

#[test]
fn a_file_with_one_mistake_has_just_that_mistake() {
    property(600, 540, (grammars(), styles(), any::<Index>()), |(rules, style, index)| {
        let grammar = grammar(&rules);
        let sets = table(&grammar).0;
        let count = grammar.nonterminals().len();
        let spoilt = NonterminalId::new(index.index(count));
        let text = style.write(&grammar, &sets, spoilt);
        // A refusal is no false score, but it shows nothing.
        let Ok(marks) = mark(&text, "answers", &grammar, &sets, None, &mut Vec::new()) else {
            return false;
        };
        let wrong: Vec<&str> = marks.mistakes.iter().map(|mistake| mistake.name.as_str()).collect();
        assert_eq!(wrong, [format!("FOLLOW({})", grammar[spoilt].name)], "{rules}\n{text}");
        assert_eq!(marks.right, 2 * count - 1, "{rules}\n{text}");
        true
    });
}

#[test]
fn no_text_makes_the_marker_panic() {
    let pieces = select(vec![
        "FIRST",
        "FOLLOW(S)",
        "nullable",
        "M[S,a]",
        "S",
        "A",
        "a",
        "ε",
        "$",
        "é",
        "1",
        "(",
        ")",
        "{",
        "}",
        "[",
        "]",
        "<",
        ">",
        ",",
        ";",
        ":",
        "=",
        "->",
        "|",
        "+",
        "-",
        "---",
        "'",
        "\"",
        "`",
        "**",
        "\\",
        " ",
        "  ",
        "\t",
        "\n",
        "\n",
        "\u{a0}",
        "│",
    ]);
    let starts = select(vec![
        "",
        "FIRST(S) = ",
        ",a,$\nS,",
        "NT,FIRST\nS,",
        "|  |a|$|\n|-|-|-|\n|S|",
        "S a ",
    ]);
    let grammar = grammar("S -> a A | '{' | ','\nA -> '}' | ε");
    let (sets, table) = table(&grammar);
    property(500, 15, (starts, proptest::collection::vec(pieces, 0..14)), |(start, pieces)| {
        let text = start.to_owned() + &pieces.concat();
        let as_sets = mark(&text, "first", &grammar, &sets, None, &mut Vec::new());
        let as_table = crate::marking::table::mark(&text, &grammar, &table, None, &mut Vec::new());
        let for_parser = crate::stored::table::read(&text, Default::default(), &mut Vec::new());
        as_sets.is_ok() || as_table.is_ok() || for_parser.is_ok()
    });
}
