//! The message for a syntax error, `expected … after …, found …`, and the wording of a repair.

use crate::diagnostic::{Position, list, quoted, shorten};
use crate::grammar::{Grammar, TerminalId};
use crate::parser::{ErrorKind, ParseError, Placement, Repair, SyntaxError};
use crate::tokens::Token;

const END: &str = "end of input";
/// A longer list of what could come is cut.
const LISTED: usize = 60;

pub fn message(grammar: &Grammar, error: &SyntaxError) -> String {
    let after = match &error.after {
        Some(token) => format!("after {}", written(token)),
        None => "at the start".to_owned(),
    };
    let found = match &error.found {
        Some(token) => found(grammar, token),
        None => END.to_owned(),
    };
    format!("expected {} {after}, found {found}", expected(grammar, &error.expected))
}

fn expected(grammar: &Grammar, terminals: &[TerminalId]) -> String {
    if terminals.is_empty() {
        return "nothing that the table has an entry for".to_owned();
    }
    let mut names: Vec<String> =
        terminals.iter().take(LISTED).map(|&id| terminal(grammar, id)).collect();
    if terminals.len() > LISTED {
        names.push(format!("{} others", terminals.len() - LISTED));
    }
    list(names, "or")
}

fn terminal(grammar: &Grammar, id: TerminalId) -> String {
    if id == grammar.end() { END.to_owned() } else { shorten(&grammar[id].spelling) }
}

/// What a person would type for a terminal, where that is one text.
fn to_type(grammar: &Grammar, id: TerminalId) -> String {
    match grammar.keyword(id) {
        Some(text) => quoted(text.as_bytes()),
        None => terminal(grammar, id),
    }
}

/// A token's lexeme, or its NAME if it has none, as a layout token may not.
fn written(token: &Token) -> String {
    if token.lexeme.is_empty() { shorten(&token.name) } else { quoted(&token.lexeme) }
}

fn found(grammar: &Grammar, token: &Token) -> String {
    let mut shown = written(token);
    if !token.lexeme.is_empty() && !token.name.as_bytes().eq_ignore_ascii_case(&token.lexeme) {
        shown = format!("{} {shown}", shorten(&token.name));
    }
    if token.terminal.is_none()
        && !grammar.directives.defined_names().any(|own| own == &*token.name)
    {
        shown += ", which the grammar does not have";
    }
    shown
}

/// Words the repairs of one error.
pub struct Advice<'a> {
    pub grammar: &'a Grammar,
    /// The number of the token at which the error was noticed.
    pub noticed: usize,
    /// Without positions in the source, places are given by the tokens' numbers.
    pub has_positions: bool,
}

impl Advice<'_> {
    /// What to do about `error`, if there is anything to say.
    pub fn for_error(&self, error: &ParseError) -> Option<String> {
        let Some(repair) = &error.repair else {
            let ErrorKind::Syntax(syntax_error) = &error.kind else { return None };
            syntax_error.found.as_ref()?;
            return Some("no small edit repairs this, so text is skipped".to_owned());
        };
        // Of a malformed number, an open string or a wrong indentation, the error says all that helps.
        let is_lexical = matches!(error.kind, ErrorKind::Lexical);
        let has_no_text = repair.deleted.iter().any(|token| token.lexeme.is_empty());
        if is_lexical && (self.makes_up_text(repair) || repair.loses_text || has_no_text) {
            return None;
        }
        // A bad dedent has no text that could be deleted.
        let deletes_no_text = repair.deleted.iter().all(|token| token.lexeme.is_empty());
        if is_lexical && repair.edit.insert.is_empty() && deletes_no_text {
            return None;
        }
        let mut advice = self.word(repair);
        if self.makes_up_text(repair) {
            advice += " (its text would have to be made up)";
        }
        if let Some(other) = &error.runner_up
            && !other.loses_text
        {
            advice += &format!(", or else {}", self.word(other));
        }
        Some(advice)
    }

    fn makes_up_text(&self, repair: &Repair) -> bool {
        let is_open =
            |&id: &TerminalId| self.grammar.keyword(id).is_none() && !self.grammar.is_layout(id);
        repair.edit.insert.iter().any(is_open)
    }

    fn word(&self, repair: &Repair) -> String {
        let typed = repair.edit.insert.iter().map(|&id| to_type(self.grammar, id));
        let inserted = typed.collect::<Vec<_>>().join(" ");
        let mut advice = if repair.deleted.is_empty() {
            format!("insert {inserted}{}", self.gap(repair))
        } else if inserted.is_empty() {
            format!("delete {}", self.deleted(repair))
        } else if repair.is_misspelling {
            format!("replace {} with the keyword {inserted}", self.deleted(repair))
        } else {
            format!("replace {} with {inserted}", self.deleted(repair))
        };
        if let Some(opener) = repair.closes {
            let place = self.place(opener.number, opener.position);
            advice +=
                &format!(" to close the {} at {place}", to_type(self.grammar, opener.terminal));
        }
        advice
    }

    /// Where an insertion goes, unless that is just before the error.
    fn gap(&self, repair: &Repair) -> String {
        let at = repair.edit.at;
        match (&repair.previous, &repair.next) {
            _ if at == self.noticed => String::new(),
            (Some(previous), _) if repair.placement != Placement::NextLine => {
                format!(" after {} at {}", written(previous), self.place(at - 1, previous.position))
            }
            (_, Some(next)) => {
                format!(" before {} at {}", written(next), self.place(at, next.position))
            }
            (_, None) => String::new(),
        }
    }

    /// The tokens that a repair deletes, and their place unless that is the error's.
    fn deleted(&self, repair: &Repair) -> String {
        let tokens = repair.deleted.iter().map(written).collect::<Vec<_>>().join(" ");
        if repair.edit.at == self.noticed {
            return tokens;
        }
        format!("{tokens} at {}", self.place(repair.edit.at, repair.deleted[0].position))
    }

    fn place(&self, number: usize, position: Position) -> String {
        if self.has_positions { position.to_string() } else { format!("token {}", number + 1) }
    }
}
