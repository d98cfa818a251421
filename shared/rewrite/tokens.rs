//! Keeps the way in which text is cut into tokens.
//!
//! A terminal with no `%token` has an implied token rule, so the scanner depends on the productions.
//! With `S -> num` and `Dead -> .`, the text `1.5` is three tokens. Dropping `Dead` would make it one.
//! So the new grammar states as many of the implied rules as it takes to scan like the old one.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::diagnostic::{Remark, Span};
use crate::grammar::{
    Draft, DraftProduction, Form, Grammar, Pattern, RuleKind, Symbol, TerminalId, TokenRule, Word,
    spelling,
};
use crate::lexicon::columns::Columns;
use crate::lexicon::{Lexicon, Role};

/// Finishes `draft`, a rewriting of `original`, stating ever more implied rules until the tokens
/// are kept.
pub fn finish_with_same_tokens(original: &Grammar, mut draft: Draft) -> Result<Grammar, Remark> {
    let plain = draft.clone().finish(&mut Vec::new())?;
    let kept = plain.terminals_by_name();
    let is_gone = |id: TerminalId| !kept.contains_key(original[id].name.as_str());
    let lexicon = Lexicon::new(original);
    let wanted = Scanning::new(original, original, &kept);
    if Scanning::new(&plain, original, &kept) == wanted {
        return Ok(plain.clone());
    }

    // What `num` matches depends on other terminals, and ties depend on their order.
    let is_gone_or_class = |id: TerminalId| is_gone(id) || original[id].class.is_some();
    let choices: [&dyn Fn(TerminalId) -> bool; 3] = [&is_gone, &is_gone_or_class, &|_| true];
    for is_stated in choices {
        let mut stating = draft.clone();
        stating.directives.rules.extend(implied_rules(original, &lexicon, is_stated));
        let grammar = stating.finish(&mut Vec::new())?;
        if Scanning::new(&grammar, original, &kept) == wanted {
            return Ok(grammar);
        }
    }

    // A token whose terminal is gone now stands for another one, by an alias or by its case. Only a
    // rule that uses the old terminal keeps the two apart.
    draft.directives.rules.extend(implied_rules(original, &lexicon, &|_| true));
    let gone = original.terminals().filter(|&id| is_gone(id));
    let body = gone.map(|id| original.word(Symbol::Terminal(id))).collect();
    let head = Word::new(unused_name(original, &plain), Form::Bare, Span::default());
    draft.helpers.push(head.clone());
    draft.productions.push(DraftProduction { head, body, span: Span::default() });
    draft.finish(&mut Vec::new())
}

/// All that the productions decide about scanning.
#[derive(PartialEq, Eq)]
struct Scanning {
    /// For each literal and each regex that is implied, the NAME of the rule that wins it.
    literals: FxHashMap<String, String>,
    regexes: FxHashMap<String, String>,
    /// For each NAME that reaches the parser as a terminal that is kept, that terminal.
    terminals: FxHashMap<String, String>,
}

impl Scanning {
    fn new(grammar: &Grammar, original: &Grammar, kept: &FxHashMap<&str, TerminalId>) -> Self {
        let stated_by_user: FxHashSet<&str> = original.directives.defined_names().collect();
        let columns = Columns::new(grammar);
        let mut literals = FxHashMap::default();
        let mut regexes = FxHashMap::default();
        let mut terminals = FxHashMap::default();
        for rule in Lexicon::new(grammar).rules.iter().filter(|rule| rule.role == Role::Token) {
            if let Some(id) = columns.find(&rule.name)
                && kept.contains_key(grammar[id].name.as_str())
            {
                terminals.insert(rule.name.clone(), grammar[id].name.clone());
            }
            if stated_by_user.contains(rule.name.as_str()) {
                continue;
            }
            let winner = match &rule.pattern {
                Pattern::Literal(text) if grammar.directives.ignore_case => {
                    literals.entry(text.to_lowercase())
                }
                Pattern::Literal(text) => literals.entry(text.clone()),
                Pattern::Regex(regex) => regexes.entry(regex.clone()),
                Pattern::Regular(_) => continue,
            };
            winner.or_insert_with(|| rule.name.clone());
        }
        Self { literals, regexes, terminals }
    }
}

/// The implied rules of the terminals that `is_stated` picks, as `%token`s.
fn implied_rules(
    original: &Grammar,
    lexicon: &Lexicon,
    is_stated: &dyn Fn(TerminalId) -> bool,
) -> Vec<TokenRule> {
    let terminals = original.terminals_by_name();
    let mut rules = Vec::new();
    for rule in lexicon.rules.iter().filter(|rule| rule.role == Role::Token && !rule.stated) {
        let Some(&id) = terminals.get(rule.name.as_str()) else { continue };
        if is_stated(id) {
            // Left unsaid, the category of the word `id` would be that of a keyword.
            let category = original[id].class.map(|_| rule.category.clone());
            let name = rule.name.clone();
            let kind = RuleKind::Token { name, pattern: rule.pattern.clone(), category };
            rules.push(TokenRule::new(kind, rule.span));
        }
    }
    rules
}

fn unused_name(original: &Grammar, rewritten: &Grammar) -> String {
    let terminals = original.terminals_by_name();
    let nonterminals = rewritten.nonterminals_by_name();
    let defined: FxHashSet<&str> = original.directives.defined_names().collect();
    spelling::primed("Reserved", |name| {
        terminals.contains_key(name) || nonterminals.contains_key(name) || defined.contains(name)
    })
}
