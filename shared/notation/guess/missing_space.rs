//! Spots a terminal that may be two symbols with the space between them left out.

use rustc_hash::FxHashSet;

use super::keywords::is_keyword;
use crate::diagnostic::Remark;
use crate::grammar::Grammar;

/// Longer terminals are not looked into, which keeps the search linear.
const LONGEST_TERMINAL: usize = 64;

struct Symbols<'a> {
    heads: FxHashSet<&'a str>,
    terminals: FxHashSet<&'a str>,
}

pub fn warn(grammar: &Grammar, text: &str, remarks: &mut Vec<Remark>) {
    let symbols = Symbols {
        heads: grammar.nonterminals().map(|id| grammar[id].name.as_str()).collect(),
        terminals: grammar.terminals().map(|id| grammar[id].name.as_str()).collect(),
    };
    let defined: FxHashSet<&str> = grammar.directives.defined_names().collect();
    for terminal in grammar.terminals().map(|id| &grammar[id]) {
        let name = terminal.name.as_str();
        let is_bare = text.get(terminal.span.start..terminal.span.end) == Some(name);
        if !is_bare
            || name.len() > LONGEST_TERMINAL
            || terminal.class.is_some()
            || is_keyword(name)
            || defined.contains(name)
        {
            continue;
        }
        if let Some((left, right)) =
            cuts(name).find(|&(left, right)| symbols.looks_glued(left, right))
        {
            let message = format!(
                "{name} is read as one terminal; is a space missing between {left} and {right}?"
            );
            remarks.push(Remark::warning(terminal.span, message));
        }
    }
}

/// Every way to cut `word` in two.
fn cuts(word: &str) -> impl Iterator<Item = (&str, &str)> {
    word.char_indices().skip(1).map(|(at, _)| word.split_at(at))
}

impl Symbols<'_> {
    fn looks_glued(&self, left: &str, right: &str) -> bool {
        let is_one_character = left.chars().count() == 1 && !left.starts_with(char::is_uppercase);
        // In `aS` the case tells the letter from the non-terminal.
        let is_letter_before_head = is_one_character
            && left.starts_with(char::is_lowercase)
            && self.heads.contains(right)
            && !right.contains(char::is_lowercase);
        let is_numbered_head = self.heads.contains(left) && right.chars().all(char::is_numeric);
        self.is_head_and_symbol(left, right)
            || self.is_head_and_symbol(right, left)
            || is_letter_before_head
            || is_numbered_head
            || (is_one_character
                && cuts(right).any(|(head, rest)| self.is_head_and_symbol(head, rest)))
    }

    fn is_head_and_symbol(&self, head: &str, symbol: &str) -> bool {
        self.heads.contains(head)
            && (self.heads.contains(symbol) || self.terminals.contains(symbol))
    }
}
