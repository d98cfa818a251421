//! Each streaming stage against its definition, worked out on a tree that is held whole.

use super::Helpers;
use super::abridge::Abridging;
use super::event::{Sink, TreeEvent};
use super::path::{Axis, Path};
use super::select::Selector;
use crate::api::engine::{Engine, Growth};
use crate::api::{Grammar, Lexer, Table};
use crate::diagnostic::Position;
use crate::grammar::Symbol;
use crate::input::{Decoding, Pager};
use crate::testing::{language, ll1_grammars, property};
use crate::tokens::FromScanner;

#[derive(Clone, Debug, PartialEq)]
struct Node {
    symbol: Symbol,
    /// A leaf's bytes in the text, which is one line of ASCII.
    bytes: Option<(usize, usize)>,
    children: Vec<Node>,
}

struct Case {
    table: Table,
    lexer: Lexer,
    /// Its longest sentences, with uneven gaps.
    texts: Vec<String>,
}

impl Case {
    fn new(text: &str) -> Self {
        let grammar = Grammar::new(text).unwrap();
        let mut sentences: Vec<_> = language(grammar.model(), 6).into_iter().collect();
        sentences.sort_by_key(Vec::len);
        let spell = |sentence: &Vec<String>| {
            sentence.iter().enumerate().map(|(at, word)| " ".repeat(1 + at % 3) + word).collect()
        };
        let texts = sentences.iter().rev().take(8).chain(sentences.first()).map(spell).collect();
        Self { table: Table::new(&grammar).unwrap(), lexer: Lexer::new(&grammar).unwrap(), texts }
    }

    fn grow(&self, text: &str, abridging: Option<&Abridging>, sink: &mut dyn Sink) {
        let kinds = self.lexer.kinds(self.table.grammar());
        let pages = Pager::over(text.as_bytes(), Decoding::default());
        let mut tokens = FromScanner::new(&self.lexer.scanner, &kinds, "", pages, true);
        let tally = Engine::new(&self.table).run(
            &mut tokens,
            Some(Growth { sink, abridging }),
            &mut |_| {},
        );
        assert!(tally.is_ok_and(|tally| tally.errors == 0));
    }

    fn tree(&self, text: &str, abridging: Option<&Abridging>) -> Node {
        let node = |symbol, bytes| Node { symbol, bytes, children: Vec::new() };
        let mut open = vec![node(Symbol::Nonterminal(crate::grammar::Grammar::START), None)];
        self.grow(text, abridging, &mut |event: TreeEvent| {
            let finished = match event {
                TreeEvent::Enter(head, _) => {
                    open.push(node(Symbol::Nonterminal(head), None));
                    return Ok(());
                }
                TreeEvent::Empty => return Ok(()),
                TreeEvent::Leaf(terminal, token) => {
                    let bytes = token.map(|token| {
                        (token.position.column - 1, token.position.column - 1 + token.lexeme.len())
                    });
                    node(Symbol::Terminal(terminal), bytes)
                }
                TreeEvent::Exit(_) => open.pop().unwrap(),
            };
            open.last_mut().unwrap().children.push(finished);
            Ok(())
        });
        assert_eq!((open.len(), open[0].children.len()), (1, 1));
        open.remove(0).children.remove(0)
    }
}

impl Node {
    fn leaves(&self) -> Vec<(usize, usize)> {
        self.bytes.into_iter().chain(self.children.iter().flat_map(Self::leaves)).collect()
    }

    /// The three rules, in their order.
    fn abridged(self, is_tail: &dyn Fn(Symbol) -> bool) -> Self {
        let mut children = self.children;
        while let Some(at) = children.iter().position(|child| is_tail(child.symbol)) {
            let tail = children.remove(at);
            children.splice(at..at, tail.children);
        }
        children.retain(|child| !child.leaves().is_empty());
        let mut children: Vec<Self> =
            children.into_iter().map(|child| child.abridged(is_tail)).collect();
        if children.len() == 1 { children.remove(0) } else { Self { children, ..self } }
    }

