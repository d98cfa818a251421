//! The rules that `%indent` adds.
//!
//! One of them matches a whole run of white space that has a line end in it. No `%skip` for white
//! space can match more, so that rule sees every line end, except those that another rule takes on
//! purpose, as `%skip /\\\n/` does. `scanner::layout` then makes the tokens of what it matches.

use super::rule::{LAYOUT, Layout, LexRule, Lexicon, MAIN, Role};
use crate::grammar::{Indentation, Pattern};

/// No character after this one is white space.
const LAST_WHITE_SPACE: char = '\u{3000}';

impl Lexicon {
    pub(super) fn add_layout(&mut self, indentation: &Indentation) {
        let blanks = self.blanks();
        let line_end = Pattern::Regex(format!(r"[{blanks}]*\n[{blanks}\n]*"));
        let mut rules = indentation.names.clone().map(|name| LexRule {
            name,
            category: LAYOUT.to_owned(),
            role: Role::Layout,
            pattern: Pattern::Literal(String::new()),
            until: None,
            modes: Vec::new(),
            mode_changes: Vec::new(),
            more: false,
            is_hidden: false,
            span: indentation.span,
            stated: true,
            is_symbol: false,
        });
        let newline = &mut rules[usize::from(Layout::NEWLINE)];
        newline.pattern = line_end;
        newline.modes = vec![MAIN];
        self.rules.splice(0..0, rules);
        self.layout =
            Some(Layout { brackets: indentation.brackets.clone(), span: indentation.span });
    }

    /// The white space that may stand around a line end, as the inside of a regex's class: all that
    /// the grammar skips, the space, and the tab unless an `%error` takes it.
    fn blanks(&self) -> String {
        let part = self.part(|rule| {
            rule.modes.contains(&MAIN) && matches!(rule.role, Role::Skip | Role::Error(_))
        });
        let mut blanks = String::from(" ");
        // A mistake in these rules is reported when all rules are compiled.
        let Ok(compiled) = part.compile(&mut Vec::new()) else { return blanks };
        let dfa = &compiled.modes[MAIN].minimal;
        for character in '\0'..=LAST_WHITE_SPACE {
            if !character.is_whitespace() || character == '\n' || character == ' ' {
                continue;
            }
            let is_blank = match dfa.step(0, character).and_then(|state| dfa.accept[state]) {
                Some(rule) => part.rules[rule].role == Role::Skip,
                None => character == '\t',
            };
            if is_blank {
                blanks.extend(character.escape_default());
            }
        }
        blanks
    }
}
