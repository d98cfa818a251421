//! Symbols and productions as a file writes them, before it is known what each name is.

use crate::diagnostic::Span;

#[derive(Clone, Debug)]
pub struct DraftProduction {
    pub head: Word,
    /// Empty for `ε`.
    pub body: Vec<Word>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Word {
    /// `'a'` is stored as `a`, and `<a>` as `<a>`.
    pub name: String,
    pub form: Form,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// A non-terminal if it has a rule, the end if it is `$` or named by `%end`, else a terminal.
    Bare,
    /// Always a terminal.
    Quoted,
    /// `<name>`: a non-terminal if it has a rule, else the terminal `name`, with a note.
    Angled,
}

impl Word {
    pub fn new(name: impl Into<String>, form: Form, span: Span) -> Self {
        Self { name: name.into(), form, span }
    }

    /// The name without its angle brackets.
    pub fn terminal_name(&self) -> &str {
        if self.form != Form::Angled {
            return &self.name;
        }
        self.name.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')).unwrap_or(&self.name)
    }
}
