//! Parses the input up to its first error, and again after each repair.
//!
//! Each attempt starts at the first token, but its steps are recorded only from the place of the
//! latest repair, which may lie some tokens before its error. So the history reads as one parse that
//! goes back a little at each error.

use rustc_hash::FxHashMap;

use super::history::{History, State, Step};
use super::items::Items;
use crate::grammar::{Grammar, ProductionId, Symbol};
use crate::parser::Method;
use crate::parser::event::Event;
use crate::parser::steps::Steps;
use crate::render::steps::action;
use crate::tree::flat::{Label, Tree};
use crate::view::limits;

pub enum Ending {
    Accepted,
    Rejected,
    /// A limit came before the verdict.
    Cut,
}

pub struct Attempts<'a> {
    grammar: &'a Grammar,
    method: Method<'a>,
    items: &'a Items<'a>,
    pub history: History<'a>,
    /// The state in which each token of the latest attempt became the lookahead.
    states: Vec<State>,
    /// Each production's number in the pool.
    spelt: FxHashMap<ProductionId, usize>,
}

/// One attempt, as far as it has come.
struct Attempt<'a> {
    repairs: usize,
    /// The item of each token.
    items: Vec<usize>,
    parser: Steps<'a>,
    tree: Tree<'a>,
    state: State,
}

impl<'a> Attempts<'a> {
    pub fn new(grammar: &'a Grammar, method: Method<'a>, items: &'a Items<'a>) -> Self {
        let mut history = History::new(grammar);
        let top = history.push(None, Symbol::Nonterminal(Grammar::START), 0);
        let states = vec![State { top, last_node: None }];
        Self { grammar, method, items, history, states, spelt: FxHashMap::default() }
    }

    /// Parses the input as the first `repairs` leave it. The last step that it records is its ending.
    pub fn parse(&mut self, repairs: usize) -> Ending {
        let items = self.items.after(repairs);
        let input: Vec<_> = items.iter().map(|&item| self.items.terminal(item)).collect();
        let mut attempt = Attempt {
            repairs,
            items,
            parser: Steps::new(self.grammar, self.method, &input),
            tree: Tree::new(self.grammar),
            state: self.states[0],
        };
        self.run(&mut attempt).unwrap_or_else(|| {
            self.add_remark(&attempt, "cut", "the page ends here");
            Ending::Cut
        })
    }

    /// `None` where it stops at a limit.
    fn run(&mut self, attempt: &mut Attempt) -> Option<Ending> {
        if attempt.repairs > 0 {
            self.go_to_repair(attempt)?;
            self.add_remark(attempt, "repair", "repair");
        }
        while self.has_room(attempt) {
            let item = self.lookahead(attempt);
            let cell = cell_in_use(&attempt.parser);
            let event = attempt.parser.next()?;
            let text = self.words(event, item, attempt.parser.looked_at.unwrap_or(1));
            let (state, repairs) = (attempt.state, attempt.repairs);
            self.history.add_step(Step { kind: kind(event), text, state, item, repairs, cell });
            match event {
                Event::Accept => return Some(Ending::Accepted),
                Event::Reject => return Some(Ending::Rejected),
                Event::Expand(_) | Event::Match(_) => self.apply(attempt, event, item)?,
            }
        }
        None
    }

    /// Parses up to the latest repair, and records no step.
    fn go_to_repair(&mut self, attempt: &mut Attempt) -> Option<()> {
        let edited = self.items.first_edited_by(attempt.repairs - 1).unwrap_or(0);
        let tokens_before = attempt.items.partition_point(|&item| item < edited);
        // The predictive parser takes the same steps on those tokens as before, so the history has
        // their state already. The general parser may now derive them in another way.
        let known = if attempt.parser.is_general() { 0 } else { tokens_before };
        attempt.state = *self.states.get(known)?;
        self.states.truncate(known + 1);
        while attempt.parser.at < known {
            attempt.tree.grow(attempt.parser.next()?);
        }
        while attempt.parser.at < tokens_before {
            let item = self.lookahead(attempt);
            let event = attempt.parser.next()?;
            self.apply(attempt, event, item)?;
        }
        Some(())
    }

    fn has_room(&self, attempt: &Attempt) -> bool {
        let is_past_source = self.items.is_cut && attempt.parser.at == attempt.items.len();
        let size = self.history.steps().max(self.history.stack.len());
        size < limits::PARSER_STEPS && !is_past_source
    }

    fn lookahead(&self, attempt: &Attempt) -> usize {
        attempt.items.get(attempt.parser.at).copied().unwrap_or(self.items.end())
    }

    /// Changes the stack and the tree by an expansion or a match, whose lookahead was `item`.
    fn apply(&mut self, attempt: &mut Attempt, event: Event, item: usize) -> Option<()> {
        let Attempt { state, tree, parser, .. } = attempt;
        let old_nodes = tree.nodes.len();
        tree.grow(event);
        let new_nodes = &tree.nodes[old_nodes..];
        for &node in new_nodes {
            state.last_node = self.history.add_node(state.last_node, node, item);
        }

        let popped = &self.history.stack[state.top?];
        state.top = popped.link;
        if let Event::Expand(production) = event {
            // A helper has no node, and its children take its depth.
            let has_node = new_nodes.first().is_some_and(|node| node.label != Label::Empty);
            let depth = if has_node { popped.depth + 1 } else { popped.depth };
            for &symbol in self.grammar[production].body.iter().rev() {
                state.top = self.history.push(state.top, symbol, depth);
            }
        }
        if parser.at == self.states.len() {
            self.states.push(*state);
        }
        Some(())
    }

    /// Records a step that is none of the parser's own.
    fn add_remark(&mut self, attempt: &Attempt, kind: &'static str, text: &str) {
        let text = self.history.pool.number(text);
        let (state, repairs, item) = (attempt.state, attempt.repairs, self.lookahead(attempt));
        self.history.add_step(Step { kind, text, state, item, repairs, cell: None });
    }

    /// The number in the pool of what a trace says of `event`.
    fn words(&mut self, event: Event, item: usize, looked_at: usize) -> usize {
        let pool = &mut self.history.pool;
        let words = || action(self.grammar, event, self.items.token(item));
        match event {
            Event::Expand(_) if looked_at > 1 => {
                pool.number(&format!("{}, after a look at {looked_at} tokens", words()))
            }
            Event::Expand(id) => *self.spelt.entry(id).or_insert_with(|| pool.number(&words())),
            _ => pool.number(&words()),
        }
    }
}

fn kind(event: Event) -> &'static str {
    match event {
        Event::Expand(_) => "expand",
        Event::Match(_) => "match",
        Event::Accept => "accept",
        Event::Reject => "reject",
    }
}

/// The row and the column that the next step looks up, if a non-terminal is on top.
fn cell_in_use(parser: &Steps) -> Option<[usize; 2]> {
    let row = parser.stack.last()?.nonterminal()?;
    Some([row.index(), parser.lookahead()?.index()])
}
