//! A grammar as names, before they are sorted into terminals and non-terminals. Every reader and
//! every rewriting makes a draft, so the order of symbols and their meaning is decided here alone.

use super::directives::Directives;
use super::model::{Grammar, NonterminalId, Production, Symbol, TerminalId};
use super::names::{Names, PENDING_END};
use super::spelling;
use super::word::{DraftProduction, Word};
use crate::diagnostic::{Remark, Span, shorten};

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

impl Draft {
    /// Builds the grammar, and adds its warnings and notes to `remarks`.
    pub fn finish(self, remarks: &mut Vec<Remark>) -> Result<Grammar, Remark> {
        let mut names = Names::new(&self.directives);
        if let Some(start) = &self.start {
            names.add_head(self.head_named(start)?);
        }
        for head in self.heads() {
            names.add_head(head);
        }
        for column in &self.columns {
            names.add_use(column, remarks);
        }
        let mut productions = self.grouped_by_head(&mut names, remarks);
        names.check_terminal_count()?;
        self.apply_directives(&mut names, &mut productions, remarks)?;

        let terminals = names.terminals(remarks);
        let end = Symbol::Terminal(TerminalId::new(terminals.len() - 1));
        for production in &mut productions {
            for symbol in &mut production.body {
                if *symbol == PENDING_END {
                    *symbol = end;
                }
            }
        }
        let nonterminals = names.nonterminals;
        Ok(Grammar {
            terminals: terminals.into(),
            nonterminals,
            productions,
            directives: self.directives,
        })
    }

    /// Visits every span, for a reader that worked on an edited copy of the text.
    pub fn for_each_span(&mut self, mut visit: impl FnMut(&mut Span)) {
        let mut productions: Vec<&mut DraftProduction> = Vec::new();
        let mut words: Vec<&mut Word> = Vec::new();
        productions.extend(&mut self.productions);
        productions.extend(&mut self.preferred);
        for (production, name) in &mut self.precs {
            productions.push(production);
            words.push(name);
        }
        for production in productions {
            visit(&mut production.span);
            words.push(&mut production.head);
            words.extend(&mut production.body);
        }
        for list in [&mut self.rows, &mut self.columns, &mut self.helpers, &mut self.operators] {
            words.extend(list);
        }
        words.extend(&mut self.start);
        for word in words {
            visit(&mut word.span);
        }
        for span in self.directives.spans_mut() {
            visit(span);
        }
    }

    fn heads(&self) -> impl Iterator<Item = &Word> {
        self.rows.iter().chain(self.productions.iter().map(|production| &production.head))
    }

    fn head_named(&self, start: &Word) -> Result<&Word, Remark> {
        for name in spelling::readings(&start.name) {
            if let Some(head) = self.heads().find(|head| head.name == name) {
                return Ok(head);
            }
        }
        Err(Remark::error(
            start.span,
            format!("the start symbol {} has no rule", shorten(&start.name)),
        ))
    }

    /// The productions in the order of their heads. Each non-terminal learns where its own lie.
    fn grouped_by_head<'a>(
        &'a self,
        names: &mut Names<'a>,
        remarks: &mut Vec<Remark>,
    ) -> Vec<Production> {
        let mut order: Vec<(NonterminalId, usize)> = Vec::new();
        for (written_index, written) in self.productions.iter().enumerate() {
            order.push((names.add_head(&written.head), written_index));
        }
        order.sort_unstable();

        let mut productions = Vec::with_capacity(order.len());
        for (index, (head, written_index)) in order.into_iter().enumerate() {
            let range = &mut names.nonterminals[head.index()].productions;
            if range.end == 0 {
                range.start = index;
            }
            range.end = index + 1;
            let written = &self.productions[written_index];
            let body = written.body.iter().map(|word| names.add_use(word, remarks)).collect();
            productions.push(Production {
                head,
                body,
                preferred: false,
                prec: None,
                written_index,
                span: written.span,
            });
        }
        productions
    }

    /// Marks the productions and the non-terminals that directives name.
    fn apply_directives(
        &self,
        names: &mut Names,
        productions: &mut [Production],
        remarks: &mut Vec<Remark>,
    ) -> Result<(), Remark> {
        for preferred in &self.preferred {
            named_production(preferred, "%prefer", names, productions)?.preferred = true;
        }
        for (production, word) in &self.precs {
            let name = word.terminal_name();
            if self.directives.general && self.directives.precedence_of(name).is_none() {
                let message = format!("%prec names {}, which has no precedence", shorten(name));
                remarks.push(Remark::warning(word.span, message));
            }
            named_production(production, "%prec", names, productions)?.prec = Some(name.to_owned());
        }
        for word in &self.operators {
            let id = names.nonterminal(word, "%operators")?;
            names.nonterminals[id.index()].operators = true;
        }
        for word in &self.helpers {
            let id = names.nonterminal(word, "%helper")?;
            names.nonterminals[id.index()].helper = true;
        }
        Ok(())
    }
}

/// The one of `productions` that a directive names.
fn named_production<'p>(
    named: &DraftProduction,
    directive: &str,
    names: &Names,
    productions: &'p mut [Production],
) -> Result<&'p mut Production, Remark> {
    let head = &names.nonterminals[names.nonterminal(&named.head, directive)?.index()];
    let body: Option<Vec<Symbol>> = named.body.iter().map(|word| names.find(word)).collect();
    for production in &mut productions[head.productions.clone()] {
        if Some(&production.body) == body.as_ref() {
            return Ok(production);
        }
    }
    let message = format!("{directive} names a production that {} does not have", head.name);
    Err(Remark::error(named.span, message))
}
