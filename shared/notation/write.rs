//! Writes a grammar in the toolkit's own notation. Read back, it gives the same bytes.

use unicode_width::UnicodeWidthStr;

use crate::grammar::spelling::{is_identifier, quote};
use crate::grammar::{
    Action, Comment, Directives, Grammar, Indentation, MAIN_MODE, NonterminalId, Pattern, RuleKind,
};

/// A rule that would be wider than this gets a line for each alternative.
const WIDTH: usize = 100;
/// Arrows are lined up after heads of at most this width.
const ALIGNED: usize = 24;
/// Names of ordinary length then fit the width.
const HELPERS_PER_LINE: usize = 6;

pub fn grammar(grammar: &Grammar) -> String {
    let mut lines = vec!["%notation bnf".to_owned()];
    if !grammar.directives.extensions.is_empty() {
        lines.push(format!("%extension {}", names(&grammar.directives.extensions)));
    }
    lines.extend(for_tables(grammar));
    lines.push(String::new());

    let widths = grammar.nonterminals().map(|id| grammar[id].name.width());
    let aligned = widths.filter(|&width| width <= ALIGNED).max().unwrap_or(0);
    for id in grammar.nonterminals() {
        let head = &grammar[id].name;
        let head = format!("{head}{} ->", " ".repeat(aligned.saturating_sub(head.width())));
        let bodies: Vec<String> =
            grammar.productions_of(id).map(|p| grammar.spell_all(&grammar[p].body)).collect();
        let mut rule = format!("{head} {}", bodies.join(" | "));
        if rule.width() > WIDTH {
            rule =
                format!("{head} {}", bodies.join(&format!("\n{}| ", " ".repeat(head.width() - 1))));
        }
        lines.push(rule);
    }
    lines.join("\n").trim_end().to_owned() + "\n"
}

/// The directives that building a table, and all that comes after, needs.
pub fn for_tables(grammar: &Grammar) -> Vec<String> {
    let mut lines = for_parsing(grammar, |_| true);
    if !grammar.directives.general {
        lines.extend(preferences(grammar, |_| true));
    }
    lines
}

fn preferences(grammar: &Grammar, kept: impl Fn(NonterminalId) -> bool) -> Vec<String> {
    let preferred =
        grammar.productions().filter(|&id| grammar[id].preferred && kept(grammar[id].head));
    preferred.map(|id| format!("%prefer {}", grammar.spell_production(id))).collect()
}

/// `%general`, and all that chooses among the trees of a sentence.
fn for_general_parsing(grammar: &Grammar, kept: impl Fn(NonterminalId) -> bool) -> Vec<String> {
    let mut lines = vec!["%general".to_owned()];
    for level in &grammar.directives.precedence {
        lines.push(format!("%{} {}", level.associativity.directive(), names(&level.names)));
    }
    for head in grammar.nonterminals().filter(|&head| kept(head)) {
        if grammar[head].operators {
            lines.push(format!("%operators {}", grammar[head].name));
        }
        for id in grammar.productions_of(head) {
            if let Some(level) = &grammar[id].prec {
                lines.push(format!("%prec {} {}", name(level), grammar.spell_production(id)));
            }
        }
    }
    lines.extend(preferences(grammar, kept));
    lines
}

/// The directives that scanner and parser need, for the non-terminals that `kept` accepts.
pub fn for_parsing(grammar: &Grammar, kept: impl Fn(NonterminalId) -> bool) -> Vec<String> {
    let mut lines = for_scanning(&grammar.directives);
    let helpers: Vec<&str> = grammar
        .nonterminals()
        .filter(|&id| grammar[id].helper && kept(id))
        .map(|id| grammar[id].name.as_str())
        .collect();
    lines.extend(
        helpers.chunks(HELPERS_PER_LINE).map(|chunk| format!("%helper {}", chunk.join(" "))),
    );
    if grammar.directives.general {
        lines.extend(for_general_parsing(grammar, kept));
    }
    lines
}

