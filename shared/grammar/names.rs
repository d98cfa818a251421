//! The symbol table of a grammar that is being read: what each name stands for, and its number.

use rustc_hash::{FxHashMap, FxHashSet};

use super::directives::Directives;
use super::model::{Nonterminal, NonterminalId, Symbol, Terminal, TerminalId};
use super::spelling::{self, WordClass};
use super::token_rule::RuleKind;
use super::word::{Form, Word};
use crate::diagnostic::{Remark, Span, shorten};
use crate::limits;

/// Stands for `$` until all other terminals have their numbers.
pub const PENDING_END: Symbol = Symbol::Terminal(TerminalId::new(u32::MAX as usize));

pub struct Names<'a> {
    directives: &'a Directives,
    nonterminal_ids: FxHashMap<&'a str, NonterminalId>,
    pub nonterminals: Vec<Nonterminal>,
    terminal_ids: FxHashMap<&'a str, TerminalId>,
    terminals: Vec<Uses<'a>>,
}

/// How a terminal has been written.
struct Uses<'a> {
    name: &'a str,
    first: Span,
    is_ever_bare: bool,
    first_quoted: Option<Span>,
}

impl<'a> Names<'a> {
    pub fn new(directives: &'a Directives) -> Self {
        Self {
            directives,
            nonterminal_ids: FxHashMap::default(),
            nonterminals: Vec::new(),
            terminal_ids: FxHashMap::default(),
            terminals: Vec::new(),
        }
    }

    /// The non-terminal that `head` names, which gets the next number if it is new.
    pub fn add_head(&mut self, head: &'a Word) -> NonterminalId {
        if let Some(&id) = self.nonterminal_ids.get(head.name.as_str()) {
            return id;
        }
        let id = NonterminalId::new(self.nonterminals.len());
        self.nonterminal_ids.insert(&head.name, id);
        self.nonterminals.push(Nonterminal {
            name: head.name.clone(),
            helper: false,
            operators: false,
            span: head.span,
            productions: 0..0,
        });
        id
    }

    /// Once all heads are added: the symbol of a word in a body. A new name is a new terminal.
    pub fn add_use(&mut self, word: &'a Word, remarks: &mut Vec<Remark>) -> Symbol {
        let symbol = match self.find(word) {
            Some(symbol) => symbol,
            None => Symbol::Terminal(self.add_terminal(word, remarks)),
        };
        if let Symbol::Terminal(id) = symbol
            && symbol != PENDING_END
        {
            let uses = &mut self.terminals[id.index()];
            if word.form == Form::Quoted {
                uses.first_quoted.get_or_insert(word.span);
            } else {
                uses.is_ever_bare = true;
            }
        }
        symbol
    }

    fn add_terminal(&mut self, word: &'a Word, remarks: &mut Vec<Remark>) -> TerminalId {
        let name = word.terminal_name();
        if word.form == Form::Angled {
            let message = format!("{} has no rule, so it is the terminal {name}", word.name);
            remarks.push(Remark::note(word.span, message));
        }
        let id = TerminalId::new(self.terminals.len());
        self.terminal_ids.insert(name, id);
        self.terminals.push(Uses {
            name,
            first: word.span,
            is_ever_bare: false,
            first_quoted: None,
        });
        id
    }

    pub fn find(&self, word: &Word) -> Option<Symbol> {
        let name = word.terminal_name();
        if word.form != Form::Quoted {
            if let Some(&head) = self.nonterminal_ids.get(word.name.as_str()) {
                return Some(Symbol::Nonterminal(head));
            }
            if self.is_end(name) {
                return Some(PENDING_END);
            }
        }
        self.terminal_ids.get(name).copied().map(Symbol::Terminal)
    }

    /// The non-terminal that a directive names.
    pub fn nonterminal(&self, word: &Word, directive: &str) -> Result<NonterminalId, Remark> {
        self.nonterminal_ids.get(word.name.as_str()).copied().ok_or_else(|| {
            let name = shorten(&word.name);
            Remark::error(word.span, format!("{directive} names {name}, which has no rule"))
        })
    }

    fn is_end(&self, name: &str) -> bool {
        name == spelling::END || self.directives.ends.iter().any(|end| end == name)
    }

    pub fn check_terminal_count(&self) -> Result<(), Remark> {
        let Some(one_too_many) = self.terminals.get(limits::TERMINALS) else { return Ok(()) };
        let message = format!("the grammar has more than {} terminals", limits::TERMINALS);
        Err(Remark::error(one_too_many.first, message))
    }

    /// All terminals, with `$` last.
    pub fn terminals(&self, remarks: &mut Vec<Remark>) -> Vec<Terminal> {
        let defined: FxHashSet<&str> = self.directives.defined_names().collect();
        let literal_texts = self.directives.literal_texts();
        let mut terminals = Vec::with_capacity(self.terminals.len() + 1);
        for uses in &self.terminals {
            let name = uses.name;
            let mut is_bare = self.can_be_bare(uses);
            let mut class = None;
            let mut text = Some(name);
            if defined.contains(name) {
                text = literal_texts.get(name).copied().flatten();
            } else if let Some(word_class) = WordClass::of(name) {
                // A bare `id` matches any identifier, and a quoted one is a keyword.
                if !uses.is_ever_bare {
                    is_bare = false;
                } else {
                    class = Some(word_class);
                    text = None;
                    if let Some(span) = uses.first_quoted {
                        let message =
                            format!("{name} is also used unquoted, so this is no keyword");
                        remarks.push(
                            Remark::warning(span, message).detail("give one of them a %token"),
                        );
                    }
                }
            }
            terminals.push(Terminal {
                name: name.to_owned(),
                spelling: if is_bare { name.to_owned() } else { spelling::quote(name, '\'') },
                class,
                text: text.map(str::to_owned),
                span: uses.first,
            });
        }
        let end = spelling::END.to_owned();
        terminals.push(Terminal {
            name: end.clone(),
            spelling: end,
            class: None,
            text: None,
            span: Span::default(),
        });
        terminals
    }

    /// Whether a terminal that is written without quotes reads back as itself.
    fn can_be_bare(&self, uses: &Uses) -> bool {
        let name = uses.name;
        // Bare, this name stands for the comments themselves.
        let is_comment_keyword = name == "COMMENT"
            && !uses.is_ever_bare
            && self.directives.rules.iter().any(|rule| matches!(rule.kind, RuleKind::Comment(_)));
        let means_something_else = is_comment_keyword
            || spelling::means_empty(name)
            || spelling::means_error(name)
            || self.nonterminal_ids.contains_key(name)
            || self.is_end(name);
        spelling::is_identifier(name) && !means_something_else
    }
}
