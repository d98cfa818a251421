//! The DFAs of all modes as one, which also does some of what the plain scanner does around them:
//! it reads the insides of comments, and tests context that one byte decides.

use super::returns::Returns;
use crate::lexicon::Role;
use crate::scanner::bytes::{DEAD, NO_RULE};
use crate::scanner::closing;
use crate::scanner::tables::Scanner;

/// A target that says that the lexeme needs the plain scanner, however its state would end it.
pub const UNSURE: u16 = DEAD - 1;

/// A longer closing text is left to the plain scanner, since each of its bytes needs a state.
const LONGEST_CLOSING: usize = 16;

pub struct Joined {
    pub states: Vec<State>,
    /// The start state of each mode.
    pub starts: Vec<u16>,
}

#[derive(Clone)]
pub struct State {
    /// The target on each byte: a state, `DEAD` or [`UNSURE`].
    pub next: [u16; 256],
    pub mode: usize,
    pub kind: u16,
    /// What it means if the DFA dies here.
    pub ending: Ending,
    /// The mode in which the next lexeme is then read. After trouble, that is a guess.
    pub next_mode: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Skip,
    Token,
    /// The plain scanner is needed: to back up, for an error, or for a rule beyond this DFA.
    Trouble,
}

/// What the DFA of one mode does in a state, given the next byte.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Step {
    Move(u16),
    /// The lexeme ends, and matches this rule or `NO_RULE`.
    End(u16),
    Unsure,
}

impl Joined {
    /// `None` if it has too many states.
    pub fn new(scanner: &Scanner) -> Option<Self> {
        let returns = Returns::new(&scanner.lexicon);
        let mut joined = Self { states: Vec::new(), starts: Vec::new() };
        for (mode, tables) in scanner.modes.iter().enumerate() {
            let builder = Builder { scanner, returns: &returns, mode };
            let start = u16::try_from(joined.states.len()).ok()?;
            joined.starts.push(start);
            for state in 0..tables.bytes.next.len() {
                joined.add(builder.state(state as u16, start)?)?;
            }
            builder.add_insides(&mut joined, usize::from(start))?;
        }
        Some(joined)
    }

    pub fn add(&mut self, state: State) -> Option<u16> {
        if self.states.len() >= usize::from(UNSURE) {
            return None;
        }
        self.states.push(state);
        Some((self.states.len() - 1) as u16)
    }

    /// The state that `state` moves to on `byte`, if there is one.
    pub fn target(&self, state: u16, byte: u8) -> Option<u16> {
        let target = self.states[usize::from(state)].next[usize::from(byte)];
        (target < UNSURE).then_some(target)
    }
}

impl State {
    /// One that accepts nothing.
    pub fn unfinished(next: [u16; 256], mode: usize) -> Self {
        Self { next, mode, kind: NO_RULE, ending: Ending::Trouble, next_mode: mode }
    }
}

/// Makes the states of one mode.
struct Builder<'a> {
    scanner: &'a Scanner,
    returns: &'a Returns,
    mode: usize,
}

