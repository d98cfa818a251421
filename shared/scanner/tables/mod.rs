//! All that the scanner knows of a language. It is built once, and shared by all inputs.

mod kinds;
mod mode;

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::closing::Until;
use super::context::Contexts;
use super::errors::LexicalError;
use super::fast::table::Restarting;
use super::lazy::tables::{LazyTables, cheap_dfas};
use crate::automaton::{Dfa, TooLarge};
use crate::diagnostic::Remark;
use crate::input::{Decoding, Encoding};
use crate::lexicon::{Compiled, ERROR, LexRule, Lexicon, ModeChange};
use crate::limits;
use crate::vector::Level;
use kinds::Kind;
pub(super) use mode::ModeTables;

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

        Ok(Self {
            kinds: kinds::of(&lexicon, &modes, comments)?,
            level: Some(Level::best()),
            contexts: Contexts::new(&patterns).map_err(|rule| lexicon.too_large(Some(rule)))?,
            needs_cr: lexicon.needs_cr(&patterns, modes.iter().map(|mode| &mode.minimal)),
            lexicon,
            modes,
            lazy,
            untils,
            restarting: OnceLock::new(),
        })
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

    pub fn is_error(&self, kind: u16) -> bool {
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
        self.modes[mode].opens_string(&self.lexicon, byte)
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
