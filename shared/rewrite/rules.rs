//! A grammar while it is being rewritten, and the record of the steps.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::{Grammar, Ids, NonterminalId, ProductionId, Symbol, TerminalId, spelling};

/// Once a rule has this many new non-terminals, the search for a free name skips that many, so that
/// it does not take quadratic time.
const MAX_NAMES_RETRIED: usize = 100;

pub type Body = Vec<Symbol>;

/// `α A`.
pub fn followed_by(alpha: &[Symbol], a: NonterminalId) -> Body {
    [alpha, &[Symbol::Nonterminal(a)]].concat()
}

pub fn starts_with(body: &[Symbol], id: NonterminalId) -> bool {
    body.first() == Some(&Symbol::Nonterminal(id))
}

/// Symbols and productions, in all.
pub fn size(bodies: &[Body]) -> usize {
    bodies.iter().map(|body| body.len() + 1).sum()
}

/// What was done and why, and the rules that it changed or made.
#[derive(Clone, Debug)]
pub struct Step {
    pub reason: String,
    pub rules: Vec<String>,
}

/// The original's symbols keep their numbers, and new non-terminals come after them. A rule that
/// has been dropped has no bodies. A copy is cheap, so a step can be tried and taken back.
#[derive(Clone)]
pub struct Rules<'a> {
    pub original: &'a Grammar,
    /// Cells whose conflicts are none of this rewriting's business.
    pub spared: Rc<FxHashSet<(NonterminalId, TerminalId)>>,
    /// The original's productions whose `%prefer` no longer counts.
    pub dropped_preferences: Rc<FxHashSet<ProductionId>>,
    bodies: Vec<Rc<Vec<Body>>>,
    new_nonterminals: Vec<NewNonterminal>,
    original_names: Rc<FxHashSet<&'a str>>,
    new_names: FxHashSet<Rc<str>>,
    /// The new non-terminal that was made for a set of bodies. Using it again closes loops.
    helpers: FxHashMap<Rc<Vec<Body>>, NonterminalId>,
    steps: Vec<Rc<Step>>,
    size: usize,
}

#[derive(Clone)]
struct NewNonterminal {
    name: Rc<str>,
    /// The original non-terminal that it comes from.
    origin: NonterminalId,
}

impl<'a> Rules<'a> {
    pub fn new(original: &'a Grammar) -> Self {
        let mut bodies: Vec<Rc<Vec<Body>>> = Vec::new();
        let mut names: FxHashSet<&str> = original.directives.defined_names().collect();
        names.extend(original.terminals().map(|id| original[id].name.as_str()));
        for head in original.nonterminals() {
            let own = original.productions_of(head).map(|id| original[id].body.clone());
            bodies.push(Rc::new(own.collect()));
            names.insert(&original[head].name);
        }
        Self {
            original,
            spared: Rc::default(),
            dropped_preferences: Rc::default(),
            size: bodies.iter().map(|rule| size(rule)).sum(),
            bodies,
            new_nonterminals: Vec::new(),
            original_names: Rc::new(names),
            new_names: FxHashSet::default(),
            helpers: FxHashMap::default(),
            steps: Vec::new(),
        }
    }

    pub fn ids(&self) -> Ids<NonterminalId> {
        (0..self.bodies.len()).map(NonterminalId::new)
    }

    /// Symbols and productions, in all.
    pub fn size(&self) -> usize {
        self.size
    }

    pub fn bodies(&self, id: NonterminalId) -> Rc<Vec<Body>> {
        self.bodies[id.index()].clone()
    }

    pub fn is_dropped(&self, id: NonterminalId) -> bool {
        self.bodies[id.index()].is_empty()
    }

    /// Each body is kept once.
    pub fn set(&mut self, id: NonterminalId, mut bodies: Vec<Body>) {
        let mut seen = FxHashSet::default();
        bodies.retain(|body| seen.insert(body.clone()));
        self.size = self.size + size(&bodies) - size(&self.bodies[id.index()]);
        self.bodies[id.index()] = Rc::new(bodies);
    }

    fn as_new(&self, id: NonterminalId) -> Option<&NewNonterminal> {
        self.new_nonterminals.get(id.index().checked_sub(self.original.nonterminals().len())?)
    }

    pub fn is_new(&self, id: NonterminalId) -> bool {
        self.as_new(id).is_some()
    }

    pub fn is_helper(&self, id: NonterminalId) -> bool {
        self.is_new(id) || self.original[id].helper
    }

