//! Builds a rule's tree from its parts, given from left to right.
//!
//! For `a ( b | c )*`, call `symbol`, `open`, `symbol`, `bar`, `symbol`, `close`, `repeat` and
//! `finish`. Where `[ x ]` is an option and `{ x }` a repetition, give every bracket to `bracket`.

use super::tree::{Alternative, Group, Item, Repeat, Rule};
use crate::diagnostic::{Remark, Span};
use crate::grammar::Word;

pub struct RuleBuilder {
    head: Word,
    groups: Vec<Group>,
    /// The items of the unfinished alternatives of all open levels, outermost first.
    items: Vec<Item>,
    /// The innermost open bracket, or the rule itself.
    level: Level,
    outer_levels: Vec<Level>,
    /// What a postfix operator would apply to.
    operand: Option<Operand>,
    /// The last part that was given.
    last: Span,
}

struct Level {
    /// `(`, `[` or `{`.
    mark: char,
    bracket: Span,
    finished: Vec<Alternative>,
    /// Where the unfinished alternative starts in `items`, and what it covers in the text.
    first_item: usize,
    span: Option<Span>,
    precedence: Option<Word>,
}

#[derive(Clone, Copy)]
struct Operand {
    first_item: usize,
    span: Span,
    /// The group that it is, if it is one.
    group: Option<usize>,
}

impl Level {
    fn new(bracket: Span, first_item: usize) -> Self {
        Self { mark: '(', bracket, finished: Vec::new(), first_item, span: None, precedence: None }
    }
}

impl RuleBuilder {
    pub fn new(head: Word) -> Self {
        Self {
            level: Level::new(head.span, 0),
            last: head.span,
            head,
            groups: Vec::new(),
            items: Vec::new(),
            outer_levels: Vec::new(),
            operand: None,
        }
    }

    pub fn symbol(&mut self, word: Word) {
        self.empty(word.span);
        self.items.push(Item::Symbol(word));
    }

    /// A symbol, or `ε` for a word with no name, which is what `""` gives.
    pub fn symbol_or_empty(&mut self, word: Word) {
        if word.name.is_empty() { self.empty(word.span) } else { self.symbol(word) }
    }

    /// A written `ε`.
    pub fn empty(&mut self, span: Span) {
        self.set_operand(Operand { first_item: self.items.len(), span, group: None });
    }

    /// `%prec NAME`, for the alternative that is being built.
    pub fn precedence(&mut self, name: Word) -> Result<(), Remark> {
        if !self.outer_levels.is_empty() {
            return Err(Remark::error(name.span, "%prec cannot stand between brackets"));
        }
        if self.level.precedence.is_some() {
            return Err(Remark::error(name.span, "this alternative has a %prec already"));
        }
        self.level.precedence = Some(name);
        self.operand = None;
        Ok(())
    }

    /// The `|` between two alternatives.
    pub fn bar(&mut self, span: Span) {
        self.last = span;
        self.end_alternative();
    }

    pub fn open(&mut self, bracket: Span) {
        let inner = Level::new(bracket, self.items.len());
        self.outer_levels.push(std::mem::replace(&mut self.level, inner));
        self.operand = None;
        self.last = bracket;
    }

    pub fn close(&mut self, bracket: Span) -> Result<(), Remark> {
        let Some(outer) = self.outer_levels.pop() else {
            return Err(Remark::error(bracket, "this bracket closes nothing"));
        };
        self.last = bracket;
        // A plain sequence in parentheses needs no group: its items stay where they are.
        let is_choice = !self.level.finished.is_empty();
        if is_choice {
            self.end_alternative();
        }
        let inner = std::mem::replace(&mut self.level, outer);
        let span = Span::new(inner.bracket.start, bracket.end);
        let group = if is_choice { Some(self.add_group(inner.finished, span)) } else { None };
        self.set_operand(Operand { first_item: inner.first_item, span, group });
        Ok(())
    }

