//! All that the scanner knows of a language. It is built once, and shared by all inputs.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::bytes::{ByteDfa, DEAD};
use super::closing::Until;
use super::context::Contexts;
use super::errors::LexicalError;
use super::fast::table::Restarting;
use super::lazy::tables::{LazyTables, cheap_dfas};
use crate::automaton::{Dfa, TooLarge};
use crate::diagnostic::{Remark, quoted};
use crate::grammar::Pattern;
use crate::input::{Decoding, Encoding};
use crate::lexicon::{Compiled, ERROR, Layout, LexRule, Lexicon, MAIN, ModeChange, Role};
use crate::limits;
use crate::vector::Level;

/// A token's *kind* is the number of its rule. After those come the kinds of [`LexicalError`], once
/// for each mode.
pub struct Scanner {
    pub lexicon: Lexicon,
    /// The fast scanner's vector instructions. With `None`, the plain scanner does all the work.
    pub level: Option<Level>,
    pub(super) modes: Vec<ModeTables>,
    /// With this, the DFAs in `modes` have no move, and only `lazy` scans.
    pub(super) lazy: Option<LazyTables>,
    pub(super) contexts: Contexts,
    pub(super) kinds: Vec<Kind>,
    /// By the number of the rule.
    untils: FxHashMap<u16, Until>,
    needs_cr: bool,
    /// Built when the first input is long enough to repay it; `None` if it would be too large.
    pub(super) restarting: OnceLock<Option<Restarting>>,
}

pub(super) struct ModeTables {
    pub minimal: Dfa,
    pub bytes: ByteDfa,
    /// Some rule of the mode has trailing context.
    pub has_context: bool,
    /// The marks that open a string, found at the first error.
    quotes: OnceLock<Vec<u8>>,
}

/// What the hot loops ask about a kind of token.
#[derive(Clone, Copy)]
#[repr(align(8))]
pub(super) struct Kind {
    /// Its tokens are handed on.
    pub is_kept: bool,
    pub is_error: bool,
    pub has_closing: bool,
    pub changes_mode: bool,
    pub on_layout: Effect,
}

/// What a token means to `%indent`.
#[derive(Clone, Copy)]
pub(super) struct Effect {
    /// It is no part of a line, but a line end or a comment.
    pub is_break: bool,
    /// It opens a bracket (1), closes one (-1), or does neither.
    pub brackets: i8,
    /// Only its lexeme tells that.
    pub may_be_bracket: bool,
}

impl Effect {
    const CONTENT: Self = Self { is_break: false, brackets: 0, may_be_bracket: false };
    const BREAK: Self = Self { is_break: true, ..Self::CONTENT };
}

/// The marks with which a token that fails is taken for a string.
const QUOTES: [u8; 3] = *b"\"'`";

impl Scanner {
    /// With `comments`, they are tokens too.
    pub fn new(
        mut lexicon: Lexicon,
        comments: bool,
        remarks: &mut Vec<Remark>,
    ) -> Result<Self, Remark> {
        if lexicon.rules.len() > limits::DFA_STATES {
            return Err(lexicon.too_large(None));
        }
        let (patterns, modes, lazy) = if lexicon.is_antlr {
            let (modes, lazy) = antlr_tables(&mut lexicon, remarks)?;
            (Vec::new(), modes, lazy)
        } else {
            let Compiled { patterns, modes: automata } = lexicon.compile(remarks)?;
            let modes = ModeTables::of_each(automata.into_iter().map(|mode| mode.minimal));
            (patterns, modes.map_err(|TooLarge| lexicon.too_large(None))?, None)
        };
        let mut untils = FxHashMap::default();
        for (rule, pattern) in patterns.iter().enumerate() {
            if !pattern.closing.is_empty() {
                let until =
                    Until::new(pattern).map_err(|TooLarge| lexicon.too_large(Some(rule)))?;
                untils.insert(rule as u16, until);
            }
        }
        let mut kinds: Vec<Kind> =
            lexicon.rules.iter().map(|rule| Kind::of(rule, comments)).collect();
        kinds.resize(kinds.len() + LexicalError::ALL.len() * modes.len(), Kind::ERROR);

        let mut scanner = Self {
            level: Some(Level::best()),
            contexts: Contexts::new(&patterns).map_err(|rule| lexicon.too_large(Some(rule)))?,
            needs_cr: lexicon.needs_cr(&patterns, modes.iter().map(|mode| &mode.minimal)),
            lexicon,
            modes,
            lazy,
            kinds,
            untils,
            restarting: OnceLock::new(),
        };
        scanner.mark_brackets()?;
        Ok(scanner)
    }

