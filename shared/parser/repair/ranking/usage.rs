//! How well a sequence of tokens fits those that this same input uses: a trigram model.
//!
//! Take `f(a b)`, where a comma or a dot would do. If the input often has `a ,` and never `a .`, then
//! the comma is less of a surprise. A line break counts as a token, so the model also learns that
//! `;` ends a line, or that `end` has one to itself.
//!
//! There are three such models, which tell tokens apart more or less finely. After `var x, y;` the
//! first takes `y` for an ID, the second for `y`, and the third for a name that `var` introduced.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::patch::{Patch, Piece, Stand};
use super::trigrams::{Model, Word};
use super::weights::{Evidence, Sign};
use crate::grammar::TerminalId;
use crate::parser::error::Edit;
use crate::parser::repair::roles::{Role, Roles};
use crate::parser::repair::window::Window;
use crate::tokens::NoTerminal;

const LINE_BREAK: Word = Word::MAX - 1;

pub struct Usage<'a> {
    window: &'a Window,
    views: [View; 3],
    /// For each token, from [`kinds_of_name`].
    kinds: Vec<Word>,
    /// For each keyword, the kinds of the names that come just after it, or after it and a bracket.
    kinds_after: FxHashMap<TerminalId, FxHashSet<Word>>,
}

/// One way to tell tokens apart, and what the input is like in that way.
struct View {
    sign: Sign,
    /// For each token of the window. The word for a keyword or a mark is its terminal's number.
    words: Vec<Word>,
    model: Model,
}

impl<'a> Usage<'a> {
    pub fn new(window: &'a Window, roles: &Roles) -> Self {
        let terminals = window.terminals.iter().map(|terminal| terminal.index() as Word).collect();
        let all: Vec<Piece> = (0..window.texts.len()).map(|at| Piece::of(window, at)).collect();
        let kinds = kinds_of_name(window, roles);
        let views = [
            View::new(Sign::UnusualTerminals, terminals, &all),
            View::new(Sign::UnusualLexemes, lexemes(window, roles), &all),
            View::new(Sign::UnusualKindsOfName, kinds.clone(), &all),
        ];
        let mut usage = Self { window, views, kinds, kinds_after: FxHashMap::default() };
        for index in 0..usage.kinds.len() {
            if roles.of(window.terminals[index]) == Role::Keyword
                && let Some(kind) = usage.kind_of_name_at(index + 1, roles)
            {
                usage.kinds_after.entry(window.terminals[index]).or_default().insert(kind);
            }
        }
        usage
    }

    /// The kind of the name at `index`, or just after an opener there.
    fn kind_of_name_at(&self, mut index: usize, roles: &Roles) -> Option<Word> {
        if roles.of(*self.window.terminals.get(index)?) == Role::Opener {
            index += 1;
        }
        let kind = *self.kinds.get(index)?;
        let is_name = kind as usize >= NoTerminal::lookaheads(roles.grammar);
        if is_name { Some(kind) } else { None }
    }

    /// After `procedure p; … write x`, the line `p;` lacks a `call` rather than a `write`.
    pub fn weigh_company(&self, edit: &Edit, roles: &Roles, evidence: &mut Evidence) {
        if let [keyword] = edit.insert[..]
            && let Some(usual) = self.kinds_after.get(&keyword)
            && let Some(kind) = self.kind_of_name_at(edit.next(), roles)
            && !usual.contains(&kind)
        {
            evidence.add(Sign::NameOfAnotherKind);
        }
    }

    pub fn weigh(&mut self, patch: &Patch, evidence: &mut Evidence) {
        let before = self.in_context(patch, &patch.before);
        let after = self.in_context(patch, &patch.after);
        for view in &mut self.views {
            let (before, after) = (view.sentence(&before), view.sentence(&after));
            evidence.add_times(view.sign, view.model.added_surprise(&before, &after));
        }
    }

    /// `pieces`, with the neighbours that share a trigram with the edit.
    fn in_context(&self, patch: &Patch, pieces: &[Piece]) -> Vec<Piece> {
        let piece = |index: usize| Piece::of(self.window, index);
        let Range { start, end } = patch.range;
        let mut all: Vec<Piece> = (start.saturating_sub(2)..start).map(piece).collect();
        all.extend(pieces);
        if end < self.window.texts.len() {
            all.push(piece(end));
        }
        all
    }
}

/// A word for each token, which is the same for equal lexemes.
fn lexemes(window: &Window, roles: &Roles) -> Vec<Word> {
    let mut numbers = FxHashMap::default();
    let mut words = Vec::new();
    for (text, &terminal) in window.texts.iter().zip(&window.terminals) {
        let mut number = terminal.index();
        if roles.text(terminal).is_none() {
            let fresh = roles.grammar.terminals().len() + numbers.len();
            number = *numbers.entry(&text.lexeme).or_insert(fresh);
        }
        words.push(number as Word);
    }
    words
}

/// A word for each token, which is the same for names that first occurred after the same terminal. In
/// a list of names, each is of the kind of the one before.
fn kinds_of_name(window: &Window, roles: &Roles) -> Vec<Word> {
    let first_kind = NoTerminal::lookaheads(roles.grammar) as Word;
    let mut kinds = FxHashMap::default();
    let mut words: Vec<Word> = Vec::new();
    for (index, (text, &terminal)) in window.texts.iter().zip(&window.terminals).enumerate() {
        let is_name = roles.of(terminal) == Role::Value
            && text.lexeme.first().is_some_and(u8::is_ascii_alphabetic);
        if !is_name || index == 0 {
            words.push(terminal.index() as Word);
            continue;
        }
        let previous = window.terminals[index - 1];
        let is_listed =
            index > 1 && roles.text(previous) == Some(",") && words[index - 2] >= first_kind;
        let kind = if is_listed { words[index - 2] } else { first_kind + previous.index() as Word };
        words.push(*kinds.entry(&text.lexeme).or_insert(kind));
    }
    words
}

impl View {
    fn new(sign: Sign, words: Vec<Word>, text: &[Piece]) -> Self {
        let mut view = Self { sign, words, model: Model::default() };
        view.model.learn(&view.sentence(text));
        view
    }

    fn sentence(&self, pieces: &[Piece]) -> Vec<Word> {
        let mut sentence = Vec::new();
        for piece in pieces {
            if piece.stand != Stand::WithinLine {
                sentence.push(LINE_BREAK);
            }
            sentence.push(match piece.index {
                Some(index) => self.words[index],
                None => piece.terminal.index() as Word,
            });
        }
        sentence
    }
}
