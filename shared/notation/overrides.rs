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
    /// The file says `%notation`, so nothing at all is guessed.
    pub exact: bool,
}

/// The value of `--notation`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Traits {
    pub ebnf: Option<bool>,
    /// Each character is a symbol.
    pub compact: Option<bool>,
    pub yacc: bool,
    /// `/` parts alternatives.
    pub slash: bool,
    /// Rules have no mark at their end and no brackets around them, and only `|` parts their
    /// alternatives; all the rules of the file are one grammar.
    pub plain: bool,
}

impl Overrides {
    /// Takes in the file's `%notation`, as whether it says EBNF. A flag wins over it.
    pub(super) fn take_declared(&mut self, ebnf: Option<bool>) {
        self.exact = ebnf.is_some();
        self.traits.ebnf = self.traits.ebnf.or(ebnf);
    }
}

impl FromStr for Traits {
    type Err = String;

    fn from_str(words: &str) -> Result<Self, String> {
        let mut traits = Self::default();
        for word in words.to_lowercase().split(',') {
            match word.trim() {
                "bnf" => traits.ebnf = Some(false),
                "ebnf" => traits.ebnf = Some(true),
                "compact" => traits.compact = Some(true),
                "spaced" => traits.compact = Some(false),
                "yacc" => traits.yacc = true,
                "slash" => traits.slash = true,
                "plain" => traits.plain = true,
                _ => {
                    return Err(
                        "expected bnf, ebnf, compact, spaced, yacc, slash or plain".to_owned()
                    );
                }
            }
        }
        Ok(traits)
    }
}