    /// Finds the kinds of the brackets that `%indent` lists.
    fn mark_brackets(&mut self) -> Result<(), Remark> {
        let Some(Layout { brackets, span }) = &self.lexicon.layout else { return Ok(()) };
        for (text, change) in brackets.iter().flat_map(|(open, close)| [(open, 1), (close, -1)]) {
            let mut is_token = false;
            for (mode, ModeTables { minimal, .. }) in self.modes.iter().enumerate() {
                let Some(state) = minimal.run(text) else { continue };
                for number in minimal.candidates(state) {
                    let rule = &self.lexicon.rules[number];
                    let is_literal = matches!(rule.pattern, Pattern::Literal(_));
                    // In other modes a regex matches such things as the inside of a string.
                    if rule.role != Role::Token
                        || rule.has_closing()
                        || (!is_literal && mode != MAIN)
                    {
                        continue;
                    }
                    is_token = true;
                    let effect = &mut self.kinds[number].on_layout;
                    if is_literal {
                        effect.brackets = change;
                    } else {
                        effect.may_be_bracket = true;
                    }
                }
            }
            if !is_token {
                let text = quoted(text.as_bytes());
                return Err(Remark::error(*span, format!("the bracket {text} is no token")));
            }
        }
        Ok(())
    }

    /// How many brackets of `%indent` are open after `lexeme`, if `before` were. One that closes
    /// nothing is left for the parser to report.
    #[cold]
    pub(super) fn brackets_after(&self, before: i64, lexeme: &[u8]) -> i64 {
        let is = |bracket: &str| {
            lexeme == bracket.as_bytes()
                || (self.lexicon.ignore_case && lexeme.eq_ignore_ascii_case(bracket.as_bytes()))
        };
        for (open, close) in self.lexicon.layout.iter().flat_map(|layout| &layout.brackets) {
            if is(open) {
                return before + 1;
            }
            if is(close) {
                return (before - 1).max(0);
            }
        }
        before.max(0)
    }

    pub fn kinds(&self) -> usize {
        self.kinds.len()
    }

    #[inline]
    pub(super) fn kind(&self, kind: u16) -> Kind {
        self.kinds[usize::from(kind)]
    }

    /// Drops the tokens of `kind`, as white space is dropped.
    pub fn pass_over(&mut self, kind: u16) {
        self.kinds[usize::from(kind)].is_kept = false;
        self.restarting.take();
    }

    pub fn rule(&self, kind: u16) -> Option<&LexRule> {
        self.lexicon.rules.get(usize::from(kind))
    }

    pub fn name(&self, kind: u16) -> &str {
        self.rule(kind).map_or(ERROR, |rule| &rule.name)
    }

    pub fn category(&self, kind: u16) -> &str {
        self.rule(kind).map_or(ERROR, |rule| &rule.category)
    }

    pub fn is_fault(&self, kind: u16) -> bool {
        self.kind(kind).is_error
    }

    pub(super) fn error_kind(&self, error: LexicalError, mode: usize) -> u16 {
        (self.lexicon.rules.len() + mode * LexicalError::ALL.len() + error as usize) as u16
    }

    /// Undoes [`Scanner::error_kind`]. `None` for the kind of a rule.
    pub(super) fn error_and_mode(&self, kind: u16) -> Option<(LexicalError, usize)> {
        let number = usize::from(kind).checked_sub(self.lexicon.rules.len())?;
        let errors = LexicalError::ALL.len();
        Some((LexicalError::ALL[number % errors], number / errors))
    }

    #[inline]
    pub fn mode_changes(&self, kind: u16) -> &[ModeChange] {
        self.rule(kind).map_or(&[], |rule| &rule.mode_changes)
    }

    /// The text that closes `opening`, if its rule has an `until`.
    pub fn closing_text(&self, rule: u16, opening: &[u8]) -> Option<String> {
        Some(self.untils.get(&rule)?.text_after(opening).into_owned())
    }

    /// The rule must have one.
    pub(super) fn until(&self, rule: u16) -> &Until {
        &self.untils[&rule]
    }

    /// Where the scanner is lazy, this may be only a part of the automaton.
    pub fn minimal(&self, mode: usize) -> &Dfa {
        match &self.lazy {
            Some(lazy) => lazy.sample(mode),
            None => &self.modes[mode].minimal,
        }
    }

    /// For each kind, whether its lexemes can hold a byte that is `wanted`.
    pub fn can_hold(&self, wanted: impl Fn(u8) -> bool) -> Vec<bool> {
        let mut holds = vec![true; self.kinds()];
        if self.lazy.is_some() {
            return holds;
        }
        for (number, rule) in self.lexicon.rules.iter().enumerate() {
            holds[number] = rule.has_closing();
        }
        for rule in self.modes.iter().flat_map(|tables| tables.rules_that_hold(&wanted)) {
            holds[rule] = true;
        }
        holds
    }

