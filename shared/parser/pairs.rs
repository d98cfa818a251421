//! Which terminals open and close something. Nothing declares that, so it is read off the grammar.
//!
//! ```text
//! Statement -> "do" Block "end"                    do … end
//!            | "while" Exp "do" Block "end"        nothing new: it has a `do`
//!            | "if" Exp "then" Block Else "end"    if … end, which `else` divides
//!            | "function" Name Body                function … end, with the next rule
//! Body      -> "(" Names ")" Block "end"           ( … ), by their shape
//! Else      -> "else" Block | ε
//! ```

use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId, spelling};
use crate::graph;
use crate::tokens::NoTerminal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Opener,
    Closer,
    /// It stands between an opener and its closer, and on their level, as `else` does.
    Divider,
    Other,
}

pub struct Pairs {
    pairs: Vec<(TerminalId, TerminalId)>,
    /// For each lookahead.
    parts: Vec<Part>,
}

impl Pairs {
    pub fn new(grammar: &Grammar) -> Self {
        let parts = vec![Part::Other; NoTerminal::lookaheads(grammar)];
        let mut pairs = Self { pairs: Vec::new(), parts };
        pairs.add_brackets(grammar);
        pairs.add_words(grammar);
        pairs
    }

    pub fn part(&self, lookahead: TerminalId) -> Part {
        self.parts[lookahead.index()]
    }

    pub fn is_bracket(&self, lookahead: TerminalId) -> bool {
        matches!(self.part(lookahead), Part::Opener | Part::Closer)
    }

    pub fn are_a_pair(&self, opener: TerminalId, closer: TerminalId) -> bool {
        self.pairs.contains(&(opener, closer))
    }

    fn add(&mut self, opener: TerminalId, closer: TerminalId) {
        self.pairs.push((opener, closer));
        self.parts[opener.index()] = Part::Opener;
        self.parts[closer.index()] = Part::Closer;
    }

    fn add_brackets(&mut self, grammar: &Grammar) {
        let spelt = |text: &str| grammar.terminals().find(|&id| text_of(grammar, id) == text);
        for (opener, closer) in [("(", ")"), ("[", "]"), ("{", "}")] {
            if let (Some(opener), Some(closer)) = (spelt(opener), spelt(closer)) {
                self.add(opener, closer);
            }
        }
    }

    fn add_words(&mut self, grammar: &Grammar) {
        let mut constructs = constructs(grammar);
        // A construct with one word leaves no choice, and may settle those with more.
        constructs.sort_by_key(|construct| construct.words.len());
        for Construct { words, closer, production } in constructs {
            let known = words.iter().find(|&&word| self.part(word) == Part::Opener);
            let opener = *known.unwrap_or(&words[0]);
            if self.part(opener) != Part::Closer && self.part(closer) != Part::Opener {
                self.add(opener, closer);
                self.add_dividers(grammar, production);
            }
        }
    }

    /// The dividers start the optional parts that come after a construct's first non-terminal.
    fn add_dividers(&mut self, grammar: &Grammar, construct: ProductionId) {
        let parts = grammar[construct].body.iter().filter_map(|symbol| symbol.nonterminal());
        for part in parts.skip(1) {
            if !grammar.productions_of(part).any(|id| grammar[id].body.is_empty()) {
                continue;
            }
            for production in grammar.productions_of(part) {
                if let Some(&Symbol::Terminal(first)) = grammar[production].body.first()
                    && self.part(first) == Part::Other
                {
                    self.parts[first.index()] = Part::Divider;
                }
            }
        }
    }
}

/// A production that encloses something, and whose last keyword closes it.
struct Construct {
    production: ProductionId,
    /// The keywords before the closer, of which one is the opener. There is at least one.
    words: Vec<TerminalId>,
    closer: TerminalId,
}

