//! Which edits are tried. The nearest come first, so that a search that runs out of steps has tried
//! those.

use rustc_hash::FxHashSet;

use super::layout::closers_with_a_line_end;
use super::roles::{Role, Roles};
use super::search::{Candidate, ENOUGH, Search};
use super::spelling::{Likeness, likeness};
use super::window::Window;
use crate::grammar::TerminalId;
use crate::parser::error::Edit;
use crate::parser::recogniser::Recogniser;

/// Up to this many tokens before the error, every edit of one token is tried. Only a fault in the
/// nesting stays unnoticed for longer.
const NEAR: usize = 40;
/// The most tokens that one edit deletes and inserts together.
const COSTLIEST: usize = 5;
/// A longer way to finish an input that ends too early would be no help in a message.
const LONGEST_COMPLETION: usize = 12;

/// The edits that would undo one slip, and that get the parser past the error.
pub fn single_edits<R: Recogniser>(
    search: &mut Search<R>,
    window: &Window,
    roles: &Roles,
) -> Vec<Candidate> {
    let mut brackets: Vec<TerminalId> = roles.grammar.terminals().collect();
    brackets.retain(|&terminal| roles.pairs.is_bracket(terminal));

    // A lexical error must go, by itself or with the token before it.
    let mut first = search.first;
    if search.is_lexical_error(search.error) {
        first = first.max(search.error.saturating_sub(1));
    }
    let mut candidates = Vec::new();
    for at in (first..=search.error).rev() {
        let mut edits = if search.error - at <= NEAR {
            let expected = search.expected(at);
            let mut edits = edits_of_one_token(at, &expected);
            edits.extend(edits_of_two_tokens(at, &expected, window, roles));
            edits
        } else {
            edits_of_the_nesting(at, &brackets, window, roles)
        };
        edits.extend(closers_with_a_line_end(at, window, roles));
        for edit in edits {
            if window.allows(&edit) {
                candidates.extend(search.try_edit(edit));
            }
        }
        if search.is_spent() {
            break;
        }
    }
    candidates
}

/// The deletion of the token `at`, and each of `terminals` before it and in its place.
fn edits_of_one_token(at: usize, terminals: &[TerminalId]) -> Vec<Edit> {
    let mut edits = vec![Edit { at, delete: 1, insert: Vec::new() }];
    for &terminal in terminals {
        edits.push(Edit { at, delete: 0, insert: vec![terminal] });
        edits.push(Edit { at, delete: 1, insert: vec![terminal] });
    }
    edits
}

/// The scanner may make two tokens of what was meant as one: `!=` for `~=`, or `else if` for `elseif`.
fn edits_of_two_tokens(
    at: usize,
    terminals: &[TerminalId],
    window: &Window,
    roles: &Roles,
) -> Vec<Edit> {
    let mut edits = Vec::new();
    let Some([first, second]) = window.texts.get(at..at + 2) else { return edits };
    let joined = [&first.lexeme[..], &second.lexeme[..]].concat();
    let is_mark = |index: usize| {
        matches!(roles.of(window.terminals[index]), Role::Operator | Role::Separator | Role::Stray)
    };
    let has_stray = (at..at + 2).any(|index| roles.of(window.terminals[index]) == Role::Stray);
    for &terminal in terminals {
        let Some(text) = roles.text(terminal) else { continue };
        let is_plausible = || match likeness(&joined, text) {
            Likeness::Synonym => true,
            Likeness::Close if has_stray => true,
            _ => roles.of(terminal) == Role::Operator && is_mark(at) && is_mark(at + 1),
        };
        if (second.touches && is_plausible()) || joined.eq_ignore_ascii_case(text.as_bytes()) {
            edits.push(Edit { at, delete: 2, insert: vec![terminal] });
        }
    }
    edits
}

