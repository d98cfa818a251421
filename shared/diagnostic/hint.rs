//! What the user could set to get another result. A stage names the setting, and knows nothing of
//! how it is given: the command line words it as a flag.

/// A setting, and what it would do. `Hint::new(Setting::Epsilon, "makes it a terminal").with("ε")`
/// reads, on the command line, `--epsilon ε makes it a terminal`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hint {
    pub setting: Setting,
    /// `None` where the setting takes no value, or only the user knows it.
    pub value: Option<String>,
    /// The rest of a sentence whose subject is the setting.
    pub effect: String,
}

/// Something that the user can choose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    /// The start symbol.
    Start,
    /// The notation that a grammar is written in.
    Notation,
    /// The arrow between a head and its body.
    Arrow,
    /// The spelling of the empty string.
    Epsilon,
    /// The encoding of an input.
    Encoding,
    /// The grammar that goes with a table.
    Grammar,
    /// The input is a table.
    Table,
    /// Conflicts are resolved.
    Resolve,
    /// Conflicts are allowed.
    General,
    /// The input is source text, not records.
    Source,
    /// An ANTLR grammar's semantic predicates are taken as true.
    IgnorePredicates,
}

impl Hint {
    pub fn new(setting: Setting, effect: impl Into<String>) -> Self {
        Self { setting, value: None, effect: effect.into() }
    }

    pub fn with(mut self, value: impl Into<String>) -> Self {
        self.value = Some(value.into());
        self
    }
}
