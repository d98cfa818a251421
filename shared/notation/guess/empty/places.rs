//! Where each terminal of a grammar stands, as far as that tells whether it means the empty string.

use rustc_hash::FxHashMap;

use crate::diagnostic::Span;
use crate::grammar::{Form, Word, spelling};
use crate::notation::syntax::{Alternative, Rule};
use crate::notation::written::Written;

/// With this many rules such as `COMMA -> ,`, the `#` in `HASH -> #` is one more mark. Exercises have
/// two or three rules such as `A -> #`.
const FEWEST_NAMED_MARKS: usize = 5;

/// What a terminal `x` that is a whole alternative has beside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// `L -> a L | x`: it is all that ends a list.
    EndOfList,
    /// `Else -> else S | x`: all other alternatives are longer.
    Option,
    /// `Op -> + | - | * | x`, or `Digit -> c | d | x | f`: it is one of many of its kind.
    AmongPeers,
    /// `A -> a | ε | x`: the rule has an empty alternative already.
    BesideEmpty,
    Other,
}

/// All uses of one terminal.
pub struct Uses {
    pub word: Word,
    /// Its uses beside other symbols.
    pub beside: Vec<Span>,
    /// Its uses as a whole alternative.
    pub alone: Vec<(Span, Place)>,
    /// How many of those are in a rule named as the textbook names a tail: `E'`.
    pub in_tails: usize,
    /// Whether some rule that has it alone is followed by another symbol.
    pub is_followed: bool,
}

impl Uses {
    pub fn count(&self, place: Place) -> usize {
        self.alone.iter().filter(|(_, own)| *own == place).count()
    }
}

/// In the order of their first use.
pub fn uses(written: &Written) -> Vec<Uses> {
    let heads = written.heads();
    let rules = || written.rules.iter().chain(&written.regular_rules);
    let mut choices: FxHashMap<&str, Choice> = FxHashMap::default();
    for rule in rules() {
        let choice = choices.entry(&rule.head.name).or_default();
        for alternative in &rule.alternatives {
            choice.add(alternative, rule);
        }
    }
    for alternative in rules().flat_map(Rule::all_alternatives) {
        for item in alternative.items.iter().rev().skip(1) {
            if let Some(choice) = item.symbol().and_then(|word| choices.get_mut(word.name.as_str()))
            {
                choice.is_followed = true;
            }
        }
    }

    let named_marks = choices.values().filter(|choice| choice.is_one_mark()).count();
    for choice in choices.values_mut() {
        choice.has_peer_rules = named_marks >= FEWEST_NAMED_MARKS;
    }

    let mut all: Vec<Uses> = Vec::new();
    let mut indices: FxHashMap<(&str, bool), usize> = FxHashMap::default();
    for rule in rules() {
        let choice = &choices[rule.head.name.as_str()];
        let own = rule.alternatives.iter().map(|alternative| (alternative, Some(choice)));
        let in_groups = rule.groups.iter().flat_map(|group| &group.alternatives);
        for (alternative, choice) in own.chain(in_groups.map(|alternative| (alternative, None))) {
            for word in alternative.symbols() {
                let is_quoted = word.form == Form::Quoted;
                if !is_quoted && heads.contains(word.name.as_str()) {
                    continue;
                }
                let index = *indices.entry((word.terminal_name(), is_quoted)).or_insert(all.len());
                if index == all.len() {
                    let (word, beside, alone) = (word.clone(), Vec::new(), Vec::new());
                    all.push(Uses { word, beside, alone, in_tails: 0, is_followed: false });
                }
                let uses = &mut all[index];
                if alternative.items.len() > 1 {
                    uses.beside.push(word.span);
                    continue;
                }
                // A group has operators for what is optional, and needs no word for it.
                uses.alone
                    .push((word.span, choice.map_or(Place::AmongPeers, |own| own.place(word))));
                uses.in_tails += usize::from(rule.head.name.trim_end_matches('>').ends_with('\''));
                uses.is_followed |= choice.is_some_and(|choice| choice.is_followed);
            }
        }
    }
    all
}

/// The alternatives of one non-terminal, counted by their shapes.
#[derive(Default)]
struct Choice {
    all: usize,
    empty: usize,
    longer: usize,
    /// Those that hold the head, but are no operation such as `E + E`.
    recursive: usize,
    /// Those that are one mark, and how many of them are `+` or `-`.
    marks: usize,
    signs: usize,
    /// Those that are one small letter or digit, and how many of them are `d` or `f`.
    letters: usize,
    neighbours_of_e: usize,
    has_capital_d: bool,
    is_followed: bool,
    /// Many rules only give a mark a name.
    has_peer_rules: bool,
}

impl Choice {
    fn is_one_mark(&self) -> bool {
        self.all == 1 && self.marks == 1
    }

    fn add(&mut self, alternative: &Alternative, rule: &Rule) {
        self.all += 1;
        let own_uses = alternative.symbols().filter(|word| word.name == rule.head.name).count();
        let ends = [alternative.items.first(), alternative.items.last()];
        let is_operation = own_uses > 1
            && ends
                .iter()
                .flatten()
                .all(|end| end.symbol().is_some_and(|word| word.name == rule.head.name));
        self.recursive += usize::from(own_uses > 0 && !is_operation);
        self.longer += usize::from(alternative.items.len() > 1);
        self.empty += usize::from(alternative.items.is_empty());
        if let Some(word) = alternative.only_symbol() {
            let name = word.name.as_str();
            self.empty += usize::from(word.form != Form::Quoted && spelling::means_empty(name));
            self.marks += usize::from(is_mark(name));
            self.signs += usize::from(name == "+" || name == "-");
            self.letters +=
                usize::from(name.parse::<char>().is_ok_and(|c| c.is_lowercase() || c.is_numeric()));
            self.neighbours_of_e += usize::from(name == "d" || name == "f");
            self.has_capital_d |= name == "D";
        }
    }

    fn place(&self, word: &Word) -> Place {
        let others = self.all - 1;
        // `+ | - | x` is an optional sign, and `a | b | e` an optional letter.
        let is_among_peers = if is_mark(&word.name) {
            self.marks > 3
                || (self.marks == 3 && self.signs < 2)
                || (self.is_one_mark() && self.has_peer_rules)
        } else if word.name == "E" {
            self.has_capital_d
        } else {
            word.name == "e"
                && (self.letters > 3 || (self.letters == 3 && self.neighbours_of_e > 0))
        };
        if self.empty > 0 {
            Place::BesideEmpty
        } else if is_among_peers {
            Place::AmongPeers
        } else if others > 0 && self.recursive == others {
            Place::EndOfList
        } else if others > 0 && self.longer == others {
            Place::Option
        } else {
            Place::Other
        }
    }
}

pub fn is_mark(name: &str) -> bool {
    name.chars().all(|c| c.is_ascii_punctuation())
}
