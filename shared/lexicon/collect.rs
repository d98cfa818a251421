//! Gathers the rules that a grammar states, and adds those that it implies.

use rustc_hash::{FxHashMap, FxHashSet};

use super::columns;
use super::rule::{COMMENT, ERROR, LexRule, Lexicon, MAIN, Mode, ModeChange, Role};
use crate::diagnostic::Span;
use crate::grammar::{
    Action, Directives, Grammar, MAIN_MODE, Pattern, RuleKind, TokenRule, WordClass, spelling,
};

const IDENTIFIER: &str = "IDENTIFIER";

impl Lexicon {
    pub fn new(grammar: &Grammar) -> Self {
        let directives = &grammar.directives;
        let mut modes = Modes::new(directives);
        let mut rules: Vec<LexRule> =
            directives.rules.iter().map(|rule| stated(rule, &mut modes)).collect();
        if !directives.antlr_lexer {
            add_implied(grammar, &mut rules);
            rules.sort_by_key(|rule| !matches!(rule.pattern, Pattern::Literal(_)));
        }
        for rule in &mut rules {
            rule.is_symbol = is_symbol(rule, directives);
        }

        let mut lexicon = Self {
            rules,
            modes: modes.all,
            definitions: directives.definitions.clone(),
            layout: None,
            ignore_case: directives.ignore_case,
            utf8_only: directives.utf8_only,
            is_antlr: directives.antlr_lexer,
        };
        if let Some(indentation) = &directives.indentation {
            lexicon.add_layout(indentation);
        }
        lexicon
    }
}

fn add_implied(grammar: &Grammar, rules: &mut Vec<LexRule>) {
    rules.extend(for_terminals(grammar));
    rules.extend(for_aliases(&grammar.directives, rules));
    if !rules.iter().any(|rule| rule.role == Role::Skip && rule.modes.contains(&MAIN)) {
        // One character at a time, so that a token such as a line end wins its tie.
        let white_space = RuleKind::Skip(Pattern::Regex(r"\s".to_owned()));
        rules.push(implied(&white_space, Span::default()));
    }
}

/// Numbers the modes in order of first sight.
struct Modes {
    all: Vec<Mode>,
    numbers: FxHashMap<String, usize>,
}

impl Modes {
    fn new(directives: &Directives) -> Self {
        let mut modes = Self { all: Vec::new(), numbers: FxHashMap::default() };
        modes.number(MAIN_MODE, Span::default());
        // A `%mode` with no rule under it is not written to a table, so it must not count here.
        let with_rules: FxHashSet<&String> =
            directives.rules.iter().flat_map(|rule| &rule.modes).collect();
        for line in &directives.mode_lines {
            for name in line.names.iter().filter(|name| with_rules.contains(name)) {
                modes.number(name, line.span);
            }
        }
        modes
    }

    fn number(&mut self, name: &str, span: Span) -> usize {
        if !self.numbers.contains_key(name) {
            self.numbers.insert(name.to_owned(), self.all.len());
            self.all.push(Mode { name: name.to_owned(), span });
        }
        self.numbers[name]
    }
}

fn stated(written: &TokenRule, modes: &mut Modes) -> LexRule {
    let span = written.span;
    let mut rule = LexRule { stated: true, ..implied(&written.kind, span) };
    rule.modes = written.modes.iter().map(|name| modes.number(name, span)).collect();
    for action in &written.actions {
        match action {
            Action::Push(to) => rule.mode_changes.push(ModeChange::Push(modes.number(to, span))),
            Action::Pop => rule.mode_changes.push(ModeChange::Pop),
            Action::Switch(to) => {
                rule.mode_changes.push(ModeChange::Switch(modes.number(to, span)));
            }
            Action::More => rule.more = true,
            Action::Channel(name) => {
                rule.is_hidden = true;
                rule.category.clone_from(name);
            }
            Action::Until(text) => rule.until = Some(text.clone()),
        }
    }
    // A token that only starts with a literal is neither a keyword nor a mark.
    if let RuleKind::Token { name, category: None, .. } = &written.kind
        && rule.until.is_some()
    {
        rule.category = category_of_name(name).to_owned();
    }
    rule
}

