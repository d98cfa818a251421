//! A rule of EBNF as it was written.
//!
//! Groups are kept in a list and named by their index, so that no depth of nesting needs recursion.
//! `list = "(" [ item { "," item } ] ")"` is:
//!
//! ```text
//! alternatives: "(" group1 ")"
//! group 0:      "," item        zero or more
//! group 1:      item group0     optional
//! ```

use crate::diagnostic::Span;
use crate::grammar::Word;

#[derive(Clone, Debug)]
pub struct Rule {
    pub head: Word,
    pub alternatives: Vec<Alternative>,
    /// A group comes after all the groups inside it.
    pub groups: Vec<Group>,
}

impl Rule {
    /// Its own alternatives, and those of its groups.
    pub fn all_alternatives(&self) -> impl Iterator<Item = &Alternative> {
        self.alternatives.iter().chain(self.groups.iter().flat_map(|group| &group.alternatives))
    }

    pub fn all_alternatives_mut(&mut self) -> impl Iterator<Item = &mut Alternative> {
        let inner = self.groups.iter_mut().flat_map(|group| &mut group.alternatives);
        self.alternatives.iter_mut().chain(inner)
    }

    /// Every symbol of the body.
    pub fn symbols(&self) -> impl Iterator<Item = &Word> {
        self.all_alternatives().flat_map(Alternative::symbols)
    }

    pub fn remove_symbols(&mut self, is_removed: impl Fn(&Word) -> bool) {
        for alternative in self.all_alternatives_mut() {
            alternative.items.retain(|item| !item.symbol().is_some_and(&is_removed));
        }
    }
}

#[derive(Clone, Debug)]
pub struct Alternative {
    /// Empty for `ε`.
    pub items: Vec<Item>,
    /// The name after its `%prec`.
    pub precedence: Option<Word>,
    pub span: Span,
}

impl Alternative {
    /// The symbols that stand outside its groups.
    pub fn symbols(&self) -> impl Iterator<Item = &Word> {
        self.items.iter().filter_map(Item::symbol)
    }

    /// The one symbol that it consists of, if so.
    pub fn only_symbol(&self) -> Option<&Word> {
        match &self.items[..] {
            [only] => only.symbol(),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub enum Item {
    Symbol(Word),
    /// An index into [`Rule::groups`].
    Group(usize),
}

impl Item {
    pub fn symbol(&self) -> Option<&Word> {
        match self {
            Self::Symbol(word) => Some(word),
            Self::Group(_) => None,
        }
    }
}

/// A choice in parentheses, or anything that is optional or repeated.
#[derive(Clone, Debug)]
pub struct Group {
    pub alternatives: Vec<Alternative>,
    pub repeat: Repeat,
    /// It would rather take one more than stop. Only ANTLR's `??`, `*?` and `+?` are not greedy.
    pub greedy: bool,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repeat {
    /// `( x )`
    Once,
    /// `[ x ]` or `x?`
    Optional,
    /// `{ x }` or `x*`
    ZeroOrMore,
    /// `x+`
    OneOrMore,
}

impl Repeat {
    /// What the postfix operator `mark` means.
    pub fn of_mark(mark: &str) -> Option<Self> {
        match mark {
            "?" => Some(Self::Optional),
            "*" => Some(Self::ZeroOrMore),
            "+" => Some(Self::OneOrMore),
            _ => None,
        }
    }

    /// Two operators as one. Any two that differ, as in `[ x ]+`, allow any number.
    pub fn then(self, outer: Self) -> Self {
        if self == Self::Once || self == outer { outer } else { Self::ZeroOrMore }
    }
}