    /// Whether `byte` is a quotation mark with which a token of `mode` can start.
    pub(super) fn opens_string(&self, mode: usize, byte: u8) -> bool {
        let tables = &self.modes[mode];
        if !QUOTES.contains(&byte) || tables.bytes.step(0, byte) == DEAD {
            return false;
        }
        let is_in_token = |quote: &u8| {
            let holders = tables.rules_that_hold(|byte| byte == *quote);
            holders.into_iter().any(|rule| self.lexicon.rules[rule].role == Role::Token)
        };
        tables
            .quotes
            .get_or_init(|| QUOTES.into_iter().filter(is_in_token).collect())
            .contains(&byte)
    }

    /// The state in which a token was accepted, in the minimal DFA of its rule's first mode.
    pub fn final_state(&self, kind: u16, lexeme: &[u8]) -> Option<usize> {
        let dfa = self.minimal(*self.rule(kind)?.modes.first()?);
        let mut final_state = None;
        let mut state = 0;
        // The DFA reads only the opening of a comment or of a token with `until`.
        for character in String::from_utf8_lossy(lexeme).chars() {
            let Some(next) = dfa.step(state, character) else { break };
            state = next;
            if dfa.candidates(state).any(|rule| rule == usize::from(kind)) {
                final_state = Some(state);
            }
        }
        final_state
    }

    /// How source text in this language is decoded.
    pub fn decoding(&self, encoding: Option<Encoding>) -> Decoding {
        Decoding {
            encoding,
            fallback: None,
            utf8_only: self.lexicon.utf8_only,
            keep_cr: self.needs_cr,
        }
    }
}

/// Whole DFAs where they are cheap, and else a lazy one.
fn antlr_tables(
    lexicon: &mut Lexicon,
    remarks: &mut Vec<Remark>,
) -> Result<(Vec<ModeTables>, Option<LazyTables>), Remark> {
    let mut lazy = lexicon.lazy_dfa(remarks)?;
    lexicon.mark_empty_tokens(&mut lazy);
    if let Some(dfas) = cheap_dfas(lexicon, &mut lazy)
        && let Ok(modes) = ModeTables::of_each(dfas.into_iter())
    {
        return Ok((modes, None));
    }
    let unmoving = (0..lexicon.modes.len()).map(|mode| lazy.explore(mode, 0).dfa);
    let modes = ModeTables::of_each(unmoving).map_err(|TooLarge| lexicon.too_large(None))?;
    Ok((modes, Some(LazyTables::new(lazy))))
}

impl ModeTables {
    /// The limit on states is for all modes together.
    fn of_each(minimals: impl Iterator<Item = Dfa>) -> Result<Vec<Self>, TooLarge> {
        let mut modes = Vec::new();
        let mut states_left = limits::DFA_STATES;
        for minimal in minimals {
            let tables = Self::new(minimal, states_left)?;
            states_left -= tables.bytes.next.len();
            modes.push(tables);
        }
        Ok(modes)
    }

    fn new(minimal: Dfa, most_states: usize) -> Result<Self, TooLarge> {
        Ok(Self {
            bytes: ByteDfa::new(&minimal, most_states)?,
            has_context: minimal.accept_if.iter().any(|rules| !rules.is_empty()),
            minimal,
            quotes: OnceLock::new(),
        })
    }

    /// The rules that `state` accepts if their trailing context holds.
    #[inline]
    pub fn rules_with_context(&self, state: u16) -> &[usize] {
        self.minimal.accept_if.get(usize::from(state)).map_or(&[], Vec::as_slice)
    }

    /// The rules whose matches can hold a byte that is `wanted`.
    fn rules_that_hold(&self, wanted: impl Fn(u8) -> bool) -> Vec<usize> {
        let is_after = self.bytes.states_after(wanted);
        let states = (0..self.minimal.states()).filter(|&state| is_after[state]);
        states.flat_map(|state| self.minimal.candidates(state)).collect()
    }
}

impl Kind {
    const ERROR: Self = Self {
        is_kept: true,
        is_error: true,
        has_closing: false,
        changes_mode: false,
        on_layout: Effect::CONTENT,
    };

    fn of(rule: &LexRule, keeps_comments: bool) -> Self {
        let (is_kept, on_layout) = match rule.role {
            Role::Token | Role::Error(_) => (true, Effect::CONTENT),
            Role::Skip => (false, Effect::BREAK),
            Role::Comment(_) => (keeps_comments, Effect::BREAK),
            Role::Layout => (true, Effect::BREAK),
        };
        Self {
            is_kept,
            is_error: matches!(rule.role, Role::Error(_)),
            has_closing: rule.has_closing(),
            changes_mode: !rule.mode_changes.is_empty(),
            on_layout,
        }
    }
}
