//! The parser's steps, from the events behind `--trace` and `--tree`.
//!
//! At an error the walk starts again on the repaired input, and the steps go on from the place of
//! the edit, which may lie some tokens back. The stack and the tree are lists that share their
//! tails, so a step takes constant room, and the page can jump to any.

use std::ops::Range;

use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::limits;
use super::sample::Sample;
use super::words::{Pool, note};
use crate::diagnostic::readable;
use crate::grammar::{Grammar, ProductionId, Symbol, TerminalId, spelling};
use crate::parser::event::Event;
use crate::parser::steps::Steps;
use crate::parser::{Edit, Method};
use crate::render::steps;
use crate::tokens::Token;
use crate::tree::flat::{Label, Tree};

pub fn data(grammar: &Grammar, method: Method, sample: &Sample) -> Value {
    let edits = edits(sample);
    let items = items(sample, &edits);
    let mut replay = Replay {
        grammar,
        method,
        items: &items,
        pool: Pool::default(),
        spelt: FxHashMap::default(),
        steps: Vec::new(),
        stack: Vec::new(),
        nodes: Vec::new(),
        marks: Vec::new(),
    };
    let top = replay.push(None, Symbol::Nonterminal(Grammar::START), 0);
    replay.marks.push(State { top, last_node: None });

    // The step at which each error is met.
    let mut met = Vec::new();
    while replay.attempt(met.len(), sample.is_cut) == Some(Event::Reject) {
        met.push(replay.steps.len() - 1);
        if met.len() > edits.len() {
            break;
        }
    }
    let cut = matches!(replay.steps.last(), Some(("cut", ..))).then(|| {
        format!(
            "Only the parser's first {} steps are shown; parse --trace gives all.",
            replay.steps.len() - 1
        )
    });
    let errors = sample.errors.iter().enumerate().map(|(number, error)| {
        let span = sample.input.get(error.at).map(|(_, span)| [span.start, span.end]);
        json!({ "note": note(&error.diagnostic), "step": met.get(number), "span": span })
    });
    let items: Vec<Value> = items.iter().map(|item| replay.item(item)).collect();
    json!({
        "steps": replay.steps,
        "stack": replay.stack,
        "nodes": replay.nodes,
        "items": items,
        "texts": replay.pool.texts,
        "errors": errors.collect::<Vec<_>>(),
        "cuts": cut.as_slice(),
    })
}

/// The repairs up to the first error that has none, or that lies past the first part.
fn edits(sample: &Sample) -> Vec<&Edit> {
    let edits = sample.errors.iter().map_while(|error| error.edit.as_ref());
    edits.take_while(|edit| edit.at + edit.delete <= sample.input.len()).collect()
}

/// A token of the source, or a terminal that a repair inserts.
struct Item<'a> {
    terminal: Option<TerminalId>,
    token: Option<&'a Token>,
    span: Range<usize>,
    /// The repair that inserts it, or that deletes it if it is a token.
    repair: Option<usize>,
}

fn items<'a>(sample: &'a Sample, edits: &[&Edit]) -> Vec<Item<'a>> {
    let tokens = |numbers: Range<usize>, repair: Option<usize>| {
        sample.input[numbers].iter().map(move |(token, span)| Item {
            terminal: token.terminal,
            token: Some(token),
            span: span.clone(),
            repair,
        })
    };
    let (mut items, mut next) = (Vec::new(), 0);
    // A repair may lie before that of an earlier error.
    let mut in_order: Vec<(usize, &&Edit)> = edits.iter().enumerate().collect();
    in_order.sort_by_key(|(_, edit)| edit.at);
    for (number, edit) in in_order {
        items.extend(tokens(next..edit.at, None));
        next = edit.at + edit.delete;
        items.extend(tokens(edit.at..next, Some(number)));
        let place = items.last().map_or(0, |item: &Item| item.span.end);
        items.extend(edit.insert.iter().map(|&id| Item {
            terminal: Some(id),
            token: None,
            span: place..place,
            repair: Some(number),
        }));
    }
    items.extend(tokens(next..sample.input.len(), None));
    items
}

/// The heads of the two lists.
#[derive(Clone, Copy)]
struct State {
    top: Link,
    last_node: Link,
}

type Link = Option<usize>;

