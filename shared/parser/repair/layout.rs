//! What a fault does to the layout tokens of a language with `%indent`. The scanner has made those
//! from the text as it is, and a repair of the tokens does not change that.

use super::roles::{Role, Roles};
use super::window::Window;
use crate::grammar::{Grammar, TerminalId};
use crate::parser::error::{Edit, Repair};

/// A closer that is forgotten at the end of a line takes the NEWLINE with it, so one slip needs two
/// insertions. These are such edits before the token `at`.
pub fn closers_with_a_line_end(at: usize, window: &Window, roles: &Roles) -> Vec<Edit> {
    let mut edits = Vec::new();
    let Some(indentation) = &roles.grammar.directives.indentation else { return edits };
    if at == 0 || !window.starts_line(at) || roles.of(window.terminals[at - 1]) == Role::Layout {
        return edits;
    }
    let [newline, _, _] = &indentation.names;
    let Some(newline) = roles.grammar.terminals().find(|&id| roles.grammar[id].name == *newline)
    else {
        return edits;
    };
    for (_, closer) in &indentation.brackets {
        if let Some(closer) = roles.keyword_spelt(closer.as_bytes()) {
            edits.push(Edit { at, delete: 0, insert: vec![closer, newline] });
        }
    }
    edits
}

/// Whether `repair` only inserts or deletes DEDENTs. Nobody types one: it is missing or extra because an
/// earlier repair has inserted or deleted its INDENT.
pub fn is_forced_by_layout(grammar: &Grammar, repair: &Repair) -> bool {
    let Some(indentation) = &grammar.directives.indentation else { return false };
    let [_, _, dedent] = &indentation.names;
    repair.edit.insert.iter().all(|&terminal| grammar[terminal].name == *dedent)
        && repair.deleted.iter().all(|token| *token.name == **dedent)
}

/// Whether `repair` shows that a bracket was left open between which lines do not count. The scanner
/// has then made no layout token for the rest of the input, so every line would get an error.
pub fn hides_the_layout(grammar: &Grammar, repair: &Repair) -> bool {
    let Some(indentation) = &grammar.directives.indentation else { return false };
    let change = |text: &[u8]| {
        let opens = indentation.brackets.iter().any(|(opener, _)| opener.as_bytes() == text);
        let closes = indentation.brackets.iter().any(|(_, closer)| closer.as_bytes() == text);
        isize::from(opens) - isize::from(closes)
    };
    let text = |terminal: TerminalId| grammar.keyword(terminal).unwrap_or_default().as_bytes();
    let written: isize = repair.deleted.iter().map(|token| change(&token.lexeme)).sum();
    let meant: isize = repair.edit.insert.iter().map(|&terminal| change(text(terminal))).sum();
    written > meant
}
