//! A grammar while it is being rewritten, and the record of the steps.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Rewritten;
use crate::diagnostic::Remark;
use crate::grammar::{
    Draft, DraftProduction, Form, Grammar, NonterminalId, Pattern, RuleKind, Symbol, Terminal,
    TokenRule, Word, spelling,
};

pub type Body = Vec<Symbol>;

/// What was done and why, and the rules that it changed or made.
#[derive(Clone, Debug)]
pub struct Step {
    pub reason: String,
    pub rules: Vec<String>,
}

/// The original's symbols keep their numbers, and new non-terminals come after them. A rule that
/// has been dropped has no bodies.
#[derive(Clone)]
pub struct Rules<'a> {
    pub original: &'a Grammar,
    bodies: Vec<Rc<Vec<Body>>>,
    /// For each new non-terminal, its name and the original one that it comes from.
    made: Vec<(Rc<str>, NonterminalId)>,
    taken: Rc<FxHashSet<&'a str>>,
    made_names: FxHashSet<Rc<str>>,
    /// The new non-terminal that was made for a set of bodies. Using it again closes loops.
    known: FxHashMap<Rc<Vec<Body>>, NonterminalId>,
    steps: Vec<Rc<Step>>,
    size: usize,
}

impl<'a> Rules<'a> {
    pub fn new(original: &'a Grammar) -> Self {
        let bodies = |id: NonterminalId| {
            Rc::new(original.productions_of(id).map(|p| original[p].body.clone()).collect())
        };
        let bodies: Vec<Rc<Vec<Body>>> = original.nonterminals().map(bodies).collect();
        let names = original.nonterminals().map(|id| original[id].name.as_str());
        let taken = names
            .chain(original.terminals().map(|id| original[id].name.as_str()))
            .chain(original.directives.defined_names());
        let size = bodies.iter().map(|rule| size(rule)).sum();
        Self {
            original,
            bodies,
            made: Vec::new(),
            taken: Rc::new(taken.collect()),
            made_names: FxHashSet::default(),
            known: FxHashMap::default(),
            steps: Vec::new(),
            size,
        }
    }

    pub fn ids(&self) -> crate::grammar::Ids<NonterminalId> {
        (0..self.bodies.len()).map(NonterminalId::new)
    }

    /// Symbols and productions, in all.
    pub fn size(&self) -> usize {
        self.size
    }

    pub fn bodies(&self, id: NonterminalId) -> Rc<Vec<Body>> {
        self.bodies[id.index()].clone()
    }

    /// Each body is kept once.
    pub fn set(&mut self, id: NonterminalId, mut bodies: Vec<Body>) {
        let mut seen = FxHashSet::default();
        bodies.retain(|body| seen.insert(body.clone()));
        self.size = self.size + size(&bodies) - size(&self.bodies[id.index()]);
        self.bodies[id.index()] = Rc::new(bodies);
    }

    fn made(&self, id: NonterminalId) -> Option<&(Rc<str>, NonterminalId)> {
        self.made.get(id.index().checked_sub(self.original.nonterminals().len())?)
    }

    pub fn is_new(&self, id: NonterminalId) -> bool {
        self.made(id).is_some()
    }

    pub fn name(&self, id: NonterminalId) -> &str {
        self.made(id).map_or_else(|| self.original[id].name.as_str(), |(name, _)| name)
    }

    fn origin(&self, id: NonterminalId) -> NonterminalId {
        self.made(id).map_or(id, |&(_, origin)| origin)
    }

    /// A new non-terminal with no bodies yet, named after `parent`.
    pub fn add(&mut self, parent: NonterminalId) -> NonterminalId {
        let origin = self.origin(parent);
        let siblings = self.made.iter().rev().take_while(|made| made.1 == origin).count();
        let is_taken = |name: &str| self.taken.contains(name) || self.made_names.contains(name);
        let name: Rc<str> = spelling::primed_from(
            self.name(origin),
            if siblings > 100 { siblings } else { 1 },
            is_taken,
        )
        .into();
        self.made_names.insert(name.clone());
        self.made.push((name, origin));
        self.bodies.push(Rc::default());
        NonterminalId::new(self.bodies.len() - 1)
    }

    /// A non-terminal for `bodies`, and whether it had to be made.
    pub fn helper(&mut self, parent: NonterminalId, bodies: Vec<Body>) -> (NonterminalId, bool) {
        let mut key = bodies.clone();
        key.sort();
        key.dedup();
        if let Some(&known) =
            self.known.get(&key).filter(|known| !self.bodies[known.index()].is_empty())
        {
            return (known, false);
        }
        let id = self.add(parent);
        self.set(id, bodies);
        self.known.insert(Rc::new(key), id);
        (id, true)
    }