impl Builder<'_> {
    /// The mode's own `state`, where the mode's states are numbered from `start`.
    fn state(&self, state: u16, start: u16) -> Option<State> {
        let tables = &self.scanner.modes[self.mode];
        let mut kind = tables.bytes.accept[usize::from(state)];
        let mut next = tables.bytes.next[usize::from(state)];
        let has_context = !tables.rules_with_context(state).is_empty();
        if has_context {
            (kind, next) = self.with_context(state);
        }
        if usize::from(start) + tables.bytes.next.len() >= usize::from(UNSURE) {
            return None;
        }
        for target in &mut next {
            if *target < UNSURE {
                *target += start;
            }
        }
        if kind == NO_RULE {
            return Some(State::unfinished(next, self.mode));
        }
        let mut state = self.accepting(kind, next);
        if self.scanner.kind(kind).has_closing {
            state.ending = Ending::Trouble;
        }
        Some(state)
    }

    /// A state in which a lexeme of `kind` is complete.
    fn accepting(&self, kind: u16, next: [u16; 256]) -> State {
        let facts = self.scanner.kind(kind);
        let changes = self.scanner.mode_changes(kind);
        let after = self.returns.next_mode(self.mode, changes);
        let ending = if facts.is_error || !after.is_certain || changes.len() > 1 {
            Ending::Trouble
        } else if facts.is_kept || facts.changes_mode {
            Ending::Token
        } else {
            Ending::Skip
        };
        State { next, mode: self.mode, kind, ending, next_mode: after.mode }
    }

    /// A state can have only one kind. It gets the one that most bytes end it with, and the other
    /// bytes are left to the plain scanner. So `1.` with `(?!\.)` is fast but for before a dot.
    fn with_context(&self, state: u16) -> (u16, [u16; 256]) {
        let steps: [Step; 256] = std::array::from_fn(|byte| self.step(state, byte as u8));
        let votes = |kind: &u16| steps.iter().filter(|&&step| step == Step::End(*kind)).count();
        let candidates = self.scanner.minimal(self.mode).candidates(usize::from(state));
        let kind = candidates.map(|rule| rule as u16).max_by_key(votes).unwrap_or(NO_RULE);
        let next = steps.map(|step| match step {
            Step::Move(target) => target,
            Step::End(own) if own == kind => DEAD,
            Step::End(_) | Step::Unsure => UNSURE,
        });
        (kind, next)
    }

    /// As `Matcher::test_contexts` and the move after it, but with one byte to go by.
    fn step(&self, state: u16, byte: u8) -> Step {
        let tables = &self.scanner.modes[self.mode];
        let mut accepted = tables.bytes.accept[usize::from(state)];
        let mut first_undecided = NO_RULE;
        let mut from = usize::from(state);
        for &rule in tables.rules_with_context(state) {
            let if_it_holds = tables.minimal.after_context(from, rule);
            match self.scanner.contexts.holds_before(rule, byte) {
                Some(true) => {
                    accepted = accepted.min(rule as u16);
                    from = if_it_holds;
                }
                Some(false) => {}
                None if if_it_holds != from => return Step::Unsure,
                None => first_undecided = first_undecided.min(rule as u16),
            }
        }
        match tables.bytes.step(from as u16, byte) {
            DEAD if first_undecided < accepted => Step::Unsure,
            DEAD => Step::End(accepted),
            target => Step::Move(target),
        }
    }

    /// Leads each state that accepts an opening text on into the inside of its comment or token.
    fn add_insides(&self, joined: &mut Joined, start: usize) -> Option<()> {
        let minimal = self.scanner.minimal(self.mode);
        let mut inside_of_rule = rustc_hash::FxHashMap::default();
        for state in 0..minimal.states() {
            let Some(rule) = minimal.accept[state] else { continue };
            let kind = rule as u16;
            let Some(close) = self.simple_closing(kind) else { continue };
            if !minimal.accept_if[state].is_empty() {
                continue;
            }
            let inside = match inside_of_rule.get(&rule) {
                Some(&inside) => inside,
                None => self.add_inside(joined, kind, close)?,
            };
            inside_of_rule.insert(rule, inside);
            // What no longer token takes belongs to the inside.
            let mut opened = joined.states[usize::from(inside)].clone();
            for (own, target) in joined.states[start + state].next.iter().zip(&mut opened.next) {
                if *own != DEAD {
                    *target = *own;
                }
            }
            joined.states[start + state] = opened;
        }
        Some(())
    }

    /// The text that closes a lexeme of `kind`, if a few states can find it. It is empty for a
    /// comment that ends with its line.
    fn simple_closing(&self, kind: u16) -> Option<&str> {
        let lexicon = &self.scanner.lexicon;
        let rule = &lexicon.rules[usize::from(kind)];
        let close = match &rule.role {
            Role::Comment(comment) if comment.nested => return None,
            Role::Comment(comment) => comment.close.as_deref().unwrap_or_default(),
            _ if rule.until.is_some() => self.scanner.until(kind).fixed_text()?,
            _ => return None,
        };
        let is_simple = close.len() <= LONGEST_CLOSING
            && !lexicon.utf8_only
            && !closing::needs_folding(close, lexicon.ignore_case);
        is_simple.then_some(close)
    }

    /// Adds a state for each prefix of `close`, and returns that of the empty one.
    fn add_inside(&self, joined: &mut Joined, kind: u16, close: &str) -> Option<u16> {
        let close = close.as_bytes();
        let inside = joined.states.len() as u16;
        inside.checked_add(close.len() as u16)?;
        if close.is_empty() {
            let mut next = [inside; 256];
            next[usize::from(b'\n')] = DEAD;
            next[usize::from(b'\r')] = DEAD;
            return joined.add(self.accepting(kind, next));
        }
        for seen in 0..close.len() {
            let mut next = [inside; 256];
            for &byte in close {
                let text = [&close[..seen], &[byte]].concat();
                let matched = (0..=text.len()).rfind(|&length| text.ends_with(&close[..length]));
                next[usize::from(byte)] = inside + matched.unwrap_or(0) as u16;
            }
            joined.add(State::unfinished(next, self.mode))?;
        }
        joined.add(self.accepting(kind, [DEAD; 256]))?;
        Some(inside)
    }
}