    pub fn name(&self, id: NonterminalId) -> &str {
        match self.as_new(id) {
            Some(new) => &new.name,
            None => &self.original[id].name,
        }
    }

    /// The original non-terminal that `id` is, or comes from.
    pub fn origin(&self, id: NonterminalId) -> NonterminalId {
        self.as_new(id).map_or(id, |new| new.origin)
    }

    /// A new non-terminal with no bodies yet, named after `parent`.
    pub fn add(&mut self, parent: NonterminalId) -> NonterminalId {
        let origin = self.origin(parent);
        let siblings =
            self.new_nonterminals.iter().rev().take_while(|new| new.origin == origin).count();
        let first_tried = if siblings > MAX_NAMES_RETRIED { siblings } else { 1 };
        let is_taken = |name: &str| self.is_name_taken(name);
        let name: Rc<str> = spelling::primed_from(self.name(origin), first_tried, is_taken).into();
        self.new_names.insert(name.clone());
        self.new_nonterminals.push(NewNonterminal { name, origin });
        self.bodies.push(Rc::default());
        NonterminalId::new(self.bodies.len() - 1)
    }

    /// Gives the new rules that remain the first free names: `E''` becomes `E'` where that is gone.
    pub fn close_gaps_in_names(&mut self) {
        let first_new = self.original.nonterminals().len();
        let remaining: Vec<NonterminalId> =
            self.ids().filter(|&id| self.is_new(id) && !self.is_dropped(id)).collect();
        let mut siblings = vec![0; first_new];
        let mut renamed = Vec::new();
        let mut changes = Vec::new();
        self.new_names.clear();
        for id in remaining {
            let origin = self.origin(id);
            siblings[origin.index()] += 1;
            let is_taken = |name: &str| self.is_name_taken(name);
            let name = spelling::primed_from(self.name(origin), siblings[origin.index()], is_taken);
            if name != self.name(id) {
                renamed.push(id);
                changes.push(format!("{} becomes {name}", self.name(id)));
            }
            let name: Rc<str> = name.into();
            self.new_names.insert(name.clone());
            self.new_nonterminals[id.index() - first_new].name = name;
        }
        if !renamed.is_empty() {
            self.log(format!("some names are free again, so {}", changes.join(", ")), renamed);
        }
    }

    fn is_name_taken(&self, name: &str) -> bool {
        self.original_names.contains(name) || self.new_names.contains(name)
    }

    /// A non-terminal for `bodies`, and whether it had to be made.
    pub fn helper(&mut self, parent: NonterminalId, bodies: Vec<Body>) -> (NonterminalId, bool) {
        let mut key = bodies.clone();
        key.sort();
        key.dedup();
        if let Some(&known) = self.helpers.get(&key)
            && !self.is_dropped(known)
        {
            return (known, false);
        }
        let id = self.add(parent);
        self.set(id, bodies);
        self.helpers.insert(Rc::new(key), id);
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

    /// Replaces each `A -> B γ` by `A -> δ1 γ | δ2 γ | …`, where `B -> δ1 | δ2 | …`.
    pub fn substitute(&mut self, a: NonterminalId, b: NonterminalId) {
        let mut bodies = Vec::new();
        for body in self.bodies[a.index()].iter() {
            if starts_with(body, b) {
                bodies.extend(self.expand_first(body));
            } else {
                bodies.push(body.clone());
            }
        }
        self.set(a, bodies);
    }

    pub fn spell(&self, body: &[Symbol]) -> String {
        if body.is_empty() {
            return spelling::EMPTY.to_owned();
        }
        let spell = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(_) => self.original.spell(symbol),
            Symbol::Nonterminal(id) => self.name(id),
        };
        body.iter().map(spell).collect::<Vec<_>>().join(" ")
    }

    /// `A -> α | β`.
    pub fn spell_rule(&self, id: NonterminalId) -> String {
        let bodies: Vec<String> = self.bodies(id).iter().map(|body| self.spell(body)).collect();
        format!("{} -> {}", self.name(id), bodies.join(" | "))
    }

    pub fn log(&mut self, reason: String, changed: impl IntoIterator<Item = NonterminalId>) {
        let rules = changed.into_iter().map(|id| self.spell_rule(id)).collect();
        self.steps.push(Rc::new(Step { reason, rules }));
    }

    pub fn into_steps(self) -> Vec<Step> {
        self.steps.into_iter().map(Rc::unwrap_or_clone).collect()
    }

    /// For analysis, with the same numbers.
    pub fn grammar(&self) -> Grammar {
        self.original.with_bodies(self.bodies.iter().map(|bodies| &bodies[..]))
    }
}
