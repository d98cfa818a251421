//! Makes text of terminals, and checks with the real scanner that it lexes back to them.

use super::bridge;
use super::dice::Dice;
use super::lexemes::Lexemes;
use crate::grammar::{Grammar, Pattern, TerminalId};
use crate::input::Pager;
use crate::lexicon::columns::Columns;
use crate::lexicon::{Layout, Role};
use crate::scanner::{Batch, ModeStack, Probe, Scanner};

/// How many lexemes are tried for a token that would fuse with the one before.
const MAX_LEXEMES_TRIED: usize = 10;
/// What is tried between the opening and the closing text of a token with `until`.
const INSIDES: [&str; 4] = ["", " text ", "text", "\ntext\n"];
const ONE_LEVEL: &str = "    ";

pub struct Speller<'a> {
    scanner: &'a Scanner,
    end: TerminalId,
    /// For each token rule, the terminal of its tokens.
    terminals: Vec<Option<TerminalId>>,
    modes: Vec<Mode<'a>>,
}

/// What can be written in one mode.
struct Mode<'a> {
    lexemes: Lexemes<'a>,
    /// For each terminal, its token rules that can win.
    rules: Vec<Vec<usize>>,
    /// What may stand between two tokens, the best first.
    separators: Vec<String>,
}

/// A text as far as it is written, and what the scanner would know after it.
#[derive(Default)]
struct Writing {
    text: String,
    modes: ModeStack,
    /// The last lexeme. At the start of a line there is none that the next could fuse with.
    previous: Option<Written>,
    levels: usize,
}

#[derive(Clone, Copy)]
struct Written {
    start: usize,
    mode: usize,
    rule: usize,
}

impl<'a> Speller<'a> {
    pub fn new(grammar: &Grammar, scanner: &'a Scanner) -> Self {
        let columns = Columns::new(grammar);
        let mut terminals = Vec::new();
        for rule in &scanner.lexicon.rules {
            let is_seen =
                matches!(rule.role, Role::Token | Role::Layout) && !rule.is_hidden && !rule.more;
            terminals.push(if is_seen { columns.find(&rule.name) } else { None });
        }
        let mut speller = Self { scanner, end: grammar.end(), terminals, modes: Vec::new() };
        for mode in 0..scanner.lexicon.modes.len() {
            let mut lexemes = Lexemes::new(scanner.minimal(mode));
            let mut rules = vec![Vec::new(); grammar.terminals().len()];
            for (rule, terminal) in speller.terminals.iter().enumerate() {
                if let Some(terminal) = terminal
                    && lexemes.can_win(rule)
                {
                    rules[terminal.index()].push(rule);
                }
            }
            let separators = speller.find_separators(mode, &mut lexemes);
            speller.modes.push(Mode { lexemes, rules, separators });
        }
        speller
    }

    /// A blank is best, then other skipped text, then nothing at all, and a line end is worst.
    fn find_separators(&self, mode: usize, lexemes: &mut Lexemes) -> Vec<String> {
        let mut separators = vec![" ".to_owned(), "\t".to_owned()];
        for (number, rule) in self.scanner.lexicon.rules.iter().enumerate() {
            if rule.role == Role::Skip {
                separators.extend(lexemes.of(number, None));
            }
        }
        separators.retain(|text| self.skips(mode, text));
        let first_line_end = separators.iter().position(|text| text.contains('\n'));
        separators.insert(first_line_end.unwrap_or(separators.len()), String::new());
        separators
    }

    pub fn can_spell(&self, terminal: TerminalId) -> bool {
        terminal == self.end
            || self.layout_rule(terminal).is_some()
            || self.modes.iter().any(|mode| !mode.rules[terminal.index()].is_empty())
    }

    /// Whether a line end after any text changes none of its tokens.
    pub fn ignores_last_line_end(&self) -> bool {
        let has_no_context = |mode| self.scanner.minimal(mode).accept_if.iter().all(Vec::is_empty);
        (0..self.modes.len()).all(|mode| self.skips(mode, "\n") && has_no_context(mode))
    }

    /// Whether `text` is one lexeme, which has no effect at all.
    fn skips(&self, mode: usize, text: &str) -> bool {
        Probe::new(self.scanner, text.as_bytes()).lexeme(mode, 0).is_some_and(|(rule, end)| {
            let rule = &self.scanner.lexicon.rules[rule];
            let is_unseen = rule.role == Role::Skip || (rule.is_hidden && !rule.more);
            end == text.len() && is_unseen && rule.mode_changes.is_empty()
        })
    }

    /// Which of `%indent`'s three tokens `terminal` is.
    fn layout_rule(&self, terminal: TerminalId) -> Option<u16> {
        self.scanner.lexicon.layout.as_ref()?;
        let rules = [Layout::NEWLINE, Layout::INDENT, Layout::DEDENT];
        rules.into_iter().find(|&rule| self.terminals[usize::from(rule)] == Some(terminal))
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
        let mut writing = Writing::default();
        for &terminal in tokens {
            match self.layout_rule(terminal) {
                Some(Layout::NEWLINE) => {
                    writing.text.push('\n');
                    writing.previous = None;
                }
                Some(Layout::INDENT) => writing.levels += 1,
                Some(_) => writing.levels = writing.levels.checked_sub(1)?,
                None => self.write_token(&mut writing, terminal, dice.as_deref_mut())?,
            }
        }
        if after_end.iter().any(|&id| id != self.end) {
            return None;
        }
        self.write_bridge(&mut writing, |_, modes| modes.depth() == 0);
        // The last token's trailing context may ask for some skipped text.
        let separators = &self.modes[writing.modes.mode].separators;
        let endings = [""].into_iter().chain(separators.iter().map(String::as_str));
        endings.map(|ending| writing.text.clone() + ending).find(|text| self.lexes_as(text, tokens))
    }