    /// `line` has the symbols from the root down to this node's parent.
    fn select(&self, path: &Path, line: &mut Vec<Symbol>, found: &mut Vec<(usize, usize)>) {
        line.push(self.symbol);
        let leaves = self.leaves();
        if matches(path, path.steps.len(), line) && !leaves.is_empty() {
            found.push((leaves[0].0, leaves[leaves.len() - 1].1));
        }
        for child in &self.children {
            child.select(path, line, found);
        }
        line.pop();
    }
}

/// Whether the first `steps` of `path` lead to the last node of `line`.
fn matches(path: &Path, steps: usize, line: &[Symbol]) -> bool {
    let (Some(last), Some((&symbol, above))) = (steps.checked_sub(1), line.split_last()) else {
        return steps == 0 && line.is_empty();
    };
    let step = path.steps[last];
    let least = if step.axis == Axis::Child { above.len() } else { 0 };
    step.symbol == symbol
        && (least..=above.len()).any(|length| matches(path, last, &above[..length]))
}

#[test]
fn the_leaves_of_a_tree_are_the_tokens_and_each_node_is_a_production() {
    property(40, 30, ll1_grammars(), |text| {
        let case = Case::new(&text);
        let grammar = case.table.grammar().model();
        for text in &case.texts {
            let tree = case.tree(text, None);
            let words: Vec<&str> =
                tree.leaves().into_iter().map(|(start, end)| &text[start..end]).collect();
            assert!(words.into_iter().eq(text.split_whitespace()));
            let mut pending = vec![&tree];
            while let Some(node) = pending.pop() {
                let Symbol::Nonterminal(head) = node.symbol else { continue };
                let body: Vec<Symbol> = node.children.iter().map(|child| child.symbol).collect();
                assert!(grammar.productions_of(head).any(|id| grammar[id].body == body));
                pending.extend(&node.children);
            }
        }
        case.texts.len() > 4
    });
}

#[test]
fn abridging_follows_its_three_rules() {
    property(80, 60, (ll1_grammars(), 0..3_usize), |(text, variant)| {
        let extra = ["", "%helper N1", "%start L\nL -> ';' N0 L | ε"][variant];
        let case = Case::new(&format!("{text}{extra}"));
        let grammar = case.table.grammar().model();
        let sets = &case.table.analysis.as_ref().unwrap().sets;
        let is_tail = |symbol: Symbol| {
            let ends_in_itself = |head| {
                grammar.productions_of(head).any(|id| grammar[id].body.last() == Some(&symbol))
            };
            sets.is_nullable(symbol) && symbol.nonterminal().is_some_and(ends_in_itself)
        };
        let mut is_effective = false;
        for text in &case.texts {
            let (whole, abridged) =
                (case.tree(text, None), case.tree(text, Some(case.table.abridging())));
            is_effective |= abridged != whole
                && abridged.children.iter().any(|child| !child.children.is_empty());
            assert_eq!(abridged, whole.abridged(&is_tail), "{text}");
        }
        is_effective
    });
}

#[test]
fn a_path_selects_the_nodes_that_it_leads_to() {
    property(120, 40, (ll1_grammars(), "(/N0|N[012])(//?N[012])?(//?[ab])?"), |(text, path)| {
        let case = Case::new(&text);
        let grammar = case.table.grammar().model();
        let path = Path::new(&path, grammar, &Helpers::of(grammar)).unwrap();
        let mut most = 0;
        for text in &case.texts {
            let mut expected = Vec::new();
            case.tree(text, None).select(&path, &mut Vec::new(), &mut expected);
            let mut found = Vec::new();
            let mut take = |position: Position, selected: &[u8]| {
                let start = position.column - 1;
                assert_eq!(selected, &text.as_bytes()[start..start + selected.len()]);
                found.push((start, start + selected.len()));
                Ok(())
            };
            case.grow(text, None, &mut Selector::new(&path, &mut take));
            assert_eq!(found, expected, "{text}");
            most = most.max(found.len());
        }
        assert!(most == 0 || path.why_impossible(grammar, &Helpers::of(grammar), false).is_none());
        most > 1
    });
}
