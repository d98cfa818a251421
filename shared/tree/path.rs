//! Paths into a tree, such as `function/name` or `loop//call`.

use rustc_hash::FxHashSet;

use super::nesting::Helpers;
use crate::diagnostic::shorten;
use crate::grammar::{Grammar, NonterminalId, Symbol, spelling};
use crate::tokens::Terminals;

/// Matching keeps a bit for each step in one word, and one more for the start.
const MOST_STEPS: usize = u64::BITS as usize - 1;

#[derive(Debug)]
pub struct Path {
    pub steps: Vec<Step>,
}

#[derive(Clone, Copy, Debug)]
pub struct Step {
    /// How its node lies to that of the step before. For the first step, that is a node above the root.
    pub axis: Axis,
    pub symbol: Symbol,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    Child,
    Descendant,
}

impl Path {
    /// `helpers` have no node in the tree that the path is for. An error is a message.
    pub fn new(text: &str, grammar: &Grammar, helpers: &Helpers) -> Result<Self, String> {
        let terminals = Terminals::new(grammar);
        let mut steps = Vec::new();
        let mut rest = text.trim();
        while steps.is_empty() || !rest.is_empty() {
            let (axis, after_axis) = if let Some(after) = rest.strip_prefix("//") {
                (Axis::Descendant, after)
            } else if let Some(after) = rest.strip_prefix('/') {
                (Axis::Child, after)
            } else if steps.is_empty() {
                (Axis::Descendant, rest)
            } else {
                return Err(format!("the path needs a / before {}", shorten(rest)));
            };
            let (word, after_word) = first_word(after_axis.trim_start())?;
            steps.push(Step { axis, symbol: symbol(&word, grammar, &terminals, helpers)? });
            rest = after_word.trim_start();
        }
        if steps.len() > MOST_STEPS {
            return Err(format!("a path can have at most {MOST_STEPS} symbols"));
        }
        Ok(Self { steps })
    }

    /// Why the path can match in no tree of the grammar, if the productions show that.
    pub fn why_impossible(
        &self,
        grammar: &Grammar,
        helpers: &Helpers,
        is_abridged: bool,
    ) -> Option<String> {
        for pair in self.steps.windows(2) {
            let (upper, lower) = (grammar.spell(pair[0].symbol), grammar.spell(pair[1].symbol));
            let Symbol::Nonterminal(parent) = pair[0].symbol else {
                return Some(format!("{upper} is a terminal, so nothing lies under it"));
            };
            if !symbols_under(grammar, parent, |_| true).contains(&pair[1].symbol) {
                return Some(format!("no {lower} can lie under {upper}"));
            }
            // Abridging can make any descendant a child.
            let must_be_child = pair[1].axis == Axis::Child && !is_abridged;
            if must_be_child
                && !symbols_under(grammar, parent, |id| helpers.contains(id))
                    .contains(&pair[1].symbol)
            {
                return Some(format!(
                    "{lower} is never a child of {upper}, but {upper}//{lower} finds it at any depth"
                ));
            }
        }
        None
    }
}

enum Word {
    Bare(String),
    /// Always a terminal, which may have a slash in it.
    Quoted(String),
}

/// The word that `text` starts with, and the rest.
fn first_word(text: &str) -> Result<(Word, &str), String> {
    let Some(quote) = text.chars().next().filter(|c| matches!(c, '\'' | '"')) else {
        let (word, rest) = text.split_at(text.find('/').unwrap_or(text.len()));
        if word.is_empty() {
            return Err("the path lacks a symbol; the terminal / is written in quotes".to_owned());
        }
        return Ok((Word::Bare(word.trim_end().to_owned()), rest));
    };
    let mut is_escaped = false;
    for (at, c) in text.char_indices().skip(1) {
        if c == quote && !is_escaped {
            return Ok((Word::Quoted(spelling::unescape(&text[1..at])), &text[at + 1..]));
        }
        is_escaped = c == '\\' && !is_escaped;
    }
    Err(format!("the quote in {} is never closed", shorten(text)))
}

fn symbol(
    word: &Word,
    grammar: &Grammar,
    terminals: &Terminals,
    helpers: &Helpers,
) -> Result<Symbol, String> {
    let (Word::Bare(name) | Word::Quoted(name)) = word;
    if let Word::Bare(name) = word
        && let Some(id) = grammar.find_nonterminal(name)
    {
        if helpers.contains(id) && id != Grammar::START {
            return Err(format!("{name} has no node in this tree: its children take its place"));
        }
        return Ok(Symbol::Nonterminal(id));
    }
    let has_text = |&id: &_| grammar.keyword(id) == Some(name);
    if let Some(id) = terminals.named(name).or_else(|| grammar.terminals().find(has_text)) {
        return Ok(Symbol::Terminal(id));
    }
    let mut message = format!("the grammar has no symbol {}", shorten(name));
    if let Some(nearest) = nearest_name(name, grammar) {
        message += &format!("; did you mean {nearest}?");
    }
    Err(message)
}

fn nearest_name<'g>(name: &str, grammar: &'g Grammar) -> Option<&'g str> {
    /// A name that differs in more than a third of its letters is another word.
    const LEAST_LIKENESS: f64 = 0.66;
    let name = name.to_lowercase();
    let likeness = |own: &str| strsim::normalized_damerau_levenshtein(&name, &own.to_lowercase());
    let nonterminals = grammar.nonterminals().map(|id| grammar[id].name.as_str());
    let names = nonterminals.chain(grammar.terminals().map(|id| grammar[id].name.as_str()));
    let nearest = names.max_by(|a, b| likeness(a).total_cmp(&likeness(b)))?;
    (likeness(nearest) >= LEAST_LIKENESS).then_some(nearest)
}

/// The symbols in the bodies of `head`, and in those of the non-terminals among them that `is_opened`.
fn symbols_under(
    grammar: &Grammar,
    head: NonterminalId,
    is_opened: impl Fn(NonterminalId) -> bool,
) -> FxHashSet<Symbol> {
    let mut found = FxHashSet::default();
    let mut pending = vec![head];
    while let Some(head) = pending.pop() {
        for production in grammar.productions_of(head) {
            for &symbol in &grammar[production].body {
                if found.insert(symbol)
                    && let Symbol::Nonterminal(id) = symbol
                    && is_opened(id)
                {
                    pending.push(id);
                }
            }
        }
    }
    found
}