    fn write_token(
        &mut self,
        writing: &mut Writing,
        terminal: TerminalId,
        mut dice: Option<&mut Dice>,
    ) -> Option<()> {
        self.write_bridge(writing, |speller, modes| {
            !speller.modes[modes.mode].rules[terminal.index()].is_empty()
        })?;
        let mode = writing.modes.mode;
        for tried in 1..=MAX_LEXEMES_TRIED {
            let rule = match &mut dice {
                Some(dice) => dice.choose(self.rules_for_random_lexemes(mode, terminal))?,
                None => *self.modes[mode].rules[terminal.index()].first()?,
            };
            if let Some(lexeme) = self.lexeme(mode, rule, dice.as_deref_mut())
                && self.write(writing, rule, &lexeme, tried == MAX_LEXEMES_TRIED).is_some()
            {
                return Some(());
            }
        }
        None
    }

    /// Writes what skipped text it takes to reach modes that are the goal.
    fn write_bridge(
        &mut self,
        writing: &mut Writing,
        is_goal: impl Fn(&Self, &ModeStack) -> bool,
    ) -> Option<()> {
        let can_win = |rule: usize, mode: usize| self.modes[mode].lexemes.can_win(rule);
        let lexicon = &self.scanner.lexicon;
        for rule in bridge::rules(lexicon, &writing.modes, can_win, |modes| is_goal(self, modes))? {
            let lexeme = self.lexeme(writing.modes.mode, rule, None)?;
            self.write(writing, rule, &lexeme, true)?;
        }
        Some(())
    }

    /// Adds a separator and a lexeme of `rule`, and makes the rule's changes of mode.
    fn write(
        &self,
        writing: &mut Writing,
        rule: usize,
        lexeme: &str,
        is_last_try: bool,
    ) -> Option<()> {
        let mode = writing.modes.mode;
        let separator = match writing.previous {
            Some(previous) => self.separator(writing, previous, lexeme, is_last_try)?,
            None => &ONE_LEVEL.repeat(writing.levels),
        };
        writing.modes.apply(self.scanner.mode_changes(rule as u16), 0..0).ok()?;
        writing.text.push_str(separator);
        writing.previous = Some(Written { start: writing.text.len(), mode, rule });
        writing.text.push_str(lexeme);
        Some(())
    }

    fn lexeme(&mut self, mode: usize, rule: usize, mut dice: Option<&mut Dice>) -> Option<String> {
        let opening = match &self.scanner.lexicon.rules[rule].pattern {
            Pattern::Literal(text) => text.clone(),
            _ => self.modes[mode].lexemes.of(rule, dice.as_deref_mut())?,
        };
        let Some(closing) = self.scanner.closing_text(rule as u16, opening.as_bytes()) else {
            return Some(opening);
        };
        let mut insides = INSIDES;
        if let Some(dice) = dice {
            insides.rotate_left(dice.between(1, INSIDES.len()));
        }
        let mut lexemes = insides.into_iter().map(|inside| format!("{opening}{inside}{closing}"));
        lexemes.find(|lexeme| self.starts_with(mode, &[lexeme]) == Some(rule))
    }

    /// A textbook's `id` matches its own spelling too, which suits a list but not a test.
    fn rules_for_random_lexemes(&self, mode: usize, terminal: TerminalId) -> &[usize] {
        let all = &self.scanner.lexicon.rules;
        let is_regex = |&rule: &usize| !matches!(all[rule].pattern, Pattern::Literal(_));
        match &self.modes[mode].rules[terminal.index()][..] {
            [own, others @ ..] if !all[*own].stated && others.iter().any(is_regex) => others,
            rules => rules,
        }
    }

    /// One with which `previous` ends where it should, and that does not run on into `next`.
    fn separator(
        &self,
        writing: &Writing,
        previous: Written,
        next: &str,
        is_last_try: bool,
    ) -> Option<&str> {
        let mode = writing.modes.mode;
        let lexeme = &writing.text[previous.start..];
        let fits = |separator: &&String| {
            let rule = self.starts_with(previous.mode, &[lexeme, separator, next]);
            rule.is_some_and(|rule| self.terminals[rule] == self.terminals[previous.rule])
                && (separator.is_empty() || self.starts_with(mode, &[separator, next]).is_some())
        };
        if let Some(separator) = self.modes[mode].separators.iter().find(fits) {
            return Some(separator);
        }
        // Trailing context may look further than `next`. The check of the whole text then decides.
        let dfa = self.scanner.minimal(previous.mode);
        let has_context = dfa.run(lexeme).is_some_and(|state| !dfa.accept_if[state].is_empty());
        if is_last_try && has_context { Some("") } else { None }
    }

    /// The rule of the first lexeme of `parts`, taken as one text, if that is just the first part.
    fn starts_with(&self, mode: usize, parts: &[&str]) -> Option<usize> {
        let text = parts.concat();
        let (rule, end) = Probe::new(self.scanner, text.as_bytes()).lexeme(mode, 0)?;
        (end == parts[0].len()).then_some(rule)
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
