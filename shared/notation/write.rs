//! Writes a grammar in the toolkit's own notation. Read back, it gives the same bytes.

use unicode_width::UnicodeWidthStr;

use crate::grammar::spelling::{is_identifier, quote};
use crate::grammar::{Comment, Directives, Grammar, NonterminalId, Pattern, RuleKind};

/// A rule that would be wider than this gets a line for each alternative.
const WIDTH: usize = 100;
/// Arrows are lined up after heads of at most this width.
const ALIGNED: usize = 24;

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
    let Directives { ignore_case, utf8_only, rules, aliases, ends, symbols, .. } =
        &grammar.directives;
    let mut lines = Vec::new();
    lines.extend(utf8_only.then(|| "%encoding utf-8".to_owned()));
    lines.extend(ignore_case.then(|| "%ignore-case".to_owned()));
    lines.extend(rules.iter().map(|rule| token_rule(&rule.kind)));
    lines.extend(
        aliases
            .iter()
            .map(|alias| format!("%alias {} {}", name(&alias.terminal), names(&alias.names))),
    );
    lines.extend(ends.iter().map(|end| format!("%end {}", name(end))));
    lines.extend((!symbols.is_empty()).then(|| format!("%symbols {}", names(symbols))));
    let helpers: Vec<&str> = grammar
        .nonterminals()
        .filter(|&id| grammar[id].helper && kept(id))
        .map(|id| grammar[id].name.as_str())
        .collect();
    lines.extend(helpers.chunks(6).map(|chunk| format!("%helper {}", chunk.join(" "))));
    if grammar.directives.general {
        lines.extend(for_general_parsing(grammar, kept));
    }
    lines
}

fn token_rule(kind: &RuleKind) -> String {
    let parts: Vec<Option<String>> = match kind {
        RuleKind::Token { name: own, pattern: text, category } => {
            vec![Some(format!("%token {} {}", name(own), pattern(text))), category.clone()]
        }
        RuleKind::Skip(text) => vec![Some(format!("%skip {}", pattern(text)))],
        RuleKind::Error { pattern: text, message } => {
            vec![Some(format!("%error {} {}", pattern(text), quote(message, '"')))]
        }
        RuleKind::Comment(Comment { open, close, nested, category }) => vec![
            Some(format!("%comment {}", quote(open, '"'))),
            close.as_ref().map(|close| quote(close, '"')),
            nested.then(|| "nested".to_owned()),
            category.clone(),
        ],
    };
    parts.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

fn pattern(pattern: &Pattern) -> String {
    let regex = match pattern {
        Pattern::Literal(text) => return quote(text, '"'),
        Pattern::Regex(regex) => regex,
        Pattern::Regular(regular) => &regular.regex,
    };
    let mut written = String::from('/');
    let mut escaped = false;
    for c in regex.chars() {
        match c {
            '/' if !escaped => written.push_str("\\/"),
            _ if c.is_control() => written.push_str(&format!(
                "{}x{:02X}",
                if escaped { "" } else { "\\" },
                u32::from(c)
            )),
            _ => written.push(c),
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