    /// `body` once for each production of the non-terminal that it starts with.
    pub fn expand_first(&self, body: &[Symbol]) -> Vec<Body> {
        match body.split_first() {
            Some((Symbol::Nonterminal(first), rest)) => {
                self.bodies[first.index()].iter().map(|own| [own, rest].concat()).collect()
            }
            _ => vec![body.to_vec()],
        }
    }

    /// Writes out `leader` in each production of `head` that starts with it.
    pub fn substitute(&mut self, head: NonterminalId, leader: NonterminalId) {
        let expand = |body: &Body| {
            if body.first() == Some(&Symbol::Nonterminal(leader)) {
                self.expand_first(body)
            } else {
                vec![body.clone()]
            }
        };
        self.set(head, self.bodies(head).iter().flat_map(expand).collect());
    }

    pub fn spell(&self, body: &[Symbol]) -> String {
        let name = |&symbol: &Symbol| {
            symbol.nonterminal().map_or_else(|| self.original.spell(symbol), |id| self.name(id))
        };
        if body.is_empty() {
            spelling::EMPTY.to_owned()
        } else {
            body.iter().map(name).collect::<Vec<_>>().join(" ")
        }
    }

    pub fn log(&mut self, reason: String, changed: impl IntoIterator<Item = NonterminalId>) {
        let rule = |id: NonterminalId| {
            format!(
                "{} -> {}",
                self.name(id),
                self.bodies[id.index()]
                    .iter()
                    .map(|body| self.spell(body))
                    .collect::<Vec<_>>()
                    .join(" | ")
            )
        };
        let rules = changed.into_iter().map(rule).collect();
        self.steps.push(Rc::new(Step { reason, rules }));
    }

    /// For analysis, with the same numbers.
    pub fn grammar(&self) -> Grammar {
        self.original.with_bodies(self.bodies.iter().map(|bodies| &bodies[..]))
    }

    /// A keyword that only dropped rules had must stay a token, or it would become an identifier.
    fn reserved_words(&self) -> Vec<TokenRule> {
        let original = self.original;
        let used: FxHashSet<Symbol> =
            self.bodies.iter().flat_map(|bodies| bodies.iter().flatten()).copied().collect();
        let defined: FxHashSet<&str> = original.directives.defined_names().collect();
        let (kept, gone): (Vec<_>, Vec<_>) =
            original.terminals().partition(|&id| used.contains(&Symbol::Terminal(id)));
        let has_words =
            kept.iter().any(|&id| id != original.end() && original.keyword(id).is_none());
        let words = gone
            .into_iter()
            .filter(|&id| has_words && original.keyword(id).is_some_and(spelling::is_identifier));
        let rule = |Terminal { name, span, .. }: &Terminal| {
            let pattern = Pattern::Literal(name.clone());
            TokenRule::new(RuleKind::Token { name: name.clone(), pattern, category: None }, *span)
        };
        words
            .map(|id| &original[id])
            .filter(|terminal| !defined.contains(terminal.name.as_str()))
            .map(rule)
            .collect()
    }

    /// Each new rule comes after the one that it was made from.
    pub fn finish(self, remarks: &mut Vec<Remark>) -> Result<Rewritten, Remark> {
        let original = self.original;
        let head = |id: NonterminalId| {
            Word::new(self.name(id), Form::Bare, original[self.origin(id)].span)
        };
        let word =
            |&symbol: &Symbol| symbol.nonterminal().map_or_else(|| original.word(symbol), head);
        let production = |id: NonterminalId, body: &Body| DraftProduction {
            head: head(id),
            body: body.iter().map(word).collect(),
            span: head(id).span,
        };

        let mut ids: Vec<NonterminalId> =
            self.ids().filter(|id| !self.bodies[id.index()].is_empty()).collect();
        ids.sort_by_key(|&id| self.origin(id));
        let mut draft = Draft { directives: original.directives.clone(), ..Draft::default() };
        for &id in &ids {
            draft
                .productions
                .extend(self.bodies[id.index()].iter().map(|body| production(id, body)));
            draft.helpers.extend((self.is_new(id) || original[id].helper).then(|| head(id)));
        }
        for id in original.productions().filter(|&id| original[id].preferred) {
            let preferred = &original[id];
            if self.bodies[preferred.head.index()].contains(&preferred.body) {
                draft.preferred.push(production(preferred.head, &preferred.body));
            } else {
                let message = format!(
                    "%prefer {} is dropped, since that production is gone",
                    original.spell_production(id)
                );
                remarks.push(Remark::warning(preferred.span, message));
            }
        }
        draft.directives.rules.extend(self.reserved_words());
        let grammar = draft.finish(&mut Vec::new())?;
        Ok(Rewritten { grammar, steps: self.steps.into_iter().map(Rc::unwrap_or_clone).collect() })
    }
}

fn size(bodies: &[Body]) -> usize {
    bodies.iter().map(|body| body.len() + 1).sum()
}