/// Far from the error: a bracket that is extra, misspelt, split or missing.
fn edits_of_the_nesting(
    at: usize,
    brackets: &[TerminalId],
    window: &Window,
    roles: &Roles,
) -> Vec<Edit> {
    let mut edits = Vec::new();
    let own = window.terminals[at];
    if roles.pairs.is_bracket(own) {
        edits.push(Edit { at, delete: 1, insert: Vec::new() });
    }
    if roles.is_word(own) && roles.is_word(window.terminals[at + 1]) {
        let joined = [&window.texts[at].lexeme[..], &window.texts[at + 1].lexeme[..]].concat();
        if let Some(keyword) = roles.keyword_spelt(&joined) {
            edits.push(Edit { at, delete: 2, insert: vec![keyword] });
        }
    }
    let is_likely_gap = is_likely_gap(at, window, roles);
    let may_be_misspelt = roles.of(own) == Role::Value && window.is_unique(at);
    for &bracket in brackets {
        if is_likely_gap {
            edits.push(Edit { at, delete: 0, insert: vec![bracket] });
        }
        if may_be_misspelt
            && roles.is_word(bracket)
            && let Some(text) = roles.text(bracket)
            && likeness(&window.texts[at].lexeme, text) != Likeness::Unlike
        {
            edits.push(Edit { at, delete: 1, insert: vec![bracket] });
        }
    }
    edits
}

/// A bracket that is missing mostly stood at the start or the end of a line, or beside another.
fn is_likely_gap(at: usize, window: &Window, roles: &Roles) -> bool {
    let next = window.terminals[at];
    window.starts_line(at)
        || (roles.of(next) == Role::Separator && window.starts_line(at + 1))
        || roles.pairs.is_bracket(next)
        || (at > 0 && roles.of(window.terminals[at - 1]) == Role::Closer)
}

/// Where several closers are missing, none of them alone gets the parser past the error. These are the
/// insertions of one of `closers` after which it gets as far as before.
pub fn one_closer_of_several<R: Recogniser>(
    search: &mut Search<R>,
    closers: &[TerminalId],
    window: &Window,
    roles: &Roles,
) -> Vec<Candidate> {
    search.renew_budget();
    let mut candidates = Vec::new();
    for at in (search.first..=search.error).rev() {
        if at < search.error && !is_likely_gap(at, window, roles) {
            continue;
        }
        for &closer in closers {
            let edit = Edit { at, delete: 0, insert: vec![closer] };
            if window.allows(&edit) && search.reach_of(&edit) == Some(search.error) {
                candidates.push(Candidate { edit, reach: search.error });
            }
        }
    }
    candidates
}

/// The shortest edits at the error itself that will do, of several tokens each, as in CPCT+ (Diekmann
/// and Tratt, 2020).
pub fn longer_edits<R: Recogniser>(search: &mut Search<R>) -> Vec<Candidate> {
    search.renew_budget();
    let at = search.error;
    // A lexical error must go, and takes no other with it.
    let least_deleted = usize::from(search.is_lexical_error(at));
    let mut most_deleted = least_deleted;
    while most_deleted < COSTLIEST
        && !search.is_end(at + most_deleted)
        && !search.is_lexical_error(at + most_deleted)
    {
        most_deleted += 1;
    }

    let mut insertions_by_length = vec![vec![search.empty_insertion()]];
    let mut seen = FxHashSet::default();
    for cost in 1..=COSTLIEST {
        insertions_by_length.push(search.lengthen(&insertions_by_length[cost - 1], &mut seen));
        let mut candidates = Vec::new();
        for delete in least_deleted..=most_deleted.min(cost) {
            for (insert, state) in &insertions_by_length[cost - delete] {
                let edit = Edit { at, delete, insert: insert.clone() };
                candidates.extend(search.try_from(edit, state.clone()));
            }
        }
        candidates.retain(|candidate| search.will_do(candidate));
        if !candidates.is_empty() {
            return candidates;
        }
    }
    Vec::new()
}

/// For an error at the end of input, the insertion that would finish it.
pub fn completion<R: Recogniser>(search: &mut Search<R>) -> Option<Candidate> {
    if !search.is_end(search.error) {
        return None;
    }
    let insert = search.completion(LONGEST_COMPLETION)?;
    search.renew_budget();
    search.try_edit(Edit { at: search.error, delete: 0, insert })
}

/// Whether an edit of one token at the error, or just before it, takes the parser `needed` tokens
/// past it. That shows the tokens before the error to be sound, however few they are.
pub fn one_edit_goes_on<R: Recogniser>(search: &mut Search<R>, needed: usize) -> bool {
    for at in search.first.max(search.error.saturating_sub(ENOUGH))..=search.error {
        for edit in edits_of_one_token(at, &search.expected(at)) {
            if edit.delete > 0 && search.is_end(at) {
                continue;
            }
            let reach = search.try_edit(edit).map_or(0, |candidate| candidate.reach);
            if reach >= search.error + needed {
                return true;
            }
        }
    }
    false
}
