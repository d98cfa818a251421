//! Makes text of terminals, and checks with the real scanner that it lexes back to them.

use super::dice::Dice;
use super::lexemes::Lexemes;
use crate::grammar::{Grammar, Pattern, TerminalId};
use crate::input::Pager;
use crate::lexicon::Role;
use crate::lexicon::columns::Columns;
use crate::scanner::{Batch, Scanner};

/// How many lexemes are tried for a token that would fuse with the one before.
const MAX_LEXEMES_TRIED: usize = 10;

pub struct Speller<'a> {
    scanner: &'a Scanner,
    end: TerminalId,
    lexemes: Lexemes<'a>,
    /// For each token rule, the terminal of its tokens.
    terminals: Vec<Option<TerminalId>>,
    /// For each terminal, its token rules that can win.
    rules: Vec<Vec<usize>>,
    /// What may stand between two tokens, the best first.
    separators: Vec<String>,
}

impl<'a> Speller<'a> {
    pub fn new(grammar: &Grammar, scanner: &'a Scanner) -> Self {
        let columns = Columns::new(grammar);
        let lexemes = Lexemes::new(scanner.minimal(0));
        let mut terminals = Vec::new();
        let mut rules = vec![Vec::new(); grammar.terminals().len()];
        for (number, rule) in scanner.lexicon.rules.iter().enumerate() {
            let terminal = if rule.role == Role::Token { columns.find(&rule.name) } else { None };
            terminals.push(terminal);
            if let Some(terminal) = terminal
                && lexemes.can_win(number)
            {
                rules[terminal.index()].push(number);
            }
        }
        let mut speller =
            Self { scanner, end: grammar.end(), lexemes, terminals, rules, separators: Vec::new() };
        speller.separators = speller.find_separators();
        speller
    }

    /// A blank is best, then other skipped text, then nothing at all, and a line end is worst.
    fn find_separators(&mut self) -> Vec<String> {
        let mut separators = vec![" ".to_owned(), "\t".to_owned()];
        for (number, rule) in self.scanner.lexicon.rules.iter().enumerate() {
            if rule.role == Role::Skip {
                separators.extend(self.lexemes.of(number, None));
            }
        }
        separators.retain(|text| self.skips(text));
        let first_line_end = separators.iter().position(|text| text.contains('\n'));
        separators.insert(first_line_end.unwrap_or(separators.len()), String::new());
        separators
    }

    pub fn can_spell(&self, terminal: TerminalId) -> bool {
        terminal == self.end || !self.rules[terminal.index()].is_empty()
    }

    pub fn skips(&self, text: &str) -> bool {
        self.longest_match(&[text]).is_some_and(|(rule, length)| {
            length == text.len() && self.scanner.lexicon.rules[rule].role == Role::Skip
        })
    }

    /// The rule and the length of the longest match at the start of `parts`, taken as one text.
    fn longest_match(&self, parts: &[&str]) -> Option<(usize, usize)> {
        let dfa = self.scanner.minimal(0);
        let mut longest = None;
        let mut state = 0;
        let mut length = 0;
        for c in parts.iter().flat_map(|part| part.chars()) {
            let Some(next) = dfa.step(state, c) else { break };
            state = next;
            length += c.len_utf8();
            if let Some(rule) = dfa.accept[state] {
                longest = Some((rule, length));
            }
        }
        longest
    }

    /// With no `dice`, each terminal has its plainest lexeme. `None` if this try does not lex back.
    pub fn spell(
        &mut self,
        sentence: &[TerminalId],
        mut dice: Option<&mut Dice>,
    ) -> Option<String> {
        // `$` has no text, and no token can come after it.
        let length = sentence.iter().position(|&id| id == self.end).unwrap_or(sentence.len());
        let (tokens, after_end) = sentence.split_at(length);
        let mut text = String::new();
        let mut previous = String::new();
        for &terminal in tokens {
            previous = self.append(&mut text, &previous, terminal, dice.as_deref_mut())?;
        }
        let ends_properly = after_end.iter().all(|&id| id == self.end);
        if ends_properly && self.lexes_as(&text, tokens) { Some(text) } else { None }
    }

    /// Adds a separator and a lexeme of `terminal` to `text`, and returns the lexeme.
    fn append(
        &mut self,
        text: &mut String,
        previous: &str,
        terminal: TerminalId,
        mut dice: Option<&mut Dice>,
    ) -> Option<String> {
        for _ in 0..MAX_LEXEMES_TRIED {
            if let Some(lexeme) = self.lexeme(terminal, dice.as_deref_mut())
                && let Some(separator) = self.separator(previous, &lexeme)
            {
                text.push_str(separator);
                text.push_str(&lexeme);
                return Some(lexeme);
            }
        }
        None
    }

    fn lexeme(&mut self, terminal: TerminalId, mut dice: Option<&mut Dice>) -> Option<String> {
        let rule = match &mut dice {
            Some(dice) => dice.choose(self.rules_for_random_lexemes(terminal))?,
            None => *self.rules[terminal.index()].first()?,
        };
        match &self.scanner.lexicon.rules[rule].pattern {
            Pattern::Literal(text) => Some(text.clone()),
            _ => self.lexemes.of(rule, dice),
        }
    }

    /// A textbook's `id` matches its own spelling too, which suits a list but not a test.
    fn rules_for_random_lexemes(&self, terminal: TerminalId) -> &[usize] {
        let all = &self.scanner.lexicon.rules;
        let is_regex = |&rule: &usize| !matches!(all[rule].pattern, Pattern::Literal(_));
        match &self.rules[terminal.index()][..] {
            [own, others @ ..] if !all[*own].stated && others.iter().any(is_regex) => others,
            rules => rules,
        }
    }

    /// One with which `previous` ends where it should, and that does not run on into `next`.
    fn separator(&self, previous: &str, next: &str) -> Option<&str> {
        if previous.is_empty() {
            return Some("");
        }
        self.separators.iter().map(String::as_str).find(|&separator| {
            self.first_part_is_a_lexeme(&[previous, separator, next])
                && (separator.is_empty() || self.first_part_is_a_lexeme(&[separator, next]))
        })
    }

    fn first_part_is_a_lexeme(&self, parts: &[&str]) -> bool {
        self.longest_match(parts).is_some_and(|(_, length)| length == parts[0].len())
    }

    fn lexes_as(&self, text: &str, sentence: &[TerminalId]) -> bool {
        let pager = Pager::over(text.as_bytes(), self.scanner.decoding(None));
        let mut scan = self.scanner.scan(pager);
        let mut batch = Batch::default();
        let mut lexed = Vec::new();
        while scan.fill(&mut batch).unwrap_or(false) {
            for &kind in batch.kinds() {
                match self.terminals.get(usize::from(kind)) {
                    Some(&Some(terminal)) => lexed.push(terminal),
                    _ => return false,
                }
            }
        }
        lexed == sentence
    }
}
