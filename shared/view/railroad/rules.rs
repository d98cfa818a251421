//! Folds the helpers that expanding EBNF made back into the rules that they came from.
//!
//! | productions                 | are drawn as                    |
//! | --------------------------- | ------------------------------- |
//! | `H -> x \| y`               | `(x \| y)`                      |
//! | `H -> x \| y \| ε`          | `(x \| y)?`                     |
//! | `H -> x H \| y H \| ε`      | `(x \| y)*`                     |
//! | `x H`, with `H -> x H \| ε` | `x+` or `x x*`, as the text has |
//!
//! Expanding makes the helper of an inner group before that of the group around it. So in that
//! order, each helper's parts are drawn before it is, and no nesting needs recursion.

use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::origin::{is_at_least_once, is_from_ebnf};
use super::piece::{Piece, STATION_HEIGHT};
use crate::grammar::{Grammar, NonterminalId, Symbol};
use crate::input::Text;
use crate::view::limits;
use crate::view::words::{clipped, first_part, shown};

/// A station's label is cut to this many characters, which is half a screen.
const LABEL_CHARACTERS: usize = 40;

pub fn data(text: &Text, grammar: &Grammar) -> Value {
    let mut rules = Rules { text, grammar, groups: FxHashMap::default() };
    let uses = written_uses(text, grammar);
    let mut written = Vec::new();
    // A group with a diagram of its own is named where it stands.
    let mut named_groups = Vec::new();
    for id in grammar.nonterminals() {
        if !is_from_ebnf(text, grammar, id) {
            written.push(id);
        } else if uses[id.index()] > 1 || !rules.add_group(id) {
            named_groups.push(id);
        }
    }
    written.append(&mut named_groups);

    let mut diagrams = Vec::new();
    let mut stations = 0;
    for &id in written.iter().take(limits::DIAGRAMS) {
        let piece = rules.choice(&bodies(grammar, id)).framed();
        stations += piece.stations.len();
        if stations > limits::ALL_STATIONS {
            break;
        }
        diagrams.push(diagram(&grammar[id].name, &piece));
    }
    let cut = first_part(diagrams.len(), written.len(), "rules");
    json!({ "diagrams": diagrams, "stationHeight": STATION_HEIGHT, "cuts": cut.as_slice() })
}

/// How often each non-terminal stands in the rules. A count, as in `3 * (x | y)`, repeats a group.
fn written_uses(text: &Text, grammar: &Grammar) -> Vec<usize> {
    let mut uses = vec![0; grammar.nonterminals().len()];
    for head in grammar.nonterminals() {
        // The `x` of `x+` stands before its helper too.
        if is_at_least_once(text, grammar, head) {
            continue;
        }
        for &symbol in bodies(grammar, head).into_iter().flatten() {
            if let Symbol::Nonterminal(id) = symbol
                && id != head
            {
                uses[id.index()] += 1;
            }
        }
    }
    uses
}

fn bodies(grammar: &Grammar, head: NonterminalId) -> Vec<&[Symbol]> {
    grammar.productions_of(head).map(|id| grammar[id].body.as_slice()).collect()
}

fn diagram(name: &str, piece: &Piece) -> Value {
    let mut path = String::new();
    for track in &piece.tracks {
        path += &format!("M{} {}{}", track.x, track.y, track.commands);
    }
    let mut stations = Vec::new();
    for own in &piece.stations {
        stations.push(json!([own.x, own.y, own.width, own.label, own.is_terminal]));
    }
    let size = [piece.width, piece.below];
    json!({ "name": shown(name), "size": size, "path": path, "stations": stations })
}

struct Rules<'a> {
    text: &'a Text,
    grammar: &'a Grammar,
    /// The helpers that are drawn, and wait for the rule or the group that uses them.
    groups: FxHashMap<NonterminalId, Group>,
}

struct Group {
    piece: Piece,
    is_optional: bool,
    /// The symbol that it repeats, if it is the helper of `x+`.
    repeats: Option<Symbol>,
}

impl Rules<'_> {
    /// Returns false for a group so large that it needs a diagram of its own.
    fn add_group(&mut self, helper: NonterminalId) -> bool {
        let all = bodies(self.grammar, helper);
        let itself = Symbol::Nonterminal(helper);
        let is_repeated = all.iter().any(|body| body.last() == Some(&itself));
        let mut alternatives = Vec::new();
        for &body in &all {
            if !body.is_empty() {
                alternatives.push(body.strip_suffix(&[itself]).unwrap_or(body));
            }
        }
        if self.tracks_in(&alternatives) > limits::GROUP_TRACKS {
            return false;
        }

        let mut piece = self.choice(&alternatives);
        let mut repeats = None;
        if is_repeated {
            piece = piece.one_or_more();
            if let [[only]] = alternatives[..]
                && is_at_least_once(self.text, self.grammar, helper)
            {
                repeats = Some(*only);
            }
        }
        let is_optional = alternatives.len() < all.len();
        self.groups.insert(helper, Group { piece, is_optional, repeats });
        true
    }

    /// Of the groups inside these bodies.
    fn tracks_in(&self, bodies: &[&[Symbol]]) -> usize {
        let groups = bodies.iter().copied().flatten().filter_map(|&symbol| self.group(symbol));
        groups.map(|group| group.piece.tracks.len()).sum()
    }

    fn group(&self, symbol: Symbol) -> Option<&Group> {
        self.groups.get(&symbol.nonterminal()?)
    }

    fn choice(&mut self, bodies: &[&[Symbol]]) -> Piece {
        Piece::choice(bodies.iter().map(|body| self.sequence(body)).collect())
    }

    fn sequence(&mut self, body: &[Symbol]) -> Piece {
        let mut parts = Vec::new();
        let mut symbols = body.iter().copied().peekable();
        while let Some(symbol) = symbols.next() {
            let repeats_it =
                |&next: &Symbol| self.group(next).is_some_and(|own| own.repeats == Some(symbol));
            let part = match symbols.next_if(repeats_it) {
                Some(repetition) => self.part(repetition, false),
                None => self.part(symbol, true),
            };
            parts.push(part);
        }
        Piece::sequence(parts)
    }

    /// Without `may_skip`, a repetition is drawn as one of at least once.
    fn part(&mut self, symbol: Symbol, may_skip: bool) -> Piece {
        match symbol.nonterminal().and_then(|id| self.groups.remove(&id)) {
            Some(group) if group.is_optional && may_skip => group.piece.optional(),
            Some(group) => group.piece,
            None => self.station(symbol),
        }
    }

    fn station(&self, symbol: Symbol) -> Piece {
        let name = match symbol {
            Symbol::Terminal(id) => &self.grammar[id].name,
            Symbol::Nonterminal(id) => &self.grammar[id].name,
        };
        Piece::station(clipped(name, LABEL_CHARACTERS), symbol.terminal().is_some())
    }
}