    /// Any of `( ) [ ] { }`.
    pub fn bracket(&mut self, mark: char, span: Span) -> Result<(), Remark> {
        let (opener, repeat) = match mark {
            ')' => ('(', Repeat::Once),
            ']' => ('[', Repeat::Optional),
            '}' => ('{', Repeat::ZeroOrMore),
            _ => {
                self.open(span);
                self.level.mark = mark;
                return Ok(());
            }
        };
        if !self.outer_levels.is_empty() && self.level.mark != opener {
            let message = format!("this {mark} does not match the {} before it", self.level.mark);
            return Err(Remark::error(span, message));
        }
        self.close(span)?;
        if repeat == Repeat::Once { Ok(()) } else { self.repeat(repeat, span) }
    }

    /// Makes the repetition just before it one of at least once, for `{ x }+` and `{ x }-`.
    pub fn at_least_once(&mut self) {
        if let Some(Operand { group: Some(index), .. }) = self.operand {
            self.groups[index].repeat = Repeat::OneOrMore;
        }
    }

    /// Writes the symbol or the brackets just before it `count` times, for `3 * x`.
    pub fn times(&mut self, count: usize) {
        let Some(Operand { first_item, span, .. }) = self.operand.take() else { return };
        // Naming a sequence keeps nested counts from multiplying.
        if self.items.len() > first_item + 1 {
            let items = self.items.split_off(first_item);
            self.add_group(vec![Alternative { items, precedence: None, span }], span);
        }
        if let Some(item) = self.items.split_off(first_item).pop() {
            self.items.extend(std::iter::repeat_n(item, count));
        }
    }

    /// Whether the alternative that is being built has nothing in it yet.
    pub fn is_at_start(&self) -> bool {
        self.level.span.is_none()
    }

    /// Applies an operator, written at `mark`, to the symbol or the brackets just before it.
    pub fn repeat(&mut self, repeat: Repeat, mark: Span) -> Result<(), Remark> {
        let Some(operand) = self.operand else {
            return Err(Remark::error(mark, "this operator follows nothing"));
        };
        let span = Span::new(operand.span.start, mark.end);
        let index = operand.group.unwrap_or_else(|| {
            let items = self.items.split_off(operand.first_item);
            self.add_group(vec![Alternative { items, precedence: None, span }], span)
        });
        let group = &mut self.groups[index];
        group.repeat = group.repeat.then(repeat);
        group.span = span;
        self.set_operand(Operand { span, group: Some(index), ..operand });
        Ok(())
    }

    /// Like [`Self::repeat`], for an operator that takes as little as it can.
    pub fn repeat_non_greedy(&mut self, repeat: Repeat, mark: Span) -> Result<(), Remark> {
        self.repeat(repeat, mark)?;
        if let Some(group) = self.groups.last_mut() {
            group.greedy = false;
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<Rule, Remark> {
        if !self.outer_levels.is_empty() {
            let message = format!("this {} is never closed", self.level.mark);
            return Err(Remark::error(self.level.bracket, message));
        }
        self.end_alternative();
        Ok(Rule { head: self.head, alternatives: self.level.finished, groups: self.groups })
    }

    fn set_operand(&mut self, operand: Operand) {
        let start = self.level.span.unwrap_or(operand.span).start;
        self.level.span = Some(Span::new(start, operand.span.end));
        self.operand = Some(operand);
        self.last = operand.span;
    }

    /// An alternative that is nothing at all is placed at the bar or bracket beside it.
    fn end_alternative(&mut self) {
        let span = self.level.span.take().unwrap_or(self.last);
        let items = self.items.split_off(self.level.first_item);
        let precedence = self.level.precedence.take();
        self.level.finished.push(Alternative { items, precedence, span });
        self.operand = None;
    }

    fn add_group(&mut self, alternatives: Vec<Alternative>, span: Span) -> usize {
        let index = self.groups.len();
        self.groups.push(Group { alternatives, repeat: Repeat::Once, greedy: true, span });
        self.items.push(Item::Group(index));
        index
    }
}
