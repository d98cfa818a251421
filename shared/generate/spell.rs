//! Makes text of terminals, and checks with the real scanner that it lexes back to them.

use fastrand::Rng;

use super::lexemes::Lexemes;
use crate::grammar::{Grammar, Pattern, TerminalId};
use crate::input::Pager;
use crate::lexicon::Role;
use crate::lexicon::columns::Columns;
use crate::scanner::{Batch, Scanner};

/// How many lexemes are tried for a token that would fuse with the one before.
const TRIES: usize = 10;

pub struct Speller<'a> {
    scanner: &'a Scanner,
    end: TerminalId,
    lexemes: Lexemes<'a>,
    /// The terminal of each rule's tokens, and the rules of each terminal that can win.
    terminals: Vec<Option<TerminalId>>,
    rules: Vec<Vec<usize>>,
    /// What may stand between two tokens, the best first.
    separators: Vec<String>,
}

impl<'a> Speller<'a> {
    pub fn new(grammar: &Grammar, scanner: &'a Scanner) -> Self {
        let (columns, mut lexemes) = (Columns::new(grammar), Lexemes::new(&scanner.minimal));
        let all = &scanner.lexicon.rules;
        let terminals: Vec<_> = all
            .iter()
            .map(|rule| columns.find(&rule.name).filter(|_| rule.role == Role::Token))
            .collect();
        let mut rules = vec![Vec::new(); grammar.terminals().len()];
        for (rule, terminal) in
            terminals.iter().enumerate().filter(|&(rule, _)| lexemes.can_win(rule))
        {
            terminal.iter().for_each(|terminal| rules[terminal.index()].push(rule));
        }
        let skipped: Vec<String> = (0..all.len())
            .filter(|&rule| all[rule].role == Role::Skip)
            .filter_map(|rule| lexemes.of(rule, None))
            .collect();
        let mut speller =
            Self { scanner, end: grammar.end(), lexemes, terminals, rules, separators: Vec::new() };
        let mut separators: Vec<String> = [" ", "\t"]
            .map(str::to_owned)
            .into_iter()
            .chain(skipped)
            .filter(|text| speller.skips(text))
            .collect();
        separators.insert(
            separators.iter().position(|text| text.contains('\n')).unwrap_or(separators.len()),
            String::new(),
        );
        speller.separators = separators;
        speller
    }

    pub fn can_spell(&self, terminal: TerminalId) -> bool {
        terminal == self.end || !self.rules[terminal.index()].is_empty()
    }

    pub fn skips(&self, text: &str) -> bool {
        self.longest([text, "", ""]).is_some_and(|(rule, length)| {
            length == text.len() && self.scanner.lexicon.rules[rule].role == Role::Skip
        })
    }

    /// The rule and the length of the longest match at the start of `parts`, taken as one text.
    fn longest(&self, parts: [&str; 3]) -> Option<(usize, usize)> {
        let dfa = &self.scanner.minimal;
        let steps = parts.into_iter().flat_map(str::chars).scan((0, 0), |(state, length), c| {
            (*state, *length) = (dfa.step(*state, c)?, *length + c.len_utf8());
            Some(dfa.accept[*state].map(|rule| (rule, *length)))
        });
        steps.flatten().last()
    }

    /// With no `rng`, each terminal has its plainest lexeme. `None` if this try does not lex back.
    pub fn spell(&mut self, sentence: &[TerminalId], mut rng: Option<&mut Rng>) -> Option<String> {
        // `$` has no text, and no token can come after it.
        let length = sentence.iter().position(|&id| id == self.end).unwrap_or(sentence.len());
        let (sentence, ends) = sentence.split_at(length);
        let (mut text, mut previous) = (String::new(), String::new());
        for &terminal in sentence {
            let (separator, lexeme) = (0..TRIES).find_map(|_| {
                let lexeme = self.lexeme(terminal, rng.as_deref_mut())?;
                Some((self.separator(&previous, &lexeme)?.to_owned(), lexeme))
            })?;
            text.extend([separator.as_str(), &lexeme]);
            previous = lexeme;
        }
        (ends.iter().all(|&id| id == self.end) && self.lexes_as(&text, sentence)).then_some(text)
    }

    fn lexeme(&mut self, terminal: TerminalId, mut rng: Option<&mut Rng>) -> Option<String> {
        let all = &self.scanner.lexicon.rules;
        let mut rules = &self.rules[terminal.index()][..];
        // A textbook's `id` matches its own spelling too, which suits a list but not a test.
        if let ([own, rest @ ..], true) = (rules, rng.is_some())
            && !all[*own].stated
            && rest.iter().any(|&rule| !matches!(all[rule].pattern, Pattern::Literal(_)))
        {
            rules = rest;
        }
        let rule = *rng.as_mut().map_or(rules.first(), |rng| rng.choice(rules))?;
        match &all[rule].pattern {
            Pattern::Literal(text) => Some(text.clone()),
            _ => self.lexemes.of(rule, rng),
        }
    }

    /// One with which `previous` ends where it should, and that does not run on into `next`.
    fn separator(&self, previous: &str, next: &str) -> Option<&str> {
        let ends_after = |parts: [&str; 3]| {
            parts[0].is_empty()
                || self.longest(parts).is_some_and(|(_, length)| length == parts[0].len())
        };
        let fits = |separator: &&String| {
            ends_after([previous, separator, next]) && ends_after([separator, next, ""])
        };
        if previous.is_empty() {
            Some("")
        } else {
            self.separators.iter().find(fits).map(String::as_str)
        }
    }

    fn lexes_as(&mut self, text: &str, sentence: &[TerminalId]) -> bool {
        let pager = Pager::over(text.as_bytes(), self.scanner.decoding(None));
        let mut batch = Batch::default();
        let (mut scan, mut lexed) = (self.scanner.scan(pager), Vec::new());
        while scan.fill(&mut batch).unwrap_or(false) {
            lexed.extend(
                batch
                    .kinds()
                    .iter()
                    .map(|&kind| self.terminals.get(usize::from(kind)).copied().flatten()),
            );
        }
        lexed.into_iter().eq(sentence.iter().copied().map(Some))
    }
}
