//! One way to read the bodies of a hand-written grammar: an answer to each open question.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Reading {
    pub spacing: Spacing,
    pub operators: Operators,
    pub bar: Bar,
    /// Quotation marks are terminals, and quote nothing.
    pub bare_quotes: bool,
    /// Each line of a rule is an alternative.
    pub line_alternatives: bool,
    /// A `|` before the first alternative only lines it up with the others.
    pub leading_bar: bool,
    /// `#push` and `{ E.val = 0 }` are semantic actions, and no symbols.
    pub actions: bool,
}

/// Where one symbol ends and the next begins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Spacing {
    /// At spaces and punctuation: `( E )`, `id[E]`.
    #[default]
    Words,
    /// Also beside a non-terminal: `aSb`, but not `ab`.
    Joined,
    /// After each character, except in names and in words such as `id` and `then`.
    Characters,
    /// After each character, except in names and in `id` and `num`.
    EveryCharacter,
}

/// Which bare brackets and `? * +` are EBNF.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Operators {
    #[default]
    None,
    /// Those that look it: `item*`, `( , item )+` and `( a | b )`, but not `( E )` or `E * T`.
    Evident,
    /// Those, and every `[ ]` and `{ }` that is no subscript or block.
    Brackets,
    All,
}

/// What parts alternatives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Bar {
    #[default]
    Pipe,
    /// `/` as well as `|`.
    Slash,
    /// White space, as in `S -> aSb ab` and `S -> aSb, ab`.
    Space,
    /// Only the end of a line, so `|` is a terminal.
    Nothing,
}

/// The answer to one question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    Spacing(Spacing),
    Operators(Operators),
    Bar(Bar),
    BareQuotes(bool),
    LineAlternatives(bool),
    LeadingBar(bool),
    Actions(bool),
}

impl Reading {
    pub fn with(mut self, choice: Choice) -> Self {
        match choice {
            Choice::Spacing(spacing) => self.spacing = spacing,
            Choice::Operators(operators) => self.operators = operators,
            Choice::Bar(bar) => self.bar = bar,
            Choice::BareQuotes(answer) => self.bare_quotes = answer,
            Choice::LineAlternatives(answer) => self.line_alternatives = answer,
            Choice::LeadingBar(answer) => self.leading_bar = answer,
            Choice::Actions(answer) => self.actions = answer,
        }
        self
    }

    pub fn is_compact(self) -> bool {
        matches!(self.spacing, Spacing::Characters | Spacing::EveryCharacter)
    }
}