/// The directives that say what the tokens are, and what they are called.
fn for_scanning(directives: &Directives) -> Vec<String> {
    let mut lines = Vec::new();
    if directives.utf8_only {
        lines.push("%encoding utf-8".to_owned());
    }
    if directives.antlr_lexer {
        lines.push("%lexer antlr".to_owned());
    }
    if directives.ignore_case {
        lines.push("%ignore-case".to_owned());
    }
    if let Some(indentation) = &directives.indentation {
        lines.push(indent_line(indentation));
    }
    for definition in &directives.definitions {
        lines.push(format!("%define {} {}", definition.name, regex(&definition.regex)));
    }
    let mut modes = &[MAIN_MODE.to_owned()][..];
    for rule in &directives.rules {
        if rule.modes != modes {
            modes = &rule.modes;
            lines.push(format!("%mode {}", modes.join(" ")));
        }
        lines.push(token_rule(&rule.kind) + &actions(&rule.actions));
    }
    for alias in &directives.aliases {
        lines.push(format!("%alias {} {}", name(&alias.terminal), names(&alias.names)));
    }
    for end in &directives.ends {
        lines.push(format!("%end {}", name(end)));
    }
    if !directives.symbols.is_empty() {
        lines.push(format!("%symbols {}", names(&directives.symbols)));
    }
    lines
}

fn indent_line(indentation: &Indentation) -> String {
    let mut line = format!("%indent {}", names(&indentation.names));
    for (open, close) in &indentation.brackets {
        line += &format!(" {} {}", quote(open, '"'), quote(close, '"'));
    }
    line
}

fn token_rule(kind: &RuleKind) -> String {
    let mut words = Vec::new();
    match kind {
        RuleKind::Token { name: own, pattern: text, category } => {
            words.push(format!("%token {} {}", name(own), pattern(text)));
            words.extend(category.clone());
        }
        RuleKind::Skip(text) => words.push(format!("%skip {}", pattern(text))),
        RuleKind::Error { pattern: text, message } => {
            words.push(format!("%error {} {}", pattern(text), quote(message, '"')));
        }
        RuleKind::Comment(Comment { open, close, nested, category }) => {
            words.push(format!("%comment {}", quote(open, '"')));
            if let Some(close) = close {
                words.push(quote(close, '"'));
            }
            if *nested {
                words.push("nested".to_owned());
            }
            words.extend(category.clone());
        }
    }
    words.join(" ")
}

/// ` -> pop, push(Text)`, or nothing.
fn actions(actions: &[Action]) -> String {
    let mut written = String::new();
    for action in actions {
        written += if written.is_empty() { " -> " } else { ", " };
        written += &match action {
            Action::Push(mode) => format!("push({mode})"),
            Action::More => "more".to_owned(),
            Action::Channel(name) => format!("channel({name})"),
            Action::Pop => "pop".to_owned(),
            Action::Switch(mode) => format!("mode({mode})"),
            Action::Until(text) => format!("until({})", quote(text, '"')),
        };
    }
    written
}

fn pattern(pattern: &Pattern) -> String {
    match pattern {
        Pattern::Literal(text) => quote(text, '"'),
        Pattern::Regex(text) => regex(text),
        Pattern::Regular(regular) => regex(&regular.regex),
    }
}

/// Between slashes, with its own slashes and control characters escaped.
fn regex(text: &str) -> String {
    let mut written = String::from('/');
    let mut escaped = false;
    for c in text.chars() {
        if (c == '/' || c.is_control()) && !escaped {
            written.push('\\');
        }
        if c.is_control() {
            written += &format!("x{:02X}", u32::from(c));
        } else {
            written.push(c);
        }
        escaped = c == '\\' && !escaped;
    }
    written + "/"
}

fn name(name: &str) -> String {
    if is_identifier(name) { name.to_owned() } else { quote(name, '"') }
}

fn names(all: &[String]) -> String {
    all.iter().map(|one| name(one)).collect::<Vec<_>>().join(" ")
}
