//! Lines above a grammar that list its symbols or name its start symbol.

use crate::diagnostic::Span;
use crate::notation::line::{self, is_plainly_arrow};

/// The separator is not searched for beyond this many characters, since no key is longer.
const LONGEST_KEY: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Start,
    Empty,
    End,
    Terminals,
    /// The non-terminals, or the line that opens the productions.
    Other,
}

#[derive(Clone, Copy, Debug)]
pub struct Header {
    pub key: Key,
    pub value: Span,
}

impl Header {
    /// `Start symbol: E`, `Terminals = { a, b }` and their like. Where `arrows` has the line's
    /// separator, a key that could be a non-terminal's name is one.
    pub fn parse(text: &str, line: Span, arrows: &[String]) -> Option<Self> {
        let mut chars = line.of(text).char_indices().take(LONGEST_KEY);
        let (at, _) = chars.find(|(_, c)| matches!(c, ':' | '='))?;
        let (written, rest) = line.of(text).split_at(at);
        let separator = line::arrow(rest)?;
        let is_words = written.chars().all(|c| c.is_alphabetic() || " _-".contains(c));
        if is_plainly_arrow(separator) || !is_words {
            return None;
        }
        let name: String = written.to_lowercase().chars().filter(|c| c.is_alphabetic()).collect();
        let (key, may_be_head) = key(&name)?;
        let value = Span::new(line.start + at + 1, line.end).trim(text);
        let is_list = matches!(key, Key::Terminals | Key::Other);
        let fits = is_list || value.of(text).split_whitespace().count() == 1;
        let is_rule = may_be_head && arrows.iter().any(|arrow| arrow == separator);
        if fits && !is_rule { Some(Self { key, value }) } else { None }
    }

    pub fn words<'a>(&self, text: &'a str) -> impl Iterator<Item = &'a str> + use<'a> {
        let value = self.value.of(text);
        let inner = value.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
        let words = inner.unwrap_or(value).split(|c: char| c.is_whitespace() || c == ',');
        words.filter(|word| !word.is_empty())
    }
}

/// The key, in English, Spanish, Portuguese or French, and whether it may be a rule's head too.
fn key(name: &str) -> Option<(Key, bool)> {
    Some(match name {
        "start" | "axiom" | "axioma" | "axiome" | "inicial" | "inicio" => (Key::Start, true),
        "startsymbol" | "startingsymbol" | "startvariable" | "initialsymbol" | "goalsymbol"
        | "simboloinicial" | "símboloinicial" => (Key::Start, false),
        "epssymbol" | "epsilonsymbol" | "emptysymbol" => (Key::Empty, false),
        "dollarsymbol" | "endsymbol" | "endmarker" => (Key::End, false),
        "terminals" | "terminales" | "terminais" | "terminaux" | "terminalsymbols" => {
            (Key::Terminals, false)
        }
        "nonterminals" | "noterminales" | "naoterminais" | "nãoterminais" | "nonterminaux"
        | "nonterminalsymbols" => (Key::Other, false),
        "variables" | "productions" | "producciones" | "produções" | "rules" => {
            (Key::Other, true)
        }
        _ => return None,
    })
}
