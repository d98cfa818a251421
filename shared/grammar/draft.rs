//! A grammar as names, before they are sorted into terminals and non-terminals. Every reader and
//! every rewriting makes a draft, so the order of symbols and their meaning is settled here alone.

use rustc_hash::{FxHashMap, FxHashSet};

use super::spelling::{self, WordClass};
use super::{
    Directives, Grammar, Nonterminal, NonterminalId, Production, RuleKind, Symbol, Terminal,
    TerminalId,
};
use crate::diagnostic::{Remark, Span, shorten};
use crate::limits;

#[derive(Clone, Debug, Default)]
pub struct Draft {
    /// In the file's order.
    pub productions: Vec<DraftProduction>,
    /// Non-terminals that come before the productions' heads and need no production: a table's rows.
    pub rows: Vec<Word>,
    /// Terminals that come before those of the productions: a table's columns.
    pub columns: Vec<Word>,
    /// Otherwise the first row or head.
    pub start: Option<Word>,
    pub preferred: Vec<DraftProduction>,
    /// `%prec`: a production, and the name whose precedence it takes.
    pub precs: Vec<(DraftProduction, Word)>,
    pub helpers: Vec<Word>,
    /// `%operators`.
    pub operators: Vec<Word>,
    pub directives: Directives,
}

#[derive(Clone, Debug)]
pub struct DraftProduction {
    pub head: Word,
    /// Empty for `ε`.
    pub body: Vec<Word>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Word {
    /// Without quotes, with angle brackets.
    pub name: String,
    pub form: Form,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// A non-terminal if it has a rule, the end if it is `$` or named by `%end`, else a terminal.
    Bare,
    /// Always a terminal.
    Quoted,
    /// `<name>`: a non-terminal if it has a rule, else the terminal `name`, with a note.
    Angled,
}

impl Word {
    pub fn new(name: impl Into<String>, form: Form, span: Span) -> Self {
        Self { name: name.into(), form, span }
    }

    /// The name without its angle brackets.
    pub fn terminal_name(&self) -> &str {
        let inner = self.name.strip_prefix('<').and_then(|rest| rest.strip_suffix('>'));
        inner.filter(|_| self.form == Form::Angled).unwrap_or(&self.name)
    }
}

impl Draft {
    /// Builds the grammar, and adds its warnings and notes to `remarks`.
    pub fn finish(self, remarks: &mut Vec<Remark>) -> Result<Grammar, Remark> {
        let mut names = Names::new(&self)?;
        for column in &self.columns {
            names.resolve(column, remarks);
        }
        let mut productions = self.group(&mut names, remarks);
        names.check_terminal_count()?;
        for preferred in &self.preferred {
            names.production(preferred, "%prefer", &mut productions)?.preferred = true;
        }
        for (production, word) in &self.precs {
            let name = word.terminal_name();
            if self.directives.general && self.directives.precedence_of(name).is_none() {
                let message = format!("%prec names {}, which has no precedence", shorten(name));
                remarks.push(Remark::warning(word.span, message));
            }
            names.production(production, "%prec", &mut productions)?.prec = Some(name.to_owned());
        }
        for word in &self.operators {
            let id = names.nonterminal(word, "%operators")?;
            names.nonterminals[id.index()].operators = true;
        }
        for helper in &self.helpers {
            let id = names.nonterminal(helper, "%helper")?;
            names.nonterminals[id.index()].helper = true;
        }

        let (terminals, nonterminals) = names.finish(remarks);
        let end = Symbol::Terminal(TerminalId::new(terminals.len() - 1));
        for symbol in productions.iter_mut().flat_map(|production| &mut production.body) {
            if *symbol == PENDING_END {
                *symbol = end;
            }
        }
        Ok(Grammar {
            terminals: terminals.into(),
            nonterminals,
            productions,
            directives: self.directives,
        })
    }