/// Its kind and its text.
type Action = (&'static str, usize);

/// The row and the column at which the parser looks into the table.
type Cell = Option<[usize; 2]>;

/// As a row of `--trace`: an action with the state before it, the next item, and the number of
/// repairs made so far.
type Step = (&'static str, usize, Link, Link, usize, usize, Cell);

/// An entry of either list: the one before it, its kind, text and depth in the tree, and its item.
type Entry = (Link, &'static str, usize, u32, Option<usize>);

struct Replay<'a> {
    grammar: &'a Grammar,
    method: Method<'a>,
    items: &'a [Item<'a>],
    pool: Pool,
    spelt: FxHashMap<ProductionId, usize>,
    steps: Vec<Step>,
    stack: Vec<Entry>,
    nodes: Vec<Entry>,
    /// The state in which each token of the latest attempt became the lookahead.
    marks: Vec<State>,
}

impl Replay<'_> {
    /// Walks the input as the first `repairs` leave it. Returns the verdict, unless a limit came first.
    fn attempt(&mut self, repairs: usize, is_cut: bool) -> Option<Event> {
        let (grammar, items) = (self.grammar, self.items);
        let is_present =
            |item: &Item| item.token.is_some() != item.repair.is_some_and(|own| own < repairs);
        let present: Vec<usize> =
            (0..items.len()).filter(|&item| is_present(&items[item])).collect();
        let input: Vec<_> = present.iter().map(|&item| items[item].terminal).collect();
        let item_at = |token: usize| present.get(token).copied().unwrap_or(items.len());

        let edited =
            items.iter().position(|item| item.repair.is_some_and(|own| own + 1 == repairs));
        let resume = present.partition_point(|&item| item < edited.unwrap_or(0));
        let (mut walk, mut tree) = (Steps::new(grammar, self.method, &input), Tree::new(grammar));
        // The general parser may now derive even the tokens before the repair in another way.
        let unchanged = if walk.is_general() { 0 } else { resume };
        let mut state = *self.marks.get(unchanged)?;
        self.marks.truncate(unchanged + 1);
        while walk.at < unchanged {
            tree.grow(walk.next()?);
        }
        while walk.at < resume {
            let item = item_at(walk.at);
            state = self.apply(walk.next()?, state, &mut tree, item)?;
        }
        if repairs > 0 {
            let text = self.pool.number("repair");
            self.record(("repair", text), state, item_at(resume), repairs, None);
        }

        while self.steps.len().max(self.stack.len()) < limits::PARSER_STEPS
            && !(is_cut && walk.at == input.len())
        {
            let item = item_at(walk.at);
            let row = walk.stack.last().and_then(|symbol| symbol.nonterminal());
            let cell = row.zip(walk.lookahead()).map(|(row, column)| [row.index(), column.index()]);
            let event = walk.next()?;
            let token = items.get(item).and_then(|item| item.token);
            let action = self.word(event, token, walk.looked_at.unwrap_or(1));
            self.record(action, state, item, repairs, cell);
            if matches!(event, Event::Accept | Event::Reject) {
                return Some(event);
            }
            state = self.apply(event, state, &mut tree, item)?;
            self.marks.resize(walk.at + 1, state);
        }
        let text = self.pool.number("the page ends here");
        self.record(("cut", text), state, item_at(walk.at), repairs, None);
        None
    }

    /// The two lists after an expansion or a match. `item` is the lookahead.
    fn apply(
        &mut self,
        event: Event,
        before: State,
        tree: &mut Tree,
        item: usize,
    ) -> Option<State> {
        let grown = tree.nodes.len();
        tree.grow(event);
        let (below, _, _, depth, _) = self.stack[before.top?];
        let mut state = State { top: below, ..before };
        if let Event::Expand(production) = event {
            // A helper has no node, and its children take its depth.
            let has_node = tree.nodes.get(grown).is_some_and(|node| node.label != Label::Empty);
            for &symbol in self.grammar[production].body.iter().rev() {
                state.top = self.push(state.top, symbol, depth + u32::from(has_node));
            }
        }
        for node in &tree.nodes[grown..] {
            state.last_node = self.add_node(state.last_node, node.label, node.depth, item);
        }
        Some(state)
    }

    fn record(
        &mut self,
        (kind, text): Action,
        state: State,
        item: usize,
        repairs: usize,
        cell: Cell,
    ) {
        self.steps.push((kind, text, state.top, state.last_node, item, repairs, cell));
    }

    fn push(&mut self, below: Link, symbol: Symbol, depth: u32) -> Link {
        let kind = if symbol.terminal().is_some() { "leaf" } else { "rule" };
        let text = self.pool.number(self.grammar.spell(symbol));
        self.stack.push((below, kind, text, depth, None));
        Some(self.stack.len() - 1)
    }

    /// `item` is the lookahead at its making, which is where its text starts.
    fn add_node(&mut self, before: Link, label: Label, depth: u32, item: usize) -> Link {
        let grammar = self.grammar;
        let (kind, text) = match label {
            Label::Rule(id) => ("rule", grammar[id].name.as_str()),
            Label::Leaf(id) => ("leaf", grammar[id].spelling.as_str()),
            Label::Empty => ("empty", spelling::EMPTY),
        };
        self.nodes.push((before, kind, self.pool.number(text), depth, Some(item)));
        Some(self.nodes.len() - 1)
    }

    fn word(&mut self, event: Event, token: Option<&Token>, looked_at: usize) -> Action {
        if matches!(event, Event::Expand(_)) && looked_at > 1 {
            let production = steps::action(self.grammar, event, token);
            return (
                "expand",
                self.pool.number(&format!("{production}, after a look at {looked_at} tokens")),
            );
        }
        let mut text = || self.pool.number(&steps::action(self.grammar, event, token));
        match event {
            Event::Expand(id) => ("expand", *self.spelt.entry(id).or_insert_with(text)),
            Event::Match(_) => ("match", text()),
            Event::Accept => ("accept", text()),
            Event::Reject => ("reject", text()),
        }
    }

    fn item(&mut self, Item { terminal, token, span, repair }: &Item) -> Value {
        let terminal = terminal.map(|id| &self.grammar[id]);
        let name = terminal.map(|terminal| &*terminal.spelling).or(token.map(|token| &*token.name));
        // As in `--tree`, a lexeme is shown where it says more than its symbol does.
        let lexeme = token
            .map(|token| readable(&token.lexeme))
            .filter(|lexeme| terminal.is_none_or(|terminal| terminal.name != *lexeme));
        let name = self.pool.number(name.unwrap_or_default());
        let lexeme = lexeme.map(|lexeme| self.pool.number(&lexeme));
        json!([name, lexeme, span.start, span.end, token.is_none(), repair])
    }
}
