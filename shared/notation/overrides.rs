//! What the user has said about a grammar's notation, and so is not guessed.

use std::str::FromStr;

#[derive(Clone, Debug, Default)]
pub struct Overrides {
    pub traits: Traits,
    pub arrow: Option<String>,
    pub epsilon: Option<String>,
    pub start: Option<String>,
    /// Conflicts are legal, as with `%general`.
    pub general: bool,
    /// An ANTLR grammar's semantic predicates are taken as true, and its `superClass` passed over.
    pub ignore_predicates: bool,
}

/// What is said of the notation, in words such as `bnf,plain`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Traits {
    /// The file is in this notation, and nothing is guessed.
    pub formal: Option<Formal>,
    /// Bare brackets and `? * +` are operators.
    pub ebnf: Option<bool>,
    /// Each character is a symbol.
    pub compact: Option<bool>,
    /// `/` parts alternatives.
    pub slash: bool,
    /// Each line is one alternative, and `|` is a terminal.
    pub lines: bool,
    /// Quotation marks are terminals.
    pub unquoted: bool,
    /// Rules have no mark at their end, no brackets around them and no actions, and only `|` parts
    /// their alternatives; all the rules of the file are one grammar.
    pub plain: bool,
}

/// A notation that has a specification.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Formal {
    Yacc,
    W3c,
    Iso,
    Wirth,
    Go,
}

impl FromStr for Traits {
    type Err = String;

    fn from_str(words: &str) -> Result<Self, String> {
        const EXPECTED: &str = "expected bnf, ebnf, compact, spaced, slash, lines, unquoted, \
                                plain, yacc, w3c, iso, wirth or go";
        let mut traits = Self::default();
        for word in words.to_lowercase().split(',') {
            match word.trim() {
                "bnf" => traits.ebnf = Some(false),
                "ebnf" => traits.ebnf = Some(true),
                "compact" => traits.compact = Some(true),
                "spaced" => traits.compact = Some(false),
                "slash" => traits.slash = true,
                "lines" => traits.lines = true,
                "unquoted" => traits.unquoted = true,
                "plain" => traits.plain = true,
                "yacc" => traits.formal = Some(Formal::Yacc),
                "w3c" => traits.formal = Some(Formal::W3c),
                "iso" => traits.formal = Some(Formal::Iso),
                "wirth" => traits.formal = Some(Formal::Wirth),
                "go" => traits.formal = Some(Formal::Go),
                _ => return Err(EXPECTED.to_owned()),
            }
        }
        Ok(traits)
    }
}