/// The constructs whose closers occur in no other way, and can nest. In PL/0 `then` is the last
/// keyword of its production too, but no condition holds another `if`.
fn constructs(grammar: &Grammar) -> Vec<Construct> {
    let mut uses = vec![0; grammar.terminals().len()];
    let mut uses_as_closer = vec![0; grammar.terminals().len()];
    let mut can_nest = vec![false; grammar.terminals().len()];
    let mut constructs = Vec::new();
    let users = users(grammar);
    let component = components(grammar, &users);
    for production in grammar.productions() {
        let (head, body) = (grammar[production].head, &grammar[production].body);
        let all_words = words(grammar, body);
        for word in &all_words {
            uses[word.index()] += 1;
        }
        let Some(&closer) = all_words.last() else { continue };
        let closer_at = body.iter().rposition(|&symbol| symbol == Symbol::Terminal(closer));
        let enclosed = &body[..closer_at.unwrap_or(0)];
        if !matches!(enclosed.last(), Some(Symbol::Nonterminal(_))) {
            continue;
        }
        let mut openings = vec![words(grammar, enclosed)];
        if openings[0].is_empty() && grammar.productions_of(head).len() == 1 {
            openings =
                users[head.index()].iter().map(|&id| words_before(grammar, id, head)).collect();
        }
        if openings.iter().any(|words| words.is_empty() || words.contains(&closer)) {
            continue;
        }
        uses_as_closer[closer.index()] += 1;
        for inner in enclosed.iter().filter_map(|symbol| symbol.nonterminal()) {
            can_nest[closer.index()] |= component[inner.index()] == component[head.index()];
        }
        for words in openings {
            constructs.push(Construct { production, words, closer });
        }
    }
    constructs.retain(|construct| {
        let closer = construct.closer.index();
        can_nest[closer] && uses[closer] == uses_as_closer[closer]
    });
    constructs
}

/// For each non-terminal, the productions that have it in their bodies.
fn users(grammar: &Grammar) -> Vec<Vec<ProductionId>> {
    let mut users = vec![Vec::new(); grammar.nonterminals().len()];
    for production in grammar.productions() {
        for used in grammar[production].body.iter().filter_map(|symbol| symbol.nonterminal()) {
            users[used.index()].push(production);
        }
    }
    users
}

/// For each non-terminal, a number that it shares with those that it derives and is derived from.
fn components(grammar: &Grammar, users: &[Vec<ProductionId>]) -> Vec<usize> {
    let heads =
        |users: &Vec<ProductionId>| users.iter().map(|&id| grammar[id].head.index()).collect();
    let edges: Vec<Vec<usize>> = users.iter().map(heads).collect();
    let mut numbers = vec![0; edges.len()];
    for (number, members) in graph::components(&edges).into_iter().enumerate() {
        for member in members {
            numbers[member] = number;
        }
    }
    numbers
}

fn words_before(grammar: &Grammar, user: ProductionId, used: NonterminalId) -> Vec<TerminalId> {
    let body = &grammar[user].body;
    let at = body.iter().position(|&symbol| symbol == Symbol::Nonterminal(used));
    words(grammar, &body[..at.unwrap_or(0)])
}

/// The keywords among `symbols` that are words.
fn words(grammar: &Grammar, symbols: &[Symbol]) -> Vec<TerminalId> {
    let terminals = symbols.iter().filter_map(|symbol| symbol.terminal());
    terminals.filter(|&id| grammar.keyword(id).is_some_and(spelling::is_identifier)).collect()
}

fn text_of(grammar: &Grammar, terminal: TerminalId) -> &str {
    grammar.keyword(terminal).unwrap_or(&grammar[terminal].name)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::builtin;
    use crate::testing::grammar;

    fn terminals_that_are(part: Part, text: &str) -> String {
        let grammar = grammar(text);
        let pairs = Pairs::new(&grammar);
        let found = grammar.terminals().filter(|&id| pairs.part(id) == part);
        found.map(|id| grammar[id].name.as_str()).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn one_closer_may_have_several_openers() {
        let text = "S -> while E do B end | do B end | if E then B Else end | function id Body\n\
                    Body -> '(' ')' B end\nElse -> else B | ε\nB -> S B | ε\nE -> id";
        assert_eq!(terminals_that_are(Part::Opener, text), "do if function (");
        assert_eq!(terminals_that_are(Part::Closer, text), "end )");
        assert_eq!(terminals_that_are(Part::Divider, text), "else");
    }

    #[test]
    fn words_that_cannot_nest_are_no_pair() {
        let pl0 = builtin::named("pl0").unwrap().text;
        assert_eq!(terminals_that_are(Part::Closer, pl0), "END )");
    }
}