/// A rule of the first mode, with no action.
fn implied(kind: &RuleKind, span: Span) -> LexRule {
    let rule = |name: &str, category: &str, role: Role, pattern: &Pattern| LexRule {
        name: name.to_owned(),
        category: category.to_owned(),
        role,
        pattern: pattern.clone(),
        until: None,
        modes: vec![MAIN],
        mode_changes: Vec::new(),
        more: false,
        is_hidden: false,
        span,
        stated: false,
        is_symbol: false,
    };
    match kind {
        RuleKind::Token { name, pattern, category } => {
            let category = category.as_deref().unwrap_or(default_category(name, pattern));
            rule(name, category, Role::Token, pattern)
        }
        RuleKind::Skip(pattern) => rule("%skip", "SKIP", Role::Skip, pattern),
        RuleKind::Error { pattern, message } => {
            rule(ERROR, ERROR, Role::Error(message.clone()), pattern)
        }
        RuleKind::Comment(comment) => {
            let category = comment.category.as_deref().unwrap_or(COMMENT);
            let opening = Pattern::Literal(comment.open.clone());
            rule(COMMENT, category, Role::Comment(comment.clone()), &opening)
        }
    }
}

fn implied_token(name: &str, pattern: Pattern, span: Span) -> LexRule {
    implied(&RuleKind::Token { name: name.to_owned(), pattern, category: None }, span)
}

fn default_category(name: &str, pattern: &Pattern) -> &'static str {
    let Pattern::Literal(text) = pattern else { return category_of_name(name) };
    let is_word = spelling::is_identifier(&text.replace('-', "_")) && !text.starts_with('-');
    if is_word { "KEYWORD" } else { "SYMBOL" }
}

fn category_of_name(name: &str) -> &'static str {
    let is_variable = ["name", "variable"].iter().any(|word| word.eq_ignore_ascii_case(name));
    match WordClass::of(name) {
        Some(WordClass::Identifier) => IDENTIFIER,
        Some(WordClass::Number) => "NUMBER",
        None if is_variable => IDENTIFIER,
        None => "TOKEN",
    }
}

fn is_symbol(rule: &LexRule, directives: &Directives) -> bool {
    if rule.role != Role::Token {
        false
    } else if directives.symbols.is_empty() {
        rule.category == IDENTIFIER
    } else {
        directives.symbols.contains(&rule.name)
    }
}

/// A terminal with no `%token` matches its own spelling. `id` and `num` match their kind too.
fn for_terminals(grammar: &Grammar) -> Vec<LexRule> {
    let mut defined: FxHashSet<&str> = grammar.directives.defined_names().collect();
    defined.extend(columns::stand_ins(grammar).map(|(_, text)| text));
    let has_dot = grammar.terminals().any(|id| grammar[id].name == ".");

    let mut rules = Vec::new();
    for id in grammar.terminals() {
        let terminal = &grammar[id];
        let name = terminal.name.as_str();
        if id == grammar.end() || !defined.insert(name) {
            continue;
        }
        let mut own_spelling =
            implied_token(name, Pattern::Literal(name.to_owned()), terminal.span);
        let Some(class) = terminal.class else {
            rules.push(own_spelling);
            continue;
        };
        let regex = match class {
            WordClass::Identifier => r"[\p{L}_][\p{L}\p{M}0-9_]*",
            WordClass::Number if has_dot => "[0-9]+",
            WordClass::Number => r"[0-9]+(\.[0-9]+)?",
        };
        own_spelling.category = category_of_name(name).to_owned();
        rules.push(own_spelling);
        rules.push(implied_token(name, Pattern::Regex(regex.to_owned()), terminal.span));
    }
    rules
}

/// A NAME in an `%alias` that none of `others` has matches its own spelling.
fn for_aliases(directives: &Directives, others: &[LexRule]) -> Vec<LexRule> {
    let mut rules = Vec::new();
    if directives.aliases.is_empty() {
        return rules;
    }
    let mut known: FxHashSet<&String> = others.iter().map(|rule| &rule.name).collect();
    if let Some(indentation) = &directives.indentation {
        known.extend(&indentation.names);
    }
    for alias in &directives.aliases {
        for name in &alias.names {
            if known.insert(name) {
                rules.push(implied_token(name, Pattern::Literal(name.clone()), alias.span));
            }
        }
    }
    rules
}