    /// Visits every span, for a reader that worked on an edited copy of the text.
    pub fn for_each_span(&mut self, mut visit: impl FnMut(&mut Span)) {
        let mut productions: Vec<&mut DraftProduction> =
            self.productions.iter_mut().chain(&mut self.preferred).collect();
        for (production, name) in &mut self.precs {
            productions.push(production);
            visit(&mut name.span);
        }
        for DraftProduction { head, body, span } in productions {
            visit(span);
            body.iter_mut().chain([head]).for_each(|word| visit(&mut word.span));
        }
        let words = self.rows.iter_mut().chain(&mut self.columns).chain(&mut self.helpers);
        for word in words.chain(&mut self.operators).chain(&mut self.start) {
            visit(&mut word.span);
        }
        for span in self.directives.spans_mut() {
            visit(span);
        }
    }

    fn group<'a>(&'a self, names: &mut Names<'a>, remarks: &mut Vec<Remark>) -> Vec<Production> {
        let heads = self.productions.iter().map(|written| names.heads[written.head.name.as_str()]);
        let mut order: Vec<(NonterminalId, usize)> = heads.zip(0..).collect();
        order.sort_unstable();
        let mut productions = Vec::with_capacity(order.len());
        for (index, (head, written_index)) in order.into_iter().enumerate() {
            let range = &mut names.nonterminals[head.index()].productions;
            *range = if range.end == 0 { index } else { range.start }..index + 1;
            let DraftProduction { body, span, .. } = &self.productions[written_index];
            let body = body.iter().map(|word| names.resolve(word, remarks)).collect();
            productions.push(Production {
                head,
                body,
                preferred: false,
                prec: None,
                written_index,
                span: *span,
            });
        }
        productions
    }
}

/// Stands for `$` until all other terminals have their numbers.
const PENDING_END: Symbol = Symbol::Terminal(TerminalId::new(u32::MAX as usize));

/// The symbols met so far.
struct Names<'a> {
    directives: &'a Directives,
    heads: FxHashMap<&'a str, NonterminalId>,
    nonterminals: Vec<Nonterminal>,
    terminal_ids: FxHashMap<&'a str, TerminalId>,
    terminals: Vec<Uses<'a>>,
}

/// How a terminal has been written.
struct Uses<'a> {
    name: &'a str,
    first: Span,
    unquoted: bool,
    quoted: Option<Span>,
}

impl<'a> Names<'a> {
    fn new(draft: &'a Draft) -> Result<Self, Remark> {
        let heads = || draft.rows.iter().chain(draft.productions.iter().map(|p| &p.head));
        let start = draft.start.as_ref().map(|start| {
            let readings = spelling::readings(&start.name);
            let head = readings.iter().find_map(|name| heads().find(|head| head.name == *name));
            let message = || format!("the start symbol {} has no rule", shorten(&start.name));
            head.ok_or_else(|| Remark::error(start.span, message()))
        });
        let mut names = Self {
            directives: &draft.directives,
            heads: FxHashMap::default(),
            nonterminals: Vec::new(),
            terminal_ids: FxHashMap::default(),
            terminals: Vec::new(),
        };
        for head in start.transpose()?.into_iter().chain(heads()) {
            names.heads.entry(&head.name).or_insert_with(|| {
                let (name, span) = (head.name.clone(), head.span);
                names.nonterminals.push(Nonterminal {
                    name,
                    helper: false,
                    operators: false,
                    span,
                    productions: 0..0,
                });
                NonterminalId::new(names.nonterminals.len() - 1)
            });
        }
        Ok(names)
    }

    fn nonterminal(&self, word: &Word, directive: &str) -> Result<NonterminalId, Remark> {
        self.heads.get(word.name.as_str()).copied().ok_or_else(|| {
            let name = shorten(&word.name);
            Remark::error(word.span, format!("{directive} names {name}, which has no rule"))
        })
    }

