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
    /// The head, and every symbol of the body.
    pub fn words(&self) -> impl Iterator<Item = &Word> {
        let inner = self.groups.iter().flat_map(|group| &group.alternatives);
        let items = self.alternatives.iter().chain(inner).flat_map(|own| &own.items);
        let symbols = items.filter_map(|item| match item {
            Item::Symbol(word) => Some(word),
            Item::Group(_) => None,
        });
        std::iter::once(&self.head).chain(symbols)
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

#[derive(Clone, Debug)]
pub enum Item {
    Symbol(Word),
    /// An index into [`Rule::groups`].
    Group(usize),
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