    /// The one of `productions` that a directive names.
    fn production<'p>(
        &self,
        named: &DraftProduction,
        directive: &str,
        productions: &'p mut [Production],
    ) -> Result<&'p mut Production, Remark> {
        let head = &self.nonterminals[self.nonterminal(&named.head, directive)?.index()];
        let body: Option<Vec<Symbol>> = named.body.iter().map(|word| self.find(word)).collect();
        for production in &mut productions[head.productions.clone()] {
            if Some(&production.body) == body.as_ref() {
                return Ok(production);
            }
        }
        let message = format!("{directive} names a production that {} does not have", head.name);
        Err(Remark::error(named.span, message))
    }

    fn find(&self, word: &Word) -> Option<Symbol> {
        let name = word.terminal_name();
        if word.form != Form::Quoted {
            if let Some(&head) = self.heads.get(word.name.as_str()) {
                return Some(Symbol::Nonterminal(head));
            }
            if self.is_end(name) {
                return Some(PENDING_END);
            }
        }
        self.terminal_ids.get(name).copied().map(Symbol::Terminal)
    }

    fn is_end(&self, name: &str) -> bool {
        name == spelling::END || self.directives.ends.iter().any(|end| end == name)
    }

    fn resolve(&mut self, word: &'a Word, remarks: &mut Vec<Remark>) -> Symbol {
        let symbol = self.find(word).unwrap_or_else(|| {
            let (name, id) = (word.terminal_name(), TerminalId::new(self.terminals.len()));
            if word.form == Form::Angled {
                let message = format!("{} has no rule, so it is the terminal {name}", word.name);
                remarks.push(Remark::note(word.span, message));
            }
            self.terminals.push(Uses { name, first: word.span, unquoted: false, quoted: None });
            self.terminal_ids.insert(name, id);
            Symbol::Terminal(id)
        });
        if let Symbol::Terminal(id) = symbol
            && let Some(uses) = self.terminals.get_mut(id.index())
        {
            match word.form {
                Form::Quoted => uses.quoted = uses.quoted.or(Some(word.span)),
                Form::Bare | Form::Angled => uses.unquoted = true,
            }
        }
        symbol
    }

    fn check_terminal_count(&self) -> Result<(), Remark> {
        self.terminals.get(limits::TERMINALS).map_or(Ok(()), |uses| {
            let message = format!("the grammar has more than {} terminals", limits::TERMINALS);
            Err(Remark::error(uses.first, message))
        })
    }

    fn finish(self, remarks: &mut Vec<Remark>) -> (Vec<Terminal>, Vec<Nonterminal>) {
        let defined: FxHashSet<&str> = self.directives.defined_names().collect();
        let texts = self.directives.literal_texts();
        let has_comments =
            self.directives.rules.iter().any(|rule| matches!(rule.kind, RuleKind::Comment(_)));
        let mut terminals = Vec::with_capacity(self.terminals.len() + 1);
        for &Uses { name, first, unquoted, quoted } in &self.terminals {
            let class_if_bare = WordClass::of(name).filter(|_| !defined.contains(name));
            let class = class_if_bare.filter(|_| unquoted);
            if let (Some(_), Some(span)) = (class, quoted) {
                let message = format!("{name} is also used unquoted, so this is no keyword");
                remarks.push(Remark::warning(span, message).detail("give one of them a %token"));
            }
            // Bare, this name stands for the comments themselves.
            let is_comment_keyword = name == "COMMENT" && !unquoted && has_comments;
            let reads_back = spelling::is_identifier(name)
                && !is_comment_keyword
                && class == class_if_bare
                && !(spelling::means_empty(name) || spelling::means_error(name))
                && !(self.heads.contains_key(name) || self.is_end(name));
            let spelling = if reads_back { name.to_owned() } else { spelling::quote(name, '\'') };
            let text = if defined.contains(name) {
                texts.get(name).copied().flatten()
            } else {
                class.is_none().then_some(name)
            };
            terminals.push(Terminal {
                name: name.to_owned(),
                spelling,
                class,
                text: text.map(str::to_owned),
                span: first,
            });
        }
        let (name, spelling) = (spelling::END.to_owned(), spelling::END.to_owned());
        terminals.push(Terminal { name, spelling, class: None, text: None, span: Span::default() });
        (terminals, self.nonterminals)
    }
}
